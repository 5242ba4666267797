package exact_test

import (
	"math"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// tinyShapes use every field of the model between them.
var tinyShapes = []schedulingtest.Shape{
	schedulingtest.Tiny,
	schedulingtest.TinyOnCalendars,
	schedulingtest.TinyWithMoney,
	schedulingtest.TinyWithEverything,
	// In these, several activities compete for a resource at once.
	{Projects: 1, Activities: 5, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 6},
	{Projects: 3, Activities: 2, Modes: 1, Resources: 1, Duration: 2, Capacity: 8, Horizon: 5, WorkingTime: true, Money: true},
	// In these, sets of modes have literals of their own.
	{Projects: 1, Activities: 3, Modes: 5, Resources: 3, Duration: 4, Capacity: 12, Horizon: 6, WorkingTime: true, Money: true},
}

// maxCandidates limits the ways to give each activity a mode and a start, and so the time that enumeration takes.
const maxCandidates = 1500

// tinyProblem returns a problem that is quick to enumerate, and that presolving does not prove infeasible.
func tinyProblem(t *testing.T, rand *search.Rand) (*v1alpha1.Scheduling, *scheduling.Instance) {
	for shape := search.Pick(rand, tinyShapes); ; {
		spec := schedulingtest.Random(int64(rand.IntN(math.MaxInt32)), shape)
		rescale(spec, rand)
		for ; *spec.Horizon > 0; *spec.Horizon-- {
			in, err := scheduling.Compile(spec)
			if err != nil {
				t.Fatal(err)
			}
			if presolve.Apply(in) != nil {
				break
			}
			if candidates(in) <= maxCandidates {
				return spec, in
			}
		}
	}
}

func candidates(in *scheduling.Instance) int {
	count := 1
	for j, activity := range in.Activities {
		if !in.Projects[activity.Project].RuledOut {
			count *= len(activity.Modes) * int(in.Latest.Start[j]-in.Earliest.Start[j]+1)
		}
	}
	return count
}

// rescale may make a problem's numbers whole, which the search measures in another way, or as large as is valid.
func rescale(spec *v1alpha1.Scheduling, rand *search.Rand) {
	same := func(x float64) float64 { return x }
	times := func(factor float64) func(float64) float64 { return func(x float64) float64 { return x * factor } }
	scales := []struct{ money, amount func(float64) float64 }{
		{same, same},
		{same, same},
		{math.Trunc, times(4)},
		{times(1e-7), same},
		{times(1e9 + 0.3), same},
		{times(1e12), times(1e10)},
		{same, func(x float64) float64 { return temporal.ToAmount(x * (1e6 + 0.0004)).Float() }},
	}
	scale := search.Pick(rand, scales)
	apply := func(change func(float64) float64, numbers ...*float64) {
		for _, number := range numbers {
			*number = change(*number)
		}
	}
	scaleNeeds := func(needs map[string]float64) {
		for name, need := range needs {
			needs[name] = scale.amount(need)
		}
	}
	for r := range spec.Resources {
		resource := &spec.Resources[r]
		apply(scale.amount, &resource.Capacity)
		apply(scale.money, &resource.UnitCost)
		for i := range resource.Changes {
			apply(scale.amount, &resource.Changes[i].Capacity)
		}
		if extra := resource.Extra; extra != nil {
			apply(scale.amount, &extra.Capacity)
			apply(scale.money, &extra.HireCost, &extra.UnitCost)
		}
	}
	for p := range spec.Projects {
		project := &spec.Projects[p]
		apply(scale.money, &project.Investment, &project.Payment, &project.Overhead, &project.Penalty, &project.Bonus)
		for j := range project.Activities {
			a := &project.Activities[j]
			apply(scale.money, &a.Cost, &a.Revenue)
			scaleNeeds(a.Needs)
			for i := range a.Modes {
				apply(scale.money, &a.Modes[i].Cost)
				scaleNeeds(a.Modes[i].Needs)
			}
		}
	}
}
