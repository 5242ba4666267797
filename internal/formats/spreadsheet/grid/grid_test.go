package grid_test

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// show prints a sheet as 1:a|b 3:c, with the numbers of its rows.
func show(sheet *grid.Sheet) string {
	var rows []string
	for _, row := range sheet.Rows {
		var cells []string
		for _, c := range row.Cells {
			cells = append(cells, c.Text+c.Unit)
		}
		rows = append(rows, fmt.Sprintf("%d:%s", row.Number, strings.Join(cells, "|")))
	}
	return strings.Join(rows, " ")
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantFault(t *testing.T, err error, want string) {
	t.Helper()
	if _, invalid := errors.AsType[*fault.Invalid](err); !invalid || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want a fault with %q", err, want)
	}
}

func TestCSVSplitsAsASpreadsheetDoes(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\n\n,,\nc,":             "1:a|b 4:c",
		"\"a,\"\"b\"\"\nc\",d\ne":   "1:a,\"b\"\nc|d 2:e",
		"a, \"b,c\" ,d":             "1:a|b,c|d",
		"5\" pipe,\"Big\" crane,x":  "1:5\" pipe|\"Big\" crane|x",
		"sep=:\na:b,c":              "1:a|b,c",
		"'=1+1,'tis,''-2,\"\",last": "1:=1+1|'tis|'-2||last",
	} {
		sheet, err := grid.ReadCSV(text, grid.Separators(text)[0])
		if got := show(sheet); err != nil || got != want {
			t.Errorf("%q gives %q, %v; want %q", text, got, err, want)
		}
	}
}

func TestOnlyCellsThatHoldSomethingCountTowardsTheLimit(t *testing.T) {
	const rows = 21_000
	blanks := strings.Repeat(",", 100)
	sheet, err := grid.ReadCSV("a,b\n"+strings.Repeat(blanks+"\n", rows), ',')
	if got := show(sheet); err != nil || got != "1:a|b" {
		t.Errorf("got %q, %v", got, err)
	}
	_, err = grid.ReadCSV(strings.Repeat(blanks+"x\n", rows), ',')
	wantFault(t, err, "limit of 2000000 cells")
}

func TestAQuoteThatNeverClosesIsRefused(t *testing.T) {
	for _, text := range []string{"a,b\nc,\"d\ne,f\n", "a,b\nc,\"d\ne,\"f\"\n"} {
		_, err := grid.ReadCSV(text, ',')
		wantFault(t, err, "cell B2: a quote opens here")
	}
}

var hostile = []string{"=1+1", "+1", "-1", "@SUM(A1)", " =1", "\t=1", "'=1", "＝1", "a;=1", `say "a", b`, "<b>&amp;", "_x0041_", "007", "two\nlines"}

func hostileTable() grid.Table {
	table := grid.Table{Name: "Names", Header: []string{"=Name", "Amount"}}
	for _, name := range hostile {
		table.Rows = append(table.Rows, []grid.Cell{{Text: name}, grid.NumberCell(-1.5)})
	}
	return table
}

func wantHostileTable(t *testing.T, sheet *grid.Sheet) {
	t.Helper()
	for i, name := range hostile {
		if row := sheet.Rows[i+1]; row.Cell(0) != (grid.Cell{Text: name}) || row.Cell(1).Text != "-1.5" {
			t.Errorf("%q reads back as %+v", name, row.Cells)
		}
	}
}

func TestTextStaysTextInCSV(t *testing.T) {
	var file strings.Builder
	must(t, grid.WriteCSV(&file, hostileTable()))
	text := strings.TrimPrefix(file.String(), "\ufeff")
	want := "'=Name,Amount\n'=1+1,-1.5\n'+1,-1.5\n'-1,-1.5\n'@SUM(A1),-1.5\n' =1,-1.5\n\"'\t=1\",-1.5\n''=1,-1.5\n'＝1,-1.5\n\"a;=1\",-1.5\n"
	if !strings.HasPrefix(text, want) || text == file.String() {
		t.Errorf("got %q, want a byte-order mark and %q", file.String(), want)
	}
	sheet, err := grid.ReadCSV(text, ',')
	must(t, err)
	wantHostileTable(t, sheet)
}

func TestTextStaysTextInAWorkbook(t *testing.T) {
	var file bytes.Buffer
	must(t, grid.WriteXLSX(&file, hostileTable()))
	sheets, err := grid.ReadXLSX(file.Bytes())
	must(t, err)
	wantHostileTable(t, sheets[0])
}

func TestTheEndOfADayKeepsItsDateInAWorkbook(t *testing.T) {
	var file bytes.Buffer
	row := []grid.Cell{{Kind: grid.Date, Text: "2027-03-01 22:00"}, {Kind: grid.Date, Text: "2027-03-01 24:00"}}
	must(t, grid.WriteXLSX(&file, grid.Table{Name: "Tasks", Header: []string{"Start", "Finish"}, Rows: [][]grid.Cell{row}}))
	sheets, err := grid.ReadXLSX(file.Bytes())
	must(t, err)
	if got, want := show(sheets[0]), "1:Start|Finish 2:2027-03-01 22:00|2027-03-01 24:00"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTextTooLongForACellIsRefused(t *testing.T) {
	table := grid.Table{Name: "Tasks", Header: []string{"Task"}, Rows: [][]grid.Cell{{{Text: strings.Repeat("x", 40_000)}}}}
	wantFault(t, grid.WriteXLSX(io.Discard, table), "Tasks!A2: the text is longer")
}

// workbook returns a file whose one sheet has the given XML, and a style for each number format.
func workbook(t *testing.T, sheetXML string, from1904 bool, formats ...string) []byte {
	t.Helper()
	file := excelize.NewFile()
	must(t, file.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}))
	for _, format := range formats {
		style := excelize.Style{CustomNumFmt: &format}
		if format == "built-in date" {
			style = excelize.Style{NumFmt: 14}
		}
		_, err := file.NewStyle(&style)
		must(t, err)
	}
	plain, err := file.WriteToBuffer()
	must(t, err)
	parts, err := zip.NewReader(bytes.NewReader(plain.Bytes()), int64(plain.Len()))
	must(t, err)
	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range parts.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			must(t, archive.Copy(part))
			continue
		}
		w, err := archive.Create(part.Name)
		must(t, err)
		_, err = io.WriteString(w, `<worksheet xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main">`+sheetXML+"</worksheet>")
		must(t, err)
	}
	must(t, archive.Close())
	return packed.Bytes()
}

func TestAWorkbooksCellsReadAsTheyShow(t *testing.T) {
	for _, tt := range []struct {
		cell, format string
		from1904     bool
		want         grid.Cell
	}{
		{cell: `><v>0.30000000000000004</v>`, want: grid.Cell{Kind: grid.Number, Text: "0.3"}},
		{cell: `><v>1.234</v>`, format: `#,##0.00 [$€-407];[Red]-0`, want: grid.Cell{Kind: grid.Number, Text: "1.234"}},
		{cell: `><v>2</v>`, format: `0 "weeks"`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "weeks"}},
		{cell: `><v>2</v>`, format: `General\d`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "d"}},
		{cell: `><v>2</v>`, format: `0" weeks"_)`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "weeks"}},
		{cell: `><v>2</v>`, format: `_(* #,##0.0\ \w\k\s_ _);\(0\);"-"`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "wks"}},
		{cell: `><v>2</v>`, format: `[=1]0* "week";0* "weeks"`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "week"}},
		{cell: `><v>2</v>`, format: `"a;b "0_0" (days)"[Blue]`, want: grid.Cell{Kind: grid.Number, Text: "2", Unit: "days"}},
		{cell: `><v>50</v>`, format: `0"%"`, want: grid.Cell{Kind: grid.Number, Text: "0.5", Unit: "%"}},
		{cell: `t="inlineStr"><is><t>1.234</t></is>`, want: grid.Cell{Text: "1.234"}},
		{cell: `><v>46447</v>`, format: "built-in date", want: grid.Cell{Kind: grid.Date, Text: "2027-03-01"}},
		{cell: `><v>44985</v>`, format: `[$-407]d. mmm yy`, from1904: true, want: grid.Cell{Kind: grid.Date, Text: "2027-03-01"}},
		{cell: `><v>46447.333333333</v>`, format: "dd/mm/yy hh:mm", want: grid.Cell{Kind: grid.Date, Text: "2027-03-01 08:00"}},
		{cell: `><v>1.5</v>`, format: "[h]:mm", want: grid.Cell{Kind: grid.Clock, Text: "36:00"}},
		{cell: `t="b"><v>1</v>`, want: grid.Cell{Text: "TRUE"}},
		{cell: `><f>2*3</f><v>6</v>`, want: grid.Cell{Kind: grid.Number, Text: "6"}},
		{cell: `t="str"><f>B1</f><v>3d</v>`, want: grid.Cell{Text: "3d"}},
		{cell: `t="str"><f>""</f><v></v>`},
		{cell: `t="e"><f>1/0</f><v>#DIV/0!</v>`, want: grid.Cell{Kind: grid.Invalid, Text: "the cell holds the error #DIV/0!"}},
		{cell: `><f>2*3</f><v/>`, want: grid.Cell{Kind: grid.Invalid, Text: "the formula was saved without its value; open the workbook, and save it again"}},
	} {
		xml := `<sheetData><row r="1"><c r="A1" s="1" ` + tt.cell + `</c><c r="B1"><v>1</v></c></row></sheetData>`
		sheets, err := grid.ReadXLSX(workbook(t, xml, tt.from1904, cmp.Or(tt.format, "0.0")))
		must(t, err)
		if got := sheets[0].Rows[0].Cell(0); got != tt.want {
			t.Errorf("%s in the format %q gives %+v, want %+v", tt.cell, tt.format, got, tt.want)
		}
	}
}

func TestAMergedCellFillsDownwardsOnly(t *testing.T) {
	xml := `<sheetData><row r="1"><c r="A1"><v>1</v></c></row><row r="2"><c r="A2"><v>2</v></c><c r="B2"><v>3</v></c></row>` +
		`<row r="3"><c r="B3"><v>4</v></c></row><row r="5"><c r="B5"><v>5</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A1:C1"/><mergeCell ref="A2:A4"/></mergeCells>`
	sheets, err := grid.ReadXLSX(workbook(t, xml, false))
	must(t, err)
	if got, want := show(sheets[0]), "1:1 2:2|3 3:2|4 5:|5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestAWorkbookThatIsTooLargeOrDamagedIsRefused(t *testing.T) {
	var farCells strings.Builder
	for row := 1; row < 200; row++ {
		fmt.Fprintf(&farCells, `<row r="%d"><c s="0" r = 'XFD%[1]d'/></row>`, row)
	}
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	_, err := archive.CreateRaw(&zip.FileHeader{Name: "xl/workbook.xml", Method: zip.Deflate, UncompressedSize64: 64<<20 + 1})
	must(t, err, archive.Close())
	const oneCell = `<sheetData><row r="1"><c r="A1"><v>1</v></c></row></sheetData>`
	for _, tt := range []struct {
		file []byte
		want string
	}{
		{bomb.Bytes(), "unpacks to more than the limit of 64 MiB"},
		{workbook(t, "<sheetData>"+farCells.String()+"</sheetData>", false), "limit of 2000000 cells"},
		{workbook(t, oneCell+strings.Repeat(`<mergeCell ref="A1:A2"/>`, 20_001), false), "merged ranges"},
		{workbook(t, `<sheetData><row r="2000001"/></sheetData>`, false), "limit of 2000000 cells"},
		{workbook(t, strings.Repeat("<a>", 100), false), "limit of 100 levels"},
		{workbook(t, oneCell, false)[:1000], "damaged or cut short"},
		{workbook(t, strings.TrimSuffix(oneCell, "</sheetData>"), false), "damaged or cut short"},
	} {
		_, err := grid.ReadXLSX(tt.file)
		wantFault(t, err, tt.want)
	}
}

func FuzzASheetIsRefusedOnlyWithAFault(f *testing.F) {
	f.Add(`<sheetData><row r="1" outlineLevel="1"><c r="A1" t="inlineStr"><is><t>Task</t></is></c><c r="B1" s="1"><v>46447.5</v></c>` +
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="b"><v>1</v></c></row></sheetData><mergeCells><mergeCell ref="A1:A3"/></mergeCells>`)
	f.Fuzz(func(t *testing.T, sheet string) {
		if _, err := grid.ReadXLSX(workbook(t, sheet, false)); err != nil {
			wantFault(t, err, "")
		}
	})
}
