package temporal

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// ProcessingTime is the time that a mode takes. Its methods are the only place where
// a start becomes a finish, or a finish a start. A later start has a later finish.
type ProcessingTime struct {
	// Duration counts the periods in which the mode works.
	Duration Period
	// Continuous is true if the mode may not pause.
	Continuous bool
	// A mode of no duration lies at an end of an open period, and these may rule one end out.
	onlyAtStart, onlyAtFinish bool
	// Calendar holds the periods in which the mode can work.
	Calendar *Calendar
}

// Pauses reports whether the mode may last longer than its duration.
func (p ProcessingTime) Pauses() bool { return p.Calendar != nil && !p.Continuous && p.Duration > 1 }

// StartingAt returns when the mode runs if it starts in a period, or as soon after as its calendar allows.
func (p ProcessingTime) StartingAt(start Period) Interval {
	if p.Calendar == nil {
		return Interval{start, start + p.Duration}
	}
	return p.onCalendar(start)
}

func (p ProcessingTime) onCalendar(from Period) Interval {
	c := p.Calendar
	switch {
	case p.Duration == 0:
		at := c.NextOpen(from)
		if p.onlyAtFinish || !p.onlyAtStart && c.IsOpen(from-1) {
			at = c.NextOpen(from-1) + 1
		}
		return Interval{at, at}
	case p.Continuous:
		start := c.nextStretch(from, p.Duration)
		return Interval{start, start + p.Duration}
	}
	return Interval{c.NextOpen(from), c.OpenPeriod(c.OpenBefore(from)+p.Duration-1) + 1}
}

// FinishingAt returns when the mode runs if it finishes at a period, or as shortly before as its calendar allows.
func (p ProcessingTime) FinishingAt(finish Period) Interval {
	if p.Calendar == nil {
		return Interval{finish - p.Duration, finish}
	}
	return p.Mirrored(0).onCalendar(-finish).Mirrored(0)
}

// Earliest returns the first time for the mode at which one of its ends is at a period or later.
func (p ProcessingTime) Earliest(end End, period Period) Interval {
	if end == Finish {
		period = p.FinishingAt(period-1).Start + 1
	}
	return p.StartingAt(period)
}

// Latest returns the last time for the mode at which one of its ends is at a period or sooner.
func (p ProcessingTime) Latest(end End, period Period) Interval {
	if end == Start {
		period = p.StartingAt(period+1).Finish - 1
	}
	return p.FinishingAt(period)
}

// Mirrored returns the processing time as it is when time runs back from a pivot.
func (p ProcessingTime) Mirrored(pivot Period) ProcessingTime {
	return ProcessingTime{p.Duration, p.Continuous, p.onlyAtFinish, p.onlyAtStart, p.Calendar.Mirrored(pivot)}
}

// LongestWaitAndRun returns the most periods from when the mode may start until it finishes,
// once its calendar is regular. It is the duration if the mode never fits there.
func (p ProcessingTime) LongestWaitAndRun() Period {
	longest, repetition := p.Duration, p.Calendar.Repetition()
	first, last := repetition.Regular+p.Duration, Interval{Start: Always}
	for stretch := range p.Calendar.Stretches(Interval{first, first + repetition.Cycle + 1}) {
		// The worst period to be ready in is the first that is too late for a stretch.
		ready := stretch.Finish
		if p.Continuous || p.Duration == 0 && !p.onlyAtStart {
			ready -= p.Duration - 1
		}
		if ready > last.Start {
			last = p.StartingAt(ready)
			if last.Start >= endless-p.Duration {
				break
			}
			longest = max(longest, last.Finish-ready)
		}
	}
	return longest
}

// ModesOf returns the modes of a valid activity. The short form, with a duration in
// place of modes, stands for one mode with no name.
func ModesOf(activity *v1alpha1.Activity) []v1alpha1.Mode {
	if len(activity.Modes) > 0 {
		return activity.Modes
	}
	return []v1alpha1.Mode{{Duration: *activity.Duration, Needs: activity.Needs, Cost: activity.Cost}}
}
