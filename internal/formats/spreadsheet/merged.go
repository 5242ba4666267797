package spreadsheet

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// A cell that is merged downwards is repeated in each of its rows. That suits a project's name or a
// date, but not an amount that adds up, nor a task that takes several rows.

// settleMergedCells keeps a table from counting what is merged once for each row.
func (r *reader) settleMergedCells(t *table) {
	if t.kind != activityTable {
		for _, f := range []*field{costs, criterion, budget, target, investment, payment, creditLimit} {
			for _, c := range t.mergedCells(f) {
				r.faults.Addf(c.place(), "an amount is merged over several rows, so it may be for each or for all; unmerge it, and give each row its own")
			}
		}
		return
	}
	r.joinRowsOfOneTask(t)
	for _, f := range []*field{activityCost, fixedCost, revenue} {
		if t.has(f) {
			r.countOnce(t, f)
		}
	}
	for _, c := range t.mergedCells(duration) {
		if !c.record.hasValue(mode) {
			r.warnings.addf(c.place(), "a duration that is merged over several tasks was given to each; if they share it, unmerge it")
		}
	}
}

// mergedCells returns those of a field that repeat the cell above.
func (t *table) mergedCells(f *field) (merged []cell) {
	for i := range t.columns[f] {
		for _, row := range t.rows {
			if c := &t.columns[f][i]; row.Cell(c.index).Repeated {
				merged = append(merged, record{t, row}.cellIn(f, c))
			}
		}
	}
	return merged
}

// joinRowsOfOneTask makes one row of those over which a task's name and length are merged. Each may
// add to its lists, such as its resources.
func (r *reader) joinRowsOfOneTask(t *table) {
	if len(t.mergedCells(activityName))+len(t.mergedCells(title)) == 0 {
		return
	}
	var kept []grid.Row
	for _, row := range t.rows {
		if len(kept) == 0 || !(record{t, row}).continuesTask() {
			kept = append(kept, row)
			continue
		}
		first := &kept[len(kept)-1]
		for f, columns := range t.columns {
			for _, c := range columns {
				switch more := row.Cell(c.index); {
				case more.Repeated || more.IsBlank():
				case first.Cell(c.index).IsBlank():
					first.Set(c.index, more)
				case f.numbered || f == title:
					first.Set(c.index, grid.Cell{Text: first.Cell(c.index).Text + "; " + more.Text})
				case more.Text != first.Cell(c.index).Text:
					r.faults.Addf(t.sheet.CellPlace(row.Number, c.index), "the task is merged over several rows, and has a value in more than one; keep one, or unmerge the task")
				}
			}
		}
	}
	t.rows = kept
}

// continuesTask reports whether a row has no name and no length but those that are merged from above.
func (r record) continuesTask() bool {
	isOwn := func(f *field) bool { return r.hasValue(f) && !r.cell(f).Repeated }
	name := activityName
	if !r.table.has(name) {
		name = title
	}
	return r.cell(name).Repeated && !slices.ContainsFunc([]*field{id, mode, duration, start, finish}, isOwn)
}

// countOnce leaves a merged amount to the last of its tasks, which is never a summary, and to each of that one's modes.
func (r *reader) countOnce(t *table, f *field) {
	index := t.columns[f][0].index
	var isCounted bool
	for i := len(t.rows) - 1; i > 0; i-- {
		above, rec := record{t, t.rows[i-1]}, record{t, t.rows[i]}
		if !rec.row.Cell(index).Repeated {
			isCounted = false
			continue
		}
		isOther := func(f *field) bool { return rec.hasValue(f) && rec.cell(f).Text != above.cell(f).Text }
		isCounted = isCounted || !rec.hasValue(mode) || isOther(id) || isOther(activityName)
		if isCounted {
			r.warnings.addMinorf(above.cell(f).place(), "an amount that is merged over several tasks was counted once, for the last; if it is for each, unmerge it")
			t.rows[i-1].Cells[index].Text = ""
		}
	}
}
