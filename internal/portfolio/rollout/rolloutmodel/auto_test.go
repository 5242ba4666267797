package rolloutmodel_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rollouttest"
)

func solve(t *testing.T, problem *v1alpha1.Rollout, solver v1alpha1.Solver, objectives ...v1alpha1.ObjectiveName) v1alpha1.Result {
	t.Helper()
	return portfoliotest.Solve(t, v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Rollout: problem}, Objectives: objectives, Solver: solver})
}

var auto = portfoliotest.Solver("auto", nil, 50_000)

// Every plan of a result has passed the checker. So where all plans can be tried, a
// front that covers them is theirs.
func TestAutoProvesAFrontThatCoversAllPlans(t *testing.T) {
	for name, size := range map[string]rollouttest.Size{
		"whole units": rollouttest.Whole, "fractions": rollouttest.Tiny,
		"optional whole units": rollouttest.WholeWithOptional, "optional fractions": rollouttest.TinyWithOptional,
	} {
		t.Run(name, func(t *testing.T) {
			outcomes := map[v1alpha1.Outcome]int{}
			for seed := range int64(150) {
				problem := rollouttest.Random(seed, size)
				result := solve(t, problem, auto, portfoliotest.SomeOf(seed, []v1alpha1.ObjectiveName{"benefit", "cost"})...)
				want, got := portfoliotest.Best(result.Objectives, rollouttest.Enumerate(problem)), portfoliotest.Front(result)
				outcomes[result.Outcome]++
				if indicator.Coverage(got, want) < 1 {
					t.Errorf("seed %d: the front %v does not cover %v", seed, got, want)
				}
				for k, objective := range result.Objectives {
					for _, point := range want {
						if bound := objective.Bound; bound == nil || objective.Name == "cost" && point[k] < *bound || objective.Name == "benefit" && -point[k] > *bound {
							t.Errorf("seed %d: %v beats the bound on %s", seed, point, objective.Name)
						}
					}
				}
			}
			if outcomes[v1alpha1.Optimal] < 50 || outcomes[v1alpha1.Infeasible] < 15 || len(outcomes) > 2 {
				t.Errorf("the outcomes are %v, but all should be proved, and both ways", outcomes)
			}
		})
	}
}
