package remote

import (
	"context"
	"errors"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
	"github.com/paretoplan/paretoplan/internal/formats/source"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// refreshNonBinding gives a result the non-binding fields that its problem has now. A change of
// only those starts no run, so the stored result may have the notes and the digest of an earlier file.
func refreshNonBinding(ctx context.Context, client *apiclient.Client, spec v1alpha1.SchedulingProblemSpec, result *v1alpha1.Result) error {
	if spec.Source != nil {
		parts, err := source.Gather(*spec.Source, func(_ int, name string) (*corev1.ConfigMap, error) {
			var part corev1.ConfigMap
			return &part, client.Get(ctx, apiclient.ConfigMaps, name, &part)
		})
		if err != nil {
			return err
		}
		content, err := source.Load(*spec.Source, parts)
		if err != nil {
			return err
		}
		spec = content.Into(spec)
		result.Prices = spec.Solver.Prices // They may be the file's.
	}
	current, solved := spec.Binding(), result.Spec.Binding()
	if !equality.Semantic.DeepEqual(current, solved) && !equality.Semantic.DeepEqual(current, solve.WithoutDefaults(solved)) {
		return errors.New("it has just changed, or this release reads it differently than the operator's")
	}
	result.Spec = result.Spec.WithNonBinding(spec.Model)
	return nil
}
