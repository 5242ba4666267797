package run

import (
	"encoding/json"
	"fmt"

	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// RevisionDigest covers all that can change the front. It is taken of the spec
// as written, so an upgrade that changes a default solves nothing again.
func RevisionDigest(spec v1alpha1.SchedulingProblemSpec) (string, error) {
	solver := spec.Solver
	solver.Preference, solver.Prices, solver.Pods = nil, nil, v1alpha1.Pods{}
	data, err := json.Marshal(v1alpha1.SchedulingProblemSpec{Model: spec.Binding(), Objectives: spec.Objectives, Constraints: spec.Constraints, Solver: solver})
	if err != nil {
		return "", fmt.Errorf("taking the revision's digest: %w", err)
	}
	return kube.ShortDigest(string(data)), nil
}

// IsOfRevision tells a run that a problem has made from a what-if run. It goes by the labels
// and the name, since a restore drops the owner.
func IsOfRevision(run *v1alpha1.SolverRun) bool {
	return run.Labels[kube.LabelManagedBy] == kube.OperatorName && run.Labels[v1alpha1.LabelRevision] != "" &&
		kube.IsChildName(run.Name, run.Spec.ProblemRef.Name, validation.DNS1123LabelMaxLength)
}
