package planner_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestPlacementsHoldOnlyWhatTheToolWouldMove(t *testing.T) {
	type runs = map[string][2]int32
	chain := func(f *fixture) { f.task("m", 0, after(f.task("b", 1, after(f.task("a", 2))))) }
	for _, c := range []struct {
		name  string
		build func(*fixture)
		plan  runs
		want  string
	}{
		{"a delay is held once", chain, runs{"a": {2, 4}, "b": {4, 5}, "m": {5, 5}}, "a 3 08-4 17 held, b 5 08-5 17, m 5 17-5 17"},
		{"an edited duration", chain, runs{"a": {0, 3}, "b": {3, 4}, "m": {4, 4}}, "a 1 08-3 17, b 4 08-4 17 held, m 4 17-4 17"},
		{"a rounded duration", func(f *fixture) {
			f.options.TimeUnit = v1alpha1.Day
			f.task("b", 1, after(f.task("a", 0.5)))
		}, runs{"a": {0, 1}, "b": {1, 2}}, "a 1 08-1 12, b 2 08-2 17 held"},
		{"names that repeat", func(f *fixture) {
			f.task("a", 1)
			f.task("a", 1)
		}, runs{"a": {1, 2}, "a (2)": {0, 1}}, "a 2 08-2 17 held, a 1 08-1 17"},
		{"a remainder that waits for its link", func(f *fixture) {
			f.underWay("b", 1, after(f.task("a", 1)))
		}, runs{"a": {2, 3}, "b": {0, 2}, "b (part 2)": {3, 4}}, "a 3 08-3 17, b 4 08-4 17"},
		{"work that a re-plan has split", func(f *fixture) {
			f.underWay("a", 1)
		}, runs{"a": {0, 2}, "a (part 2)": {4, 5}}, "a 5 08-5 17 held"},
		{"a status date that the tool does not heed", func(f *fixture) {
			f.project.StatusDate, f.StatusDateHoldsNothing = at(3, 0), true
			finish(f.task("a", 1), at(1, 8), at(1, 17))
			f.task("b", 1)
		}, runs{"a": {0, 1}, "b": {2, 3}}, "b 3 08-3 17 held"},
		{"an activity that was removed", chain, runs{"a": {0, 2}, "m": {2, 2}}, `the file has the task "b"`},
		{"one that was added", chain, runs{"a": {0, 2}, "b": {2, 3}, "m": {3, 3}, "x": {0, 1}}, `the plan has the activity "x"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			f := newFixture()
			c.build(f)
			lowered, err := f.Lower(f.options)
			if err != nil {
				t.Fatal(err)
			}
			var plan []v1alpha1.PlannedActivity
			for name, run := range c.plan {
				plan = append(plan, v1alpha1.PlannedActivity{Project: "p", Name: name, Start: run[0], Finish: run[1]})
			}
			placements, err := lowered.Placements(lowered.Model, plan)
			if err != nil {
				if !strings.Contains(err.Error(), c.want) {
					t.Errorf("got the error %v, want %s", err, c.want)
				}
				return
			}
			var got []string
			for _, p := range placements {
				got = append(got, fmt.Sprintf("%s %s-%s%s", p.Activity.Name, p.Start.Format("2 15"), p.Finish.Format("2 15"), map[bool]string{true: " held"}[p.Hold]))
			}
			if got := strings.Join(got, ", "); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}
