package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// SolverTask is the work of one pod, which reports into the task's status. Only the
// operator creates SolverTasks.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=stask,categories=paretoplan
// +kubebuilder:printcolumn:name=Algorithm,type=string,JSONPath=`.spec.algorithm`
// +kubebuilder:printcolumn:name=State,type=string,JSONPath=`.status.state`
// +kubebuilder:printcolumn:name=Percent,type=integer,JSONPath=`.status.percent`
// +kubebuilder:printcolumn:name=Evaluations,type=integer,JSONPath=`.status.evaluations`
// +kubebuilder:printcolumn:name=Plans,type=integer,JSONPath=`.status.plans`
// +kubebuilder:printcolumn:name=Age,type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name=Weights,type=string,JSONPath=`.spec.weights`,priority=1
// +kubebuilder:printcolumn:name=Message,type=string,JSONPath=`.status.message`,priority=1
type SolverTask struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec says what the pod is to do. It cannot be changed.
	// +kubebuilder:validation:XValidation:rule="self == oldSelf",message="a task is fixed once made"
	Spec SolverTaskSpec `json:"spec"`

	// Status is what the pod has reported. The operator checks every plan in it again.
	// +optional
	Status SolverTaskStatus `json:"status,omitzero"`
}

// SolverTaskSpec says what a pod is to do: one task of a run, or a shard of a campaign.
//
// +kubebuilder:validation:XValidation:rule="has(self.algorithm) != has(self.shard)",message="give either algorithm or shard"
type SolverTaskSpec struct {
	Task `json:",inline"`

	// Shard is the range of a campaign's trials that the pod runs.
	// +optional
	Shard *ShardTask `json:"shard,omitempty"`

	// ProblemSHA256 is the digest of the problem, or the campaign's input, that the
	// pod finds in its volume.
	ProblemSHA256 string `json:"problemSHA256"`

	// ReportMilliseconds is the usual time between two reports of progress. A pod's first
	// reports come sooner.
	// +kubebuilder:validation:Minimum=1
	ReportMilliseconds int32 `json:"reportMilliseconds"`

	// LimitMilliseconds is the administrator's limit on the time of a task, or of a shard's
	// trial, over all its pods. A task or a trial that reaches the limit fails.
	// +optional
	LimitMilliseconds int64 `json:"limitMilliseconds,omitempty"`
}

// ShardTask is the trials that a pod runs, in order. If the pod's report is full or
// its time is up, it leaves the remaining trials to another shard.
type ShardTask struct {
	RunRange `json:",inline"`

	// Milliseconds, if set, is the time after which the pod starts no further trial.
	// +optional
	Milliseconds int32 `json:"milliseconds,omitempty"`
}

// TaskState says whether a task has ended, and how.
// +kubebuilder:validation:Enum=Running;Done;Failed
type TaskState string

// The states of a task. Done and Failed are final.
const (
	TaskRunning TaskState = "Running"
	TaskDone    TaskState = "Done"
	TaskFailed  TaskState = "Failed"
)

// A pod may write whatever the schema below lets through, and one value that Go
// cannot decode would stop the manager's watch. So the status has no times or
// quantities, whose schemas are looser than their decoders.

// SolverTaskStatus is what a pod has reported.
type SolverTaskStatus struct {
	// State is Running from the first report, and then Done or Failed.
	// +optional
	State TaskState `json:"state,omitempty"`

	// Message says why the task failed.
	// +optional
	// +kubebuilder:validation:MaxLength=512
	Message string `json:"message,omitempty"`

	// Percent is the share of the budget that is spent.
	// +optional
	// +kubebuilder:validation:Minimum=0
	// +kubebuilder:validation:Maximum=100
	Percent int32 `json:"percent,omitempty"`

	// Evaluations is how many evaluations the task has made.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Evaluations int64 `json:"evaluations,omitempty"`

	// Plans is the number of plans in the report.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Plans int32 `json:"plans,omitempty"`

	// SpentMilliseconds is how long all the task's pods have searched. Under a limit, a running
	// pod adds some time in advance, in case it dies before its next report. In a shard, it is
	// how long interrupted pods have spent on the first trial that has no result.
	// +optional
	// +kubebuilder:validation:Minimum=0
	SpentMilliseconds int64 `json:"spentMilliseconds,omitempty"`

	// Runs is the number of trials in a shard's report.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Runs int32 `json:"runs,omitempty"`

	// Attempts counts the pods that began at this point of a shard, and neither got past
	// it nor shut down cleanly.
	// +optional
	// +kubebuilder:validation:Minimum=0
	Attempts int32 `json:"attempts,omitempty"`

	// AttemptedRuns has, for each of those pods, how many of the shard's trials it may have
	// begun. A pod that has finished as many is past that attempt.
	// +optional
	// +listType=atomic
	// +kubebuilder:validation:MaxItems=3
	AttemptedRuns []int32 `json:"attemptedRuns,omitempty"`

	// Report holds the task's front, or the fronts of a shard's trials, compressed to at most 512 KiB.
	// +optional
	// +kubebuilder:validation:MaxLength=699052
	Report []byte `json:"report,omitempty"`
}

// SolverTaskList is a list of SolverTasks.
//
// +kubebuilder:object:root=true
type SolverTaskList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`

	Items []SolverTask `json:"items"`
}
