// Package source carries a problem in ConfigMaps, if it is too large for its own
// manifest. Pack splits a problem into parts, and Load joins them again. A
// campaign's files are packed and labelled in the same way.
//
// Every error that the user must fix is a *fault.Invalid.
package source

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

// Label marks a ConfigMap that a problem or a campaign may read, if its value is "true".
const Label = "paretoplan.io/source"

const sourcePlace fault.Place = "spec.source"

// ErrDigest means that the parts are not those that the problem names by their
// digest. In a cluster that may be temporary, since parts are updated one at a time.
var ErrDigest = errors.New("the parts do not match the digest")

// Content is what a source holds.
type Content struct {
	// Spec holds the file's model, objectives, constraints and prices, and nothing else.
	Spec v1alpha1.SchedulingProblemSpec
	// SHA256 is the digest of the joined parts, in hexadecimal.
	SHA256 string
	// Warnings are those of the file's reader that are not among the model's notes.
	Warnings []string
}

// Load joins the parts that src names, which it looks for among configMaps, and
// reads the file that they make.
func Load(src v1alpha1.Source, configMaps []corev1.ConfigMap) (Content, error) {
	if format := formats.Name(src.Format); format != "" && !slices.Contains(formats.Names(), format) {
		return Content{}, fault.At(sourcePlace.Field("format"), "%s", fault.Unknown("format", format, formats.Names()))
	}
	data, err := join(src, configMaps)
	if err != nil {
		return Content{}, err
	}
	sum := formats.Digest(data)
	if src.SHA256 != "" && !strings.EqualFold(src.SHA256, sum) {
		return Content{}, digestError{fault.At(sourcePlace.Field("sha256"),
			"%v: theirs is %s; apply the problem and all its ConfigMaps from the same file", ErrDigest, sum)}
	}
	file, err := formats.Read(formats.Input{Data: data, Format: formats.Name(src.Format), Options: src.Options})
	if err != nil {
		return Content{}, inFile(err)
	}
	problem := file.Problem
	if problem.Spec.Source != nil {
		return Content{}, fault.At(sourcePlace, "the file in the ConfigMaps has a source of its own; it must hold the problem itself")
	}
	spec := v1alpha1.SchedulingProblemSpec{Model: problem.Spec.Model, Objectives: problem.Spec.Objectives, Constraints: problem.Spec.Constraints}
	spec.Solver.Prices = problem.Spec.Solver.Prices
	content := Content{Spec: spec, SHA256: sum}
	for _, warning := range file.OtherWarnings() {
		content.Warnings = append(content.Warnings, formats.RewordForSource(warning))
	}
	// The notes of a manifest are about the file that it was converted from, which flags are right for.
	if record := spec.Import(); record != nil && len(file.Warnings) > 0 {
		for i := range record.Notes {
			record.Notes[i].Message = formats.RewordForSource(record.Notes[i].Message)
		}
	}
	return content, nil
}

// Into returns spec with the content in place of its source. The file's
// objectives are the default for a spec that names none, and with them its prices for a
// spec that does not pick its own recommended plan. Its constraints apply beside the spec's, which win.
func (c Content) Into(spec v1alpha1.SchedulingProblemSpec) v1alpha1.SchedulingProblemSpec {
	spec.Source = nil
	spec.Model = c.Spec.Model
	spec.Constraints = c.Spec.Constraints.With(spec.Constraints)
	if len(spec.Objectives) == 0 {
		spec.Objectives = c.Spec.Objectives
		if len(spec.Solver.Preference)+len(spec.Solver.Prices) == 0 {
			spec.Solver.Prices = c.Spec.Solver.Prices
		}
	}
	return spec
}

// Inline returns the problem of a file with its model in place, loaded from the
// file's own ConfigMaps if it has a source, and the warnings of reading that.
// It undoes Pack.
func Inline(file manifest.File) (*v1alpha1.SchedulingProblem, []string, error) {
	problem := *file.Problem
	if problem.Spec.Source == nil {
		return &problem, nil, nil
	}
	for i, name := range problem.Spec.Source.ConfigMaps {
		if findConfigMap(file.ConfigMaps, name) == nil {
			return nil, nil, fault.At(sourcePlace.Field("configMaps").Index(i),
				"the ConfigMap %q is not in this file; add it after a line of ---, or give the file that it holds instead", name)
		}
	}
	content, err := Load(*problem.Spec.Source, file.ConfigMaps)
	if err != nil {
		return nil, nil, err
	}
	problem.Spec = content.Into(problem.Spec)
	return &problem, content.Warnings, nil
}

func findConfigMap(configMaps []corev1.ConfigMap, name string) *corev1.ConfigMap {
	if i := slices.IndexFunc(configMaps, func(c corev1.ConfigMap) bool { return c.Name == name }); i >= 0 {
		return &configMaps[i]
	}
	return nil
}

func join(src v1alpha1.Source, configMaps []corev1.ConfigMap) ([]byte, error) {
	list := sourcePlace.Field("configMaps")
	if len(src.ConfigMaps) == 0 {
		return nil, fault.At(list, "name at least one ConfigMap")
	}
	var data []byte
	for i, name := range src.ConfigMaps {
		configMap := findConfigMap(configMaps, name)
		if configMap == nil {
			return nil, fault.At(list.Index(i), "the ConfigMap %q is missing; it must be in the problem's namespace, with the label %s: \"true\"", name, Label)
		}
		part, err := partIn(configMap, src.Key)
		if err != nil {
			return nil, fault.At(list.Index(i), "the ConfigMap %q %v", name, err)
		}
		if len(data)+len(part) > formats.MaxProblemBytes {
			return nil, fault.At(list, "the parts hold more than the limit of %d MiB", formats.MaxProblemBytes>>20)
		}
		data = append(data, part...)
	}
	return data, nil
}

// Entries returns the files in a ConfigMap that may be read, by key. Its error
// continues a sentence that begins "the ConfigMap".
func Entries(configMap *corev1.ConfigMap) (map[string][]byte, error) {
	if configMap.Labels[Label] != "true" {
		return nil, fmt.Errorf("may not be read; give it the label %s: \"true\"", Label)
	}
	entries := map[string][]byte{}
	maps.Copy(entries, configMap.BinaryData)
	for key, text := range configMap.Data {
		entries[key] = []byte(text)
	}
	if len(entries) == 0 {
		return nil, errors.New("is empty")
	}
	return entries, nil
}

// partIn returns the part in a ConfigMap. Its error reads as that of Entries does.
func partIn(configMap *corev1.ConfigMap, key string) ([]byte, error) {
	entries, err := Entries(configMap)
	if err != nil {
		return nil, err
	}
	switch keys := slices.Sorted(maps.Keys(entries)); {
	case key == "" && len(keys) > 1:
		return nil, fmt.Errorf("has %d entries; set %s to the one to read, such as %q", len(keys), sourcePlace.Field("key"), keys[0])
	case key == "":
		key = keys[0]
	case !slices.Contains(keys, key):
		return nil, fmt.Errorf("has no such entry: %s", fault.Unknown("key", key, keys))
	}
	return entries[key], nil
}

// inFile says that the lines and fields of err are those of the joined parts.
func inFile(err error) error {
	return fault.At(sourcePlace, "in the file that the ConfigMaps hold:\n%s", formats.RewordForSource(err.Error()))
}

// digestError is both a *fault.Invalid and ErrDigest.
type digestError struct{ error }

func (e digestError) Unwrap() []error { return []error{e.error, ErrDigest} }
