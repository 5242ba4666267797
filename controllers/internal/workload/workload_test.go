package workload

import (
	"encoding/json"
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
)

func TestIndexListsOfAJobAreRead(t *testing.T) {
	for list, want := range map[string][]int{"": nil, "0": {0}, "1,3-5,10": {1, 3, 4, 5, 10}} {
		for index := range 12 {
			if got := hasIndex(list, index); got != slices.Contains(want, index) {
				t.Errorf("whether %q has %d: %v", list, index, got)
			}
		}
	}
}

// The JSON matters, since a Job whose digest of it differs may be replaced after an upgrade.
func TestDefaultRequestsFillOnlyWhatIsNeitherRequestedNorLimited(t *testing.T) {
	for given, want := range map[string]string{
		`null`:                                          `{"requests":{"cpu":"1","memory":"128Mi"}}`,
		`{"requests":{"memory":"1Gi"}}`:                 `{"requests":{"cpu":"1","memory":"1Gi"}}`,
		`{"limits":{"cpu":"2"}}`:                        `{"limits":{"cpu":"2"},"requests":{"memory":"128Mi"}}`,
		`{"limits":{"cpu":"2","memory":"1Gi"}}`:         `{"limits":{"cpu":"2","memory":"1Gi"}}`,
		`{"limits":{"cpu":"4"},"requests":{"cpu":"2"}}`: `{"limits":{"cpu":"4"},"requests":{"cpu":"2","memory":"128Mi"}}`,
	} {
		var resources *corev1.ResourceRequirements
		if err := json.Unmarshal([]byte(given), &resources); err != nil {
			t.Fatal(err)
		}

		got, err := json.Marshal(WithDefaultRequests(resources, "1", 128<<20))

		if err != nil || string(got) != want {
			t.Errorf("%s: got %s and %v, want %s", given, got, err, want)
		}
	}
}
