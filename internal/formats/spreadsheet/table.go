package spreadsheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// table is a header, and the rows below it.
type table struct {
	kind   *tableKind
	sheet  *grid.Sheet
	header grid.Row
	// columns has one column for a field, unless the field is numbered.
	columns map[*field][]column
	// unread are the columns that have a title and no field.
	unread []column
	// duplicates are the columns with the same title as one that is read.
	duplicates []column
	// above are the rows between the top of the sheet and its first header.
	above []grid.Row
	rows  []grid.Row
}

type column struct {
	columnTitle
	index int
	rank  int
	// countsFromOne is true of starts whose first period is 1.
	countsFromOne bool
}

func leftToRight(columns []column) []column {
	return slices.SortedFunc(slices.Values(columns), func(a, b column) int { return a.index - b.index })
}

// add gives a field a column, unless the field has one with a likelier title.
func (t *table) add(f *field, c column) {
	columns := t.columns[f]
	existing := slices.IndexFunc(columns, func(other column) bool {
		return !f.numbered || other.number == c.number && other.criterion.Name == c.criterion.Name
	})
	switch {
	case f == nil:
		t.unread = append(t.unread, c)
	case existing < 0:
		t.columns[f] = append(columns, c)
	case c.rank == columns[existing].rank && c.key == columns[existing].key:
		if f.numbered && f.holds != amounts {
			// Jira repeats a title for each item of a list.
			t.columns[f] = append(columns, c)
			return
		}
		t.duplicates = append(t.duplicates, c)
	case c.rank < columns[existing].rank:
		t.unread = append(t.unread, columns[existing])
		columns[existing] = c
	default:
		t.unread = append(t.unread, c)
	}
}

func (t *table) place() fault.Place { return t.sheet.RowPlace(t.header.Number) }

func (t *table) titlePlace(c column) fault.Place { return t.sheet.CellPlace(t.header.Number, c.index) }

func (t *table) has(f *field) bool { return len(t.columns[f]) > 0 }

// allColumns returns those that have a title, from left to right.
func (t *table) allColumns() []column {
	all := slices.Concat(t.unread, t.duplicates)
	for _, columns := range t.columns {
		all = append(all, columns...)
	}
	return leftToRight(all)
}

// valuesIn returns the cells of a column that hold something other than the one before.
func (t *table) valuesIn(c column) (values []cell) {
	for _, row := range t.rows {
		if found := (record{t, row}).cellIn(value, &c); !found.isEmpty() && (values == nil || found.Text != values[len(values)-1].Text) {
			values = append(values, found)
		}
	}
	return values
}

// ignoreField marks a field's columns as unread.
func (t *table) ignoreField(f *field) {
	t.unread = append(t.unread, t.columns[f]...)
	delete(t.columns, f)
}

// columnsRead tells, for each cell of the header, whether its column is read.
func (t *table) columnsRead() []bool {
	read := make([]bool, min(len(t.header.Cells), maxColumns))
	for _, columns := range t.columns {
		for _, c := range columns {
			read[c.index] = true
		}
	}
	return read
}

// assignColumns gives a field the unread columns that it matches.
func (t *table) assignColumns(f *field, matches func(column) bool) {
	t.unread = slices.DeleteFunc(t.unread, func(c column) bool {
		matched := matches(c)
		if matched {
			t.columns[f] = append(t.columns[f], c)
		}
		return matched
	})
}

// anyCell reports whether a test holds for some cell of a row that the table reads.
func (t *table) anyCell(row grid.Row, test func(*field, grid.Cell) bool) bool {
	for f, columns := range t.columns {
		if slices.ContainsFunc(columns, func(c column) bool { return test(f, row.Cell(c.index)) }) {
			return true
		}
	}
	return false
}

// record is a row of a table.
type record struct {
	table *table
	row   grid.Row
}

func (r record) place() fault.Place { return r.table.sheet.RowPlace(r.row.Number) }

// cell returns a field's cell, which is empty if the table lacks the field.
func (r record) cell(f *field) cell {
	if columns := r.table.columns[f]; len(columns) > 0 {
		return r.cellIn(f, &columns[0])
	}
	return cell{record: r}
}

func (r record) hasValue(f *field) bool { return !r.cell(f).isEmpty() }

// cells returns those of a numbered field.
func (r record) cells(f *field) []cell {
	columns := r.table.columns[f]
	cells := make([]cell, len(columns))
	for i := range columns {
		cells[i] = r.cellIn(f, &columns[i])
	}
	return cells
}

func (r record) cellIn(f *field, c *column) cell {
	found := cell{Cell: r.row.Cell(c.index), record: r, column: c}
	found.Text = locale.Clean(found.Text)
	if f.holds == names {
		found.Text = locale.Unescape(found.Text)
	} else if locale.IsPlaceholder(found.Text) {
		found.Text = ""
	}
	if c.countsFromOne {
		if period, ok := found.integer(); ok && period > 0 && isPeriod(found) {
			found.Text = strconv.Itoa(period - 1)
		}
	}
	return found
}

// hasOnly reports whether the row has nothing for any field but the given ones.
func (r record) hasOnly(fields ...*field) bool {
	return !r.table.anyCell(r.row, func(f *field, c grid.Cell) bool {
		return !slices.Contains(fields, f) && !locale.IsPlaceholder(c.Text)
	})
}

// cell is a value with its place. Its text has been through locale.Clean.
type cell struct {
	grid.Cell
	record record
	// column is nil if the table has none for the field.
	column *column
}

func (c cell) isEmpty() bool { return c.Text == "" }

func (c cell) integer() (int, bool) {
	number, err := strconv.Atoi(c.Text)
	return number, err == nil
}

func (c cell) place() fault.Place {
	if c.column == nil {
		return c.record.place()
	}
	return c.record.table.sheet.CellPlace(c.record.row.Number, c.column.index)
}

// part returns a piece of a cell's text, as a cell in the same place.
func (c cell) part(text string) cell {
	if text := strings.TrimSpace(text); text != c.Text {
		c.Cell = grid.Cell{Text: text}
	}
	return c
}

// parts returns the items of a list in a cell.
func (c cell) parts(split func(string) []string) []cell {
	return mapSlice(split(c.Text), c.part)
}
