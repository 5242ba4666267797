package mspdi

import (
	"math"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const complete = 100

// writeProgress gives a task that has started its actual dates, and splits its duration into what is done and what remains.
func (w *writer) writeProgress(task *xmlTask, a *exportedActivity) {
	progress := a.Activity.Progress
	if progress == nil {
		return
	}
	work := a.calendar.timetable
	start, finish := w.reportedSpan(a, progress.ActualStart, progress.ActualFinish)
	task.Start, task.Finish, task.ActualStart = xmlDateTime(start), xmlDateTime(finish), new(xmlDateTime(start))
	task.ConstraintType, task.ConstraintDate = asSoonAsPossible, nil
	left := periodsLeft(a.Planned)
	if progress.ActualFinish != "" || left == 0 { // To Project, a task with nothing left has finished.
		task.ActualFinish, task.PercentComplete = new(task.Finish), complete
		task.Duration, task.RemainingDuration = hoursOf(work.Between(start, finish)), 0
		task.ActualDuration = task.Duration
		return
	}
	task.PercentComplete = min(int(math.Round(progress.PercentComplete)), complete-1)
	resume := w.periodStart(a.Calendar.OpenPeriod(a.Calendar.OpenBefore(a.Run.Finish) - left))
	if done := work.Between(start, resume); done > 0 {
		task.ActualDuration = hoursOf(done)
		task.Stop, task.Resume = new(xmlDateTime(work.FinishAfter(work.Worked(resume)))), new(xmlDateTime(resume))
	} else {
		resume = start
	}
	task.RemainingDuration = hoursOf(work.Between(resume, finish))
	task.Duration = task.ActualDuration + task.RemainingDuration
}

// periodsLeft returns how many of its periods an activity under way has yet to work.
func periodsLeft(a temporal.Planned) temporal.Period {
	if left := a.Activity.Progress.RemainingDuration; left != nil {
		return min(*left, a.Mode.Duration)
	}
	return temporal.Period(math.Ceil(float64(a.Mode.Duration) * (complete - a.Activity.Progress.PercentComplete) / complete))
}

// baseline returns an activity's approved dates or, in a model without any, when it would run from its baseline start.
func (w *writer) baseline(a *exportedActivity) *xmlBaseline {
	from, to := w.moments(a, a.Activity.ApprovedBaseline.Start, a.Activity.ApprovedBaseline.Finish)
	if start := a.Activity.BaselineStart; start != nil && !w.hasApprovedBaseline {
		run := temporal.ProcessingTime{Duration: a.Mode.Duration, Calendar: a.Calendar}.StartingAt(*start)
		from, to = temporal.Dates(a.Activity, a.Calendar, run, w.dates.Times)
	}
	switch {
	case from.IsZero() && to.IsZero():
		return nil
	case from.After(lastDate) || to.After(lastDate):
		w.Add("baselines that end after Project's last date are left out", planner.Name(a.Activity.Name))
		return nil
	}
	return &xmlBaseline{Start: optionalDateTime(from), Finish: optionalDateTime(to)}
}

// reportedSpan is moments, with the plan's in place of a date that is not given.
func (w *writer) reportedSpan(a *exportedActivity, start, finish v1alpha1.DateTime) (from, to time.Time) {
	from, to = w.moments(a, start, finish)
	if from.IsZero() {
		from = a.start
	}
	if to.IsZero() {
		to = a.finish
	}
	if to.Before(from) {
		to = from
	}
	return from, to
}

// moments returns when an activity starts and finishes by two dates, each zero if its date is empty.
// A day without a time stands for its working times, and for a milestone the end of them that is nearer the plan's.
func (w *writer) moments(a *exportedActivity, start, finish v1alpha1.DateTime) (from, to time.Time) {
	moment := func(date v1alpha1.DateTime, end temporal.End) time.Time {
		when, hasClock, err := calendar.Parse(string(date))
		if err != nil || hasClock {
			return when
		}
		day := calendar.DayOf(when)
		shifts := w.timetable.On(day)
		if len(shifts) == 0 {
			shifts = w.timetable.Usual()
		}
		begins, ends := day.At(shifts[0].From), day.At(shifts[len(shifts)-1].To)
		if a.isMilestone() && start == finish {
			end = temporal.Start
			if !a.start.Before(ends) {
				end = temporal.Finish
			}
		}
		if end == temporal.Finish {
			return ends
		}
		return begins
	}
	return moment(start, temporal.Start), moment(finish, temporal.Finish)
}
