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
	case scheduling.MeanFlowTime:
		bound = meanFlowTimeBound(in)
	case scheduling.Cost:
		bound = costBound(in)
	case scheduling.Lateness:
		bound = latenessBound(in)
	case scheduling.MeanCompletionTime, scheduling.MeanWeightedTardiness, scheduling.TotalProjectDelay:
		return regularBound(in, objective), true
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

// regularBound bounds an objective that grows with the projects' finishes alone. It scores a
// schedule in which each project has its earliest finish.
func regularBound(in *scheduling.Instance, objective scheduling.Objective) float64 {
	ideal := in.NewSchedule()
	copy(ideal.Start, in.Earliest.Start)
	copy(ideal.Finish, in.Earliest.Finish)
	for p, finish := range earliestProjectFinishes(in) {
		first := in.Projects[p].First
		ideal.Finish[first] = max(ideal.Finish[first], finish)
	}
	point := make(pareto.Point, 1)
	in.NewScorer([]scheduling.Objective{objective}).Score(ideal, point)
	return point[0]
}

func costBound(in *scheduling.Instance) (sum float64) {
	for j := range in.Activities {
		sum += leastCost(in, scheduling.ActivityID(j))
	}
	for _, p := range in.Projects {
		sum += p.Spec.Investment
	}
	return sum
}

// leastCost returns the least that an activity costs. A pause may cost less than nothing.
func leastCost(in *scheduling.Instance, j scheduling.ActivityID) float64 {
	least := math.Inf(1)
	for _, m := range in.Activities[j].Modes {
		mode := &in.Modes[m]
		fewest, most := pauseRange(in, j, mode)
		least = min(least, mode.CostDuring(temporal.Interval{Finish: mode.Duration + fewest}), mode.CostDuring(temporal.Interval{Finish: mode.Duration + most}))
	}
	return least
}

// latenessBound is the lateness at the earliest finishes, and what a resource must add to it: of
// the activities that should finish by some period, one finishes no sooner than their work can be done.
func latenessBound(in *scheduling.Instance) float64 {
	// lateFrom is the period from which a later finish adds to the lateness at the earliest finish.
	lateFrom, weights, sum := make([]scheduling.Period, len(in.Activities)), make([]float64, len(in.Activities)), 0.0
	for j, activity := range in.Activities {
		if deadline := activity.Spec.SoftDeadline; deadline != nil {
			lateFrom[j], weights[j] = max(*deadline, in.Earliest.Finish[j]), ptr.Deref(activity.Spec.Weight, 1)
			sum += float64(weights[j] * float64(lateFrom[j]-*deadline))
		}
	}
	added := 0.0
	for _, load := range slices.Concat(workloads(in)...) {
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
	for j, activity := range in.Activities {
		if baseline := activity.Spec.BaselineStart; baseline != nil {
			sum += int64(max(0, in.Earliest.Start[j]-*baseline, *baseline-in.Latest.Start[j]))
		}
	}
	return float64(sum)
}
