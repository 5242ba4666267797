package store_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// noise does not shrink.
func noise(size int) []byte {
	data := make([]byte, size)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // It never fails.
	return data
}

func pack(t *testing.T, value []byte) (v1alpha1.Stored, []corev1.ConfigMap) {
	t.Helper()
	stored, parts, err := store.Pack("run", &value)
	if err != nil {
		t.Fatal(err)
	}
	return stored, parts
}

var errGone = errors.New("gone")

func load(stored v1alpha1.Stored, parts []corev1.ConfigMap) (*[]byte, error) {
	return store.Load[[]byte](stored, func(name string, into *corev1.ConfigMap) error {
		i := slices.IndexFunc(parts, func(part corev1.ConfigMap) bool { return part.Name == name })
		if i < 0 {
			return errGone
		}
		*into = parts[i]
		return nil
	})
}

func TestValueComesBackFromImmutablePartsOfBoundedSize(t *testing.T) {
	for name, test := range map[string]struct {
		value []byte
		parts int
	}{
		"empty":             {[]byte{}, 1},
		"large but regular": {make([]byte, 4*store.PartBytes), 1},
		"large":             {noise(5 * store.PartBytes / 2), 3},
	} {
		t.Run(name, func(t *testing.T) {
			stored, parts := pack(t, test.value)

			if len(parts) != test.parts {
				t.Errorf("there are %d parts, want %d", len(parts), test.parts)
			}
			for _, part := range parts {
				if size := len(part.BinaryData[store.Key]); size > store.PartBytes || !*part.Immutable {
					t.Errorf("%s has %d bytes, and immutable is %v", part.Name, size, *part.Immutable)
				}
			}
			if got, err := load(stored, parts); err != nil || !bytes.Equal(*got, test.value) {
				t.Errorf("another value came back, or the error %v", err)
			}
		})
	}
}

func TestNamesFollowFromTheContent(t *testing.T) {
	first, _ := pack(t, []byte("a plan"))
	again, _ := pack(t, []byte("a plan"))
	other, _ := pack(t, []byte("another plan"))

	if !slices.Equal(first.ConfigMaps, again.ConfigMaps) || slices.Equal(first.ConfigMaps, other.ConfigMaps) {
		t.Errorf("the same value is in %v and %v, and another in %v", first.ConfigMaps, again.ConfigMaps, other.ConfigMaps)
	}
}

func TestPartsThatAreNotThoseStoredAreRefused(t *testing.T) {
	for name, test := range map[string]struct {
		spoil func([]corev1.ConfigMap)
		want  error
	}{
		"a changed bit": {func(parts []corev1.ConfigMap) { parts[1].BinaryData[store.Key][7] ^= 1 }, store.ErrDamaged},
		"an empty part": {func(parts []corev1.ConfigMap) { parts[1].BinaryData = nil }, store.ErrDamaged},
		"swapped parts": {func(parts []corev1.ConfigMap) { parts[0].Name, parts[1].Name = parts[1].Name, parts[0].Name }, store.ErrDamaged},
		"a part gone":   {func(parts []corev1.ConfigMap) { parts[1].Name = "" }, errGone},
	} {
		t.Run(name, func(t *testing.T) {
			stored, parts := pack(t, noise(3*store.PartBytes/2))
			test.spoil(parts)

			if _, err := load(stored, parts); !errors.Is(err, test.want) {
				t.Errorf("got %v, want %v", err, test.want)
			}
		})
	}
}

func TestALaterVersionIsRefusedByName(t *testing.T) {
	for version, wantRefusal := range map[string]bool{v1alpha1.GroupVersion.String(): false, "paretoplan.io/v2": true} {
		var result v1alpha1.Result
		result.APIVersion, result.Kind = version, v1alpha1.ResultKind
		stored, parts, err := store.Pack("run", &result)
		if err != nil {
			t.Fatal(err)
		}

		_, err = store.Unpack[v1alpha1.Result](parts[0].BinaryData[store.Key], stored.SHA256)

		if (err != nil) != wantRefusal || wantRefusal && !strings.Contains(err.Error(), "has version "+version) {
			t.Errorf("version %s gives the error %v", version, err)
		}
	}
}

func TestResultIsStoredAsItsJSONWhoseDigestIsThatOfItsContent(t *testing.T) {
	plan := v1alpha1.Plan{Activities: []v1alpha1.PlannedActivity{{Name: `<"front":[]}`}}}
	for name, front := range map[string][]v1alpha1.Plan{"no plan": {}, "one plan": {plan}, "several plans": {plan, {}, plan}} {
		result := v1alpha1.Result{APIVersion: v1alpha1.GroupVersion.String(), Message: "]}", Front: front}
		want, _ := json.Marshal(result)

		stored, parts, err := store.Pack("run", &result)
		if err != nil {
			t.Fatal(err)
		}

		got, err := store.Unpack[json.RawMessage](parts[0].BinaryData[store.Key], stored.SHA256)
		if err != nil || !bytes.Equal(*got, want) {
			t.Fatalf("%s: got %s and %v, want %s", name, got, err, want)
		}
		if digest := fmt.Sprintf("%x", sha256.Sum256(append(want, '\n'))); stored.ContentSHA256 != digest {
			t.Errorf("%s: the content's digest is %s, want %s", name, stored.ContentSHA256, digest)
		}
	}
}
