package spreadsheet_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

func TestTheDatesShowWhatADurationCounts(t *testing.T) {
	for _, c := range []struct {
		name, csv string
		unit      v1alpha1.TimeUnit
		want      []int32
	}{
		{"days, though hours are asked for", "Task,Start,Finish,Duration\na,2027-03-01,2027-03-05,5\nb,,,2", v1alpha1.Hour, []int32{40, 16}},
		{"days, though weeks are", "Task,Start,Finish,Duration\na,2027-03-01,2027-03-12,10", v1alpha1.Week, []int32{2}},
		{"hours", "Task,Start,Finish,Duration\na,2027-03-01,2027-03-05,40\nb,2027-03-01,2027-03-01,4", v1alpha1.Hour, []int32{40, 4}},
		{"weeks", "Task,Start,Finish,Duration\na,2027-03-01,2027-03-12,2", v1alpha1.Week, []int32{2}},
		{"calendar days", "Task,Start,Finish,Days\na,2027-03-01,2027-03-14,14\nb,2027-03-15,2027-03-16,2", "", []int32{10, 2}},
		{"a finish less a start", "Task,Start,Finish,Duration\na,2027-03-01,2027-03-15,14 days", "", []int32{10}},
		{"workdays, if any row says so", "Task,Start,Finish,Days\na,2027-03-01,2027-03-14,14\nb,2027-03-01,2027-03-12,10", "", []int32{14, 10}},
		{"up to midnight", "Task,Start,End,After\na,2027-03-01 00:00,2027-03-03 00:00\nb,2027-03-03 00:00,2027-03-05 00:00,a", "", []int32{2, 2}},
		{"up to midnight, without links", "Task,Start,End\na,2027-03-01T00:00:00,2027-03-03T00:00:00\nb,2027-03-03T00:00:00,2027-03-05T00:00:00", "", []int32{2, 2}},
		{"up to the successor's day", "Task,Start,End,After\na,2027-03-01,2027-03-03\nb,2027-03-03,2027-03-05,a", v1alpha1.Hour, []int32{16, 16}},
		{"up to a midnight among other times", "Task,Start,End\na,2027-03-01 08:00,2027-03-03 00:00\nb,2027-03-01 08:00,2027-03-01 12:00\nc,2027-03-01,2027-03-03", "", []int32{16, 4, 24}},
		{"the last day too", "Task,Start,End,After\na,2027-03-01 00:00,2027-03-03 00:00\nb,2027-03-04 00:00,2027-03-05 00:00,a", "", []int32{3, 2}},
		{"the last day too, if tasks may overlap", "Task,Start,End,After\na,2027-03-01,2027-03-03\nb,2027-03-03,2027-03-05,aSS+2", "", []int32{3, 3}},
		{"the last day too, if one has no other", "Task,Start,End,After\na,2027-03-01,2027-03-03\nb,2027-03-03,2027-03-05,a\nc,2027-03-08,2027-03-08", "", []int32{3, 3, 1}},
		{"one day for one date", "Task,Start date,Due date\na,,2027-03-01\nb,2027-03-02,", "", []int32{1, 1}},
	} {
		t.Run(c.name, func(t *testing.T) {
			problem, err := spreadsheet.ReadCSV(c.csv, spreadsheet.Options{ReadOptions: v1alpha1.ReadOptions{TimeUnit: c.unit}})
			must(t, err)
			var got []int32
			for _, a := range problem.Spec.Scheduling.Projects[0].Activities {
				got = append(got, *a.Duration)
			}
			if diff := cmp.Diff(c.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}

func TestOtherToolsReadByTheirOwnRules(t *testing.T) {
	const crews = "resources: [{name: Ann, capacity: 1}, {name: Bob, capacity: 1}],"
	for _, r := range []readCase{
		{
			name: "GanttProject's links",
			csv:  "ID,Name,Duration,Predecessors\n0,a,4\n1,b,2,0-FS=P-1D\n2,c,1,0;1-SS>P2D",
			spec: oneProject("", `{name: a, duration: 4}, {name: b, duration: 2, links: [{activity: a, lag: -1}]},
				{name: c, duration: 1, after: [a], links: [{activity: b, type: StartToStart, lag: 2}]}`),
		},
		{
			name:     "its loads go by the IDs of resources",
			csv:      "ID,Name,Duration,Resources,Assignments\n0,a,4,Ann;Bob,\"7:25.00;3:50,00\"\n\nID,Name,Standard rate\n3,Ann,0\n7,Bob,0",
			spec:     oneProject(crews, "{name: a, duration: 4, needs: {Ann: 0.5, Bob: 0.25}}"),
			warnings: []string{noCapacity},
		},
		{
			name:     "or else by their order",
			csv:      "ID,Name,Duration,Resources,Assignments\n0,a,4,Ann;Bob,3:50.00;7:25.00",
			spec:     oneProject(crews, "{name: a, duration: 4, needs: {Ann: 0.5, Bob: 0.25}}"),
			warnings: []string{noCapacity},
		},
		{
			name:     "Smartsheet's allocation",
			csv:      "Task,Duration,Assigned to,% Allocation\na,4,Ann;Bob[25%],50",
			spec:     oneProject(crews, "{name: a, duration: 4, needs: {Ann: 0.5, Bob: 0.25}}"),
			warnings: []string{noCapacity},
		},
		{
			name: "a manually scheduled task is not brought forward",
			csv:  "Task,Task mode,Duration,Start,After\na,Auto Scheduled,1,2027-03-01\nb,Manuell geplant,1,2027-03-08,a",
			spec: oneProject(fromMarch, "{name: a, duration: 1, baselineStart: 0}, {name: b, duration: 1, after: [a], notBefore: 5, baselineStart: 5}"),
		},
	} {
		r.run(t)
	}
}

func TestNotesNameEachTaskAndSayWhetherDatesMove(t *testing.T) {
	got, err := spreadsheet.ReadCSV("Project,ID,Task,Duration,Constraint type,Notes\nNorth,1,Dig,1,ALAP,wet\nSouth,1,Pour,1,ALAP", spreadsheet.Options{})
	must(t, err)
	want := []v1alpha1.Note{
		{
			Message: `the constraint "ALAP" was not read`, MovesDates: true, Places: []string{"cell E2", "cell E3"},
			Activities: []v1alpha1.NotedActivity{{Project: "North", ID: "1", Title: "Dig"}, {Project: "South", ID: "1", Title: "Pour"}},
		},
		{Message: `these columns were not read: "Notes"`, Places: []string{"row 1"}},
	}
	if diff := cmp.Diff(want, got.Spec.Scheduling.Import.Notes); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}
