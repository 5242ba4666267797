package v1alpha1

import (
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

// AlgorithmName names a search method. `paretoplan algorithms` lists them.
type AlgorithmName string

// Weights give each objective a share of importance. One that is left out has the weight 0.
type Weights map[ObjectiveName]float64

// Prices say what one unit of each objective is worth. One that is left out has the price 0.
type Prices map[ObjectiveName]float64

// Solver says which algorithms run, and for how long.
type Solver struct {
	// Algorithms run side by side, and their fronts are merged. The default is auto.
	// +optional
	Algorithms []Algorithm `json:"algorithms,omitempty"`

	// Seed fixes the random choices. The default is 1.
	// +optional
	Seed *int64 `json:"seed,omitempty"`

	// Stop is the budget of each task. The default is 10 seconds.
	// +optional
	Stop Stop `json:"stop,omitzero"`

	// MaxPlans is the size to which a larger front is thinned. Thinning drops the best
	// plan in each objective last. The default is 100.
	// +optional
	MaxPlans *int32 `json:"maxPlans,omitempty"`

	// Preference weighs the objectives to pick the recommended plan, which is the plan
	// with the least weighted regret. Regret runs from 0 at the front's best value of an
	// objective to 1 at its worst. The default is equal weights.
	// +optional
	Preference Weights `json:"preference,omitempty"`

	// Prices pick the recommended plan in place of a preference. It is the plan with the least
	// sum of price × value, in which the values of maximised objectives are negated.
	// +optional
	Prices Prices `json:"prices,omitempty"`

	// Pods sets the resources, placement and labels of the solver pods. It has no effect
	// on the command line.
	// +optional
	Pods Pods `json:"pods,omitzero"`
}

// Algorithm is a search method with its settings.
type Algorithm struct {
	// Name is an algorithm that `paretoplan algorithms` lists, such as auto.
	Name AlgorithmName `json:"name"`

	// Replicas is how many independent searches the algorithm makes. The default is 1.
	// +optional
	Replicas *int32 `json:"replicas,omitempty"`

	// Parameters replace the defaults that `paretoplan algorithms` lists.
	// +optional
	Parameters Parameters `json:"parameters,omitempty"`

	// WeightSets are the weights of weighted-ga, which runs once for each set.
	// +optional
	WeightSets *WeightSets `json:"weightSets,omitempty"`
}

// WeightSets gives the weight sets either by a step or as a list.
type WeightSets struct {
	// Step makes every set whose weights are multiples of the step and add up to 1. The
	// step must divide 1, as 0.25 and 0.01 do.
	// +optional
	Step *float64 `json:"step,omitempty"`

	// Ranges limit the weights of some objectives. They apply only together with step.
	// +optional
	Ranges map[ObjectiveName]WeightRange `json:"ranges,omitempty"`

	// Values lists the weight sets. Use it instead of step.
	// +optional
	Values []Weights `json:"values,omitempty"`
}

// WeightRange confines one objective's weight. Both ends are included.
type WeightRange struct {
	// Min is the least weight. The default is 0.
	// +optional
	Min float64 `json:"min,omitempty"`

	// Max is the greatest weight. The default is 1.
	// +optional
	Max *float64 `json:"max,omitempty"`
}

// Stop ends a task at whichever of its limits comes first.
type Stop struct {
	// Time is how long a task searches, such as 30s or 5m.
	// +optional
	// +kubebuilder:validation:Type=string
	// +kubebuilder:validation:MaxLength=32
	// +kubebuilder:validation:XValidation:rule="self.matches('^([0-9]+([.][0-9]+)?(ns|us|µs|ms|s|m|h))+$') && duration(self) > duration('0s')",message="must be a positive time with a unit, such as 30s, 5m or 1h30m"
	Time *metav1.Duration `json:"time,omitempty"`

	// Evaluations is how many evaluations a task makes. In scheduling, an evaluation is
	// one pass of the schedule generation scheme. A budget of evaluations without a time
	// gives the same front on every machine.
	// +optional
	Evaluations *int64 `json:"evaluations,omitempty"`
}

// Pods holds the settings of the pods of a run or a campaign.
type Pods struct {
	// Parallelism is how many pods run at once. The default is all of them.
	// +optional
	// +kubebuilder:validation:Minimum=1
	Parallelism *int32 `json:"parallelism,omitempty"`

	// Resources are each pod's requests and limits. A pod uses one CPU at most. The default
	// memory request is estimated from the problem and the algorithm, and is at least 128Mi.
	// The default CPU request is 500m in a run, and 1 in a campaign.
	// +optional
	// +kubebuilder:validation:XValidation:rule="!has(self.requests) || size(self.requests) == size(['cpu', 'memory', 'ephemeral-storage'].filter(k, k in self.requests && (type(self.requests[k]) == int || size(self.requests[k]) < 32 && self.requests[k].matches('^[0-9.]+[a-zA-Z]*[0-9]?[0-9]?$'))))",message="requests may name cpu, memory and ephemeral-storage, with amounts such as 500m or 2Gi"
	// +kubebuilder:validation:XValidation:rule="!has(self.limits) || size(self.limits) == size(['cpu', 'memory', 'ephemeral-storage'].filter(k, k in self.limits && (type(self.limits[k]) == int || size(self.limits[k]) < 32 && self.limits[k].matches('^[0-9.]+[a-zA-Z]*[0-9]?[0-9]?$'))))",message="limits may name cpu, memory and ephemeral-storage, with amounts such as 500m or 2Gi"
	Resources *corev1.ResourceRequirements `json:"resources,omitempty"`

	// NodeSelector confines the pods to nodes with these labels.
	// +optional
	NodeSelector map[string]string `json:"nodeSelector,omitempty"`

	// Tolerations let the pods run on tainted nodes.
	// +optional
	Tolerations []corev1.Toleration `json:"tolerations,omitempty"`

	// PriorityClassName is the pods' priority class.
	// +optional
	PriorityClassName string `json:"priorityClassName,omitempty"`

	// Labels are added to the Job and its pods.
	// +optional
	Labels map[string]string `json:"labels,omitempty"`

	// Annotations are added to the pods.
	// +optional
	Annotations map[string]string `json:"annotations,omitempty"`
}

// Task is one algorithm, seed and weight set: the work of one thread or pod.
type Task struct {
	// Algorithm is the search method.
	// +optional
	Algorithm AlgorithmName `json:"algorithm,omitempty"`

	// Parameters holds the parameters that the user set.
	// +optional
	Parameters Parameters `json:"parameters,omitempty"`

	// Weights are the task's weight set, if its algorithm takes one.
	// +optional
	Weights Weights `json:"weights,omitempty"`

	// Seed fixes the random choices, together with replica.
	// +optional
	Seed int64 `json:"seed,omitempty"`

	// Replica distinguishes the tasks that share an algorithm and weights. It is counted from 0.
	// +optional
	Replica int32 `json:"replica,omitempty"`

	// Stop is the task's budget.
	// +optional
	Stop Stop `json:"stop,omitzero"`
}
