// Package printer writes results, campaigns and progress for a person at a terminal.
// It escapes all text that comes from a user's file. Its writers do not check each
// write, so give them a writer that keeps its first error, such as a bufio.Writer.
package printer

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/rivo/uniseg"
)

const (
	columnGap = "  "
	// maxAligned keeps one very long name from pushing every row off the screen.
	// It is printed in full, and only its own row gives way.
	maxAligned = 60
)

// column is a column of a table. One with nothing in it is left out.
type column struct {
	title      string
	cells      []string
	alignRight bool
}

func textColumn[Row any](title string, rows []Row, cell func(Row) string) column {
	c := column{title: title, cells: make([]string, len(rows))}
	for i, row := range rows {
		c.cells[i] = cell(row)
	}
	return c
}

func (c column) rightAligned() column {
	c.alignRight = true
	return c
}

// lines returns the title and the cells, padded to one width. That is the width
// on a terminal, where a character may take two places or none. text/tabwriter
// counts one place for each.
func (c column) lines() []string {
	lines, width := append([]string{c.title}, c.cells...), 0
	for i, line := range lines {
		lines[i] = Escape(line)
		if own := uniseg.StringWidth(lines[i]); own <= maxAligned {
			width = max(width, own)
		}
	}
	for i, line := range lines {
		padding := strings.Repeat(" ", max(0, width-uniseg.StringWidth(line)))
		if c.alignRight {
			lines[i] = padding + line
		} else {
			lines[i] = line + padding
		}
	}
	return lines
}

func writeTable(w io.Writer, columns []column) {
	rows := make([][]string, len(columns[0].cells)+1)
	for _, c := range columns {
		if !slices.ContainsFunc(c.cells, func(cell string) bool { return cell != "" }) {
			continue
		}
		for i, line := range c.lines() {
			rows[i] = append(rows[i], line)
		}
	}
	for _, row := range rows {
		fmt.Fprintln(w, strings.TrimRight(strings.Join(row, columnGap), " "))
	}
}

// writeTables writes each table that has rows, after an empty line.
func writeTables(w io.Writer, tables [][]column) {
	for _, columns := range tables {
		if len(columns[0].cells) > 0 {
			fmt.Fprintln(w)
			writeTable(w, columns)
		}
	}
}

func writeNotes(w io.Writer, notes []string) {
	if len(notes) > 0 {
		fmt.Fprintln(w)
	}
	for _, note := range notes {
		fmt.Fprintln(w, Escape(note))
	}
}
