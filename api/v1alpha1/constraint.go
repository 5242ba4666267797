package v1alpha1

import "maps"

// Constraints limit the values of a plan. They may name any objective of the model, chosen or not.
type Constraints map[ObjectiveName]Constraint

// Constraint is the worst value that a plan may have in one objective.
type Constraint struct {
	// Min is the least value of an objective that is maximised.
	// +optional
	Min *float64 `json:"min,omitempty"`
	// Max is the greatest value of an objective that is minimised.
	// +optional
	Max *float64 `json:"max,omitempty"`
}

// With returns these constraints and some others, which win where both name an objective.
func (c Constraints) With(others Constraints) Constraints {
	if len(c) == 0 {
		return others
	}
	both := maps.Clone(c)
	maps.Copy(both, others)
	return both
}
