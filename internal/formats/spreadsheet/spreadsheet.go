// Package spreadsheet reads a problem of any model from the tables of a CSV file or
// an XLSX workbook, and writes plans and templates as such tables.
//
// Package grid reads the cells, and package locale parses their text. This package finds the tables
// by their headers, matches their columns to fields, and builds the model.
package spreadsheet

import (
	"cmp"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// Options settle what a spreadsheet leaves open.
type Options struct {
	v1alpha1.ReadOptions
	// ForReplan is that of planner.Options.
	ForReplan bool
}

// Problem is what a spreadsheet holds.
type Problem struct {
	Spec v1alpha1.SchedulingProblemSpec
	// Warnings say what was left out, and what was assumed.
	Warnings []string
	// rows holds the row that each item of the spec came from, by the item's path.
	rows map[fault.Place]fault.Place
}

// Place returns the row that holds a field, given a path such as spec.rollout.projects[2].units.
func (p Problem) Place(path string) (place fault.Place, found bool) {
	for !found && path != "" {
		place, found = p.rows[fault.Place(path)]
		path = path[:max(0, strings.LastIndexAny(path, ".["))]
	}
	return place, found
}

// RecognizesCSV reports whether text has the header of a table that we know.
func RecognizesCSV(text string) bool {
	_, score := separatorOf(text)
	return score.known > 0
}

// HoldsTable reports whether text has a header, even one whose titles we do not know.
func HoldsTable(text string) bool {
	_, score := separatorOf(text)
	return score != headerScore{}
}

// ReadCSV returns the problem in a CSV or TSV file, whose lines end in \n.
func ReadCSV(text string, options Options) (Problem, error) {
	separator, _ := separatorOf(text)
	sheet, err := grid.ReadCSV(text, separator)
	if err != nil {
		return Problem{}, err
	}
	options.Sheet = ""
	return read([]*grid.Sheet{sheet}, options)
}

// ReadXLSX returns the problem in a workbook.
func ReadXLSX(data []byte, options Options) (Problem, error) {
	sheets, err := grid.ReadXLSX(data)
	if err != nil {
		return Problem{}, err
	}
	return read(sheets, options)
}

// separatorOf returns the separator that gives the likeliest header.
func separatorOf(text string) (separator byte, best headerScore) {
	const head = 64 << 10
	separators := grid.Separators(text)
	separator = separators[0]
	for _, candidate := range separators {
		// The rows before a fault, or before the end of the head, are enough to judge by.
		sheet, _ := grid.ReadCSV(text[:min(len(text), head)], candidate)
		if _, score := (columnChoices{}).likeliestHeader(sheet, tableKinds); score.beats(best) {
			separator, best = candidate, score
		}
	}
	return separator, best
}

func read(sheets []*grid.Sheet, options Options) (Problem, error) {
	choices, err := newColumnChoices(options.Columns)
	if err := cmp.Or(err, checkSheetSizes(sheets)); err != nil {
		return Problem{}, err
	}
	r := &reader{
		options: options, rows: map[fault.Place]fault.Place{},
		parsedDates: map[string]locale.DateTime{}, parsedDurations: map[grid.Cell][]locale.Span{},
	}
	r.choices = choices
	r.findTables(sheets)
	if err := cmp.Or(r.faults.Err(), r.checkListItems()); err != nil {
		return Problem{}, err
	}
	r.findSettings()
	r.findConventions()
	r.checkCells()
	if r.faults.Err() != nil {
		return Problem{}, &r.faults
	}

	var spec v1alpha1.SchedulingProblemSpec
	switch r.main.kind {
	case activityTable:
		spec.Scheduling, spec.Objectives = r.scheduling()
	case selectionTable:
		spec.Selection = r.selection()
	default:
		spec.Rollout = r.rollout()
	}
	r.readObjectives(&spec)
	if err := cmp.Or(r.faults.Err(), r.loweringErr); err != nil {
		return Problem{}, err
	}
	r.warnOfUnread()
	record := planner.ImportOf(&spec.Model)
	record.Notes = r.warnings.with(record.Notes)
	return Problem{Spec: spec, Warnings: planner.Warnings(record.Notes), rows: r.rows}, nil
}

// mapSlice returns the result of a function for each item of a list.
func mapSlice[Item, Result any](list []Item, f func(Item) Result) []Result {
	results := make([]Result, len(list))
	for i, item := range list {
		results[i] = f(item)
	}
	return results
}
