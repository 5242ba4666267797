package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// Health says whether a resource is current, being worked on or stuck.
type Health struct {
	// ObservedGeneration is the generation that the conditions describe. It is -1 until
	// the operator has seen the resource.
	// +optional
	ObservedGeneration int64 `json:"observedGeneration,omitempty"`

	// Conditions has one true condition at a time. It is Ready when the front is final and
	// current, Reconciling while the work goes on, Stalled while someone has to act, and
	// Suspended while the work is paused.
	// +optional
	// +listType=map
	// +listMapKey=type
	// +kubebuilder:validation:MaxItems=8
	Conditions []metav1.Condition `json:"conditions,omitempty"`
}

// Progress says how far a run has come.
type Progress struct {
	// Percent is the share of the run's budget that is spent.
	Percent int32 `json:"percent"`

	// Tasks is the number of the run's tasks. Each task runs in its own pod.
	Tasks int32 `json:"tasks"`

	// Done is how many tasks have finished.
	Done int32 `json:"done"`

	// Failed is how many tasks have failed and will not be retried.
	// +optional
	Failed int32 `json:"failed,omitempty"`
}

// Summary is as much of a result as fits in a status. While a run is under way, the
// summary describes the best front so far. `paretoplan get` prints the result in full.
type Summary struct {
	// Outcome is Optimal or Infeasible if the solver has a proof. Otherwise it is Feasible
	// if a plan was found, and Unknown if none was.
	// +optional
	Outcome Outcome `json:"outcome,omitempty"`

	// Objectives are what the plans were judged by.
	// +optional
	// +kubebuilder:validation:MaxItems=6
	Objectives []Objective `json:"objectives,omitempty"`

	// Plans is the number of plans on the front.
	// +optional
	Plans int32 `json:"plans,omitempty"`

	// Front holds the non-dominated plans, sorted from best to worst by the first objective. Each has
	// passed the checker. If there are more than 500 plans, it lists an evenly spaced sample of them.
	// +optional
	// +kubebuilder:validation:MaxItems=500
	Front []PlanSummary `json:"front,omitempty"`

	// Thinned is true when plans were left out to keep the front small.
	// +optional
	Thinned bool `json:"thinned,omitempty"`

	// Recommended is the id of the plan that solver.preference or solver.prices pick. Without
	// either, the objectives have equal weights.
	// +optional
	Recommended PlanID `json:"recommended,omitempty"`

	// RecommendedValues lists the recommended plan's values for `kubectl get`, such as
	// makespan=43,npv=1204.5. Programs should read them from the front.
	// +optional
	RecommendedValues string `json:"recommendedValues,omitempty"`

	// RecommendedPlan is the recommended plan in full. It is set once the run has ended,
	// if the plan takes at most 32 KiB.
	// +optional
	RecommendedPlan *Plan `json:"recommendedPlan,omitempty"`

	// Evaluations is the number of evaluations that all tasks made together.
	// +optional
	Evaluations int64 `json:"evaluations,omitempty"`

	// Seconds is the time spent solving.
	// +optional
	Seconds float64 `json:"seconds,omitempty"`

	// Algorithms says what each algorithm contributed.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	Algorithms []Contribution `json:"algorithms,omitempty"`

	// Missing lists the first 20 tasks that failed, whose work the front lacks.
	// +optional
	// +kubebuilder:validation:MaxItems=20
	Missing []FailedTask `json:"missing,omitempty"`

	// Result says where the full plans are stored, once the run has ended.
	// +optional
	Result *Stored `json:"result,omitempty"`
}

// FailedTask is a task that will never finish.
type FailedTask struct {
	// Task is the name of the SolverTask.
	Task string `json:"task"`

	// Algorithm is the task's algorithm.
	Algorithm AlgorithmName `json:"algorithm"`

	// Message says how the task failed.
	Message string `json:"message"`
}

// Stored is data that the operator keeps in immutable ConfigMaps.
type Stored struct {
	// ConfigMaps hold the compressed parts, in order.
	// +kubebuilder:validation:MaxItems=256
	ConfigMaps []string `json:"configMaps"`

	// SHA256 is the digest of the joined parts, in hexadecimal.
	SHA256 string `json:"sha256"`

	// ContentSHA256 is a digest of the data itself, in hexadecimal. Unlike sha256, it stays the
	// same when the data is compressed in another way.
	// +optional
	ContentSHA256 string `json:"contentSHA256,omitempty"`
}
