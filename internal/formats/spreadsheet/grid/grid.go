// Package grid reads and writes the cells of CSV files and XLSX workbooks. It
// knows nothing of what they mean.
package grid

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/fault"
)

// maxCells bounds the memory of a sheet. It is a hundred columns of 20,000 rows.
const maxCells = 2_000_000

var errTooManyCells = fault.At("", "a sheet spans more than the limit of %d cells; delete the rows and columns that the plan does not need", maxCells)

// Kind is what a cell holds. A CSV file has only text.
type Kind uint8

// The kinds of cell.
const (
	// Text is as the user typed it.
	Text Kind = iota
	// Number is written with a decimal point and no grouping.
	Number
	// Date is written as 2027-01-04, or as 2027-01-04 08:00.
	Date
	// Clock is a time of day or a length of time, written as 8:30 or 36:00.
	Clock
	// Invalid has no value, and its text says why.
	Invalid
)

// Cell is a value in a sheet. The zero value is an empty cell.
type Cell struct {
	Text string
	// Unit is the word that a number's format shows after it, such as days. It is % if that shows 0.5 as 50%.
	Unit string
	// Indent is the depth to which the cell's format indents it.
	Indent uint8
	Kind   Kind
	// Repeated is true of a cell that is merged with the one above, and so has its value.
	Repeated bool
}

// IsBlank reports whether a cell shows nothing.
func (c Cell) IsBlank() bool { return strings.TrimSpace(c.Text) == "" }

// NumberCell returns a cell that holds a number.
func NumberCell(value float64) Cell {
	return Cell{Kind: Number, Text: strconv.FormatFloat(value, 'f', -1, 64)}
}

func textCells(texts []string) []Cell {
	cells := make([]Cell, len(texts))
	for i, text := range texts {
		cells[i].Text = text
	}
	return cells
}

// Row is a row that is not blank.
type Row struct {
	// Number counts from 1, blank rows included.
	Number int
	// Level is the row's depth in groups that each stand below their summary.
	Level uint8
	// Width counts the cells of a CSV file's row, with the blank ones at its end.
	Width int
	Cells []Cell
}

// Cell returns the cell in a column, counted from 0.
func (r Row) Cell(column int) Cell {
	if column < len(r.Cells) {
		return r.Cells[column]
	}
	return Cell{}
}

// Set puts a cell into a column, which may lie beyond the row's last.
func (r *Row) Set(column int, c Cell) {
	r.Cells = append(r.Cells, make([]Cell, max(0, column+1-len(r.Cells)))...)
	r.Cells[column] = c
}

// Sheet is a workbook's sheet, or a CSV file.
type Sheet struct {
	// Name is empty for a CSV file.
	Name   string
	Hidden bool
	// Separator is the one between the cells of a CSV file.
	Separator byte
	// From1904 is true if the workbook counts its dates from that year.
	From1904 bool
	Rows     []Row
}

// add appends a copy of a row without its trailing blanks, unless it has nothing else.
// It returns how many cells it has kept.
func (s *Sheet) add(row Row) int {
	for len(row.Cells) > 0 && row.Cells[len(row.Cells)-1].IsBlank() {
		row.Cells = row.Cells[:len(row.Cells)-1]
	}
	if len(row.Cells) > 0 {
		row.Cells = slices.Clone(row.Cells)
		s.Rows = append(s.Rows, row)
	}
	return len(row.Cells)
}

// CellPlace names a cell as a spreadsheet does: Tasks!C7, or cell C7 in a CSV file.
func (s *Sheet) CellPlace(row, column int) fault.Place {
	if s.Name == "" {
		return fault.Place("cell " + cellName(row, column))
	}
	return fault.Place(s.Name + "!" + cellName(row, column))
}

// RowPlace names a row.
func (s *Sheet) RowPlace(row int) fault.Place {
	if s.Name == "" {
		return fault.Place(fmt.Sprintf("row %d", row))
	}
	return fault.Place(fmt.Sprintf("%s, row %d", s.Name, row))
}

func cellName(row, column int) string { return columnName(column) + strconv.Itoa(row) }

// columnName returns the letters of a column, counted from 0.
func columnName(column int) string {
	const letters = 26
	name := string(rune('A' + column%letters))
	if column < letters {
		return name
	}
	return columnName(column/letters-1) + name
}

// Table is a header and its rows, to be written.
type Table struct {
	// Name is that of its sheet in a workbook.
	Name   string
	Header []string
	Rows   [][]Cell
}
