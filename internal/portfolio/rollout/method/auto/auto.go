// Package auto is the default method for rollout. It anneals with ruin-and-recreate moves
// (Schrimpf et al. 2000), which take some projects out of a plan and build them anew, in
// any span and at any pace. A branch and bound takes turns with it.
package auto

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/annealing"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/branchbound"
)

const (
	mixedDirections = 5
	// A proof of the front is tried up to maxProvable projects × periods, and one that
	// there is no plan up to maxRefutable.
	maxProvable  = 120
	maxRefutable = 400
)

// New returns the method, which has no parameters.
func New() model.Method { return model.NewMethod(nil, Search) }

// Search runs the method.
func Search(w *rollout.Workspace) {
	projects := len(w.Instance.Projects)
	cells := projects * w.Instance.Periods
	settings := annealing.Settings{Projects: projects, MixedDirections: mixedDirections, MovesPerStep: 1 + cells/4, ProveFront: cells <= maxProvable}
	settings.NewSearch = func(spec model.SearchSpec) (*portfolio.Workspace, func()) {
		other := w.Instance.NewWorkspace(spec, nil)
		return other.Workspace, func() { Search(other) }
	}
	if cells <= maxRefutable {
		settings.Exact = func(step func() bool) bool { return branchbound.Search(w, step) }
	}
	annealing.Search(w.Workspace, newNeighbourhood(w), settings)
}
