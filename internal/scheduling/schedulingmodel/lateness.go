package schedulingmodel

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// PrimaryObjective implements model.Lexicographic: soft deadlines come before the objectives.
func (p instance) PrimaryObjective() v1alpha1.ObjectiveName {
	if p.in.HasSoftDeadlines() {
		return scheduling.Lateness
	}
	return ""
}

// PrimaryValue implements model.Lexicographic.
func (p instance) PrimaryValue(decisions model.Decisions) (float64, error) {
	s, err := p.scheduleOf(decisions)
	if err != nil {
		return 0, err
	}
	lateness := make(pareto.Point, 1)
	p.in.NewScorer(scheduling.ObjectivesNamed(scheduling.Lateness)).Score(s, lateness)
	return lateness[0], nil
}
