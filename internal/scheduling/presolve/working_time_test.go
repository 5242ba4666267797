package presolve_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// weeks makes period 0 a Monday.
	weeks = `calendar: {start: "2027-03-01", workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
calendars: [{name: office, workdays: [Mon, Tue, Wed, Thu, Fri]}, {name: weekends, workdays: [Sat, Sun]}]
`
	farHorizon = "horizon: 100000000\n"
	dock       = "resources: [{name: dock, capacity: 1, heldWhilePaused: true, unitCost: 10}]"
)

// haul returns three activities in a row, of which the last starts within a maximum lag after the first.
func haul(haulFields, linkFields string) string {
	return `{name: batch, duration: 1}, {name: haul, after: [batch], ` + haulFields + `},
		{name: pour, duration: 1, after: [haul], links: [{activity: batch, ` + linkFields + `}]}`
}

func TestAProofInWorkingTimeNamesTheCauseAndItsDates(t *testing.T) {
	for _, c := range []struct {
		name, text string
		want       []string
	}{
		{
			"a positive cycle",
			problem(farHorizon, haul("duration: 3", "maxLag: 2")),
			[]string{"activities[2]:", `"batch" → "haul" → "pour" → "batch" cannot all hold`, `1 period too long for the maxLag of 2 from "batch" to "pour"`, "raise a maxLag"},
		},
		{
			"a positive cycle that a pin would hide",
			problem("", strings.Replace(haul("duration: 5", "maxLag: 2"), "duration: 1", "duration: 1, pinned: {start: 0}", 1)),
			[]string{`"batch" → "haul" → "pour" → "batch" cannot all hold`, "3 periods too long"},
		},
		{
			"a cycle that is positive once the quick mode is dropped",
			problem(farHorizon, haul("modes: [{name: quick, duration: 1, needs: {crew: 3}}, {name: slow, duration: 3}]", "maxLag: 2")),
			[]string{`"batch" → "haul" → "pour" → "batch" cannot all hold`},
		},
		{
			"a positive cycle on calendars that are long irregular",
			problem(farHorizon+"calendars: [{name: open, closed: [&far {from: 5000000, to: 5000001}]}, {name: less, closed: [{from: 9, to: 11}, *far]}]",
				haul("duration: 3, calendar: less", "maxLag: 2, calendar: open")),
			[]string{`"batch" → "haul" → "pour" → "batch" cannot all hold`, "1 open period too long"},
		},
		{
			"a cycle that is positive on every day of the week",
			problem(farHorizon+weeks, haul("duration: 6, calendar: office", "maxLag: 7")),
			[]string{`"batch" → "haul" → "pour" → "batch" cannot all hold at any time within the horizon`},
		},
		{
			"a cycle that holds only too early",
			problem(farHorizon+"calendars: [{name: rota, cycle: {length: 2, open: [{from: 0, to: 1}]}}, {name: late, closed: [{from: 1, to: 9}]}]",
				strings.Replace(haul("duration: 3, calendar: rota", "maxLag: 4, calendar: late"), "duration: 1", "duration: 1, notBefore: 20", 1)),
			[]string{`"batch" → "haul" → "pour" → "batch" cannot all hold at any time from period 2`},
		},
		{
			"a cycle that holds only too late",
			problem(weeks, strings.Replace(haul("duration: 4, calendar: office", "maxLag: 4"), "duration: 1", "duration: 1, notBefore: 2, deadline: 6", 1)),
			[]string{`"batch" cannot finish before period 7 (2027-03-07), but its deadline is 6 (2027-03-06)`, "cannot all hold sooner"},
		},
		{
			"a maximum lag draws an activity past its pin",
			problem("", `{name: batch, duration: 1, pinned: {start: 0}}, {name: pour, duration: 1, notBefore: 9, links: [{activity: batch, maxLag: 2}]}`),
			[]string{`"batch" is pinned to period 0, but cannot start before 6`, `the maxLag of 2 from "batch" to "pour"`, `"pour" may not start before period 9`},
		},
		{
			"each mode breaks another limit",
			problem("", `{name: go, duration: 0},
				{name: work, links: [{activity: go, type: StartToFinish, lag: 6}], modes: [{name: quick, duration: 1}, {name: slow, duration: 7}]},
				{name: watch, duration: 1, deadline: 3, links: [{activity: work, type: StartToStart}]},
				{name: pay, duration: 0, deadline: 6, links: [{activity: work, maxLag: 9}]}`),
			[]string{`"work" has no mode that starts by period 2 and finishes by period 6`, "to keep to its deadline"},
		},
		{
			"lags force two activities to overlap",
			problem("", dig+",{name: shore, duration: 3, needs: {crew: 1}, links: [{activity: dig, type: StartToStart, lag: -2, maxLag: 2}]}"),
			[]string{"resources[0]:", `"dig" and "shore" together need more of "crew" than there is`},
		},
		{
			"the only order of two activities misses a deadline",
			problem("", dig+",{name: shore, duration: 3, needs: {crew: 1}, deadline: 5, links: [{activity: dig, type: StartToStart, maxLag: 9}]}"),
			[]string{`"shore" cannot finish before period 6`, `the only order in which "dig" and "shore" can share "crew"`},
		},
		{
			"calendars never meet",
			problem(weeks+"resources: [{name: crane, capacity: 1, calendar: weekends}]", "{name: lift, duration: 1, calendar: office, needs: {crane: 1}}"),
			[]string{`"lift" can never run`, `"office" and "weekends", which are never open together;`, "ignoreResourceCalendars"},
		},
		{
			"no stretch is long enough, even past the horizon",
			problem("calendars: [{name: daylight, cycle: {length: 24, open: [{from: 6, to: 18}]}}]", "{name: lift, duration: 16, continuous: true, calendar: daylight}"),
			[]string{`takes 16 periods, but the longest open stretch of the calendar "daylight" is 12 periods;`, "let it pause"},
		},
		{
			"each mode has its own cause",
			problem(weeks, "{name: lift, continuous: true, modes: [{name: big, duration: 1, needs: {crew: 3}}, {name: slow, duration: 6, calendar: office}]}"),
			[]string{`mode "big" needs 3 of "crew"`, `mode "slow" is continuous`, "lower the need; or let it pause"},
		},
		{
			"a calendar that closes for good",
			problem("calendar: {start: 2027-03-01}\ncalendars: [{name: tide, workdays: [], specialDays: [{date: 2027-03-02}]}]", "{name: lift, duration: 3, calendar: tide}"),
			[]string{`3 open periods of the calendar "tide", with only 1 left before the last closure, at period 2 (2027-03-02)`, "open later periods"},
		},
		{
			"too few open periods are left",
			problem(weeks+"horizon: 8", "{name: frame, duration: 5, notBefore: 2, calendar: office}"),
			[]string{`"frame" cannot finish by the horizon, period 8 (2027-03-08)`, `5 open periods of the calendar "office", with only 4 left from period 2 (2027-03-03) on`},
		},
		{
			"no stretch is left",
			problem(weeks, "{name: lift, duration: 4, continuous: true, notBefore: 2, deadline: 9, calendar: office}"),
			[]string{"cannot finish before period 11 (2027-03-11)", `no open stretch of 4 periods on the calendar "office"`},
		},
		{
			"a pin in closed time",
			problem(weeks, "{name: frame, duration: 2, calendar: office, pinned: {start: 5}}"),
			[]string{`pinned to period 5 (2027-03-06), which is closed on the calendar "office"`, "next start in period 7 (2027-03-08)", "move or remove the pin"},
		},
		{
			"a pin too near closed time",
			problem(weeks, "{name: lift, duration: 2, continuous: true, calendar: office, pinned: {start: 4}}"),
			[]string{"is continuous and pinned to period 4 (2027-03-05)", "not all open"},
		},
		{
			"the status date is too late",
			problem(weeks+"statusDate: 3", "{name: frame, duration: 2, deadline: 4}"),
			[]string{"may not start before the status date, period 3 (2027-03-04)"},
		},
		{
			"history needs too much after the status date",
			problem("statusDate: 2", "{name: dig, duration: 3, needs: {crew: 3}, pinned: {start: 0}}"),
			[]string{`needs 3 of "crew", whose capacity is 2 from the status date, period 2, on`},
		},
		{
			"pins clash after a pause",
			problem(weeks, "{name: a, duration: 3, needs: {crew: 2}, calendar: office, pinned: {start: 3}}, {name: b, duration: 3, needs: {crew: 1}, pinned: {start: 5}}"),
			[]string{`"a" and "b" must run in period 7 (2027-03-08)`},
		},
		{
			"pins clash during a pause",
			problem(weeks+dock, "{name: a, duration: 3, needs: {dock: 1}, calendar: office, pinned: {start: 3}}, {name: b, duration: 1, needs: {dock: 1}, pinned: {start: 6}}"),
			[]string{`"a" and "b" must run in period 6 (2027-03-07)`},
		},
		{
			"too much work for the open periods",
			problem(weeks+"horizon: 14", alike(11, "duration: 1, needs: {crew: 2}, calendar: office")),
			[]string{"22 unit-periods, more than it has while their calendars are open", "from period 0 (2027-03-01)", "before period 12 (2027-03-12)"},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			in, err := scheduling.Compile(schedulingtest.Parse(t, c.text))
			if err != nil {
				t.Fatal(err)
			}
			wantWords(t, presolve.Apply(in), c.want)
		})
	}
}

func TestWindowsFollowCalendarsAndMaximumLagsBothWays(t *testing.T) {
	for _, c := range []struct {
		name, text string
		// These are of the first activity.
		earliest, latest temporal.Interval
		modes            []scheduling.ModeID
	}{
		{
			"work pauses", problem(weeks+"horizon: 14", "{name: a, duration: 3, notBefore: 3, calendar: office}"),
			temporal.Interval{Start: 3, Finish: 8},
			temporal.Interval{Start: 9, Finish: 12},
			[]scheduling.ModeID{0},
		},
		{
			"work waits for the status date", problem("statusDate: 4\nhorizon: 9", dig),
			temporal.Interval{Start: 4, Finish: 7},
			temporal.Interval{Start: 6, Finish: 9},
			[]scheduling.ModeID{0},
		},
		{
			"a cycle holds only in the next week", problem(weeks+"horizon: 20", strings.Replace(haul("duration: 4, calendar: office", "maxLag: 4"), "duration: 1", "duration: 1, notBefore: 2", 1)),
			temporal.Interval{Start: 6, Finish: 7},
			temporal.Interval{Start: 14, Finish: 15},
			[]scheduling.ModeID{0},
		},
		{
			"a pin rules out the mode that is closed", problem(weeks, "{name: a, pinned: {start: 5}, modes: [{name: usual, duration: 1, calendar: office}, {name: overtime, duration: 3, calendar: weekends}]}"),
			temporal.Interval{Start: 5, Finish: 13},
			temporal.Interval{Start: 5, Finish: 13},
			[]scheduling.ModeID{1},
		},
		{
			"a maximum lag rules out the quick mode", problem("", `{name: a, pinned: {start: 0}, modes: [{name: quick, duration: 1}, {name: slow, duration: 5}]},
			{name: b, duration: 1, notBefore: 6, links: [{activity: a, maxLag: 1}]}`),
			temporal.Interval{Start: 0, Finish: 5},
			temporal.Interval{Start: 0, Finish: 5},
			[]scheduling.ModeID{1},
		},
	} {
		in := schedulingtest.Compile(t, schedulingtest.Parse(t, c.text))
		if earliest, latest, modes := in.Earliest.Of(0), in.Latest.Of(0), in.Activities[0].Modes; earliest != c.earliest || latest != c.latest || !slices.Equal(modes, c.modes) {
			t.Errorf("%s: got %v to %v in the modes %v, want %v to %v in %v", c.name, earliest, latest, modes, c.earliest, c.latest, c.modes)
		}
	}
}

func TestBoundsCountClosedTime(t *testing.T) {
	const office = "needs: {crew: 2}, calendar: office"
	for _, c := range []struct {
		name, problem string
		objective     v1alpha1.ObjectiveName
		want          float64
	}{
		{"work over a weekend", problem(weeks, "{name: frame, duration: 7, calendar: office}"), scheduling.Makespan, 9},
		{"a resource that is idle at weekends", problem(weeks, alike(11, "duration: 1, "+office)), scheduling.Makespan, 15},
		{"one that others use at weekends", problem(weeks, alike(11, "duration: 1, "+office)+"{name: b, duration: 1, needs: {crew: 2}}"), scheduling.Makespan, 15},
		{"a tail that meets a weekend", problem(weeks, alike(4, "duration: 1, "+office)+"{name: b, duration: 2, calendar: office, after: [a0, a1, a2, a3]}"), scheduling.Makespan, 8},
		{"no tail after a pause that a successor works through", problem(weeks, "{name: a, duration: 2, notBefore: 4, "+office+"}, {name: b, duration: 4, links: [{activity: a, type: StartToStart}]}"), scheduling.Makespan, 8},
		{"no tail after a lag that reaches back over a weekend", problem(weeks, "{name: a, duration: 7, needs: {crew: 2}}, {name: b, duration: 3, links: [{activity: a, lag: -1, calendar: office}]}"), scheduling.Makespan, 7},
		{"work that either of two resources can do", problem(weeks+"resources: [{name: mason, capacity: 1, calendar: office}, {name: joiner, capacity: 1, calendar: office}]",
			alike(6, "modes: [{name: a, duration: 2, needs: {mason: 1}}, {name: b, duration: 2, needs: {joiner: 1}}]")), scheduling.Makespan, 8},
		{"history that passed the capacity", problem("statusDate: 2", alike(3, "duration: 2, needs: {crew: 2}, pinned: {start: 0}")+dig+",{name: b, duration: 3, needs: {crew: 2}}"), scheduling.Makespan, 8},
		{"a project's own load", problem(weeks, alike(3, "duration: 2, "+office)), scheduling.MeanCompletionTime, 8},
		{"a pause that must be paid", problem(weeks+dock, "{name: a, duration: 2, calendar: office, needs: {dock: 1}, pinned: {start: 4}}"), scheduling.Cost, 40},
		{"a pause that earns", problem(weeks+"horizon: 9\n"+strings.Replace(dock, "10", "-10", 1), "{name: a, duration: 2, calendar: office, needs: {dock: 1}}"), scheduling.NPV, 40},
		{"no soft deadlines", problem("", dig), scheduling.Lateness, 0},
		{"a soft deadline before the earliest finish", problem(weeks, "{name: a, duration: 6, calendar: office, softDeadline: 6, weight: 1.5}"), scheduling.Lateness, 3},
		{"soft deadlines that share a resource", problem(weeks, alike(3, "duration: 2, softDeadline: 5, weight: 2, "+office)), scheduling.Lateness, 6},
	} {
		in := schedulingtest.Compile(t, schedulingtest.Parse(t, c.problem))
		if bound, known := presolve.Bound(in, scheduling.ObjectivesNamed(c.objective)[0]); !known || bound != c.want {
			t.Errorf("%s: the bound is %v, want %v", c.name, bound, c.want)
		}
	}
}
