package planner

import (
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// writeCapacities gives each resource its units over time. The tools let work need more than
// there is, and a model does not, so it raises those that would leave no plan.
func (c *conversion) writeCapacities() {
	for _, resource := range c.Resources {
		switch s := c.supplies[resource]; {
		case !s.Material:
			c.writeCapacity(s)
		case s.isFirm():
			s.written.Capacity = s.Units[0].Value
		default:
			// The tools keep no stock: there is as much as is needed.
			for _, n := range s.users {
				_, most := s.needOf(n)
				s.written.Capacity = RoundAmount(s.written.Capacity + most.Float())
			}
		}
	}
}

func (s *supply) isFirm() bool { return s.Firm && len(s.Units) > 0 }

// needOf returns the least and the most that the modes of an activity need.
func (s *supply) needOf(n *node) (least, most temporal.Amount) {
	least = math.MaxInt64
	for _, mode := range n.modes {
		need := temporal.ToAmount(mode.Needs[s.written.Name])
		if mode.Duration == 0 && !s.Material {
			need = 0
		}
		if n.PinnedMode == "" || n.PinnedMode == mode.Name {
			least = min(least, need)
		}
		most = max(most, need)
	}
	return min(least, most), most
}

func (c *conversion) writeCapacity(s *supply) {
	stated := c.availability(s)
	var usual temporal.Amount
	offered := stated
	switch {
	case s.isFirm():
		usual = temporal.ToAmount(s.Units[0].Value)
	case stated.Peak() == 0:
		usual = c.assumeCapacity(s)
		stated, offered = temporal.Profile{{Amount: usual}}, temporal.Profile{{Amount: usual}}
	default:
		offered = c.raisePeak(s, stated)
		if usual = offered.At(temporal.Never); usual == 0 {
			usual = offered.Peak()
		}
		offered = c.keepOn(s, offered)
	}
	// The model lets history pass a capacity by itself.
	load := c.fixedLoad(s, c.model.StatusDate, func(n *node) bool { return !n.mayPause && (n.Started || !s.isFirm()) })
	raised := temporal.Combine(offered, load, func(a, b temporal.Amount) temporal.Amount { return max(a, b) })
	c.noteOverloads(s, temporal.Combine(raised, offered, func(a, b temporal.Amount) temporal.Amount { return a - b }))
	s.written.Capacity, s.written.Changes = usual.Float(), changesOf(raised, stated, usual)
}

// noteOverloads names the fixed activities that run while a resource has an excess of units for them.
func (c *conversion) noteOverloads(s *supply, excess temporal.Profile) {
	const message = "resources that started or fixed tasks overload have room for them at that time"
	if excess.Peak() == 0 {
		return
	}
	c.Add(message, Name(fmt.Sprintf("%s: up to %v more", s.Name, excess.Peak().Float())))
	for _, n := range s.users {
		for i := excess.Index(max(n.time.Start, 0)); n.fixed && i < len(excess) && excess[i].From < n.time.Finish; i++ {
			if excess[i].Amount > 0 {
				c.Add(message, n.inFile())
				break
			}
		}
	}
}

// changesOf lists where the capacity that is offered differs from the usual one, or from the one that is stated.
func changesOf(offered, stated temporal.Profile, usual temporal.Amount) (changes []v1alpha1.CapacityChange) {
	var periods []temporal.Period
	for _, step := range slices.Concat(offered.Compact(), stated.Compact()) {
		periods = append(periods, step.From)
	}
	slices.Sort(periods)
	periods = slices.Compact(periods)
	for i, from := range periods {
		change := v1alpha1.CapacityChange{From: from, Capacity: offered.At(from).Float()}
		if i+1 < len(periods) {
			change.To = &periods[i+1]
		}
		if stated.At(from) != offered.At(from) {
			change.Stated = new(stated.At(from).Float())
		}
		if change.Stated != nil || offered.At(from) != usual {
			changes = append(changes, change)
		}
	}
	return changes
}

// availability returns the units that the file gives a resource.
func (c *conversion) availability(s *supply) temporal.Profile {
	units := temporal.Profile{{}}
	for i, level := range s.Units {
		during := temporal.Interval{Finish: temporal.Never}
		if i > 0 {
			during.Start = max(0, toPeriod(c.axis.position(level.From), math.Round))
		}
		if during.Start < farFuture {
			units.Set(during, temporal.ToAmount(level.Value))
		}
	}
	return units.Compact()
}

// fixedLoad returns the load, from a period on, of some of the activities that no plan can move.
func (c *conversion) fixedLoad(s *supply, from temporal.Period, counts func(*node) bool) temporal.Profile {
	// Work that pauses more often, which takes years, counts as unbroken. Each pause takes memory.
	const maxPauses = 2000
	var load temporal.Load
	for _, n := range s.users {
		if !n.fixed || !counts(n) {
			continue
		}
		need := temporal.Need{Amount: temporal.ToAmount(n.likelyMode().Needs[s.written.Name]), WhilePaused: s.HeldWhilePaused}
		during, held := temporal.Interval{Start: max(n.time.Start, from), Finish: n.time.Finish}, need.HeldOn(c.processingTime(n).Calendar)
		if held != nil && held.CountStretches(during) > maxPauses {
			held = nil
		}
		for stretch := range held.Stretches(during) {
			load.Add(stretch, need.Amount)
		}
	}
	return load.Profile(0)
}

// assumeCapacity returns the least capacity that lets every activity run, for a resource that has no units.
func (c *conversion) assumeCapacity(s *supply) (capacity temporal.Amount) {
	if s.Units == nil {
		capacity = max(temporal.AmountScale, c.fixedLoad(s, 0, func(*node) bool { return true }).Peak())
	}
	for _, n := range s.users {
		_, most := s.needOf(n)
		capacity = max(capacity, most)
	}
	if len(s.users) > 0 && capacity > 0 {
		c.Add("no capacity is given for some resources, so each has the least that its tasks can run with", Name(fmt.Sprintf("%s: %v", s.Name, capacity.Float())))
	}
	return capacity
}

// needingMore returns the activities that a plan can move and that need more than an amount, and their largest need.
func (s *supply) needingMore(than temporal.Amount) (users []*node, largest temporal.Amount) {
	for _, n := range s.users {
		if least, _ := s.needOf(n); (!n.fixed || n.mayPause) && least > than {
			users, largest = append(users, n), max(largest, least)
		}
	}
	return users, largest
}

// raisePeak returns a resource's units, with the most of them raised to the largest need for it.
func (c *conversion) raisePeak(s *supply, units temporal.Profile) temporal.Profile {
	const message = "resources of which a task needs more than there is have their capacity raised to that need"
	peak := units.Peak()
	users, largest := s.needingMore(peak)
	if users == nil {
		return units
	}
	c.Add(message, Name(fmt.Sprintf("%s: from %v to %v", s.Name, peak.Float(), largest.Float())))
	for _, n := range users {
		c.Add(message, n.Activity)
	}
	raised := slices.Clone(units)
	for i := range raised {
		if raised[i].Amount == peak {
			raised[i].Amount = largest
		}
	}
	return raised
}

// keepOn returns the units of a resource that leaves or shrinks, with enough for every activity
// however late it runs. Whether the work fits before the units fall is for a search to find out.
func (c *conversion) keepOn(s *supply, units temporal.Profile) temporal.Profile {
	const message = "resources that leave or shrink stay on for tasks that cannot finish before then, which the plan avoids where it can"
	units = units.Compact()
	last := units[len(units)-1]
	users, largest := s.needingMore(last.Amount)
	if users == nil {
		return units
	}
	c.Add(message, Name(fmt.Sprintf("%s: %v in place of %v", s.Name, largest.Float(), last.Amount.Float())))
	isNeeded := false
	for _, n := range users {
		c.Add(message, n.Activity)
		if n.time.Finish > last.From {
			isNeeded = true
		} else {
			n.written.SoftDeadline = earliest(n.written.SoftDeadline, last.From)
		}
	}
	if last.Amount > 0 && !isNeeded {
		// Smaller tasks go on, and must not gain by the raise, so it comes when they could all be done.
		for _, n := range s.users {
			last.From = min(last.From+n.time.Finish-n.time.Start, farFuture)
		}
	}
	units.Set(temporal.Interval{Start: last.From, Finish: temporal.Never}, largest)
	return units
}
