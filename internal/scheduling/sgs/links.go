package sgs

import (
	"iter"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// constraint is a lag or a maximum lag as one direction of time sees it: the end from of one
// activity holds back the end to of another.
type constraint struct {
	before, after scheduling.ActivityID
	from, to      temporal.End
	isMaxLag      bool
	lag           scheduling.Period
	// onCalendar takes the place of lag if that counts on a calendar.
	onCalendar func(before temporal.Interval) scheduling.Period
}

// allowed returns the earliest period for the end that is held back.
func (c *constraint) allowed(before temporal.Interval) scheduling.Period {
	if c.onCalendar != nil {
		return c.onCalendar(before)
	}
	return before.At(c.from) + c.lag
}

// constraints yields each link's lag, and then its maximum lag, which holds back the predecessor.
func constraints(in *scheduling.Instance, mirrored bool) iter.Seq[constraint] {
	// A lag has a bound on the later end, for a forward pass, and one on the earlier end, for a backward pass.
	type bound = func(temporal.Link, temporal.Interval) scheduling.Period
	directed := func(c constraint, link temporal.Link, earliest, latest bound) constraint {
		if mirrored {
			c.before, c.after, c.from, c.to = c.after, c.before, c.to.Opposite(), c.from.Opposite()
		}
		switch {
		case link.Calendar == nil:
		case mirrored:
			c.onCalendar = func(before temporal.Interval) scheduling.Period {
				return in.Horizon - latest(link, before.Mirrored(in.Horizon))
			}
		default:
			c.onCalendar = func(before temporal.Interval) scheduling.Period { return earliest(link, before) }
		}
		return c
	}
	return func(yield func(constraint) bool) {
		for j, arcs := range in.Predecessors {
			for _, arc := range arcs {
				lag := constraint{before: arc.Other, after: scheduling.ActivityID(j), from: arc.From, to: arc.To, lag: arc.Lag}
				maxLag := constraint{before: lag.after, after: lag.before, from: arc.To, to: arc.From, isMaxLag: true, lag: -arc.MaxLag}
				if !yield(directed(lag, arc.Link, temporal.Link.AfterLag, temporal.Link.BeforeLag)) ||
					arc.HasMaxLag && !yield(directed(maxLag, arc.Link, temporal.Link.BeforeMaxLag, temporal.Link.AfterMaxLag)) {
					return
				}
			}
		}
	}
}

// edge is a constraint on a start that has no calendar, with the other end looked up in advance.
type edge struct {
	end int32 // an index of Decoder.ends
	lag scheduling.Period
}

// node holds the constraints on an activity. It always has three edges in place, padded with
// edges that hold nothing back, as a loop of varying length would be mispredicted.
type node struct {
	first [3]edge
	extra *extra
}

// extra is what few activities have: more than three edges, other constraints, or a pin.
type extra struct {
	edges  []edge
	others []constraint
	pinned bool
}

func newNode(activities int32, constraints []constraint, pinned bool) node {
	rest := extra{pinned: pinned}
	for _, c := range constraints {
		if c.to == temporal.Start && c.onCalendar == nil {
			rest.edges = append(rest.edges, edge{c.before + activities*int32(c.from), c.lag})
		} else {
			rest.others = append(rest.others, c)
		}
	}
	padding := edge{end: 2 * activities}
	result := node{first: [3]edge{padding, padding, padding}}
	rest.edges = rest.edges[copy(result.first[:], rest.edges):]
	if pinned || len(rest.edges)+len(rest.others) > 0 {
		result.extra = &rest
	}
	return result
}

func (n *node) earliestByFirstLinks(ends []scheduling.Period) scheduling.Period {
	return max(ends[n.first[0].end]+n.first[0].lag, ends[n.first[1].end]+n.first[1].lag, ends[n.first[2].end]+n.first[2].lag)
}

// earliest returns the first start that all its constraints allow. The mode's calendar may be closed then.
func (n *node) earliest(ends []scheduling.Period, mode temporal.ProcessingTime) scheduling.Period {
	start := n.earliestByFirstLinks(ends)
	if n.extra == nil {
		return start
	}
	for _, e := range n.extra.edges {
		start = max(start, ends[e.end]+e.lag)
	}
	for i := range n.extra.others {
		c := &n.extra.others[i]
		before := temporal.Interval{Start: ends[c.before], Finish: ends[len(ends)/2+int(c.before)]}
		start = max(start, mode.Earliest(c.to, c.allowed(before)).Start)
	}
	return start
}
