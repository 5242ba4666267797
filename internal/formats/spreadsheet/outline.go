package spreadsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// findSummaries gives each activity its parent, by the first of these that the file has: outline
// levels, parents, WBS codes, groups of rows, indented names, and rows that sum up those below.
func (s *scheduleReader) findSummaries() {
	switch {
	case s.main.has(outlineLevel):
		s.nestByDepth(func(a *activity) int { return int(s.wholeNumber(a.cell(outlineLevel))) })
	case s.nestByParent():
	case s.nestByCode(wbs):
	case s.nestByCode(id):
		s.checkSummariesByID()
	case slices.ContainsFunc(s.activities, func(a *activity) bool { return a.firstRow().row.Level > 0 }):
		s.nestByDepth(func(a *activity) int { return int(a.firstRow().row.Level) })
	case !s.main.has(pinned):
		// Our own exports have that column, and spaces before their names are no indents.
		s.nestByDepth(indentOf)
		// One task alone may equal the row above by chance, unless the file has other such totals.
		if !s.isNested() && s.nestByTotals(2) {
			s.nestByTotals(1)
		}
	}
	s.activities = parentsFirst(s.activities, func(a *activity) *activity { return a.parent })
	s.main.ignoreField(wbsName)
}

func (s *scheduleReader) isNested() bool {
	return slices.ContainsFunc(s.activities, (*activity).isSummary)
}

// outlined returns the activities for the lowering, with the summaries that no row has.
func (s *scheduleReader) outlined() []*planner.Activity {
	inRows := mapSlice(s.activities, func(a *activity) *planner.Activity { return &a.Activity })
	return parentsFirst(inRows, func(a *planner.Activity) *planner.Activity { return a.Parent })
}

// parentsFirst keeps the order of a list, but puts each parent before the first of its children.
func parentsFirst[Node any](nodes []*Node, parentOf func(*Node) *Node) (ordered []*Node) {
	seen := make(map[*Node]bool, len(nodes))
	for _, node := range nodes {
		first := len(ordered)
		for ; node != nil && !seen[node]; node = parentOf(node) {
			ordered, seen[node] = append(ordered, node), true
		}
		slices.Reverse(ordered[first:])
	}
	return ordered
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

// hasLength reports whether a row says how long its work takes, or when.
func (a *activity) hasLength() bool {
	return slices.ContainsFunc([]*field{duration, start, finish}, a.hasValue) || a.firstRow().isMilestone()
}

// nestByParent reads a column that names each task's parent, and reports whether it nested any. A
// subtask without a length is an item of a checklist, and is left out.
func (s *scheduleReader) nestByParent() bool {
	if !s.main.has(parentTask) {
		return false
	}
	byName := map[wbsKey]*activity{}
	for _, a := range s.activities {
		for _, name := range []string{a.id, a.cell(issueID).Text} {
			byName[wbsKey{a.project, name}] = a
		}
	}
	// Of several tasks with a name, the nearest above is meant.
	byLabel := map[wbsKey]*activity{}
	for _, a := range slices.Backward(s.activities) {
		byLabel[wbsKey{a.project, a.label}] = a
	}
	tops, elements := map[*activity]*activity{}, wbsElements{}
	for _, a := range s.activities {
		c := a.cell(parentTask)
		parent := cmp.Or(byName[wbsKey{a.project, normalizeID(c.Text)}], byLabel[wbsKey{a.project, c.Text}])
		byLabel[wbsKey{a.project, a.label}] = a
		switch {
		case c.isEmpty():
		case parent == nil:
			a.Parent = elements.named(a.project, c.Text)
		case topOf(parent, tops) == a:
			s.faults.Addf(c.place(), "the task would be a part of itself")
		default:
			parent.addChild(a)
			tops[a] = parent
		}
	}
	for _, a := range slices.Backward(parentsFirst(s.activities, func(a *activity) *activity { return a.parent })) {
		a.children = slices.DeleteFunc(a.children, func(child *activity) bool {
			if !child.hasLength() && !child.isSummary() {
				child.parent, child.inactive = nil, true
				s.warnings.addf(child.place(), "a subtask without dates was taken for a part of its parent's work")
			}
			return child.parent == nil
		})
	}
	return s.isNested()
}

// topOf returns the highest activity above a. It shortens the way for the next call, as union-find does.
func topOf(a *activity, tops map[*activity]*activity) *activity {
	if above := tops[a]; above != nil {
		tops[a] = topOf(above, tops)
		return tops[a]
	}
	return a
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
func (a *activity) isEmptySummary() bool { return a.isMarkedSummary() && !a.isSummary() }

func (a *activity) isMarkedSummary() bool {
	isMarked, _ := locale.ParseBool(a.cell(summary).Text)
	return isMarked
}

// warnOfUnmarkedSummaries finds likely summaries in a file with no outline. The dates must have been read.
func (s *scheduleReader) warnOfUnmarkedSummaries() {
	if s.isNested() || slices.ContainsFunc([]*field{outlineLevel, summary, pinned}, s.main.has) {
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
