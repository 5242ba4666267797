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

func TestAnExportShowsWorkingTimeAndIsNotTakenForItsProblem(t *testing.T) {
	tests := []struct{ name, settings, activities, plan, csv, refusal string }{
		{
			"calendars",
			`calendar: {start: 2027-03-01, workdays: [Mon, Tue, Wed, Thu, Fri, Sat, Sun]}, calendars: [{name: office, workdays: [Mon, Tue, Wed, Thu, Fri]}],`,
			`{name: a, duration: 3, calendar: office, softDeadline: 5},
			{name: b, duration: 0, calendar: office, milestone: Finish, links: [{activity: a, type: StartToStart, lag: 1, maxLag: 2, calendar: office}]}`,
			`{project: p, name: a, start: 3, finish: 8}, {project: p, name: b, start: 7, finish: 7}`,
			`ID,Project,Task,Duration (days),Start,Finish,Paused (days),Calendars,Predecessors,Link details,Soft deadline,Missed by (days),Pinned,Not read back,Plan start,Time unit,Workdays
1,p,a,3,2027-03-04,2027-03-08,2,office,,,2027-03-05,3,yes,"calendars; maximum lags; soft deadlines; Finish milestones",2027-03-01,Day,"Mon; Tue; Wed; Thu; Fri; Sat; Sun"
2,p,b,0,2027-03-05,2027-03-05,,office,1SS+1d,"1SS: at most +2d, counted on office",,,yes,,,,
`, "calendars, maximum lags, soft deadlines, Finish milestones",
		},
		{
			"minutes at night",
			`calendar: {start: 2027-03-05, unit: Minute, step: 15, workingTimes: [{from: "22:00", to: "02:00"}]},`,
			`{name: a, duration: 10}, {name: b, duration: 7, links: [{activity: a, lag: 2}]}`,
			`{project: p, name: a, start: 0, finish: 10}, {project: p, name: b, start: 12, finish: 19}`,
			`ID,Project,Task,Duration (minutes),Start,Finish,Predecessors,Pinned,Not read back,Plan start,Time unit,Working times
1,p,a,150,2027-03-05 22:00,2027-03-06 00:30,,yes,"length of a period; night shifts",2027-03-05,15 minutes,22:00-02:00
2,p,b,105,2027-03-06 01:00,2027-03-08 22:45,1FS+30min,yes,,,,
`, "length of a period, night shifts",
		},
		{
			"steps of hours",
			`calendar: {start: 2027-03-01, unit: Hour, step: 4, workingTimes: [{from: "08:00", to: "16:00"}]},`,
			`{name: a, duration: 3}`, `{project: p, name: a, start: 0, finish: 3}`,
			`ID,Project,Task,Duration (hours),Start,Finish,Pinned,Not read back,Plan start,Time unit,Working times
1,p,a,12,2027-03-01 08:00,2027-03-02 12:00,yes,length of a period,2027-03-01,4 hours,08:00-16:00
`, "length of a period",
		},
		{
			"history", `statusDate: 2,`, `{name: a, duration: 3}`, `{project: p, name: a, start: 2, finish: 5}`,
			`ID,Project,Task,Duration,Start period,Finish period,Pinned,Not read back,Status date period
1,p,a,3,2,5,yes,status date,2
`, "status date",
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			result := resultOf(t, test.settings, test.activities, test.plan)
			var text, workbook bytes.Buffer
			must(t, spreadsheet.WriteCSV(&text, result, result.Front[0]), spreadsheet.WriteXLSX(&workbook, result, result.Front[0]))
			plain := strings.NewReplacer("\ufeff", "", "\r", "").Replace(text.String())
			if diff := cmp.Diff(test.csv, plain); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
			_, err := spreadsheet.ReadCSV(plain, spreadsheet.Options{})
			wantFault(t, err, "("+test.refusal+")")
			_, err = spreadsheet.ReadXLSX(workbook.Bytes(), spreadsheet.Options{})
			wantFault(t, err, "("+test.refusal+")")
		})
	}
}

func TestAnExportIsReadOnceItsNoticeIsCleared(t *testing.T) {
	result := resultOf(t, "", `{name: a, duration: 3, softDeadline: 1}`, `{project: p, name: a, start: 0, finish: 3}`)
	var text strings.Builder
	must(t, spreadsheet.WriteCSV(&text, result, result.Front[0]))
	got, err := spreadsheet.ReadCSV(strings.NewReplacer("\ufeff", "", "\r", "", "soft deadlines", "").Replace(text.String()), spreadsheet.Options{})
	must(t, err)
	wantProblem(t, got, `scheduling: {projects: [{name: p, activities: [{name: a, duration: 3, baselineStart: 0, pinned: {start: 0}}]}]}`,
		`not read: "Soft deadline period", "Missed by"`)
}

func TestAWorkbookSumsUpLatenessThoughItIsNoObjective(t *testing.T) {
	result := resultOf(t, "", `{name: a, duration: 3, softDeadline: 0}`, `{project: p, name: a, start: 0, finish: 3}`)
	var workbook bytes.Buffer
	must(t, spreadsheet.WriteXLSX(&workbook, result, result.Front[0]))
	sheets, err := grid.ReadXLSX(workbook.Bytes())
	must(t, err)
	rows := sheets[len(sheets)-1].Rows
	if got := fmt.Sprint(rows[0].Cell(3).Text, " ", rows[1].Cell(3).Text); got != "lateness 3" {
		t.Errorf("the summary ends in %q", got)
	}
}
