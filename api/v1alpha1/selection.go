package v1alpha1

// Selection is a set of candidate projects that compete for budgets. Time is
// whole periods, counted from 0.
type Selection struct {
	// Budgets holds the money that each period may spend. A chosen project must finish
	// within these periods.
	// +kubebuilder:validation:MinItems=1
	Budgets []float64 `json:"budgets"`
	// PeriodNames has a name for each period, such as "2027", which outputs show in place of its number.
	// +optional
	PeriodNames PeriodNames `json:"periodNames,omitempty"`

	// CarryOver keeps unspent money available in later periods. The default is true.
	// +optional
	CarryOver *bool `json:"carryOver,omitempty"`

	// Criteria are the kinds of benefit that projects bring. They are the default objectives.
	// +kubebuilder:validation:MinItems=1
	Criteria []Criterion `json:"criteria"`

	// Projects are the candidates for funding.
	// +kubebuilder:validation:MinItems=1
	Projects []Candidate `json:"projects"`

	// Synergies change what two projects cost when they start together.
	// +optional
	Synergies []Synergy `json:"synergies,omitempty"`

	// Import records the file that the model was read from, and what its reader changed.
	// +optional
	Import *Import `json:"import,omitempty"`
}

// Criterion is a kind of benefit, to which each chosen project adds.
type Criterion struct {
	// Name is any text other than "cost", and is unique among criteria.
	Name ObjectiveName `json:"name"`

	// Sense says whether lower or higher values are better. The default is Maximize.
	// +optional
	Sense Sense `json:"sense,omitempty"`
}

// Candidate is a project that may be funded.
type Candidate struct {
	// Name is any text, unique among projects.
	Name string `json:"name"`

	// Costs holds the project's cost in each period from its start, and so gives its
	// duration. For example, [40, 25] is a project of two periods.
	// +kubebuilder:validation:MinItems=1
	Costs []float64 `json:"costs"`

	// Benefits holds what the project adds to each criterion. A list has one value for each
	// period in which the project may start, or a single value that holds for any start.
	// +optional
	Benefits map[ObjectiveName][]float64 `json:"benefits,omitempty"`

	// After names projects that must be chosen too, and must finish before this project starts.
	// +optional
	After []string `json:"after,omitempty"`

	// Excludes names projects that cannot be chosen together with this project.
	// +optional
	Excludes []string `json:"excludes,omitempty"`

	// Mandatory is true if every plan must choose the project.
	// +optional
	Mandatory bool `json:"mandatory,omitempty"`
}

// Synergy is a saving in the period in which two projects both start.
type Synergy struct {
	// Projects names the two projects.
	// +kubebuilder:validation:MinItems=2
	// +kubebuilder:validation:MaxItems=2
	Projects []string `json:"projects"`

	// Saving is taken off the spending of the period in which both projects start. It may be negative.
	Saving float64 `json:"saving"`
}
