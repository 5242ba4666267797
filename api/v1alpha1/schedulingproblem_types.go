package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// SchedulingProblem is a scheduling, selection or rollout problem. The operator solves
// it, and puts a front of plans in its status.
//
// +kubebuilder:object:root=true
// +kubebuilder:subresource:status
// +kubebuilder:resource:shortName=problem;problems,categories=paretoplan
// +kubebuilder:printcolumn:name=Ready,type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name=Status,type=string,JSONPath=`.status.conditions[?(@.status=="True")].reason`
// +kubebuilder:printcolumn:name=Percent,type=integer,JSONPath=`.status.progress.percent`
// +kubebuilder:printcolumn:name=Outcome,type=string,JSONPath=`.status.outcome`
// +kubebuilder:printcolumn:name=Plans,type=integer,JSONPath=`.status.plans`
// +kubebuilder:printcolumn:name=Recommended,type=string,JSONPath=`.status.recommended`
// +kubebuilder:printcolumn:name=Age,type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name=Stale,type=boolean,JSONPath=`.status.stale`
// +kubebuilder:printcolumn:name=Values,type=string,JSONPath=`.status.recommendedValues`
// +kubebuilder:printcolumn:name=Run,type=string,JSONPath=`.status.run`,priority=1
// +kubebuilder:printcolumn:name=Message,type=string,JSONPath=`.status.conditions[?(@.status=="True")].message`,priority=1
type SchedulingProblem struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec is the problem, and how to solve it.
	Spec SchedulingProblemSpec `json:"spec"`

	// Status holds the front, and says whether it is current.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status SchedulingProblemStatus `json:"status,omitzero"`
}

// SchedulingProblemSpec is a problem, and how to solve it.
//
// +kubebuilder:validation:XValidation:rule="[has(self.scheduling), has(self.selection), has(self.rollout), has(self.source)].exists_one(given, given)",message="give exactly one of scheduling, selection, rollout and source"
type SchedulingProblemSpec struct {
	Model `json:",inline"`

	// Source names ConfigMaps that hold the problem as a file, instead of this spec.
	// +optional
	Source *Source `json:"source,omitempty"`

	// Objectives names one to six objectives. Scheduling has makespan, npv, cost,
	// meanFlowTime, meanCompletionTime, meanWeightedTardiness, totalProjectDelay,
	// peakCashNeed, demandDeviation, resourceLeveling, startDeviation, lateness and extraCapacity.
	// Its default is makespan, and the first that applies of npv (with any payment or revenue), cost
	// (with any overhead, penalty, bonus or price of extra capacity) and extraCapacity. Lateness joins
	// them where soft deadlines meet extra capacity or optional projects. Selection has
	// its criteria, which are the default, and cost. Rollout has benefit and cost.
	// +optional
	// +kubebuilder:validation:MaxItems=6
	Objectives []ObjectiveName `json:"objectives,omitempty"`

	// Constraints admit only the plans whose values keep these limits, such as
	// {peakCashNeed: {max: 400000}}. They may name any objective of the model, chosen or not.
	// +optional
	Constraints Constraints `json:"constraints,omitempty"`

	// Solver says which algorithms run, and for how long.
	// +optional
	Solver Solver `json:"solver,omitzero"`

	// Suspend keeps the operator from starting a run. A run of the current revision that
	// has already started goes on.
	// +optional
	Suspend bool `json:"suspend,omitempty"`

	// HistoryLimit is how many runs of earlier revisions are kept: first the newest that are
	// solved, then others with a front, and then the rest. The default is 3.
	// +optional
	// +kubebuilder:validation:Minimum=0
	HistoryLimit *int32 `json:"historyLimit,omitempty"`
}

// Model holds the data of a problem.
type Model struct {
	// Scheduling asks when each activity of some projects runs, and in which mode.
	// +optional
	Scheduling *Scheduling `json:"scheduling,omitempty"`

	// Selection asks which projects to fund, and when to start each.
	// +optional
	Selection *Selection `json:"selection,omitempty"`

	// Rollout asks how much of each project to build in each period.
	// +optional
	Rollout *Rollout `json:"rollout,omitempty"`
}

// Source is a file that is kept in ConfigMaps. It may be gzipped, and may be split into parts.
type Source struct {
	// ConfigMaps names the ConfigMaps that hold the file's parts, in order. Each must be
	// in the problem's namespace, and have the label paretoplan.io/source: "true".
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1024
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=253
	ConfigMaps []string `json:"configMaps"`

	// Key is the entry to read from each ConfigMap. It may be left out if there is only one entry.
	// +optional
	Key string `json:"key,omitempty"`

	// Format is the file's format. By default the format is detected from the content.
	// +optional
	Format string `json:"format,omitempty"`

	// Options say how to read what the file leaves open, such as its encoding.
	// +optional
	Options ReadOptions `json:"options,omitzero"`

	// SHA256 is the digest of the joined parts, in hexadecimal. Parts that do not
	// match it are not solved.
	// +optional
	// +kubebuilder:validation:Pattern=`^[0-9a-fA-F]{64}$`
	SHA256 string `json:"sha256,omitempty"`
}

// SchedulingProblemStatus mirrors the run of the current revision. Until that run has
// a front, the previous front stays, and frontOf says which generation it belongs to.
type SchedulingProblemStatus struct {
	Health `json:",inline"`

	// Revision is a digest of everything that can change the front: the model without
	// its non-binding fields, the objectives, the constraints, and the solver settings other than
	// preference, prices and pods.
	// +optional
	Revision string `json:"revision,omitempty"`

	// Warnings are the first ten things in the spec or its source that are valid,
	// but may not be what was meant. The notes of a planner's file come first, and each
	// begins with "can move dates" or "moves no date".
	// +optional
	// +kubebuilder:validation:MaxItems=10
	Warnings []string `json:"warnings,omitempty"`

	// Run is the name of the SolverRun of the current revision.
	// +optional
	Run string `json:"run,omitempty"`

	// Progress says how far the run of the current revision has come.
	// +optional
	Progress *Progress `json:"progress,omitempty"`

	// FrontOf says which state of the problem the front belongs to.
	// +optional
	FrontOf Origin `json:"frontOf,omitzero"`

	// Stale is true while the front is not that of the current spec, as after an edit until the new
	// run has a plan. It is absent while there is no front.
	// +optional
	Stale *bool `json:"stale,omitempty"`

	Summary `json:",inline"`
}

// Origin is the state of a problem that a front belongs to.
type Origin struct {
	// Generation is the problem's metadata.generation. It is 0 for a stale front that was
	// restored from a backup.
	Generation int64 `json:"generation"`

	// SourceSHA256 is the digest of the source's content, which can change
	// without a new generation.
	// +optional
	SourceSHA256 string `json:"sourceSHA256,omitempty"`

	// Run is the name of the SolverRun that found the front.
	Run string `json:"run"`
}

// SchedulingProblemList is a list of SchedulingProblems.
//
// +kubebuilder:object:root=true
type SchedulingProblemList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`

	Items []SchedulingProblem `json:"items"`
}
