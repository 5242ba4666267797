// Package auto is the default scheduling method: a steady-state genetic algorithm on
// activity lists, with double justification (justify.go). A child competes only with the
// members near it, within a radius that shrinks as the budget is spent (population.go).
// A Lagrangian heuristic prices the modes (relaxation.go), an adaptive penalty lets
// infeasible plans take part (penalty.go), and the operators in the files vary_*.go are
// chosen by their recent success (operator_selection.go).
//
// The method first looks for any feasible plan, and then for the least lateness if that comes
// before the objectives (soft_deadlines.go). With several objectives it then searches
// for each one alone, then for a few Tchebycheff scalarisations (scalarisation.go), and
// ends by varying the plans of the front itself. A front against extra capacity is searched under
// each limit on that instead (extra_limits.go). Optional projects are ranked by a knapsack problem (yields.go).
//
// All the while, the search of package exact takes turns with the genetic algorithm (prover.go).
package auto

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// These are the shares of the budget at which the stages for several objectives end.
// After a stage for lateness, they are shares of what that leaves.
const (
	extremesEnd    = 0.5
	compromisesEnd = 0.7
)

const (
	// firstTry is the share of the budget that the first try for a feasible plan gets.
	firstTry = 0.012
	// tryGrowth is the factor by which each further try gets more.
	tryGrowth = 4
)

// compromisesPerObjective is how many points between the extremes get a search of their own.
const compromisesPerObjective = 2

// Method is the search with its settings.
type Method struct {
	populationSize int
	exactShare     float64
}

// New returns the method with settings that follow from the problem and the budget.
func New() *Method { return &Method{exactShare: adaptiveShare} }

// Parameters binds the method's settings.
func (m *Method) Parameters() []parameter.Parameter {
	return []parameter.Parameter{
		parameter.Int("populationSize", &m.populationSize, 2, search.MaxPopulation, "How many plans the search begins with").WithDefaultText("from the budget"),
		parameter.Float(exactShareName, &m.exactShare, 0, mostShare, "The share of the budget that the exact search gets; 0 turns it off").WithDefaultText("where it pays"),
	}
}

// Search runs the method.
func (m *Method) Search(w *workspace.Workspace) {
	b := newBreeder(w, m.exactShare)
	p := newPopulation(b, m.populationSize)
	p.findFeasiblePlan()
	if w.Meter.Stopped() {
		return
	}
	begin := p.lowerLateness()
	objectives := len(w.Objectives)
	if objectives == 1 {
		p.evolve(singleObjective(w, 0), 1)
		for w.LatenessMayFall() && !w.Meter.Stopped() { // The objective has met its bound, but lateness has not.
			p.lowerLateness()
			p.evolve(singleObjective(w, 0), 1)
		}
		return
	}
	if k := extraObjective(w); k != noObjective {
		p.searchExtraLimits(k, begin)
		searchFront(b)
		return
	}
	for k := range objectives {
		p.evolve(singleObjective(w, k), stageEnd(w, afterShareOfRest(begin, extremesEnd), objectives-k))
	}
	for left := compromisesPerObjective * objectives; left > 0; left-- {
		p.evolve(randomTchebycheff(w), stageEnd(w, afterShareOfRest(begin, compromisesEnd), left))
	}
	searchFront(b)
}

// findFeasiblePlan ignores the objectives until a plan keeps every rule, as the first
// usually does. How long that takes is unknown, so each try gets more than the last.
func (p *population) findFeasiblePlan() {
	b := p.breeder
	b.setScalarisation(feasibilityOnly(b.Workspace))
	b.randomIndividual()
	for _, schedule := range b.WarmStart {
		b.individualFrom(schedule)
	}
	for share := firstTry; len(b.Archive.Points()) == 0 && !b.Meter.Stopped(); share *= tryGrowth {
		p.evolve(feasibilityOnly(b.Workspace), min(1, b.Meter.Used()+share))
	}
}

// afterShareOfRest returns how much of the budget is used once a share of what was left is spent.
func afterShareOfRest(used, share float64) float64 { return used + float64((1-used)*share) }

// stageEnd divides what remains of the budget up to end among the stages that are left.
func stageEnd(w *workspace.Workspace, end float64, left int) float64 {
	used := w.Meter.Used()
	return used + float64((end-used)/float64(left))
}

// searchFront spends the rest of the budget on the front's own plans, in the manner of a
// Pareto local search. A child that fills a gap anywhere on the front counts as a success.
func searchFront(b *breeder) {
	if b.Meter.Stopped() {
		return
	}
	b.setScalarisation(randomTchebycheff(b.Workspace))
	b.setPrices(1-b.Meter.Used(), &b.bestPlan().Choices)
	// The archive changes under an operator, so the parents are copies.
	mother, father := newIndividual(b.Workspace), newIndividual(b.Workspace)
	for fromChild := false; !b.Meter.Stopped(); {
		if fromChild {
			mother.setSchedule(b.child.Schedule)
		} else {
			mother.setSchedule(search.Pick(b.Rand, b.Archive.Items()))
			father.setSchedule(search.Pick(b.Rand, b.Archive.Items()))
		}
		b.prove()
		before := b.Improvements()
		applied := b.breed(mother, father, math.Inf(1))
		b.operators.record(applied, b.Improvements() > before)
		// Some plans of the front are two changes away from any other.
		fromChild = b.Rand.IntN(4) == 0
	}
}
