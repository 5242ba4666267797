package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// bounds are values that no plan beats. Those of the objectives speak of the plans that keep the constraints
// and whose primary value is no greater than that of some front. So they also hold for any front with a lower one.
type bounds struct {
	// point is −∞ where no bound is known.
	point   pareto.Point
	primary float64
}

// presolvedBounds returns the bounds that are known without a search.
func (p *Problem) presolvedBounds() bounds {
	b := bounds{point: make(pareto.Point, len(p.objectives))}
	for k, objective := range p.Objectives() {
		if b.point[k] = math.Inf(-1); objective.Bound != nil {
			b.point[k] = p.negateMaximized(k, *objective.Bound)
		}
	}
	if p.primary != "" {
		if bound, known := p.instance.Bound(p.primary); known {
			b.primary = bound
		}
	}
	return b
}

// negateMaximized turns a value of objective k into that of a point, and back.
func (p *Problem) negateMaximized(k int, value float64) float64 {
	return p.objectives[k : k+1].NegateMaximized([]float64{value})[0]
}

// raise returns the better of two bounds on each objective. Either may have no point.
func (b bounds) raise(other bounds) bounds {
	raised := bounds{slices.Clone(b.point), max(b.primary, other.primary)}
	for k, bound := range other.point {
		if k == len(raised.point) {
			raised.point = append(raised.point, bound)
		}
		raised.point[k] = max(raised.point[k], bound)
	}
	return raised
}

// areMetBy reports whether a plan is as good as any can be, in every objective at once.
func (b bounds) areMetBy(plan candidate) bool {
	return plan.primary <= b.primary && plan.point.Covers(b.point)
}

func (r TaskReport) bounds() bounds { return bounds{r.Bounds, r.PrimaryBound} }

// WithBoundsOf returns a report with the best of its own bounds and those of other reports on the same
// task, as far as they hold for its plans.
func (p *Problem) WithBoundsOf(report TaskReport, others ...TaskReport) TaskReport {
	best, primary := report.bounds(), p.primaryValueOfFront(report.Plans)
	for _, other := range others {
		b := other.bounds()
		if len(b.point) != len(p.objectives) || p.primaryValueOfFront(other.Plans) < primary {
			b.point = nil
		}
		best = best.raise(b)
	}
	report.Bounds, report.PrimaryBound = best.point, best.primary
	return report
}

// boundedObjectives returns the objectives with their bounds, and the gaps that a front leaves.
func (p *Problem) boundedObjectives(b bounds, front []v1alpha1.Plan) []v1alpha1.Objective {
	objectives := slices.Clone(p.objectives)
	for k, bound := range p.objectives.NegateMaximized(b.point) {
		if !math.IsInf(bound, 0) {
			objectives[k].Bound = &bound
			objectives[k].Gap = Gap(objectives[k], front)
		}
	}
	return objectives
}

// Gap returns how far a front's best value lies from the objective's bound, in percent
// of the larger of the two. It is nil if there is no bound or no plan.
func Gap(objective v1alpha1.Objective, front []v1alpha1.Plan) *float64 {
	if objective.Bound == nil || len(front) == 0 {
		return nil
	}
	distance := func(plan v1alpha1.Plan) float64 { return math.Abs(plan.Values[objective.Name] - *objective.Bound) }
	best := slices.MinFunc(front, func(a, b v1alpha1.Plan) int { return cmp.Compare(distance(a), distance(b)) })
	larger := max(math.Abs(best.Values[objective.Name]), math.Abs(*objective.Bound))
	return new(pareto.Round(100 * distance(best) / cmp.Or(larger, 1)))
}
