package planner

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// restateFinishLinks deals with links that hold a finish back until a moment in closed time. The
// tools count working time, so that work which ends on Friday evening keeps a link that runs out on
// Saturday. The model does not. Where the stored dates rely on it, the link is restated as one to
// the start, with a lead of the duration, which means what the tools mean wherever the work is moved.
func (c *conversion) restateFinishLinks() {
	var order []*node
	dummies := map[*node][]*node{}
	for _, n := range c.order {
		for i, a := range n.arcs {
			work := c.reliedOnCalendar(n, a)
			if work == nil {
				continue
			}
			c.AddMinor("links to a finish that run out in closed time are written as links to the start, with a lead", n.Activity)
			if a.Lag != 0 && c.standsFor[a.Calendar] != c.standsFor[work] {
				// A link has one calendar, so the lag needs a link of its own.
				dummy := &node{isDummy: true, arcs: []arc{a}, Activity: &Activity{
					Name: n.Name + " lag", Title: n.Label() + " (lag)", Project: n.Project, Parent: n.Parent, Place: n.Place,
				}}
				dummies[n], order = append(dummies[n], dummy), append(order, dummy)
				a = arc{Link: Link{Type: v1alpha1.FinishToFinish}, from: dummy}
			}
			from, _ := temporal.EndsOf(a.Type)
			a.Type, a.Lag, a.Calendar = linkTypes[from][temporal.Start], a.Lag-n.Duration, work
			n.arcs[i] = a
		}
		order = append(order, n)
	}
	var nodes []*node
	for _, n := range c.nodes {
		nodes = append(append(nodes, dummies[n]...), n)
	}
	c.order, c.nodes = order, nodes
}

// reliedOnCalendar returns the activity's one calendar, if by the stored dates only that lets its finish keep a link.
func (c *conversion) reliedOnCalendar(n *node, a arc) *Calendar {
	from, to := temporal.EndsOf(a.Type)
	stored := a.from.stored(from)
	if to != temporal.Finish || stored.IsZero() || n.Finish.IsZero() || a.MaxLag != nil || n.Duration == 0 || n.Started || n.Split || n.OtherModes != nil {
		return nil
	}
	named := slices.DeleteFunc(c.heededCalendars(n), func(each *Calendar) bool { return c.calendarNames[each] == "" })
	if len(named) != 1 {
		return nil
	}
	work, bound := named[0], a.AfterLag(stored)
	if work.Between(bound, n.Finish) != 0 || c.axis.position(bound) == c.axis.position(work.FinishAfter(work.Worked(bound))) {
		return nil
	}
	return work
}
