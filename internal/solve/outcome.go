package solve

import (
	"cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// outcomeWithoutPlan says whether a plan may exist though the front is empty, and what to change.
// The conflict is that of a task whose proof is believed. It may be empty, and nothing has checked it.
func (p *Problem) outcomeWithoutPlan(proved bool, conflict model.Conflict, misses nearMisses) (v1alpha1.Outcome, string) {
	advice := p.instance.InfeasibilityAdvice()
	if !proved && p.RefutedConstraints() == nil {
		return v1alpha1.Unknown, cmp.Or(misses.explain(false), "no plan was found that keeps every rule, though one may exist; search for longer, or "+advice)
	}
	if why := p.explainConflict(conflict); why != "" {
		return v1alpha1.Infeasible, why
	}
	if len(p.constraints) > 0 {
		return v1alpha1.Infeasible, cmp.Or(misses.explain(true), "no plan keeps every rule and constraint; ease the constraints, or "+advice)
	}
	return v1alpha1.Infeasible, "no plan keeps every rule; " + advice
}
