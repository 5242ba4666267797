package presolve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// The bounds in this file give each project all resources to itself, and its tails follow
// only its own links.

// earliestProjectFinishes returns when the resources can have done each project's own work.
func earliestProjectFinishes(in *scheduling.Instance) []scheduling.Period {
	finishes, tails := make([]scheduling.Period, len(in.Projects)), tailsIn(in, in.ProjectNetworks())
	for _, load := range slices.Concat(workloads(in)...) {
		// The items are in the activities' order, so those of a project are together.
		for items := load.items; len(items) > 0; {
			project, own := in.Activities[items[0].activity].Project, 1
			for own < len(items) && items[own].activity < in.Projects[project].End {
				own++
			}
			finishes[project] = max(finishes[project], headAndTailBound(in, workload{load.resource, load.calendar, items[:own]}, tails))
			items = items[own:]
		}
	}
	return finishes
}

// leastFlowTime is the longest chain of a project that begins with an activity that takes time.
func leastFlowTime(in *scheduling.Instance, p *scheduling.Project, tails []scheduling.Period) (flowTime scheduling.Period) {
	for j := p.First; j < p.End; j++ {
		if shortest, _ := in.DurationRange(in.Activities[j].Modes); shortest > 0 {
			flowTime = max(flowTime, shortest+tails[j])
		}
	}
	return flowTime
}

func meanFlowTimeBound(in *scheduling.Instance) float64 {
	tails, sum := tailsIn(in, in.ProjectNetworks()), 0.0
	for _, p := range in.Projects {
		sum += float64(leastFlowTime(in, p, tails))
	}
	return sum / float64(len(in.Projects))
}

// netPresentValueBound takes the least costs, and moves each cash flow to the best period
// that its project's finish leaves it. The sum is convex in the discount at that finish, so
// the earliest finish or the latest is best.
func netPresentValueBound(in *scheduling.Instance) float64 {
	tails, discount := tailsIn(in, in.ProjectNetworks()), in.NewDiscountTable()
	bestValue := func(amount float64, from, to scheduling.Period) float64 {
		return max(discount.PresentValue(amount, from), discount.PresentValue(amount, max(from, to)))
	}
	bound := 0.0
	for _, p := range in.Projects {
		best := math.Inf(-1)
		start := slices.Min(in.Earliest.Start[p.First:p.End])
		for _, times := range []temporal.Times{in.Earliest, in.Latest} {
			finish := slices.Max(times.Finish[p.First:p.End])
			sum := discount.PresentValue(p.Spec.Payment, finish) + bestValue(-p.Spec.Investment, start, finish-leastFlowTime(in, p, tails))
			for j := p.First; j < p.End; j++ {
				sum += bestValue(in.Activities[j].Spec.Revenue-leastCost(in, j), in.Earliest.Finish[j], finish-tails[j])
			}
			best = max(best, sum)
		}
		bound += best
	}
	return bound
}
