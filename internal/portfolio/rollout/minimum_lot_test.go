package rollout_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/texttest"
)

func TestAProjectStartsWithRealWorkUnlessItsMinimumLotsAreNeeded(t *testing.T) {
	for name, c := range map[string]struct {
		problem string
		want    []float64
	}{
		"for nothing":                {`{budgets: [50, 50, 50], projects: [{name: grid, unitCost: 50}]}`, []float64{0, 0, 1}},
		"to be cheaper":              {`{budgets: [50, 50, 50], projects: [{name: grid, unitCost: 40, savingPerPeriod: -1}]}`, []float64{1e-6, 1e-6, 1 - 2e-6}},
		"to pay what the last lacks": {`{budgets: [50, 50, 49.9999], projects: [{name: grid, unitCost: 50}]}`, []float64{1e-6, 1e-6, 1 - 2e-6}},
	} {
		in, err := rollout.Compile(texttest.Read[v1alpha1.Rollout](t, c.problem))
		if err != nil {
			t.Fatal(err)
		}
		in.Projects[0].MinLot = 1e-6
		w := in.NewWorkspace(model.SearchSpec{
			Objectives: []v1alpha1.ObjectiveName{rollout.Benefit, rollout.Cost}, ArchiveSize: 1, Meter: search.NewMeter(t.Context(), search.Budget{}, 1),
			From: []model.Decisions{{0, 3, 1e-6, 1e-6, 1 - 2e-6}},
		}, func(model.Decisions) bool { return true })
		decisions := w.Front().Decisions(0)
		if got := append(make([]float64, int(decisions[0])), decisions[2:]...); !slices.Equal(got, c.want) {
			t.Errorf("with lots %s, it builds %v, want %v", name, got, c.want)
		}
	}
}
