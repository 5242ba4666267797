package scheduling_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

const (
	everyDay     = "workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]"
	allDay       = "workingTimes: [{from: 00:00, to: 24:00}]"
	dayAxis      = "calendar: {start: 2027-03-01, " + everyDay + "}\n"
	hourAxis     = "calendar: {start: 2027-03-01, unit: Hour, " + everyDay + ", " + allDay + "}\n"
	minuteAxis   = "calendar: {start: 2027-03-01, unit: Minute, " + everyDay + ", " + allDay + "}\n"
	officeOnDays = dayAxis + "calendars: [{name: office, workdays: [Mon, Tue, Wed, Thu, Fri]}]\n"
)

// withAxis returns a problem whose axis starts on a Monday, and has some more fields.
func withAxis(fields string) string {
	return problem("calendar: {start: 2027-03-01, "+fields+"}", dig)
}

// withCalendar returns a problem with one activity, whose calendar has some fields.
func withCalendar(axis, fields string) string {
	return problem(axis+"calendars: [{name: office, "+fields+"}]", "{name: dig, duration: 1, calendar: office}")
}

// numbered returns a list of items that each hold their number.
func numbered(count int, format string) string {
	items := make([]string, count)
	for i := range items {
		items[i] = fmt.Sprintf(format, i)
	}
	return "[" + strings.Join(items, ", ") + "]"
}

func repeated(count int, item string) string {
	return "[" + strings.Repeat(item+", ", count-1) + item + "]"
}

type refusal struct {
	name, text string
	want       []string
}

func wantRefusals(t *testing.T, refusals []refusal) {
	t.Helper()
	for _, c := range refusals {
		t.Run(c.name, func(t *testing.T) {
			_, err := scheduling.Compile(schedulingtest.Parse(t, c.text))
			if _, isFault := errors.AsType[*fault.Invalid](err); !isFault {
				t.Fatalf("%v is not a fault of the input", err)
			}
			wantWords(t, err, c.want)
		})
	}
}

func TestABadAxisIsToldTheFieldTheCauseAndTheFix(t *testing.T) {
	const nights = "workingTimes: [{from: 18:00, to: 06:00}]"
	wantRefusals(t, []refusal{
		{"minutes with no working times", withAxis("unit: Minute"), []string{"calendar.workingTimes:", "the unit Minute needs"}},
		{"a step of days", withAxis("step: 2"), []string{"calendar.step:", "the unit is Day; remove the step"}},
		{"a step of weeks", withAxis("unit: Week, step: 1"), []string{"calendar.step:", "the unit is Week"}},
		{"a step of 0", withAxis("unit: Minute, step: 0, " + allDay), []string{"calendar.step:", "0 is not between 1 and 1440"}},
		{"a step past a day", withAxis("unit: Hour, step: 25, " + allDay), []string{"calendar.step:", "25 is not between 1 and 24", "Day or Week"}},
		{"seconds", withAxis("workingTimes: [{from: 8:00:30, to: 12:00}]"), []string{"workingTimes[0].from:", "is not a time of day"}},
		{"work from 24:00", withAxis("workingTimes: [{from: 24:00, to: 06:00}]"), []string{"workingTimes[0].from:", `write "00:00"`}},
		{"spans out of order", withAxis("workingTimes: [{from: 13:00, to: 17:00}, {from: 08:00, to: 12:00}]"), []string{"workingTimes[1]:", "in order"}},
		{"a span after a night shift", withAxis("workingTimes: [{from: 18:00, to: 02:00}, {from: 03:00, to: 06:00}]"), []string{"workingTimes[1]:", "to 02:00", "the day's last span"}},
		{
			"a night shift into every morning", withAxis("workingTimes: [{from: 05:00, to: 12:00}, {from: 18:00, to: 06:00}]"),
			[]string{"calendar.workingTimes:", "until 06:00", "begins at 05:00", "end the night shift"},
		},
		{"a special weekday's into the next", withAxis("specialDays: [{weekday: Sun, " + nights + "}]"), []string{"calendar.specialDays[0].workingTimes:", "night shift of Sun "}},
		{
			"a special date's into the next", withAxis("specialDays: [{weekday: Sat}, {date: 2027-03-02, " + nights + "}]"),
			[]string{"calendar.specialDays[1].workingTimes:", "night shift of 2027-03-02"},
		},
		{"the usual one into a special date", withAxis(nights + ", specialDays: [{date: 2027-03-06, " + allDay + "}]"), []string{"calendar.workingTimes:", "night shift of 2027-03-05"}},
	})
}

func TestBadWorkingTimeIsToldTheFieldTheCauseAndTheFix(t *testing.T) {
	const nearest = `did you mean "office"?`
	linked := func(fields string) string {
		return problem(officeOnDays, dig+", {name: pour, duration: 1, links: [{activity: dig, "+fields+"}]}")
	}
	activity := func(fields string) string { return problem(officeOnDays, "{name: dig, "+fields+"}") }
	resource := func(fields string) string {
		return problem(officeOnDays+"resources: [{name: crew, capacity: 2, "+fields+"}]", dig)
	}
	wantRefusals(t, []refusal{
		{"an activity's unknown calendar", activity("duration: 1, calendar: ofice"), []string{"activities[0].calendar:", nearest}},
		{"a mode's", activity("modes: [{name: m, duration: 1, calendar: Office}]"), []string{"modes[0].calendar:", nearest}},
		{"a resource's", resource("calendar: offices"), []string{"resources[0].calendar:", nearest}},
		{"a link's", linked("calendar: offic"), []string{"links[0].calendar:", nearest}},
		{"no calendars at all", problem("", "{name: dig, duration: 1, calendar: office}"), []string{"activities[0].calendar:", "add it to spec.scheduling.calendars"}},
		{"a name twice", problem("calendars: [{name: a}, {name: a}]", dig), []string{"calendars[1].name:", "already the name"}},
		{"an empty name", problem(`calendars: [{name: ""}]`, dig), []string{"calendars[0].name:", "a name is required"}},

		{"dates with no axis", withCalendar("", "workdays: [Mon]"), []string{"calendars[0]:", "no time axis; add one"}},
		{"dates on weeks", withCalendar("calendar: {start: 2027-03-01, unit: Week}\n", "holidays: [2027-03-02]"), []string{"calendars[0]:", "set calendar.unit to Day"}},
		{"an unknown day", withCalendar(dayAxis, "workdays: [Mo]"), []string{"calendars[0].workdays[0]:", `"Mon"?`}},
		{"a holiday that is no date", withCalendar(dayAxis, "holidays: [Easter]"), []string{"calendars[0].holidays[0]:", "is not a date"}},
		{"a span after a night shift", withCalendar(hourAxis, "workingTimes: [{from: 18:00, to: 02:00}, {from: 20:00, to: 21:00}]"), []string{"calendars[0].workingTimes[1]:", "last span"}},
		{
			"a day with two sets of times", withCalendar(hourAxis, "specialDays: [{weekday: Sat}, {weekday: Sat, workingTimes: [{from: 08:00, to: 12:00}]}]"),
			[]string{"calendars[0].specialDays[1]:", `item 0 already gives "Sat"`},
		},

		{"a cycle of no length", withCalendar("", "cycle: {length: 0, open: [{from: 0, to: 1}]}"), []string{"cycle.length:", "0 is not between 1 and"}},
		{"a cycle with no span", withCalendar("", "cycle: {length: 7, open: []}"), []string{"cycle.open:", "never open; add a span"}},
		{"a span past its cycle", withCalendar("", "cycle: {length: 7, open: [{from: 5, to: 9}]}"), []string{"cycle.open[0]:", "from 0 to 7; split"}},
		{"a span before its cycle", withCalendar("", "cycle: {length: 7, open: [{from: -1, to: 2}]}"), []string{"cycle.open[0]:", "not within the cycle"}},
		{"an empty span", withCalendar("", "closed: [{from: 4, to: 4}]"), []string{"closed[0].to:", "the first period after the span"}},

		{"no workdays", withCalendar(dayAxis, "workdays: []"), []string{"calendars[0]:", `"office" is never open; give it workdays`}},
		{"days that the axis lacks", withCalendar("calendar: {start: 2027-03-01}\n", "workdays: [Sat, Sun]"), []string{"never open", "add those to spec.scheduling.calendar"}},
		{"times in which no period begins", withCalendar(hourAxis, "workingTimes: [{from: 08:10, to: 08:50}]"), []string{"never open", "no period of the time axis begins"}},
		{"only days before the start", withCalendar(dayAxis, "workdays: [], specialDays: [{date: 2027-02-28}]"), []string{"never open"}},
		{"days that its cycle closes", withCalendar(dayAxis, "workdays: [Sun], cycle: {length: 7, open: [{from: 0, to: 5}]}"), []string{"never open", "fields agree"}},

		{"maxLag below lag", linked("lag: 3, maxLag: 2"), []string{"links[0].maxLag:", "2 is below the lag of 3", "raise maxLag"}},
		{"maxLag below no lag", linked("maxLag: -1"), []string{"links[0].maxLag:", "below the lag of 0"}},
		{"a material's calendar", resource("kind: NonRenewable, calendar: office"), []string{"resources[0].calendar:", "NonRenewable", "to the activities"}},
		{"a material held", resource("kind: NonRenewable, heldWhilePaused: true"), []string{"resources[0].heldWhilePaused:", "remove heldWhilePaused"}},
		{"a milestone that takes time", activity("duration: 1, milestone: Start"), []string{"activities[0].milestone:", "set its duration to 0"}},
		{"in every mode", activity("milestone: Finish, modes: [{name: a, duration: 1}, {name: b, duration: 2}]"), []string{"activities[0].milestone:", "takes time"}},
		{"an unknown milestone", activity("duration: 0, milestone: finish"), []string{"activities[0].milestone:", `"Finish"?`}},
		{"a milestone with no duration", activity("milestone: Start"), []string{"a milestone has duration 0"}},
		{"a negative weight", activity("duration: 1, softDeadline: 1, weight: -1"), []string{"activities[0].weight:", "-1 is not between 0 and"}},
		{"a far soft deadline", activity("duration: 1, softDeadline: 100000001"), []string{"activities[0].softDeadline:", "past the limit"}},
		{"a far maximum lag", linked("maxLag: 100000001"), []string{"links[0].maxLag:", "past the limit"}},
		{"a far status date", problem("statusDate: 100000001", dig), []string{"scheduling.statusDate:", "past the limit"}},
		{"a far closed span", withCalendar("", "closed: [{from: 0, to: 100000001}]"), []string{"closed[0].to:", "past the limit"}},
	})
}

func TestCalendarsPastALimitAreRefused(t *testing.T) {
	// onBoth returns a problem whose activity needs two calendars, each closed in the first period of its cycle.
	onBoth := func(a, b int) string {
		const cycle = "{name: %s, cycle: {length: %d, open: [{from: 1, to: %[2]d}]}}"
		return problem("calendars: ["+fmt.Sprintf(cycle, "a", a)+", "+fmt.Sprintf(cycle, "b", b)+"]\nresources: [{name: crew, capacity: 1, calendar: a}]",
			"{name: dig, duration: 1, calendar: b, needs: {crew: 1}}")
	}
	wantRefusals(t, []refusal{
		{"calendars", problem("calendars: "+numbered(1001, "{name: c%d}"), dig), []string{"scheduling.calendars:", "1001 items are past the limit of 1000"}},
		{"holidays", withCalendar(dayAxis, "holidays: "+repeated(10_001, "2027-03-02")), []string{"calendars[0].holidays:", "limit of 10000"}},
		{"special days", withCalendar(dayAxis, "specialDays: "+repeated(10_001, "{weekday: Sat}")), []string{"calendars[0].specialDays:", "limit of 10000"}},
		{"closed spans", withCalendar("", "closed: "+repeated(10_001, "{from: 0, to: 1}")), []string{"calendars[0].closed:", "limit of 10000"}},
		{"spans of a day", withCalendar(hourAxis, "workingTimes: "+manySpans(25)), []string{"calendars[0].workingTimes:", "limit of 24"}},
		{"a cycle's length", withCalendar("", "cycle: {length: 1000001, open: [{from: 0, to: 1000000}]}"), []string{"cycle.length:", "limit of 1000000"}},
		{"a late holiday", withCalendar(dayAxis, "holidays: [2127-03-02]"), []string{"calendars[0].holidays[0]:", "100 years from the start, 2027-03-01"}},
		{"an early special day", withCalendar(dayAxis, "specialDays: [{date: 0227-03-02}]"), []string{"calendars[0].specialDays[0].date:", "correct its year"}},
		{"a late holiday of the axis", withCalendar("calendar: {start: 2027-03-01, holidays: [9999-01-01]}\n", everyDay), []string{"calendar.holidays[0]:", "100 years"}},
		{"days in all", problem(dayAxis+"calendars: "+numbered(300, "{name: c%d, holidays: [2127-01-01]}"), dig), []string{"scheduling.calendars:", "limit of 10000000;"}},
		{"periods of one table", withCalendar(minuteAxis, "holidays: [2067-01-01]"), []string{"calendars[0]:", "limit of 20000000 periods"}},
		{"periods of all tables", problem("calendars: "+numbered(26, "{name: c%d, closed: [{from: 19999990, to: 19999999}]}"), dig), []string{"scheduling.calendars:", "limit of 500000000 periods"}},
		{"calendars that seldom repeat together", onBoth(9973, 9967), []string{"scheduling.calendars:", "a and b", "limit of 20000000 periods; give a horizon"}},
		{"stretches", withCalendar("", "cycle: {length: 2, open: [{from: 0, to: 1}]}, closed: [{from: 200010, to: 200011}]"), []string{"calendars[0]:", "limit of 100000 times"}},
		{"stretches in common", onBoth(2, 300_001), []string{"scheduling.calendars:", "a and b", "limit of 100000 times", "give a horizon"}},
		{"many stretches with no horizon", onBoth(2, 3001), []string{"scheduling.horizon:", "only up to 1000", "give a horizon"}},
		{
			"calendars of one mode",
			problem("calendars: "+numbered(33, "{name: c%d}")+"\nresources: "+numbered(33, "{name: r%d, capacity: 1, calendar: c%[1]d}"),
				"{name: dig, duration: 1, needs: {"+strings.Trim(numbered(33, "r%d: 1"), "[]")+"}}"),
			[]string{"scheduling.calendars:", "33 calendars (c0, c1 and more)", "limit of 32"},
		},
		{
			"pauses past the last period", problem("calendars: [{name: rare, cycle: {length: 10000, open: [{from: 0, to: 1}]}}]", "{name: dig, duration: 20000, calendar: rare}"),
			[]string{"scheduling.horizon:", "limit of 100000000 periods; give a horizon"},
		},
	})
}

// manySpans returns the working times of a day with so many spans of one minute.
func manySpans(count int) string {
	spans := make([]string, count)
	for i := range spans {
		spans[i] = fmt.Sprintf("{from: 08:%02d, to: 08:%02d}", 2*i, 2*i+1)
	}
	return "[" + strings.Join(spans, ", ") + "]"
}

func TestACalendarOpenOnceACenturyIsRefusedWhateverTheHorizon(t *testing.T) {
	const cycle = "cycle: {length: 36525, open: [{from: 0, to: 1}]}"
	for _, horizon := range []string{"", "horizon: 10\n"} {
		wantRefusals(t, []refusal{
			{"as a cycle", withCalendar(horizon, cycle), []string{"calendars[0]:", "closed from period 1 until period 36525", "limit of 10000 periods"}},
			{"as a cycle of days", withCalendar(horizon+dayAxis, cycle), []string{"from period 1 (2027-03-02) until period 36525 (2127-03-02)", "limit of 10 years"}},
			{"as a cycle of weeks", withCalendar(horizon+"calendar: {start: 2027-03-01, unit: Week}\n", "cycle: {length: 5218, open: [{from: 0, to: 1}]}"), []string{"10 years"}},
			{"across the cycle's end", withCalendar(horizon, "cycle: {length: 12000, open: [{from: 6000, to: 6001}]}"), []string{"from period 6001 until period 18000"}},
			{"as special days", withCalendar(horizon+hourAxis, "workdays: [], specialDays: [{date: 2027-03-01}, {date: 2127-03-01}]"), []string{"(2027-03-02 00:00) until", "(2127-03-01 00:00)"}},
			{"as one late day", withCalendar(horizon+dayAxis, "workdays: [], specialDays: [{date: 2126-03-01}]"), []string{"from period 0 (2027-03-01)"}},
			{"as closed spans", withCalendar(horizon+dayAxis, "closed: [{from: 1, to: 3000}, {from: 3000, to: 36525}]"), []string{"until period 36525"}},
			{"as days and a cycle that seldom agree", withCalendar(horizon+dayAxis, "workdays: [Mon], cycle: {length: 3001, open: [{from: 0, to: 1}]}"), []string{"until period 21007"}},
			{"just past the limit", withCalendar(horizon, "closed: [{from: 5, to: 10006}]"), []string{"from period 5 until period 10006"}},
		})
	}
}

func TestWorkingTimeAtTheEdgeOfTheRulesIsAccepted(t *testing.T) {
	for name, text := range map[string]string{
		"a calendar that gives nothing":        withCalendar("", "closed: []"),
		"one that closes for ever":             withCalendar(dayAxis, "workdays: [], specialDays: [{date: 2027-03-06}]"),
		"the longest closure":                  withCalendar("", "closed: [{from: 5, to: 10005}]"),
		"the longest closure in years":         withCalendar(dayAxis, "workdays: [], specialDays: [{date: 2037-03-01}]"),
		"a span closed since before period 0":  withCalendar("", "closed: [{from: -50000, to: 2}]"),
		"periods on an axis of weeks":          withCalendar("calendar: {start: 2027-03-01, unit: Week}\n", "cycle: {length: 2, open: [{from: 0, to: 1}]}"),
		"the latest holiday":                   withCalendar(hourAxis, "holidays: [2127-03-01]"),
		"the most spans of a day":              withCalendar(hourAxis, "workingTimes: "+manySpans(24)),
		"a named night shift into the morning": withCalendar(hourAxis, "workingTimes: [{from: 05:00, to: 12:00}, {from: 18:00, to: 06:00}]"),
		"shifts of 24 hours":                   withAxis("unit: Hour, step: 24, workingTimes: [{from: 06:00, to: 06:00}]"),
		"a night shift before a day off":       withAxis("specialDays: [{weekday: Fri, workingTimes: [{from: 18:00, to: 06:00}]}]"),
		"a far holiday that only dates plans":  withAxis("holidays: [9999-01-01]"),
		"a milestone in one mode":              problem("", "{name: dig, milestone: Start, modes: [{name: a, duration: 1}, {name: b, duration: 0}]}"),
		"an exact negative lag":                problem("", dig+", {name: pour, duration: 1, links: [{activity: dig, lag: -2, maxLag: -2}]}"),
	} {
		if _, err := scheduling.Compile(schedulingtest.Parse(t, text)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}
