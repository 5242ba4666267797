// Package protocol is what the controller and a solver pod agree on: what the
// pod is given and where, how a shard reports, and what an exit code means.
package protocol

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	// Dir is where a pod finds the parts of its RunInput or CampaignInput.
	Dir = "/problem"

	// ExitFailed means that another pod would fail in the same way. It is not 2,
	// with which Go's runtime exits when memory runs out.
	ExitFailed = 65
)

// The variables that tell a pod which task is its own. The Job sets the index.
const (
	EnvNamespace  = "PARETOPLAN_NAMESPACE"
	EnvTaskPrefix = "PARETOPLAN_TASK_PREFIX"
	EnvIndex      = "JOB_COMPLETION_INDEX"
)

// RunInput is a run's snapshot: its own copy of its problem.
type RunInput struct {
	// APIVersion is the version of this format.
	APIVersion string `json:"apiVersion"`
	// Problem is the name of the problem.
	Problem string `json:"problem"`
	// Spec has the model in place, and the run's objectives and solver settings.
	Spec v1alpha1.SchedulingProblemSpec `json:"spec"`
	// Tasks are those of the run, by index. They are fixed here so that no upgrade
	// changes them under a Job.
	Tasks []v1alpha1.Task `json:"tasks,omitempty"`
	// WarmStart is a solve.TaskReport of the plans that each task starts from.
	WarmStart []byte `json:"warmStart,omitempty"`
	// NonBinding holds the model's non-binding fields, as gzipped JSON. Only the result needs them.
	NonBinding []byte `json:"nonBinding,omitempty"`
}

// Compile readies the problem for the engine, whose fronts then never fall below the warm start.
func (in *RunInput) Compile() (*solve.Problem, error) {
	problem, err := solve.Compile(in.Problem, in.Spec)
	if err != nil || len(in.WarmStart) == 0 {
		return problem, err
	}
	var warm solve.TaskReport
	if err := warm.UnmarshalBinary(in.WarmStart); err != nil {
		return nil, err
	}
	return problem.WithIncumbents(warm), nil
}

// TaskName returns the name of the task for an index of the Job.
func TaskName(prefix string, index int) string {
	return fmt.Sprintf("%s-%d", prefix, index)
}

// PartFile returns the name of a part in Dir.
func PartFile(index int) string {
	return fmt.Sprintf("part-%d", index)
}

// Read returns the value whose parts are in dir, and have the digest.
func Read[T RunInput | CampaignInput | Bundle](dir, sha256 string) (*T, error) {
	var packed []byte
	for i := 0; ; i++ {
		part, err := os.ReadFile(filepath.Join(dir, PartFile(i)))
		if i > 0 && os.IsNotExist(err) {
			return store.Unpack[T](packed, sha256)
		}
		if err != nil {
			return nil, err
		}
		packed = append(packed, part...)
	}
}
