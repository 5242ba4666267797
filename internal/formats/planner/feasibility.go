package planner

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// ensureFeasible makes sure that the model has a plan, as a file always has in the tools. It
// makes one serial pass by a priority rule, and gives up the limits that this does not keep.
func (c *conversion) ensureFeasible(order []*node, supplies []*supply) {
	needs := map[*node][]temporal.Need{}
	atRisk := slices.ContainsFunc(order, func(n *node) bool { return n.converted.Deadline != nil || n.pinned && !n.Started })
	for r, s := range supplies {
		for _, u := range s.uses {
			if !s.Material && !u.pinned {
				needs[u.node] = append(needs[u.node], temporal.Need{Resource: r, Amount: u.amount()})
				atRisk = atRisk || u.amount() > s.offered.At(temporal.Never)
			}
		}
	}
	if !atRisk || len(needs) == 0 {
		return
	}
	// The first rule finds the file's own plan, if constraints spell one out.
	order = byEarliestStart(order)
	best := newSerialPass(order, needs, supplies)
	if misses := best.misses(order); misses > 0 {
		if other := newSerialPass(byLatestStart(order), needs, supplies); other.misses(order) < misses {
			best = other
		}
	}
	c.relaxFor(best)
}

// relaxFor changes the model so that the schedule of a pass is a plan of it.
func (c *conversion) relaxFor(pass *serialPass) {
	for _, s := range pass.extended {
		c.Add("resources that leave before their work can be done stay on, with as many units as their largest need", s.Name)
		s.extend(&s.offered)
	}
	for _, n := range c.nodes {
		if pass.isLate(n) {
			c.Add("deadlines that a trial plan misses for lack of resources are left out", n.Label())
			n.converted.Deadline = nil
		}
		n.arcs = slices.DeleteFunc(n.arcs, func(a arc) bool {
			broken := pass.breaks(n, a)
			if broken {
				c.Add("links to a mandatory date that a trial plan misses for lack of resources are left out", n.Label())
			}
			return broken
		})
	}
}

// byEarliestStart is the earliest start time rule. It keeps each node after its predecessors.
func byEarliestStart(order []*node) []*node {
	priority := map[*node]temporal.Period{}
	for _, n := range order {
		priority[n] = n.start
		for _, a := range n.arcs {
			priority[n] = max(priority[n], priority[a.from])
		}
	}
	return byPriority(order, priority)
}

// byLatestStart is the latest start time rule, by deadlines and pins. It too keeps each
// node after its predecessors.
func byLatestStart(order []*node) []*node {
	latest := map[*node]temporal.Period{}
	for _, n := range order {
		latest[n] = periodLimit
		if deadline := n.converted.Deadline; deadline != nil {
			latest[n] = n.length.FinishingAt(*deadline).Start
		}
	}
	for _, n := range slices.Backward(order) {
		if n.pinned {
			latest[n] = n.start
		}
		for _, a := range n.arcs {
			finish := a.inPeriods.LatestFinish(n.length.StartingAt(latest[n]), a.from.length)
			latest[a.from] = min(latest[a.from], toPeriod(min(latest[n], a.from.length.FinishingAt(finish).Start)))
		}
	}
	return byPriority(order, latest)
}

func byPriority(order []*node, priority map[*node]temporal.Period) []*node {
	return slices.SortedStableFunc(slices.Values(order), func(a, b *node) int { return cmp.Compare(priority[a], priority[b]) })
}

// serialPass is one pass of the serial schedule generation scheme, around the pinned nodes.
type serialPass struct {
	times    map[*node]temporal.Interval
	supplies []*supply
	residual temporal.Residual
	// extended are the resources that had to stay beyond their last day, to do their work.
	extended []*supply
}

func newSerialPass(order []*node, needs map[*node][]temporal.Need, supplies []*supply) *serialPass {
	pass := &serialPass{times: make(map[*node]temporal.Interval, len(order)), supplies: supplies}
	for _, s := range supplies {
		pass.residual = append(pass.residual, slices.Clone(s.residual))
	}
	for _, n := range order {
		pass.times[n] = n.time()
	}
	for _, n := range order {
		if !n.pinned {
			pass.place(n, needs[n])
		}
	}
	return pass
}

// place starts a node as soon as its links and its resources allow.
func (p *serialPass) place(n *node, needs []temporal.Need) {
	earliest := n.start
	for _, a := range n.arcs {
		earliest = max(earliest, p.earliestBy(n, a))
	}
	start, scarce, found := p.residual.FirstFit(needs, n.length, earliest)
	for !found {
		p.extended = append(p.extended, p.supplies[scarce])
		p.supplies[scarce].extend(&p.residual[scarce])
		start, scarce, found = p.residual.FirstFit(needs, n.length, start)
	}
	p.times[n] = n.length.StartingAt(start)
	p.residual.Take(needs, nil, temporal.Interval{Start: start, Finish: toPeriod(p.times[n].Finish)})
}

func (p *serialPass) earliestBy(n *node, a arc) temporal.Period {
	return toPeriod(a.inPeriods.EarliestStart(p.times[a.from], n.length))
}

func (p *serialPass) isLate(n *node) bool {
	return n.converted.Deadline != nil && p.times[n].Finish > *n.converted.Deadline
}

// breaks can be true only of a pinned node, since any other waits.
func (p *serialPass) breaks(n *node, a arc) bool { return p.earliestBy(n, a) > p.times[n].Start }

func (p *serialPass) misses(nodes []*node) int {
	misses := 0
	for _, n := range nodes {
		if p.isLate(n) || slices.ContainsFunc(n.arcs, func(a arc) bool { return p.breaks(n, a) }) {
			misses++
		}
	}
	return misses
}
