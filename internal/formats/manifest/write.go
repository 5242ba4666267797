package manifest

import (
	"encoding/json"
	"io"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/validation"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest/document"
)

// WriteYAML writes any object as YAML.
func WriteYAML(w io.Writer, object any) error { return document.Write(w, object) }

// Write writes a file as YAML, for kubectl apply.
func Write(w io.Writer, file File) error {
	return writeWithConfigMaps(w, file.ConfigMaps, withoutStatus(file.Problem))
}

// WriteCampaign is Write for a campaign and the ConfigMaps that it names.
func WriteCampaign(w io.Writer, campaign *v1alpha1.BenchmarkCampaign, configMaps []corev1.ConfigMap) error {
	kind := metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: campaignKind}
	return writeWithConfigMaps(w, configMaps, applied[v1alpha1.BenchmarkCampaignSpec]{kind, campaign.ObjectMeta, campaign.Spec})
}

// writeWithConfigMaps puts the ConfigMaps first, so that they exist when the object is created.
func writeWithConfigMaps[Spec any](w io.Writer, configMaps []corev1.ConfigMap, object applied[Spec]) error {
	var objects []any
	for _, configMap := range configMaps {
		objects = append(objects, configMap)
	}
	return document.Write(w, append(objects, object)...)
}

// JSON returns a problem's manifest as compact JSON.
func JSON(problem *v1alpha1.SchedulingProblem) ([]byte, error) {
	return json.Marshal(withoutStatus(problem))
}

// FitsApply reports whether kubectl apply can take a problem. It keeps a copy of
// the manifest in an annotation, and an object's annotations are limited.
func FitsApply(problem *v1alpha1.SchedulingProblem) bool {
	// Room for that annotation's key, and for the namespace that kubectl adds.
	const margin = 256
	data, err := JSON(problem)
	size := len(data) + margin
	for key, value := range problem.Annotations {
		size += len(key) + len(value)
	}
	return err == nil && size <= validation.TotalAnnotationSizeLimitB
}

// FitsReader reports whether a problem's manifest, as JSON or as YAML, is sure to be within the limits of Read.
func FitsReader(problem *v1alpha1.SchedulingProblem, maxBytes int) bool {
	const yamlGrowth = 2 // YAML indents each value.
	data, err := JSON(problem)
	return err == nil && yamlGrowth*len(data) <= maxBytes && checkValues(string(data)) == nil
}

// applied is an object as a user applies it, with no status.
type applied[Spec any] struct {
	metav1.TypeMeta `json:",inline"`

	Metadata metav1.ObjectMeta `json:"metadata"`
	Spec     Spec              `json:"spec"`
}

func withoutStatus(problem *v1alpha1.SchedulingProblem) applied[v1alpha1.SchedulingProblemSpec] {
	return applied[v1alpha1.SchedulingProblemSpec]{problem.TypeMeta, problem.ObjectMeta, problem.Spec}
}
