package v1alpha1_test

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	apiextensions "k8s.io/apiextensions-apiserver/pkg/apis/apiextensions/v1"
	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/yaml"
)

func TestKustomizeIsToldOfEveryFieldThatNamesAnObject(t *testing.T) {
	files, err := filepath.Glob("../../config/crd/bases/*.yaml")
	if err != nil {
		t.Fatal(err)
	}
	want := sets.New[string]()
	for _, file := range files {
		crd := readYAML[apiextensions.CustomResourceDefinition](t, file).Spec
		for _, version := range crd.Versions {
			want.Insert(references(crd.Names.Kind+" spec", version.Schema.OpenAPIV3Schema.Properties["spec"])...)
		}
	}

	type configuration struct {
		NameReference []struct {
			FieldSpecs []struct{ Kind, Path string }
		}
	}
	got := sets.New[string]()
	for _, named := range readYAML[configuration](t, "../../config/kustomize/name_references.yaml").NameReference {
		for _, field := range named.FieldSpecs {
			got.Insert(field.Kind + " " + field.Path)
		}
	}

	if diff := cmp.Diff(sets.List(want), sets.List(got)); diff != "" {
		t.Errorf("the fields in name_references.yaml (-the CRDs +the file):\n%s", diff)
	}
}

// referencePath follows Kubernetes' conventions, as in configMaps, problemRef/name and priorityClassName.
var referencePath = regexp.MustCompile(`([cC]onfigMaps?|Refs?/name|Names?)$`)

// references returns the paths of the fields that are called like a reference, or are
// limited to the length of an object's name. Kustomize's paths do not mark lists.
func references(path string, schema apiextensions.JSONSchemaProps) (paths []string) {
	switch schema.Type {
	case "array":
		return references(path, *schema.Items.Schema)
	case "object":
		for name, property := range schema.Properties {
			paths = append(paths, references(path+"/"+name, property)...)
		}
	case "string":
		hasLengthOfName := schema.MaxLength != nil && *schema.MaxLength == int64(validation.DNS1123SubdomainMaxLength)
		if (hasLengthOfName || referencePath.MatchString(path)) && !strings.HasSuffix(path, "/periodNames") { // Those are labels.
			return []string{path}
		}
	}
	return paths
}

func readYAML[T any](t *testing.T, file string) (value T) {
	t.Helper()
	text, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	if err := yaml.Unmarshal(text, &value); err != nil {
		t.Fatal(err)
	}
	return value
}
