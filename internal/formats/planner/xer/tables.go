package xer

import (
	"cmp"
	"strings"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// A file is lines of cells with tabs between them. The first cell says what a line is.
const (
	headerMark = "ERMHDR"
	tableMark  = "%T"
	fieldsMark = "%F"
	rowMark    = "%R"
	endMark    = "%E"
)

type table struct {
	name string
	// fields is the row of the columns' names.
	fields  *row
	columns map[string]int
	rows    []*row
}

type row struct {
	table *table
	// line and lastLine differ if a cell holds a line break.
	line, lastLine int
	cells          []string
}

func (r *row) Text(column string) string {
	// P6 leaves out empty cells at the end of a row.
	if i, known := r.table.columns[column]; known && i < len(r.cells) {
		return r.cells[i]
	}
	return ""
}

func (r *row) Place(string) fault.Place { return fault.Line(r.line) }

// database holds the tables of a file, in its order.
type database struct {
	tables []*table
	// hasEnd is true if the last table is followed by the mark that P6 ends a file with.
	hasEnd bool
	planner.FirstError
}

func parse(text string) (*database, error) {
	// A cell takes 16 bytes besides its text, and an activity has some 130 with its links and resources.
	const maxCells = 10_000_000
	if err := cmp.Or(limit.Check(strings.Count(text, rowMark)+strings.Count(text, tableMark), limit.Items, "rows"), limit.Check(strings.Count(text, "\t"), maxCells, "cells")); err != nil {
		return nil, err
	}
	d := &database{}
	var current *table
	var last *row
	number := 0
	for line := range strings.Lines(text) {
		number++
		line = strings.TrimSuffix(line, "\n")
		mark, rest, hasCells := strings.Cut(line, "\t")
		switch mark := strings.TrimSpace(mark); {
		case mark == tableMark:
			current, last, d.hasEnd = &table{name: strings.ToUpper(strings.TrimSpace(rest))}, nil, false
			d.tables = append(d.tables, current)
		case mark == endMark || d.hasEnd: // Some programs end each table so.
			d.hasEnd = true
		case mark == fieldsMark && current != nil:
			last = &row{current, number, number, strings.Split(strings.TrimRight(rest, "\t "), "\t")}
			current.setFields(last)
		case mark == rowMark && current == nil:
			return nil, fault.At(fault.Line(number), "a row comes before the name and the fields of its table; export the file again")
		case mark == rowMark:
			last = &row{current, number, number, strings.Split(rest, "\t")}
			current.rows = append(current.rows, last)
		case last != nil && last != current.fields && (hasCells || mark != ""):
			last.appendLine(line)
			last.lastLine = number
		}
	}
	if isWhole := last != nil && (strings.HasSuffix(text, "\n") || last.isFull()); !d.hasEnd && !isWhole {
		return nil, fault.At(fault.Line(number), "the file is cut short, since it ends within a row and not in %s; export it again", endMark)
	}
	return d, nil
}

// otherColumnNames are what some programs write for P6's.
var otherColumnNames = map[string]string{"constraint_type": "cstr_type", "constraint_date": "cstr_date"}

func (t *table) setFields(fields *row) {
	t.fields, t.columns = fields, map[string]int{}
	for i, name := range fields.cells {
		name = strings.ToLower(strings.TrimSpace(name))
		t.columns[cmp.Or(otherColumnNames[name], name)] = i
	}
}

func (t *table) has(column string) bool {
	_, known := t.columns[column]
	return known
}

// isFull reports whether the row holds data, with a cell for each field.
func (r *row) isFull() bool {
	fields := r.table.fields
	return fields != nil && fields != r && len(r.cells) >= len(fields.cells)
}

// overflows reports whether the row holds something for which its table has no field.
func (r *row) overflows() bool {
	return r.isFull() && strings.TrimSpace(strings.Join(r.cells[len(r.table.fields.cells):], "")) != ""
}

// appendLine adds a line to a row that a line break in a cell has cut in two.
func (r *row) appendLine(line string) {
	// A note of many lines is of no use to a model, and joining them all would be slow.
	const maxCell = 1 << 16
	cells := strings.Split(line, "\t")
	if last := &r.cells[len(r.cells)-1]; len(*last) < maxCell {
		*last += " " + cells[0]
	}
	r.cells = append(r.cells, cells[1:]...)
}

// records returns the rows of a table, which must have some columns.
func (d *database) records(name string, required ...string) []record {
	var records []record
	for _, t := range d.tables {
		if t.name != name || len(t.rows) == 0 {
			continue
		}
		for _, r := range t.rows {
			records = append(records, record{planner.Record{Fields: r, Faults: &d.FirstError}, r})
		}
		for _, column := range required {
			if !t.has(column) {
				records[len(records)-len(t.rows)].Failf(column, "the table %s lacks this field; export the file again", name)
			}
		}
	}
	return records
}

// byID returns the rows of a table by the column that identifies them.
func (d *database) byID(name, column string) map[string]record {
	records := map[string]record{}
	for _, row := range d.records(name) {
		records[row.Word(column)] = row
	}
	return records
}
