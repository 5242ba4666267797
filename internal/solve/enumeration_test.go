package solve_test

import (
	"cmp"
	"flag"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingmodel"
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

// tinyProblem returns a random problem and the values of all its plans. With money, it may have a constraint.
func tinyProblem(seed int64, shape schedulingtest.Shape) (v1alpha1.SchedulingProblemSpec, []v1alpha1.Values) {
	spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: schedulingtest.Random(seed, shape)}}
	plans, rand := schedulingtest.Enumerate(spec.Scheduling), search.NewRand(seed, 2)
	if !shape.Money || len(plans) == 0 || rand.Chance(0.6) {
		return spec, plans
	}
	objective := search.Pick(rand, scheduling.Objectives())
	limit, sign := search.Pick(rand, plans)[objective.Name], 1.0
	spec.Constraints = v1alpha1.Constraints{objective.Name: {Max: &limit}}
	if objective.Maximize {
		spec.Constraints[objective.Name], sign = v1alpha1.Constraint{Min: &limit}, -1
	}
	return spec, slices.DeleteFunc(plans, func(values v1alpha1.Values) bool { return sign*(values[objective.Name]-limit) > 1e-6 })
}

func TestAutoGivesTheEnumeratedFront(t *testing.T) {
	for name, shape := range map[string]schedulingtest.Shape{
		"on calendars": schedulingtest.TinyOnCalendars, "with money": schedulingtest.TinyWithMoney, "with everything": schedulingtest.TinyWithEverything,
	} {
		t.Run(name, func(t *testing.T) { compareAutoWithEnumeration(t, shape) })
	}
}

func compareAutoWithEnumeration(t *testing.T, shape schedulingtest.Shape) {
	for seed := range *enumerated {
		spec, plans := tinyProblem(seed, shape)
		rand := search.NewRand(seed, 1)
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
					t.Errorf("seed %d with %v and limits on %v: the outcome is %s with %v, want %v",
						seed, spec.Objectives, slices.Collect(maps.Keys(spec.Constraints)), result.Outcome, found, exact)
					break
				}
			}
		}
	}
}

func TestAWarmStartKeepsAnEnumeratedPlanWithMoneyAndChoices(t *testing.T) {
	for seed := range *enumerated {
		spec := v1alpha1.SchedulingProblemSpec{
			Model:      v1alpha1.Model{Scheduling: schedulingtest.Random(seed, schedulingtest.TinyWithEverything)},
			Objectives: []v1alpha1.ObjectiveName{scheduling.NPV, scheduling.ExtraCapacity, scheduling.Lateness},
			Solver:     v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(1))}},
		}
		var plans []v1alpha1.Plan
		schedulingtest.VisitPlans(spec.Scheduling, func(rows []v1alpha1.PlannedActivity, values v1alpha1.Values) {
			plan := v1alpha1.Plan{Activities: rows}
			plan.Values = values
			plans = append(plans, plan)
		})
		if len(plans) == 0 {
			continue
		}
		old := search.Pick(search.NewRand(seed, 1), plans)
		result := solveOnOneThread(t, spec, old)
		var found []v1alpha1.Values
		for _, plan := range result.Front {
			found = append(found, plan.Values)
		}
		if !isFront(&result, exactFront(append(found, old.Values), result.Objectives)) {
			t.Errorf("seed %d: the front %v falls below its warm start %v", seed, found, old)
		}
	}
}

// The published methods place each activity as early as they can, so they may miss a best plan.
func TestEveryAlgorithmFindsFeasiblePlansWithMoneyAndChoices(t *testing.T) {
	feasible, solved := 0, map[v1alpha1.AlgorithmName]int{}
	for seed := range *enumerated {
		spec, plans := tinyProblem(seed, schedulingtest.TinyWithEverything)
		spec.Objectives = []v1alpha1.ObjectiveName{search.Pick(search.NewRand(seed, 1), scheduling.Objectives()).Name}
		spec.Solver.Stop.Evaluations = new(int64(500))
		feasible += min(1, len(plans))
		for _, algorithm := range schedulingmodel.Model.Algorithms {
			spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: algorithm.Name}}
			result := solveOnOneThread(t, spec)
			solved[algorithm.Name] += len(result.Front)
			proved := result.Outcome == v1alpha1.Optimal || result.Outcome == v1alpha1.Infeasible
			isFound := func(values v1alpha1.Values) bool { return isFront(&result, []v1alpha1.Values{values}) }
			if proved && !isFront(&result, exactFront(plans, result.Objectives)) || len(result.Front) > 0 && !slices.ContainsFunc(plans, isFound) {
				t.Errorf("seed %d with %v, %s: the outcome is %s with %v", seed, spec.Objectives, algorithm.Name, result.Outcome, result.Front)
			}
		}
	}
	for name, count := range solved {
		if count < feasible*9/10 {
			t.Errorf("%s solved %d of %d problems", name, count, feasible)
		}
	}
}

func solveOnOneThread(t *testing.T, spec v1alpha1.SchedulingProblemSpec, warmStart ...v1alpha1.Plan) v1alpha1.Result {
	t.Helper()
	problem, err := solve.Compile("tiny", spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1, WarmStart: warmStart})
	if err != nil {
		t.Fatal(err)
	}
	return result
}
