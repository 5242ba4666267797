package v1alpha1

// Rollout is a set of projects that are built as fast as budgets allow. Time
// is whole periods, counted from 0.
type Rollout struct {
	// Budgets holds the money that each period may spend. Unspent money does not carry over.
	// +kubebuilder:validation:MinItems=1
	Budgets []float64 `json:"budgets"`
	// PeriodNames has a name for each period, such as "2027", which outputs show in place of its number.
	// +optional
	PeriodNames PeriodNames `json:"periodNames,omitempty"`

	// TotalBudget is the most that all periods may spend together.
	// +optional
	TotalBudget *float64 `json:"totalBudget,omitempty"`

	// Targets holds the least benefit that each period must yield.
	// +optional
	Targets []float64 `json:"targets,omitempty"`

	// TotalTarget is the least benefit that all periods together must yield.
	// +optional
	TotalTarget float64 `json:"totalTarget,omitempty"`

	// Projects are the projects to build. Each is built in consecutive periods, and in full unless it is optional.
	// +kubebuilder:validation:MinItems=1
	Projects []Investment `json:"projects"`

	// Import records the file that the model was read from, and what its reader changed.
	// +optional
	Import *Import `json:"import,omitempty"`
}

// Investment is a project of a rollout.
type Investment struct {
	// Name is any text, unique among projects.
	Name string `json:"name"`

	// Optional is true if a plan may leave the project out or, if it is separable, build it in
	// part. A project that is left out rules out those that come after it.
	// +optional
	Optional bool `json:"optional,omitempty"`
	// Units is how many units are to be built. The default is 1.
	// +optional
	Units *float64 `json:"units,omitempty"`

	// UnitCost is what a unit costs if the project takes its longest duration. It
	// is paid as the unit is built.
	UnitCost float64 `json:"unitCost"`

	// UnitBenefit is what a unit yields in each period once it is in service.
	UnitBenefit float64 `json:"unitBenefit"`

	// Separable is true if the project is built in whole units, each of which yields its
	// benefit from the next period on. Otherwise the project is built in any fractions,
	// and yields only once it is complete.
	// +optional
	Separable bool `json:"separable,omitempty"`

	// MaxDuration is the most periods that the project may take. The default is all periods.
	// +optional
	MaxDuration *int32 `json:"maxDuration,omitempty"`

	// SavingPerPeriod is taken off the unit cost for each period by which the
	// project is quicker than its longest duration.
	// +optional
	SavingPerPeriod float64 `json:"savingPerPeriod,omitempty"`

	// After names the project's predecessors. The share of this project that is built
	// never exceeds a predecessor's share. If a predecessor is not separable, this project
	// starts no sooner than the predecessor's last period.
	// +optional
	After []string `json:"after,omitempty"`
}
