package spreadsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// header is a row that may be the header of a table.
type header struct {
	sheet  *grid.Sheet
	row    grid.Row
	titles []columnTitle
}

// headerAt parses the cells of a row as titles.
func (c columnChoices) headerAt(sheet *grid.Sheet, row grid.Row) header {
	cells := row.Cells[:min(len(row.Cells), maxColumns)]
	return header{sheet, row, mapSlice(cells, func(cell grid.Cell) columnTitle { return c.parseTitle(locale.Clean(cell.Text)) })}
}

// table returns the first kind of table for which the header has all that is required, or nil.
func (h header) table() *table {
	for _, k := range tableKinds {
		if t := h.tableOf(k); t.isComplete() {
			return t
		}
	}
	return nil
}

// tableOf matches the titles to the fields of one kind of table.
func (h header) tableOf(k *tableKind) *table {
	t := &table{kind: k, sheet: h.sheet, header: h.row, columns: map[*field][]column{}}
	for index, parsed := range h.titles {
		if parsed.text != "" {
			t.add(k.match(parsed, index))
		}
	}
	for _, columns := range t.columns {
		slices.SortStableFunc(columns, func(a, b column) int { return cmp.Compare(a.number, b.number) })
	}
	return t
}

// nearestTable returns the one among some kinds that knows the most titles.
func (h header) nearestTable(kinds []*tableKind) *table {
	return slices.MaxFunc(mapSlice(kinds, h.tableOf), func(a, b *table) int { return len(a.columns) - len(b.columns) })
}

// match returns a title's field in this kind of table, which may be nil, and its column.
func (k *tableKind) match(parsed columnTitle, index int) (*field, column) {
	m := k.fieldOf(parsed)
	best := column{columnTitle: parsed, index: index, rank: m.rank}
	for _, chosen := range parsed.choices {
		other := k.fieldOf(chosen)
		// A setting's column has no field until the settings are collected.
		if (other.field != nil || chosen.matchIn(k.settings).field != nil) && other.rank+chosenRank < best.rank {
			m, best = other, column{columnTitle: chosen, index: index, rank: other.rank + chosenRank}
		}
	}
	return m.field, best
}

func (k *tableKind) fieldOf(parsed columnTitle) fieldMatch {
	m := parsed.matchIn(k.fields)
	if m.field == nil && k == selectionTable && parsed.criterion.Name != "" {
		m.field = criterion
	}
	return m
}

// firstTable returns the table whose header is the first of some rows, or the first two together.
func (c columnChoices) firstTable(sheet *grid.Sheet, rows []grid.Row) *table {
	single := c.headerAt(sheet, rows[0]).table()
	if single != nil && single.isForm() {
		return nil
	}
	if len(rows) < 2 || rows[1].Number > rows[0].Number+1 {
		return single
	}
	joined := c.joinedTable(sheet, rows[0], rows[1])
	if joined == nil || joined.anyCell(rows[1], beginsWithDigit) || single != nil && len(single.columns) > len(joined.columns) {
		return single
	}
	if lower := c.headerAt(sheet, rows[1]).table(); lower != nil && len(lower.columns) >= len(joined.columns) && len(lower.duplicates) == 0 {
		return single
	}
	return joined
}

// joinedTable reads titles that are split over two rows, as Start above Date is. An upper cell may
// head several columns, as Actual does Start and Finish. It returns nil unless such a title is known.
func (c columnChoices) joinedTable(sheet *grid.Sheet, upper, lower grid.Row) *table {
	h := header{sheet: sheet, row: lower}
	h.row.Cells, h.row.Width = nil, max(upper.Width, lower.Width)
	var group string
	var isSplit bool
	for i := range min(max(len(upper.Cells), len(lower.Cells)), maxColumns) {
		above, below := locale.Clean(upper.Cell(i).Text), locale.Clean(lower.Cell(i).Text)
		group = cmp.Or(above, group)
		parsed := c.parseTitle(group + " " + below)
		switch {
		case locale.IsPlaceholder(below) || below == above:
			parsed = c.parseTitle(above)
		case group != "" && parsed.isKnown():
			isSplit = true
		case above == "" || c.parseTitle(below).isKnown():
			parsed = c.parseTitle(below)
		}
		h.titles, h.row.Cells = append(h.titles, parsed), append(h.row.Cells, grid.Cell{Text: parsed.text})
	}
	if !isSplit {
		return nil
	}
	return h.table()
}

// isKnown reports whether some kind of table has a field for the title.
func (t columnTitle) isKnown() bool {
	return len(t.choices) > 0 || slices.ContainsFunc(tableKinds, func(k *tableKind) bool { return k.fieldOf(t).field != nil })
}

// isForm reports whether a seeming header is a form above the table, with a value beside each label,
// as in "Project, Depot, Due date, 1 April".
func (t *table) isForm() (found bool) {
	var label string
	var afterNumber bool
	for i, isLabel := range t.columnsRead() {
		c := t.header.Cells[i]
		isNumber := beginsWithDigit(nil, c)
		switch {
		case c.IsBlank():
			continue
		case isLabel && label != "", isNumber && afterNumber && len(t.columns) > 1:
			// Titles stand side by side, and so do the weeks of a chart.
			return false
		case isLabel:
			label = strings.TrimSpace(c.Text)
		default:
			found = found || label != "" && isNumber || strings.HasSuffix(label, ":")
			label = ""
		}
		afterNumber = isNumber
	}
	return found
}

// likeliestHeader returns the row of a sheet with the most titles of some kinds of table. Failing two
// such titles, it is the widest row of words above a row with a number. Its score compares sheets.
func (c columnChoices) likeliestHeader(sheet *grid.Sheet, kinds []*tableKind) (likeliest header, score headerScore) {
	isNumber := func(cell grid.Cell) bool { return beginsWithDigit(nil, cell) }
	rows := sheet.Rows[:min(len(sheet.Rows), maxTitleRows)]
	for i, row := range rows {
		if len(row.Cells) == 1 {
			continue
		}
		h := c.headerAt(sheet, row)
		var own headerScore
		if known := len(h.nearestTable(kinds).columns); known > 1 {
			own.known = known
		}
		words := slices.DeleteFunc(slices.Clone(row.Cells[:len(h.titles)]), grid.Cell.IsBlank)
		// The weeks of a chart may follow the titles.
		if end := slices.IndexFunc(words, isNumber); end >= 0 {
			words = words[:end]
		}
		// A heading may come before the first number.
		if below := rows[i+1 : min(i+4, len(rows))]; len(words) > 1 && slices.ContainsFunc(below, func(r grid.Row) bool {
			return len(r.Cells) > 1 && r.Width <= row.Width && slices.ContainsFunc(r.Cells, isNumber)
		}) {
			own.words = len(words)
		}
		if own.beats(score) {
			likeliest, score = h, own
		}
	}
	return likeliest, score
}

// headerScore says how much a row is like a header. It is zero if it is not at all.
type headerScore struct{ known, words int }

func (s headerScore) beats(other headerScore) bool {
	return cmp.Or(s.known-other.known, s.words-other.words) > 0
}
