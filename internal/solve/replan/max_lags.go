package replan

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func (a *activity) hasMaxLag() bool {
	return slices.ContainsFunc(a.predecessors, func(l *link) bool { return l.spec != nil && l.spec.MaxLag != nil })
}

func (l *link) dropMaxLag() {
	if l.HasMaxLag {
		l.HasMaxLag, l.MaxLag, l.spec.MaxLag = false, 0, nil
	}
}

// dropLostMaxLags drops each maximum lag that ties started work, and that no plan can keep any
// more. One between two activities to come is the planner's, and stays, as does a candidate's.
func (r *replanner) dropLostMaxLags() {
	if !slices.ContainsFunc(r.edited.activities, (*activity).hasMaxLag) {
		return
	}
	earliest := r.newEarliestTimes()
	for _, a := range r.edited.activities {
		for _, l := range a.predecessors {
			if l.HasMaxLag && !l.dropped && !r.candidates[a.project] && r.warnIfLost(l, earliest) {
				l.dropMaxLag()
			}
		}
	}
}

var verbOf = [...]string{temporal.Start: "start", temporal.Finish: "finish"}

// warnIfLost reports whether the past has made a maximum lag impossible to keep, and says why.
func (r *replanner) warnIfLost(l *link, earliest *earliestTimes) (lost bool) {
	predecessor, successor := l.predecessor, l.successor
	switch {
	case predecessor.started:
		latest, run := l.AfterMaxLag(predecessor.time), earliest.of[successor.index]
		if run.At(l.To) <= latest {
			return false
		}
		instead := "cannot before"
		if successor.started {
			instead = "does so at"
		}
		r.warnings.addf(aboutLinks, "%s had to %s by %s to keep its maximum lag from %s, but %s %s, so that maximum lag is dropped",
			r.edited.label(successor), verbOf[l.To], r.axis.formatEnd(l.To, latest), r.edited.label(predecessor), instead, r.axis.formatEnd(l.To, run.At(l.To)))
		return true
	case successor.started:
		first := l.BeforeMaxLag(successor.time)
		if l.Slack(earliest.from(predecessor, l.From, first), successor.time) >= 0 {
			return false
		}
		r.warnings.addf(aboutLinks, "%s would have to %s %s to keep its lags to %s, which has started, but cannot, so the maximum lag is dropped",
			r.edited.label(predecessor), verbOf[l.From], r.axis.formatWindow(l.From, first, l.BeforeLag(successor.time)), r.edited.label(successor))
		return true
	}
	return false
}

// earliestTimes is a forward pass from now, in which each activity to come has all the capacity
// that started work leaves. It ignores pins and release dates, which the planner can still change.
type earliestTimes struct {
	*replanner
	residual temporal.Residual
	// of holds the earliest start and finish of each activity, by its index.
	of []temporal.Interval
}

func (r *replanner) newEarliestTimes() *earliestTimes {
	e := &earliestTimes{replanner: r, of: make([]temporal.Interval, len(r.edited.activities))}
	for i, load := range r.edited.loadsOfStartedWork() {
		resource := &r.edited.spec.Resources[i]
		left := func(capacity, load temporal.Amount) temporal.Amount { return capacity + extraOf(resource) - load }
		e.residual = append(e.residual, temporal.Combine(temporal.CapacityOf(resource), load, left))
	}
	for _, a := range r.edited.activities {
		e.of[a.index] = a.time
	}
	for _, a := range r.toCome {
		e.of[a.index] = e.from(a, temporal.Start, r.now)
	}
	return e
}

// from returns the earliest start and finish, in any mode, of an activity to come that has one end at a period or later.
func (e *earliestTimes) from(a *activity, end temporal.End, period temporal.Period) temporal.Interval {
	earliest := temporal.Interval{Start: temporal.Never, Finish: temporal.Never}
	for _, mode := range a.modes() {
		processingTime := e.edited.processingTime(a, mode)
		start := max(e.now, processingTime.Earliest(end, period).Start)
		for _, l := range a.predecessors {
			start = max(start, l.EarliestStart(e.of[l.predecessor.index], processingTime))
		}
		if run, found := e.edited.firstFit(e.residual, a, mode, start); found {
			earliest = temporal.Interval{Start: min(earliest.Start, run.Start), Finish: min(earliest.Finish, run.Finish)}
		}
	}
	if earliest.Start == temporal.Never {
		return temporal.Interval{Start: period, Finish: period} // If no mode ever fits, the engine will say so.
	}
	return earliest
}
