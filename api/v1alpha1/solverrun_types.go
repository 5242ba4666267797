package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
)

// SolverRun is one attempt to solve a problem. The operator creates a run for each revision of a
// problem. A run that a user creates is a what-if run, which leaves the problem's status alone.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=srun,categories=paretoplan
// +kubebuilder:selectablefield:JSONPath=`.spec.problemRef.name`
// +kubebuilder:printcolumn:name=Problem,type=string,JSONPath=`.spec.problemRef.name`
// +kubebuilder:printcolumn:name=Ready,type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name=Status,type=string,JSONPath=`.status.conditions[?(@.status=="True")].reason`
// +kubebuilder:printcolumn:name=Tasks,type=integer,JSONPath=`.status.progress.tasks`
// +kubebuilder:printcolumn:name=Percent,type=integer,JSONPath=`.status.progress.percent`
// +kubebuilder:printcolumn:name=Outcome,type=string,JSONPath=`.status.outcome`
// +kubebuilder:printcolumn:name=Plans,type=integer,JSONPath=`.status.plans`
// +kubebuilder:printcolumn:name=Age,type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name=Values,type=string,JSONPath=`.status.recommendedValues`
// +kubebuilder:printcolumn:name=Message,type=string,JSONPath=`.status.conditions[?(@.status=="True")].message`,priority=1
type SolverRun struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec says what to solve, and how. It cannot be changed.
	// +kubebuilder:validation:XValidation:rule="self == oldSelf",message="a run is fixed once made; make another"
	Spec SolverRunSpec `json:"spec"`

	// Status holds the run's progress and front.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status SolverRunStatus `json:"status,omitzero"`
}

// SolverRunSpec says what to solve, and how.
type SolverRunSpec struct {
	// ProblemRef names the problem, which is solved as it stands when the run starts.
	ProblemRef ProblemReference `json:"problemRef"`

	// Objectives replace the problem's objectives. The problem's preference or prices then do not apply.
	// +optional
	// +kubebuilder:validation:MaxItems=6
	Objectives []ObjectiveName `json:"objectives,omitempty"`

	// Constraints replace the problem's spec.constraints, which otherwise apply, also under other objectives.
	// +optional
	Constraints Constraints `json:"constraints,omitempty"`

	// Solver says which algorithms run, and for how long. A what-if run takes each field
	// that it leaves out from the problem. Its preference or prices replace both of the problem's.
	// +optional
	Solver Solver `json:"solver,omitzero"`
}

// ProblemReference names a SchedulingProblem in the same namespace.
type ProblemReference struct {
	// Name is the problem's name.
	// +kubebuilder:validation:MaxLength=253
	// +kubebuilder:validation:Pattern=`^[a-z0-9]([-.a-z0-9]*[a-z0-9])?$`
	Name string `json:"name"`
}

// SolverRunStatus holds a run's progress and front.
type SolverRunStatus struct {
	Health `json:",inline"`

	// Problem is the run's own copy of the problem. Later edits of the problem do not affect the copy.
	// +optional
	Problem *Stored `json:"problem,omitempty"`

	// ProblemGeneration is the problem's metadata.generation when the copy was made.
	// +optional
	ProblemGeneration int64 `json:"problemGeneration,omitempty"`

	// SourceSHA256 is the digest of the source that the copy was made from.
	// +optional
	SourceSHA256 string `json:"sourceSHA256,omitempty"`

	// StartedFrom names the earlier run whose front the search started from.
	// +optional
	StartedFrom string `json:"startedFrom,omitempty"`

	// StartTime is when the run made its copy of the problem.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// CompletionTime is when the run ended, with any outcome.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// RestoredUID is the UID that the run had when it was last taken up from a backup.
	// +optional
	RestoredUID types.UID `json:"restoredUID,omitempty"`

	// Progress says how far the run has come.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	Summary `json:",inline"`
}

// SolverRunList is a list of SolverRuns.
//
// +kubebuilder:object:root=true
type SolverRunList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`

	Items []SolverRun `json:"items"`
}
