package source

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"slices"
	"strings"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/util/validation"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

const (
	// partBytes is 240 KiB in base64, which leaves room for the rest of a
	// ConfigMap in the 256 KiB annotation in which kubectl apply keeps a copy.
	partBytes         = 180 << 10
	partKey           = "problem.json.gz"
	shortDigestLength = 12
)

// Pack moves a problem's model into ConfigMaps, and gives the problem a source
// that names them. Everything else stays in the problem, where it can be read
// and edited.
//
// Parts are named by their content. A new model therefore changes the problem
// itself, which starts a run, and never rewrites a part that a run is reading.
func Pack(problem *v1alpha1.SchedulingProblem) (manifest.File, error) {
	data, err := PackSpec(problem.Name, v1alpha1.SchedulingProblemSpec{Model: problem.Spec.Model})
	if err != nil {
		return manifest.File{}, err
	}
	packed := *problem
	packed.Spec.Model = v1alpha1.Model{}
	packed.Spec.Source = &v1alpha1.Source{SHA256: formats.Digest(data)}
	file := manifest.File{Problem: &packed}
	for chunk := range slices.Chunk(data, partBytes) {
		part := NewConfigMap(problem.ObjectMeta, chunk, map[string][]byte{partKey: chunk})
		file.ConfigMaps = append(file.ConfigMaps, part)
		packed.Spec.Source.ConfigMaps = append(packed.Spec.Source.ConfigMaps, part.Name)
	}
	return file, nil
}

// PackSpec returns a gzipped manifest, which needs no option and no other file to be read.
func PackSpec(name string, spec v1alpha1.SchedulingProblemSpec) ([]byte, error) {
	data, err := manifest.JSON(manifest.NewProblem(name, spec))
	if err != nil {
		return nil, fmt.Errorf("packing the problem: %w", err)
	}
	// A terse format can grow past a limit on its way to a manifest.
	if _, err := formats.Read(formats.Input{Data: data, Format: formats.Manifest}); err != nil {
		return nil, fault.At("", "the problem could not be read again once packed: %v", err)
	}
	return Compress(data), nil
}

// Compress returns a file gzipped.
func Compress(data []byte) []byte {
	var packed bytes.Buffer
	writer := gzip.NewWriter(&packed)
	_, _ = writer.Write(data) // A buffer does not fail.
	_ = writer.Close()
	return packed.Bytes()
}

// NewConfigMap returns an immutable ConfigMap that its owner may read. Its name is the
// owner's with a digest of content, which must change whenever the entries do.
func NewConfigMap(owner metav1.ObjectMeta, content []byte, entries map[string][]byte) corev1.ConfigMap {
	suffix := "-" + ShortDigest(content)
	prefix := owner.Name[:min(len(owner.Name), validation.DNS1123SubdomainMaxLength-len(suffix))]
	return corev1.ConfigMap{
		TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "ConfigMap"},
		ObjectMeta: metav1.ObjectMeta{
			Name:      strings.TrimRight(prefix, ".-") + suffix,
			Namespace: owner.Namespace,
			Labels:    map[string]string{Label: "true"},
		},
		Immutable:  new(true),
		BinaryData: entries,
	}
}

// ShortDigest returns as much of a digest as goes into a name.
func ShortDigest(data []byte) string { return formats.Digest(data)[:shortDigestLength] }
