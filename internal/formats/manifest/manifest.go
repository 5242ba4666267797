// Package manifest reads and writes paretoplan's own documents, in YAML or JSON:
// problems and campaigns, as a cluster would take them, and their results.
package manifest

import (
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	problemKind   = "SchedulingProblem"
	campaignKind  = "BenchmarkCampaign"
	configMapKind = "ConfigMap"
)

// File is a problem as a file holds it.
type File struct {
	Problem *v1alpha1.SchedulingProblem
	// ConfigMaps are those in the file that the problem's source names.
	ConfigMaps []corev1.ConfigMap
	// Others counts the file's objects besides the problem and those ConfigMaps.
	Others int
	// Warnings say what a file in another format held that the problem does not,
	// and what was assumed.
	Warnings []string
}

// OtherWarnings returns the warnings that do not merely repeat a note of the problem.
func (f File) OtherWarnings() []string {
	noted := map[string]bool{}
	for _, note := range f.Problem.Spec.Notes() {
		noted[note.String()] = true
	}
	return slices.DeleteFunc(slices.Clone(f.Warnings), func(warning string) bool { return noted[warning] })
}

// NewProblem returns a problem that is ready to apply.
func NewProblem(name string, spec v1alpha1.SchedulingProblemSpec) *v1alpha1.SchedulingProblem {
	return &v1alpha1.SchedulingProblem{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: problemKind},
		ObjectMeta: metav1.ObjectMeta{Name: name},
		Spec:       spec,
	}
}
