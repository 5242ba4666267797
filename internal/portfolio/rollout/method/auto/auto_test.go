package auto

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rollouttest"
)

// The exact search is no part of this: a problem too large for it has only the moves.
func TestMovesReachEveryFeasiblePlanAndNoOther(t *testing.T) {
	// The most random moves come to the poorest plans the soonest.
	defer func(all []float64) { randomChances = all }(randomChances)
	randomChances = []float64{slices.Max(randomChances)}
	for seed := range int64(80) {
		size := rollouttest.Size{FewestProjects: 2, Projects: 3, Periods: 3, Units: 4, Separable: 1}
		if seed >= 60 {
			size.Units, size.Optional = 3, 0.75
		}
		spec := rollouttest.Random(seed, size)
		in, err := rollout.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		if in.Infeasible != nil {
			continue
		}
		w := in.NewWorkspace(model.SearchSpec{
			Objectives: []v1alpha1.ObjectiveName{rollout.Benefit}, ArchiveSize: 1,
			Meter: search.NewMeter(t.Context(), search.Budget{}, 1000), Rand: search.NewRand(seed, 0),
		}, nil)
		n := newNeighbourhood(w)
		n.AddDirection([]float64{1})
		n.Construct(0)

		want, reached := len(rollouttest.Enumerate(spec)), map[string]bool{}
		for moves := 0; moves < 2000 || moves < 1_000_000 && len(reached) < want; moves++ {
			before := n.plan.AppendDecisions(nil)
			if n.Move(0).Violation == 0 {
				reached[fmt.Sprint(n.plan.AppendDecisions(nil))] = true
			} else if w.Rand.Bool() {
				n.Undo()
				if after := n.plan.AppendDecisions(nil); !slices.Equal(before, after) {
					t.Fatalf("seed %d: undoing a move gives %v, not %v", seed, after, before)
				}
			}
		}
		if len(reached) != want {
			t.Errorf("seed %d: the moves reach %d plans of %d", seed, len(reached), want)
		}
	}
}
