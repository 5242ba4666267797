package planner

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const noteOverridden = "links that a mandatory date overrides are left out"

// writeLinks gives an activity its links, but for those that its progress or a mandatory date has
// overridden: the tools show those as warnings, and plan on.
func (c *conversion) writeLinks(n *node) {
	if n.OnlyDayKnown && n.fixed && n.time.Start == n.time.Finish {
		c.placeWithinDay(n)
	}
	for _, a := range n.arcs {
		written := c.link(n, a)
		link := c.working.Link(written)
		switch {
		case n.isSummaryMilestone && n.fixed:
			start := max(n.time.Start, n.written.NotBefore, link.EarliestStart(a.from.time, c.processingTime(n)))
			n.time = temporal.Interval{Start: start, Finish: start}
		case c.options.ForReplan && n.Started && !n.Finished && !a.from.Finished: // A re-plan lets the remainder wait.
		case n.Started && (!a.from.fixed || link.Slack(a.from.time, n.time) < 0):
			c.Add("links to tasks that have started without waiting for them are left out", n.Activity)
			continue
		case n.Started && link.HasMaxLag && link.AfterMaxLag(a.from.time) < n.time.At(link.To):
			c.Add("maximum lags that actual dates have broken are left out", n.Activity)
			written.MaxLag = nil
		case n.fixed && n.PinnedStart.IsZero() && link.Slack(a.from.time, n.time) < 0:
			c.Add(noteOverridden, n.Activity)
			continue
		}
		if written == (v1alpha1.Link{Activity: written.Activity}) {
			n.written.After = append(n.written.After, written.Activity)
		} else {
			n.written.Links = append(n.written.Links, written)
		}
	}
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
	day := calendar.DayOf(later(n.PinnedStart, n.Start))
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

// isBrokenInFile reports whether the stored dates do not keep the link.
func (a arc) isBrokenInFile(successor *node) bool {
	from, to := temporal.EndsOf(a.Type)
	before, after := a.from.stored(from), successor.stored(to)
	return !before.IsZero() && !after.IsZero() && successor.Calendar.Between(after, a.AfterLag(before)) > 0
}
