package portfolio_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rolloutmodel"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rollouttest"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/selectionmodel"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/selectiontest"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

func TestAutoProvesTheConstrainedFrontOrSaysHowNearAPlanComes(t *testing.T) {
	for name, c := range map[string]struct {
		model  model.Model
		random func(seed int64) (v1alpha1.Model, []v1alpha1.Values)
	}{
		"selection": {selectionmodel.Model, func(seed int64) (v1alpha1.Model, []v1alpha1.Values) {
			problem := selectiontest.Random(seed, selectiontest.Tiny)
			return v1alpha1.Model{Selection: problem}, selectiontest.Enumerate(problem)
		}},
		"rollout": {rolloutmodel.Model, func(seed int64) (v1alpha1.Model, []v1alpha1.Values) {
			problem := rollouttest.Random(seed, rollouttest.WholeWithOptional)
			return v1alpha1.Model{Rollout: problem}, rollouttest.Enumerate(problem)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			outcomes := map[v1alpha1.Outcome]int{}
			for seed := range int64(250) {
				data, all := c.random(seed)
				instance, err := c.model.Compile(data)
				if err != nil {
					t.Fatal(err)
				}
				if len(all) == 0 {
					continue
				}
				objectives := instance.Objectives()
				constraints := portfoliotest.SomeConstraints(seed, objectives, all)
				result := portfoliotest.Solve(t, v1alpha1.SchedulingProblemSpec{
					Model: data, Objectives: portfoliotest.SomeOf(seed, model.ObjectiveSpace(objectives).Names()),
					Constraints: constraints, Solver: portfoliotest.Solver("auto", nil, 50_000),
				})
				want, outcome := portfoliotest.Best(result.Objectives, portfoliotest.Keeping(constraints, all)), v1alpha1.Optimal
				if len(want) == 0 {
					outcome = v1alpha1.Infeasible
				}
				if diff := cmp.Diff(want, portfoliotest.Front(result), cmpopts.EquateEmpty()); diff != "" || result.Outcome != outcome {
					t.Errorf("seed %d: the outcome is %s, with the front (-want +got)\n%s", seed, result.Outcome, diff)
				}
				outcomes[outcome]++
				for _, o := range objectives {
					if len(portfoliotest.Keeping(v1alpha1.Constraints{o.Name: constraints[o.Name]}, all)) == 0 {
						alone := model.ObjectiveSpace{o}
						best := alone.NegateMaximized(portfoliotest.Best(alone, all)[0])[0]
						texttest.Says(t, result.Message, "the best value reached is "+portfolio.FormatNumber(best))
					}
				}
			}
			if outcomes[v1alpha1.Optimal] < 80 || outcomes[v1alpha1.Infeasible] < 20 {
				t.Errorf("the problems are lopsided: %v", outcomes)
			}
		})
	}
}

// Forty projects cost 1 each and the budget pays for all, so a search that ignored the
// constraint would fund all of them, and leave nothing to filter.
func TestAConstraintOnAnObjectiveThatIsNotChosenSteersEveryAlgorithm(t *testing.T) {
	const best = 40 + 39 + 38 + 37 + 36
	selection := &v1alpha1.Selection{Budgets: []float64{40}, Criteria: []v1alpha1.Criterion{{Name: "benefit"}}}
	rollout := &v1alpha1.Rollout{Budgets: []float64{40, 0}}
	for j := range 40 {
		benefit := float64(j + 1)
		name := portfolio.FormatNumber(benefit)
		selection.Projects = append(selection.Projects, v1alpha1.Candidate{Name: name, Costs: []float64{1}, Benefits: map[v1alpha1.ObjectiveName][]float64{"benefit": {benefit}}})
		rollout.Projects = append(rollout.Projects, v1alpha1.Investment{Name: name, UnitCost: 1, UnitBenefit: benefit, Optional: true})
	}
	data := []v1alpha1.Model{{Selection: selection}, {Rollout: rollout}}
	for _, m := range []model.Model{selectionmodel.Model, rolloutmodel.Model} {
		for _, algorithm := range m.Algorithms {
			t.Run(string(m.Name)+"/"+string(algorithm.Name), func(t *testing.T) {
				result := portfoliotest.Solve(t, v1alpha1.SchedulingProblemSpec{
					Model: data[slices.IndexFunc(data, m.In)], Objectives: []v1alpha1.ObjectiveName{"benefit"},
					Constraints: v1alpha1.Constraints{"cost": {Max: new(5.0)}}, Solver: portfoliotest.Solver(algorithm.Name, nil, 10_000),
				})
				if len(result.Front) != 1 || result.Front[0].Values["benefit"] < 0.9*best {
					t.Errorf("the front is %v, but a plan brings %v", portfoliotest.Front(result), best)
				}
			})
		}
	}
}
