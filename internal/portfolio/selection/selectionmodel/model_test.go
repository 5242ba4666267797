package selectionmodel_test

import (
	"errors"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/selectionmodel"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

const jobs = `criteria: [{name: jobs}], `

func read(t *testing.T, fields string) *v1alpha1.Selection {
	t.Helper()
	return texttest.Read[v1alpha1.Selection](t, "{"+fields+"}")
}

func TestAFaultIsNamedWithItsPlace(t *testing.T) {
	const (
		frame = jobs + `budgets: [1, 1, 1], `
		two   = `projects: [{name: a, costs: [1]}, {name: b, costs: [1]}]`
	)
	for _, c := range []struct{ fields, want string }{
		{jobs + two, "spec.selection.budgets: there are no periods"},
		{frame + `periodNames: [a], ` + two, "spec.selection.periodNames: has 1 names"},
		{`budgets: [1], ` + two, "spec.selection.criteria: there is nothing to judge"},
		{`budgets: [1], criteria: [{name: cost}], ` + two, `criteria[0].name: "cost" is the objective`},
		{`budgets: [1], criteria: [{name: a}, {name: a}], ` + two, `criteria[1].name: "a" is already`},
		{`budgets: [1], criteria: [{name: a, sense: minimise}], ` + two, `did you mean "Minimize"?`},
		{frame + `projects: [{name: a}]`, `projects[0].costs: "a" has no costs`},
		{frame + `projects: [{name: a, costs: [1, 1e20]}]`, "projects[0].costs[1]: 1e+20 is past the limit"},
		{frame + `projects: [{name: a, costs: [1], benefits: {job: [1]}}]`, `unknown criterion "job"; did you mean "jobs"?`},
		{frame + `projects: [{name: a, costs: [1], benefits: {jobs: [1, 2]}}]`, `benefits["jobs"]: has 2 values`},
		{frame + `projects: [{name: a, costs: [1], benefits: {jobs: [1, 2, 3, 4]}}]`, "has 4 values"},
		{frame + `projects: [{name: a, costs: [1, 1, 1, 1], benefits: {jobs: []}}]`, "has 0 values"},
		{frame + `projects: [{name: a, costs: [1], excludes: [a]}]`, `excludes[0]: "a" names itself`},
		{frame + `projects: [{name: a, costs: [1], excludes: [z]}]`, `unknown project "z"`},
		{frame + `projects: [{name: a, costs: [1], after: [b]}, {name: b, costs: [1], after: [c]}, {name: c, costs: [1], after: [b]}]`, `projects[1].after: there is a cycle: "b" after "c" after "b"`},
		{frame + two + `, synergies: [{projects: [a]}]`, "synergies[0].projects: is"},
		{frame + two + `, synergies: [{projects: [a, a]}]`, "name two different projects"},
		{frame + two + `, synergies: [{projects: [a, z]}]`, `synergies[0].projects[1]: unknown project "z"`},
	} {
		_, err := selectionmodel.Model.Compile(v1alpha1.Model{Selection: read(t, c.fields)})
		if _, invalid := errors.AsType[*fault.Invalid](err); !invalid {
			t.Fatalf("%s: the error is %v", c.fields, err)
		}
		texttest.Says(t, err.Error(), c.want)
	}
}

func TestAProblemPastASizeLimitIsRefusedForThatAlone(t *testing.T) {
	// Every budget and every project has a fault of its own as well.
	for _, c := range []struct {
		periods, projects int
		want              string
	}{
		{601, 1, "spec.selection.budgets: there are 601 periods, and the most is 600; use a longer period"},
		{600, 334, "spec.selection.projects: projects × periods is 200400, and the most is 200000; use a longer period"},
		{0, 200_001, "spec.selection.budgets: there are no periods; give a budget for each"},
	} {
		problem := &v1alpha1.Selection{Budgets: slices.Repeat([]float64{-1}, c.periods), Projects: make([]v1alpha1.Candidate, c.projects)}
		if _, err := selectionmodel.Model.Compile(v1alpha1.Model{Selection: problem}); err == nil || err.Error() != c.want {
			t.Errorf("got  %v\nwant %s", err, c.want)
		}
	}
}

func TestWithNoPlanTheMessageNamesWhatCannotBeMet(t *testing.T) {
	const (
		dam  = `{name: dam, costs: [6], mandatory: true}`
		pier = `{name: pier, costs: [6], mandatory: true}`
		long = `{name: wall, costs: [9, 1], mandatory: true}`
	)
	for _, c := range []struct{ fields, want string }{
		{`budgets: [9], projects: [` + long + `]`, `the mandatory project "wall" cannot finish in fewer than 2 periods`},
		{`budgets: [9], projects: [` + dam + `, {name: x, costs: [1], mandatory: true, after: [dam]}]`, `"x" cannot finish in fewer than 2 periods`},
		{
			`budgets: [9, 9], projects: [` + dam + `, {name: x, costs: [1], excludes: [dam]}, {name: z, costs: [1], mandatory: true, after: [x]}]`,
			`the mandatory project "dam" and "x" (which the mandatory project "z" comes after) cannot both be chosen`,
		},
		{
			`budgets: [5, 5], projects: [` + dam + `, ` + pier + `, {name: x, costs: [1]}]`,
			`cannot carry the mandatory projects "dam" and "pier": at least 12 is needed by the end of period 1, and there is 10`,
		},
		{`budgets: [8, 99], projects: [` + dam + `, ` + long + `]`, `cannot carry the mandatory project "wall": at least 9 is needed by the end of period 0`},
		{`budgets: [8, 99], periodNames: [May, June], projects: [` + long + `]`, "by the end of period May"},
		{`budgets: [5, 5], carryOver: false, projects: [` + dam + `, ` + pier + `]`, "at least 12 is needed in all, and there is 10"},
		{
			`budgets: [11, 5], carryOver: false, projects: [` + dam + `, ` + pier + `, {name: x, costs: [1]}]`,
			`no plan keeps every rule; raise the budgets so that they carry the mandatory projects "dam" and "pier"`,
		},
	} {
		result := solve(t, read(t, jobs+c.fields), auto)
		if result.Outcome != v1alpha1.Infeasible {
			t.Errorf("%s: the outcome is %s", c.fields, result.Outcome)
		}
		texttest.Says(t, result.Message, c.want)
	}
}

func TestTheCheckerNamesEachBrokenRule(t *testing.T) {
	const town = `budgets: [60, 30, 30], criteria: [{name: jobs}, {name: noise, sense: Minimize}], projects: [
		{name: road, costs: [30], benefits: {jobs: [1, 2, 3]}, mandatory: true},
		{name: hall, costs: [40, 10], benefits: {jobs: [9], noise: [5, 4]}, after: [road]},
		{name: park, costs: [35], excludes: [hall]}],
		synergies: [{projects: [road, park], saving: 5}]`
	for _, c := range []struct {
		more, rows, broken string
		values             v1alpha1.Values
	}{
		{rows: `{name: road, start: 0}, {name: hall, start: 1}`, values: v1alpha1.Values{"jobs": 10, "noise": 4, "cost": 80}},
		{rows: `{name: road, start: 0}, {name: park, start: 0}`, values: v1alpha1.Values{"jobs": 1, "noise": 0, "cost": 60}},
		{rows: `{name: road, start: 0}, {name: hall, start: 1}`, more: ", carryOver: false", broken: "period 1 spends 40, but has only 30"},
		{rows: `{name: hall, start: 2}`, more: ", periodNames: [May, June, July]", broken: "starts in period July and takes 2, but the budgets cover periods May to July"},
		{rows: ``, broken: `"road" is mandatory`},
		{rows: `{name: pier, start: 0}`, broken: `"pier" is not in the problem`},
		{rows: `{name: road, start: 0}, {name: road, start: 1}`, broken: `"road" is chosen twice`},
		{rows: `{name: road}`, broken: `"road" must have a start`},
		{rows: `{name: road, start: -1}`, broken: "the budgets cover periods 0 to 2"},
		{rows: `{name: hall, start: 2}`, broken: `"hall" starts in period 2 and takes 2`},
		{rows: `{name: hall, start: 1}`, broken: `"hall" comes after "road", which is not chosen`},
		{rows: `{name: road, start: 0}, {name: hall, start: 0}`, broken: `"hall" starts in period 0, but "road" runs through period 0`},
		{rows: `{name: road, start: 0}, {name: hall, start: 1}, {name: park, start: 2}`, broken: `"park" excludes "hall"`},
	} {
		problem, err := selectionmodel.Model.Compile(v1alpha1.Model{Selection: read(t, town+c.more)})
		if err != nil {
			t.Fatal(err)
		}
		score, broken := problem.Check(v1alpha1.Plan{Projects: *texttest.Read[[]v1alpha1.PlannedProject](t, "["+c.rows+"]")})
		if diff := cmp.Diff(c.values, score.Values); diff != "" {
			t.Errorf("%s breaks %v, and has the values (-want +got)\n%s", c.rows, broken, diff)
		} else if c.broken != "" {
			texttest.Says(t, errors.Join(broken...).Error(), c.broken)
		}
	}
}

func TestDecisionsFromAnywhereAreRefusedUnlessWellFormed(t *testing.T) {
	problem, err := selectionmodel.Model.Compile(v1alpha1.Model{Selection: read(t, jobs+`budgets: [9, 9], projects: [{name: a, costs: [1]}]`)})
	if err != nil {
		t.Fatal(err)
	}
	for _, decisions := range []model.Decisions{{}, {0, 0}, {-1}, {0.5}, {3}} {
		if _, err := problem.Decode(decisions); err == nil {
			t.Errorf("%v is decoded", decisions)
		}
	}
}

func TestAutoReachesPlansThatTheGreedyDecoderCannot(t *testing.T) {
	for name, fields := range map[string]string{
		"partners that fit only together": `budgets: [10], synergies: [{projects: [a, b], saving: 14}], projects: [
			{name: a, costs: [12], benefits: {jobs: [4]}}, {name: b, costs: [12], benefits: {jobs: [5]}}]`,
		"a start that is not its project's best": `budgets: [10, 10], projects: [
			{name: a, costs: [1], benefits: {jobs: [1, 2]}}, {name: b, costs: [1], benefits: {jobs: [8]}, after: [a]}]`,
	} {
		t.Run(name, func(t *testing.T) {
			problem := read(t, jobs+fields)
			if best := solve(t, problem, auto).Front[0].Values["jobs"]; best != 9 {
				t.Errorf("auto brings %v jobs, not 9", best)
			}
			if best := solve(t, problem, portfoliotest.Solver("ps-nsga2", nil, 500)).Front[0].Values["jobs"]; best > 2 {
				t.Errorf("the greedy decoder brings %v jobs", best)
			}
		})
	}
}

func TestTenthsAddUpToTheirBudget(t *testing.T) {
	problem := read(t, jobs+`budgets: [0.3], projects: [{name: a, costs: [0.1], mandatory: true}, {name: b, costs: [0.2], mandatory: true}]`)
	for _, algorithm := range []v1alpha1.AlgorithmName{"auto", "ps-nsga2", "nsga2", "weighted-ga"} {
		if result := solve(t, problem, portfoliotest.Solver(algorithm, nil, 100)); len(result.Front) != 1 {
			t.Errorf("%s: %s", algorithm, result.Message)
		}
	}
}
