package manifest_test

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
)

// typedCalendars has no quotes, although YAML 1.1 has dates, and numbers in base 60 such as 18:00.
const typedCalendars = `  scheduling:
    calendar: {start: 2027-03-01, unit: Minute, step: 15, workingTimes: [{from: 00:00, to: 24:00}]}
    calendars:
    - name: nights
      workingTimes:
      - from: 18:00
        to: 06:00
      holidays:
      - 2027-03-05
    - {name: outage, workdays: [], specialDays: [{date: 2027-03-06, workingTimes: [{from: 8:30,to: 12:00}]}]}
    - {name: office, holidays: []}
    - {name: rota, workdays: null, cycle: {length: 8, open: [{from: 0, to: 4}]}}
`

func TestCalendarsMeanWhatPeopleTypeHoweverTheyTravel(t *testing.T) {
	// An empty list is not a missing one: it means no workdays, or makes a calendar go by dates.
	want := []v1alpha1.NamedCalendar{
		{Name: "nights", WorkingTimes: []v1alpha1.WorkingTime{{From: "18:00", To: "06:00"}}, Holidays: []v1alpha1.Date{"2027-03-05"}},
		{Name: "outage", Workdays: []v1alpha1.Weekday{}, SpecialDays: []v1alpha1.SpecialDay{{Date: "2027-03-06", WorkingTimes: []v1alpha1.WorkingTime{{From: "8:30", To: "12:00"}}}}},
		{Name: "office", Holidays: []v1alpha1.Date{}},
		{Name: "rota", Cycle: &v1alpha1.Cycle{Length: 8, Open: []v1alpha1.PeriodSpan{{From: 0, To: 4}}}},
	}
	typed := edit("  scheduling:\n", typedCalendars)
	problem := mustRead(t, typed)
	var asYAML bytes.Buffer
	if err := manifest.Write(&asYAML, manifest.File{Problem: problem}); err != nil {
		t.Fatal(err)
	}
	asJSON, err := manifest.JSON(problem)
	if err != nil {
		t.Fatal(err)
	}
	fromKubectl, err := yaml.YAMLToJSON([]byte(typed))
	if err != nil {
		t.Fatal(err)
	}
	for name, got := range map[string]*v1alpha1.SchedulingProblem{
		"as typed":            problem,
		"copied":              problem.DeepCopy(),
		"written as YAML":     mustRead(t, asYAML.String()),
		"written as JSON":     mustRead(t, string(asJSON)),
		"as kubectl sends it": mustRead(t, string(fromKubectl)),
	} {
		if diff := cmp.Diff(want, got.Spec.Scheduling.Calendars); diff != "" {
			t.Errorf("%s (-want +got):\n%s", name, diff)
		}
	}
}
