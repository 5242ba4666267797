package branchbound_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/branchbound"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/lagrangian"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/selectiontest"
)

// With no moves to find plans for it, a branch that the search wrongly prunes shows.
func TestAloneItFindsTheFrontOfAllPlans(t *testing.T) {
	for seed := range int64(1000) {
		spec := selectiontest.Random(seed, selectiontest.Tiny)
		in, err := selection.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		if in.Infeasible != nil {
			continue
		}
		rand := search.NewRand(seed, 0)
		task := model.SearchSpec{ArchiveSize: 2000, Meter: search.NewMeter(t.Context(), search.Budget{}, 1000), Rand: rand}
		objectives := slices.DeleteFunc(in.Objectives(), func(o v1alpha1.Objective) bool { return o.Name != "c0" && rand.Chance(0.3) })
		for _, objective := range objectives {
			task.Objectives = append(task.Objectives, objective.Name)
		}
		all := selectiontest.Enumerate(spec)
		if seed >= 600 {
			constraints := portfoliotest.SomeConstraints(seed, in.Objectives(), all)
			task.Constraints, all = portfoliotest.SearchConstraints(constraints), portfoliotest.Keeping(constraints, all)
		}
		w := in.NewWorkspace(task)
		var relaxations []*lagrangian.Relaxation
		for range 6 {
			weights := make([]float64, len(objectives))
			for k := range weights {
				weights[k] = float64(rand.IntN(3))
			}
			relaxations = append(relaxations, lagrangian.Solve(w, weights, rand.IntN(100)))
		}
		if !branchbound.Search(w, relaxations, func() bool { return true }) {
			t.Fatalf("seed %d: it gave up", seed)
		}
		want := portfoliotest.Best(objectives, all)
		if diff := cmp.Diff(want, indicator.Combine(w.Points()), cmpopts.EquateEmpty()); diff != "" {
			t.Errorf("seed %d: (-want +got)\n%s", seed, diff)
		}
	}
}
