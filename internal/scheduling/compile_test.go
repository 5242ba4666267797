package scheduling_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// problem returns the text of a problem with one project, and by default two crews and ten of steel.
func problem(fields, activities string) string {
	if !strings.Contains(fields, "resources:") {
		fields += "\nresources: [{name: crew, capacity: 2}, {name: steel, kind: NonRenewable, capacity: 10}]"
	}
	return fields + "\nprojects: [{name: north, activities: [" + activities + "]}]"
}

const dig = "{name: dig, duration: 3, needs: {crew: 2}}"

func wantWords(t *testing.T, err error, words []string) {
	t.Helper()
	for _, want := range words {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v\nwant it to say %s", err, want)
		}
	}
}

func TestABadProblemIsToldTheFieldTheCauseAndTheFix(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{"no projects", "projects: []", []string{"spec.scheduling.projects:", "add a project"}},
		{"no activities", problem("", ""), []string{"projects[0].activities:", `"north" has no activities`}},
		{"a name twice", problem("", dig+","+dig), []string{"activities[1].name:", `"dig" is already the name`}},
		{"no duration", problem("", "{name: dig}"), []string{"activities[0]:", "a milestone has duration 0"}},
		{"a negative duration", problem("", "{name: dig, duration: -1}"), []string{"activities[0].duration:", "-1 is negative"}},
		{"a duration beside modes", problem("", "{name: dig, duration: 1, modes: [{name: m, duration: 1}]}"), []string{"move those into its modes"}},
		{"an unknown resource", problem("", "{name: dig, duration: 1, needs: {crews: 1}}"), []string{"activities[0].needs:", `did you mean "crew"?`}},
		{"an unknown predecessor", problem("", dig+",{name: pour, duration: 1, after: [dg]}"), []string{"activities[1].after[0]:", `did you mean "dig"?`}},
		{"an unknown link type", problem("", dig+",{name: pour, duration: 1, links: [{activity: dig, type: StartToStat}]}"), []string{"links[0].type:", `"StartToStart"?`}},
		{"an unknown baseline mode", problem("", "{name: dig, modes: [{name: rush, duration: 1}], baselineMode: rash}"), []string{"baselineMode:", `"rush"?`}},
		{"an unknown pinned mode", problem("", "{name: dig, modes: [{name: rush, duration: 1}], pinned: {mode: rash}}"), []string{"pinned.mode:", `"rush"?`}},
		{"five decimals", problem("", "{name: dig, duration: 1, needs: {crew: 0.00001}}"), []string{`needs["crew"]:`, "more than four decimals"}},
		{"a rate of -100%", problem("discountRate: -1", dig), []string{"discountRate:", "0.05"}},
		{"too much time", problem("", "{name: a, duration: 90000000}, {name: b, duration: 90000000}"), []string{"past the limit of 100000000 periods"}},
		{"a date that is none", problem("calendar: {start: 2027-02-30}", dig), []string{"calendar.start:", "is not a date"}},
		{"hours with no working times", problem("calendar: {start: 2027-02-01, unit: Hour}", dig), []string{"calendar.workingTimes:"}},
		{"a special day that names none", problem("calendar: {start: 2027-02-01, specialDays: [{}]}", dig), []string{"calendar.specialDays[0]:", "a date or a weekday"}},
		{
			"changes that overlap",
			problem("resources: [{name: crew, capacity: 2, changes: [{from: 5, capacity: 1}, {from: 2, to: 6, capacity: 0}]}]", dig),
			[]string{"resources[0].changes:", "end the first by 5"},
		},
		{
			"a cycle",
			problem("", "{name: roof, duration: 1, after: [a]}, {name: a, duration: 1, after: [c]}, {name: b, duration: 1, after: [a]}, {name: c, duration: 1, after: [b]}"),
			[]string{`cycle: "a" → "b" → "c" → "a"; remove one`},
		},
		{
			"a predecessor in another project",
			"projects: [{name: north, activities: [{name: dig, duration: 1}]}, {name: south, activities: [{name: pour, duration: 1, after: [dig]}]}]",
			[]string{`write links: [{project: "north", activity: "dig"}]`},
		},
		{"two faults at once", problem("horizon: -1", "{name: dig}"), []string{"horizon:", "activities[0]:"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := scheduling.Compile(schedulingtest.Parse(t, c.text))
			if _, isFault := errors.AsType[*fault.Invalid](err); !isFault {
				t.Errorf("%v is not a fault of the input", err)
			}
			wantWords(t, err, c.want)
		})
	}
}
