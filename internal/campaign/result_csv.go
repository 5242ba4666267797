package campaign

import (
	"bufio"
	"io"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

type csvColumn struct {
	title string
	cell  func(v1alpha1.Row) grid.Cell
}

// trialColumns stand before those of the objectives, and measureColumns after them.
var (
	trialColumns = []csvColumn{
		{"instance", func(r v1alpha1.Row) grid.Cell { return textCell(r.Instance) }},
		{"algorithm", func(r v1alpha1.Row) grid.Cell { return textCell(r.Algorithm) }},
		{"seed", func(r v1alpha1.Row) grid.Cell { return integerCell(r.Seed) }},
		{"variant", func(r v1alpha1.Row) grid.Cell { return textCell(r.Variant) }},
		{"role", func(r v1alpha1.Row) grid.Cell { return textCell(r.Role) }},
		{"parameters", func(r v1alpha1.Row) grid.Cell { return textCell(formatParameters(r.Parameters)) }},
		{"stopSeconds", stopSeconds},
		{"stopEvaluations", stopEvaluations},
		{"outcome", func(r v1alpha1.Row) grid.Cell { return textCell(r.Outcome) }},
	}
	measureColumns = []csvColumn{
		{"bestKnown", func(r v1alpha1.Row) grid.Cell { return numberCell(r.BestKnown) }},
		{"gap", func(r v1alpha1.Row) grid.Cell { return numberCell(r.Gap) }},
		{"criticalPath", func(r v1alpha1.Row) grid.Cell { return numberCell(r.CriticalPath) }},
		{"plans", func(r v1alpha1.Row) grid.Cell { return integerCell(r.Plans) }},
		indicatorColumn("hypervolume", func(i *v1alpha1.Indicators) *float64 { return &i.Hypervolume }),
		indicatorColumn("hypervolumeRatio", func(i *v1alpha1.Indicators) *float64 { return &i.HypervolumeRatio }),
		indicatorColumn("unbeatenShare", func(i *v1alpha1.Indicators) *float64 { return &i.UnbeatenShare }),
		indicatorColumn("maximumSpread", func(i *v1alpha1.Indicators) *float64 { return i.MaximumSpread }),
		indicatorColumn("invertedGenerationalDistance", func(i *v1alpha1.Indicators) *float64 { return i.InvertedGenerationalDistance }),
		{"evaluations", func(r v1alpha1.Row) grid.Cell { return integerCell(r.Evaluations) }},
		{"seconds", func(r v1alpha1.Row) grid.Cell { return numberCell(&r.Seconds) }},
		{"message", func(r v1alpha1.Row) grid.Cell { return textCell(r.Message) }},
	}
)

// WriteCSV writes a header, and a line for each row.
func WriteCSV(w io.Writer, rows []v1alpha1.Row) error {
	columns := slices.Concat(trialColumns, objectiveColumns(rows), measureColumns)
	out := bufio.NewWriter(w)
	cells := make([]grid.Cell, len(columns))
	for i, column := range columns {
		cells[i] = textCell(column.title)
	}
	_, _ = out.WriteString(grid.CSVLine(cells)) // the buffer keeps its first error
	for _, row := range rows {
		for i, column := range columns {
			cells[i] = column.cell(row)
		}
		_, _ = out.WriteString(grid.CSVLine(cells))
	}
	return out.Flush()
}

// ObjectiveNames returns the objectives of any of some rows, primary ones too, as they first appear.
func ObjectiveNames(rows []v1alpha1.Row) (names []v1alpha1.ObjectiveName) {
	add := func(name v1alpha1.ObjectiveName) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	for _, row := range rows {
		for _, objective := range row.Objectives {
			add(objective.Name)
		}
		if row.PrimaryObjective != "" {
			add(row.PrimaryObjective)
		}
	}
	return names
}

// objectiveColumns returns each objective's value and bound and, if there are fronts,
// its part of their reference point.
func objectiveColumns(rows []v1alpha1.Row) (columns []csvColumn) {
	add := func(title string, value func(v1alpha1.Row) *float64) {
		// Users name a selection's criteria, and may call one gap or seconds.
		for slices.ContainsFunc(slices.Concat(trialColumns, measureColumns, columns), func(c csvColumn) bool { return c.title == title }) {
			title += "Value"
		}
		columns = append(columns, csvColumn{title, func(r v1alpha1.Row) grid.Cell { return numberCell(value(r)) }})
	}
	fronts := slices.ContainsFunc(rows, func(r v1alpha1.Row) bool { return len(r.Objectives) > 1 })
	for _, name := range ObjectiveNames(rows) {
		add(string(name), func(r v1alpha1.Row) *float64 { return r.Value(name) })
		isNamed := func(o v1alpha1.Objective) bool { return o.Name == name }
		if !slices.ContainsFunc(rows, func(r v1alpha1.Row) bool { return slices.ContainsFunc(r.Objectives, isNamed) }) {
			continue // A primary objective has only its value.
		}
		add(string(name)+"Bound", func(r v1alpha1.Row) *float64 {
			if k := slices.IndexFunc(r.Objectives, isNamed); k >= 0 {
				return r.Objectives[k].Bound
			}
			return nil
		})
		if fronts {
			add(string(name)+"Reference", func(r v1alpha1.Row) *float64 { return referenceValue(r, name) })
		}
	}
	return columns
}

func referenceValue(r v1alpha1.Row, objective v1alpha1.ObjectiveName) *float64 {
	if r.Indicators == nil {
		return nil
	}
	if value, found := r.Indicators.Reference[objective]; found {
		return &value
	}
	return nil
}

func indicatorColumn(title string, value func(*v1alpha1.Indicators) *float64) csvColumn {
	return csvColumn{title, func(r v1alpha1.Row) grid.Cell {
		if r.Indicators == nil {
			return grid.Cell{}
		}
		return numberCell(value(r.Indicators))
	}}
}

func stopSeconds(r v1alpha1.Row) grid.Cell {
	if r.Stop.Time == nil {
		return grid.Cell{}
	}
	return numberCell(new(float64(r.Stop.Time.Duration) / 1e9))
}

func stopEvaluations(r v1alpha1.Row) grid.Cell {
	if r.Stop.Evaluations == nil {
		return grid.Cell{}
	}
	return integerCell(*r.Stop.Evaluations)
}

func textCell[Text ~string](text Text) grid.Cell {
	return grid.Cell{Kind: grid.Text, Text: string(text)}
}

func integerCell[Number int | int64](n Number) grid.Cell {
	return grid.Cell{Kind: grid.Number, Text: strconv.FormatInt(int64(n), 10)}
}

func numberCell(value *float64) grid.Cell {
	if value == nil {
		return grid.Cell{}
	}
	return grid.NumberCell(*value)
}
