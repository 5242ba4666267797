package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// augmentation is the weight of the sum in a Tchebycheff scalarisation. It breaks the ties
// between plans that are equal in their worst objective.
const augmentation = 0.05

// scalarisation turns a point into one value to minimise.
type scalarisation struct {
	// weights scale each objective's distance from the reference point. Without a reference
	// point, the value is the weighted sum of the objectives.
	weights, reference pareto.Point
	marginalCosts      scheduling.MarginalCosts
	// bound returns a value that no plan beats, which the exact search may raise.
	bound func() float64
	// makespanOnly is true if nothing but the last finish counts.
	makespanOnly bool
	// latenessOnly is true if a plan's value is its soft violation, and not that of its point.
	latenessOnly   bool
	rewardsWaiting bool
	// extraLimit is the most extra units that a plan is given, and ignoresExtra is true if they cost nothing.
	extraLimit   int
	ignoresExtra bool
	// extraObjective is the index of extraCapacity if plans past the limit do not count, or noObjective.
	extraObjective int
}

const noObjective = -1

// newScalarisation returns one with no weights and no bound, which heeds some objectives and the constraints.
func newScalarisation(w *workspace.Workspace, objectives ...scheduling.Objective) *scalarisation {
	// A constraint on extraCapacity is kept by the limit.
	constrained := slices.DeleteFunc(slices.Clone(w.Constrained), func(o scheduling.Objective) bool { return o.Name == scheduling.ExtraCapacity })
	heeded := slices.Concat(objectives, constrained)
	return &scalarisation{
		weights: make(pareto.Point, len(w.Objectives)), bound: func() float64 { return math.Inf(-1) }, rewardsWaiting: scheduling.AnyRewardsWaiting(heeded),
		extraLimit: mostExtra(w), ignoresExtra: !slices.ContainsFunc(heeded, w.Instance.CountsExtra), extraObjective: noObjective,
	}
}

// setMarginalCosts sets those of some weighted objectives, whose weighted sum is of about some size. A
// constraint that a plan has missed counts as much as they do, percent for percent.
func (sc *scalarisation) setMarginalCosts(w *workspace.Workspace, objectives []scheduling.Objective, weights []float64, size float64) {
	objectives, weights = slices.Clone(objectives), slices.Clone(weights)
	for k, objective := range w.Constrained {
		if scale := w.Tracker.Scale(k); scale > 0 {
			objectives, weights = append(objectives, objective), append(weights, cmp.Or(size, 1)/scale)
		}
	}
	sc.marginalCosts = w.Instance.MarginalCosts(objectives, weights)
}

// weightedSize returns about how large the weighted objectives are on the front.
func (sc *scalarisation) weightedSize(w *workspace.Workspace) (size float64) {
	best, _ := pareto.Extent(w.Archive.Points())
	for k, value := range best {
		size += math.Abs(float64(sc.weights[k] * value))
	}
	return size
}

// feasibilityOnly gives every feasible plan the same value, which meets its bound. Its
// marginal costs favour short modes, which help with deadlines, and those that help with constraints.
func feasibilityOnly(w *workspace.Workspace) *scalarisation {
	sc := newScalarisation(w)
	sc.bound = func() float64 { return 0 }
	sc.setMarginalCosts(w, scheduling.ObjectivesNamed(scheduling.Makespan), []float64{1}, float64(w.Instance.SerialLength))
	return sc
}

// latenessOnly ignores the objectives.
func latenessOnly(w *workspace.Workspace) *scalarisation {
	lateness := scheduling.ObjectivesNamed(scheduling.Lateness)
	sc := newScalarisation(w, lateness...)
	sc.latenessOnly = true
	sc.setMarginalCosts(w, lateness, []float64{1}, w.LeastLateness())
	sc.bound = w.LatenessBound
	return sc
}

// singleObjective is objective k alone.
func singleObjective(w *workspace.Workspace, k int) *scalarisation {
	objective := w.Objectives[k]
	sc := newScalarisation(w, objective)
	sc.weights[k] = 1
	sc.setMarginalCosts(w, w.Objectives, sc.weights, sc.weightedSize(w))
	sc.makespanOnly = objective.Name == scheduling.Makespan && !sc.rewardsWaiting
	sc.bound = func() float64 { return w.Bound(k) }
	return sc
}

// randomTchebycheff is an augmented weighted Tchebycheff scalarisation (Steuer and Choo
// 1983) with random weights. It minimises the largest weighted distance from the best values
// so far, which unlike a weighted sum also reaches the front's non-convex parts.
func randomTchebycheff(w *workspace.Workspace) *scalarisation {
	best, worst := pareto.Extent(w.Archive.Points())
	sc := newScalarisation(w, w.Objectives...)
	sc.reference = best
	for k := range w.Objectives {
		sc.weights[k] = w.Rand.Float64() / cmp.Or(worst[k]-best[k], 1)
	}
	sc.setMarginalCosts(w, w.Objectives, sc.weights, sc.weightedSize(w))
	return sc
}

func (sc *scalarisation) value(point pareto.Point) float64 {
	if sc.reference == nil {
		return pareto.Dot(sc.weights, point)
	}
	largest, sum := math.Inf(-1), 0.0
	for k, weight := range sc.weights {
		distance := float64(weight * (point[k] - sc.reference[k]))
		largest = max(largest, distance)
		sum += distance
	}
	return largest + float64(augmentation*sum)
}
