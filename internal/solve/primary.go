package solve

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// This file holds what a primary objective, such as a schedule's lateness, asks of a front: it
// has only plans with the least primary value. Without such an objective that value is 0 in
// every plan. A task report does not hold it, since it follows from the decisions.

// primaryObjective returns the objective that comes before the chosen ones, if there is one.
func primaryObjective(instance model.Instance, chosen model.ObjectiveSpace) v1alpha1.ObjectiveName {
	if instance, ok := instance.(model.Lexicographic); ok && !slices.Contains(chosen.Names(), instance.PrimaryObjective()) {
		return instance.PrimaryObjective()
	}
	return ""
}

// PrimaryObjective names what is minimised before the chosen objectives, or is empty.
func (p *Problem) PrimaryObjective() v1alpha1.ObjectiveName { return p.primary }

// primaryValue returns the primary value of an unchecked plan. One that cannot be decoded comes last.
func (p *Problem) primaryValue(decisions model.Decisions) float64 {
	if p.primary == "" {
		return 0
	}
	value, err := p.instance.(model.Lexicographic).PrimaryValue(decisions)
	if err != nil {
		return math.Inf(1)
	}
	return value
}

// primaryValueOfFront returns the primary value that the plans of one search share. A front with no plan comes last.
func (p *Problem) primaryValueOfFront(plans []ReportedPlan) float64 {
	if len(plans) == 0 || len(plans[0].Values) == 0 {
		return math.Inf(1)
	}
	return p.primaryValue(plans[0].Decisions)
}

// leastPrimaryValue is infinite if there is no candidate.
func leastPrimaryValue(candidates []candidate) float64 {
	least := math.Inf(1)
	for _, c := range candidates {
		least = min(least, c.primary)
	}
	return least
}

// withPrimaryValue returns those of some candidates that have a primary value.
func withPrimaryValue(candidates []candidate, value float64) []candidate {
	return slices.DeleteFunc(slices.Clone(candidates), func(c candidate) bool { return c.primary != value })
}
