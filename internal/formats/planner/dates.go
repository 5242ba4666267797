package planner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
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
		c.pin(n, c.round(n, c.axis.position(n.PinnedStart), math.Round))
	case n.isSummaryMilestone:
		n.fixed = !n.waitsForOpenWork()
	}
	if release := c.release(n); n.written.Pinned.Start == nil && !release.IsZero() {
		c.limitEarly(n, Constraint{At: release})
	}
	for _, constraint := range n.constraints {
		switch {
		case constraint.At.IsZero():
		case constraint.Bound == StrictlyNoLater:
			n.written.Deadline = earliest(n.written.Deadline, c.latestFinish(n, constraint))
		case n.Started && (n.Finished || constraint.Bound == NoEarlier || constraint.End == temporal.Start): // That is history.
		case constraint.Bound == NoEarlier:
			c.limitEarly(n, constraint)
		case constraint.Bound == NoLater || n.Started:
			c.limitLate(n, constraint)
		default:
			c.holdExactly(n, constraint)
		}
	}
}

func (c *conversion) pin(n *node, start temporal.Period) {
	n.written.Pinned.Start, n.time = &start, c.processingTime(n).StartingAt(start)
	n.fixed = true
}

// pinStarted rounds both ends alike, so that activities which followed each other still do.
func (c *conversion) pinStarted(n *node) {
	start := c.round(n, c.axis.position(n.Start), math.Round)
	n.written.Continuous = false
	if n.takesStoredSpan() {
		finish := c.round(n, c.axis.position(later(n.Start, n.Finish)), math.Round)
		for i := range n.modes {
			n.modes[i].Duration = max(n.modes[i].Duration, 1) // Only then do the resources' calendars count.
			n.modes[i].Duration = c.working.ProcessingTime(n.written, n.modes[i]).Calendar.OpenDuring(temporal.Interval{Start: start, Finish: finish})
		}
	}
	if n.likelyMode().Duration == 0 {
		n.written.Calendar = "" // It happened, whatever its calendar says.
	} else {
		n.written.Milestone = ""
	}
	c.pin(n, c.processingTime(n).StartingAt(start).Start)
}

func (c *conversion) earliestStart(n *node, constraint Constraint) temporal.Period {
	period := c.round(n, c.axis.position(constraint.At), math.Ceil)
	if constraint.End == temporal.Start {
		return period
	}
	return c.processingTime(n).Earliest(temporal.Finish, period).Start
}

func (c *conversion) latestFinish(n *node, constraint Constraint) temporal.Period {
	period := toPeriod(c.axis.position(constraint.At), math.Floor)
	if constraint.End == temporal.Finish {
		return period
	}
	return c.processingTime(n).StartingAt(period).Finish
}

func (c *conversion) limitEarly(n *node, constraint Constraint) {
	if constraint.At.After(c.release(n)) || constraint.At.Equal(c.release(n)) {
		n.written.NotBefore = max(n.written.NotBefore, c.earliestStart(n, constraint))
	}
}

func (c *conversion) limitLate(n *node, constraint Constraint) {
	n.written.SoftDeadline = earliest(n.written.SoftDeadline, max(0, c.latestFinish(n, constraint)))
}

func earliest(known *temporal.Period, other temporal.Period) *temporal.Period {
	return new(min(*cmp.Or(known, &other), other))
}

// holdExactly pins an activity to a mandatory date. If leveling may delay what it waits for, a
// pin could leave no plan, so the date is then a soft deadline: kept wherever it can be.
func (c *conversion) holdExactly(n *node, constraint Constraint) {
	// Project has an option to let the date give way, but its element HonorConstraints is 0 in ordinary files too.
	stored := n.stored(constraint.End)
	gaveWay := !stored.IsZero() && n.Calendar.Worked(stored) > n.Calendar.Worked(constraint.At)
	if !gaveWay {
		n.arcs = slices.DeleteFunc(n.arcs, func(a arc) bool {
			overridden := a.isBrokenInFile(n)
			if overridden {
				c.Add(noteOverridden, n.Activity)
			}
			return overridden
		})
	}
	start := c.processingTime(n).StartingAt(max(0, c.earliestStart(n, constraint))).Start
	if !gaveWay && !n.waitsForOpenWork() {
		n.written.NotBefore = 0
		c.pin(n, start)
		return
	}
	n.written.NotBefore = start
	c.limitLate(n, constraint)
	c.Add("mandatory dates of tasks that wait for others are soft deadlines, before which they do not run", n.Activity)
}

// startFor returns the start that puts one of the activity's ends where a constraint says.
func (a *Activity) startFor(constraint Constraint) time.Time {
	if constraint.End == temporal.Start || a.Duration == 0 || constraint.At.IsZero() {
		return constraint.At
	}
	return a.Calendar.StartAfter(a.Calendar.Worked(constraint.At) - a.Duration)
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
	if n.Finished {
		progress.ActualFinish, progress.PercentComplete, progress.RemainingDuration = finish(n.Start, n.Finish), complete, new(int32(0))
	} else if n.Remaining != nil {
		progress.RemainingDuration = new(toPeriod(c.axis.length(*n.Remaining, n.Calendar), math.Ceil))
	}
	n.written.Progress = progress
}
