package replan_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// works has one best plan: dig 0-4, pour 4-8, cure 8-10, and fence 0-10. Period 5 is Monday, 8 March.
const works = `
objectives: [makespan]
solver: {stop: {evaluations: 100}}
scheduling:
  calendar: {start: "2027-03-01"}
  resources:
  - {name: crane, capacity: 1}
  projects:
  - name: works
    wbs: [{code: "1"}]
    activities:
    - {name: dig, duration: 4}
    - {name: pour, duration: 4, after: [dig], needs: {crane: 1}, id: A20, wbs: "1", approvedBaseline: {start: "2027-03-02", finish: "2027-03-03"}}
    - {name: cure, duration: 2, after: [pour]}
    - {name: fence, duration: 10}
`

func reported(name, progress string) []string {
	return []string{"{name: " + name + ",", "{name: " + name + ", progress: {" + progress + "},"}
}

var (
	dug      = reported("dig", `actualStart: "2027-03-01", actualFinish: "2027-03-04"`)
	imported = []string{"  projects:", "  import: {format: csv}\n  projects:"}
)

// pouring has started on time, on Friday.
func pouring(progress string) []string {
	return slices.Concat(dug, reported("pour", `actualStart: "2027-03-05", `+progress))
}

func TestReportedProgressIsUsed(t *testing.T) {
	const showsNone, keptToPlan = "reports progress, and it shows none", `such as "fence", is taken to have kept to the old plan`
	for _, c := range []struct {
		name, now  string
		edits      []string
		notStarted []string
		want       string
		warnings   []string
	}{
		{
			name: "a remaining duration counts from now", now: "6", edits: pouring("remainingDuration: 5, percentComplete: 90"),
			want: "dig@0+4 pour@4+7 cure~8 fence~0", warnings: []string{`"pour" finishes at 2027-03-15 by its progress, not at 2027-03-10`, showsNone},
		},
		{
			name: "work is ahead", now: "6", edits: pouring("remainingDuration: 1"),
			want: "dig@0+4 pour@4+3 cure~8 fence~0", warnings: []string{"by its progress", showsNone},
		},
		{
			name: "a percentage is all there is", now: "7", edits: pouring("percentComplete: 30"),
			want: "dig@0+4 pour@4+6 cure~8 fence~0", warnings: []string{"by its progress", showsNone},
		},
		{
			name: "complete work has finished by now", now: "6", edits: pouring("percentComplete: 100"),
			want: "dig@0+4 pour@4+2 cure~8 fence~0", warnings: []string{"by its progress", showsNone},
		},
		{
			name: "it starts on the day of the report", now: "4", edits: pouring("percentComplete: 25"),
			want: "dig@0+4 pour@4+3 cure~8 fence~0", warnings: []string{"by its progress", showsNone},
		},
		{
			name: "a status date is when it was reported", now: "7", edits: slices.Concat(pouring("remainingDuration: 5"), statusDate(5)),
			want: "dig@0+4 pour@4+6 cure~8 fence@5+10", warnings: []string{"by its progress", "only pinned work starts before the status date"},
		},
		{
			name: "now is the status date", edits: slices.Concat(pouring("remainingDuration: 1"), statusDate(5)),
			want: "dig@0+4 pour@4+2 cure~8 fence~0", warnings: []string{"by its progress", "only pinned work starts before the status date"},
		},
		{
			name: "a tool's later finish stays", edits: slices.Concat(pouring("remainingDuration: 1"), statusDate(5), imported),
			want: "dig@0+4 pour@4+4 cure~8 fence~0", warnings: []string{"keeps the finish that its file gives, 2027-03-10", `"fence"`},
		},
		{
			name: "P6 has a status date even at the start", now: "6", edits: slices.Concat(pouring("remainingDuration: 4"), imported, []string{"csv", "xer"}),
			want: "dig@0+4 pour@4+4 cure~8 fence@0+10",
		},
		{
			name: "actual dates alone are exceptions to the plan", now: "6", edits: reported("dig", `actualStart: "2027-03-01", actualFinish: "2027-03-03"`),
			want: "dig@0+3 pour@4+4 cure~8 fence@0+10", warnings: []string{"by its progress", `such as "pour", is taken to have kept`},
		},
		{
			name: "an actual start alone leaves the duration", now: "6", edits: pouring(""),
			want: "dig@0+4 pour@4+4 cure~8 fence@0+10", warnings: []string{keptToPlan},
		},
		{
			name: "progress without a start began as planned", now: "3", edits: reported("dig", "percentComplete: 50"),
			want: "dig@0+5 pour~4 cure~8 fence~0", warnings: []string{"by its progress", "taken to have started at 2027-03-01", showsNone},
		},
		{
			name: "what is left waits for an unfinished predecessor", now: "5",
			edits:    slices.Concat(reported("dig", `actualStart: "2027-03-01", remainingDuration: 2`), reported("pour", `actualStart: "2027-03-05", remainingDuration: 3`)),
			want:     "dig@0+7 pour@4+1 pour (part 2)~5 cure~8 fence~0",
			warnings: []string{"by its progress", showsNone, `what is left of it, now "pour (part 2)", waits`},
		},
		{
			name: "work that began just now gives way to a shortage", now: "4", edits: slices.Concat(pouring("remainingDuration: 4"), outage("crane", 6, 7)),
			want: "dig@0+4 pour@4+2 pour (part 2)~6 cure~8 fence~0", warnings: []string{`"crane" runs short`, showsNone},
		},
		{
			name: "a shortage in the past splits nothing", now: "7", edits: slices.Concat(pouring("remainingDuration: 1"), outage("crane", 5, 6)),
			want: "dig@0+4 pour@4+4 cure~8 fence~0", warnings: []string{showsNone, "before the new status date"},
		},
		{
			name: "the flag outranks the report", now: "6", edits: pouring("remainingDuration: 5"), notStarted: []string{"pour"},
			want: "dig@0+4 pour~4 cure~8 fence~0", warnings: []string{"--not-started names it", showsNone},
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			progress := solved(t, parseEdited(t, works), c.now)
			progress.NotStarted = c.notStarted
			edited := parseEdited(t, works, c.edits...)
			revision := revise(t, edited, progress)
			if got := sketch(revision.Spec); got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
			wantWarnings(t, revision.Warnings, c.warnings...)
			if diff := cmp.Diff(parseEdited(t, works, c.edits...), edited); diff != "" {
				t.Errorf("the problem that was given has changed:\n%s", diff)
			}

			first := solved(t, revision.Spec, "8")
			second := solved(t, revise(t, revision.Spec, first).Spec, "")
			if was, is := first.Plan.Values["makespan"], second.Plan.Values["makespan"]; was != is {
				t.Errorf("a second re-plan changes the makespan from %v to %v", was, is)
			}
		})
	}
}

func TestASplitKeepsWhatBindsNothing(t *testing.T) {
	edited := parseEdited(t, works, slices.Concat(pouring("remainingDuration: 5, percentComplete: 10"), outage("crane", 8, 9), imported)...)
	first := revise(t, edited, solved(t, parseEdited(t, works), "6")).Spec
	second := revise(t, first, solved(t, first, "7")).Spec
	for left, spec := range map[int32]v1alpha1.SchedulingProblemSpec{2: first, 1: second} {
		whole, parts := activitiesOf(edited.Scheduling)[1], activitiesOf(spec.Scheduling)[1:3]
		for i, part := range parts {
			if part.ID != whole.ID || part.WBS != whole.WBS || part.ApprovedBaseline != whole.ApprovedBaseline || *part.Duration != []int32{4, 3}[i] {
				t.Errorf("got the part %+v", part)
			}
		}
		want := &v1alpha1.ActivityProgress{ActualStart: "2027-03-05", PercentComplete: 10, RemainingDuration: &left}
		if diff := cmp.Diff(want, parts[0].Progress) + cmp.Diff(edited.Scheduling.Import, spec.Scheduling.Import); diff != "" {
			t.Errorf("(-want +got)\n%s", diff)
		}
	}
}

func TestAnOverloadInAPlannersFileRaisesNoCapacity(t *testing.T) {
	edited := edit(t, slices.Concat(pinned("fence", 1), pinned("dig", 0), imported)...)
	model := revise(t, edited, solved(t, edit(t), "6")).Spec.Scheduling
	if model.StatusDate != 6 || model.Resources[0].Changes != nil {
		t.Errorf("got the status date %d and the changes %v", model.StatusDate, model.Resources[0].Changes)
	}
}
