package schedulingmodel_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingmodel"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// weekdays has a calendar that is closed in periods 5 and 6, 12 and 13, and so on.
const weekdays = `
calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}
calendars: [{name: weekdays, workdays: [Mon, Tue, Wed, Thu, Fri]}, {name: holiday, holidays: [2027-03-02]}]
horizon: 13
`

func compile(t *testing.T, fields, activities string) model.Instance {
	t.Helper()
	spec := schedulingtest.Parse(t, fields+"projects: [{name: p, activities: ["+activities+"]}]")
	instance, err := schedulingmodel.Model.Compile(v1alpha1.Model{Scheduling: spec})
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

func TestDecodingRefusesAStartThatTheCalendarRulesOut(t *testing.T) {
	for _, c := range []struct {
		fields string
		start  float64
		want   string
	}{
		{"duration: 2", 4, "finishes at 8"},
		{"duration: 2", 5, `the calendar of "a" does not let it start in period 5 (2027-03-06)`},
		{"duration: 2, continuous: true", 4, "does not let it start in period 4"},
		{"duration: 0", 5, "finishes at 5"},
		{"duration: 0, milestone: Start", 5, "does not let it start in period 5"},
	} {
		plan, err := compile(t, weekdays, "{name: a, calendar: weekdays, "+c.fields+"}").Decode(model.Decisions{0, c.start})
		got := fmt.Sprint(err)
		if err == nil {
			got = fmt.Sprint("finishes at ", plan.Activities[0].Finish)
		}
		if !strings.Contains(got, c.want) {
			t.Errorf("%s from %v: got %q, want %q", c.fields, c.start, got, c.want)
		}
	}
}

func TestAnOldPlanIsFittedToCalendarsAndMaximumLags(t *testing.T) {
	type rows = []v1alpha1.PlannedActivity
	row := func(name, mode string, start, finish int32) v1alpha1.PlannedActivity {
		return v1alpha1.PlannedActivity{Project: "p", Name: name, Mode: mode, Start: start, Finish: finish}
	}
	const twoModes = "{name: a, calendar: weekdays, modes: [{name: long, duration: 4}, {name: short, duration: 2}]}"
	for name, c := range map[string]struct {
		fields, activities string
		old, want          rows
	}{
		"a plan that still holds": {
			weekdays, "{name: a, duration: 2, calendar: weekdays}, {name: b, duration: 1, links: [{activity: a, maxLag: 3}]}",
			rows{row("a", "", 4, 8), row("b", "", 10, 11)},
			rows{row("a", "", 4, 8), row("b", "", 10, 11)},
		},
		"a new holiday delays a successor": {
			weekdays, "{name: a, duration: 2, calendar: holiday}, {name: b, duration: 1, after: [a]}",
			rows{row("a", "", 0, 2), row("b", "", 2, 3)},
			rows{row("a", "", 0, 3), row("b", "", 3, 4)},
		},
		"a new calendar delays a predecessor by a maximum lag": {
			weekdays, "{name: a, duration: 1}, {name: b, duration: 1, calendar: weekdays, links: [{activity: a, maxLag: 0}]}",
			rows{row("a", "", 4, 5), row("b", "", 5, 6)},
			rows{row("a", "", 6, 7), row("b", "", 7, 8)},
		},
		"a new predecessor with a maximum lag": {
			"horizon: 20\n", "{name: a, duration: 1}, {name: b, duration: 1, links: [{activity: a, maxLag: 2}]}",
			rows{row("b", "", 9, 10)},
			rows{row("a", "", 6, 7), row("b", "", 9, 10)},
		},
		"a start in closed time at the horizon": {
			weekdays, "{name: a, duration: 1, calendar: weekdays}",
			rows{row("a", "", 12, 13)},
			rows{row("a", "", 11, 12)},
		},
		"a renamed mode that paused":      {weekdays, twoModes, rows{row("a", "old", 4, 8)}, rows{row("a", "short", 4, 8)}},
		"a renamed mode with no calendar": {weekdays, twoModes, rows{row("a", "old", 4, 6)}, rows{row("a", "short", 4, 8)}},
	} {
		instance := compile(t, c.fields, c.activities)
		decisions, _ := instance.Nearest(v1alpha1.Plan{Activities: c.old})
		plan, err := instance.Decode(decisions)
		if err != nil || !slices.Equal(plan.Activities, c.want) {
			t.Errorf("%s: got %v and %v, want %v", name, plan.Activities, err, c.want)
		} else if _, broken := instance.Check(plan); len(broken) > 0 {
			t.Errorf("%s: %v", name, broken)
		}
	}
}

func TestAnOldPlanIsMatchedToAProblemThatHasNoPlan(t *testing.T) {
	for name, activities := range map[string]string{
		"no stretch is long enough": "{name: a, duration: 6, calendar: weekdays, continuous: true}, {name: b, duration: 1, after: [a]}",
		"lags that cannot all hold": "{name: a, duration: 1}, {name: b, duration: 3, after: [a]}, {name: c, duration: 1, after: [b], links: [{activity: a, maxLag: 1}]}",
	} {
		instance := compile(t, weekdays, activities)
		_, related := instance.Nearest(v1alpha1.Plan{Activities: []v1alpha1.PlannedActivity{{Project: "p", Name: "a", Finish: 1}}})
		if instance.Infeasible() == nil || !related {
			t.Errorf("%s: the proof is %v, and related is %v", name, instance.Infeasible(), related)
		}
	}
}

func TestLatenessNeedsASoftDeadlineToMeasure(t *testing.T) {
	for fields, want := range map[string]bool{"duration: 1": true, "duration: 1, softDeadline: 0": false} {
		instance := compile(t, "", "{name: a, "+fields+"}").(model.DegenerateObjectives)
		if missing, got := instance.MissingFields(scheduling.Lateness); got != want || missing != "softDeadline" {
			t.Errorf("%s: got %q and %v", fields, missing, got)
		}
	}
}

func TestAdviceNamesCalendarsAndMaximumLagsOnlyWhereThereAreAny(t *testing.T) {
	for _, c := range []struct{ fields, link, want string }{
		{"", "lag: 1", "deadlines, pins or scarce"},
		{"", "maxLag: 1", "pins, maximum lags or scarce"},
		{weekdays, "calendar: weekdays", "pins, calendars or scarce"},
	} {
		advice := compile(t, c.fields, "{name: a, duration: 1}, {name: b, duration: 1, links: [{activity: a, "+c.link+"}]}").InfeasibilityAdvice()
		if !strings.Contains(advice, c.want) {
			t.Errorf("got %q, want %q", advice, c.want)
		}
	}
}

func TestTheFootprintCountsABitForEachPeriodOfACalendar(t *testing.T) {
	const periods = 8_000_000
	footprint := func(lastClosed int) int {
		fields := fmt.Sprintf("horizon: 10\ncalendars: [{name: c, closed: [{from: %d, to: %d}]}]\n", lastClosed, lastClosed+1)
		return compile(t, fields, "{name: a, duration: 1, calendar: c}").Footprint(1).Problem
	}
	if growth := footprint(periods+100) - footprint(100); growth < periods/8 {
		t.Errorf("%d periods add %d bytes", periods, growth)
	}
}

func TestAResultsProblemCompilesToTheSameInstance(t *testing.T) {
	// outline holds all of an instance that the horizon has a part in.
	outline := func(data v1alpha1.Model) (lines []string) {
		in, err := scheduling.Compile(data.Scheduling)
		if err != nil {
			t.Fatal(err)
		}
		lines = append(lines, fmt.Sprint(in.Horizon, in.SerialLength, presolve.Apply(in), in.Earliest, in.Latest))
		for _, mode := range in.Modes {
			var times []temporal.Interval
			for start := range min(in.Horizon, 500) + 2 {
				times = append(times, mode.StartingAt(start), mode.FinishingAt(in.Horizon-start))
			}
			lines = append(lines, fmt.Sprint(times))
		}
		return lines
	}
	written := 0
	for seed := range int64(100) {
		manifest := v1alpha1.Model{Scheduling: schedulingtest.Random(seed, schedulingtest.SmallOnCalendars)}
		instance, err := schedulingmodel.Model.Compile(manifest)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		solved := instance.(model.ExplicitDefaults).WithDefaults()
		if solved.Scheduling == manifest.Scheduling {
			continue
		}
		written++
		if diff := cmp.Diff(outline(manifest), outline(solved)); diff != "" {
			t.Errorf("seed %d (-manifest +result):\n%s", seed, diff)
		}
	}
	if written < 25 {
		t.Errorf("only %d problems were given a horizon", written)
	}
}
