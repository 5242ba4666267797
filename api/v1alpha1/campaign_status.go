package v1alpha1

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/types"
)

// BenchmarkCampaignStatus holds a campaign's progress, and a summary of its rows. Each
// trial is in exactly one of waiting, shards and rows.
type BenchmarkCampaignStatus struct {
	Health `json:",inline"`

	// Workers is how many shards are running or being stopped.
	// +optional
	Workers int32 `json:"workers"`

	// Selector matches the campaign's pods, for autoscalers.
	// +optional
	Selector string `json:"selector,omitempty"`

	// Input is the campaign's own copy of its instances and settings. Later edits of
	// problems and ConfigMaps do not affect the copy.
	// +optional
	Input *Stored `json:"input,omitempty"`

	// StartTime is when the campaign made its copy of the instances.
	// +optional
	StartTime *metav1.Time `json:"startTime,omitempty"`

	// CompletionTime is when the last trial got its row.
	// +optional
	CompletionTime *metav1.Time `json:"completionTime,omitempty"`

	// RestoredUID is the UID that the campaign had when it was last taken up from a backup.
	// +optional
	RestoredUID types.UID `json:"restoredUID,omitempty"`

	// Progress says how far the campaign has come.
	// +optional
	Progress *CampaignProgress `json:"progress,omitempty"`

	// Waiting lists the trials that no shard has taken yet, in order.
	// +optional
	// +kubebuilder:validation:MaxItems=4096
	Waiting []RunRange `json:"waiting,omitempty"`

	// Shards lists the shards that are running, oldest first. Each shard has a SolverTask and a Job.
	// +optional
	// +kubebuilder:validation:MaxItems=1000
	Shards []Shard `json:"shards,omitempty"`

	// ShardsMade counts the shards so far, and is therefore the number of the next shard.
	// +optional
	ShardsMade int32 `json:"shardsMade,omitempty"`

	// Rows says where the rows are stored. `paretoplan get` prints them.
	// +optional
	// +kubebuilder:validation:MaxItems=256
	Rows []StoredRows `json:"rows,omitempty"`

	// Summary compares the variants, in as much detail as fits in a status. While the
	// campaign is running, the summary may be some minutes behind.
	// +optional
	Summary CampaignSummary `json:"summary,omitzero"`

	// Recommendations hold the parameters that tuning has found, for the first eight
	// combinations of a tuned algorithm and a stop.
	// +optional
	// +kubebuilder:validation:MaxItems=8
	Recommendations []Recommendation `json:"recommendations,omitempty"`

	// Warnings name the first trial that failed, and then things in the instances that are
	// wrong or may not be what was meant. There are ten at most.
	// +optional
	// +kubebuilder:validation:MaxItems=10
	Warnings []string `json:"warnings,omitempty"`
}

// Recommendation is the outcome of a Tuning. `paretoplan get` prints the whole Tuning.
type Recommendation struct {
	// Stop is the budget that the algorithm was tuned for.
	Stop Stop `json:"stop"`

	// Algorithm has the recommended parameters, ready to paste into a problem's solver.algorithms.
	Algorithm Algorithm `json:"algorithm"`

	// Verdict compares the recommended parameters with the starting ones, on fresh seeds.
	// +optional
	Verdict Verdict `json:"verdict,omitempty"`
}

// CampaignProgress counts a campaign's trials.
type CampaignProgress struct {
	// Runs is how many trials the campaign has in all.
	Runs int32 `json:"runs"`

	// Done is how many trials have their row.
	Done int32 `json:"done"`

	// Failed is how many of the trials that are done have failed.
	Failed int32 `json:"failed"`

	// Backlog is how many trials have no row yet, including those that are running. An
	// autoscaler should scale on this number.
	Backlog int32 `json:"backlog"`

	// Seconds is the total search time of the trials that are done.
	// +optional
	Seconds float64 `json:"seconds,omitempty"`
}

// RunRange is a range of consecutive trials of a campaign.
type RunRange struct {
	// First is the number of the first trial. A campaign's trials are counted from 0.
	First int32 `json:"first"`

	// Count is the number of trials.
	Count int32 `json:"count"`
}

// End returns the number after that of the last trial.
func (r RunRange) End() int32 { return r.First + r.Count }

// Shard is the trials that one Job runs, one after the other.
type Shard struct {
	// Number is the suffix of the names of the shard's SolverTask and Job.
	Number int32 `json:"number"`

	RunRange `json:",inline"`
}

// StoredRows is a batch of a campaign's rows.
type StoredRows struct {
	Stored `json:",inline"`

	// First is the lowest trial number among the rows.
	First int32 `json:"first"`

	// Count is how many rows there are.
	Count int32 `json:"count"`

	// Bytes is the compressed size of the rows.
	Bytes int32 `json:"bytes"`
}
