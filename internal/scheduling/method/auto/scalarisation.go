package auto

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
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
	// bound is a value that no plan beats.
	bound float64
	// makespanOnly is true if nothing but the last finish counts.
	makespanOnly bool
	// latenessOnly is true if a plan's value is its soft violation, and not that of its point.
	latenessOnly   bool
	rewardsWaiting bool
}

// feasibilityOnly gives every feasible plan the same value, which meets its bound. Its
// marginal costs favour short modes, which help with deadlines.
func feasibilityOnly(w *workspace.Workspace) *scalarisation {
	sc := &scalarisation{weights: make(pareto.Point, len(w.Objectives))}
	sc.marginalCosts = w.Instance.MarginalCosts(w.Objectives, sc.weights)
	sc.marginalCosts.Makespan = 1
	return sc
}

// latenessOnly ignores the objectives.
func latenessOnly(w *workspace.Workspace) *scalarisation {
	lateness := scheduling.ObjectivesNamed(scheduling.Lateness)
	sc := &scalarisation{weights: make(pareto.Point, len(w.Objectives)), latenessOnly: true}
	sc.marginalCosts = w.Instance.MarginalCosts(lateness, []float64{1})
	sc.bound, _ = presolve.Ideal(w.Instance, lateness[0])
	return sc
}

// singleObjective is objective k alone.
func singleObjective(w *workspace.Workspace, k int) *scalarisation {
	objective := w.Objectives[k]
	sc := &scalarisation{weights: make(pareto.Point, len(w.Objectives)), bound: math.Inf(-1)}
	sc.weights[k] = 1
	sc.marginalCosts = w.Instance.MarginalCosts(w.Objectives, sc.weights)
	sc.makespanOnly = objective.Name == scheduling.Makespan
	sc.rewardsWaiting = objective.RewardsWaiting
	if bound, known := presolve.Ideal(w.Instance, objective); known {
		sc.bound = bound
	}
	return sc
}

// randomTchebycheff is an augmented weighted Tchebycheff scalarisation (Steuer and Choo
// 1983) with random weights. It minimises the largest weighted distance from the best values
// so far, which unlike a weighted sum also reaches the front's non-convex parts.
func randomTchebycheff(w *workspace.Workspace) *scalarisation {
	best, worst := pareto.Extent(w.Archive.Points())
	sc := &scalarisation{reference: best, bound: math.Inf(-1)}
	for k, objective := range w.Objectives {
		sc.weights = append(sc.weights, w.Rand.Float64()/cmp.Or(worst[k]-best[k], 1))
		sc.rewardsWaiting = sc.rewardsWaiting || objective.RewardsWaiting
	}
	sc.marginalCosts = w.Instance.MarginalCosts(w.Objectives, sc.weights)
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
