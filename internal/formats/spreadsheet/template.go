package spreadsheet

import (
	"embed"
	"io"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/manifest"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// Template is a small problem in a spreadsheet, for a user to write over.
type Template string

// Templates has one for each model, by the model's name.
var Templates = []Template{"scheduling", "selection", "rollout"}

// templateFiles holds the example of each template, and the notes on its columns.
//
//go:embed templates
var templateFiles embed.FS

// Example returns the problem that the template holds.
func (t Template) Example() (v1alpha1.SchedulingProblemSpec, error) {
	data, err := templateFiles.ReadFile("templates/" + string(t) + ".yaml")
	if err != nil {
		return v1alpha1.SchedulingProblemSpec{}, err
	}
	file, err := manifest.Read(string(data))
	if err != nil {
		return v1alpha1.SchedulingProblemSpec{}, err
	}
	return file.Problem.Spec, nil
}

// WriteXLSX writes the template as a workbook, with a sheet of notes.
func (t Template) WriteXLSX(w io.Writer) error {
	tables, err := t.tables()
	if err != nil {
		return err
	}
	data, err := templateFiles.ReadFile("templates/" + string(t) + ".txt")
	if err != nil {
		return err
	}
	notes := grid.Table{Name: "Notes", Header: []string{"Where", "What to write"}}
	for line := range strings.Lines(string(data)) {
		where, what, _ := strings.Cut(strings.TrimSpace(line), ": ")
		notes.Rows = append(notes.Rows, []grid.Cell{textCell(where), textCell(what)})
	}
	return grid.WriteXLSX(w, append(tables, notes)...)
}

// WriteCSV writes the template's tables one below another.
func (t Template) WriteCSV(w io.Writer) error {
	tables, err := t.tables()
	if err != nil {
		return err
	}
	return grid.WriteCSV(w, tables...)
}

func (t Template) tables() ([]grid.Table, error) {
	spec, err := t.Example()
	if err != nil {
		return nil, err
	}
	var b tableWriter
	if err := b.addModel(spec.Model); err != nil {
		return nil, err
	}
	b.set(objectives, nameListCell(spec.Objectives))
	b.setConstraints(spec.Constraints)
	b.setPrices(spec.Solver.Prices)
	return b.sheets(), nil
}
