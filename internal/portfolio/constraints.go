package portfolio

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// Limit is a constraint in the form that bounds and moves take.
type Limit struct {
	// Index is the place of its objective among the measured ones.
	Index int
	// Most is a value that no plan which keeps the constraint passes, even before its value is rounded.
	Most float64
}

// Measured returns the objectives that a search works out, which are the chosen ones and then
// the others that are constrained, and a limit for each constraint.
func Measured(spec model.SearchSpec) (objectives []v1alpha1.ObjectiveName, limits []Limit) {
	objectives = slices.Clone(spec.Objectives)
	for _, constraint := range spec.Constraints {
		if !slices.Contains(objectives, constraint.Objective) {
			objectives = append(objectives, constraint.Objective)
		}
		// A value is rounded to 6 decimals or 12 digits.
		rounding := max(5e-7, 5e-12*math.Abs(constraint.Limit))
		limits = append(limits, Limit{slices.Index(objectives, constraint.Objective), constraint.Limit + rounding})
	}
	return objectives, limits
}
