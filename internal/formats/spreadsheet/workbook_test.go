package spreadsheet_test

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
)

// row holds values of whichever types excelize can store.
type row = []any

func addSheet(t *testing.T, file *excelize.File, name string, rows ...row) {
	t.Helper()
	_, err := file.NewSheet(name)
	must(t, err)
	for i, values := range rows {
		must(t, file.SetSheetRow(name, "A"+strconv.Itoa(i+1), &values))
	}
}

func readWorkbook(t *testing.T, file *excelize.File, sheet string) (spreadsheet.Problem, error) {
	t.Helper()
	data, err := file.WriteToBuffer()
	must(t, err)
	return spreadsheet.ReadXLSX(data.Bytes(), spreadsheet.Options{ReadOptions: v1alpha1.ReadOptions{Sheet: sheet}})
}

func TestAWorkbookReadsAsItLooks(t *testing.T) {
	file := excelize.NewFile()
	must(t, file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	addSheet(t, file, "Cover", row{"Our plan"})
	addSheet(t, file, "Notes", row{"Ask the owner"})
	addSheet(t, file, "Summary", row{"Setting", "Value"}, row{"Horizon", 9})
	addSheet(t, file, "Old", row{"Task", "Duration"}, row{"Dig", 9})
	addSheet(t, file, "Plan",
		row{"Depot", nil, "Project start", time.Date(2027, time.March, 1, 0, 0, 0, 0, time.UTC)},
		row{"Project", "Task", "Duration", "Money"},
		row{nil, nil, nil, "Cost", "Deadline"},
		row{"North", "Dig", 2, 1.234, time.Date(2027, time.March, 12, 0, 0, 0, 0, time.UTC), "check"},
		row{nil, "Pour", 3, "12,5"})
	weeks, err := file.NewStyle(&excelize.Style{CustomNumFmt: new(`0 "wks"`)})
	must(t, err, file.SetCellStyle("Plan", "C4", "C4", weeks), file.SetSheetVisible("Old", false), file.MergeCell("Plan", "A4", "A5"),
		file.MergeCell("Plan", "A2", "A3"), file.MergeCell("Plan", "B2", "B3"), file.MergeCell("Plan", "C2", "C3"))

	got, err := readWorkbook(t, file, "")
	must(t, err)
	wantProblem(t, got, `scheduling: {calendar: {start: "2027-03-01", unit: Day}, projects: [{name: North, activities: [
		{name: Dig, duration: 10, cost: 1.234, deadline: 10}, {name: Pour, duration: 3, cost: 12.5}]}]}`,
		`the sheet "Cover" has no table`, `"Summary" was taken for notes`, `the sheet "Old" is hidden`, "Plan!F4: the column has no title")
	if place, _ := got.Place("spec.scheduling.projects[0].activities[1].cost"); place != "Plan, row 5" {
		t.Errorf("Pour is said to be in %q", place)
	}

	got, err = readWorkbook(t, file, "old")
	must(t, err)
	wantProblem(t, got, oneProject("", "{name: Dig, duration: 9}"), `"Cover"`, `"Summary"`)

	must(t, file.SetSheetVisible("Old", true))
	_, err = readWorkbook(t, file, "")
	wantFault(t, err, `the sheets ["Old" "Plan"] each hold tasks or projects; choose one, as in --sheet "Old"`)
	_, err = readWorkbook(t, file, "Plans")
	wantFault(t, err, `did you mean "Plan"?`)
}

func TestGroupedOrIndentedRowsHaveASummaryAbove(t *testing.T) {
	for name, tt := range map[string]struct {
		format     func(*excelize.File) error
		hasSummary bool
	}{
		"grouped below their summary": {hasSummary: true, format: func(file *excelize.File) error {
			must(t, file.SetSheetProps("Plan", &excelize.SheetPropsOptions{OutlineSummaryBelow: new(false)}))
			return file.SetRowOutlineLevel("Plan", 3, 1)
		}},
		"indented": {hasSummary: true, format: func(file *excelize.File) error {
			style, err := file.NewStyle(&excelize.Style{Alignment: &excelize.Alignment{Indent: 1}})
			must(t, err)
			return file.SetCellStyle("Plan", "A3", "A3", style)
		}},
		"grouped only to be folded away": {format: func(file *excelize.File) error { return file.SetRowOutlineLevel("Plan", 3, 1) }},
	} {
		t.Run(name, func(t *testing.T) {
			file := excelize.NewFile()
			addSheet(t, file, "Plan", row{"Task Name", "Duration"}, row{"Phase", "3d"}, row{"Dig", "3d"})
			must(t, tt.format(file))
			got, err := readWorkbook(t, file, "")
			must(t, err)
			if tt.hasSummary {
				wantProblem(t, got, oneProject("", "{name: Dig, duration: 3}"), "Plan, row 2: a summary row")
			} else {
				wantProblem(t, got, oneProject("", "{name: Phase, duration: 3}, {name: Dig, duration: 3}"))
			}
		})
	}
}

func TestAChartAndATitleDoNotHideATable(t *testing.T) {
	file := excelize.NewFile()
	addSheet(t, file, "Plan", row{"Task", "Duration", "Plan start"}, row{"Dig", 3, "2027-03-01"})
	addSheet(t, file, "Holidays", row{"Holidays"}, row{"Date", "Occasion"}, row{time.Date(2027, time.March, 2, 0, 0, 0, 0, time.UTC)})
	must(t, file.AddChartSheet("Chart", &excelize.Chart{Type: excelize.Bar, Series: []excelize.ChartSeries{{Values: "Plan!$B$2:$B$2"}}}))
	got, err := readWorkbook(t, file, "")
	must(t, err)
	wantProblem(t, got, oneProject(`calendar: {start: "2027-03-01", unit: Day, holidays: ["2027-03-02"]},`, "{name: Dig, duration: 3}"))
}

func TestACodeThatBecameADateIsRefused(t *testing.T) {
	file := excelize.NewFile()
	addSheet(t, file, "Plan", row{"WBS", "Task", "Duration"}, row{1, "Phase", 3}, row{time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC), "Dig", 3})
	_, err := readWorkbook(t, file, "")
	wantFault(t, err, "Plan!A3: the spreadsheet has made a date of this code")
}

func TestWhatIsMergedOverRowsCountsOnce(t *testing.T) {
	for _, tt := range []struct {
		name         string
		rows         []row
		merged       []string
		plain, fault string
	}{
		{
			name: "a cost", rows: []row{{"Task", "Duration", "Cost"}, {"Dig", 1, 90}, {"Pour", 2}, {"Sign", 3, 5}},
			merged: []string{"C2:C3"}, plain: "Task,Duration,Cost\nDig,1\nPour,2,90\nSign,3,5",
		},
		{
			name: "a revenue from a summary down", rows: []row{{"WBS", "Task", "Duration", "Revenue"}, {"1", "Phase", nil, 90}, {"1.1", "Dig", 2}},
			merged: []string{"D2:D3"}, plain: "Task,Duration,Revenue\nDig,2,90",
		},
		{
			name: "a cost for each mode", rows: []row{{"Task", "Mode", "Duration", "Cost"}, {"Dig", "slow", 2, 90}, {nil, "fast", 1}},
			merged: []string{"A2:A3", "D2:D3"}, plain: "Task,Mode,Duration,Cost\nDig,slow,2,90\nDig,fast,1,90",
		},
		{
			name: "a task with a row for each resource", rows: []row{{"Task", "Duration", "Cost", "Resource"}, {"Lift", 2, 90, "Crew"}, {nil, nil, nil, "Crane"}},
			merged: []string{"A2:A3", "B2:B3", "C2:C3"}, plain: "Task,Duration,Cost,Resources\nLift,2,90,Crew;Crane",
		},
		{
			name: "a task with two costs", rows: []row{{"Task", "Duration", "Cost"}, {"Lift", 2, 90}, {nil, nil, 5}},
			merged: []string{"A2:A3", "B2:B3"}, fault: "Plan!C3: the task is merged over several rows",
		},
		{
			name: "the cost of two projects", rows: []row{{"Project", "Cost", "NPV", "Budgets"}, {"Road", 9, 1, 10}, {"Park", nil, 2}},
			merged: []string{"B2:B3"}, fault: "Plan!B3: an amount is merged",
		},
	} {
		t.Run(tt.name, func(t *testing.T) {
			file := excelize.NewFile()
			addSheet(t, file, "Plan", tt.rows...)
			for _, cells := range tt.merged {
				first, last, _ := strings.Cut(cells, ":")
				must(t, file.MergeCell("Plan", first, last))
			}
			got, err := readWorkbook(t, file, "")
			if tt.fault != "" {
				wantFault(t, err, tt.fault)
				return
			}
			must(t, err)
			wantSameAs(t, got, tt.plain)
		})
	}
}

func TestAFormulasZeroIsAPlaceholderOnlyIfNothingWasCalculated(t *testing.T) {
	for _, tt := range []struct {
		recalculate bool
		otherValue  int
		refused     bool
	}{{true, 0, true}, {true, 5, false}, {false, 0, false}} {
		file := excelize.NewFile()
		addSheet(t, file, "Plan", row{"Task", "Duration"}, row{"Dig", tt.otherValue}, row{"Done", 0})
		must(t, file.SetCellFormula("Plan", "B2", "2+3"), file.SetCellFormula("Plan", "B3", "1-1"),
			file.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: &tt.recalculate}))
		if _, err := readWorkbook(t, file, ""); tt.refused {
			wantFault(t, err, "Plan!B2: the formula was saved without its value")
		} else {
			must(t, err)
		}
	}
}
