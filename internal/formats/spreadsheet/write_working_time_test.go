package spreadsheet_test

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

func resultOf(t *testing.T, settings, activities, plan string) *v1alpha1.Result {
	t.Helper()
	var result v1alpha1.Result
	must(t, yaml.UnmarshalStrict([]byte(`{objectives: [{name: makespan}], front: [{values: {makespan: 9, lateness: 3}, activities: [`+plan+`]}],
		spec: {scheduling: {`+settings+` projects: [{name: p, activities: [`+activities+`]}]}}}`), &result))
	return &result
}

func TestAnExportShowsWorkingTimeAndTracking(t *testing.T) {
	tests := []struct{ name, settings, activities, plan, csv string }{
		{
			"calendars",
			`calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}, calendars: [{name: office, workdays: [Mon, Tue, Wed, Thu, Fri]}],`,
			`{name: a, duration: 3, calendar: office, softDeadline: 5},
			{name: b, duration: 0, calendar: office, milestone: Finish, links: [{activity: a, type: StartToStart, lag: 1, maxLag: 2, calendar: office}]}`,
			`{project: p, name: a, start: 3, finish: 8}, {project: p, name: b, start: 7, finish: 7}`,
			`ID,Project,Task,Duration (days),Start,Finish,Paused (days),Predecessors,Soft deadline,Missed by (days),Milestone,Calendar,Pinned,Plan start,Time unit,Workdays
1,p,a,3,2027-03-04,2027-03-08,2,,2027-03-05,3,,office,yes,2027-03-01,Day,"Mon; Tue; Wed; Thu; Fri; Sat; Sun"
2,p,b,0,2027-03-08,2027-03-08,,1SS+1d max 2d on office,,,Finish,office,yes,,,
`,
		},
		{
			"minutes at night",
			`calendar: {start: 2027-03-05, unit: Minute, step: 15, workingTimes: [{from: "22:00", to: "02:00"}]},`,
			`{name: a, duration: 10}, {name: b, duration: 7, links: [{activity: a, lag: 2}]}`,
			`{project: p, name: a, start: 0, finish: 10}, {project: p, name: b, start: 12, finish: 19}`,
			`ID,Project,Task,Duration (minutes),Start,Finish,Predecessors,Pinned,Plan start,Time unit,Working times
1,p,a,150,2027-03-05 22:00,2027-03-06 00:30,,yes,2027-03-05,15 minutes,22:00-02:00
2,p,b,105,2027-03-06 01:00,2027-03-08 22:45,1FS+30min,yes,,,
`,
		},
		{
			"steps of hours",
			`calendar: {start: 2027-03-01, unit: Hour, step: 4, workingTimes: [{from: "08:00", to: "16:00"}]},`,
			`{name: a, duration: 3}`, `{project: p, name: a, start: 0, finish: 3}`,
			`ID,Project,Task,Duration (hours),Start,Finish,Pinned,Plan start,Time unit,Working times
1,p,a,12,2027-03-01 08:00,2027-03-02 12:00,yes,2027-03-01,4 hours,08:00-16:00
`,
		},
		{
			"history", `statusDate: 2,`, `{name: a, duration: 3}`, `{project: p, name: a, start: 2, finish: 5}`,
			`ID,Project,Task,Duration,Start period,Finish period,Pinned,Status date period
1,p,a,3,2,5,yes,2
`,
		},
		{
			"ids and progress", `calendar: {start: 2027-03-01}, statusDate: 2,`,
			`{name: a, id: A 10, duration: 3, baselineStart: 1, approvedBaseline: {start: 2027-02-22, finish: 2027-02-24},
			  progress: {actualStart: 2027-03-01, percentComplete: 1, remainingDuration: 1}},
			{name: b, id: "1", duration: 1, baselineStart: 1, links: [{activity: a, type: FinishToFinish}]}, {name: c, duration: 1, after: [b]}`,
			`{project: p, name: a, start: 0, finish: 3}, {project: p, name: b, start: 2, finish: 3}, {project: p, name: c, start: 3, finish: 4}`,
			`ID,Project,Task,Duration (days),Start,Finish,Predecessors,Baseline start,Baseline finish,Actual start,% complete,Remaining duration (days),Title,Pinned,Plan start,Time unit,Status date
A 10,p,a,3,2027-03-01,2027-03-03,,2027-02-22,2027-02-24,2027-03-01,1%,1,,yes,2027-03-01,Day,2027-03-03
1,p,b,1,2027-03-03,2027-03-03,A 10 FF,,,,,,,yes,,,
2,p,c,1,2027-03-04,2027-03-04,1,,,,,,,yes,,,
`,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := resultOf(t, test.settings, test.activities, test.plan)
			var text bytes.Buffer
			must(t, spreadsheet.WriteCSV(&text, result, result.Front[0]))
			plain := strings.NewReplacer("\ufeff", "", "\r", "").Replace(text.String())
			if diff := cmp.Diff(test.csv, plain); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			_, err := spreadsheet.ReadCSV(plain, spreadsheet.Options{})
			if strings.Contains(plain, "Paused") {
				wantFault(t, err, "use one as XLSX") // Without its calendar, a task would finish sooner.
			} else {
				must(t, err)
			}
		})
	}
}

func TestAWorkbookSumsUpLatenessThoughItIsNoObjective(t *testing.T) {
	result := resultOf(t, "", `{name: a, duration: 3, softDeadline: 0}`, `{project: p, name: a, start: 0, finish: 3}`)
	var workbook bytes.Buffer
	must(t, spreadsheet.WriteXLSX(&workbook, result, result.Front[0], spreadsheet.Accounts{}))
	sheets, err := grid.ReadXLSX(workbook.Bytes())
	must(t, err)
	rows := sheets[len(sheets)-1].Rows
	if got := fmt.Sprint(rows[0].Cell(3).Text, " ", rows[1].Cell(3).Text); got != "lateness 3" {
		t.Errorf("the summary ends in %q", got)
	}
}
