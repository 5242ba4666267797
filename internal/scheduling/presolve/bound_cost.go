package presolve

import (
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func costBound(in *scheduling.Instance) (sum float64) {
	for i, cost := range leastCostsIfChosen(in) {
		sum += leastContribution(in.Projects[i], cost)
	}
	return sum + leastExtraCost(in)
}

// leastCostsIfChosen returns the least that each project costs in a plan that has it, apart from extra capacity.
func leastCostsIfChosen(in *scheduling.Instance) []float64 {
	costs := make([]float64, len(in.Projects))
	for j, activity := range in.Activities {
		costs[activity.Project] += leastCost(in, scheduling.ActivityID(j))
	}
	if slices.ContainsFunc(in.Projects, (*scheduling.Project).HasContractTerms) {
		spans, crashing := projectSpans(in), newCrashing(in)
		for i, p := range in.Projects {
			if p.HasContractTerms() && !p.RuledOut {
				costs[i] = max(costs[i]+spans[i].timeCost(spans[i].leastFlowTime), crashing.bound(spans[i]))
			}
		}
	}
	for i, p := range in.Projects {
		costs[i] += p.Spec.Investment
	}
	return costs
}

// leastCost returns the least that an activity costs.
func leastCost(in *scheduling.Instance, j scheduling.ActivityID) float64 {
	least := math.Inf(1)
	for _, m := range in.Activities[j].Modes {
		least = min(least, leastModeCost(in, j, &in.Modes[m]))
	}
	return least
}

// leastModeCost returns the least that an activity costs in a mode. A pause may cost less than nothing.
func leastModeCost(in *scheduling.Instance, j scheduling.ActivityID, mode *scheduling.Mode) float64 {
	fewest, most := pauseRange(in, j, mode)
	return min(mode.CostDuring(temporal.Interval{Finish: mode.Duration + fewest}), mode.CostDuring(temporal.Interval{Finish: mode.Duration + most}))
}

// timeCost returns the least overhead and penalty of the project if its flow time is some length.
func (s span) timeCost(flowTime scheduling.Period) float64 {
	return float64(s.Spec.Overhead*float64(flowTime)) + s.PenaltyAt(max(s.earliestFinish, s.earliestStart+flowTime))
}

// leastTimeCost returns the least timeCost, less a price for each period of flow time. It is linear
// between the flow times that are tried.
func (s span) leastTimeCost(price float64) float64 {
	least, longest := math.Inf(1), max(s.leastFlowTime, s.latestFinish-s.earliestStart)
	for _, finish := range []scheduling.Period{s.earliestStart, s.earliestFinish, ptr.Deref(s.Spec.Due, 0), s.latestFinish} {
		flowTime := min(max(finish-s.earliestStart, s.leastFlowTime), longest)
		least = min(least, s.timeCost(flowTime)-float64(price*float64(flowTime)))
	}
	return least
}
