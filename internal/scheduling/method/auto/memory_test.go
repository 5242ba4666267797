package auto

import (
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

func TestMemoryIsEstimatedForThePopulationThatTheBudgetGives(t *testing.T) {
	for _, activities := range []int{10, 600, 20_000} {
		for _, budget := range []search.Budget{
			{Evaluations: 100}, {Evaluations: 1e6}, {Time: 10 * time.Second}, {Time: 24 * time.Hour}, {Time: time.Minute, Evaluations: 1e9},
		} {
			meter := search.NewMeter(t.Context(), budget, 1)
			in := &scheduling.Instance{Activities: make([]scheduling.Activity, activities)}
			p := population{breeder: &breeder{Workspace: &workspace.Workspace{SearchSpec: workspace.SearchSpec{Instance: in, Meter: meter}}}}

			got := largestPopulation(model.MemorySpec{Size: model.Size{Activities: activities}, Meter: meter})

			if want := p.size(1); got != want {
				t.Errorf("%d activities under %+v: the estimate is for %d members, but a search has %d", activities, budget, got, want)
			}
		}
	}
}
