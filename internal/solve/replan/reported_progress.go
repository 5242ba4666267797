package replan

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// reportedAt is the period from which remaining durations count.
func (r *replanner) reportedAt() temporal.Period {
	if r.hasStatusDate() {
		return r.statusDate
	}
	return r.now
}

// reportsAllProgress is true if the edited problem is a report as of now, so that work which shows
// no progress has not started. Actual dates alone do not say so, since a planner may give only
// those that differ from the plan. A report as of a status date says nothing of the time since.
func (r *replanner) reportsAllProgress() bool {
	return !r.hasStatusDate() && slices.ContainsFunc(r.edited.activities, func(a *activity) bool {
		return a.Progress != nil && a.Progress.ActualFinish == "" && a.reportsWhatIsLeft()
	})
}

func (a *activity) reportsWhatIsLeft() bool {
	return a.Progress.RemainingDuration != nil || a.Progress.PercentComplete > 0
}

// periodsLeft returns the remaining duration, or else the share of the whole that is not complete.
func (a *activity) periodsLeft() temporal.Period {
	if left := a.Progress.RemainingDuration; left != nil {
		return *left
	}
	const complete = 100
	return temporal.Period(math.Ceil(float64(a.mode.Duration) * (complete - a.Progress.PercentComplete) / complete))
}

// pinReportedStart pins an activity that has progress and no pin. Without an actual start, it started as planned
// or, if that is not yet due, just long enough ago to have done what is done.
func (r *replanner) pinReportedStart(a *activity) {
	if a.Progress == nil || a.Pinned.Start != nil {
		return
	}
	start, isDated := r.axis.periodOf(a.Progress.ActualStart, temporal.Start)
	switch finish, hasFinished := r.axis.periodOf(a.Progress.ActualFinish, temporal.Finish); {
	case isDated:
	case hasFinished:
		start = r.edited.processingTime(a, a.mode).FinishingAt(finish).Start
	case a.plannedStart != nil && *a.plannedStart < r.reportedAt():
		start = *a.plannedStart
	default:
		done := a.mode
		done.Duration = max(1, done.Duration-a.periodsLeft())
		start = r.edited.processingTime(a, done).FinishingAt(r.reportedAt()).Start
	}
	a.Pinned.Start = new(max(start, 0))
	if !isDated {
		r.warnings.addf(aboutLate, "%s has progress and no actual start, so it is taken to have started at %s", r.edited.label(a), r.formatStart(a, *a.Pinned.Start))
	}
}

// applyProgress gives a pinned activity the duration that its actual finish, or what is left of it, comes to.
func (r *replanner) applyProgress(a *activity) {
	if a.Progress == nil || a.Pinned.Start == nil || a.mode.Duration == 0 {
		return
	}
	work := r.edited.processingTime(a, a.mode)
	work.Continuous = false
	run := work.StartingAt(*a.Pinned.Start)
	workedUntil := func(p temporal.Period) temporal.Period {
		return work.Calendar.OpenDuring(temporal.Interval{Start: run.Start, Finish: max(run.Start, p)})
	}
	duration, from := a.mode.Duration, r.reportedAt()
	switch finish, hasFinished := r.axis.periodOf(a.Progress.ActualFinish, temporal.Finish); {
	case hasFinished:
		// A reader may have rounded the finish down. It gives finished work a remaining duration of 0.
		if isRounded := a.periodsLeft() == 0 && workedUntil(finish) == duration+1 && r.edited.spec.Import != nil; !isRounded {
			duration = workedUntil(finish)
		}
	case !a.reportsWhatIsLeft(), run.Finish <= r.statusDate && r.edited.hasNextPart(a):
	case a.periodsLeft() == 0:
		duration = min(duration, workedUntil(from))
	default:
		a.left = a.periodsLeft()
		duration = workedUntil(from) + a.left
		if duration < a.mode.Duration && r.hasStatusDate() && r.edited.spec.Import != nil {
			// The tool knows of a pause, or of a later status date in this project, and the model does not.
			duration = a.mode.Duration
		}
	}
	if duration == a.mode.Duration {
		return
	}
	a.setDuration(duration)
	work.Duration = duration
	r.warnings.addf(aboutProgress, "%s finishes at %s by its progress, not at %s as its duration says",
		r.edited.label(a), r.axis.formatFinish(work.StartingAt(run.Start).Finish), r.axis.formatFinish(run.Finish))
}

// hasNextPart is true of an activity that was split before this re-plan.
func (n *network) hasNextPart(a *activity) bool {
	return n.byName[activityKey{a.project.Name, temporal.NextPart(a.Name)}] != nil
}

// setDuration changes the mode that the activity runs in, and keeps the others.
func (a *activity) setDuration(duration temporal.Period) {
	a.mode.Duration = duration
	if i := slices.IndexFunc(a.Modes, func(m v1alpha1.Mode) bool { return m.Name == a.mode.Name }); i >= 0 {
		a.Modes[i].Duration, a.Pinned.Mode = duration, a.mode.Name
	} else {
		a.Duration = &duration
	}
}

// updateRemainingDuration counts what is left of a started activity from the new status date, so that the
// next re-plan does not add the same periods again.
func (r *replanner) updateRemainingDuration(a *activity) {
	if a.Progress == nil || !a.reportsWhatIsLeft() {
		return
	}
	leftFrom := func(p temporal.Period) temporal.Period {
		return r.edited.processingTime(a, a.mode).Calendar.OpenDuring(temporal.Interval{Start: min(max(p, a.time.Start), a.time.Finish), Finish: a.time.Finish})
	}
	left := leftFrom(r.now)
	if a.left > 0 && leftFrom(r.reportedAt()) > a.left {
		left = min(left, a.left)
		r.warnings.addf(aboutProgress, "%s keeps the finish that its file gives, %s, which is later than its remaining duration needs",
			r.edited.label(a), r.axis.formatFinish(a.time.Finish))
	}
	a.Progress.RemainingDuration = &left
}

// warnOfUnreportedWork warns that some actual dates were not taken as a report on all the work.
func (r *replanner) warnOfUnreportedWork() {
	guessed := filter(r.edited.activities, func(a *activity) bool { return a.started && a.evidence == asPlanned && a.mode.Duration > 0 })
	if !r.hasStatusDate() && len(guessed) > 0 && slices.ContainsFunc(r.edited.activities, func(a *activity) bool { return a.Progress != nil }) {
		r.warnings.addf(aboutProgress, "work without an actual start, such as %s, is taken to have kept to the old plan; if the file has every actual start, add --only-pinned",
			r.edited.label(guessed[0]))
	}
}

// periodOf returns the period of a reported start or finish, if there is one and the problem has dates.
func (t timeAxis) periodOf(reported v1alpha1.DateTime, end temporal.End) (p temporal.Period, found bool) {
	moment, hasTime, err := calendar.Parse(string(reported))
	switch {
	case err != nil || t.dates == nil:
		return 0, false
	case end == temporal.Start:
		p = t.dates.StartAt(moment)
	case hasTime:
		p = t.dates.FinishAt(moment)
	default:
		p = t.dates.FinishOn(moment)
	}
	return min(p, temporal.MaxPeriod), true
}
