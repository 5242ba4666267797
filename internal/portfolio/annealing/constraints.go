package annealing

import (
	"context"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

const (
	// The searches for single constraints share at most one part in subsearchDivisor of the budget.
	subsearchDivisor = 2
	// subsearchMovesPerProject ends each of them, however large the budget is.
	subsearchMovesPerProject = 4096
	// quickestMove is about the least time that an evaluation takes.
	quickestMove = time.Microsecond
)

// NewSearch returns the workspace of another search on the same problem, and the function that runs it.
type NewSearch func(model.SearchSpec) (w *portfolio.Workspace, run func())

// approachConstraints optimises the objective of each constraint alone, while no plan is known.
// That meets a tight constraint sooner than a descent on the violation does, and shows how
// near a plan can come to one that cannot be kept.
func (a *annealer) approachConstraints(newSearch NewSearch) {
	for _, constraint := range a.w.Constraints {
		if len(a.w.Points()) > 0 || a.w.Meter.Stopped() {
			return
		}
		if best := a.optimiseAlone(constraint, newSearch); best != nil {
			a.current.CopyFrom(a.neighbourhood.Load(best))
		}
	}
}

// optimiseAlone returns the best plan, if any, of a search that ends once it keeps one constraint.
// Its evaluations count as this search's own.
func (a *annealer) optimiseAlone(constraint model.Constraint, newSearch NewSearch) model.Decisions {
	outer, parts := a.w.Meter, subsearchDivisor*len(a.w.Constraints)
	evaluations := min(int64(subsearchMovesPerProject*a.projects), 1+outer.Expected(quickestMove)/int64(parts))
	meter := search.NewMeter(context.Background(), search.Budget{Evaluations: evaluations}, 1)
	w, run := newSearch(model.SearchSpec{Objectives: []v1alpha1.ObjectiveName{constraint.Objective}, Meter: meter, Rand: a.w.Rand, ArchiveSize: 1})
	before, mostUsed := outer.Evaluations(), outer.Used()+1/float64(parts)
	meter.OnTick = func() {
		if outer.Evaluations() < before+meter.Evaluations() {
			outer.Spend()
		} else {
			outer.Poll()
		}
		if kept := len(w.Points()) > 0 && w.Points()[0][0] <= constraint.Limit; kept || outer.Stopped() || outer.Used() > mostUsed {
			meter.Finish()
		}
	}
	run()
	if len(w.Points()) == 0 {
		return nil
	}
	return w.Decisions(0)
}
