package check_test

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// In week, periods 5 and 6 of every seven are closed.
const byPeriods = `
calendars:
  - {name: week, cycle: {length: 7, open: [{from: 0, to: 5}]}}
  - {name: leave, closed: [{from: 2, to: 4}]}
resources:
  - {name: crew, capacity: 1, unitCost: 10}
  - {name: dock, capacity: 1, unitCost: 100, heldWhilePaused: true}
  - {name: inspector, capacity: 1, calendar: leave}
`

// Period 0 is a Friday, and the calendar once is open only in period 1.
const byDays = `
calendar: {start: 2027-03-05, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
calendars:
  - {name: office, holidays: [2027-03-09], specialDays: [{date: 2027-03-13}]}
  - {name: nights, workingTimes: [{from: "18:00", to: "06:00"}]}
  - {name: once, workdays: [], specialDays: [{date: 2027-03-06}]}
  - {name: both, workdays: [Fri, Mon], closed: [{from: 3, to: 4}]}
resources: [{name: crew, capacity: 1}]
`

// Period 0 is the first hour of a Friday.
const byHours = `
calendar: {start: 2027-03-05, unit: Hour, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun], workingTimes: [{from: "00:00", to: "24:00"}]}
calendars:
  - {name: nights, workingTimes: [{from: "18:00", to: "06:00"}]}
  - {name: late, workingTimes: [{from: "08:30", to: "10:30"}]}
`

// problemOf returns a problem with one project, whose activities are a, b and so on.
func problemOf(tb testing.TB, setting string, activities ...string) *v1alpha1.Scheduling {
	tb.Helper()
	text := setting + "\nprojects:\n- name: p\n  activities:\n"
	for j, fields := range activities {
		text += fmt.Sprintf("  - {name: %c, %s}\n", 'a'+j, fields)
	}
	return schedulingtest.Parse(tb, text)
}

// planOf takes the start and the finish of each activity of problemOf.
func planOf(times ...int32) (plan rows) {
	for run := range slices.Chunk(times, 2) {
		plan = append(plan, v1alpha1.PlannedActivity{Project: "p", Name: fmt.Sprintf("%c", 'a'+len(plan)), Start: run[0], Finish: run[1]})
	}
	return plan
}

// verdict says that a plan breaks one rule, whose message holds want, or none if that is empty.
type verdict struct {
	name, setting string
	activities    []string
	plan          rows
	want          string
}

func expect(t *testing.T, verdicts []verdict) {
	t.Helper()
	for _, v := range verdicts {
		t.Run(v.name, func(t *testing.T) {
			_, broken := check.Plan(problemOf(t, v.setting, v.activities...), v.plan)
			if v.want == "" && len(broken) > 0 || v.want != "" && (len(broken) != 1 || !strings.Contains(broken[0].Error(), v.want)) {
				t.Errorf("got %v, want %q", broken, v.want)
			}
		})
	}
}

func list(activities ...string) []string { return activities }

func TestWorkKeepsToItsCalendars(t *testing.T) {
	weekly, inspected := list("duration: 3, calendar: week"), list("duration: 3, calendar: week, needs: {inspector: 1}")
	continuous := list("duration: 3, calendar: week, continuous: true")
	expect(t, []verdict{
		{"a pause", byPeriods, weekly, planOf(3, 8), ""},
		{"no pause", byPeriods, weekly, planOf(3, 6), `runs from 3 to 6, which holds 2 open periods of the calendar "week", but takes 3`},
		{"too much work", byPeriods, weekly, planOf(3, 9), "holds 4 open periods"},
		{"a start in closed time", byPeriods, weekly, planOf(6, 10), `starts at 6, when the calendar "week" is closed`},
		{"a finish in closed time", byPeriods, weekly, planOf(2, 7), `finishes at 7, but its work ends sooner, as the calendar "week" is closed`},
		{"a finish before the start", byPeriods, weekly, planOf(3, 1), "runs from 3 to 1, but takes 3 periods"},
		{"a pause without a calendar", byPeriods, list("duration: 3"), planOf(3, 8), "runs from 3 to 8, but takes 3 periods"},
		{"a resource's calendar too", byPeriods, inspected, planOf(1, 8), ""},
		{"both are named", byPeriods, inspected, planOf(1, 5), `2 open periods of the calendars "leave" and "week"`},
		{"the closed one is named", byPeriods, inspected, planOf(2, 9), `when the calendar "leave" is closed`},
		{"a need of 0", byPeriods, list("duration: 3, needs: {inspector: 0}"), planOf(1, 4), ""},
		{"ignoring a resource's", byPeriods, list("duration: 3, needs: {inspector: 1}, ignoreResourceCalendars: true"), planOf(1, 4), ""},
		{"a mode's in place of its own", byPeriods, list("calendar: week, modes: [{name: m, duration: 4, calendar: leave}]"), planOf(1, 7), ""},
		{"continuous", byPeriods, continuous, planOf(2, 5), ""},
		{"continuous with a pause", byPeriods, continuous, planOf(3, 8), `is continuous, but pauses at 5, when the calendar "week" is closed`},
	})
}

func TestAMilestoneTouchesAnOpenPeriod(t *testing.T) {
	plain, start := list("duration: 0, calendar: week"), list("duration: 0, calendar: week, milestone: Start")
	expect(t, []verdict{
		{"at its end", byPeriods, plain, planOf(5, 5), ""},
		{"at its start", byPeriods, plain, planOf(7, 7), ""},
		{"in closed time", byPeriods, plain, planOf(6, 6), `milestone at 6, where no open period of the calendar "week" begins or ends`},
		{"taking time", byPeriods, plain, planOf(5, 7), "but takes 0 periods"},
		{"a Finish at its start", byPeriods, list("duration: 0, calendar: week, milestone: Finish"), planOf(7, 7), ""},
		{"a Start at its end", byPeriods, start, planOf(5, 5), `is a Start milestone at 5, when the calendar "week" is closed`},
		{"a Start on the horizon", byPeriods + "horizon: 7", start, planOf(7, 7), ""},
		{"a Start on a closed horizon", byPeriods + "horizon: 5", start, planOf(5, 5), "is a Start milestone"},
		{"a resource's calendar does not count", byPeriods, list("duration: 0, needs: {inspector: 1}"), planOf(3, 3), ""},
		{"periods before 0 are open", byDays, list("duration: 0, calendar: once"), planOf(0, 0), ""},
	})
}

func TestDatesOpenPeriods(t *testing.T) {
	expect(t, []verdict{
		{"a weekend, a holiday and a special day", byDays, list("duration: 6, calendar: office"), planOf(0, 9), ""},
		{"a holiday", byDays, list("duration: 1, calendar: office"), planOf(4, 5), "starts at 4 (2027-03-09), when"},
		{"a day on which a shift only ends", byDays, list("duration: 1, calendar: nights"), planOf(1, 2), "starts at 1 (2027-03-06), when"},
		{"dates and periods must agree", byDays, list("duration: 2, calendar: both"), planOf(0, 8), ""},
		{"the night before the axis", byHours, list("duration: 7, calendar: nights"), planOf(0, 19), ""},
		{"Friday's night, but not Sunday's", byHours, list("duration: 13, calendar: nights"), planOf(18, 91), ""},
		{"a first minute that is worked", byHours, list("duration: 2, calendar: late"), planOf(9, 11), ""},
		{"a first minute that is not", byHours, list("duration: 2, calendar: late"), planOf(8, 10), "starts at 8 (2027-03-05 08:00), when"},
	})
}

func TestLagsCountOnTheirCalendar(t *testing.T) {
	linked := func(fields string) []string {
		return list("duration: 0", "duration: 0, links: [{activity: a, "+fields+"}]")
	}
	at := func(a, b int32) rows { return planOf(a, a, b, b) }
	expect(t, []verdict{
		{"at a maximum lag", "horizon: 20", linked("maxLag: 2"), at(3, 5), ""},
		{"past it", "horizon: 20", linked("maxLag: 2"), at(3, 6), `too late by 1 for its FinishToStart link from "p/a": the ends are at 3 and 6, and the maximum lag is 2`},
		{"past a negative one", "horizon: 20", linked("lag: -5, maxLag: -2"), at(3, 2), "too late by 1"},
		{"a lag ends with an open period", byPeriods, linked("lag: 2, calendar: week"), at(3, 5), ""},
		{"a lag skips closed ones", byPeriods, linked("lag: 2, calendar: week"), at(4, 7), `too early by 1 for its FinishToStart link from "p/a": the ends are at 4 and 7, and the lag is 2 on the calendar "week"`},
		{"a lag of 0 in closed time", byPeriods, linked("calendar: week"), at(7, 5), "too early by 2"},
		{"a negative lag over closed time", byPeriods, linked("lag: -2, calendar: week"), at(8, 4), ""},
		{"a negative lag leads to a start", byPeriods, linked("lag: -1, calendar: week"), at(8, 6), "too early by 1"},
		{"a maximum lag runs on through closed time", byPeriods, linked("maxLag: 2, calendar: week"), at(3, 7), ""},
		{"but no further", byPeriods, linked("maxLag: 2, calendar: week"), at(3, 8), `the maximum lag is 2 on the calendar "week"`},
		{"a negative maximum lag leads to a start", byPeriods, linked("lag: -3, maxLag: -1, calendar: week"), at(7, 4), ""},
		{"and not to an end", byPeriods, linked("lag: -3, maxLag: -1, calendar: week"), at(7, 5), "too late by 1"},
		{"with dates", byDays, linked("lag: 2, calendar: office"), at(1, 4), "the ends are at 1 (2027-03-05) and 4 (2027-03-09)"},
	})
}

func TestAPauseFreesWhatIsNotHeld(t *testing.T) {
	sharing := func(resource string) []string {
		return list("duration: 3, calendar: week, needs: {"+resource+": 1}", "duration: 2, needs: {"+resource+": 1}")
	}
	expect(t, []verdict{
		{"work in a pause", byPeriods, sharing("crew"), planOf(3, 8, 5, 7), ""},
		{"work past a pause", byPeriods, sharing("crew"), planOf(3, 8, 6, 8), `uses 2 of "crew" in period 7, but there is 1`},
		{"a resource that is held", byPeriods, sharing("dock"), planOf(3, 8, 5, 7), `uses 2 of "dock" in period 5, but there is 1: "p/a" holds it while paused`},
	})
}

func TestOnlyPinnedWorkIsHistory(t *testing.T) {
	pinned := "duration: 3, needs: {crew: 1}, pinned: {start: 0}"
	expect(t, []verdict{
		{"an overload in the past", byDays + "statusDate: 3", list(pinned, pinned), planOf(0, 3, 0, 3), ""},
		{"one that lasts", byDays + "statusDate: 2", list(pinned, pinned), planOf(0, 3, 0, 3), `uses 2 of "crew" in period 2 (2027-03-07)`},
		{"a start now", "statusDate: 3", list("duration: 1"), planOf(3, 4), ""},
		{"a start in the past", "statusDate: 3", list("duration: 1"), planOf(2, 3), "starts at 2, before the status date of 3, but is not pinned"},
	})
}

func TestTheDefaultHorizonCountsTheFieldsOfWorkingTime(t *testing.T) {
	expect(t, []verdict{
		{"the status date", "statusDate: 3", list("duration: 1"), planOf(4, 5), "after the horizon of 4"},
		{"a soft deadline", "", list("duration: 1, softDeadline: 6"), planOf(7, 8), "after the horizon of 7"},
		{"a negative maximum lag", "", list("duration: 1", "duration: 1, links: [{activity: a, lag: -9, maxLag: -4}]"), planOf(6, 7, 0, 1), "after the horizon of 6"},
		{"none with calendars", byPeriods, list("duration: 1"), planOf(500, 501), ""},
	})
}

// A plan may have been edited by hand. Walking through these periods one by one would not end in time.
func TestFarPeriodsAreChecked(t *testing.T) {
	const week, far = 7 * 24, 90_000_000 - 90_000_000%(7*24)
	expect(t, []verdict{
		{"a far start", byHours, list("duration: 13, calendar: nights"), planOf(far+18, far+91), ""},
		{"a far start in closed time", byHours, list("duration: 1, calendar: nights"), planOf(far+17, far+18), "is closed"},
		{"a far finish", byHours, list("duration: 2, calendar: late"), planOf(9, far+9), fmt.Sprintf("holds %d open periods", far/week*10)},
		{"the last finish, with a load", byPeriods, list("duration: 2, calendar: week, needs: {crew: 1}"), planOf(0, math.MaxInt32), "but takes 2"},
		{"past a horizon", byPeriods + "horizon: 9", list("duration: 1, calendar: week"), planOf(far, far+1), "after the horizon of 9"},
		{"work that never ends", byDays, list("duration: 2, calendar: once"), planOf(1, math.MaxInt32), "holds 1 open periods"},
		{"a lag that never ends", byDays, list("duration: 0", "duration: 0, links: [{activity: a, lag: 2, calendar: once}]"), planOf(0, 0, far, far), "too early by 1"},
		{"a maximum lag that never ends", byDays, list("duration: 0", "duration: 0, links: [{activity: a, maxLag: 1, calendar: once}]"), planOf(0, 0, far, far), ""},
	})
}

func TestValuesCountThePeriodsHeld(t *testing.T) {
	problem := problemOf(t, byPeriods,
		"duration: 3, calendar: week, needs: {crew: 1, dock: 0.5}, softDeadline: 6, weight: 1.5",
		"duration: 2, needs: {dock: 0.5}, softDeadline: 6",
		"duration: 1, softDeadline: 6")
	score, broken := check.Plan(problem, planOf(3, 8, 5, 7, 0, 1))
	if len(broken) > 0 {
		t.Fatal(broken)
	}
	for name, want := range (v1alpha1.Values{
		"cost":              3*10 + (5+2)*50,
		"resourceLeveling":  3 + 3*0.25 + 2,
		"lateness":          1.5*2 + 1,
		"totalProjectDelay": 8 - 3,
	}) {
		if score.Values[name] != want {
			t.Errorf("%s is %v, want %v", name, score.Values[name], want)
		}
	}
}

func TestMessagesGiveTheDatesOfTheTimeAxis(t *testing.T) {
	for _, fields := range []string{
		"holidays: [2027-03-01, 2027-03-09], specialDays: [{date: 2027-03-13}]",
		"unit: Week, workdays: [Mon, Tue], holidays: [2027-03-08, 2027-03-15, 2027-03-16, 2027-03-22, 2027-03-23, 2027-04-19, 2027-04-20]",
		`unit: Hour, workingTimes: [{from: "8:00", to: "12:00"}, {from: "20:30", to: "24:00"}], holidays: [2027-03-08]`,
		`unit: Minute, step: 100, workingTimes: [{from: "22:00", to: "06:00"}], specialDays: [{weekday: Sat, workingTimes: [{from: "09:00", to: "10:00"}]}]`,
	} {
		problem := problemOf(t, "horizon: 0\ncalendar: {start: 2027-03-05, "+fields+"}", "duration: 1, pinned: {start: 99}")
		axis, err := calendar.New(*problem.Calendar)
		if err != nil {
			t.Fatal(err)
		}
		for start := range int32(60) {
			from, to := axis.Span(start, start+1)
			_, broken := check.Plan(problem, planOf(start, start+1))
			for _, want := range []string{fmt.Sprintf("starts at %d (%s)", start, from), fmt.Sprintf("finishes at %d (%s)", start+1, to)} {
				if err := errors.Join(broken...); err == nil || !strings.Contains(err.Error(), want) {
					t.Fatalf("%s: got %v, want %s", fields, err, want)
				}
			}
		}
	}
}
