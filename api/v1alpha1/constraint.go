package v1alpha1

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
