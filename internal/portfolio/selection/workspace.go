package selection

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Workspace is what every selection method works in. Its WarmStart holds each project's start.
type Workspace struct {
	*portfolio.Workspace
	Instance *Instance
	Values   *ValueTable
}

// NewWorkspace returns a workspace that holds the feasible plans of the warm start.
func (in *Instance) NewWorkspace(spec model.SearchSpec) *Workspace {
	measured, limits := portfolio.Measured(spec)
	values := in.NewValueTable(measured, limits...)
	w := &Workspace{portfolio.NewWorkspace(spec, values.Ideal()[:len(spec.Objectives)], values.NewPlan()), in, values}
	plan := values.NewPlan()
	for _, decisions := range spec.From {
		plan.Load(decisions)
		w.WarmStart = append(w.WarmStart, slices.Clone(plan.Starts))
		w.Score(plan, plan.Violation())
	}
	return w
}
