package presolve

import (
	"math"
	"slices"
	"sort"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// leastHire is the extra capacity of one resource that every plan uses.
type leastHire struct {
	scheduling.Extra
	// units are hired, and work is done beyond the regular capacity, in unit-periods.
	units, work float64
}

func extraCapacityBound(in *scheduling.Instance) (units float64) {
	for _, hire := range leastHires(in) {
		units += hire.units
	}
	return units
}

func leastExtraCost(in *scheduling.Instance) (cost float64) {
	if !in.HasPricedExtra() {
		return 0
	}
	for _, hire := range leastHires(in) {
		cost += float64(hire.HireCost*hire.units) + float64(hire.UnitCost*hire.work)
	}
	return cost
}

// leastHires returns what the mandatory projects need of each resource that has extra capacity. The
// units are the fewest with which no shortage can be proved.
func leastHires(in *scheduling.Instance) (hires []leastHire) {
	needs, loads := leastNeeds(in), workloads(in, mandatory(in))
	limited := *in
	limited.Resources = slices.Clone(in.Resources)
	for _, r := range in.Hirable {
		resource := &limited.Resources[r]
		units, work := extraOfSingleNeeds(in, r, needs[r])
		suffice := func(more int) bool {
			resource.Capacity = slices.Clone(resource.Regular)
			resource.Capacity.Add(temporal.Interval{Finish: temporal.Never}, resource.Extra.Allowed(units+more))
			return proveShortageOf(&limited, r, needs[r], loads[r]) == nil
		}
		if !suffice(0) {
			units += sort.Search(resource.Extra.Units()-units, suffice)
		}
		work = max(work, workBeyondRegular(in, loads[r][0]))
		hires = append(hires, leastHire{resource.Extra, float64(units), work / temporal.AmountScale})
	}
	return hires
}

// extraOfSingleNeeds returns the extra units and work that activities take of a resource even if
// each has it to itself.
func extraOfSingleNeeds(in *scheduling.Instance, r int, needs []activityNeed) (units int, work float64) {
	regular := in.Resources[r].Regular.Since(in.StatusDate).Peak()
	for _, need := range needs {
		// What is done before the status date is never extra.
		if need.amount <= regular || in.Earliest.Finish[need.activity] <= in.StatusDate {
			continue
		}
		units = max(units, scheduling.WholeUnits(need.amount-regular))
		if in.Earliest.Start[need.activity] < in.StatusDate {
			continue
		}
		least := math.Inf(1)
		for _, m := range in.Activities[need.activity].Modes {
			least = min(least, float64(float64(scheduling.AmountOf(in.Modes[m].Holds, r)-regular)*float64(in.Modes[m].Duration)))
		}
		work += least
	}
	return units, work
}

// workBeyondRegular returns how much of some work the regular capacity cannot do within its time windows.
func workBeyondRegular(in *scheduling.Instance, load workload) float64 {
	during := temporal.Interval{Start: in.Horizon}
	for _, item := range load.items {
		during = temporal.Interval{Start: min(during.Start, in.Earliest.Start[item.activity]), Finish: max(during.Finish, in.Latest.Finish[item.activity])}
	}
	regular := newSupply(in.Resources[load.resource].Regular, load.calendar)
	return load.work() - max(0, regular.workBefore(during.Finish)-regular.workBefore(during.Start))
}
