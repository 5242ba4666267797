package planner

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// writeCapacities gives each resource its units over time. The tools let work need more than
// there is, and a model does not, so it raises those that would leave no plan.
func (c *conversion) writeCapacities() {
	for _, resource := range c.Resources {
		switch s := c.supplies[resource]; {
		case !s.Material:
			c.writeCapacity(s)
		case s.Firm:
			s.written.Capacity = s.Units[0].Value
		default:
			// The tools keep no stock: there is as much as is needed.
			for _, n := range s.users {
				_, most := s.needOf(n)
				s.written.Capacity = rounded(s.written.Capacity + most)
			}
		}
	}
}

// needOf returns the least and the most that the modes of an activity need.
func (s *supply) needOf(n *node) (least, most float64) {
	least = math.Inf(1)
	for _, mode := range n.modes {
		need := mode.Needs[s.written.Name]
		if mode.Duration == 0 && !s.Material {
			need = 0
		}
		least, most = min(least, need), max(most, need)
	}
	return least, most
}

func (c *conversion) writeCapacity(s *supply) {
	stated, fixed := c.availability(s), c.fixedLoad(s)
	if stated.Peak() == 0 && !s.Firm {
		c.assumeCapacity(s, fixed.Peak())
		return
	}
	usual := temporal.ToAmount(s.Units[0].Value)
	if !s.Firm {
		stated = c.raiseForOpenWork(s, stated)
		usual = stated.At(temporal.Never)
		if usual == 0 {
			usual = stated.Peak()
		}
	}
	offered := temporal.Combine(stated, fixed, func(a, b temporal.Amount) temporal.Amount { return max(a, b) })
	s.written.Capacity, s.written.Changes = usual.Float(), offered.Changes(usual)
	if slices.Equal(offered, stated) {
		return
	}
	c.Add("resources that started or fixed tasks overload have their capacity raised for that time", Name(s.Name))
	for i := range s.written.Changes {
		if change := &s.written.Changes[i]; stated.At(change.From) != offered.At(change.From) {
			change.Stated = new(stated.At(change.From).Float())
		}
	}
}

// availability returns the units that the file gives a resource.
func (c *conversion) availability(s *supply) temporal.Profile {
	units := temporal.Profile{{}}
	for i, level := range s.Units {
		during := temporal.Interval{Finish: temporal.Never}
		if i > 0 {
			during.Start = max(0, toPeriod(c.axis.position(level.From), math.Round))
		}
		units.Set(during, temporal.ToAmount(level.Value))
	}
	return units.Compact()
}

// fixedLoad returns what must be made room for: the load that no plan can move, from the status date on.
func (c *conversion) fixedLoad(s *supply) temporal.Profile {
	var load temporal.Load
	for _, n := range s.users {
		mayPause := c.options.ForReplan && n.Started && !n.Finished
		if !n.fixed || mayPause || s.Firm && !n.Started {
			continue
		}
		need := temporal.Need{Amount: temporal.ToAmount(n.likelyMode().Needs[s.written.Name]), WhilePaused: s.HeldWhilePaused}
		during := temporal.Interval{Start: max(n.time.Start, c.model.StatusDate), Finish: n.time.Finish}
		for stretch := range need.HeldOn(c.processingTime(n).Calendar).Stretches(during) {
			load.Add(stretch, need.Amount)
		}
	}
	return load.Profile(0)
}

// assumeCapacity gives a resource that has no units the least that lets every activity run.
func (c *conversion) assumeCapacity(s *supply, fixed temporal.Amount) {
	s.written.Capacity = fixed.Float()
	if s.Units == nil {
		s.written.Capacity = max(s.written.Capacity, 1)
	}
	for _, n := range s.users {
		_, most := s.needOf(n)
		s.written.Capacity = max(s.written.Capacity, most)
	}
	if len(s.users) > 0 {
		c.Add("no capacity is given for some resources, so each has the least that its tasks can run with", Name(s.Name))
	}
}

// raiseForOpenWork raises the units until every activity that a plan can move has enough, however late it runs.
func (c *conversion) raiseForOpenWork(s *supply, units temporal.Profile) temporal.Profile {
	var largest temporal.Amount
	var total float64
	for _, n := range s.users {
		if least, _ := s.needOf(n); !n.fixed {
			largest, total = max(largest, temporal.ToAmount(least)), total+float64(n.likelyMode().Duration)
		}
	}
	if peak := units.Peak(); peak < largest {
		c.Add("resources of which a task needs more than there is have their capacity raised to that need", Name(s.Name))
		for i := range units {
			if units[i].Amount == peak {
				units[i].Amount = largest
			}
		}
	}
	last := units[len(units)-1]
	if last.Amount >= largest {
		return units
	}
	// Whether the work fits before the units fall is for a search to find out.
	c.Add("tasks that need more than a resource keeps for good should finish before its units fall; if they cannot, it stays on for them", Name(s.Name))
	for _, n := range s.users {
		if least, _ := s.needOf(n); !n.fixed && temporal.ToAmount(least) > last.Amount {
			n.written.SoftDeadline = earliest(n.written.SoftDeadline, last.From)
		}
	}
	if last.Amount > 0 {
		// Smaller tasks go on, and must not gain by the raise, so it comes when they could all be done.
		last.From = toPeriod(float64(last.From)+total, math.Ceil)
	}
	units.Set(temporal.Interval{Start: last.From, Finish: temporal.Never}, largest)
	return units.Compact()
}
