package annealing

import (
	"cmp"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

const (
	// The length of an annealing run, in moves for each project, doubles from round to
	// round. So a short search has a front at once, and a long one cools slowly.
	firstMovesPerProject = 4
	maxMovesPerProject   = 256
	// uphillWindow is about how many uphill moves their moving average covers.
	uphillWindow = 64
	// minMovesPerLoad are made from a plan of the front once it is loaded.
	minMovesPerLoad = 16
)

// initialTemperatures are in units of the mean uphill delta. Which is best depends on
// the problem, so each annealing run draws one.
var initialTemperatures = []float64{1, 0.3, 0.1, 0.03}

type annealer struct {
	w               *portfolio.Workspace
	neighbourhood   Neighbourhood
	projects        int
	directions      []direction
	movesPerProject int
	current         search.Score
}

// round anneals in each direction, and then makes as many moves from all over the front.
func (a *annealer) round() {
	moves := a.movesPerProject * a.projects
	for d := range a.directions {
		a.anneal(d, moves)
	}
	a.searchAlongFront(moves * len(a.directions))
	a.movesPerProject = min(2*a.movesPerProject, maxMovesPerProject)
}

// anneal starts from the best known plan of a direction, and cools linearly to 0. While
// no plan is known it goes on from where it is, toward a smaller violation.
//
// An uphill move must stay under a uniformly random share of the temperature. The usual
// Metropolis rule needs math.Exp, whose result differs between processors.
func (a *annealer) anneal(d, moves int) {
	if a.w.Meter.Stopped() {
		return
	}
	dir, rand := &a.directions[d], a.w.Rand
	if len(a.w.Points()) > 0 {
		a.load(dir.updateBest(a.w.Points()))
	} else if rand.IntN(4) == 0 {
		a.current.CopyFrom(a.neighbourhood.Construct(d))
	}
	initialTemperature := search.Pick(rand, initialTemperatures)
	for left := moves; left > 0 && !a.w.Meter.Stopped(); left-- {
		score := a.neighbourhood.Move(d)
		accept := score.Violation < a.current.Violation || score.Violation == a.current.Violation && score.SoftViolation <= a.current.SoftViolation
		if portfolio.Feasible(score) && portfolio.Feasible(a.current) {
			delta := pareto.Dot(dir.weights, score.Point) - pareto.Dot(dir.weights, a.current.Point)
			if delta > 0 {
				dir.meanUphillDelta = cmp.Or(dir.meanUphillDelta, delta)
				dir.meanUphillDelta += float64((delta - dir.meanUphillDelta) / uphillWindow)
			}
			accept = delta <= initialTemperature*dir.meanUphillDelta*rand.Float64()*float64(left)/float64(moves)
		}
		a.acceptOrUndo(score, accept)
	}
}

// searchAlongFront makes moves from random plans of the front, and accepts those that
// worsen no objective. That finds the unsupported plans, which no weighted sum favours.
func (a *annealer) searchAlongFront(moves int) {
	for d := range a.directions {
		a.directions[d].updateBest(a.w.Points())
	}
	movesPerLoad := max(minMovesPerLoad, a.projects/4)
	for ; moves > 0 && len(a.w.Points()) > 0 && !a.w.Meter.Stopped(); moves -= movesPerLoad {
		member := a.w.Rand.IntN(len(a.w.Points()))
		d := a.w.Rand.IntN(len(a.directions))
		if a.w.Rand.IntN(4) > 0 {
			d = a.nearestDirection(a.w.Points()[member])
		}
		a.load(member)
		for i := 0; i < movesPerLoad && !a.w.Meter.Stopped(); i++ {
			score := a.neighbourhood.Move(d)
			a.acceptOrUndo(score, portfolio.Feasible(score) && score.Point.Covers(a.current.Point))
		}
	}
}

// load makes a plan of the front the current one.
func (a *annealer) load(member int) { a.current.CopyFrom(a.neighbourhood.Load(a.w.Decisions(member))) }

func (a *annealer) acceptOrUndo(score search.Score, accept bool) {
	if accept {
		a.current.CopyFrom(score)
	} else {
		a.neighbourhood.Undo()
	}
}
