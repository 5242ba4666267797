package spreadsheet

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

const (
	// chosenRank puts a column that the user has chosen before those with any known title.
	chosenRank = -1000
	// maxChoices bounds the time of comparing each title with every choice.
	maxChoices = 200
	// maxListedTitles keeps a message short if a chart stands beside the table.
	maxListedTitles = 60
)

// columnChoice is what --column says: the column with some title is read as if it had a field's.
type columnChoice struct {
	field columnTitle
	title string
	key   string
}

type columnChoices []columnChoice

func columnFlag(field, title string) string { return fmt.Sprintf("--column %q", field+"="+title) }

func newColumnChoices(titles *v1alpha1.ColumnTitles) (choices columnChoices, _ error) {
	if titles == nil {
		return nil, nil
	}
	if len(*titles) > maxChoices {
		return nil, fault.At("", "more than the limit of %d columns are chosen", maxChoices)
	}
	var faults fault.Invalid
	for _, name := range slices.Sorted(maps.Keys(*titles)) {
		title := locale.Clean((*titles)[name])
		choice := columnChoice{field: parseTitle(locale.Clean(name)), title: title, key: titleKey(title)}
		switch {
		case title == "":
			faults.Addf("", "%s: the title is missing", columnFlag(name, title))
		case !choice.field.isKnown() && !slices.ContainsFunc(mainKinds, func(k *tableKind) bool { return choice.field.matchIn(k.settings).field != nil }):
			faults.Addf("", "%s: %v", columnFlag(name, title), fault.Unknown("field", name, fieldTitles()))
		}
		choices = append(choices, choice)
	}
	return choices, faults.Err()
}

// titleKey tells apart titles that have no letters, such as €.
func titleKey(title string) string { return cmp.Or(locale.Key(title), title) }

// fieldTitles lists the fields of every kind of table.
func fieldTitles() []string {
	titles := map[string]bool{}
	for _, k := range tableKinds {
		for _, m := range k.fields {
			titles[m.field.title] = true
		}
	}
	return slices.Sorted(maps.Keys(titles))
}

// parseTitle adds to a title the fields that are chosen for it. Each keeps the title's unit and scale,
// unless it gives its own.
func (c columnChoices) parseTitle(text string) columnTitle {
	parsed := parseTitle(text)
	for _, choice := range c {
		if choice.key != cmp.Or(parsed.key, text) {
			continue
		}
		chosen := choice.field
		chosen.text, chosen.chosenAs = text, choice.field.text
		if chosen.remark == "" && chosen.unit == "" {
			chosen.remark, chosen.unit, chosen.elapsed, chosen.scale = parsed.remark, parsed.unit, parsed.elapsed, parsed.scale
		}
		parsed.choices = append(parsed.choices, chosen)
	}
	return parsed
}

// checkChoices refuses a choice that gives none of the tables a column.
func (r *reader) checkChoices(tables []*table) {
	var titles []string
	used := map[string]bool{}
	for _, t := range tables {
		for _, c := range t.allColumns() {
			titles, used[c.chosenAs] = append(titles, c.text), true
		}
	}
	for _, choice := range r.choices {
		switch flag := columnFlag(choice.field.text, choice.title); {
		case used[choice.field.text]:
		case slices.ContainsFunc(titles, func(title string) bool { return titleKey(title) == choice.key }):
			r.faults.Addf("", "%s: the table with that column has no such field, or the column is chosen for another", flag)
		default:
			r.faults.Addf("", "%s: %v", flag, fault.Unknown("title", choice.title, titles))
		}
	}
}

// explainNoTable lists the titles of the row that is most like a header, and says what one needs.
func (r *reader) explainNoTable(sheets []*grid.Sheet) {
	var likeliest header
	var best headerScore
	for _, sheet := range sheets {
		if h, score := r.choices.likeliestHeader(sheet, mainKinds); score.beats(best) {
			likeliest, best = h, score
		}
	}
	lines := mapSlice(mainKinds, func(k *tableKind) string { return "\n" + k.requirement })
	slices.Reverse(lines)
	requirements := strings.Join(lines, "") + "\nparetoplan template writes an example of each"
	if likeliest.sheet == nil {
		r.faults.Addf("", "no row is the header of a table of tasks or projects:%s", requirements)
		return
	}
	// Where the titles suit several models, a schedule is the likeliest.
	t := likeliest.nearestTable(slices.Concat([]*tableKind{activityTable}, mainKinds))
	columns := t.allColumns()
	titles := mapSlice(columns[:min(len(columns), maxListedTitles)], func(c column) string { return strconv.Quote(c.text) })
	r.faults.Addf(t.place(), "this header lacks a column:%s\nthe titles found are %s\nadd the column, or say which it is with --column FIELD=TITLE%s",
		requirements, strings.Join(titles, ", "), t.exampleChoice())
	if len(r.choices) > 0 {
		r.checkChoices([]*table{t})
	}
}

// exampleChoice gives the first field that an incomplete header lacks its first unknown title.
func (t *table) exampleChoice() string {
	lacking := slices.IndexFunc(t.kind.required, func(group []*field) bool { return !slices.ContainsFunc(group, t.has) })
	if lacking < 0 || len(t.unread) == 0 {
		return ""
	}
	return ", as in " + columnFlag(cmp.Or(t.kind.required[lacking][0].title, "Benefit (max)"), leftToRight(t.unread)[0].text)
}
