package solve_test

import (
	"fmt"
	"strings"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// shed has two plans on its front: a makespan of 3 at a cost of 50, and one of 5 at 10.
const shed = `
scheduling:
  resources: [{name: crew, capacity: 1}]
  projects:
    - name: shed
      payment: 100
      activities:
        - {name: base, duration: 1, needs: {crew: 1}}
        - name: walls
          after: [base]
          modes: [{name: slow, duration: 4, cost: 10}, {name: quick, duration: 2, cost: 50}]
`

func compile(t *testing.T, text string) (*solve.Problem, error) {
	t.Helper()
	var spec v1alpha1.SchedulingProblemSpec
	if err := yaml.UnmarshalStrict([]byte(text), &spec); err != nil {
		t.Fatal(err)
	}
	return solve.Compile("shed", spec)
}

func mustCompile(t *testing.T, text string) *solve.Problem {
	t.Helper()
	problem, err := compile(t, text)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestSettingsBecomeTasks(t *testing.T) {
	for solver, want := range map[string]string{
		"{}":                                  "auto/0 auto/1 auto/2",
		"{stop: {evaluations: 10}}":           "auto/0",
		"{stop: {evaluations: 10, time: 1m}}": "auto/0 auto/1 auto/2",
		"{algorithms: [{name: auto, replicas: 2}, {name: nsga2}, {name: auto}]}":                              "auto/0 auto/1 nsga2/0 auto/2",
		"{algorithms: [{name: weighted-ga}]}":                                                                 "1:0 0.75:0.25 0.5:0.5 0.25:0.75 0:1",
		"{algorithms: [{name: weighted-ga, weightSets: {values: [{npv: 3, makespan: 1}]}}]}":                  "1:3",
		"{algorithms: [{name: weighted-ga, weightSets: {step: 0.01, ranges: {npv: {min: 0.28, max: 0.3}}}}]}": "0.72:0.28 0.71:0.29 0.7:0.3",
	} {
		var got []string
		for _, task := range mustCompile(t, shed+"solver: "+solver).Tasks(3) {
			if task.Weights == nil {
				got = append(got, fmt.Sprint(task.Algorithm, "/", task.Replica))
			} else {
				got = append(got, fmt.Sprint(task.Weights["makespan"], ":", task.Weights["npv"]))
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s\ngot  %s\nwant %s", solver, got, want)
		}
	}
}

func TestATaskRunsForTenSecondsWithSeedOneByDefault(t *testing.T) {
	if task := mustCompile(t, shed).Tasks(1)[0]; task.Seed != 1 || task.Stop.Time.Seconds() != 10 || task.Stop.Evaluations != nil {
		t.Errorf("got %+v", task)
	}
}

func TestBadSettingsAreToldTheFieldAndTheFix(t *testing.T) {
	const weighted = shed + "solver:\n  algorithms:\n  - name: weighted-ga\n    weightSets: "
	for _, c := range []struct{ text, want string }{
		{"objectives: [npv]", "spec: holds no problem"},
		{shed + "objectives: [makspan]", `spec.objectives[0]: unknown objective "makspan"; did you mean "makespan"?`},
		{shed + "objectives: [npv, npv]", `spec.objectives[1]: "npv" is named twice`},
		{shed + "objectives: [a, b, c, d, e, f, g]", "the most is 6"},
		{shed + "solver: {stop: {time: 0s}}", "spec.solver.stop.time: is 0s"},
		{shed + "solver: {stop: {evaluations: 0}}", "spec.solver.stop.evaluations: is 0"},
		{shed + "solver: {maxPlans: 0}", "spec.solver.maxPlans: is 0"},
		{shed + "solver: {preference: {cost: 1}}", `"cost" is not among the objectives`},
		{shed + "solver: {preference: {npv: -1}}", "spec.solver.preference.npv: is -1"},
		{shed + "solver: {preference: {npv: 0}}", "gives no objective a weight above 0"},
		{shed + "solver: {prices: {cost: 1}}", `spec.solver.prices: "cost" is not among the objectives`},
		{shed + "solver: {prices: {npv: -1}}", "spec.solver.prices.npv: is -1"},
		{shed + "solver: {prices: {npv: 0}}", "gives no objective a price above 0"},
		{shed + "solver: {prices: {npv: 1}, preference: {npv: 1}}", "spec.solver.prices: both prices and preference"},
		{shed + "constraints: {costs: {max: 1}}", `spec.constraints.costs: unknown objective "costs"; did you mean "cost"?`},
		{shed + "constraints: {cost: {min: 1}}", "spec.constraints.cost.min: cost is minimised, so it takes no min; give only a max"},
		{shed + "constraints: {npv: {min: 0, max: 1}}", "spec.constraints.npv.max: npv is maximised, so it takes no max; give only a min"},
		{shed + "constraints: {npv: {}}", "spec.constraints.npv: sets no limit"},
		{shed + "solver: {algorithms: [{name: nsga}]}", `algorithms[0].name: unknown algorithm "nsga"; did you mean "nsga2"?`},
		{shed + "solver: {algorithms: [{name: bi-ea}]}", "bi-ea is a method for one objective, but there are 2"},
		{shed + "solver: {algorithms: [{name: auto, replicas: 0}]}", "algorithms[0].replicas: is 0"},
		{shed + "solver: {algorithms: [{name: auto, replicas: 2147483647}]}", "past the limit of 1000 tasks"},
		{shed + "solver: {algorithms: [{name: auto, parameters: {size: 3}}]}", `unknown parameter "size"; choose from populationSize`},
		{shed + "solver: {algorithms: [{name: auto, weightSets: {}}]}", "auto takes no weights"},
		{weighted + "{step: 0.3}", "weightSets.step: is 0.3; use a step that divides 1"},
		{weighted + "{step: 0.000001}", "past the limit of 1000 tasks"},
		{weighted + "{step: 0.5, values: [{npv: 1}]}", "give one or the other"},
		{weighted + "{ranges: {npv: {min: 0.3, max: 0.4}}}", "no multiples of 0.25 within these ranges"},
		{weighted + "{ranges: {npv: {min: 0.5, max: 0.4}}}", "the lower first"},
	} {
		if _, err := compile(t, c.text); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

func TestWhatIsLikelyAMistakeGetsAWarning(t *testing.T) {
	const bare = "scheduling: {projects: [{name: p, activities: [{name: a, duration: 1}]}]}\n"
	const byGenerations = "algorithms: [{name: nsga2, parameters: {generations: 9}}]"
	for text, want := range map[string]int{
		shed + "objectives: [makespan, npv, cost, peakCashNeed, resourceLeveling, demandDeviation]":              0,
		bare + "objectives: [makespan, npv, cost, peakCashNeed, resourceLeveling, demandDeviation]":              5,
		shed + "objectives: [meanWeightedTardiness, startDeviation]":                                             2,
		bare + "constraints: {cost: {max: 1}, makespan: {max: 1}}":                                               1,
		bare + "objectives: [cost]\nconstraints: {cost: {max: 1}}":                                               1,
		"scheduling: {projects: [{name: p, optional: true, deadline: 1, activities: [{name: a, duration: 2}]}]}": 1,
		shed + "solver: {" + byGenerations + "}":                                                                 1,
		shed + "solver: {stop: {time: 1m}, " + byGenerations + "}":                                               0,
	} {
		if got := mustCompile(t, text).Warnings(); len(got) != want {
			t.Errorf("%s\ngot %q, want %d warnings", text, got, want)
		}
	}
}
