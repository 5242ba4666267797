package formats_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
)

const siteManifest = `apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: site}
spec:
  scheduling:
    resources:
    - {name: crew, capacity: 5}
    - {name: crane, capacity: 1, extra: {capacity: 3, hireCost: 500}}
    - {name: idle, capacity: 1}
    - {name: steel, kind: NonRenewable, capacity: 9}
    projects:
    - name: site
      activities:
      - {name: lift, duration: 2, needs: {crew: 2, crane: 1, steel: 1}}
`

func readWithExtra(text string, extra v1alpha1.ExtraOptions) (*v1alpha1.SchedulingProblem, error) {
	file, err := formats.Read(formats.Input{Data: []byte(text), Options: v1alpha1.ReadOptions{Extra: &extra}})
	return file.Problem, err
}

func TestExtraGoesToTheResourcesThatItIsFor(t *testing.T) {
	type extras = map[string]v1alpha1.ExtraCapacity
	for name, test := range map[string]struct {
		options v1alpha1.ExtraOptions
		want    extras
	}{
		"all that are needed":       {v1alpha1.ExtraOptions{{Capacity: 2}}, extras{"crew": {Capacity: 2}, "crane": {Capacity: 2, HireCost: 500}}},
		"one":                       {v1alpha1.ExtraOptions{{Resource: "crew ", Capacity: 0.5}}, extras{"crew": {Capacity: 0.5}, "crane": {Capacity: 3, HireCost: 500}}},
		"a name outranks all":       {v1alpha1.ExtraOptions{{Resource: "crane"}, {Capacity: 2}}, extras{"crew": {Capacity: 2}}},
		"a percentage rounds up":    {v1alpha1.ExtraOptions{{Percent: 50}}, extras{"crew": {Capacity: 3}, "crane": {Capacity: 1, HireCost: 500}}},
		"an exact percentage stays": {v1alpha1.ExtraOptions{{Resource: "crew", Percent: 60}, {}}, extras{"crew": {Capacity: 3}}},
	} {
		t.Run(name, func(t *testing.T) {
			problem, err := readWithExtra(siteManifest, test.options)
			if err != nil {
				t.Fatal(err)
			}
			got := extras{}
			for _, resource := range problem.Spec.Scheduling.Resources {
				if resource.Extra != nil {
					got[resource.Name] = *resource.Extra
				}
			}
			if diff := cmp.Diff(test.want, got); diff != "" || problem.Spec.Objectives != nil {
				t.Errorf("the objectives are %v, and (-want +got):\n%s", problem.Spec.Objectives, diff)
			}
		})
	}
}

func TestExtraJoinsAFilesOwnObjectives(t *testing.T) {
	named := siteManifest + "  objectives: [cost]\n"
	for _, test := range []struct {
		text, resource string
		want           []v1alpha1.ObjectiveName
	}{
		{siteManifest + "  objectives: [extraCapacity]\n", "crane", []v1alpha1.ObjectiveName{"extraCapacity"}},
		{named, "crew", []v1alpha1.ObjectiveName{"cost", "extraCapacity"}},
		{strings.Replace(named, "duration: 2", "duration: 2, softDeadline: 3", 1), "crew", []v1alpha1.ObjectiveName{"cost", "extraCapacity", "lateness"}},
	} {
		problem, err := readWithExtra(test.text, v1alpha1.ExtraOptions{{Resource: test.resource, Capacity: 1}})
		if err != nil {
			t.Fatal(err)
		}
		if got := problem.Spec.Objectives; !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, want %v", test.resource, got, test.want)
		}
	}
}

func TestExtraThatCannotBeGivenIsRefused(t *testing.T) {
	for want, options := range map[string]v1alpha1.ExtraOptions{
		`did you mean "crane"?`:      {{Resource: "Crane", Capacity: 1}},
		`"steel" is a material`:      {{Resource: "steel", Capacity: 1}},
		"not -1":                     {{Capacity: -1}},
		"four decimals, not 0.12345": {{Capacity: 0.12345}},
		"not both":                   {{Capacity: 1, Percent: 10}},
		"for every resource":         {{Capacity: 1}, {Capacity: 2}},
		`"crew" has two amounts`:     {{Resource: "crew", Capacity: 1}, {Resource: "crew", Capacity: 2}},
	} {
		if _, err := readWithExtra(siteManifest, options); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", options, err, want)
		}
	}
}
