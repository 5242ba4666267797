package spreadsheet

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// vagueDurations are titles that may also mean effort, money or metres. They are ignored if the table
// has a start and a finish.
var vagueDurations = locale.NewWords(map[bool]string{true: "Estimate"})

// settleAmbiguousTitles decides, by the cells below them, the titles that have several meanings.
func (t *table) settleAmbiguousTitles() {
	if t.kind == holidayTable && t.has(date) {
		// The column Holiday then holds names.
		delete(t.columns, holiday)
	}
	if t.has(duration) && t.has(start) && t.has(finish) {
		if c := t.columns[duration][0]; vagueDurations[c.key] || vagueDurations[c.stem] {
			t.ignoreField(duration)
		}
	}
	if t.kind == activityTable {
		t.settleSummary()
		t.settleType()
		t.ignoreFieldUnless(linkType, linkTypes.Has)
		t.settleFirstPeriod()
	}
	t.ignoreFieldUnless(summary, isAnswer)
	t.ignoreSumColumn(costs)
	t.ignoreSumColumn(criterion)
}

func isAnswer(text string) bool {
	_, ok := locale.ParseBool(text)
	return ok
}

var summaryTitles = newVocabulary(summary)

// settleSummary tells Microsoft Project's Summary, which is a yes or a no, from Jira's, which names the task.
func (t *table) settleSummary() {
	isSummary := func(c column) bool { return c.matchIn(summaryTitles).field != nil }
	if t.has(title) && isSummary(t.columns[title][0]) {
		if !t.has(activityName) && !t.allFit(title, isAnswer) {
			return
		}
		t.ignoreField(title)
	}
	others := t.unread
	t.unread = nil
	for _, c := range others {
		switch {
		case isSummary(c):
			t.add(summary, c)
		case c.matchIn(t.kind.fields).field == title:
			t.add(title, c)
		default:
			t.unread = append(t.unread, c)
		}
	}
}

// settleFirstPeriod finds out whether the starts count periods from 1, as those of Excel's project
// planner do. Its title Plan start is a setting instead if it holds a single date.
func (t *table) settleFirstPeriod() {
	if !t.has(start) || !t.has(duration) {
		return
	}
	c := t.columns[start][0]
	starts := t.valuesIn(c)
	isPlanStart := c.key == locale.Key(planStart.title)
	if isPlanStart && len(starts) == 1 && !isPeriod(starts[0]) {
		t.ignoreField(start)
	}
	has := func(text string) bool {
		return slices.ContainsFunc(starts, func(c cell) bool { return c.Text == text })
	}
	if t.has(pinned) || has("0") || !slices.ContainsFunc(starts, isPeriod) {
		return
	}
	// Week 1 is the first week, unless the finishes show otherwise.
	fromOne := isPlanStart || c.unit != "" && has("1")
	if t.has(finish) {
		fromOne = t.includesLastPeriod()
	}
	for _, f := range []*field{start, pinnedStart, actualStart, baselineStart, notBefore} {
		if t.has(f) {
			t.columns[f][0].countsFromOne = fromOne
		}
	}
}

// includesLastPeriod reports whether a task of 3 periods that starts in period 1 finishes in period 3.
func (t *table) includesLastPeriod() (found bool) {
	for _, row := range t.rows {
		rec := record{t, row}
		first, hasFirst := rec.cell(start).integer()
		last, hasLast := rec.cell(finish).integer()
		if length, hasLength := rec.cell(duration).integer(); hasFirst && hasLast && hasLength && length > 0 {
			if last-first+1 != length {
				return false
			}
			found = true
		}
	}
	return found
}

// allFit reports whether each cell of a field is empty or passes a test.
func (t *table) allFit(f *field, fits func(text string) bool) bool {
	return !slices.ContainsFunc(t.rows, func(row grid.Row) bool {
		c := record{t, row}.cell(f)
		return !c.isEmpty() && !fits(c.Text)
	})
}

// ignoreFieldUnless ignores a field whose title has other uses, unless all its cells fit the field,
// or the user has chosen its column.
func (t *table) ignoreFieldUnless(f *field, fits func(text string) bool) {
	if t.has(f) && t.columns[f][0].chosenAs == "" && !t.allFit(f, fits) {
		t.ignoreField(f)
	}
}

// ignoreSumColumn ignores a column such as Cost beside Cost 1 and Cost 2, where it is their sum.
// Beside Cost 2 and Cost 3 it is the first of the series.
func (t *table) ignoreSumColumn(f *field) {
	columns := t.columns[f]
	delete(t.columns, f)
	for _, c := range columns {
		first := slices.IndexFunc(columns, func(other column) bool { return other.number != unnumbered && other.criterion.Name == c.criterion.Name })
		if c.number == unnumbered && first >= 0 && columns[first].number != 2 {
			t.unread = append(t.unread, c)
		} else {
			t.columns[f] = append(t.columns[f], c)
		}
	}
}
