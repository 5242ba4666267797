package spreadsheet

import (
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// findSettings collects the settings from above the first table, from columns of the main table, and
// from tables of settings. A later place overrides an earlier one.
func (r *reader) findSettings() {
	r.settings = map[*field][]cell{}
	r.settingsAbove()
	r.settingsInColumns()
	listed := map[*field]bool{}
	for _, rec := range r.records(settingTable) {
		name := rec.cell(settingName)
		parsed := parseTitle(name.Text)
		f := parsed.matchIn(r.main.kind.settings).field
		values := valuesFrom(rec, rec.cell(value).column.index, parsed)
		// A list may run on into the columns that have no title.
		values = slices.DeleteFunc(values, func(c cell) bool {
			return c.column.index != rec.cell(value).column.index && !rec.table.header.Cell(c.column.index).IsBlank()
		})
		switch {
		case len(values) == 0:
		case f == nil:
			r.warnings.addf(name.place(), "%q is no setting of this model, and was not read", name.Text)
		case !listed[f]:
			r.settings[f] = values
			listed[f] = true
		case f == holidays || f == specialDays || f == limits || f == prices:
			r.settings[f] = append(r.settings[f], values...)
		default:
			r.faults.Addf(name.place(), "%q is set in an earlier row too; remove one", name.Text)
		}
	}
}

// valuesFrom returns the cells of a row that hold something, from a column on.
func valuesFrom(rec record, first int, parsed columnTitle) (values []cell) {
	for index := first; index < len(rec.row.Cells); index++ {
		if c := rec.cellIn(value, &column{columnTitle: parsed, index: index}); !c.isEmpty() {
			values = append(values, c)
		}
	}
	return values
}

// settingsAbove reads what people put in a sheet's title, as in "Start date: 1 March 2027".
// Other words there, such as Objectives, may head prose or a sum.
func (r *reader) settingsAbove() {
	first := r.tables[slices.IndexFunc(r.tables, func(t *table) bool { return t.sheet == r.main.sheet })]
	for _, row := range first.above {
		rec := record{first, row}
		for index, c := range row.Cells {
			label, rest, _ := strings.Cut(locale.Clean(c.Text), ":")
			f := r.main.kind.settings[locale.Key(label)].field
			if f == nil {
				continue
			}
			values := valuesFrom(rec, index+1, columnTitle{})
			if rest != "" {
				values = []cell{rec.cellIn(value, &column{index: index}).part(rest)}
			}
			if f != planStart && f != holidays && f != budgets && f != targets {
				if f != objectives && f != limits && f != due && len(values) > 0 {
					r.warnings.addf(values[0].place(), "%q is not read from a title; to set it, add a table with the columns %s and %s", label, settingName.title, value.title)
				}
				continue
			}
			// Another label may follow in the same row.
			if end := slices.IndexFunc(values, func(c cell) bool { return !strings.ContainsAny(c.Text, "0123456789") }); end >= 0 {
				values = values[:end]
			}
			if len(values) > 0 {
				r.settings[f] = values
			}
		}
	}
}

// settingsInColumns reads settings from columns of the main table that each hold one value. That lets
// a CSV file be a single table.
func (r *reader) settingsInColumns() {
	r.main.assignColumns(value, func(c column) bool {
		f := c.matchIn(r.main.kind.settings).field
		if f == nil {
			return false
		}
		values := r.main.valuesIn(c)
		isSetting := len(values) == 1 && (c.chosenAs != "" || isPlainlySetting(f, values[0]))
		if isSetting {
			r.settings[f] = values
		}
		return isSetting
	})
}

// isPlainlySetting reports whether the one value of a column is for the whole plan. Under some titles, it may be for its own row.
func isPlainlySetting(f *field, c cell) bool {
	switch f {
	case overhead, penalty, bonus:
		return c.column.isRate()
	case limits:
		return strings.Contains(c.Text, "<=") || strings.Contains(c.Text, ">=")
	case retention:
		return strings.Contains(c.Text+c.Unit+c.column.text, "%")
	case paymentTerms:
		return c.column.key == locale.Key(f.title)
	case accrual:
		return accruals.Has(c.Text)
	}
	return f != due && f != prices
}

// setting returns the cell of a setting that has one value.
func (r *reader) setting(f *field) cell {
	if values := r.settings[f]; len(values) > 0 {
		return values[0]
	}
	return cell{}
}

// settingItems returns the items of a setting that is a list, in one cell or in several.
func (r *reader) settingItems(f *field, split func(string) []string) (items []cell) {
	for _, c := range r.settings[f] {
		if c.Kind != grid.Text {
			items = append(items, c)
			continue
		}
		items = append(items, c.parts(split)...)
	}
	return items
}

func unquoted(item string) string {
	if name, rest, quoted := locale.CutQuoted(item); quoted && rest == "" {
		return name
	}
	return item
}
