package spreadsheet_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	fromMarch   = `calendar: {start: "2027-03-01", unit: Day},`
	oneCalendar = "a plan in weeks, or without dates, has one calendar"
	noCapacity  = "no capacity is given"
)

// bindsNothing passes over the fields that only describe a problem.
var bindsNothing = cmp.Options{
	cmpopts.IgnoreTypes(&v1alpha1.Import{}, &v1alpha1.ActivityProgress{}, v1alpha1.Baseline{}, []v1alpha1.WBSElement{}),
	cmpopts.IgnoreFields(v1alpha1.Activity{}, "ID", "WBS"),
}

// readCase is a CSV file, with the spec that it stands for and a part of each warning.
type readCase struct {
	name, csv string
	options   v1alpha1.ReadOptions
	spec      string
	warnings  []string
}

func (r readCase) run(t *testing.T) {
	t.Run(r.name, func(t *testing.T) {
		got, err := spreadsheet.ReadCSV(strings.TrimPrefix(r.csv, "\n"), spreadsheet.Options{ReadOptions: r.options})
		must(t, err)
		wantProblem(t, got, r.spec, r.warnings...)
	})
}

func wantProblem(t *testing.T, got spreadsheet.Problem, spec string, warnings ...string) {
	t.Helper()
	var want v1alpha1.SchedulingProblemSpec
	must(t, yaml.UnmarshalStrict([]byte(spec), &want))
	if diff := cmp.Diff(want, got.Spec, bindsNothing); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	if _, err := solve.Compile("test", got.Spec); err != nil {
		t.Errorf("the engine refuses it: %v", err)
	}
	all := strings.Join(got.Warnings, "\n")
	for _, warning := range warnings {
		if !strings.Contains(all, warning) {
			t.Errorf("no warning has %q", warning)
		}
	}
	if len(got.Warnings) != len(warnings) || t.Failed() {
		t.Errorf("want %d warnings, got:\n%s", len(warnings), all)
	}
}

// oneProject returns the spec of a file that names no project, with more fields before it.
func oneProject(fields, activities string) string {
	return "scheduling: {" + fields + " projects: [{name: project, activities: [" + activities + "]}]}"
}

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, invalid := errors.AsType[*fault.Invalid](err); !invalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v\nwant a fault with %q", err, want)
	}
}
