package solve_test

import (
	"cmp"
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

var enumerated = flag.Int64("enumerated", 110, "how many tiny problems to compare with enumeration")

// exactFront returns the points that no plan beats. Unless lateness is an objective, only the least late plans count.
func exactFront(plans []v1alpha1.Values, objectives model.ObjectiveSpace) []v1alpha1.Values {
	if len(plans) > 0 && !slices.Contains(objectives.Names(), scheduling.Lateness) {
		least := slices.MinFunc(plans, func(a, b v1alpha1.Values) int { return cmp.Compare(a[scheduling.Lateness], b[scheduling.Lateness]) })
		plans = slices.DeleteFunc(slices.Clone(plans), func(v v1alpha1.Values) bool { return v[scheduling.Lateness] > least[scheduling.Lateness] })
	}
	covers := func(a, b v1alpha1.Values) bool {
		return !slices.ContainsFunc(objectives, func(o v1alpha1.Objective) bool {
			worse := pareto.Round(a[o.Name]) - pareto.Round(b[o.Name])
			return o.Sense == v1alpha1.Minimize && worse > 0 || o.Sense == v1alpha1.Maximize && worse < 0
		})
	}
	var front []v1alpha1.Values
	for _, plan := range plans {
		if !slices.ContainsFunc(front, func(other v1alpha1.Values) bool { return covers(other, plan) }) {
			front = append(slices.DeleteFunc(front, func(other v1alpha1.Values) bool { return covers(plan, other) }), plan)
		}
	}
	return front
}

// isFront reports whether a result's plans have exactly the values of a front.
func isFront(result *v1alpha1.Result, front []v1alpha1.Values) bool {
	return len(result.Front) == len(front) && !slices.ContainsFunc(front, func(want v1alpha1.Values) bool {
		return !slices.ContainsFunc(result.Front, func(plan v1alpha1.Plan) bool {
			for name, value := range plan.Values {
				if math.Abs(value-want[name]) > 2e-6 {
					return false
				}
			}
			return true
		})
	})
}

func TestAutoGivesTheEnumeratedFrontInWorkingTime(t *testing.T) {
	for seed := range *enumerated {
		spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: schedulingtest.Random(seed, schedulingtest.TinyOnCalendars)}}
		plans, rand := schedulingtest.Enumerate(spec.Scheduling), search.NewRand(seed, 1)
		for len(spec.Objectives) < 3 {
			name := search.Pick(rand, scheduling.Objectives()).Name
			if slices.Contains(spec.Objectives, name) {
				continue
			}
			spec.Objectives = append(spec.Objectives, name)
			// Most fronts need little search, so the full budget is only for those that do.
			for _, budget := range []int64{1_000, 50_000} {
				spec.Solver.Stop.Evaluations = &budget
				result := solveOnOneThread(t, spec)
				exact := exactFront(plans, result.Objectives)
				if isFront(&result, exact) {
					break
				}
				if proved := result.Outcome == v1alpha1.Optimal || result.Outcome == v1alpha1.Infeasible; proved || budget == 50_000 {
					var found []v1alpha1.Values
					for _, plan := range result.Front {
						found = append(found, plan.Values)
					}
					t.Errorf("seed %d with %v: the outcome is %s with %v, want %v", seed, spec.Objectives, result.Outcome, found, exact)
					break
				}
			}
		}
	}
}

func solveOnOneThread(t *testing.T, spec v1alpha1.SchedulingProblemSpec) v1alpha1.Result {
	t.Helper()
	problem, err := solve.Compile("tiny", spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
	if err != nil {
		t.Fatal(err)
	}
	return result
}
