package spreadsheet

import (
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// findSummaries gives each activity its parent, by the first of these that the file has:
// outline levels, WBS codes, groups of rows, and indented names.
func (s *scheduleReader) findSummaries() {
	switch {
	case s.main.has(outlineLevel):
		s.nestByDepth(func(a *activity) int { return int(s.wholeNumber(a.cell(outlineLevel))) })
	case s.nestByCode(wbs):
	case s.nestByCode(id):
		s.checkSummariesByID()
	case slices.ContainsFunc(s.activities, func(a *activity) bool { return a.firstRow().row.Level > 0 }):
		s.nestByDepth(func(a *activity) int { return int(a.firstRow().row.Level) })
	case !s.main.has(pinned):
		// Our own exports have that column, and spaces before their names are no indents.
		s.nestByDepth(indentOf)
	}
}

// indentOf includes the indent of the ID, which is what Primavera indents.
func indentOf(a *activity) int { return indentIn(a.cell(id)) + indentIn(a.cell(activityName)) }

// indentIn ignores a single space, which is likelier a typo than an indent.
func indentIn(c cell) int {
	if c.column == nil {
		return 0
	}
	typed := c.record.row.Cell(c.column.index).Text
	return int(c.Indent) + (len([]rune(typed))-len([]rune(strings.TrimLeft(typed, " \u00a0"))))/2
}

func (a *activity) addChild(child *activity) {
	child.parent = a
	a.children = append(a.children, child)
}

func (s *scheduleReader) nestByDepth(depthOf func(*activity) int) {
	type level struct {
		*activity
		depth int
	}
	var open []level
	for _, a := range s.activities {
		depth := depthOf(a)
		for len(open) > 0 && (open[len(open)-1].depth >= depth || open[len(open)-1].project != a.project) {
			open = open[:len(open)-1]
		}
		if len(open) > 0 {
			open[len(open)-1].addChild(a)
		}
		open = append(open, level{a, depth})
	}
}

// nestByCode puts 1.2 under 1, and reports whether it nested any activity. Codes that repeat name an
// activity's group, as in Primavera, and say nothing of summaries.
func (s *scheduleReader) nestByCode(f *field) (nested bool) {
	type key struct {
		project *project
		code    string
	}
	byCode, repeats := map[key]*activity{}, false
	for _, a := range s.activities {
		c := a.cell(f)
		if c.Kind == grid.Date {
			s.faults.Addf(c.place(), "the spreadsheet has made a date of this code; format the column as text, and type it again")
		}
		k := key{a.project, normalizeID(c.Text)}
		// As numbers, 1.1 and 1.10 are the same.
		repeats = repeats || byCode[k] != nil && c.Kind != grid.Number
		if k.code != "" && byCode[k] == nil {
			byCode[k] = a
		}
	}
	if repeats {
		s.main.ignoreField(f)
		return false
	}
	for _, a := range s.activities {
		for code := normalizeID(a.cell(f).Text); a.parent == nil && strings.Contains(code, "."); {
			code = code[:strings.LastIndexByte(code, '.')]
			if parent := byCode[key{a.project, normalizeID(code)}]; parent != nil {
				parent.addChild(a)
				nested = true
			}
		}
	}
	return nested
}

// checkSummariesByID reviews summaries that have a duration, since 2.1 may also be an activity inserted after 2.
func (s *scheduleReader) checkSummariesByID() {
	for _, a := range s.activities {
		own := a.cell(duration)
		switch {
		case !a.isSummary() || own.isEmpty():
		case len(a.children) == 1 && !a.children[0].isSummary() && a.children[0].cell(duration).Text != own.Text:
			// A summary of one activity would have that activity's duration.
			inserted := a.children[0]
			a.children, inserted.parent = nil, nil
			if a.parent != nil {
				a.parent.addChild(inserted)
			}
		default:
			s.warnings.addf(own.place(), "a duration was not read, since IDs such as 2.1 make 2 a summary; if it is a task, number the others anew")
		}
	}
}

// isEmptySummary reports whether a row is marked as a summary, but has no children.
func (a *activity) isEmptySummary() bool {
	isMarked, _ := locale.ParseBool(a.cell(summary).Text)
	return isMarked && !a.isSummary()
}

// warnOfUnmarkedSummaries finds likely summaries in a file with no outline. The dates must have been read.
func (s *scheduleReader) warnOfUnmarkedSummaries() {
	isNested := slices.ContainsFunc(s.activities, func(a *activity) bool { return a.parent != nil })
	if isNested || slices.ContainsFunc([]*field{outlineLevel, summary, pinned}, s.main.has) {
		return
	}
	for i, a := range s.activities {
		if !a.hasValue(needs) && a.encloses(s.activities[i+1:]) {
			s.warnings.addf(a.place(), "a row that spans those below it was read as a task; if it is their summary, indent them, or add the column %s", outlineLevel.title)
		}
	}
}

// encloses reports whether the shorter activities that come next lie within a, and reach both its ends.
func (a *activity) encloses(below []*activity) bool {
	if a.Start.IsZero() {
		return false
	}
	first, last := a.workedSpan()
	var atFirst, atLast bool
	for _, other := range below {
		begins, ends := other.workedSpan()
		if other.Start.IsZero() || other.Duration >= a.Duration || begins < first || ends > last {
			break
		}
		atFirst, atLast = atFirst || begins == first, atLast || ends == last
	}
	return atFirst && atLast
}

// workedSpan returns the minutes that the activity's calendar has worked at its start, and at its finish.
func (a *activity) workedSpan() (start, finish int64) {
	start = a.Calendar.Worked(a.Start)
	return start, start + a.Duration
}
