package comparison_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/comparison"
)

type values = v1alpha1.Values

var (
	objectives = []v1alpha1.Objective{{Name: "makespan", Sense: v1alpha1.Minimize}, {Name: "npv", Sense: v1alpha1.Maximize}}
	fronts     = []comparison.Front{
		{Name: "both", Plans: []values{{"makespan": 10, "npv": 100}, {"makespan": 20, "npv": 200}}},
		{Name: "beaten", Plans: []values{{"makespan": 20, "npv": 100}}},
		{Name: "empty"},
	}
)

func TestEachObjectiveIsMeasuredInItsOwnSense(t *testing.T) {
	got, err := comparison.Of(objectives, fronts, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := comparison.Comparison{
		APIVersion: "paretoplan.io/v1alpha1", Kind: "Comparison", Objectives: objectives,
		Reference: values{"makespan": 21, "npv": 90}, CombinedPlans: 2,
		Results: []comparison.Measures{{
			Name: "both", Plans: 2, UnbeatenPlans: 2, Hypervolume: 11*10 + 1*100, HypervolumeRatio: 1,
			Mean: values{"makespan": 15, "npv": 150}, MaximumSpread: new(1.285649), InvertedGenerationalDistance: new(0.0),
			Distance: new(0.0), CoverageError: new(0.0), ErrorRatio: new(0.0), Epsilon: new(1.0), Covers: []float64{1, 1, 1},
		}, {
			Name: "beaten", Plans: 1, Hypervolume: 1 * 10, HypervolumeRatio: 0.047619,
			Mean: values{"makespan": 20, "npv": 100}, MaximumSpread: new(0.0), InvertedGenerationalDistance: new(1.0),
			Distance: new(1.0), CoverageError: new(1.0), ErrorRatio: new(1.0), Epsilon: new(2.0), Covers: []float64{0, 1, 1},
		}, {
			Name: "empty", Mean: values{}, Covers: []float64{0, 0, 1},
		}},
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAGivenReferenceReplacesTheUsualOne(t *testing.T) {
	got, err := comparison.Of(objectives, fronts, values{"npv": 0})
	if err != nil {
		t.Fatal(err)
	}
	if volume := got.Results[0].Hypervolume; volume != 11*100+1*100 || !cmp.Equal(got.Reference, values{"makespan": 21, "npv": 0}) {
		t.Errorf("got hypervolume %v up to %v", volume, got.Reference)
	}
}

func TestAUselessReferenceIsRefused(t *testing.T) {
	for want, reference := range map[string]values{
		`did you mean "makespan"?`:    {"makspan": 30},
		"give a value worse than 200": {"npv": 250},
		"too large to compute":        {"makespan": 1e200, "npv": -1e200},
	} {
		if _, err := comparison.Of(objectives, fronts, reference); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestALaterFrontIsBeatenWhateverItsOtherValues(t *testing.T) {
	got, err := comparison.Of(objectives, []comparison.Front{
		{Name: "later", Primary: "lateness", Plans: []values{{"makespan": 10, "npv": 200, "lateness": 3}}},
		{Name: "less late", Primary: "lateness", Plans: []values{{"makespan": 20, "npv": 100, "lateness": 2}}},
	}, nil)
	if err != nil {
		t.Fatal(err)
	}
	want := comparison.Measures{Name: "later", Plans: 1, Mean: values{"makespan": 10, "npv": 200, "lateness": 3}, Covers: []float64{1, 0}}
	if diff := cmp.Diff(want, got.Results[0]); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if best := got.Results[1]; best.HypervolumeRatio != 1 || best.UnbeatenPlans != 1 || !cmp.Equal(best.Covers, []float64{1, 1}) {
		t.Errorf("the less late front measures %+v", best)
	}
}
