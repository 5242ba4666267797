package solve

import (
	"maps"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Recommend returns the plan of a front that a solver's prices or preference pick, or without either the front's knee.
func Recommend(objectives []v1alpha1.Objective, front []v1alpha1.PlanSummary, solver v1alpha1.Solver) v1alpha1.PlanID {
	if len(front) == 0 {
		return ""
	}
	points := make([]pareto.Point, len(front))
	for i, plan := range front {
		points[i] = model.ObjectiveSpace(objectives).Point(plan.Values)
	}
	if len(solver.Prices) > 0 {
		return front[cheapest(objectives, points, solver.Prices)].ID
	}
	return front[pareto.Recommend(points, normalizedWeights(objectives, solver.Preference))].ID
}

// RecommendsAlike reports whether two solvers pick the same plan from any front.
func RecommendsAlike(a, b v1alpha1.Solver) bool {
	return maps.Equal(a.Preference, b.Preference) && maps.Equal(a.Prices, b.Prices)
}

// cheapest returns the index of the first point with the least sum of price × value.
func cheapest(objectives []v1alpha1.Objective, points []pareto.Point, prices v1alpha1.Prices) int {
	sums := make([]float64, len(points))
	for i, point := range points {
		for k, objective := range objectives {
			sums[i] += float64(prices[objective.Name] * point[k])
		}
	}
	// Sums tie but for the noise of floating point, however small the unit of the prices.
	least := slices.Min(sums)
	return slices.IndexFunc(sums, func(sum float64) bool { return !(sum-least > math.Abs(least)/1e12) })
}

// normalizedWeights returns weights that add up to 1, or nil if there is no preference.
func normalizedWeights(objectives []v1alpha1.Objective, preference v1alpha1.Weights) (weights []float64) {
	total := 0.0
	for _, objective := range objectives {
		total += preference[objective.Name]
	}
	for _, objective := range objectives {
		if total > 0 {
			weights = append(weights, preference[objective.Name]/total)
		}
	}
	return weights
}
