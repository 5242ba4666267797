package solve

import (
	"context"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// addConflict spends what is left of a task's budget on the reason why it has proved that no plan
// exists. A bound that refutes a constraint is reason enough.
func (p *Problem) addConflict(ctx context.Context, task v1alpha1.Task, report *TaskReport) {
	finder, canFind := p.instance.(model.ConflictFinder)
	budget, spent := remainingBudget(task.Stop, *report)
	if !canFind || spent || p.RefutedConstraints() != nil {
		return
	}
	meter := search.NewMeter(ctx, budget, 1)
	report.Conflict = finder.FindConflict(p.searchConstraints(), meter, report.Evaluations)
	report.Evaluations += meter.Evaluations()
	report.Elapsed += meter.Elapsed()
}

// explainConflict is empty unless a task's conflict is one of this problem.
func (p *Problem) explainConflict(conflict model.Conflict) string {
	if finder, canFind := p.instance.(model.ConflictFinder); canFind && len(conflict) > 0 {
		return finder.ExplainConflict(p.searchConstraints(), conflict)
	}
	return ""
}

// explainProof adds what would be enough to the proof that a problem is infeasible without a search.
func (p *Problem) explainProof(proof error) string {
	if finder, canFind := p.instance.(model.ConflictFinder); canFind {
		if advice := finder.Advise(p.searchConstraints()); advice != "" {
			return proof.Error() + ". " + advice
		}
	}
	return proof.Error()
}
