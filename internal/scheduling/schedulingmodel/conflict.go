package schedulingmodel

import (
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/conflict"
)

// FindConflict implements model.ConflictFinder.
func (p instance) FindConflict(constraints []model.Constraint, meter *search.Meter, proofCost int64) model.Conflict {
	return conflict.NewProblem(p.written, p.in, constraints).Find(meter, proofCost)
}

// ExplainConflict implements model.ConflictFinder.
func (p instance) ExplainConflict(constraints []model.Constraint, found model.Conflict) string {
	return conflict.NewProblem(p.written, p.in, constraints).Explain(found)
}

// Advise implements model.ConflictFinder.
func (p instance) Advise(constraints []model.Constraint) string {
	if len(p.in.Activities) > conflict.MaxAdvisedActivities {
		return ""
	}
	in, err := scheduling.Compile(p.written) // Presolving has stopped halfway through p.in.
	if err != nil {
		return ""
	}
	return conflict.NewProblem(p.written, in, constraints).Advise()
}
