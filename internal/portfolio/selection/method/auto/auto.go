// Package auto is the default method for selection. It anneals toward each part of the front,
// with moves that a Lagrangian relaxation guides, and takes turns with a branch and
// bound that the same relaxations prune.
package auto

import (
	"time"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/annealing"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/branchbound"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/lagrangian"
)

const (
	mixedDirections = 15
	// The subgradient method takes at most maxIterations for a direction, and in all one
	// part in budgetDivisor of the budget.
	maxIterations = 300
	budgetDivisor = 5
	// infeasibilityIterations go into multipliers that show that there is no plan, if none is found.
	infeasibilityIterations = 1000
	// maxProvable is the most projects for which a proof of the front is tried.
	maxProvable = 60
)

// New returns the method, which has no parameters.
func New() model.Method { return model.NewMethod(nil, Search) }

// Search runs the method.
func Search(w *selection.Workspace) {
	n := newNeighbourhood(w, subgradientIterations(w))
	annealing.Search(w.Workspace, n, annealing.Settings{
		Projects:        max(1, len(n.eligible)),
		MixedDirections: mixedDirections,
		Exact:           func(step func() bool) bool { return searchExactly(w, n.rules, step) },
		MovesPerStep:    1,
		ProveFront:      len(n.eligible) <= maxProvable,
		NewSearch: func(spec model.SearchSpec) (*portfolio.Workspace, func()) {
			other := w.Instance.NewWorkspace(spec)
			return other.Workspace, func() { Search(other) }
		},
	})
}

func subgradientIterations(w *selection.Workspace) int {
	in := w.Instance
	// An iteration prices each start of each project over the periods after it. This estimates its time.
	iteration := time.Duration(len(in.Projects)*in.Periods*(in.Periods/4+10)) * time.Nanosecond
	return int(min(maxIterations, w.Meter.Expected(iteration)/int64(budgetDivisor*(mixedDirections+len(w.Objectives)))))
}

// searchExactly runs the branch and bound with the relaxations of all directions.
func searchExactly(w *selection.Workspace, rules []*priorityRule, step func() bool) (complete bool) {
	var relaxations []*lagrangian.Relaxation
	for _, rule := range rules {
		relaxations = append(relaxations, rule.relaxation)
	}
	// Deep in the tree money may be plentiful, and then the bounds without multipliers are the better.
	for _, rule := range rules[:len(w.Objectives)] {
		relaxations = append(relaxations, lagrangian.Solve(w, rule.relaxation.Weights, 0))
	}
	if len(w.Points()) == 0 {
		relaxations = append(relaxations, lagrangian.Solve(w, make([]float64, len(w.Objectives)), infeasibilityIterations))
	}
	if w.Meter.Stopped() {
		return false
	}
	return branchbound.Search(w, relaxations, step)
}
