package solve_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const shedByCost = shed + "objectives: [makespan, cost]\n"

// These are plans of the shed: the values, and then each activity's mode and start.
var (
	quick = solve.ReportedPlan{Values: []float64{3, 50}, Decisions: []float64{0, 0, 1, 1}}
	slow  = solve.ReportedPlan{Values: []float64{5, 10}, Decisions: []float64{0, 0, 0, 1}}
	tardy = solve.ReportedPlan{Values: []float64{4, 50}, Decisions: []float64{0, 0, 1, 2}}
)

func reportOf(algorithm v1alpha1.AlgorithmName, plans ...solve.ReportedPlan) solve.ReportedTask {
	return solve.ReportedTask{Task: v1alpha1.Task{Algorithm: algorithm}, Report: solve.TaskReport{Evaluations: 10, Plans: plans}}
}

func proved(r solve.ReportedTask) solve.ReportedTask {
	r.Report.Proved, r.Report.Done = true, true
	return r
}

func TestMergingKeepsTheBestAndCountsEachAlgorithmsContribution(t *testing.T) {
	result, rejections := mustCompile(t, shedByCost).Merge([]solve.ReportedTask{
		reportOf("nsga2", slow, tardy), reportOf("auto", quick), reportOf("auto", slow), reportOf("de", tardy),
	})
	var front []string
	for _, plan := range result.Front {
		front = append(front, fmt.Sprint(plan.Values, plan.FoundBy))
	}
	if want := []string{"map[cost:50 makespan:3] [auto]", "map[cost:10 makespan:5] [nsga2 auto]"}; !slices.Equal(front, want) || len(rejections) > 0 {
		t.Errorf("got %q and %v, want %q", front, rejections, want)
	}
	want := []v1alpha1.Contribution{
		{Name: "nsga2", Tasks: 1, Evaluations: 10, Plans: 1},
		{Name: "auto", Tasks: 2, Evaluations: 20, Plans: 2},
		{Name: "de", Tasks: 1, Evaluations: 10},
	}
	if diff := cmp.Diff(want, result.Algorithms); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestSettingsThinTheFrontAndPickFromIt(t *testing.T) {
	for _, c := range []struct {
		solver   string
		plans    int
		makespan float64
	}{
		{"{preference: {cost: 1}}", 2, 5},
		{"{preference: {cost: 1, makespan: 2}}", 2, 3},
		{"{maxPlans: 1}", 1, 3},
	} {
		result, _ := mustCompile(t, shedByCost+"solver: "+c.solver).Merge([]solve.ReportedTask{reportOf("auto", slow, quick)})
		i := slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })
		if len(result.Front) != c.plans || result.Thinned != (c.plans < 2) || result.Front[i].Values["makespan"] != c.makespan {
			t.Errorf("%s: thinned is %v, and plan %d is recommended of %v", c.solver, result.Thinned, i, result.Front)
		}
	}
}

func TestAFalsePlanNeverReachesTheFront(t *testing.T) {
	for want, plan := range map[string]solve.ReportedPlan{
		"its cost is 50, not 1":        {Values: []float64{3, 1}, Decisions: quick.Decisions},
		"1 values for 2 objectives":    {Values: []float64{3}, Decisions: quick.Decisions},
		"3 decisions for 2 activities": {Values: quick.Values, Decisions: []float64{0, 0, 1}},
		"in mode number 3":             {Values: quick.Values, Decisions: []float64{0, 0, 2, 1}},
		"cannot start in period 1.5":   {Values: quick.Values, Decisions: []float64{0, 0, 1, 1.5}},
		"cannot start in period 1e+30": {Values: quick.Values, Decisions: []float64{0, 0, 1, 1e30}},
		`"shed/walls" is too early`:    {Values: []float64{2, 50}, Decisions: []float64{0, 0, 1, 0}},
	} {
		result, rejections := mustCompile(t, shedByCost).Merge([]solve.ReportedTask{reportOf("auto", slow), reportOf("nsga2", plan)})
		if len(result.Front) != 1 || len(rejections) != 1 || rejections[0].Task != 1 || !strings.Contains(rejections[0].Err.Error(), want) {
			t.Errorf("got %d plans and %v, want one plan and %s", len(result.Front), rejections, want)
		}
	}
}

func TestOptimalAndInfeasibleNeedAProof(t *testing.T) {
	const byMakespan = shed + "objectives: [makespan]"
	const choice = `{objectives: [visitors, cost], selection: {budgets: [9], criteria: [{name: visitors}], projects: [{name: park, costs: [4], benefits: {visitors: [7]}}]}}`
	nothing, park := solve.ReportedPlan{Values: []float64{0, 0}, Decisions: []float64{0}}, solve.ReportedPlan{Values: []float64{7, 4}, Decisions: []float64{1}}
	unfinished := proved(reportOf("auto"))
	unfinished.Report.Done = false
	alone := func(plan solve.ReportedPlan) solve.ReportedPlan {
		return solve.ReportedPlan{Values: plan.Values[:1], Decisions: plan.Decisions}
	}
	for _, c := range []struct {
		name, text string
		reports    []solve.ReportedTask
		want       v1alpha1.Outcome
	}{
		{"no plan", shedByCost, []solve.ReportedTask{reportOf("auto")}, v1alpha1.Unknown},
		{"some plans", shedByCost, []solve.ReportedTask{reportOf("auto", quick, slow)}, v1alpha1.Feasible},
		{"above the bound", byMakespan, []solve.ReportedTask{reportOf("auto", alone(tardy))}, v1alpha1.Feasible},
		{"at the bound", byMakespan, []solve.ReportedTask{reportOf("auto", alone(quick))}, v1alpha1.Optimal},
		{"a proved front", choice, []solve.ReportedTask{reportOf("nsga2", park), proved(reportOf("auto", nothing, park))}, v1alpha1.Optimal},
		{"a proof that a plan refutes", choice, []solve.ReportedTask{reportOf("nsga2", park), proved(reportOf("auto", nothing))}, v1alpha1.Feasible},
		{"a proof of no plan", choice, []solve.ReportedTask{proved(reportOf("auto"))}, v1alpha1.Infeasible},
		{"a proof with a false plan", choice, []solve.ReportedTask{proved(reportOf("auto", alone(park)))}, v1alpha1.Unknown},
		{"a proof from a task that is not done", choice, []solve.ReportedTask{unfinished}, v1alpha1.Unknown},
		{"a proof from a method that has none", choice, []solve.ReportedTask{proved(reportOf("nsga2"))}, v1alpha1.Unknown},
		{"a proved front of schedules", shedByCost, []solve.ReportedTask{proved(reportOf("auto", quick, slow))}, v1alpha1.Optimal},
		{"a proof before any search", shed + "  horizon: 2", nil, v1alpha1.Infeasible},
	} {
		result, rejections := mustCompile(t, c.text).Merge(c.reports)
		if result.Outcome != c.want || (result.Message != "") != (len(result.Front) == 0 || len(rejections) > 0) {
			t.Errorf("%s: got %s with %q, want %s", c.name, result.Outcome, result.Message, c.want)
		}
	}
}

func TestTheNumberOfThreadsDoesNotChangeTheResult(t *testing.T) {
	problem := mustCompile(t, shed+"solver: {stop: {evaluations: 300}, algorithms: [{name: auto, replicas: 2}, {name: nsga2}, {name: weighted-ga}]}")
	var results [2]v1alpha1.Result
	for i, threads := range []int{1, 5} {
		var err error
		results[i], err = problem.Solve(t.Context(), solve.LocalOptions{Threads: threads})
		if err != nil || len(results[i].Front) != 2 {
			t.Fatalf("got %v and %v", results[i].Front, err)
		}
	}
	if diff := cmp.Diff(results[0], results[1], cmpopts.IgnoreFields(v1alpha1.Result{}, "Seconds")); diff != "" {
		t.Errorf("(-one +five)\n%s", diff)
	}
}

func TestAProofEndsTheOtherTasksOnlyUnderATime(t *testing.T) {
	for stop, want := range map[string]int{"{time: 1h}": 1, "{evaluations: 100}": 3} {
		problem := mustCompile(t, shed+"objectives: [makespan]\nsolver: {stop: "+stop+", algorithms: [{name: auto, replicas: 3}]}")
		result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
		// The second task is already waiting for its turn when the first ends.
		if tasks := int(result.Algorithms[0].Tasks); err != nil || result.Outcome != v1alpha1.Optimal || tasks < want || tasks > want+1 {
			t.Errorf("%s: got %s from %d tasks, and %v", stop, result.Outcome, tasks, err)
		}
	}
}

func TestCheckRefusesFalseClaimsAboutAFront(t *testing.T) {
	problem := mustCompile(t, shedByCost)
	worse, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", tardy)})
	for want, edit := range map[string]func(*v1alpha1.Result){
		`front[2] ("` + string(worse.Recommended) + `"): front[0] is at least as good`: func(r *v1alpha1.Result) { r.Front = append(r.Front, worse.Front[0]) },
		"front[1] is at least as good":                func(r *v1alpha1.Result) { r.Front = append(r.Front, r.Front[1]) },
		"the sense of cost is Minimize, not Maximize": func(r *v1alpha1.Result) { r.Objectives[1].Sense = v1alpha1.Maximize },
		"a plan beats the bound of 4":                 func(r *v1alpha1.Result) { r.Objectives[0].Bound = new(4.0) },
		"front[0] has the same id":                    func(r *v1alpha1.Result) { r.Front[0].ID, r.Front[1].ID = r.Recommended, r.Recommended },
		"it is Infeasible, but the front has a plan":  func(r *v1alpha1.Result) { r.Outcome = v1alpha1.Infeasible },
		`no plan has the id "nope"`:                   func(r *v1alpha1.Result) { r.Recommended = "nope" },
	} {
		result, _ := problem.Merge([]solve.ReportedTask{reportOf("auto", quick, slow)})
		edit(&result)
		if broken, err := solve.CheckResult(&result); err != nil || len(broken) != 1 || !strings.Contains(broken[0].Error(), want) {
			t.Errorf("got %v and %v, want %s", broken, err, want)
		}
	}
}

func TestGapIsTakenFromTheBestPlanAsAShareOfTheLarger(t *testing.T) {
	for _, c := range []struct {
		name   string
		bound  *float64
		values []float64
		want   *float64
	}{
		{"below the values", new(20.0), []float64{30, 25}, new(20.0)},
		{"above the values", new(200.0), []float64{100, 150}, new(25.0)},
		{"across zero", new(50.0), []float64{-100}, new(150.0)},
		{"met at zero", new(0.0), []float64{0}, new(0.0)},
		{"no bound", nil, []float64{1}, nil},
		{"no plan", new(1.0), nil, nil},
	} {
		front := make([]v1alpha1.Plan, len(c.values))
		for i, value := range c.values {
			front[i].Values = v1alpha1.Values{"npv": value}
		}
		if diff := cmp.Diff(c.want, solve.Gap(v1alpha1.Objective{Name: "npv", Bound: c.bound}, front)); diff != "" {
			t.Errorf("%s (-want +got)\n%s", c.name, diff)
		}
	}
}

func TestResultHasTheGapBesideItsBound(t *testing.T) {
	result, _ := mustCompile(t, shedByCost).Merge([]solve.ReportedTask{reportOf("auto", slow)})
	want := v1alpha1.Objective{Name: "makespan", Sense: v1alpha1.Minimize, Bound: new(3.0), Gap: new(40.0)}
	if diff := cmp.Diff(want, result.Objectives[0]); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
