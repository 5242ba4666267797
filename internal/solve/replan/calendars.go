package replan

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// latestHorizon is the latest that a problem can have: its last named period plus all its work.
// Work that would finish after it waits for a calendar that never opens again.
const latestHorizon = 2 * temporal.MaxPeriod

// readCalendars lays the modes and the links on their calendars.
func (n *network) readCalendars() (err error) {
	// The work may have run past the horizon, so that may not cut the calendars short.
	unbounded := *n.spec
	unbounded.Horizon = nil
	n.workingTime, err = temporal.NewWorkingTime(&unbounded)
	if err != nil && n.spec.Horizon != nil {
		// These calendars are valid only up to a horizon, so the re-plan will have to keep that.
		if n.workingTime, err = temporal.NewWorkingTime(n.spec); err == nil {
			n.workingTime.SetHorizon(*n.spec.Horizon)
		}
	}
	if err != nil {
		return err
	}
	for _, a := range n.activities {
		for _, l := range a.predecessors {
			if l.spec != nil {
				l.Link = n.workingTime.Link(*l.spec)
			}
		}
	}
	return nil
}

func (n *network) processingTime(a *activity, mode v1alpha1.Mode) temporal.ProcessingTime {
	return n.workingTime.ProcessingTime(&a.Activity, mode)
}

// firstPeriodOf returns the processing time of only the first period of an activity's work.
// Work can start wherever that fits, even if it has to be split later.
func (n *network) firstPeriodOf(a *activity) temporal.ProcessingTime {
	first := a.mode
	first.Duration = min(first.Duration, 1)
	return n.processingTime(a, first)
}

// firstFit returns the first time, from a period on, at which a mode has its calendars and its resources throughout.
func (n *network) firstFit(residual temporal.Residual, a *activity, mode v1alpha1.Mode, from temporal.Period) (run temporal.Interval, found bool) {
	processingTime := n.processingTime(a, mode)
	start, _, found := residual.FirstFit(n.needsOf(mode), processingTime, from)
	run = processingTime.StartingAt(start)
	return run, found && run.Finish <= latestHorizon
}

// movePinToOpenTime moves a start in the past that a calendar rules out, since no plan could keep it.
// The pin is lifted if the calendar has been closed ever since, unless progress shows that the work has begun.
func (r *replanner) movePinToOpenTime(a *activity) {
	pin := *a.Pinned.Start
	switch open := r.edited.firstPeriodOf(a).StartingAt(pin).Start; {
	case open == pin:
	case open < r.now, a.Progress != nil && open <= temporal.MaxPeriod:
		a.Pinned.Start = &open
		r.warnings.addf(aboutLate, "%s is pinned to %s, when its calendar is closed, so it is taken to have started at %s; open the calendar if that is wrong",
			r.edited.label(a), r.formatStart(a, pin), r.formatStart(a, open))
	default:
		a.Pinned.Start, a.Progress, a.evidence, a.delayReason = nil, nil, notStarted, calendarClosed
		r.warnings.addf(aboutLate, "%s is pinned to %s, but its calendar has been closed since then, so the pin is dropped; open the calendar if that is wrong",
			r.edited.label(a), r.formatStart(a, pin))
	}
}
