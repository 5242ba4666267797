package solve

import (
	"cmp"
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Rejection is a reported plan that the checker refused, or a claim that a checked plan refutes.
type Rejection struct {
	// Task is an index of the task reports that were merged.
	Task int
	Err  error
	// IsOfClaim is true if only the task's bounds and proof are rejected, and its plans still count.
	IsOfClaim bool
}

// checkReportedPlans returns each plan with its true values, and an error for each that the checker rejects.
func (p *Problem) checkReportedPlans(plans []ReportedPlan) (checked []candidate, rejected []error) {
	for i, reported := range plans {
		c, err := p.checkReportedPlan(reported)
		if err != nil {
			rejected = append(rejected, fmt.Errorf("plan %d: %w", i+1, err))
		}
		checked = append(checked, c)
	}
	return checked, rejected
}

// checkReportedPlan returns a plan with its true values, unless it breaks a rule or claims false ones.
func (p *Problem) checkReportedPlan(reported ReportedPlan) (candidate, error) {
	if len(reported.Values) != len(p.objectives) {
		return candidate{}, fmt.Errorf("it has %d values for %d objectives", len(reported.Values), len(p.objectives))
	}
	score, err := p.checkDecisions(reported.Decisions)
	if err != nil {
		return candidate{}, err
	}
	for k, objective := range p.objectives {
		if err := checkValue(score, objective.Name, reported.Values[k]); err != nil {
			return candidate{}, err
		}
	}
	return p.checkedCandidate(reported.Decisions, score), nil
}

// checkDecisions is checkRules for a plan that must keep the constraints too.
func (p *Problem) checkDecisions(decisions model.Decisions) (model.Score, error) {
	score, err := p.checkRules(decisions)
	if err != nil {
		return score, err
	}
	return score, cmp.Or(p.checkConstraints(score)...)
}

// checkRules decodes a plan, and returns the checker's score or the first rule that it breaks.
func (p *Problem) checkRules(decisions model.Decisions) (model.Score, error) {
	plan, err := p.instance.Decode(decisions)
	if err != nil {
		return model.Score{}, err
	}
	score, broken := p.instance.Check(plan)
	return score, cmp.Or(broken...)
}

func checkValue(score model.Score, objective v1alpha1.ObjectiveName, claimed float64) error {
	if !score.Agrees(objective, claimed) {
		return fmt.Errorf("its %s is %v, not %v", objective, pareto.Round(score.Values[objective]), claimed)
	}
	return nil
}
