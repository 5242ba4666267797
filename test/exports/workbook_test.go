package exports_test

import (
	"bytes"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/cli"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// contract has one best plan, which hires the crane and leaves South out.
const contract = `Project,Task,Duration,Resources,Cost,Revenue
North,Lift,2,Crane[2],,1000
South,Dig,2,,5,

Resource,Capacity,Unit cost,Extra capacity,Hire cost,Overtime rate
Crane,1,10,2,7,12.5

Project,Optional,Deadline,Overhead,Payment terms,Retention
North,,2027-03-02,100,weekly + 2 working days,7%
South,yes,,,,

Setting,Value
Plan start,2027-03-01
Objectives,npv
`

func run(t *testing.T, input []byte, args ...string) []byte {
	t.Helper()
	var stdout, stderr bytes.Buffer
	if code := cli.Run(t.Context(), append([]string{"paretoplan"}, args...), bytes.NewReader(input), &stdout, &stderr); code != 0 {
		t.Fatalf("exit code %d: %s", code, &stderr)
	}
	return stdout.Bytes()
}

func TestAWorkbookSaysWhatIsHiredPaidAndLeftOut(t *testing.T) {
	result := run(t, []byte(contract), "solve", "-", "--evaluations", "200", "-o", "json")
	file := run(t, result, "export", "-", "-o", "xlsx")
	sheets, err := grid.ReadXLSX(file)
	must(t, err)
	var text strings.Builder
	for _, sheet := range sheets {
		for _, row := range sheet.Rows {
			text.WriteString("\n" + sheet.Name)
			for _, c := range row.Cells {
				text.WriteString("," + c.Text)
			}
		}
	}
	for _, want := range []string{
		"\nProjects,South,yes,no,", "\nHires,Crane,1,2027-03-01,2027-03-02,1", "\nCash flow,2027-03-01,2027-03-01,-7,-7",
		"\nCash flow,2027-03-01,2027-03-02,-122.5,-252", "\nCash flow,2027-03-04,2027-03-04,70,-182", "\nCash flow,2027-03-09,2027-03-09,930,748",
	} {
		if !strings.Contains(text.String(), want) {
			t.Errorf("want %q in:%s", want, text.String())
		}
	}
	if back, err := spreadsheet.ReadXLSX(file, spreadsheet.Options{}); err != nil || back.Warnings != nil {
		t.Errorf("it reads back with %v and %q", err, back.Warnings)
	}
}
