package spreadsheet

import (
	"io"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// WriteXLSX writes one plan of a result as a workbook: the problem as a template has
// it, with the plan in more columns. The plan must have passed the checker.
func WriteXLSX(w io.Writer, result *v1alpha1.Result, plan v1alpha1.Plan, accounts Accounts) error {
	b := &tableWriter{plan: &plan, accounts: accounts}
	if err := b.addModel(result.Spec); err != nil {
		return err
	}
	summary := grid.Table{Name: "Summary", Header: []string{"Problem", "Plan"}, Rows: [][]grid.Cell{{textCell(result.Problem), textCell(string(plan.ID))}}}
	var names []v1alpha1.ObjectiveName
	for _, objective := range result.Objectives {
		names = append(names, objective.Name)
	}
	// A plan has its lateness among its values even where that is no objective.
	others := slices.DeleteFunc(slices.Sorted(maps.Keys(plan.Values)), func(name v1alpha1.ObjectiveName) bool { return slices.Contains(names, name) })
	for _, name := range slices.Concat(names, others) {
		summary.Header = append(summary.Header, string(name))
		summary.Rows[0] = append(summary.Rows[0], grid.NumberCell(plan.Values[name]))
	}
	b.set(objectives, nameListCell(names))
	b.setConstraints(result.Constraints)
	b.setPrices(result.Prices)
	return grid.WriteXLSX(w, append(b.sheets(), summary)...)
}

// WriteCSV writes one plan of a result as a single table, with a row for each activity
// or project. The settings follow as columns, filled in the first row.
func WriteCSV(w io.Writer, result *v1alpha1.Result, plan v1alpha1.Plan) error {
	b := &tableWriter{plan: &plan, singleTable: true}
	if err := b.addModel(result.Spec); err != nil {
		return err
	}
	if lostOfModel(result.Spec) == nil {
		b.setConstraints(result.Constraints)
	}
	main := *b.tables[0]
	for _, row := range main.Rows {
		for i, c := range row {
			row[i].Text = csvText(c)
		}
	}
	for _, s := range b.settings {
		main.Header = append(main.Header, s.title)
		for i := range main.Rows {
			main.Rows[i] = append(main.Rows[i], grid.Cell{})
		}
		main.Rows[0][len(main.Header)-1] = listCell(s.values)
	}
	return grid.WriteCSV(w, main)
}

// LostInCSV names the parts of a result's problem that WriteCSV has no place for. The constraints
// go with any other, since the plan may not keep them without it.
func LostInCSV(result *v1alpha1.Result) []string {
	lost := lostOfModel(result.Spec)
	if lost != nil && len(result.Constraints) > 0 {
		lost = append(lost, "the constraints")
	}
	return lost
}

func lostOfModel(model v1alpha1.Model) (lost []string) {
	schedule := model.Scheduling
	if schedule == nil {
		return nil
	}
	if len(schedule.Resources) > 0 {
		lost = append(lost, "the resources' capacities and costs")
	}
	if slices.ContainsFunc(schedule.Resources, func(r v1alpha1.Resource) bool { return r.Extra != nil }) {
		lost = append(lost, "the extra capacity and what is hired of it")
	}
	if slices.ContainsFunc(schedule.Projects, func(p v1alpha1.Project) bool { return p.Optional }) {
		lost = append(lost, "which projects are optional")
	}
	if len(schedule.Calendars) > 0 {
		lost = append(lost, "the definitions of the calendars")
	}
	if slices.ContainsFunc(schedule.Projects, func(p v1alpha1.Project) bool {
		return p.Release != 0 || p.Due != nil || p.Deadline != nil || p.Weight != nil || p.Investment != 0 || p.Payment != 0 ||
			p.Overhead != 0 || p.Billing != nil
	}) {
		lost = append(lost, "the projects' own dates, weights and money")
	}
	if schedule.Horizon != nil {
		lost = append(lost, "the horizon")
	}
	if schedule.DiscountRate != 0 {
		lost = append(lost, "the discount rate")
	}
	return lost
}

// csvText returns a cell's text so that it reads back alike, whatever the decimal mark.
func csvText(c grid.Cell) string {
	if c.Kind != grid.Number {
		return c.Text
	}
	number, _ := strconv.ParseFloat(c.Text, 64)
	return locale.FormatNumber(number)
}

// tableWriter collects the tables and the settings of a file.
type tableWriter struct {
	// plan is nil for a template, which keeps its empty columns and settings.
	plan     *v1alpha1.Plan
	accounts Accounts
	// singleTable is true if only the first table is written, so that the settings must hold
	// what its rows cannot be read without.
	singleTable bool
	tables      []*grid.Table
	settings    []setting
}

type setting struct {
	title  string
	values []grid.Cell
}

func (b *tableWriter) addModel(model v1alpha1.Model) error {
	switch {
	case model.Scheduling != nil:
		return b.addScheduling(model.Scheduling)
	case model.Selection != nil:
		b.addSelection(model.Selection)
	case model.Rollout != nil:
		b.addRollout(model.Rollout)
	default:
		return fault.At("spec", "the result holds no problem")
	}
	return nil
}

func (b *tableWriter) set(f *field, values ...grid.Cell) { b.setAs(f.title, values...) }

func (b *tableWriter) setAs(title string, values ...grid.Cell) {
	if len(values) > 0 && (b.plan == nil || !values[0].IsBlank()) {
		b.settings = append(b.settings, setting{title, values})
	}
}

// sheets returns the tables, and the settings as one more.
func (b *tableWriter) sheets() []grid.Table {
	settings := grid.Table{Name: settingTable.name, Header: []string{settingName.title, value.title}}
	for _, s := range b.settings {
		for _, c := range s.values {
			settings.Rows = append(settings.Rows, []grid.Cell{textCell(s.title), c})
		}
	}
	return append(mapSlice(b.tables, func(t *grid.Table) grid.Table { return *t }), settings)
}

// outputTable is a table that is filled column by column, with a row for each of its items.
type outputTable[Item any] struct {
	*grid.Table
	items      []Item
	isTemplate bool
}

// addTable begins a table, which an export leaves out if it has no rows.
func addTable[Item any](b *tableWriter, name string, items []Item) outputTable[Item] {
	table := &grid.Table{Name: name, Rows: make([][]grid.Cell, len(items))}
	if len(items) > 0 || b.plan == nil {
		b.tables = append(b.tables, table)
	}
	return outputTable[Item]{table, items, b.plan == nil}
}

// column adds a column, which an export leaves out if it is empty.
func (t outputTable[Item]) column(title string, cellOf func(Item) grid.Cell) {
	if t.isTemplate || slices.ContainsFunc(t.items, func(item Item) bool { return cellOf(item).Text != "" }) {
		t.requiredColumn(title, cellOf)
	}
}

// requiredColumn adds a column even if it is empty, since the reader recognizes the table by it.
func (t outputTable[Item]) requiredColumn(title string, cellOf func(Item) grid.Cell) {
	t.Header = append(t.Header, title)
	for i, item := range t.items {
		t.Rows[i] = append(t.Rows[i], cellOf(item))
	}
}

func textCell(words string) grid.Cell { return grid.Cell{Text: words} }

func nameCell(name string) grid.Cell { return textCell(locale.Escape(name)) }

// nonZeroCell writes 0 as an empty cell.
func nonZeroCell(amount float64) grid.Cell {
	if amount == 0 {
		return grid.Cell{}
	}
	return grid.NumberCell(amount)
}

func optionalCell[Number int32 | float64](number *Number) grid.Cell {
	if number == nil {
		return grid.Cell{}
	}
	return grid.NumberCell(float64(*number))
}

func booleanCell(yes bool) grid.Cell {
	if yes {
		return textCell("yes")
	}
	return textCell("no")
}

// listCell joins some values in one cell.
func listCell(values []grid.Cell) grid.Cell {
	return textCell(strings.Join(mapSlice(values, csvText), "; "))
}

// markCell is empty unless something holds.
func markCell(holds bool) grid.Cell {
	if !holds {
		return grid.Cell{}
	}
	return booleanCell(true)
}

func nameListCell[Name ~string](list []Name) grid.Cell {
	items := mapSlice(list, func(name Name) string { return locale.Quote(string(name)) })
	return textCell(strings.Join(items, "; "))
}

// withAmount writes an item such as Crew[2].
func withAmount(name string, amount float64) string {
	return locale.Quote(name) + "[" + locale.FormatNumber(amount) + "]"
}
