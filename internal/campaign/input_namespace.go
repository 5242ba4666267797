package campaign

import (
	"context"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/generator"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

const (
	maxInstanceSets = 64
	maxInstances    = 100_000
)

// Namespace holds the objects that a campaign names. Its errors are passed on.
type Namespace interface {
	Problem(ctx context.Context, name string) (*v1alpha1.SchedulingProblem, error)
	ProblemNames(ctx context.Context, selector labels.Selector) ([]string, error)
	ConfigMap(ctx context.Context, name string) (*corev1.ConfigMap, error)
}

// Inputs lists an experiment's instances. It parses, generates and keeps none.
func Inputs(ctx context.Context, e v1alpha1.Experiment, namespace Namespace) ([]Input, error) {
	var invalid fault.Invalid
	checkLength(&invalid, instancesPlace, len(e.Instances), maxInstanceSets)
	if err := invalid.Err(); err != nil {
		return nil, err
	}
	var inputs []Input
	for i, set := range e.Instances {
		more, err := inputsOf(ctx, set, instancesPlace.Index(i), namespace)
		if err != nil {
			return nil, err
		}
		inputs = append(inputs, more...)
		if len(inputs) > maxInstances {
			return nil, tooLarge(instancesPlace.Index(i), "these make %d instances, and the limit is %d", len(inputs), maxInstances)
		}
	}
	for i, input := range inputs {
		inputs[i].Load = input.load // A reader that panics gives a bad instance, whoever calls it.
	}
	return inputs, nil
}

func inputsOf(ctx context.Context, set v1alpha1.InstanceSet, place fault.Place, namespace Namespace) ([]Input, error) {
	switch problems, packed, generated := set.Problems != nil, set.Source != nil, set.Generate != nil; {
	case problems && !packed && !generated:
		return problemInputs(ctx, *set.Problems, place.Field("problems"), namespace)
	case packed && !problems && !generated:
		return packedInputs(ctx, *set.Source, place.Field("source"), namespace)
	case generated && !problems && !packed:
		return generatedInputs(*set.Generate, place.Field("generate"))
	}
	return nil, fault.At(place, "give exactly one of problems, source and generate")
}

func problemInputs(ctx context.Context, selection v1alpha1.ProblemSelection, place fault.Place, namespace Namespace) ([]Input, error) {
	if len(selection.Names) == 0 && selection.Selector == nil {
		return nil, fault.At(place, "give names, a selector or both")
	}
	names := slices.Clone(selection.Names)
	for i, name := range names {
		if _, err := namespace.Problem(ctx, name); err != nil {
			return nil, fmt.Errorf("%s: %w", place.Field("names").Index(i), err)
		}
	}
	if selection.Selector != nil {
		selector, err := metav1.LabelSelectorAsSelector(selection.Selector)
		if err != nil {
			return nil, fault.At(place.Field("selector"), "%v", err)
		}
		matches, err := namespace.ProblemNames(ctx, selector)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", place.Field("selector"), err)
		}
		names = append(names, matches...)
		if len(names) == 0 {
			return nil, fault.At(place.Field("selector"), "no problem matches %q", selector)
		}
	}
	slices.SortFunc(names, CompareNames)
	var inputs []Input
	for _, name := range slices.Compact(names) {
		inputs = append(inputs, Input{name, func(ctx context.Context) (v1alpha1.SchedulingProblemSpec, []string, error) {
			return loadProblem(ctx, name, namespace)
		}})
	}
	return inputs, nil
}

func loadProblem(ctx context.Context, name string, namespace Namespace) (none v1alpha1.SchedulingProblemSpec, _ []string, _ error) {
	problem, err := namespace.Problem(ctx, name)
	if err != nil {
		return none, nil, err
	}
	if problem.Spec.Source == nil {
		return instanceOf(problem.Spec), v1alpha1.NoteWarnings(problem.Spec.Notes()), nil
	}
	parts, err := source.Gather(*problem.Spec.Source, func(_ int, name string) (*corev1.ConfigMap, error) {
		return namespace.ConfigMap(ctx, name)
	})
	if err != nil {
		return none, nil, err
	}
	content, err := source.Load(*problem.Spec.Source, parts)
	return instanceOf(content.Into(problem.Spec)), append(v1alpha1.NoteWarnings(content.Spec.Notes()), content.Warnings...), err
}

func packedInputs(ctx context.Context, files v1alpha1.InstanceFiles, place fault.Place, namespace Namespace) ([]Input, error) {
	packed, err := listPacked(ctx, files.Files, place, namespace)
	inputs := make([]Input, len(packed))
	for i, file := range packed {
		inputs[i] = Input{file.name, func(ctx context.Context) (v1alpha1.SchedulingProblemSpec, []string, error) {
			return loadPacked(ctx, file, files.Options)
		}}
	}
	return inputs, err
}

// loadPacked rewords a reader's messages, so that they name a source's fields in place of flags.
func loadPacked(ctx context.Context, file *packedFile, options v1alpha1.ReadOptions) (none v1alpha1.SchedulingProblemSpec, _ []string, _ error) {
	data, err := file.read(ctx)
	if err != nil {
		return none, nil, err
	}
	spec, warnings, err := ReadInstance(formats.Input{Data: data, Options: options})
	if err != nil {
		return none, nil, fault.At("", "%s", formats.RewordForSource(err.Error()))
	}
	for i, warning := range warnings {
		warnings[i] = formats.RewordForSource(warning)
	}
	return spec, warnings, nil
}

func generatedInputs(g v1alpha1.Generator, place fault.Place) ([]Input, error) {
	if g.Count != nil && *g.Count > maxInstances {
		return nil, tooLarge(place.Field("count"), "these are %d instances, and the limit is %d", *g.Count, maxInstances)
	}
	instances, err := generator.Instances(g, place)
	inputs := make([]Input, len(instances))
	for i, instance := range instances {
		inputs[i] = Input{instance.Name, func(context.Context) (v1alpha1.SchedulingProblemSpec, []string, error) {
			model, err := instance.Generate()
			return v1alpha1.SchedulingProblemSpec{Model: model}, nil, err
		}}
	}
	return inputs, err
}
