package replan_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

// yard has one best plan: hull 0-9, which pauses over the weekend 5-7, batch 9-10, pour 10-12,
// cast at 12, strip 16-17. Period 0 is Monday, 1 March, so period n is the day n+1.
const yard = `
objectives: [makespan]
solver: {stop: {evaluations: 300}}
scheduling:
  calendar: {start: "2027-03-01", workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
  calendars:
  - {name: week, holidays: []}
  resources:
  - {name: crew, capacity: 1, calendar: week}
  - {name: crane, capacity: 1}
  - {name: dock, capacity: 1, heldWhilePaused: true}
  projects:
  - name: ship
    activities:
    - {name: hull, duration: 7, needs: {crew: 1, crane: 1, dock: 1}}
    - {name: batch, duration: 1, calendar: week, after: [hull]}
    - {name: pour, duration: 2, calendar: week, continuous: true, links: [{activity: batch, maxLag: 1}]}
    - {name: cast, duration: 0, calendar: week, milestone: Finish, after: [pour], deadline: 90}
    - {name: strip, duration: 1, calendar: week, links: [{activity: cast, lag: 2, calendar: week}]}
`

// sketch writes "hull@0+7" for a pin and its duration, "pour~10" for a baseline, and "<1" for a maximum lag.
func sketch(spec v1alpha1.SchedulingProblemSpec) string {
	var words []string
	for _, a := range activitiesOf(spec.Scheduling) {
		word := a.Name
		if a.Pinned.Start != nil {
			word += fmt.Sprintf("@%d+%d", *a.Pinned.Start, temporal.ModesOf(a)[0].Duration)
		}
		if a.NotBefore > 0 {
			word += fmt.Sprint(">", a.NotBefore)
		}
		if a.BaselineStart != nil {
			word += fmt.Sprint("~", *a.BaselineStart)
		}
		for _, link := range a.Links {
			if link.MaxLag != nil {
				word += fmt.Sprint("<", *link.MaxLag)
			}
		}
		words = append(words, word)
	}
	return strings.Join(words, " ")
}

func holiday(date string) []string { return []string{"holidays: []", `holidays: ["` + date + `"]`} }

func outage(resource string, from, to int) []string {
	return []string{"name: " + resource + ",", fmt.Sprintf("name: %s, changes: [{from: %d, to: %d, capacity: 0}],", resource, from, to)}
}

func pinned(name string, start int) []string {
	return []string{"{name: " + name + ",", fmt.Sprintf("{name: %s, pinned: {start: %d},", name, start)}
}

func statusDate(period int) []string {
	return []string{"  projects:", fmt.Sprintf("  statusDate: %d\n  projects:", period)}
}

func TestWorkingTimeIsRePlanned(t *testing.T) {
	const afterHull = " batch~9 pour~10<1 cast~12 strip~16"
	for _, c := range []struct {
		name       string
		edits      []string
		now        int32
		notStarted []string
		want       string
		warnings   []string
		// makespan is that of the best plan of the revision.
		makespan float64
	}{
		{name: "work under way is paused", now: 6, want: "hull@0+7" + afterHull, makespan: 17},
		{
			name: "a lag counts on its calendar", now: 17, edits: holiday("2027-03-15"), want: "hull@0+7 batch@9+1 pour@10+2<1 cast@12+0 strip~16",
			warnings: []string{`"strip" was to start at 2027-03-17, and is taken not to have started, as it comes after "cast"`}, makespan: 18,
		},
		{name: "a holiday lengthens work under way", now: 6, edits: holiday("2027-03-08"), want: "hull@0+7" + afterHull, makespan: 22},
		{
			name: "work that was planned for a holiday started after it", now: 6, edits: holiday("2027-03-01"), want: "hull@1+7" + afterHull,
			warnings: []string{`"hull" is taken to have started at 2027-03-02, not 2027-03-01, as its calendar is closed`}, makespan: 22,
		},
		{
			name: "a pin on a holiday moves", now: 6, edits: append(holiday("2027-03-01"), pinned("hull", 0)...), want: "hull@1+7" + afterHull,
			warnings: []string{`"hull" is pinned to 2027-03-01, when its calendar is closed, so it is taken to have started at 2027-03-02`}, makespan: 22,
		},
		{
			name: "a pin with no open period since is dropped", now: 7, edits: pinned("hull", 5), want: "hull~0" + afterHull,
			warnings: []string{`"hull" is pinned to 2027-03-06, but its calendar has been closed since`, "as its calendar is closed"}, makespan: 24,
		},
		{
			name: "a Finish milestone is dated by the day that it closes", now: 14, notStarted: []string{"cast"}, want: "hull@0+7 batch@9+1 pour@10+2<1 cast~12 strip~16",
			warnings: []string{`"cast" was to start at 2027-03-12,`}, makespan: 17,
		},

		{name: "a resource that is away during a pause is not missed", now: 6, edits: outage("crane", 5, 7), want: "hull@0+7" + afterHull, makespan: 17},
		{
			name: "one that is held while paused is", now: 6, edits: outage("dock", 6, 7), want: "hull@0+5 hull (part 2)~7" + afterHull,
			warnings: []string{`"hull" is under way when "dock" runs short, from 2027-03-07`}, makespan: 17,
		},
		{
			name: "a split counts working periods", now: 10, edits: outage("crane", 8, 9), want: "hull@0+6 hull (part 2)@9+1" + afterHull,
			warnings: []string{`"crane" runs short, from 2027-03-09`, `"batch" was to start`}, makespan: 22,
		},
		{
			name: "an overload in the past is left to the status date", now: 7, want: "hull@0+7 wash@5+1" + afterHull,
			edits:    []string{"    - {name: batch", "    - {name: wash, duration: 1, needs: {crane: 1, dock: 1}, pinned: {start: 5}}\n    - {name: batch"},
			warnings: []string{`more of "dock" than the problem has, at 2027-03-06; that is before the new status date`}, makespan: 17,
		},
		{
			name: "continuous work is split by a new holiday", now: 11, edits: holiday("2027-03-12"), want: "hull@0+7 batch@9+1 pour@10+1<1 pour (part 2)~14 cast~12 strip~16",
			warnings: []string{`"pour" is under way when it would have to pause for its calendar, from 2027-03-12`}, makespan: 18,
		},
		{
			name: "continuous work that is late waits for room", now: 15, edits: []string{"batch, duration: 1", "batch, duration: 2", "maxLag: 1", "maxLag: 3"},
			want: "hull@0+7 batch@9+2 pour@14+2<3 cast~12 strip~16", warnings: []string{`"pour" is taken to have started at 2027-03-15, not 2027-03-11`, `"cast"`}, makespan: 19,
		},

		{
			name: "history has broken a maximum lag", now: 15, edits: pinned("pour", 14), want: "hull@0+7 batch@9+1 pour@14+2 cast~12 strip~16", makespan: 19,
			warnings: []string{`"cast"`, `"pour" had to start by 2027-03-12 to keep its maximum lag from "batch", but does so at 2027-03-15, so that maximum lag is dropped`},
		},
		{
			name: "on its calendar it has not", now: 15, edits: append(pinned("pour", 14), "maxLag: 1", "maxLag: 2, calendar: week"),
			want: "hull@0+7 batch@9+1 pour@14+2<2 cast~12 strip~16", warnings: []string{`"cast"`}, makespan: 19,
		},
		{name: "a maximum lag can still be kept", now: 10, want: "hull@0+7 batch@9+1 pour~10<1 cast~12 strip~16", makespan: 17},
		{
			name: "now is too late for it", now: 11, notStarted: []string{"pour"}, want: "hull@0+7 batch@9+1 pour~10 cast~12 strip~16", makespan: 19,
			warnings: []string{`"pour" was to start`, `"pour" had to start by 2027-03-12 to keep its maximum lag from "batch", but cannot before 2027-03-15`},
		},
		{
			name: "started work holds the resource for too long", now: 10, want: "hull@0+7 wash@9+4 batch@9+1 pour~10 cast~12 strip~16", makespan: 19,
			edits: []string{
				"continuous: true,", "continuous: true, needs: {crane: 1},",
				"    - {name: batch", "    - {name: wash, duration: 4, needs: {crane: 1}, pinned: {start: 9}}\n    - {name: batch",
			},
			warnings: []string{"but cannot before 2027-03-15"},
		},
		{
			name: "a start that came too soon has kept its maximum lag", now: 9, edits: pinned("pour", 7), want: "hull@0+7 batch~9 pour@7+2 pour (part 2)~9 cast~12 strip~16",
			warnings: []string{`cannot keep its link from "batch"`}, makespan: 15,
		},
		{
			name: "a predecessor to come cannot meet started work", now: 3, edits: []string{
				"    - {name: batch",
				"    - {name: test, duration: 1, calendar: week}\n    - {name: wash, duration: 1, pinned: {start: 2}, links: [{activity: test, type: StartToStart, lag: -4, maxLag: -3}]}\n    - {name: batch",
			},
			want: "hull@0+7 test wash@2+1" + afterHull, makespan: 17,
			warnings: []string{`"test" is new`, `"test" would have to start between 2027-03-06 and 2027-03-07 to keep its lags to "wash"`},
		},

		{
			name: "unpinned work did not start before the status date", now: 6, edits: statusDate(1), want: "hull@1+7" + afterHull,
			warnings: []string{"as only pinned work starts before the status date, 2027-03-02"}, makespan: 22,
		},
		{
			name: "a shortage before the status date splits nothing", now: 6, edits: append(append(statusDate(4), pinned("hull", 0)...), outage("crane", 2, 4)...),
			want: "hull@0+7" + afterHull, makespan: 17,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			progress := solved(t, parseEdited(t, yard), fmt.Sprint(c.now))
			progress.NotStarted = c.notStarted
			edited := parseEdited(t, yard, c.edits...)
			revision := revise(t, edited, progress)
			if got := sketch(revision.Spec); got != c.want || revision.Spec.Scheduling.StatusDate != c.now {
				t.Errorf("got  %s, with the status date %d\nwant %s", got, revision.Spec.Scheduling.StatusDate, c.want)
			}
			wantWarnings(t, revision.Warnings, c.warnings...)
			if got := solved(t, revision.Spec, "").Plan.Values["makespan"]; got != c.makespan {
				t.Errorf("the makespan is %v, want %v", got, c.makespan)
			}
			if diff := cmp.Diff(edited.Scheduling.Resources, revision.Spec.Scheduling.Resources); diff != "" {
				t.Errorf("the resources have changed:\n%s", diff)
			}
			if diff := cmp.Diff(parseEdited(t, yard, c.edits...), edited); diff != "" {
				t.Errorf("the problem that was given has changed:\n%s", diff)
			}
		})
	}
}

func TestAnyFieldOfWorkingTimeBringsAStatusDate(t *testing.T) {
	const axis = `"2027-03-01"`
	const shift = `, workingTimes: [{from: "08:00", to: "16:00"}]`
	for _, c := range []struct {
		edits []string
		want  int32
	}{
		{nil, 0},
		{[]string{axis, axis + ", unit: Hour" + shift}, 0},
		{[]string{axis, axis + ", unit: Hour, step: 8" + shift}, 6},
		{[]string{axis, axis + ", unit: Minute" + shift}, 6},
		{[]string{axis, axis + `, workingTimes: [{from: "22:00", to: "06:00"}]`}, 6},
		{statusDate(1), 6},
		{[]string{"  projects:", "  calendars: [{name: spare}]\n  projects:"}, 6},
		{[]string{"name: crane,", "name: crane, heldWhilePaused: true,"}, 6},
		{[]string{"name: roof,", "name: roof, ignoreResourceCalendars: true,"}, 6},
		{[]string{"name: roof,", "name: roof, continuous: true,"}, 6},
		{[]string{"name: roof,", "name: roof, softDeadline: 4,"}, 6},
		{[]string{"name: roof,", "name: roof, weight: 2,"}, 6},
		{[]string{"fence, duration: 2", "fence, duration: 0, milestone: Start"}, 6},
		{[]string{"after: [lift]", "links: [{activity: lift, maxLag: 5}]"}, 6},
	} {
		spec := edit(t, c.edits...)
		if got := revise(t, spec, solved(t, spec, "6")).Spec.Scheduling.StatusDate; got != c.want {
			t.Errorf("%q: the status date is %d, want %d", c.edits, got, c.want)
		}
	}
}

func TestTheStatusDateNeverGoesBack(t *testing.T) {
	spec := parseEdited(t, yard, append(statusDate(4), pinned("hull", 0)...)...)
	for _, now := range []string{"2", "2027-03-03", "2026-01-01"} {
		revision := revise(t, spec, solved(t, spec, now))
		if got := revision.Spec.Scheduling.StatusDate; got != 4 {
			t.Errorf("at %s the status date is %d", now, got)
		}
		wantWarnings(t, revision.Warnings, "is before the problem's status date, so the new plan takes over at that, 2027-03-05")
	}
}

func TestAnExportKeepsItsPinsBeforeTheStatusDate(t *testing.T) {
	edits := statusDate(10)
	for name, start := range map[string]int{"hull": 0, "batch": 9, "pour": 10, "cast": 12, "strip": 16} {
		edits = append(edits, pinned(name, start)...)
	}
	revision := revise(t, parseEdited(t, yard, edits...), solved(t, parseEdited(t, yard), "10"))
	if got, want := sketch(revision.Spec), "hull@0+7 batch@9+1 pour~10<1 cast~12 strip~16"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	wantWarnings(t, revision.Warnings, "as an export does")
}

func TestWhatIsLeftKeepsItsSettingsAndTheSoftDeadline(t *testing.T) {
	const settings = "calendar: week, continuous: true, ignoreResourceCalendars: true"
	const hull = "{name: hull, duration: 7, needs: {crew: 1, crane: 1, dock: 1}}"
	mode := func(duration int) string {
		return fmt.Sprintf("modes: [{name: nonstop, duration: %d, calendar: always, needs: {crane: 1}}]", duration)
	}
	with := func(activities ...string) []string {
		return []string{"  resources:", "  - {name: always}\n  resources:", hull, "{" + strings.Join(activities, "}\n    - {") + "}"}
	}
	whole := with("name: hull, softDeadline: 2, weight: 3, " + settings + ", " + mode(9))
	progress := solved(t, parseEdited(t, yard, whole...), "4")
	got := revise(t, parseEdited(t, yard, append(whole, outage("crane", 6, 7)...)...), progress)
	want := parseEdited(t, yard, with(
		"name: hull, pinned: {start: 0, mode: nonstop}, "+settings+", "+mode(6),
		"name: hull (part 2), after: [hull], baselineStart: 6, softDeadline: 2, weight: 3, "+settings+", "+mode(3))...)
	if diff := cmp.Diff(activitiesOf(want.Scheduling)[:2], activitiesOf(got.Spec.Scheduling)[:2]); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
	if got, want := solved(t, got.Spec, "").Plan.Values["lateness"], 3.0*(10-2); got != want {
		t.Errorf("the lateness is %v, want %v", got, want)
	}
}

func TestWorkingTimeLimitsOnTheWorkToComeStay(t *testing.T) {
	for name, c := range map[string]struct {
		edits []string
		now   string
	}{
		"a pin in closed time":                    {pinned("strip", 19), "6"},
		"a maximum lag that a notBefore breaks":   {[]string{"name: pour,", "name: pour, notBefore: 14,"}, "10"},
		"a maximum lag between two to come":       {append(pinned("batch", 9), pinned("pour", 14)...), "6"},
		"a horizon that the user gave":            {[]string{"  projects:", "  horizon: 16\n  projects:"}, "6"},
		"a calendar that closes on work for good": {[]string{"holidays: []", `workdays: [], specialDays: [{date: "2027-03-01"}, {date: "2027-03-02"}]`}, "6"},
	} {
		if revision := revise(t, parseEdited(t, yard, c.edits...), solved(t, parseEdited(t, yard), c.now)); revision.Problem.Infeasible() == nil {
			t.Errorf("%s has given way: %s\n%q", name, sketch(revision.Spec), revision.Warnings)
		}
	}
}

func TestOnlyAHorizonThatTheUserGaveBinds(t *testing.T) {
	in, err := scheduling.Compile(parseEdited(t, yard).Scheduling)
	if err != nil {
		t.Fatal(err)
	}
	byDefault := in.Horizon
	for _, c := range []struct {
		name             string
		inResult, edited *int32
		now              string
		want             *int32
		warnings         []string
	}{
		{name: "the file has none", inResult: &byDefault, now: "6"},
		{name: "the file repeats the result's default", inResult: &byDefault, edited: &byDefault, now: "6", warnings: []string{"only the old problem's default"}},
		{name: "the file gives another", inResult: &byDefault, edited: new(byDefault + 1), now: "6", want: new(byDefault + 1)},
		{name: "the old problem gave it", inResult: new(int32(30)), edited: new(int32(30)), now: "6", want: new(int32(30))},
		{name: "it has passed", inResult: new(int32(30)), edited: new(int32(6)), now: "6", warnings: []string{"past the horizon"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			progress, edited := solved(t, parseEdited(t, yard), c.now), parseEdited(t, yard)
			progress.Result.Spec.Scheduling.Horizon, edited.Scheduling.Horizon = c.inResult, c.edited
			revision := revise(t, edited, progress)
			if diff := cmp.Diff(c.want, revision.Spec.Scheduling.Horizon); diff != "" {
				t.Errorf("(-want +got)\n%s", diff)
			}
			wantWarnings(t, revision.Warnings, c.warnings...)
		})
	}
}

func TestCalendarsHoldPastAHorizonThatHasPassed(t *testing.T) {
	// The hull needs two calendars, and is split in the week after the horizon.
	twoCalendars := []string{"  resources:", "  - {name: rota, closed: [{from: 40, to: 41}]}\n  resources:", "name: hull,", "name: hull, calendar: rota,"}
	progress := solved(t, parseEdited(t, yard, twoCalendars...), "9")
	edited := parseEdited(t, yard, append(twoCalendars, outage("crane", 8, 9)...)...)
	edited.Scheduling.Horizon = new(int32(3))
	if got, want := sketch(revise(t, edited, progress).Spec), "hull@0+6 hull (part 2)~8 "; !strings.HasPrefix(got, want) {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestCalendarsWithNoDefaultHorizonAskForALaterOne(t *testing.T) {
	var more strings.Builder
	for from := 32; from < 3000; from += 2 {
		fmt.Fprintf(&more, ", {from: %d, to: %d}", from, from+1)
	}
	openings := more.String()
	spec := parseEdited(t, yard, "name: hull,", "name: hull, calendar: seldom,",
		"  resources:", "  - {name: seldom, cycle: {length: 3000, open: [{from: 0, to: 30}"+openings+"]}}\n  horizon: 20\n  resources:")
	progress := solved(t, spec, "25")
	wantWarnings(t, revise(t, spec, progress).Warnings, "nothing is left to plan")

	progress.NotStarted = []string{"strip"}
	_, err := replan.Revise("yard", spec, progress)
	const want = "the work may run past 2027-03-20, and these calendars give no default in its place; give a later horizon"
	if _, invalid := errors.AsType[*fault.Invalid](err); !invalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestDatesAreReadAndKeptOnEveryAxis(t *testing.T) {
	const (
		nights   = `"2027-03-01", workingTimes: [{from: "22:00", to: "06:00"}]`
		hours    = nights + ", unit: Hour"
		quarters = nights + ", unit: Minute, step: 15"
	)
	// With hours, dig starts at 22:00, pour at 01:00, lift and fence at 03:00, and roof at 23:00 on Tuesday.
	for _, c := range []struct {
		name, old, edited, now string
		wantNow                string
		wantRoof               int32
	}{
		{"a date is its midnight", hours, hours, "2027-03-02", "2027-03-02 00:00 (period 2)", 9},
		{"a moment between shifts", hours, hours, "2027-03-02 12:00", "2027-03-02 22:00 (period 8)", 9},
		{"a quarter has begun", quarters, quarters, "2027-03-01 22:20", "2027-03-01 22:30 (period 2)", 9},
		{"a night belongs to its evening's day", nights, nights, "2027-03-02 03:00", "2027-03-02 (period 1)", 9},
		{"hours become quarters", hours, quarters, "2027-03-02 01:00", "2027-03-02 01:00 (period 12)", 36},
		{"hours become pairs of hours", hours, hours + ", step: 2", "2027-03-02 01:00", "2027-03-02 02:00 (period 2)", 4},
		{"days become nights", `"2027-03-01"`, nights, "2027-03-02", "2027-03-02 (period 1)", 9},
		{"nights become days", nights, `"2027-03-01", workingTimes: [{from: "08:00", to: "16:00"}]`, "2027-03-02", "2027-03-02 (period 1)", 9},
		{"nights become hours", nights, hours, "2027-03-02 01:00", "2027-03-02 01:00 (period 3)", 72},
	} {
		t.Run(c.name, func(t *testing.T) {
			revision := revise(t, edit(t, `"2027-03-01"`, c.edited), solved(t, edit(t, `"2027-03-01"`, c.old), c.now))
			if roof := activitiesOf(revision.Spec.Scheduling)[3]; revision.Now != c.wantNow || *roof.BaselineStart != c.wantRoof {
				t.Errorf("now is %s and the roof's baseline %d, want %s and %d", revision.Now, *roof.BaselineStart, c.wantNow, c.wantRoof)
			}
		})
	}
}

func TestAFinishMilestoneKeepsTheDayThatItCloses(t *testing.T) {
	progress := solved(t, parseEdited(t, yard, ", Sat, Sun", ""), "0")
	if got, want := sketch(revise(t, parseEdited(t, yard), progress).Spec), "hull~0 batch~9 pour~10<1 cast~12 strip~16"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
