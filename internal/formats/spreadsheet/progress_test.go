package spreadsheet_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

func TestProgressReadsAsPlannersRecordIt(t *testing.T) {
	const header = "ID,Task,Duration,Predecessors,Actual start,Actual finish\n"
	for _, r := range []readCase{
		{
			name: "an actual start outranks a pinned one",
			csv:  "Task,Duration,Pinned start,Actual start,Actual finish\nDig,2,2027-03-03,2027-03-01,2027-03-04\nPour,1,2027-03-08",
			spec: oneProject(fromMarch, "{name: Dig, duration: 4, pinned: {start: 0}}, {name: Pour, duration: 1, pinned: {start: 5}}"),
		},
		{
			name: "work that began early moves the calendar, and nothing else", options: v1alpha1.ReadOptions{StartDate: "2027-03-03"},
			csv:      "Task,Duration,Actual start,Deadline\nDig,3,2027-03-01\nPour,1,,4",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 3, pinned: {start: 0}}, {name: Pour, duration: 1, notBefore: 2, deadline: 6}"),
			warnings: []string{"cell C2: work began before the plan's first day"},
		},
		{
			name:     "a task under way keeps its duration",
			csv:      header + "1,Dig,3,,2027-03-01,",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 3, pinned: {start: 0}}"),
			warnings: []string{"row 2: a task under way"},
		},
		{
			name: "a milestone lies as late in its day as its links need",
			csv:  header + "1,Go,0,,2027-03-01,2027-03-01\n2,Dig,3,1,2027-03-01,2027-03-03\n3,Dug,0,2,2027-03-03,2027-03-03",
			spec: oneProject(fromMarch, `{name: Go, duration: 0, pinned: {start: 0}}, {name: Dig, duration: 3, after: [Go], pinned: {start: 0}},
				{name: Dug, duration: 0, after: [Dig], pinned: {start: 3}}`),
		},
		{
			name: "so does one that must be reached on a day", options: v1alpha1.ReadOptions{StartDate: "2027-03-01"},
			csv: "Task,Duration,After,Constraint type,Constraint date\nMark,1\nDig,2,Mark\nDug,0,Dig,Must start on,2027-03-03",
			spec: oneProject(fromMarch, `{name: Mark, duration: 1}, {name: Dig, duration: 2, after: [Mark]},
				{name: Dug, duration: 0, after: [Dig], notBefore: 2, softDeadline: 3}`),
		},
		{
			name: "only the link that actual dates have broken gives way",
			csv:  header + "1,Dig,3,,2027-03-01,2027-03-03\n2,Pour,2,1;1SS+1,2027-03-03,2027-03-04",
			spec: oneProject(fromMarch, `{name: Dig, duration: 3, pinned: {start: 0}},
				{name: Pour, duration: 2, links: [{activity: Dig, type: StartToStart, lag: 1}], pinned: {start: 2}}`),
			warnings: []string{"links to tasks that have started"},
		},
		{
			name:     "a finish that is no date does no harm beside a duration",
			csv:      "Task,Duration,Start,Finish\nDig,3,2027-03-01,TBD",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 3, baselineStart: 0}"),
			warnings: []string{"cell D2: a finish that is no date"},
		},
		{
			name:     "an edited finish in an export does not pass in silence",
			csv:      "Task,Duration,Start,Finish,Pinned\nDig,3,2027-03-01,2027-03-05,yes",
			spec:     oneProject(fromMarch, "{name: Dig, duration: 3, pinned: {start: 0}, baselineStart: 0}"),
			warnings: []string{"cell D2: the duration was kept"},
		},
	} {
		r.run(t)
	}
}

func TestWorkUnderWayRunsFromTheStatusDate(t *testing.T) {
	type progress = v1alpha1.ActivityProgress
	const header, status = "Task,Duration,Start,Actual start,% complete,Remaining duration\n", "\n\nSetting,Value\nPlan start,2027-03-01\nStatus date,2027-03-08"
	underWay := func(percent float64, remaining int32) *progress {
		return &progress{ActualStart: "2027-03-01", PercentComplete: percent, RemainingDuration: &remaining}
	}
	for _, c := range []struct {
		name, csv string
		duration  int32
		want      *progress
	}{
		{"what remains", "Dig,10,,2027-03-01,10%,14d" + status, 19, underWay(10, 14)},
		{"without a status date, it is kept for a re-plan", "Dig,10,,2027-03-01,10%,14d", 10, underWay(10, 14)},
		{"a percentage says what remains", "Dig,10,,2027-03-01,25," + status, 13, underWay(25, 8)},
		{"a fraction is one too", "Dig,10,,2027-03-01,0.2," + status, 13, underWay(20, 8)},
		{"progress makes a start an actual one", "Dig,10,2027-03-01,,50%," + status, 10, underWay(50, 5)},
		{"the evening is the next day's beginning", "Dig,10,,2027-03-01,10%,1" + status + " 17:00", 7, underWay(10, 1)},
		{"all is done by the status date", "Dig,10,2027-03-01,,100%," + status, 5, &progress{ActualStart: "2027-03-01", ActualFinish: "2027-03-05", PercentComplete: 100, RemainingDuration: new(int32(0))}},
		{"a task without a start takes what remains", "Dig,10,,,,4" + status, 4, nil},
	} {
		t.Run(c.name, func(t *testing.T) {
			got, err := spreadsheet.ReadCSV(header+c.csv, spreadsheet.Options{})
			must(t, err)
			a := got.Spec.Scheduling.Projects[0].Activities[0]
			if diff := cmp.Diff(c.want, a.Progress); diff != "" || *a.Duration != c.duration {
				t.Errorf("it lasts %d, want %d; its progress (-want +got):\n%s", *a.Duration, c.duration, diff)
			}
		})
	}
}

func TestTheBaselineIsTheApprovedOne(t *testing.T) {
	got, err := spreadsheet.ReadCSV("Task,Duration,Start,Baseline start,Baseline finish\nDig,2,2027-03-01,2027-03-03,2027-03-04", spreadsheet.Options{})
	must(t, err)
	want := v1alpha1.Baseline{Start: "2027-03-03", Finish: "2027-03-04"}
	if a := got.Spec.Scheduling.Projects[0].Activities[0]; a.ApprovedBaseline != want {
		t.Errorf("got %v, want %v", a.ApprovedBaseline, want)
	}
}
