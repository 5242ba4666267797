package spreadsheet

import (
	"cmp"
	"maps"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// reader holds what the readers of all three models share. It records a fault and reads on, so that
// the user learns of all faults at once.
type reader struct {
	options Options
	choices columnChoices
	// main is the first table of activities or projects. It is among the tables too.
	main     *table
	tables   []*table
	settings map[*field][]cell
	// shownMark is the decimal mark on which the file's numbers agree. likelyMark is assumed for an
	// ambiguous number if they show none.
	shownMark, likelyMark v1alpha1.DecimalMark
	// startDate is the plan's first day, if a flag or a setting gives it.
	startDate v1alpha1.Date
	// These cache what has been parsed, since a large file repeats its values.
	parsedDates     map[string]locale.DateTime
	parsedDurations map[grid.Cell][]locale.Span
	faults          fault.Invalid
	loweringErr     error
	warnings        warnings
	rows            map[fault.Place]fault.Place
}

var totalLabel = regexp.MustCompile(`(?i)^(?:(?:.+ |sub-?|sous-)?totals?|total (?:costs?|duration|time|days|hours|weeks|budget|général|general)|sum|somme|suma|average|promedio|` +
	`(?:.+ |gesamt|zwischen)?(?:summe|ergebnis)|gesamt(?:kosten|dauer|budget)?)\s*:?$`)

// records returns the rows of the tables of a kind, except those that are blank or hold totals.
func (r *reader) records(k *tableKind) (records []record) {
	for _, t := range r.tables {
		if t.kind != k {
			continue
		}
		for i, row := range t.rows {
			if rec := (record{t, row}); rec.isTotal(i == len(t.rows)-1) {
				r.warnings.addMinorf(rec.place(), "a row of totals was not read")
			} else if !rec.hasOnly() {
				records = append(records, rec)
			}
		}
	}
	return records
}

// isTotal reports whether a row has amounts, and no words but a label such as Total. The last row
// needs no label. An activity that is named Total has more, such as an ID.
func (r record) isTotal(isLast bool) bool {
	isLabel := func(c grid.Cell) bool { return totalLabel.MatchString(locale.Clean(c.Text)) }
	hasWords := r.table.anyCell(r.row, func(f *field, c grid.Cell) bool {
		isSummed := f.holds == amounts || f == start || f == finish
		return !isSummed && !c.IsBlank() && !isLabel(c)
	})
	return !hasWords && !r.hasOnly() && (isLast && r.table.kind.isMain() && !r.hasUnreadName() || slices.ContainsFunc(r.row.Cells, isLabel))
}

// hasUnreadName reports whether a row has words in an unread column where the first row has too.
func (r record) hasUnreadName() bool {
	return slices.ContainsFunc(r.table.unread, func(c column) bool {
		hasWords := func(row grid.Row) bool {
			return strings.ContainsFunc(row.Cell(c.index).Text, unicode.IsLetter) && !beginsWithDigit(nil, row.Cell(c.index))
		}
		return hasWords(r.row) && hasWords(r.table.rows[0])
	})
}

// eachCell visits every cell that the tables read.
func (r *reader) eachCell(visit func(*field, grid.Cell)) {
	for _, t := range r.tables {
		for f, columns := range t.columns {
			for _, c := range columns {
				for _, row := range t.rows {
					visit(f, row.Cell(c.index))
				}
			}
		}
	}
}

// findConventions infers the decimal mark and the date order from the file's own cells: 12,5 settles
// what 1,234 means, and 13/1/27 settles what 2/1/27 means.
func (r *reader) findConventions() {
	marks, orders := map[v1alpha1.DecimalMark]bool{}, map[v1alpha1.DateOrder]bool{}
	seenDates := map[string]bool{} // A large file repeats them, and each takes long.
	see := func(f *field, c grid.Cell) {
		switch {
		case c.Kind != grid.Text || c.Text == "":
		case f.holds == amounts:
			for _, mark := range locale.DecimalMarksIn(c.Text) {
				marks[mark] = true
			}
		case f.holds == dates && !seenDates[c.Text]:
			seenDates[c.Text] = true
			for _, item := range locale.SplitSeries(c.Text) {
				orders[locale.DateOrderOf(item)] = true
			}
		}
	}
	r.eachCell(see)
	for f, cells := range r.settings {
		for _, c := range cells {
			see(f, c.Cell)
		}
	}
	r.shownMark = soleMember(marks)
	r.options.DateOrder = cmp.Or(r.options.DateOrder, soleMember(orders))
	if len(marks) == 0 && r.main.sheet.Separator == ',' {
		r.likelyMark = v1alpha1.DecimalPoint
	}
}

// soleMember returns the one word in a set, or nothing if it has several.
func soleMember[Word ~string](set map[Word]bool) Word {
	delete(set, "")
	if len(set) != 1 {
		return ""
	}
	return slices.Collect(maps.Keys(set))[0]
}
