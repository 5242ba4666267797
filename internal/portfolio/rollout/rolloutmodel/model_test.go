package rolloutmodel_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rolloutmodel"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

func compile(t *testing.T, problem string) (model.Instance, error) {
	t.Helper()
	return rolloutmodel.Model.Compile(v1alpha1.Model{Rollout: texttest.Read[v1alpha1.Rollout](t, problem)})
}

func TestAFaultIsNamedWithItsPlace(t *testing.T) {
	const one = `projects: [{name: a, unitCost: 1}]`
	for problem, want := range map[string]string{
		one:                        "spec.rollout.budgets: there are no periods",
		`budgets: [1]`:             "spec.rollout.projects: there is nothing to plan",
		`budgets: [1, -2], ` + one: "budgets[1]: -2 is negative",
		`budgets: [1, 1], periodNames: [a], ` + one:                                                        "periodNames: has 1 names; give one for each of the 2 periods",
		`budgets: [1, 1], periodNames: [a, " "], ` + one:                                                   "periodNames[1]: is empty",
		`budgets: [1, 1], periodNames: [a, a], ` + one:                                                     `periodNames[1]: "a" is already the name`,
		`budgets: [1], totalBudget: -1, ` + one:                                                            "totalBudget: -1 is negative",
		`budgets: [1, 1], targets: [0], ` + one:                                                            "targets: has 1 values; give one for each of the 2 periods",
		`budgets: [1], totalTarget: 1e16, ` + one:                                                          "totalTarget: 1e+16 is past the limit",
		`budgets: [` + strings.Repeat("1,", 601) + `], ` + one:                                             "there are 601 periods",
		`budgets: [1], projects: [{unitCost: 1}]`:                                                          "projects[0].name: a name is required",
		`budgets: [1], projects: [{name: a, unitCost: 1}, {name: a, unitCost: 1}]`:                         `projects[1].name: "a" is already the name`,
		`budgets: [1], projects: [{name: a}]`:                                                              "projects[0].unitCost: is 0",
		`budgets: [1], projects: [{name: a, unitCost: 1, units: 0}]`:                                       "projects[0].units: is 0",
		`budgets: [1], projects: [{name: a, unitCost: 1, units: 1.5, separable: true}]`:                    "built in whole units",
		`budgets: [1], projects: [{name: a, unitCost: 1, maxDuration: 0}]`:                                 "projects[0].maxDuration: is 0",
		`budgets: [1, 1, 1, 1], projects: [{name: a, unitCost: 0.9, savingPerPeriod: 0.3}]`:                `savingPerPeriod: a unit would cost 0 if "a" took one period and not 4`,
		`budgets: [1], projects: [{name: grid, unitCost: 1}, {name: b, unitCost: 1, after: [grit]}]`:       `after[0]: unknown project "grit"; did you mean "grid"?`,
		`budgets: [1], projects: [{name: a, unitCost: 1, after: [a]}]`:                                     `"a" names itself`,
		`budgets: [1], projects: [{name: a, unitCost: 1, after: [b]}, {name: b, unitCost: 1, after: [a]}]`: `cycle: "a" after "b" after "a"`,
	} {
		_, err := compile(t, "{"+problem+"}")
		if _, invalid := errors.AsType[*fault.Invalid](err); !invalid {
			t.Fatalf("%.200s: the error is %v", problem, err)
		}
		texttest.Says(t, err.Error(), want)
	}
}

func TestAProblemPastASizeLimitIsRefusedForThatAlone(t *testing.T) {
	// Every budget and every project has a fault of its own as well.
	problem := &v1alpha1.Rollout{Budgets: slices.Repeat([]float64{-1}, 601), Projects: make([]v1alpha1.Investment, 2)}
	const want = "spec.rollout.budgets: there are 601 periods, and the most is 600; use a longer period"
	if _, err := rolloutmodel.Model.Compile(v1alpha1.Model{Rollout: problem}); err == nil || err.Error() != want {
		t.Errorf("got  %v\nwant %s", err, want)
	}
}

func TestWithNoPlanTheMessageNamesWhatCannotBeMet(t *testing.T) {
	// Either can be built in the first period, but not both.
	const pair = `budgets: [15, 15, 15], projects: [{name: a, unitCost: 10, unitBenefit: 4}, {name: b, unitCost: 10, unitBenefit: 4}]`
	for problem, want := range map[string]string{
		`budgets: [5, 5, 5], projects: [{name: a, unitCost: 11, maxDuration: 2}]`:                                                                        `the budgets cannot carry "a", even alone: it costs at least 11, and must be built in 2 or fewer periods`,
		`budgets: [5, 0, 5], projects: [{name: a, unitCost: 6}]`:                                                                                         `cannot carry "a"`,
		`budgets: [5, 5], projects: [{name: a, unitCost: 6, separable: true}]`:                                                                           "in whole units of at least 6",
		`budgets: [5, 5], projects: [{name: a, unitCost: 6}, {name: b, unitCost: 6}]`:                                                                    "the projects cost at least 12, but the budgets add up to 10",
		`budgets: [5, 5, 5], projects: [{name: a, unitCost: 4, units: 2, separable: true}, {name: b, unitCost: 3, units: 2, separable: true}]`:           "raise the budgets, so that they carry all the projects",
		`budgets: [5], projects: [{name: a, unitCost: 6, optional: true}, {name: b, unitCost: 1, after: [a]}]`:                                           `it is optional, but "b" comes after it and must be built`,
		`budgets: [5, 5], projects: [{name: a, unitCost: 6}, {name: b, unitCost: 6}, {name: c, unitCost: 6, optional: true}]`:                            "the projects that must be built cost at least 12",
		`budgets: [9, 9], totalBudget: 2, totalTarget: 3, projects: [{name: a, units: 9, unitCost: 1, unitBenefit: 1, separable: true, optional: true}]`: "no plan yields more than 2; lower it, or raise the budgets and the totalBudget",
		`periodNames: [May, June, July], targets: [0, 7, 8], ` + pair:                                                                                    "the target of 7 in period June cannot be reached",
		`periodNames: [May, June, July], targets: [0, 5, 8], ` + pair:                                                                                    "lower the target of 5 in period June",
		`totalBudget: 19, ` + pair:                                     "the projects cost at least 20, but totalBudget is 19",
		`targets: [1, 0, 0], ` + pair:                                  "the target of 1 in period 0 cannot be reached",
		`targets: [0, 7, 8], ` + pair:                                  "the target of 7 in period 1 cannot be reached: what can be built before then yields 6 at most",
		`targets: [0, 5, 8], totalBudget: 25, totalTarget: 9, ` + pair: "lower the target of 5 in period 1",
		`totalTarget: 15, ` + pair:                                     "the totalTarget of 15 cannot be reached: no plan yields more than 14",
		`targets: [0, 4, 8], totalTarget: 13, ` + pair:                 "lower the totalTarget of 13",
		`budgets: [15, 6], totalBudget: 18.5, projects: [{name: a, unitCost: 10, savingPerPeriod: 1}, {name: b, unitCost: 11, savingPerPeriod: 2}]`: "raise the totalBudget of 18.5",
	} {
		result := solve(t, texttest.Read[v1alpha1.Rollout](t, "{"+problem+"}"), auto)
		if result.Outcome != v1alpha1.Infeasible {
			t.Errorf("%s: the outcome is %s", problem, result.Outcome)
		}
		texttest.Says(t, result.Message, want)
	}
}

const quay = `{budgets: [60, 60, 60], totalBudget: 125, targets: [0, 0, 8], totalTarget: 13, projects: [
	{name: grid, unitCost: 40, unitBenefit: 3, maxDuration: 2, savingPerPeriod: 10},
	{name: poles, units: 4, unitCost: 10, unitBenefit: 1, separable: true, after: [grid]},
	{name: lamps, units: 2, unitCost: 20, unitBenefit: 2, separable: true, savingPerPeriod: -5, after: [poles]}]}`

func TestTheCheckerNamesEachBrokenRule(t *testing.T) {
	problem, err := compile(t, quay)
	if err != nil {
		t.Fatal(err)
	}
	check := func(rows string) (model.Score, []error) {
		return problem.Check(v1alpha1.Plan{Projects: *texttest.Read[[]v1alpha1.PlannedProject](t, "["+rows+"]")})
	}
	plan := func(grid, poles, lamps string) string {
		return "{name: grid, built: [" + grid + "]}, {name: poles, built: [" + poles + "]}, {name: lamps, built: [" + lamps + "]}"
	}
	feasible := plan("1, 0, 0", "3, 1, 0", "0, 1, 1")
	if score, broken := check(feasible); len(broken) > 0 || score.Values["benefit"] != 6+9 || score.Values["cost"] != 30+40+50 {
		t.Errorf("a feasible plan has the values %v, and breaks %v", score.Values, broken)
	}
	for rows, want := range map[string]string{
		"":                                            `"grid" is missing`,
		feasible + ", {name: grid}":                   `"grid" is planned twice`,
		feasible + ", {name: pier}":                   `"pier" is not in the problem`,
		plan("1, 0", "3, 1, 0", "0, 1, 1"):            "for each of the 3 periods",
		plan("0.9, 0, 0", "3, 1, 0", "0, 1, 1"):       `"grid" builds 0.9 of its 1 units`,
		plan("0, 0, 0", "3, 1, 0", "0, 1, 1"):         `"grid" builds 0 of its 1 units`,
		plan("2, -1, 0", "3, 1, 0", "0, 1, 1"):        "which is negative",
		plan("1, 0, 0", "3, 0, 1", "0, 1, 1"):         `"poles" pauses in period 1`,
		plan("1, 0, 0", "2.5, 1.5, 0", "0, 1, 1"):     `"poles" is built in whole units`,
		plan("0.5, 0.25, 0.25", "0, 0, 4", "0, 0, 2"): `"grid" takes 3 periods, but its maxDuration is 2`,
		plan("0.9, 0.1, 0", "1, 3, 0", "0, 1, 1"):     `"poles" starts in period 0, but "grid" runs through period 1`,
		plan("1, 0, 0", "1, 2, 1", "0, 2, 0"):         `"lamps" is further on than "poles" by the end of period 1`,
		plan("1, 0, 0", "4, 0, 0", "0, 1, 1"):         "period 0 spends 70, but its budget is 60",
		plan("1, 0, 0", "3, 1, 0", "0, 0, 2"):         "period 2 yields 7, but its target is 8",
		plan("1, 0, 0", "3, 1, 0", "0, 2, 0"):         "it spends 130, but totalBudget is 125",
		plan("1, 0, 0", "0, 3, 1", "0, 1, 1"):         "it yields 11, but totalTarget is 13",
	} {
		if _, broken := check(rows); len(broken) == 0 {
			t.Errorf("%s passes", rows)
		} else {
			texttest.Says(t, errors.Join(broken...).Error(), want)
		}
	}
}

func TestDecisionsFromAnywhereAreRefusedUnlessWellFormed(t *testing.T) {
	problem, err := compile(t, `{budgets: [9, 9], projects: [{name: a, unitCost: 1}]}`)
	if err != nil {
		t.Fatal(err)
	}
	for _, decisions := range []model.Decisions{
		{}, {0}, {0, 1}, {2, 0}, {1, 2, 0.5, 0.5}, {0.5, 1, 1}, {0, -1}, {0, 1, 1, 0}, {0, 2, 0, 1}, {0, 1, math.NaN()},
	} {
		if _, err := problem.Decode(decisions); err == nil {
			t.Errorf("%v is decoded", decisions)
		}
	}
}

func TestOnlyAutoLetsAProjectIdleThroughAPeriodThatAnotherNeeds(t *testing.T) {
	problem := texttest.Read[v1alpha1.Rollout](t, `{budgets: [10, 21, 10], projects: [{name: slow, unitCost: 20}, {name: quick, unitCost: 20, maxDuration: 1}]}`)
	if result := solve(t, problem, auto); result.Outcome != v1alpha1.Optimal {
		t.Errorf("the outcome of auto is %s", result.Outcome)
	}
	byOrders := auto
	byOrders.Algorithms = []v1alpha1.Algorithm{{Name: "nsga2", Parameters: v1alpha1.Parameters{"generations": "5"}}}
	if result := solve(t, problem, byOrders); result.Outcome != v1alpha1.Unknown {
		t.Errorf("the outcome of nsga2 is %s", result.Outcome)
	} else {
		texttest.Says(t, result.Message, "use the algorithm auto")
	}
}

func TestAProjectOfAnySizeCanIdleOnTheLeastThatIsLeft(t *testing.T) {
	for problem, want := range map[string]v1alpha1.Outcome{
		`budgets: [5e6, 5, 5e6], projects: [{name: a, unitCost: 1e7}]`:                                                     v1alpha1.Optimal,
		`budgets: [5e6, 0.01, 5e6], projects: [{name: a, unitCost: 1e7}]`:                                                  v1alpha1.Optimal,
		`budgets: [5e6, 6e6, 5e6], projects: [{name: a, unitCost: 1e7}, {name: b, unitCost: 5999995, maxDuration: 1}]`:     v1alpha1.Optimal,
		`budgets: [9e8, 1, 9e8], projects: [{name: a, unitCost: 8e8}, {name: b, unitCost: 8e8}, {name: c, unitCost: 2e8}]`: v1alpha1.Optimal,
		`budgets: [5e6, 6e6, 5e6], projects: [{name: a, unitCost: 1e7}, {name: b, unitCost: 6e6, maxDuration: 1}]`:         v1alpha1.Infeasible,
	} {
		if result := solve(t, texttest.Read[v1alpha1.Rollout](t, "{"+problem+"}"), auto); result.Outcome != want {
			t.Errorf("%s: the outcome is %s, not %s", problem, result.Outcome, want)
		}
	}
}
