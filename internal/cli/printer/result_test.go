package printer_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func printed(t *testing.T, text string) string {
	t.Helper()
	var result v1alpha1.Result
	if err := yaml.UnmarshalStrict([]byte(text), &result); err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if err := printer.Result(&out, &result); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestAScheduleShowsItsWorkingTime(t *testing.T) {
	// 1 March 2027 is a Monday.
	const office = `calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]},
		calendars: [{name: office, workdays: [Mon, Tue, Wed, Thu, Fri]}]`
	tests := []struct{ name, settings, activities, plan, want string }{
		{
			"pauses, on the calendar of a mode or a resource",
			office + `, resources: [{name: inspector, capacity: 1, calendar: office}]`,
			`{name: a, modes: [{name: fast, duration: 2}, {name: slow, duration: 3, calendar: office}]},
			{name: b, duration: 2, needs: {inspector: 1}}, {name: c, duration: 3}`,
			`{project: p, name: a, mode: slow, start: 3, finish: 8}, {project: p, name: b, start: 4, finish: 8}, {project: p, name: c, start: 4, finish: 7}`, `
PROJECT  ACTIVITY  MODE  START  FINISH  PAUSED  FROM        TO
p        a         slow      3       8       2  2027-03-04  2027-03-08
p        b                   4       8       2  2027-03-05  2027-03-08
p        c                   4       7          2027-03-05  2027-03-07
`,
		},
		{
			"milestones, dated on their own calendars", office,
			`{name: done, duration: 0, milestone: Finish, calendar: office}, {name: next, duration: 0, calendar: office},
			{name: any, duration: 0}, {name: over, duration: 0, milestone: Finish}`,
			`{project: p, name: done, start: 7, finish: 7}, {project: p, name: next, start: 5, finish: 5},
			{project: p, name: any, start: 5, finish: 5}, {project: p, name: over, start: 7, finish: 7}`, `
PROJECT  ACTIVITY  START  FINISH  FROM        TO
p        next          5       5  2027-03-08  2027-03-08
p        any           5       5  2027-03-06  2027-03-06
p        done          7       7  2027-03-08  2027-03-08
p        over          7       7  2027-03-07  2027-03-07
`,
		},
		{
			"missed soft deadlines, and not one that is kept", office,
			`{name: a, duration: 3, softDeadline: 3}, {name: b, duration: 6, calendar: office, softDeadline: 5, weight: 2.5}, {name: c, duration: 2, softDeadline: 1}`,
			`{project: p, name: a, start: 0, finish: 3}, {project: p, name: b, start: 0, finish: 8}, {project: p, name: c, start: 0, finish: 2}`, `
PROJECT  ACTIVITY  START  FINISH  PAUSED  FROM        TO
p        a             0       3          2027-03-01  2027-03-03
p        b             0       8       2  2027-03-01  2027-03-08
p        c             0       2          2027-03-01  2027-03-02

PROJECT  ACTIVITY   SOFT DEADLINE          FINISH  MISSED BY  WEIGHT
p        b         5 (2027-03-05)  8 (2027-03-08)     3 days    2.50
p        c         1 (2027-03-01)  2 (2027-03-02)      1 day    1.00
`,
		},
		{
			"quarters of an hour in a night shift",
			`calendar: {start: 2027-03-05, unit: Minute, step: 15, workingTimes: [{from: "22:00", to: "02:00"}]}`,
			`{name: a, duration: 10}, {name: b, duration: 9, softDeadline: 16}`,
			`{project: p, name: a, start: 0, finish: 10}, {project: p, name: b, start: 10, finish: 19}`, `
PROJECT  ACTIVITY  START  FINISH  FROM              TO
p        a             0      10  2027-03-05 22:00  2027-03-06 00:30
p        b            10      19  2027-03-06 00:30  2027-03-08 22:45

PROJECT  ACTIVITY          SOFT DEADLINE                 FINISH   MISSED BY
p        b         16 (2027-03-06 02:00)  19 (2027-03-08 22:45)  45 minutes
`,
		},
		{
			"a rota without dates", `calendars: [{name: rota, cycle: {length: 3, open: [{from: 0, to: 2}]}}]`,
			`{name: a, duration: 5, calendar: rota, softDeadline: 5}`, `{project: p, name: a, start: 0, finish: 7}`, `
PROJECT  ACTIVITY  START  FINISH  PAUSED
p        a             0       7       2

PROJECT  ACTIVITY  SOFT DEADLINE  FINISH  MISSED BY
p        a                     5       7  2 periods
`,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, got, _ := strings.Cut(printed(t, `{recommended: x, front: [{id: x, activities: [`+test.plan+`]}],
				spec: {scheduling: {`+test.settings+`, projects: [{name: p, activities: [`+test.activities+`]}]}}}`), "plan x:\n")
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestTheFrontShowsLatenessOnce(t *testing.T) {
	const makespan = `{name: makespan, sense: Minimize, bound: 8}`
	tests := []struct{ name, objectives, values, want string }{
		{"before the objectives", makespan, `{makespan: 10, lateness: 0}`, `
  PLAN  makespan (min)  lateness
  x                 10         0

Bound on makespan: no plan with so little lateness can beat 8, a gap of 20.0%.
`},
		{"as an objective", makespan + `, {name: lateness, sense: Minimize}`, `{makespan: 10, lateness: 3}`, `
  PLAN  makespan (min)  lateness (min)
  x                 10               3

Bound on makespan: no plan can beat 8, a gap of 20.0%.
`},
		{"or never, without soft deadlines", makespan, `{makespan: 10}`, `
  PLAN  makespan (min)
  x                 10

Bound on makespan: no plan can beat 8, a gap of 20.0%.
`},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, got, _ := strings.Cut(printed(t, `{objectives: [`+test.objectives+`], front: [{id: x, values: `+test.values+`}]}`), "\n")
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestProgressShowsTheLatenessThatComesFirst(t *testing.T) {
	progress := solve.Progress{Plans: 2, Best: v1alpha1.Values{"makespan": 10, "lateness": 3}}
	if got, want := printer.DescribeProgress(progress, []v1alpha1.Objective{{Name: "makespan"}}), "2 plans, makespan 10, lateness 3"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
