package rollout

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Workspace is what every rollout method works in. Its WarmStart holds orders of the projects.
type Workspace struct {
	*portfolio.Workspace
	Instance *Instance
	Work     WorkCounter
	// No plan costs more than CostLimit or brings less than LeastBenefit, by the totals of the
	// problem and by the constraints.
	CostLimit, LeastBenefit float64
	// WarmStartCosts holds what each plan of the warm start costs.
	WarmStartCosts []float64
}

// NewWorkspace returns a workspace that holds the feasible plans of the warm start.
func (in *Instance) NewWorkspace(spec model.SearchSpec, feasible func(model.Decisions) bool) *Workspace {
	ideal := in.Ideal.AppendPoint(nil, spec.Objectives)
	w := &Workspace{
		Workspace: portfolio.NewWorkspace(spec, ideal, in.NewPlan()), Instance: in, Work: WorkCounter{meter: spec.Meter},
		CostLimit: in.TotalBudget + portfolio.Tolerance(in.TotalBudget), LeastBenefit: in.Spec.TotalTarget,
	}
	for i, limit := range w.Limits {
		if spec.Constraints[i].Objective == Cost {
			w.CostLimit = min(w.CostLimit, limit.Most)
		} else {
			w.LeastBenefit = max(w.LeastBenefit, -limit.Most)
		}
	}
	plan := in.NewPlan()
	for _, decisions := range spec.From {
		plan.Load(decisions)
		w.WarmStart = append(w.WarmStart, in.Predecessors.Sorted(func(j int) float64 {
			if !plan.Built(j) {
				return float64(2 * in.Periods)
			}
			return float64(plan.Spans[j].First + plan.Spans[j].Last())
		}))
		w.WarmStartCosts = append(w.WarmStartCosts, plan.Cost)
		if feasible(decisions) {
			w.Offer(plan, decisions)
		}
	}
	return w
}

// Front returns the best plans so far. A search is indifferent to minimum lots before a
// project's real start, but a planner is not, so the plans are rid of those.
func (w *Workspace) Front() model.Front {
	front, plan := w.Workspace.Front(), w.Instance.NewPlan()
	front.Decisions = func(i int) model.Decisions {
		plan.Load(w.Decisions(i))
		plan.dropLeadingMinLots()
		return plan.AppendDecisions(nil)
	}
	return front
}
