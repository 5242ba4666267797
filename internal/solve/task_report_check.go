package solve

import (
	"cmp"
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Rejection is a reported plan that the checker refused.
type Rejection struct {
	// Task is an index of the task reports that were merged.
	Task int
	Err  error
}

// checkReportedPlans returns the true point of each plan, and an error for each that the checker rejects.
func (p *Problem) checkReportedPlans(plans []ReportedPlan) (points []pareto.Point, rejected []error) {
	for i, reported := range plans {
		point, err := p.checkReportedPlan(reported)
		if err != nil {
			rejected = append(rejected, fmt.Errorf("plan %d: %w", i+1, err))
		}
		points = append(points, point)
	}
	return points, rejected
}

// checkReportedPlan returns a plan's true point, unless it breaks a rule or claims false values.
func (p *Problem) checkReportedPlan(reported ReportedPlan) (pareto.Point, error) {
	if len(reported.Values) != len(p.objectives) {
		return nil, fmt.Errorf("it has %d values for %d objectives", len(reported.Values), len(p.objectives))
	}
	score, err := p.checkDecisions(reported.Decisions)
	if err != nil {
		return nil, err
	}
	for k, objective := range p.objectives {
		if err := checkValue(score, objective.Name, reported.Values[k]); err != nil {
			return nil, err
		}
	}
	return p.pointOf(score), nil
}

func (p *Problem) pointOf(score model.Score) pareto.Point {
	return pareto.AppendRounded(nil, p.objectives.Point(score.Values))
}

// checkDecisions decodes a plan, and returns the checker's score or the first rule that it breaks.
func (p *Problem) checkDecisions(decisions model.Decisions) (model.Score, error) {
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
