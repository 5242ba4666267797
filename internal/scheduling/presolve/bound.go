package presolve

import (
	"cmp"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Bound returns a rounded value of an objective that no plan beats, if it knows one.
func Bound(in *scheduling.Instance, objective scheduling.Objective) (bound float64, known bool) {
	switch objective.Name {
	case scheduling.Makespan:
		bound = float64(in.MakespanBound())
	case scheduling.NPV:
		bound = netPresentValueBound(in)
	case scheduling.Cost:
		bound = costBound(in)
	case scheduling.Lateness:
		bound = latenessBound(in)
	case scheduling.MeanFlowTime:
		bound = meanBound(criticalPathSpans(in), func(s span) float64 { return float64(s.leastFlowTime) })
	case scheduling.MeanCompletionTime:
		bound = meanBound(projectSpans(in), func(s span) float64 { return float64(s.earliestFinish) })
	case scheduling.MeanWeightedTardiness:
		bound = meanBound(projectSpans(in), span.leastWeightedTardiness)
	case scheduling.TotalProjectDelay:
		bound = totalProjectDelayBound(in)
	case scheduling.ExtraCapacity:
		bound = extraCapacityBound(in)
	case scheduling.StartDeviation:
		bound = startDeviationBound(in)
	case scheduling.PeakCashNeed:
		bound = 0 // It is never negative, and a plan may well bring it to 0.
	default:
		return 0, false
	}
	return pareto.Round(bound), true
}

// Ideal is Bound as a Scorer would give it: negated where more is better.
func Ideal(in *scheduling.Instance, objective scheduling.Objective) (ideal float64, known bool) {
	bound, known := Bound(in, objective)
	if objective.Maximize {
		return -bound, known
	}
	return bound, known
}

// leastContribution returns the least that a project adds to a sum, given the least that it adds if it is in the plan.
func leastContribution(p *scheduling.Project, least float64) float64 {
	switch {
	case p.RuledOut:
		return 0
	case p.Optional:
		return min(0, least)
	}
	return least
}

// latenessBound is the lateness at the earliest finishes, and what a resource must add to it: of
// the activities that should finish by some period, one finishes no sooner than their work can be done.
func latenessBound(in *scheduling.Instance) float64 {
	// lateFrom is the period from which a later finish adds to the lateness at the earliest finish.
	lateFrom, weights, sum := make([]scheduling.Period, len(in.Activities)), make([]float64, len(in.Activities)), 0.0
	for j, activity := range mandatory(in) {
		if deadline := activity.Spec.SoftDeadline; deadline != nil {
			lateFrom[j], weights[j] = max(*deadline, in.Earliest.Finish[j]), ptr.Deref(activity.Spec.Weight, 1)
			sum += float64(weights[j] * float64(lateFrom[j]-*deadline))
		}
	}
	added := 0.0
	for _, load := range slices.Concat(workloads(in, mandatory(in))...) {
		items := slices.DeleteFunc(load.items, func(item activityWork) bool { return weights[item.activity] == 0 })
		slices.SortStableFunc(items, func(a, b activityWork) int { return cmp.Compare(lateFrom[a.activity], lateFrom[b.activity]) })
		supply := load.supplyAtPeak(in)
		work, head, weight := 0.0, temporal.Never, math.Inf(1)
		for _, item := range items {
			work, head, weight = work+item.work, min(head, in.Earliest.Start[item.activity]), min(weight, weights[item.activity])
			added = max(added, float64(weight*float64(supply.timeFor(work, head)-lateFrom[item.activity])))
		}
	}
	return sum + added
}

// startDeviationBound adds up how far each baseline start lies outside its time window.
func startDeviationBound(in *scheduling.Instance) float64 {
	var sum int64
	for j, activity := range mandatory(in) {
		if baseline := activity.Spec.BaselineStart; baseline != nil {
			sum += int64(max(0, in.Earliest.Start[j]-*baseline, *baseline-in.Latest.Start[j]))
		}
	}
	return float64(sum)
}
