package v1alpha1

import metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

// BenchmarkCampaign compares algorithms. It runs every algorithm, with every set of
// parameters, on every instance, under every stop and with every seed. Each such
// combination is a trial, and gives one row of results. Field names call trials runs.
//
// +kubebuilder:object:root=true
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || self.spec.instances == oldSelf.spec.instances",fieldPath=".spec.instances",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.objectives) ? has(oldSelf.spec.objectives) && self.spec.objectives == oldSelf.spec.objectives : !has(oldSelf.spec.objectives))",fieldPath=".spec.objectives",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.algorithms) ? has(oldSelf.spec.algorithms) && self.spec.algorithms == oldSelf.spec.algorithms : !has(oldSelf.spec.algorithms))",fieldPath=".spec.algorithms",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.stops) ? has(oldSelf.spec.stops) && self.spec.stops == oldSelf.spec.stops : !has(oldSelf.spec.stops))",fieldPath=".spec.stops",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.seeds) ? has(oldSelf.spec.seeds) && self.spec.seeds == oldSelf.spec.seeds : !has(oldSelf.spec.seeds))",fieldPath=".spec.seeds",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.maxPlans) ? has(oldSelf.spec.maxPlans) && self.spec.maxPlans == oldSelf.spec.maxPlans : !has(oldSelf.spec.maxPlans))",fieldPath=".spec.maxPlans",message="is fixed once the campaign has started; make another"
// +kubebuilder:validation:XValidation:rule="!has(oldSelf.status.startTime) || (has(self.spec.bounds) ? has(oldSelf.spec.bounds) && self.spec.bounds == oldSelf.spec.bounds : !has(oldSelf.spec.bounds))",fieldPath=".spec.bounds",message="is fixed once the campaign has started; make another"
// +kubebuilder:subresource:status
// +kubebuilder:subresource:scale:specpath=.spec.workers,statuspath=.status.workers,selectorpath=.status.selector
// +kubebuilder:resource:shortName=campaign;campaigns,categories=paretoplan
// +kubebuilder:printcolumn:name=Ready,type=string,JSONPath=`.status.conditions[?(@.type=="Ready")].status`
// +kubebuilder:printcolumn:name=Status,type=string,JSONPath=`.status.conditions[?(@.status=="True")].reason`
// +kubebuilder:printcolumn:name=Workers,type=integer,JSONPath=`.spec.workers`
// +kubebuilder:printcolumn:name=Runs,type=integer,JSONPath=`.status.progress.runs`
// +kubebuilder:printcolumn:name=Done,type=integer,JSONPath=`.status.progress.done`
// +kubebuilder:printcolumn:name=Failed,type=integer,JSONPath=`.status.progress.failed`
// +kubebuilder:printcolumn:name=Age,type=date,JSONPath=`.metadata.creationTimestamp`
// +kubebuilder:printcolumn:name=Message,type=string,JSONPath=`.status.conditions[?(@.status=="True")].message`,priority=1
type BenchmarkCampaign struct {
	metav1.TypeMeta   `json:",inline"`
	metav1.ObjectMeta `json:"metadata,omitzero"`

	// Spec says what to run. Once the campaign has started, only workers,
	// runsPerShard and pods may change.
	Spec BenchmarkCampaignSpec `json:"spec"`

	// Status holds the campaign's progress, and a summary of its rows.
	// +optional
	// +kubebuilder:default={"observedGeneration":-1}
	Status BenchmarkCampaignStatus `json:"status,omitzero"`
}

// BenchmarkCampaignSpec says what to run, and how many pods run it.
type BenchmarkCampaignSpec struct {
	Experiment `json:",inline"`

	// Workers is how many pods run at once, and 0 pauses the campaign. kubectl scale and
	// autoscalers set this field. It has no effect on the command line.
	// +optional
	// +kubebuilder:default=1
	// +kubebuilder:validation:Minimum=0
	Workers *int32 `json:"workers,omitempty"`

	// RunsPerShard is how many trials one pod runs. By default the operator chooses a number
	// that takes between 5 seconds and 2 minutes. It has no effect on the command line.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=1000
	RunsPerShard *int32 `json:"runsPerShard,omitempty"`

	// Pods sets the resources, placement and labels of the campaign's pods. It has no
	// effect on the command line.
	// +optional
	// +kubebuilder:validation:XValidation:rule="!has(self.parallelism)",message="a campaign has no parallelism; set spec.workers"
	Pods Pods `json:"pods,omitzero"`
}

// Experiment is the part of a campaign's spec that determines its rows.
type Experiment struct {
	// Instances are the problems to solve. Each instance needs a unique name.
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=64
	Instances []InstanceSet `json:"instances"`

	// Objectives replace the objectives of every instance.
	// +optional
	// +kubebuilder:validation:MaxItems=6
	Objectives []ObjectiveName `json:"objectives,omitempty"`

	// Constraints apply to every instance beside its own, and replace those on the same objectives.
	// +optional
	Constraints Constraints `json:"constraints,omitempty"`

	// Algorithms are the algorithms to compare. The default is auto.
	// +optional
	// +kubebuilder:validation:MaxItems=64
	Algorithms []CampaignAlgorithm `json:"algorithms,omitempty"`

	// Stops are the budgets, under each of which every algorithm runs. The default is 10 seconds.
	// +optional
	// +kubebuilder:validation:MaxItems=16
	// +kubebuilder:validation:items:XValidation:rule="has(self.time) || has(self.evaluations)",message="give time, evaluations or both"
	Stops []Stop `json:"stops,omitempty"`

	// Seeds is the number of seeds to try. For example, 5 means the seeds 1 to 5. The default is 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Seeds *int32 `json:"seeds,omitempty"`

	// MaxPlans is the size to which a trial's front is thinned. The default is 100.
	// +optional
	// +kubebuilder:validation:Minimum=1
	MaxPlans *int32 `json:"maxPlans,omitempty"`

	// Bounds hold the best known values of the first objective, as CSV with the
	// columns instance, lower and upper.
	// +optional
	Bounds *Files `json:"bounds,omitempty"`
}

// InstanceSet is a group of instances that come from one place.
//
// +kubebuilder:validation:XValidation:rule="[has(self.problems), has(self.source), has(self.generate)].exists_one(given, given)",message="give exactly one of problems, source and generate"
type InstanceSet struct {
	// Problems are SchedulingProblems in the campaign's namespace. The campaign uses their
	// models and objectives, and ignores their solver settings.
	// +optional
	Problems *ProblemSelection `json:"problems,omitempty"`

	// Source holds files in any format that paretoplan reads. Each file is an instance,
	// named after the file without its extension.
	// +optional
	Source *InstanceFiles `json:"source,omitempty"`

	// Generate makes instances, as `paretoplan generate` does.
	// +optional
	Generate *Generator `json:"generate,omitempty"`
}

// ProblemSelection picks the problems that it names, and also those that its selector matches.
//
// +kubebuilder:validation:XValidation:rule="has(self.names) || has(self.selector)",message="give names, a selector or both"
type ProblemSelection struct {
	// Names lists problems by name.
	// +optional
	// +kubebuilder:validation:MaxItems=1024
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=253
	Names []string `json:"names,omitempty"`

	// Selector matches problems by their labels.
	// +optional
	Selector *metav1.LabelSelector `json:"selector,omitempty"`
}

// Files are kept in ConfigMaps, with one file in each entry, and may be gzipped.
// Entries with the same key are the parts of one file.
type Files struct {
	// ConfigMaps names ConfigMaps in the campaign's namespace. Each must have the label
	// paretoplan.io/source: "true".
	// +kubebuilder:validation:MinItems=1
	// +kubebuilder:validation:MaxItems=1024
	// +kubebuilder:validation:items:MinLength=1
	// +kubebuilder:validation:items:MaxLength=253
	ConfigMaps []string `json:"configMaps"`
}

// InstanceFiles are files that each hold a problem.
type InstanceFiles struct {
	Files `json:",inline"`

	// Options say how to read what the files leave open, such as their encoding.
	// +optional
	Options ReadOptions `json:"options,omitzero"`
}

// Generator makes instances that differ only in their seeds.
type Generator struct {
	// Model is the kind of problem.
	// +kubebuilder:validation:Enum=scheduling;selection;rollout
	Model string `json:"model"`

	// Count is how many instances to make. The default is 1.
	// +optional
	// +kubebuilder:validation:Minimum=1
	// +kubebuilder:validation:Maximum=100000
	Count *int32 `json:"count,omitempty"`

	// Name is the prefix of each instance's name, which ends in the instance's seed. The
	// default is the model, as in scheduling-3.
	// +optional
	// +kubebuilder:validation:MaxLength=200
	Name string `json:"name,omitempty"`

	// Parameters are the flags of `paretoplan generate` in camel case, such as dueFactor.
	// The parameter seed is the seed of the first instance.
	// +optional
	Parameters Parameters `json:"parameters,omitempty"`
}

// CampaignAlgorithm is an algorithm with the settings to try. Its replicas and weight sets
// together make one trial: they share the trial's budget, and their fronts are merged.
type CampaignAlgorithm struct {
	Algorithm `json:",inline"`

	// Grid lists values to try for some parameters. Every combination of the values runs.
	// +optional
	// +kubebuilder:validation:MaxProperties=16
	Grid map[string]ParameterValues `json:"grid,omitempty"`

	// Tune gives ranges of numeric parameters. A designed experiment looks for the best values in
	// those ranges, and then compares them on fresh seeds with the values in the field parameters.
	// +optional
	// +kubebuilder:validation:MaxProperties=8
	Tune map[string]ParameterRange `json:"tune,omitempty"`
}

// ParameterValues are the values that one parameter takes in turn.
// +kubebuilder:validation:MinItems=1
// +kubebuilder:validation:MaxItems=1000
type ParameterValues []ParameterValue

// ParameterRange is the range in which a parameter is tuned. Both ends are included.
type ParameterRange struct {
	// Min is the least value.
	Min float64 `json:"min"`

	// Max is the greatest value.
	Max float64 `json:"max"`
}

// BenchmarkCampaignList is a list of BenchmarkCampaigns.
//
// +kubebuilder:object:root=true
type BenchmarkCampaignList struct {
	metav1.TypeMeta `json:",inline"`
	metav1.ListMeta `json:"metadata,omitzero"`

	Items []BenchmarkCampaign `json:"items"`
}
