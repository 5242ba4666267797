package planner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// writeDates turns an activity's progress and constraints into a pin, or into limits. Its predecessors must have theirs.
func (c *conversion) writeDates(n *node) {
	n.written.Pinned.Mode, n.written.Weight = n.PinnedMode, n.Weight
	n.written.BaselineStart = c.optionalPeriod(cmp.Or(n.PlannedStart, n.BaselineStart), math.Round)
	switch {
	case n.Started:
		c.pinStarted(n)
	case !n.PinnedStart.IsZero():
		c.pinPlanned(n)
	default:
		c.limitEarly(n, Constraint{At: c.release(n)})
	}
	var mandatory *Constraint
	for _, constraint := range n.constraints {
		switch {
		case constraint.At.IsZero():
		case constraint.Bound == StrictlyNoLater:
			n.written.Deadline = earliest(n.written.Deadline, c.latestFinish(n, constraint))
		case n.Started && constraint.Bound == NoEarlier:
		case n.Finished || n.Started && constraint.End == temporal.Start:
			if n.between(constraint.At, n.stored(constraint.End)) > 0 {
				c.AddMinor("deadlines that actual dates have missed are left out", n.Activity)
			}
		case constraint.Bound == NoEarlier:
			c.limitEarly(n, constraint)
		case constraint.Bound == NoLater || n.fixed:
			c.limitLate(n, constraint)
		default:
			mandatory = &constraint
		}
	}
	if mandatory != nil {
		c.holdExactly(n, *mandatory)
	}
}

func (c *conversion) pin(n *node, start temporal.Period) {
	n.written.Pinned.Start, n.time = &start, c.processingTime(n).StartingAt(start)
	n.fixed = true
}

// pinPlanned moves a pin in closed time to the next period in which the activity can start.
func (c *conversion) pinPlanned(n *node) {
	asked, work := c.round(n, c.axis.position(n.PinnedStart), math.Round), c.processingTime(n)
	work.Continuous = false // If it cannot run unbroken there, the planner must hear of it.
	start := work.StartingAt(asked).Start
	if start > temporal.MaxPeriod { // Its calendars never open again, which the engine explains.
		start = asked
	}
	if from, _ := c.axis.Days(start, start); start != asked && calendar.DayOf(from) != calendar.DayOf(n.PinnedStart) {
		c.Add("tasks that are pinned to a day off start on their next working day", n.Activity)
	}
	c.pin(n, start)
}

// pinStarted rounds both ends alike, so that activities which followed each other still do.
func (c *conversion) pinStarted(n *node) {
	start := c.round(n, c.axis.position(n.Start), math.Round)
	n.written.Continuous, n.mayPause = false, c.options.ForReplan && !n.Finished && n.remainder == nil
	for i := range n.modes {
		work := c.working.ProcessingTime(n.written, n.modes[i]).Calendar
		openUntil := func(moment time.Time, round rounding) temporal.Period {
			return work.OpenDuring(temporal.Interval{Start: start, Finish: max(start, c.round(n, c.axis.position(moment), round))})
		}
		switch {
		case n.takesStoredSpan():
			n.modes[i].Duration = openUntil(n.Finish, math.Round)
		case n.runsForRemaining():
			n.modes[i].Duration = openUntil(n.resumption(), math.Ceil) + c.round(n, c.axis.length(*n.Remaining, n.Calendar), math.Ceil)
		}
	}
	if n.likelyMode().Duration == 0 {
		n.written.Calendar, n.likelyMode().Calendar = "", "" // It happened, whatever its calendar says.
	} else {
		n.written.Milestone = ""
	}
	c.pin(n, c.processingTime(n).StartingAt(start).Start)
}

func (c *conversion) earliestStart(n *node, constraint Constraint) temporal.Period {
	period := c.checked(n, max(0, toPeriod(c.axis.position(constraint.At), math.Ceil)))
	if constraint.End == temporal.Start {
		return period
	}
	work := c.processingTime(n)
	if work.Duration > 0 && !work.Continuous {
		return work.FinishingAt(period).Start // In the tools, Friday evening is no earlier than Monday morning.
	}
	return work.Earliest(temporal.Finish, period).Start
}

func (c *conversion) latestFinish(n *node, constraint Constraint) temporal.Period {
	period := toPeriod(c.axis.position(constraint.At), math.Floor)
	if constraint.End == temporal.Finish {
		return period
	}
	return c.processingTime(n).StartingAt(period).Finish
}

func (c *conversion) limitEarly(n *node, constraint Constraint) {
	if constraint.At.IsZero() || constraint.At.Before(c.release(n)) {
		return
	}
	start := c.earliestStart(n, constraint)
	if start > n.written.NotBefore && !IsWhole(c.axis.position(constraint.At)) {
		n.roundedLimit = &start
	}
	n.written.NotBefore = max(n.written.NotBefore, start)
}

func (c *conversion) limitLate(n *node, constraint Constraint) {
	if finish := c.latestFinish(n, constraint); finish < farFuture {
		n.written.SoftDeadline = earliest(n.written.SoftDeadline, max(0, finish))
	}
}

func earliest(known *temporal.Period, other temporal.Period) *temporal.Period {
	return new(min(*cmp.Or(known, &other), other))
}

// holdExactly pins an activity to a mandatory date. If leveling may delay what it waits for, a
// pin could leave no plan, so the date is then a soft deadline: kept wherever it can be.
func (c *conversion) holdExactly(n *node, constraint Constraint) {
	// Project has an option to let the date give way, but its element HonorConstraints is 0 in ordinary files too.
	stored := n.stored(constraint.End)
	gaveWay := !stored.IsZero() && n.between(constraint.At, stored) > 0
	if !gaveWay {
		n.arcs = slices.DeleteFunc(n.arcs, func(a arc) bool {
			overridden := a.from != n.partDone && a.isBrokenBy(a.from.Activity, n.Activity)
			if overridden {
				c.Add(noteOverridden, n.Activity)
			}
			return overridden
		})
	}
	if !IsWhole(c.axis.position(constraint.At)) {
		c.Add(noteRounded, n.Activity)
	}
	start := c.processingTime(n).StartingAt(max(0, c.earliestStart(n, constraint))).Start
	if gaveWay || n.partDone != nil {
		start = max(start, n.written.NotBefore)
	} else if !n.waitsForOpenWork() {
		n.written.NotBefore, n.roundedLimit = 0, nil
		c.pin(n, start)
		return
	}
	n.written.NotBefore, n.roundedLimit = start, nil
	c.limitLate(n, constraint)
	c.Add("mandatory dates of tasks that wait for others are soft deadlines, before which they do not run", n.Activity)
}

// startFor returns the start that puts one of the activity's ends where a constraint says.
func (a *Activity) startFor(constraint Constraint) time.Time {
	if constraint.End == temporal.Start || a.Duration == 0 || constraint.At.IsZero() {
		return constraint.At
	}
	return a.Calendar.AddToStart(constraint.At, -a.Duration)
}

// writeProgress keeps what the file reports of an activity, and what was approved for it.
func (c *conversion) writeProgress(n *node) {
	// A milestone's finish is on the day of its start, even at midnight.
	finish := func(start, finish time.Time) v1alpha1.DateTime {
		if finish.Equal(start) {
			return c.dateTime(finish, temporal.Start)
		}
		return c.dateTime(finish, temporal.Finish)
	}
	n.written.ApprovedBaseline = v1alpha1.Baseline{Start: c.dateTime(n.BaselineStart, temporal.Start), Finish: finish(n.BaselineStart, n.BaselineFinish)}
	if !n.Started {
		return
	}
	const complete = 100
	progress := &v1alpha1.ActivityProgress{ActualStart: c.dateTime(n.Start, temporal.Start), PercentComplete: min(max(n.PercentComplete, 0), complete)}
	switch {
	case n.Finished:
		progress.ActualFinish, progress.PercentComplete, progress.RemainingDuration = finish(n.Start, n.Finish), complete, new(int32(0))
	case n.remainder != nil:
		progress.RemainingDuration = new(int32(0)) // The remainder has it.
	case n.Remaining != nil:
		progress.RemainingDuration = new(toPeriod(c.axis.length(*n.Remaining, n.Calendar), math.Ceil))
	}
	n.written.Progress = progress
}
