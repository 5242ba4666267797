package check

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// amount is a quantity in ten-thousandths, so that 0.1 + 0.2 is 0.3.
type amount int64

func toAmount(quantity float64) amount { return amount(math.Round(float64(quantity * 1e4))) }
func (a amount) float() float64        { return float64(a) / 1e4 }
func (a amount) roundedUp() int64      { return int64(a+1e4-1) / 1e4 }

// interval is a span of periods in which a resource's load and regular capacity stay the same.
type interval struct {
	stretch
	load, capacity amount
}

// holdsOn returns the calendar in whose open periods an activity holds a resource, between its start and its finish.
func (a *placed) holdsOn(resource *v1alpha1.Resource) *calendar {
	if resource.HeldWhilePaused {
		return nil
	}
	return a.pausesOn
}

// change is what a period adds to a resource's capacity, or to the load that it has when a calendar is open.
type change struct {
	period         int64
	on             *calendar
	load, capacity amount
}

func (p *plan) changesOf(resource *v1alpha1.Resource) []change {
	var changes []change
	for _, a := range p.users[resource.Name] {
		need, on := toAmount(a.mode.Needs[resource.Name]), a.holdsOn(resource)
		changes = append(changes, change{period: a.start, on: on, load: need}, change{period: a.finish, on: on, load: -need})
	}
	for _, c := range resource.Changes {
		difference := toAmount(c.Capacity) - toAmount(resource.Capacity)
		changes = append(changes, change{period: int64(c.From), capacity: difference})
		if c.To != nil {
			changes = append(changes, change{period: int64(*c.To), capacity: -difference})
		}
	}
	slices.SortFunc(changes, func(a, b change) int { return cmp.Compare(a.period, b.period) })
	return changes
}

// intervals cuts time at each period where a renewable resource's load or capacity may change.
func (p *plan) intervals(resource *v1alpha1.Resource) iter.Seq[interval] {
	return func(yield func(interval) bool) {
		changes, capacity, loads := p.changesOf(resource), toAmount(resource.Capacity), map[*calendar]amount{}
		for i := 0; i+1 < len(changes); i++ {
			c, next := changes[i], changes[i+1].period
			capacity += c.capacity
			if loads[c.on] += c.load; loads[c.on] == 0 {
				delete(loads, c.on)
			}
			for from := c.period; from < next; {
				now := interval{stretch: stretch{from, next}, capacity: capacity}
				for on, load := range loads {
					open, until := on.at(from)
					now.to = min(now.to, until)
					if open {
						now.load += load
					}
				}
				if !yield(now) {
					return
				}
				from = now.to
			}
		}
	}
}

func (p *plan) checkResource(resource *v1alpha1.Resource) {
	if resource.Kind == v1alpha1.NonRenewable {
		var used amount
		for _, a := range p.users[resource.Name] {
			used += toAmount(a.mode.Needs[resource.Name])
		}
		if used > toAmount(resource.Capacity) {
			p.violatef("the plan uses %.15g of %q, but there is %.15g", used.float(), resource.Name, resource.Capacity)
		}
		return
	}
	// Work that pauses can repeat one overload very often.
	const mostReported = 1000
	reported, extra, ofExtra := 0, amount(0), ""
	if resource.Extra != nil {
		extra = toAmount(resource.Extra.Capacity)
		ofExtra = fmt.Sprintf(" and %.15g extra", extra.float())
	}
	for i := range p.intervals(resource) {
		if first := max(i.from, int64(p.problem.StatusDate)); i.load > i.capacity+extra && first < i.to {
			p.violatef("the plan uses %.15g of %q in period %s, but there is %.15g%s%s",
				i.load.float(), resource.Name, p.startLabel(first), i.capacity.float(), ofExtra, p.pausedHolder(resource, first))
			if reported++; reported == mostReported {
				return
			}
		}
	}
}

// extraInUse returns how many whole units of a resource the plan hires, and the intervals in which it uses them.
func (p *plan) extraInUse(resource *v1alpha1.Resource) (units int64, uses []interval) {
	if resource.Extra == nil {
		return 0, nil
	}
	for i := range p.intervals(resource) {
		if i.from = max(i.from, int64(p.problem.StatusDate)); i.load > i.capacity && i.from < i.to {
			units, uses = max(units, (i.load-i.capacity).roundedUp()), append(uses, i)
		}
	}
	return units, uses
}

// pausedHolder ends the message about an overload, if an activity that is paused in that period adds to it.
func (p *plan) pausedHolder(resource *v1alpha1.Resource, period int64) string {
	if !resource.HeldWhilePaused {
		return ""
	}
	for _, a := range p.users[resource.Name] {
		if a.start <= period && period < a.finish && a.mode.Needs[resource.Name] > 0 && !a.pausesOn.isOpen(period) {
			return fmt.Sprintf(": %v holds it while paused", a.key)
		}
	}
	return ""
}
