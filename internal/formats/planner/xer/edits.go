package xer

import (
	"maps"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// edits holds the new text of some cells, by row and column.
type edits map[*row]map[int]string

// set changes a cell. If its table lacks the column, every row gets one.
func (e edits) set(r *row, column, text string) {
	t := r.table
	if !t.has(column) {
		t.columns[column] = len(t.fields.cells)
		t.fields.cells = append(t.fields.cells, column)
		e.set(t.fields, column, column)
		for _, each := range t.rows {
			e.set(each, column, "")
		}
	}
	if e[r] == nil {
		e[r] = map[int]string{}
	}
	e[r][t.columns[column]] = text
}

// apply returns a file's own bytes with the cells changed. Its lines must be those that the rows were read from.
func (e edits) apply(saved string) (written planner.Pieces) {
	rows := slices.SortedFunc(maps.Keys(e), func(a, b *row) int { return a.line - b.line })
	copied, line, lineStart := 0, 1, 0
	lineEnd := func() int {
		if length := strings.IndexAny(saved[lineStart:], "\r\n"); length >= 0 {
			return lineStart + length
		}
		return len(saved)
	}
	skipTo := func(wanted int) {
		for ; line < wanted; line++ {
			lineStart = len(saved) - len(strings.TrimPrefix(strings.TrimPrefix(saved[lineEnd():], "\r"), "\n"))
		}
	}
	for _, r := range rows {
		skipTo(r.line)
		start := lineStart
		skipTo(r.lastLine)
		cells := strings.Split(saved[start:lineEnd()], "\t") // The first is the row's mark.
		for column, text := range e[r] {
			for len(cells) <= column+1 {
				cells = append(cells, "")
			}
			cells[column+1] = text
		}
		written = append(written, saved[copied:start], strings.Join(cells, "\t"))
		copied = lineEnd()
	}
	return append(written, saved[copied:])
}
