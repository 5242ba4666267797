package solve_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestAResultSpellsOutOnlyADefaultHorizonOnCalendars(t *testing.T) {
	const rota = "  calendars: [{name: rota, cycle: {length: 7, open: [{from: 0, to: 5}]}}]\n"
	for name, c := range map[string]struct {
		fields    string
		isWritten bool
	}{
		"no calendars":            {"", false},
		"calendars":               {rota, true},
		"calendars and a horizon": {rota + "  horizon: 99\n", false},
	} {
		var spec v1alpha1.SchedulingProblemSpec
		succeed(t, yaml.UnmarshalStrict([]byte(shed+c.fields), &spec))
		written, want := spec.Model.DeepCopy(), spec.Model.DeepCopy()
		if c.isWritten {
			in, err := scheduling.Compile(want.Scheduling)
			succeed(t, err)
			want.Scheduling.Horizon = &in.Horizon
		}
		problem, err := solve.Compile("shed", spec)
		succeed(t, err)

		result, _ := problem.Merge(nil)

		if diff := cmp.Diff([]v1alpha1.Model{*want, *written, *written}, []v1alpha1.Model{result.Spec, spec.Model, solve.WithoutDefaults(result.Spec)}); diff != "" {
			t.Errorf("%s: the result's problem, the manifest, and the former without defaults (-want +got)\n%s", name, diff)
		}
	}
}
