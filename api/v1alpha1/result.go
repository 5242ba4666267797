package v1alpha1

// ResultKind is the kind of a Result.
const ResultKind = "Result"

// Result is the answer to a problem, and includes that problem. It is a file, not a resource.
// +kubebuilder:object:generate=false
type Result struct {
	// APIVersion is the version of this format.
	APIVersion string `json:"apiVersion"`

	// Kind is always Result.
	Kind string `json:"kind"`

	// Problem is the name of the problem.
	Problem string `json:"problem"`

	// Spec is the problem as solved.
	Spec Model `json:"spec"`

	// Constraints are the limits that every plan's values keep.
	Constraints Constraints `json:"constraints,omitempty"`
	// Objectives are what the plans were judged by.
	Objectives []Objective `json:"objectives"`

	// Outcome says what was found or proved.
	Outcome Outcome `json:"outcome"`

	// Message says why there is no plan, or else what went wrong on the way to this front.
	Message string `json:"message,omitempty"`

	// Evaluations is the number of evaluations that all tasks made together.
	Evaluations int64 `json:"evaluations"`

	// Seconds is the time spent solving.
	Seconds float64 `json:"seconds"`

	// Algorithms says what each algorithm contributed.
	Algorithms []Contribution `json:"algorithms,omitempty"`

	// Thinned is true when plans were left out to keep the front small.
	Thinned bool `json:"thinned,omitempty"`

	// Prices are those that picked the recommended plan, if any did.
	Prices Prices `json:"prices,omitempty"`
	// Recommended is the id of the plan that solver.preference or solver.prices pick. Without
	// either, the objectives have equal weights.
	Recommended PlanID `json:"recommended,omitempty"`

	// Front holds the non-dominated plans, sorted from best to worst by the first objective.
	Front []Plan `json:"front"`
}

// ObjectiveName names something that plans are judged by, such as makespan.
type ObjectiveName string

// Sense says which way an objective is better.
// +kubebuilder:validation:Enum=Minimize;Maximize
type Sense string

// The senses of an objective.
const (
	Minimize Sense = "Minimize"
	Maximize Sense = "Maximize"
)

// Objective is something that plans are judged by.
type Objective struct {
	// Name is the objective's name.
	Name ObjectiveName `json:"name"`

	// Sense says whether lower or higher values are better.
	Sense Sense `json:"sense"`

	// Bound is a value that no plan can beat. It is left out if no bound is known.
	// +optional
	Bound *float64 `json:"bound,omitempty"`

	// Gap is the distance between the front's best value and the bound, as a percentage of
	// the larger of the two.
	// +optional
	Gap *float64 `json:"gap,omitempty"`
}

// Outcome says what a search found or proved.
// +kubebuilder:validation:Enum=Optimal;Feasible;Infeasible;Unknown
type Outcome string

const (
	// Optimal means that the solver has proved that no plan can improve the front.
	Optimal Outcome = "Optimal"
	// Feasible means that there are plans, and better ones may exist.
	Feasible Outcome = "Feasible"
	// Infeasible means that the solver has proved that no plan exists.
	Infeasible Outcome = "Infeasible"
	// Unknown means that no plan was found, though one may exist.
	Unknown Outcome = "Unknown"
)

// Contribution is what one algorithm added to a front.
type Contribution struct {
	// Name is the algorithm.
	Name AlgorithmName `json:"name"`

	// Tasks is how many of the algorithm's tasks reported.
	Tasks int32 `json:"tasks"`

	// Evaluations is how many evaluations those tasks made.
	Evaluations int64 `json:"evaluations"`

	// Plans is how many plans of the front the algorithm found.
	Plans int32 `json:"plans"`
}

// PlanID names a plan by its content.
type PlanID string

// Values are a plan's objective values, rounded to twelve significant digits
// and six decimals at most.
type Values map[ObjectiveName]float64

// PlanSummary is a plan without its decisions.
type PlanSummary struct {
	// ID identifies the plan, and is derived from its content.
	ID PlanID `json:"id"`

	// Values are the plan's objective values. They include lateness if any activity has a soft deadline.
	Values Values `json:"values"`

	// FoundBy names the algorithms that reached these values.
	// +optional
	FoundBy []AlgorithmName `json:"foundBy,omitempty"`
}

// Plan is one answer to a problem.
type Plan struct {
	PlanSummary `json:",inline"`

	// Activities says when and how each activity runs, in the problem's order. It has none
	// of an optional project that the plan leaves out.
	// +optional
	Activities []PlannedActivity `json:"activities,omitempty"`

	// Projects holds the chosen projects of a selection, which may be none, or
	// every project of a rollout.
	// +optional
	Projects []PlannedProject `json:"projects,omitzero"`
}

// PlannedProject is a project's place in a selection or a rollout.
type PlannedProject struct {
	// Name is the name of the project.
	Name string `json:"name"`

	// Start is the project's first period, in a selection.
	// +optional
	Start *int32 `json:"start,omitempty"`

	// Built holds the units that are built in each period, in a rollout.
	// +optional
	Built []float64 `json:"built,omitempty"`
}

// PlannedActivity is an activity's place in a plan.
type PlannedActivity struct {
	// Project is the name of the activity's project.
	Project string `json:"project"`

	// Name is the name of the activity.
	Name string `json:"name"`

	// Mode is the name of the chosen mode, if the activity has modes.
	// +optional
	Mode string `json:"mode,omitempty"`

	// Start is the activity's first period.
	Start int32 `json:"start"`

	// Finish is the first period after the activity: its start plus its duration and its pauses.
	Finish int32 `json:"finish"`
}
