package replan_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

// site has one best plan: dig 0-3, pour 3-5, fence 5-7, lift 5-9, roof 9-11.
const site = `
objectives: [makespan]
solver: {stop: {evaluations: 300}}
scheduling:
  calendar: {start: "2027-03-01"}
  resources:
  - {name: crew, capacity: 2}
  - {name: crane, capacity: 1, unitCost: 10}
  - {name: steel, kind: NonRenewable, capacity: 5, unitCost: 3}
  projects:
  - name: hall
    activities:
    - {name: dig, duration: 3, needs: {crew: 2}}
    - {name: pour, after: [dig], modes: [{name: slow, duration: 4, needs: {crew: 1}}, {name: rush, duration: 2, needs: {crew: 2}}]}
    - {name: lift, after: [pour], duration: 4, needs: {crane: 1, steel: 5}, cost: 7}
    - {name: roof, after: [lift], duration: 2, needs: {crew: 2}}
    - {name: fence, duration: 2, needs: {crew: 2}}
`

// edit returns site with each first text replaced by the second.
func edit(t *testing.T, pairs ...string) v1alpha1.SchedulingProblemSpec {
	t.Helper()
	return parseEdited(t, site, pairs...)
}

func parseEdited(t *testing.T, text string, pairs ...string) (spec v1alpha1.SchedulingProblemSpec) {
	t.Helper()
	for i := 0; i < len(pairs); i += 2 {
		if !strings.Contains(text, pairs[i]) {
			t.Fatalf("the problem does not hold %q", pairs[i])
		}
		text = strings.ReplaceAll(text, pairs[i], pairs[i+1])
	}
	if err := yaml.UnmarshalStrict([]byte(text), &spec); err != nil {
		t.Fatal(err)
	}
	return spec
}

// solved returns the progress of one who has followed the best plan by the first objective.
func solved(t *testing.T, spec v1alpha1.SchedulingProblemSpec, now string) replan.Progress {
	t.Helper()
	problem, err := solve.Compile("site", spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := problem.Solve(t.Context(), solve.LocalOptions{})
	if err != nil || len(result.Front) == 0 {
		t.Fatalf("no plan: %s %v", result.Message, err)
	}
	return replan.Progress{Result: &result, Plan: result.Front[0], Now: now}
}

func revise(t *testing.T, spec v1alpha1.SchedulingProblemSpec, progress replan.Progress) *replan.Revision {
	t.Helper()
	revision, err := replan.Revise("site", spec, progress)
	if err != nil {
		t.Fatal(err)
	}
	return revision
}

// outline writes "dig@0" for a pin, "roof>6~9" for notBefore and baselineStart, and a mode after a slash.
func outline(spec v1alpha1.SchedulingProblemSpec) string {
	var words []string
	for _, project := range spec.Scheduling.Projects {
		for _, a := range project.Activities {
			word := a.Name
			if a.Pinned.Start != nil {
				word += fmt.Sprint("@", *a.Pinned.Start)
			} else {
				word += fmt.Sprint(">", a.NotBefore)
			}
			if a.BaselineStart != nil {
				word += fmt.Sprint("~", *a.BaselineStart)
			}
			if a.Pinned.Mode != "" {
				word += "/" + a.Pinned.Mode
			}
			words = append(words, word)
		}
	}
	return strings.Join(words, " ")
}

func wantWarnings(t *testing.T, got []string, want ...string) {
	t.Helper()
	alike := len(got) == len(want)
	for i := 0; alike && i < len(want); i++ {
		alike = strings.Contains(got[i], want[i])
	}
	if !alike {
		t.Errorf("got the warnings\n%s\nwant\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
}

const (
	atSix    = "dig@0 pour@3/rush lift@5 roof>6~9 fence@5"
	craneOut = "unitCost: 10, changes: [{from: 7, to: 10, capacity: 0}]}"
)

func TestWeekThree(t *testing.T) {
	for _, c := range []struct {
		name       string
		edits      []string
		now        string
		notStarted []string
		onlyPinned bool
		want       string
		warnings   []string
		// makespan is that of the best plan of the revision.
		makespan float64
	}{
		{name: "nothing has changed", now: "6", want: atSix, makespan: 11},
		{name: "what is planned for now has not started", now: "5", want: "dig@0 pour@3/rush lift>5~5 roof>5~9 fence>5~5", makespan: 11},
		{name: "a date", now: "2027-03-09", want: atSix, makespan: 11},
		{name: "a date in words", now: "9 March 2027", want: atSix, makespan: 11},
		{name: "a date that looks like a period", now: "20270309", want: atSix, makespan: 11},
		{name: "an afternoon", now: "2027-03-08 14:00", want: atSix, warnings: []string{"with the next, on 2027-03-09"}, makespan: 11},
		{
			name: "a Saturday", now: "2027-03-06", want: "dig@0 pour@3/rush lift>5~5 roof>5~9 fence>5~5",
			warnings: []string{"no period begins on 2027-03-06, so the new plan takes over with the next, on 2027-03-08"}, makespan: 11,
		},
		{name: "before the start", now: "2026-03-09", want: "dig>0~0 pour>0~3 lift>0~5 roof>0~9 fence>0~5", warnings: []string{"before the calendar's start"}, makespan: 11},
		{name: "after the end", now: "40", want: "dig@0 pour@3/rush lift@5 roof@9 fence@5", warnings: []string{"nothing is left to plan"}, makespan: 11},
		{
			name: "a task overruns, and still runs", now: "6", edits: []string{"dig, duration: 3", "dig, duration: 8"},
			want: "dig@0 pour>6~3 lift>6~5 roof>6~9 fence>6~5", makespan: 16,
			warnings: []string{`"pour" was to start at 2027-03-04, and is taken not to have started, as it comes after "dig"`, `"lift"`, `"fence" was to start at 2027-03-08, and is taken not to have started, as it has to wait for "crew"`},
		},
		{
			name: "a task overran, and the next followed it", now: "6", edits: []string{"dig, duration: 3", "dig, duration: 5"},
			want: "dig@0 pour@5/rush lift>6~5 roof>6~9 fence>6~5", makespan: 13,
			warnings: []string{`"pour" is taken to have started at 2027-03-08, not 2027-03-04`, `"lift"`, `"fence"`},
		},
		{name: "a task was quicker", now: "6", edits: []string{"dig, duration: 3", "dig, duration: 1"}, want: atSix, makespan: 11},
		{
			name: "the crane goes out under the lift", now: "6", edits: []string{"unitCost: 10}", craneOut},
			want: "dig@0 pour@3/rush lift@5 lift (part 2)>6~7 roof>6~9 fence@5", makespan: 14,
			warnings: []string{`"lift" is under way when "crane" runs short, from 2027-03-10; what is left of it is now "lift (part 2)"`},
		},
		{
			name: "the crane is back", now: "11", edits: []string{"unitCost: 10}", craneOut},
			want: "dig@0 pour@3/rush lift@5 lift (part 2)@10 roof>11~9 fence@5", makespan: 14,
			warnings: []string{`"crane" runs short`, `"roof" was to start at 2027-03-12, and is taken not to have started, as it comes after "lift (part 2)"`},
		},
		{
			name: "the crane goes out twice", now: "8", edits: []string{"unitCost: 10}", "changes: [{from: 6, to: 7, capacity: 0}, {from: 9, to: 12, capacity: 0}]}"},
			want: "dig@0 pour@3/rush lift@5 lift (part 2)@7 lift (part 3)>8~9 roof>8~9 fence@5", makespan: 15,
			warnings: []string{`now "lift (part 2)"`, `now "lift (part 3)"`},
		},
		{
			name: "a lower capacity holds from now", now: "7", edits: []string{"crew, capacity: 2", "crew, capacity: 1", "[lift], duration: 2, needs: {crew: 2}", "[lift], duration: 4, needs: {crew: 1}"},
			want: "dig@0 pour@3/rush lift@5 roof>7~9 fence@5", makespan: 13,
			warnings: []string{`more of "crew" than the problem has, between 2027-03-01 and 2027-03-09`},
		},
		{
			name: "a task has not started, says the flag", now: "6", notStarted: []string{"hall/pour"},
			want: "dig@0 pour>6~3 lift>6~5 roof>6~9 fence@5", warnings: []string{"--not-started names it", `"lift"`}, makespan: 15,
		},
		{
			name: "the flag outranks a pin", now: "6", notStarted: []string{"fence"}, edits: []string{"name: fence,", "name: fence, pinned: {start: 5},"},
			want: "dig@0 pour@3/rush lift@5 roof>6~9 fence>6~5", warnings: []string{`"fence"`}, makespan: 11,
		},
		{
			name: "a task has not started, says the file", now: "6", edits: []string{"name: lift,", "name: lift, notBefore: 8,"},
			want: "dig@0 pour@3/rush lift>8~5 roof>6~9 fence@5", warnings: []string{"it may not start before 2027-03-11"}, makespan: 14,
		},
		{
			name: "only pins count", now: "4", onlyPinned: true, edits: []string{"name: dig,", "name: dig, pinned: {start: 0},"},
			want: "dig@0 pour>4~3 lift>4~5 roof>4~9 fence>4~5", warnings: []string{"it is not pinned"}, makespan: 12,
		},
		{
			name: "the file's pins win", now: "6", edits: []string{"name: pour,", "name: pour, pinned: {start: 4, mode: slow},", "name: fence,", "name: fence, pinned: {start: 9},"},
			want: "dig@0 pour@4/slow lift>6~5 roof>6~9 fence@9~5", warnings: []string{`"lift"`, "it is pinned to 2027-03-12"}, makespan: 14,
		},
		{
			name: "other work waited for a pin", now: "3", edits: []string{"name: fence,", "name: fence, pinned: {start: 0},"},
			want: "dig@2 pour>3~3 lift>3~5 roof>3~9 fence@0", warnings: []string{`as it has to wait for "crew"`}, makespan: 13,
		},
		{
			name: "a pin overloads the crew", now: "6", edits: []string{"name: fence,", "name: fence, pinned: {start: 1},"},
			want: "dig@0 pour@3/rush lift@5 roof>6~9 fence@1", warnings: []string{"between 2027-03-02 and 2027-03-03"}, makespan: 11,
		},
		{
			name: "an overload ends now", now: "2", edits: []string{"name: fence,", "name: fence, pinned: {start: 1},"},
			want: "dig@0 pour>2~3 lift>2~5 roof>2~9 fence@1 fence (part 2)>2~2", warnings: []string{`"crew" runs short`, "is raised"}, makespan: 11,
		},
		{
			name: "work was done out of sequence", now: "6", edits: []string{"name: lift,", "name: lift, pinned: {start: 4},"},
			want: "dig@0 pour@3/rush lift@4 roof>6~9 fence@5", warnings: []string{`its link from "pour" allows, so that link is dropped`}, makespan: 10,
		},
		{
			name: "what follows such work still waits", now: "2", edits: []string{"name: lift,", "name: lift, pinned: {start: 0},"},
			want: "dig@0 pour>2~3 lift@0 lift (part 2)>2~4 roof>2~9 fence>2~5", warnings: []string{`its end, now "lift (part 2)", waits`}, makespan: 9,
		},
		{
			name: "a link to the finish holds back only that", now: "6", edits: []string{"name: fence,", "name: fence, links: [{activity: roof, type: FinishToFinish, lag: 1}],"},
			want: "dig@0 pour@3/rush lift@5 roof>6~9 fence@5 fence (part 2)>6~7", warnings: []string{`cannot keep its link from "roof"`}, makespan: 12,
		},
		{
			name: "a pin is before its dates", now: "2", edits: []string{"name: dig,", "name: dig, pinned: {start: 0}, notBefore: 1,", "name: hall", "name: hall\n    release: 4"},
			want: "dig@0 pour>4~3 lift>4~5 roof>4~9 fence>4~5", warnings: []string{"before its notBefore", "before its release"}, makespan: 12,
		},
		{
			name: "deadlines that are lost", now: "6", want: atSix, makespan: 11,
			edits:    []string{"name: lift,", "name: lift, deadline: 8,", "name: roof,", "name: roof, deadline: 6,", "name: hall", "name: hall\n    deadline: 5", "  projects:", "  horizon: 6\n  projects:"},
			warnings: []string{`"lift" misses its deadline`, `"roof" misses its deadline`, `"hall" has missed its deadline`, "past the horizon"},
		},
		{
			name: "a task is added before one that was to have started", now: "6",
			edits: []string{"    - {name: lift, after: [pour]", "    - {name: test, after: [pour], duration: 1}\n    - {name: lift, after: [test]"},
			want:  "dig@0 pour@3/rush test>6 lift>6~5 roof>6~9 fence@5", warnings: []string{`"test" is new`, `it comes after "test"`}, makespan: 13,
		},
		{
			name: "a new milestone has been reached", now: "6",
			edits: []string{"    - {name: lift, after: [pour]", "    - {name: base, after: [pour], duration: 0}\n    - {name: lift, after: [base]"},
			want:  "dig@0 pour@3/rush base@5 lift@5 roof>6~9 fence@5", makespan: 11,
		},
		{
			name: "a task is replaced", now: "6", edits: []string{"name: fence, duration: 2", "name: hedge, duration: 1"},
			want: "dig@0 pour@3/rush lift@5 roof>6~9 hedge>6", warnings: []string{`"fence" of the old plan is no longer`, `"hedge" is new`}, makespan: 11,
		},
		{
			name: "tasks and their project are renamed", now: "6", edits: []string{"dig", "trench", "pour", "cast", "hall", "barn"},
			want: "trench@0 cast@3/rush lift@5 roof>6~9 fence@5", makespan: 11,
			warnings: []string{`project "barn" is taken to be the old plan's "hall"`, `"trench" is taken to be the old plan's "dig"`, `"cast"`},
		},
		{
			name: "a mode is renamed", now: "6", edits: []string{"rush", "fast"},
			want: "dig@0 pour@3/fast lift@5 roof>6~9 fence@5", warnings: []string{`taken to run in "fast"`}, makespan: 11,
		},
		{
			name: "a mode is removed", now: "4", edits: []string{", {name: rush, duration: 2, needs: {crew: 2}}", ""},
			want: "dig@0 pour@3/slow lift>4~5 roof>4~9 fence>4~5", warnings: []string{`taken to run in "slow"`}, makespan: 13,
		},
		{
			name: "the calendar starts a week sooner", now: "2027-03-09", edits: []string{"2027-03-01", "2027-02-22"},
			want: "dig@5 pour@8/rush lift@10 roof>11~14 fence@10", warnings: []string{"the old plan keeps its dates"}, makespan: 16,
		},
		{
			name: "the calendar starts a day later", now: "2027-03-03", edits: []string{"2027-03-01", "2027-03-02"},
			want: "dig@0 pour>1~2 lift>1~4 roof>1~8 fence>1~4", makespan: 11,
			warnings: []string{"the old plan keeps its dates", `"dig" is taken to have started at 2027-03-02, not 2027-03-01`},
		},
		{
			name: "a holiday is added", now: "2027-03-09", edits: []string{`"2027-03-01"`, `"2027-03-01", holidays: ["2027-03-10"]`},
			want: "dig@0 pour@3/rush lift@5 roof>6~8 fence@5", warnings: []string{"the old plan keeps its dates"}, makespan: 11,
		},
		{
			name: "an algorithm takes one objective", now: "6", edits: []string{"solver: {", "solver: {algorithms: [{name: de}], preference: {makespan: 1}, "},
			want: atSix, warnings: []string{"gives startDeviation no weight", "the algorithm de is left out"}, makespan: 11,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			progress := solved(t, edit(t), c.now)
			progress.NotStarted, progress.OnlyPinned = c.notStarted, c.onlyPinned
			edited := edit(t, c.edits...)
			revision := revise(t, edited, progress)
			if got := outline(revision.Spec); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			wantWarnings(t, revision.Warnings, c.warnings...)
			if got := solved(t, revision.Spec, "").Plan.Values["makespan"]; got != c.makespan {
				t.Errorf("the makespan is %v, want %v", got, c.makespan)
			}
			if diff := cmp.Diff(edit(t, c.edits...), edited); diff != "" {
				t.Errorf("the problem that was given has changed:\n%s", diff)
			}
		})
	}
}

func TestASplitKeepsTheMoney(t *testing.T) {
	byCost := []string{"[makespan]", "[cost]"}
	progress := solved(t, edit(t), "6")
	whole := revise(t, edit(t, byCost...), progress)
	split := revise(t, edit(t, append(byCost, "unitCost: 10}", craneOut)...), progress)
	for _, revision := range []*replan.Revision{whole, split} {
		if got := solved(t, revision.Spec, "").Plan.Values["cost"]; got != 4*10+5*3+7 {
			t.Errorf("%s costs %v", outline(revision.Spec), got)
		}
	}
}

func TestARePlanCanBeRePlannedFromEitherFile(t *testing.T) {
	edited := edit(t, "unitCost: 10}", craneOut)
	first := revise(t, edited, solved(t, edit(t), "6"))
	progress := solved(t, first.Spec, "11")
	for name, spec := range map[string]v1alpha1.SchedulingProblemSpec{"the planner's": edited, "the manifest": first.Spec} {
		second := revise(t, spec, progress)
		if got, want := outline(second.Spec), "dig@0 pour@3/rush lift@5 lift (part 2)@10 roof>11~12 fence@5"; got != want {
			t.Errorf("%s: got %s, want %s", name, got, want)
		}
		if diff := cmp.Diff([]v1alpha1.ObjectiveName{"makespan", "startDeviation"}, second.Spec.Objectives); diff != "" {
			t.Errorf("%s: the objectives (-want +got)\n%s", name, diff)
		}
		if second.Finished != 4 || second.UnderWay != 1 || second.ToCome != 1 {
			t.Errorf("%s: %d finished, %d under way, %d to come", name, second.Finished, second.UnderWay, second.ToCome)
		}
	}
}

func TestAFileWithoutObjectivesTakesTheResults(t *testing.T) {
	revision := revise(t, edit(t, "objectives: [makespan]", ""), solved(t, edit(t, "[makespan]", "[makespan, cost]"), "1"))
	if diff := cmp.Diff([]v1alpha1.ObjectiveName{"makespan", "cost", "startDeviation"}, revision.Spec.Objectives); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}

func TestLimitsOnTheWorkToComeStay(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{"name: roof,", "name: roof, deadline: 10,", `"roof" cannot finish before period 11 (2027-03-15), but its deadline is 10`},
		{"name: hall", "name: hall\n    deadline: 8", "its project's deadline is 8"},
		{"name: roof,", "name: roof, pinned: {start: 8},", `"roof" is pinned to period 8 (2027-03-11), but cannot start before 9`},
		{"crane, capacity: 1", "crane, capacity: 0", `"lift (part 2)" can never run`},
	} {
		proof := revise(t, edit(t, c.old, c.new), solved(t, edit(t), "6")).Problem.Infeasible()
		if proof == nil || !strings.Contains(proof.Error(), c.want) {
			t.Errorf("%s: got %v, want %s", c.new, proof, c.want)
		}
	}
}

func TestWhatCannotBeRePlannedIsRefused(t *testing.T) {
	_, work, _ := strings.Cut(site, "activities:\n    - ")
	selection := v1alpha1.Model{Selection: &v1alpha1.Selection{}}
	twoProjects := edit(t, "  - name: hall", "  - {name: yard, activities: [{name: dig, duration: 1}]}\n  - name: hall")
	for _, c := range []struct {
		spec   v1alpha1.SchedulingProblemSpec
		change func(*replan.Progress)
		want   string
	}{
		{edit(t), func(p *replan.Progress) { p.Now = "week 3" }, "--now: expected a date, today or the number of a period"},
		{edit(t), func(p *replan.Progress) { p.Now = "09/03/2027" }, "may be 9 March or 3 September; say which with --date-order"},
		{edit(t), func(p *replan.Progress) { p.Now = "-1" }, "--now: a period is from 0"},
		{
			edit(t, `"2027-03-01"`, `"2027-03-01", unit: Minute, workingTimes: [{from: "00:00", to: "24:00"}]`),
			func(p *replan.Progress) { p.Now = "2999-03-15" }, "--now: 2999-03-15 is past the limit",
		},
		{edit(t, `calendar: {start: "2027-03-01"}`, ""), func(p *replan.Progress) { p.Now = "2027-03-15" }, "--now: the problem has no calendar"},
		{edit(t), func(p *replan.Progress) { p.NotStarted = []string{"rof"} }, `did you mean "roof"?`},
		{twoProjects, func(p *replan.Progress) { p.NotStarted = []string{"dig"} }, "as in yard/dig or hall/dig"},
		{edit(t), func(p *replan.Progress) { p.Result.Spec = selection }, "--from: the result is that of a selection"},
		{v1alpha1.SchedulingProblemSpec{Model: selection}, func(*replan.Progress) {}, "a selection has no pins"},
		{edit(t, "[makespan]", "[makespan, cost, npv, meanFlowTime, peakCashNeed, resourceLeveling]"), func(*replan.Progress) {}, "no room for startDeviation"},
		{edit(t, work, "{name: paint, duration: 1}"), func(*replan.Progress) {}, "shares no activity"},
	} {
		progress := solved(t, edit(t), "6")
		c.change(&progress)
		_, err := replan.Revise("site", c.spec, progress)
		if _, invalid := errors.AsType[*fault.Invalid](err); !invalid || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestManyLikeWarningsAreCounted(t *testing.T) {
	spec := edit(t)
	project := &spec.Scheduling.Projects[0]
	for i := range 50 {
		project.Activities = append(project.Activities, v1alpha1.Activity{Name: fmt.Sprint("extra ", i), Duration: new(int32(1))})
	}
	warnings := revise(t, spec, solved(t, edit(t), "6")).Warnings
	if len(warnings) != 21 || warnings[20] != "and 30 more like the last" {
		t.Errorf("got\n%s", strings.Join(warnings, "\n"))
	}
}

func TestAnEditedBaselineIsNotPassedOverInSilence(t *testing.T) {
	const roof = "{name: roof,"
	progress := solved(t, edit(t, roof, roof+" baselineStart: 8,"), "3")

	wantWarnings(t, revise(t, edit(t, roof, roof+" baselineStart: 8,"), progress).Warnings)
	wantWarnings(t, revise(t, edit(t, roof, roof+" baselineStart: 15,"), progress).Warnings, "baseline moved to 2027-03-22")
}
