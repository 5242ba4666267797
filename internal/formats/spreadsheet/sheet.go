package spreadsheet

import (
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// maxTitleRows is how far down a sheet its first header is looked for.
const maxTitleRows = 100

// tablesIn returns the tables of a sheet, which stand one below another.
func (c columnChoices) tablesIn(sheet *grid.Sheet) (tables []*table) {
	for i, row := range sheet.Rows {
		if len(tables) == 0 {
			if i == maxTitleRows {
				break
			}
			if first := c.firstTable(sheet, sheet.Rows[i:]); first != nil {
				first.above = sheet.Rows[:i]
				tables = append(tables, first)
			}
			continue
		}
		current := tables[len(tables)-1]
		if row.Number == current.header.Number {
			continue // The header has two rows.
		}
		if next := c.tableBelow(current, row, sheet.Rows[i-1].Number < row.Number-1); next != nil {
			current.dropCaption()
			tables = append(tables, next)
		} else {
			current.rows = append(current.rows, row)
		}
	}
	return tables
}

// tableBelow returns the table that begins at a row below t, or nil if the row is one of t's own.
func (c columnChoices) tableBelow(t *table, row grid.Row, afterGap bool) *table {
	if !t.anyCell(row, beginsWithDigit) {
		if next := c.headerAt(t.sheet, row).table(); next != nil && (len(next.columns) > 1 || afterGap || next.kind == t.kind) {
			return next
		}
	}
	if !afterGap {
		return nil
	}
	return t.settingsFrom(row)
}

// settingsFrom begins a table of settings without a header at a row such as "Start date, 1 March
// 2027". It never does so below activities or projects, which may well be named Start or Horizon.
func (t *table) settingsFrom(row grid.Row) *table {
	if t.kind != resourceTable && t.kind != holidayTable && t.kind != budgetTable {
		return nil
	}
	first := slices.IndexFunc(row.Cells, func(c grid.Cell) bool { return !c.IsBlank() })
	key := locale.Key(row.Cells[first].Text)
	isSetting := slices.ContainsFunc(mainKinds, func(k *tableKind) bool {
		f := k.settings[key].field
		return f != nil && slices.Contains(k.supporting, t.kind) && (f != holidays || t.kind != holidayTable)
	})
	if !isSetting || first == len(row.Cells)-1 {
		return nil
	}
	titles := grid.Row{Number: row.Number, Cells: append(make([]grid.Cell, first), grid.Cell{Text: settingName.title}, grid.Cell{Text: value.title})}
	settings := columnChoices{}.headerAt(t.sheet, titles).table()
	settings.rows = []grid.Row{row}
	return settings
}

func beginsWithDigit(_ *field, c grid.Cell) bool {
	text := strings.TrimSpace(c.Text)
	return text != "" && text[0] >= '0' && text[0] <= '9'
}

// dropCaption removes the last row if it is the next table's caption: one cell of words after a gap.
func (t *table) dropCaption() {
	last := len(t.rows) - 1
	if last < 0 {
		return
	}
	before, row := t.header, t.rows[last]
	if last > 0 {
		before = t.rows[last-1]
	}
	alone := !slices.ContainsFunc(row.Cells[:len(row.Cells)-1], func(c grid.Cell) bool { return !c.IsBlank() })
	if alone && before.Number < row.Number-1 && !t.anyCell(row, beginsWithDigit) {
		t.rows = t.rows[:last]
	}
}

// takeUnitsRow removes a first row that holds the columns' units, as in a laboratory's table.
func (t *table) takeUnitsRow() {
	if len(t.rows) == 0 || !t.kind.isMain() || t.anyCell(t.rows[0], beginsWithDigit) {
		return
	}
	first := record{t, t.rows[0]}
	if slices.ContainsFunc([]*field{id, activityName, title, projectName, inProject}, func(f *field) bool { return !locale.IsPlaceholder(first.cell(f).Text) }) {
		return
	}
	if c := first.cell(duration); !c.isEmpty() {
		c.column.unit = unitIn(c.Text)
		if c.column.unit == "" {
			return
		}
	}
	t.rows = t.rows[1:]
}
