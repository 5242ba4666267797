package rolloutmodel_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/method/genetic"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

func TestTheCheckerKnowsWhatMayBeLeftOut(t *testing.T) {
	problem, err := compile(t, `{budgets: [99, 99], periodNames: ["2027", "2028"], projects: [
		{name: grid, unitCost: 40, optional: true},
		{name: poles, units: 4, unitCost: 10, separable: true, optional: true, after: [grid]},
		{name: lamps, units: 2, unitCost: 5, separable: true, optional: true, after: [poles]}]}`)
	if err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		grid, poles, lamps, broken string
		cost                       float64
	}{
		{"0, 0", "0, 0", "0, 0", "", 0},
		{"1, 0", "2, 1", "1, 0", "", 75},
		{"0.5, 0", "0, 0", "0, 0", `"grid" builds 0.5 of its 1 units`, 0},
		{"0, -1", "0, 0", "0, 0", "in period 2028, which is negative", 0},
		{"1, 0", "2, 3", "0, 0", `"poles" builds 5 of its 4 units`, 0},
		{"0, 0", "1, 0", "0, 0", `"poles" comes after "grid", which is left out`, 0},
		{"1, 0", "3, 0", "1, 1", `"lamps" is further on than "poles" by the end of period 2028`, 0},
	} {
		rows := "[{name: grid, built: [" + c.grid + "]}, {name: poles, built: [" + c.poles + "]}, {name: lamps, built: [" + c.lamps + "]}]"
		score, broken := problem.Check(v1alpha1.Plan{Projects: *texttest.Read[[]v1alpha1.PlannedProject](t, rows)})
		if (len(broken) > 0) != (c.broken != "") || score.Values["cost"] != c.cost {
			t.Errorf("%s has the values %v, and breaks %v", rows, score.Values, broken)
		} else if c.broken != "" {
			texttest.Says(t, errors.Join(broken...).Error(), c.broken)
		}
	}
}

func TestABudgetTooSmallForEverythingGivesAFrontFromNothingUp(t *testing.T) {
	problem := texttest.Read[v1alpha1.Rollout](t, `{budgets: [40, 30, 10], projects: [
		{name: lamps, optional: true, separable: true, units: 3, unitCost: 10, unitBenefit: 2},
		{name: solar, optional: true, separable: true, units: 2, unitCost: 30, unitBenefit: 9},
		{name: dam, optional: true, unitCost: 1000, unitBenefit: 99},
		{name: mill, optional: true, unitCost: 1, unitBenefit: 99, after: [dam]}]}`)
	result := solve(t, problem, auto)
	want := indicator.Front{{-31, 70}, {-27, 60}, {-24, 50}, {-22, 40}, {-18, 30}, {-8, 20}, {-4, 10}, {0, 0}}
	if diff := cmp.Diff(want, portfoliotest.Front(result)); diff != "" || result.Outcome != v1alpha1.Optimal {
		t.Errorf("the outcome is %s, with the front (-want +got)\n%s", result.Outcome, diff)
	}
}

func TestAutoBeatsTakingProjectsByRatioUnderHalfTheBudget(t *testing.T) {
	const problems = 10
	beaten := 0
	for seed := range int64(problems) {
		settings := generate.Defaults()
		settings.Seed, settings.Projects, settings.Periods = seed, 30, 8
		problem, err := generate.Rollout(settings)
		if err != nil {
			t.Fatal(err)
		}
		for j := range problem.Projects {
			problem.Projects[j].Optional = true
		}
		in, err := rollout.Compile(problem)
		if err != nil {
			t.Fatal(err)
		}
		problem.TotalBudget = new(0.0)
		for _, p := range in.Projects {
			*problem.TotalBudget += p.MinCost / 2
		}
		decoder := genetic.NewDecoder(in, new(rollout.WorkCounter))
		decoder.LimitSpending(*problem.TotalBudget)
		greedy := pareto.Round(decoder.Decode(portfolio.SortedBy(len(in.Projects), func(j int) float64 { return -in.Projects[j].BenefitCostRatio() })).Benefit)
		if best := -portfoliotest.Front(solve(t, problem, portfoliotest.Solver("auto", nil, 10_000)))[0][0]; best > greedy {
			beaten++
		} else {
			t.Logf("seed %d: auto brings %v, and the rule %v", seed, best, greedy)
		}
	}
	if beaten < problems-1 {
		t.Errorf("auto beats the rule on %d of %d problems", beaten, problems)
	}
}
