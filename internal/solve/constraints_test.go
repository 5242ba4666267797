package solve_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const briefly = "solver: {stop: {evaluations: 200}}\n"

func mustSolve(t *testing.T, text string, warmStart ...v1alpha1.Plan) v1alpha1.Result {
	t.Helper()
	result, err := mustCompile(t, text).Solve(t.Context(), solve.LocalOptions{WarmStart: warmStart})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func makespans(result v1alpha1.Result) (values []float64) {
	for _, plan := range result.Front {
		values = append(values, plan.Values["makespan"])
	}
	return values
}

func nearMiss(plan solve.ReportedPlan) solve.ReportedPlan {
	return solve.ReportedPlan{Decisions: plan.Decisions}
}

func TestAFrontKeepsItsConstraintsEvenFromAWarmStart(t *testing.T) {
	both := mustSolve(t, shedByCost+briefly).Front
	for constraints, want := range map[string][]float64{
		"{cost: {max: 50}}":         {3, 5},
		"{cost: {max: 49.9999999}}": {3, 5},
		"{cost: {max: 49.99}}":      {5},
		"{npv: {min: 51}}":          {5},
		"{makespan: {max: 4}}":      {3},
	} {
		for _, warmStart := range [][]v1alpha1.Plan{nil, both} {
			result := mustSolve(t, shedByCost+briefly+"constraints: "+constraints, warmStart...)
			if got := makespans(result); !slices.Equal(got, want) || len(result.Constraints) != 1 {
				t.Errorf("%s from %d plans: got %v under %v, want %v", constraints, len(warmStart), got, result.Constraints, want)
			}
		}
	}
}

func TestConstraintsComeBeforeSoftDeadlines(t *testing.T) {
	late := strings.Replace(shedByCost, "after: [base]", "after: [base]\n          softDeadline: 3", 1)
	result := mustSolve(t, late+briefly+"constraints: {cost: {max: 10}}")
	if len(result.Front) != 1 || result.Front[0].Values["lateness"] != 2 {
		t.Errorf("got %+v", result.Front)
	}
}

func TestAResultWithoutAPlanNamesTheConstraintAndTheBestValue(t *testing.T) {
	for _, c := range []struct {
		constraints string
		reports     []solve.ReportedTask
		outcome     v1alpha1.Outcome
		message     string
	}{
		{
			"{cost: {max: 20}}", nil, v1alpha1.Unknown, "no plan was found that keeps every rule",
		},
		{
			"{makespan: {max: 2}}", nil, v1alpha1.Infeasible,
			"no plan keeps the constraint makespan at most 2 (no plan can beat the bound of 3); ease it",
		},
		{
			"{makespan: {max: 2}}",
			[]solve.ReportedTask{reportOf("de", nearMiss(slow)), reportOf("auto", nearMiss(tardy))},
			v1alpha1.Infeasible,
			"no plan keeps the constraint makespan at most 2 (the best value reached is 4, and no plan can beat the bound of 3); ease it",
		},
		{
			"{npv: {min: 60}}",
			[]solve.ReportedTask{reportOf("auto", nearMiss(quick))},
			v1alpha1.Unknown,
			"no plan was found that keeps the constraint npv at least 60 (the best value reached is 50); search for longer, or ease it",
		},
		{
			"{npv: {min: 60}, makespan: {max: 9}}",
			[]solve.ReportedTask{reportOf("auto", nearMiss(quick))},
			v1alpha1.Unknown,
			"no plan was found that keeps all constraints; search for longer, or ease npv at least 60 (the best value reached is 50)",
		},
		{
			"{cost: {max: 49}, makespan: {max: 3}}",
			[]solve.ReportedTask{reportOf("de", nearMiss(slow)), reportOf("auto", nearMiss(quick))},
			v1alpha1.Unknown,
			"though each was kept by some plan; the nearest plan has 50 for cost at most 49, and 3 for makespan at most 3",
		},
	} {
		result, rejections := mustCompile(t, shedByCost+"constraints: "+c.constraints).Merge(c.reports)
		if result.Outcome != c.outcome || !strings.Contains(result.Message, c.message) || len(result.Front)+len(rejections) > 0 {
			t.Errorf("%s\ngot  %s: %s, and the rejections %v\nwant %s: %s", c.constraints, result.Outcome, result.Message, rejections, c.outcome, c.message)
		}
	}
}

func TestTheMergerTrustsNeitherPlansNorNearMisses(t *testing.T) {
	const constrained = shedByCost + "constraints: {cost: {max: 20}}"
	overlapping := solve.ReportedPlan{Decisions: []float64{0, 0, 1, 0}}
	for _, c := range []struct {
		problem string
		report  solve.ReportedTask
		want    string
	}{
		{constrained, reportOf("auto", slow, quick), "plan 2: it misses the constraint cost at most 20: its value is 50"},
		{constrained, reportOf("auto", overlapping), "near miss 1: "},
		{constrained, reportOf("auto", slow, nearMiss(quick)), "plan 2: it has 0 values"},
		{shedByCost, reportOf("auto", nearMiss(quick)), "plan 1: it has 0 values"},
	} {
		result, rejections := mustCompile(t, c.problem).Merge([]solve.ReportedTask{c.report})
		if len(result.Front) > 0 || len(rejections) != 1 || !strings.Contains(rejections[0].Err.Error(), c.want) {
			t.Errorf("got %d plans and %v, want %s", len(result.Front), rejections, c.want)
		}
	}
}

func TestNearMissesSurviveACheckpointAndASequenceButCountAsNoPlans(t *testing.T) {
	problem := mustCompile(t, shedByCost+"constraints: {makespan: {max: 2}}\nsolver: {stop: {evaluations: 200}, algorithms: [{name: weighted-ga}]}")
	first, err := problem.SearchSequentially(t.Context())
	succeed(t, err)
	packed, err := first.MarshalBinary()
	succeed(t, err)
	var checkpoint solve.TaskReport
	succeed(t, checkpoint.UnmarshalBinary(packed))

	task := problem.Tasks(1)[0]
	resumed, err := problem.Search(t.Context(), task, solve.SearchOptions{From: checkpoint}) // Its budget is spent.
	succeed(t, err)

	result, rejections := problem.Merge([]solve.ReportedTask{{Task: task, Report: resumed}})
	if resumed.FrontSize()+len(rejections) > 0 || !strings.Contains(result.Message, "the best value reached is 3") {
		t.Errorf("got %d plans, the rejections %v and the message %q", resumed.FrontSize(), rejections, result.Message)
	}
}

func TestCheckingAResultHoldsItToItsConstraints(t *testing.T) {
	result := mustSolve(t, shedByCost+briefly)
	result.Constraints = v1alpha1.Constraints{"npv": {Min: new(60.0)}}
	broken, err := solve.CheckResult(&result)
	if err != nil || len(broken) != 1 || !strings.Contains(broken[0].Error(), "misses the constraint npv at least 60: its value is 50") {
		t.Errorf("got %v and %v", broken, err)
	}
}

func TestALimitMustBeFinite(t *testing.T) {
	for _, limit := range []float64{math.NaN(), math.Inf(1)} {
		var invalid fault.Invalid
		solve.ValidateLimits(v1alpha1.Constraints{"cost": {Max: &limit}}, &invalid)
		if err := invalid.Err(); !strings.Contains(fmt.Sprint(err), "use a finite number") {
			t.Errorf("%v: got %v", limit, err)
		}
	}
}

func TestPricesPickThePlanWithTheLeastUnscaledSum(t *testing.T) {
	for settings, want := range map[string]float64{
		"objectives: [makespan, cost]\nsolver: {prices: {makespan: 21, cost: 1}":       3,
		"objectives: [makespan, cost]\nsolver: {prices: {makespan: 20, cost: 1}":       3,
		"objectives: [makespan, cost]\nsolver: {prices: {makespan: 19, cost: 1}":       5,
		"objectives: [makespan, cost]\nsolver: {prices: {makespan: 19e-9, cost: 1e-9}": 5,
		"objectives: [makespan, npv]\nsolver: {prices: {makespan: 19, npv: 1}":         5,
		"objectives: [makespan, npv]\nsolver: {prices: {makespan: 21, npv: 1}":         3,
	} {
		result := mustSolve(t, shed+settings+", stop: {evaluations: 200}}")
		i := slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })
		if got := result.Front[i].Values["makespan"]; got != want || len(result.Front) != 2 {
			t.Errorf("%s: got the makespan %v of %v, want %v", settings, got, makespans(result), want)
		}
	}
}

func TestAnEmptyPlanCanBeCheckedAndStartedFrom(t *testing.T) {
	optional := strings.Replace(shed, "payment: 100", "payment: 100\n      optional: true", 1) + "objectives: [makespan, npv]\n"
	result := mustSolve(t, optional+briefly)
	if broken, err := solve.CheckResult(&result); err != nil || len(broken) > 0 || !slices.Equal(makespans(result), []float64{0, 3, 5}) {
		t.Fatalf("got the makespans %v, with %v and %v", makespans(result), broken, err)
	}
	again := mustSolve(t, optional+"solver: {stop: {evaluations: 1}}", result.Front...)
	if !slices.Equal(makespans(again), makespans(result)) {
		t.Errorf("the warm start gave the makespans %v", makespans(again))
	}
}
