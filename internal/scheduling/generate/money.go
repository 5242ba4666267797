package generate

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// The terms of a contract. The rates are shares of what its project's activities cost in a period.
const (
	overheadRate, penaltyRate, bonusRate = 0.1, 0.2, 0.05
	billedShare, retention               = 0.8, 0.05
	billingPeriods                       = 10
)

// periodsOfHireCost is how many periods of an extra unit cost as much as hiring it.
const periodsOfHireCost = 10

// addContracts gives some projects contract terms, and turns most of their payment into revenue that is billed.
func addContracts(random *search.Rand, model *v1alpha1.Scheduling, means estimates, share float64) {
	model.Accrual = v1alpha1.AccrualEven
	for i, mean := range means.projects {
		if !random.Chance(share) {
			continue
		}
		p, spending := &model.Projects[i], mean.cost/mean.finish
		p.Overhead, p.Penalty, p.Bonus = math.Round(overheadRate*spending), math.Round(penaltyRate*spending), math.Round(bonusRate*spending)
		p.Billing = &v1alpha1.Billing{Every: new(int32(billingPeriods)), Delay: billingPeriods, Retention: retention}
		revenue := math.Floor(billedShare * p.Payment / float64(len(p.Activities)))
		for j := range p.Activities {
			p.Activities[j].Revenue = revenue
			p.Payment -= revenue
		}
	}
}

func addExtraCapacity(renewables []v1alpha1.Resource, extra Extra) {
	price := unitCost * extra.Price
	for r := range renewables {
		renewables[r].Extra = &v1alpha1.ExtraCapacity{Capacity: float64(extra.Units), HireCost: periodsOfHireCost * price, UnitCost: price}
	}
}

// makeOptional makes every project optional, under a horizon in which the busiest resource can do a share of
// their least work. Where that would leave some project too little time, it lowers the capacities instead.
func makeOptional(model *v1alpha1.Scheduling, projects []project, means estimates, share float64) {
	renewables := model.Resources[:len(means.held)]
	work, longest := make([]int, len(renewables)), 0.0
	for i, p := range projects {
		model.Projects[i].Optional, longest = true, max(longest, means.projects[i].finish)
		for _, a := range p.activities {
			m := slices.MinFunc(a.modes, func(m, n mode) int { return cmp.Compare(m.duration*sum(m.held), n.duration*sum(n.held)) })
			for r, need := range m.held {
				work[r] += need * m.duration
			}
		}
	}
	var busy float64
	for r, resource := range renewables {
		busy = max(busy, share*float64(work[r])/max(1, resource.Capacity))
	}
	horizon := max(busy, longest)
	model.Horizon = new(int32(math.Round(horizon)))
	for r := range renewables {
		renewables[r].Capacity = renewableDemand(projects, r).capacity(renewables[r].Capacity, nil, busy/horizon)
	}
}
