package run

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestWhatIfKeepsConstraintsAndTreatsPricesAsAPreference(t *testing.T) {
	priced, weighted := v1alpha1.Solver{Prices: v1alpha1.Prices{"npv": 1}}, v1alpha1.Solver{Preference: v1alpha1.Weights{"npv": 1}}
	for name, test := range map[string]struct {
		problem, want v1alpha1.Solver
		run           v1alpha1.SolverRunSpec
	}{
		"nothing given":           {problem: priced, want: priced},
		"other objectives":        {problem: priced, run: v1alpha1.SolverRunSpec{Objectives: []v1alpha1.ObjectiveName{"cost"}}},
		"a preference for prices": {problem: priced, run: v1alpha1.SolverRunSpec{Solver: weighted}, want: weighted},
		"prices for a preference": {problem: weighted, run: v1alpha1.SolverRunSpec{Solver: priced}, want: priced},
	} {
		constraints := v1alpha1.Constraints{"cost": {Max: new(9.0)}}
		got := whatIf(v1alpha1.SchedulingProblemSpec{Constraints: constraints, Solver: test.problem}, test.run)
		if diff := cmp.Diff(v1alpha1.SchedulingProblemSpec{Objectives: test.run.Objectives, Constraints: constraints, Solver: test.want}, got); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}

func TestWhatIfTakesFromItsProblemWhatItLeavesOut(t *testing.T) {
	settings := func(n int32) v1alpha1.Solver {
		return v1alpha1.Solver{
			Algorithms: []v1alpha1.Algorithm{{Name: "auto", Replicas: &n}},
			Seed:       new(int64(n)),
			Stop:       v1alpha1.Stop{Evaluations: new(int64(n))},
			MaxPlans:   &n,
			Preference: v1alpha1.Weights{"npv": float64(n)},
			Pods:       v1alpha1.Pods{Parallelism: &n},
		}
	}
	problem := v1alpha1.SchedulingProblemSpec{Solver: settings(1)}
	for _, test := range []struct{ given, want v1alpha1.Solver }{{v1alpha1.Solver{}, settings(1)}, {settings(2), settings(2)}} {
		if diff := cmp.Diff(test.want, whatIf(problem, v1alpha1.SolverRunSpec{Solver: test.given}).Solver); diff != "" {
			t.Errorf("the settings (-want +got):\n%s", diff)
		}
	}
}
