package scheduling

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Extra is the capacity that a plan may hire beyond a resource's regular one. Most resources have none.
type Extra struct {
	Capacity           Amount
	HireCost, UnitCost float64
}

func extraOf(resource *v1alpha1.Resource) Extra {
	if resource.Extra == nil {
		return Extra{}
	}
	return Extra{temporal.ToAmount(resource.Extra.Capacity), resource.Extra.HireCost, resource.Extra.UnitCost}
}

// Units returns how many whole units it takes to hire all of it.
func (e Extra) Units() int { return WholeUnits(e.Capacity) }

// Allowed returns how much of it some whole units give.
func (e Extra) Allowed(units int) Amount { return min(Amount(units)*temporal.AmountScale, e.Capacity) }

// HasPricedExtra reports whether using extra capacity can change a plan's cost.
func (in *Instance) HasPricedExtra() bool {
	return slices.ContainsFunc(in.Hirable, func(r int) bool { return in.Resources[r].Extra.HireCost != 0 || in.Resources[r].Extra.UnitCost != 0 })
}

// WholeUnits rounds up an amount that is not negative.
func WholeUnits(amount Amount) int {
	return int((amount + temporal.AmountScale - 1) / temporal.AmountScale)
}

// addExtraCapacity sets the capacities from the regular ones.
func (in *Instance) addExtraCapacity() {
	for r := range in.Resources {
		resource := &in.Resources[r]
		resource.Capacity = resource.Regular
		if resource.Extra.Capacity > 0 {
			in.Hirable = append(in.Hirable, r)
			resource.Capacity = slices.Clone(resource.Regular)
			resource.Capacity.Add(temporal.Interval{Finish: temporal.Never}, resource.Extra.Capacity)
		}
		resource.Peak = resource.Capacity.Peak()
	}
}

// Hire is the extra capacity of one resource that a schedule uses.
type Hire struct {
	// Units is the most that is in use at once, rounded up. It is 0 if nothing is hired.
	Units int
	// Uses are in order of time. One may begin where the one before ends.
	Uses []Use
}

// Use is an amount of a resource that is in use throughout an interval.
type Use struct {
	temporal.Interval
	Amount Amount
}

// Hires returns what a schedule hires, by resource. It is valid until the scorer's next call.
func (sc *Scorer) Hires(s *Schedule) []Hire {
	sc.hiresKnown = false
	return sc.hiresOf(s)
}

// hiresOf is Hires for the schedule that is being scored, which several measures may ask for.
func (sc *Scorer) hiresOf(s *Schedule) []Hire {
	if sc.hiresKnown || len(sc.in.Hirable) == 0 {
		return sc.hires
	}
	sc.hiresKnown = true
	for _, r := range sc.in.Hirable {
		sc.hires[r] = Hire{Uses: sc.hires[r].Uses[:0]}
	}
	for _, load := range sc.loadsAbove(s, sc.neverExtra) {
		regular := sc.in.Resources[load.resource].Regular
		for i := regular.Index(max(0, load.Start)); i < len(regular) && regular[i].From < load.Finish; i++ {
			if step := regular.Interval(i); load.Amount > regular[i].Amount {
				during := temporal.Interval{Start: max(step.Start, load.Start), Finish: min(step.Finish, load.Finish)}
				sc.hires[load.resource].add(Use{during, load.Amount - regular[i].Amount})
			}
		}
	}
	return sc.hires
}

// HiredUnits is Hires for a caller that reads only the units.
func (sc *Scorer) HiredUnits(s *Schedule) []Hire {
	sc.hiresKnown = false
	return sc.hiredUnitsOf(s)
}

// hiredUnitsOf spares the listing of uses where capacities are constant, as the peaks alone take a fraction of the time.
func (sc *Scorer) hiredUnitsOf(s *Schedule) []Hire {
	changesCapacity := func(r int) bool { return len(sc.in.Resources[r].Regular) > 1 }
	if sc.hiresKnown || len(sc.in.Hirable) == 0 || !sc.fitsTable(s) || slices.ContainsFunc(sc.in.Hirable, changesCapacity) {
		return sc.hiresOf(s)
	}
	periods := sc.tabulateChanges(s)
	for _, r := range sc.in.Hirable {
		sc.hires[r].Units = WholeUnits(max(0, sc.peakInTable(r, periods)-sc.neverExtra[r]))
	}
	return sc.hires
}

func (h *Hire) add(use Use) {
	if last := len(h.Uses) - 1; last >= 0 && h.Uses[last].Finish == use.Start && h.Uses[last].Amount == use.Amount {
		h.Uses[last].Finish = use.Finish
		return
	}
	h.Units, h.Uses = max(h.Units, WholeUnits(use.Amount)), append(h.Uses, use)
}

// Cost returns what a hire costs at the prices of some extra capacity.
func (h *Hire) Cost(prices Extra) float64 {
	cost := float64(prices.HireCost * float64(h.Units))
	for _, use := range h.Uses {
		cost += float64(prices.UnitCost * use.Amount.Float() * float64(use.Finish-use.Start))
	}
	return cost
}

// neverExtra returns, by resource, a load that is regular in every period.
func (in *Instance) neverExtra() []Amount {
	loads := make([]Amount, len(in.Resources))
	for r, resource := range in.Resources {
		loads[r] = unlimited
		if resource.Extra.Capacity > 0 {
			for _, step := range resource.Regular {
				loads[r] = min(loads[r], step.Amount)
			}
		}
	}
	return loads
}
