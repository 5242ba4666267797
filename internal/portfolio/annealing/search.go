// Package annealing is the part of auto that selection and rollout share: simulated
// annealing (Kirkpatrick, Gelatt and Vecchi 1983) on several weighted sums of the
// objectives, a local search from the plans of the front, and an exact search that
// takes turns with both. A model supplies the neighbourhood and the exact search.
package annealing

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Neighbourhood is a current plan and the moves that change it. A direction is a weighted
// sum of the objectives, numbered in the order of the calls to AddDirection. Construct and
// Move spend an evaluation and offer their plan; their score is valid until the next call.
type Neighbourhood interface {
	// AddDirection may spend evaluations.
	AddDirection(weights []float64)
	// Construct makes a plan from nothing.
	Construct(direction int) search.Score
	// Load makes a known plan the current one.
	Load(model.Decisions) search.Score
	// Move makes a random move, which Undo takes back.
	Move(direction int) search.Score
	Undo()
}

// Settings fit the search to a problem.
type Settings struct {
	// Projects scales the number of moves.
	Projects int
	// MixedDirections is how many directions lie between those of the single objectives.
	MixedDirections int
	// Exact offers or rules out every plan. It calls step after each evaluation's worth of
	// work, and gives up if that returns false. It reports whether it came to its end. It may be nil.
	Exact func(step func() (goOn bool)) (complete bool)
	// MovesPerStep is about how many moves take as long as one step of Exact.
	MovesPerStep int
	// ProveFront is false if the problem is too large for a proof of the front. Exact
	// then runs only until some plan is known, since it may show that none exists.
	ProveFront bool
	// NewSearch is for the searches on single constraints.
	NewSearch NewSearch
}

// Search goes on until the meter stops or the front is proved. The moves and the exact
// search take turns of about equal length, and each profits by what the other finds.
func Search(w *portfolio.Workspace, neighbourhood Neighbourhood, settings Settings) {
	if settings.ProveFront {
		w.PrepareProof()
	}
	a := &annealer{w: w, neighbourhood: neighbourhood, projects: settings.Projects, movesPerProject: firstMovesPerProject}
	a.addDirections(settings.MixedDirections)

	var stepsLeft int64
	annealingTurn := func() {
		before := w.Meter.Evaluations()
		a.round()
		stepsLeft = (w.Meter.Evaluations() - before) / int64(settings.MovesPerStep)
	}
	exactIsUseful := func() bool {
		return !w.Meter.Stopped() && w.Provable() && (settings.ProveFront || len(w.Points()) == 0)
	}
	step := func() bool {
		w.Meter.Spend()
		stepsLeft--
		if stepsLeft <= 0 {
			annealingTurn()
		}
		return exactIsUseful()
	}
	annealingTurn()
	a.approachConstraints(settings.NewSearch)
	if settings.Exact != nil && exactIsUseful() && settings.Exact(step) {
		w.ConcludeProof()
	}
	for !w.Meter.Stopped() {
		a.round()
	}
}
