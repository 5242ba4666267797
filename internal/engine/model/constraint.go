package model

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Constraint is the worst value that a plan may have in one objective.
type Constraint struct {
	Objective v1alpha1.ObjectiveName
	// Limit is in the terms of a point: negated where more is better.
	Limit float64
}

// leastViolation is what any miss adds to a violation, so that a search does not settle just past a limit.
const leastViolation = 0.1

// ConstraintTracker steers one search by its constraints, and remembers the plans that came nearest
// to keeping them. Its methods take a plan's rounded values, in the order of the constraints and
// negated where more is better.
type ConstraintTracker struct {
	constraints []Constraint
	// scales are set by each constraint's first miss, since a limit such as 0 tells no size.
	scales []float64
	// Both have an entry for each constraint's own value, and a last one for the violation.
	least   []float64
	nearest []Decisions
}

// NewConstraintTracker returns a tracker that has seen no plan.
func NewConstraintTracker(constraints []Constraint) *ConstraintTracker {
	n := len(constraints)
	return &ConstraintTracker{constraints, make([]float64, n), slices.Repeat([]float64{math.Inf(1)}, n+1), make([]Decisions, n+1)}
}

// Violation is 0 if a plan keeps every constraint, and otherwise about the percentage by which it misses them.
func (t *ConstraintTracker) Violation(values pareto.Point) (violation float64) {
	for k, constraint := range t.constraints {
		if miss := values[k] - constraint.Limit; miss > 0 {
			if t.scales[k] == 0 {
				t.scales[k] = max(math.Abs(values[k]), math.Abs(constraint.Limit))
			}
			violation += leastViolation + 100*miss/t.scales[k]
		}
	}
	return violation
}

// Scale returns about how large the values of a constraint's objective are, or 0 if no plan has missed it.
func (t *ConstraintTracker) Scale(k int) float64 { return t.scales[k] }

// OfferNearMiss takes a plan that keeps every rule of its model, but not every constraint.
func (t *ConstraintTracker) OfferNearMiss(values pareto.Point, decisions func() Decisions) {
	var kept Decisions
	keepIfLeast := func(k int, value float64) {
		if value < t.least[k] {
			if kept == nil {
				kept = decisions()
			}
			t.least[k], t.nearest[k] = value, kept
		}
	}
	for k := range t.constraints {
		keepIfLeast(k, values[k])
	}
	keepIfLeast(len(t.constraints), t.Violation(values))
}

// NearMisses returns the plans with the best value for each constraint, and with the least violation.
func (t *ConstraintTracker) NearMisses() (plans []Decisions) {
	for _, plan := range t.nearest {
		if plan != nil && !slices.ContainsFunc(plans, func(other Decisions) bool { return slices.Equal(other, plan) }) {
			plans = append(plans, plan)
		}
	}
	return plans
}
