package scheduling

import (
	"cmp"
	"slices"
)

// Consumption tracks how much of the non-renewable resources a choice of modes consumes.
// It serves one goroutine.
type Consumption struct {
	resources []nonRenewable
	// entries[firstEntry[m]:firstEntry[m+1]] are what mode m consumes. They are packed, as
	// a search reads them all the time.
	entries    []entry
	firstEntry []int32
	// exceeded counts the resources that do not suffice.
	exceeded int
	// projectOf is by mode. The modes of a project that is left out consume nothing.
	projectOf []int32
	leftOut   []bool
}

// nonRenewable is a non-renewable resource that some choice of modes would exceed.
type nonRenewable struct {
	resource int
	// over is the consumption less the capacity.
	capacity, over Amount
	// step is how much one change of mode typically moves the consumption.
	step float64
}

// entry is an amount of one of Consumption.resources.
type entry struct {
	index  int
	amount Amount
}

// NewConsumption returns a Consumption with no modes loaded yet.
func (in *Instance) NewConsumption() *Consumption {
	c := &Consumption{resources: in.bindingNonRenewables(), firstEntry: make([]int32, 1, len(in.Modes)+1)}
	indexOf := map[int]int{}
	for i, r := range c.resources {
		indexOf[r.resource] = i
	}
	for _, mode := range in.Modes {
		for _, need := range mode.Consumes {
			if i, binding := indexOf[need.Resource]; binding {
				c.entries = append(c.entries, entry{i, need.Amount})
			}
		}
		c.firstEntry = append(c.firstEntry, int32(len(c.entries)))
	}
	if len(in.Optional) > 0 {
		for _, activity := range in.Activities {
			c.projectOf = append(c.projectOf, slices.Repeat([]int32{int32(activity.Project)}, activity.ModeCount())...)
		}
	}
	return c
}

// Resources returns the non-renewable resources that some choice of modes would exceed.
func (c *Consumption) Resources() (resources []int) {
	for _, r := range c.resources {
		resources = append(resources, r.resource)
	}
	return resources
}

func (in *Instance) bindingNonRenewables() []nonRenewable {
	most, spread := make([]Amount, len(in.Resources)), make([]Amount, len(in.Resources))
	varying := make([]int, len(in.Resources)) // how many activities' modes differ in their need
	for _, activity := range in.Activities {
		for r, need := range in.NeedRanges(activity.Modes) {
			most[r] += need.Most
			if need.Most > need.Least {
				spread[r] += need.Most - need.Least
				varying[r]++
			}
		}
	}
	var binding []nonRenewable
	for _, r := range in.NonRenewables {
		if capacity := in.Resources[r].Peak; most[r] > capacity {
			meanSpread := float64(spread[r]) / float64(max(varying[r], 1))
			binding = append(binding, nonRenewable{resource: r, capacity: capacity, step: cmp.Or(meanSpread, 1)})
		}
	}
	return binding
}

// Follow makes the consumption count only the projects that some choices have, from the next Load on.
func (c *Consumption) Follow(choices *Choices) { c.leftOut = choices.LeftOut }

func (c *Consumption) entriesOf(m ModeID) []entry {
	if c.leftOut != nil && c.leftOut[c.projectOf[m]] {
		return nil
	}
	return c.entries[c.firstEntry[m]:c.firstEntry[m+1]]
}

// Load starts afresh from some modes, and returns their excess: roughly how many
// changes of mode it would take until every resource suffices.
func (c *Consumption) Load(modes []ModeID) (excess float64) {
	if len(c.resources) == 0 {
		return 0
	}
	for i := range c.resources {
		c.resources[i].over = -c.resources[i].capacity
	}
	for _, m := range modes {
		for _, e := range c.entriesOf(m) {
			c.resources[e.index].over += e.amount
		}
	}
	c.exceeded = 0
	for _, r := range c.resources {
		if r.over > 0 {
			excess += float64(r.over) / r.step
			c.exceeded++
		}
	}
	return excess
}

// Exceeded reports whether some resource does not suffice.
func (c *Consumption) Exceeded() bool { return c.exceeded > 0 }

// Switch changes an activity's mode, and returns by how much the excess grows.
func (c *Consumption) Switch(from, to ModeID) (growth float64) { return c.add(from, -1) + c.add(to, 1) }

// Try is Switch, but leaves the consumption as it was.
func (c *Consumption) Try(from, to ModeID) (growth float64) {
	growth = c.Switch(from, to)
	c.Switch(to, from)
	return growth
}

func (c *Consumption) add(m ModeID, sign Amount) (growth float64) {
	for _, e := range c.entriesOf(m) {
		r := &c.resources[e.index]
		before := max(0, r.over)
		r.over += sign * e.amount
		if after := max(0, r.over); after != before {
			growth += float64(after-before) / r.step
			c.exceeded += int(min(after, 1) - min(before, 1))
		}
	}
	return growth
}
