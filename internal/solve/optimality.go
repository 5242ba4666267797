package solve

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// outcomeOf says how good a front is known to be: by a search's proof, or by bounds that a checked plan meets.
func (p *Problem) outcomeOf(result v1alpha1.Result, proved bool) v1alpha1.Outcome {
	missesBound := func(o v1alpha1.Objective) bool { return o.Bound == nil || *o.Bound != result.Front[0].Values[o.Name] }
	if (proved || !slices.ContainsFunc(result.Objectives, missesBound)) && p.meetsPrimaryBound(result.Front[0].Values) {
		return v1alpha1.Optimal
	}
	return v1alpha1.Feasible
}

// claimsProof reports whether a task says that its front is the best, and could know.
func (p *Problem) claimsProof(r ReportedTask) bool {
	return r.Report.Proved && r.Report.Done &&
		slices.ContainsFunc(p.model.Algorithms, func(a model.Algorithm) bool { return a.Name == r.Task.Algorithm && a.Proves })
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
