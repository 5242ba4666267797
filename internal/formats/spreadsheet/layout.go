package spreadsheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// notesSheetNames are the names of sheets that hold notes, and no part of the problem.
var notesSheetNames = locale.NewWords(map[bool]string{true: "Read me"})

// findTables picks the main table of the file, and those that go with it.
func (r *reader) findTables(sheets []*grid.Sheet) {
	tables := map[*grid.Sheet][]*table{}
	for _, sheet := range sheets {
		tables[sheet] = r.choices.tablesIn(sheet)
	}
	r.main = r.mainTable(sheets, tables)
	if r.main == nil {
		return
	}
	for _, sheet := range sheets {
		switch own := sheet == r.main.sheet; {
		case len(sheet.Rows) == 0:
		case !own && notesSheetNames[locale.Key(sheet.Name)]:
			if len(tables[sheet]) > 0 {
				r.warnings.addMinorf("", "the sheet %q was taken for notes; to have its table read, rename it", sheet.Name)
			}
		case !own && sheet.Hidden:
			r.warnings.addMinorf("", "the sheet %q is hidden, and was not read", sheet.Name)
		case !own && mainIn(tables[sheet]) != nil:
			// This sheet holds another problem, which the user has not chosen.
		case len(tables[sheet]) == 0:
			r.warnings.addf("", "the sheet %q has no table that is known, and was not read", sheet.Name)
		default:
			r.addTables(tables[sheet])
		}
	}
	r.checkChoices(r.tables)
}

func (r *reader) addTables(tables []*table) {
	for _, t := range tables {
		if t.kind != r.main.kind && !slices.Contains(r.main.kind.supporting, t.kind) {
			r.warnings.addf(t.place(), "this table does not go with the %s in %s, and was not read",
				strings.ToLower(r.main.kind.name), r.main.place())
			continue
		}
		for _, duplicate := range t.duplicates {
			r.faults.Addf(t.titlePlace(duplicate), "there are two columns %q; rename or remove one", duplicate.text)
		}
		t.takeUnitsRow()
		t.settleAmbiguousTitles()
		r.settleMergedCells(t)
		r.tables = append(r.tables, t)
	}
}

// mainIn returns the first main table that has rows, or else the first that has none.
func mainIn(tables []*table) (main *table) {
	for _, t := range tables {
		if t.kind.isMain() && (main == nil || len(main.rows) == 0 && len(t.rows) > 0) {
			main = t
		}
	}
	return main
}

func (r *reader) mainTable(sheets []*grid.Sheet, tables map[*grid.Sheet][]*table) *table {
	if name := r.options.Sheet; name != "" {
		i := slices.IndexFunc(sheets, func(s *grid.Sheet) bool { return strings.EqualFold(s.Name, name) })
		if i < 0 {
			r.faults.Addf("", "--sheet %s: %v", name, fault.Unknown("sheet", name, sheetNames(sheets)))
			return nil
		}
		sheets = sheets[i : i+1]
	}
	candidates := slices.DeleteFunc(slices.Clone(sheets), func(s *grid.Sheet) bool { return mainIn(tables[s]) == nil })
	filled := slices.DeleteFunc(slices.Clone(candidates), func(s *grid.Sheet) bool { return len(mainIn(tables[s]).rows) == 0 })
	shown := slices.DeleteFunc(slices.Clone(filled), func(s *grid.Sheet) bool { return s.Hidden && r.options.Sheet == "" })
	switch {
	case len(shown) == 1:
		return mainIn(tables[shown[0]])
	case len(shown) > 1:
		r.faults.Addf("", "the sheets %q each hold tasks or projects; choose one, as in --sheet %q", sheetNames(shown), shown[0].Name)
	case len(filled) > 0:
		r.faults.Addf("", "only a hidden sheet holds tasks or projects; read it with --sheet %q", filled[0].Name)
	case len(candidates) > 0:
		empty := mainIn(tables[candidates[0]])
		r.faults.Addf(empty.place(), "there are no %s below this header", strings.ToLower(empty.kind.name))
	default:
		r.explainNoTable(sheets)
	}
	return nil
}

func sheetNames(sheets []*grid.Sheet) []string {
	return mapSlice(sheets, func(s *grid.Sheet) string { return s.Name })
}

// checkCells refuses cells that hold an error, and CSV cells beyond the header's last column.
func (r *reader) checkCells() {
	for _, t := range r.tables {
		read := t.columnsRead()
		for _, row := range t.rows {
			for i, c := range row.Cells {
				switch beyond := i >= len(read); {
				case c.IsBlank() || t.kind == settingTable && c.Kind != grid.Invalid:
				case t.sheet.Separator != 0 && i >= t.header.Width:
					r.faults.Addf(t.sheet.CellPlace(row.Number, i), "%q lies beyond the last column; put a value that holds %q in double quotes, or give the column a title",
						c.Text, t.sheet.Separator)
				case beyond || t.header.Cells[i].IsBlank():
					r.warnings.addf(t.sheet.CellPlace(row.Number, i), "the column has no title, and was not read")
				case read[i] && c.Kind == grid.Invalid:
					r.faults.Addf(t.sheet.CellPlace(row.Number, i), "%s", c.Text)
				}
			}
		}
	}
}

// quoteTitles lists the titles of columns, from left to right.
func quoteTitles(columns []column) string {
	return shortList(mapSlice(leftToRight(columns), func(c column) string { return strconv.Quote(c.text) }))
}
