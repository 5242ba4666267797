package planner

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	noteOverridden   = "links that a mandatory date overrides are left out"
	noteMaxLagBroken = "maximum lags that actual dates have broken are left out"
)

// writeLinks gives an activity its links, but for those that its progress or a mandatory date has
// overridden: the tools show those as warnings, and plan on.
func (c *conversion) writeLinks(n *node) {
	if n.OnlyDayKnown && n.fixed && n.time.Start == n.time.Finish {
		c.placeWithinDay(n)
	}
	var start temporal.Period
	for _, a := range n.arcs {
		written := c.link(n, a)
		link := c.working.Link(written)
		switch {
		case !n.fixed:
			start = max(start, link.EarliestStart(a.from.time, c.processingTime(n)))
			if a.from.Started && link.HasMaxLag && link.AfterMaxLag(a.from.time) < c.model.StatusDate {
				c.Add(noteMaxLagBroken, n.Activity)
				written.MaxLag = nil
			}
		case n.mayPause && !a.from.Finished && (n.RetainsLogic || link.To == temporal.Finish): // A re-plan lets the remainder wait.
		case n.Started && (!a.from.fixed || link.Slack(a.from.time, n.time) < 0):
			c.Add("links to tasks that have started without waiting for them are left out", n.Activity)
			continue
		case n.Started && link.HasMaxLag && link.AfterMaxLag(a.from.time) < n.time.At(link.To):
			c.Add(noteMaxLagBroken, n.Activity)
			written.MaxLag = nil
		case n.PinnedStart.IsZero() && link.Slack(a.from.time, n.time) < 0:
			c.Add(noteOverridden, n.Activity)
			continue
		}
		if written == (v1alpha1.Link{Activity: written.Activity}) {
			n.written.After = append(n.written.After, written.Activity)
		} else {
			n.written.Links = append(n.written.Links, written)
		}
	}
	if !n.fixed {
		c.setEarliest(n, start)
	}
}

// setEarliest records how soon a node that is not pinned can run, given the start that its links allow.
func (c *conversion) setEarliest(n *node, linked temporal.Period) {
	start := max(linked, n.written.NotBefore)
	if limit := n.roundedLimit; limit != nil && *limit == start && linked < start {
		c.Add(noteRounded, n.Activity)
	}
	if n.isDummy && !n.waitsForOpenWork() {
		if n.fixed = true; n.arcs == nil && c.Axis != nil {
			start = max(start, toPeriod(c.axis.position(n.Project.Start), math.Ceil))
		}
		if n.time = (temporal.Interval{Start: start, Finish: start}); start < c.model.StatusDate {
			c.pin(n, start) // Only pinned work lies before the status date.
		}
		return
	}
	// The engine explains work that fits nowhere, which must not overflow here.
	n.time = c.processingTime(n).StartingAt(min(max(start, c.model.StatusDate), periodLimit))
	n.time = temporal.Interval{Start: min(n.time.Start, periodLimit), Finish: min(n.time.Finish, periodLimit)}
}

// link measures an arc in periods.
func (c *conversion) link(n *node, a arc) v1alpha1.Link {
	link := v1alpha1.Link{Activity: a.from.written.Name, Lag: c.round(n, c.axis.length(a.Lag, a.Calendar), math.Ceil)}
	if a.from.project != n.project {
		link.Project = a.from.project.Name
	}
	if a.Type != v1alpha1.FinishToStart {
		link.Type = a.Type
	}
	if a.MaxLag != nil {
		link.MaxLag = new(c.round(n, c.axis.length(*a.MaxLag, a.Calendar), math.Floor))
		if *a.MaxLag >= a.Lag {
			*link.MaxLag = max(*link.MaxLag, link.Lag) // Rounding must not turn a sound pair into a fault.
		}
	}
	if link.Lag != 0 || link.MaxLag != nil {
		link.Calendar = c.calendarNames[a.Calendar]
	}
	return link
}

// placeWithinDay lets a milestone lie as late in its day as its links need.
func (c *conversion) placeWithinDay(n *node) {
	day := calendar.DayOf(calendar.Later(n.PinnedStart, n.Start))
	end := toPeriod(c.axis.position((day + 1).At(0)), math.Ceil)
	if !n.Started && n.waitsForOpenWork() {
		n.written.NotBefore, n.written.Deadline = n.time.Start, earliest(n.written.Deadline, end)
		n.written.Pinned.Start, n.fixed = nil, false
		return
	}
	for _, a := range n.arcs {
		start := c.working.Link(c.link(n, a)).EarliestStart(a.from.time, c.processingTime(n))
		if a.from.fixed && n.time.Start < start && start <= end {
			c.pin(n, start)
		}
	}
}

// waitsForOpenWork reports whether a plan can move any of the activity's predecessors.
func (n *node) waitsForOpenWork() bool {
	return slices.ContainsFunc(n.arcs, func(a arc) bool { return !a.from.fixed })
}
