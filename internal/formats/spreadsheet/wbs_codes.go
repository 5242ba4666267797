package spreadsheet

import (
	"slices"
	"strings"
	"unicode"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// A WBS code has two meanings. In Microsoft Project it numbers the row itself, so that 1.2 is below
// the row 1. In P6 it says where an activity sits, and no row is a summary.

type wbsKey struct {
	project *project
	code    string
}

// parentCode returns 1.2 for 1.2.3, and nothing for 1.
func parentCode(code string) string {
	if len(code) > maxTitleBytes {
		return ""
	}
	return code[:max(0, strings.LastIndexByte(code, '.'))]
}

// codeTree is the outline that some codes give if they number rows.
type codeTree struct {
	children map[*activity][]*activity
	// repeats is true if two rows have one code, and hasGaps if no row has the code above some code.
	repeats, hasGaps bool
}

func (s *scheduleReader) codeTreeOf(f *field) codeTree {
	tree, byCode := codeTree{children: map[*activity][]*activity{}}, map[wbsKey]*activity{}
	for _, a := range s.activities {
		c := a.cell(f)
		if c.Kind == grid.Date {
			s.faults.Addf(c.place(), "the spreadsheet has made a date of this code; format the column as text, and type it again")
		}
		k := wbsKey{a.project, normalizeID(c.Text)}
		// As numbers, 1.1 and 1.10 are the same.
		tree.repeats = tree.repeats || byCode[k] != nil && (c.Kind != grid.Number || s.hasP6Titles())
		if k.code != "" && byCode[k] == nil {
			byCode[k] = a
		}
	}
	for _, a := range s.activities {
		for code := parentCode(normalizeID(a.cell(f).Text)); code != ""; code = parentCode(code) {
			if parent := byCode[wbsKey{a.project, normalizeID(code)}]; parent != nil {
				tree.children[parent] = append(tree.children[parent], a)
				break
			}
			tree.hasGaps = true
		}
	}
	return tree
}

// nestByCode puts 1.2 under 1, and reports whether it nested any activity.
func (s *scheduleReader) nestByCode(f *field) bool {
	tree := s.codeTreeOf(f)
	if f == wbs && (tree.repeats || s.arePlaces(tree)) {
		s.readPlaces()
		return false
	}
	if tree.repeats {
		return false
	}
	for _, a := range s.activities {
		parent, children := a, tree.children[a]
		switch {
		case len(children) == 0:
		case s.liesApartFrom(a, children):
			parent = a.parent // They were inserted after it, as 2.1 may be after 2.
		case f == wbs && s.cannotSummarize(a, children):
			s.warnings.addf(a.place(), "a row was read as the summary of the WBS codes below its own, though it does not span them; if it is a task, give it a code that no other begins with")
		}
		for _, child := range children {
			if parent != nil {
				parent.addChild(child)
			}
		}
	}
	return len(tree.children) > 0
}

// liesApartFrom reports whether a row and some others all have dates, and it shares no day with any.
func (s *scheduleReader) liesApartFrom(a *activity, others []*activity) bool {
	first, last, isDated := s.datesIn(a.firstRow())
	return isDated && !a.isMarkedSummary() && !slices.ContainsFunc(others, func(other *activity) bool {
		begins, ends, ok := s.datesIn(other.firstRow())
		return !ok || !begins.After(last.Time) && !ends.Before(first.Time)
	})
}

// hasP6Titles reports whether the table has the titles Activity ID and WBS Code.
func (s *scheduleReader) hasP6Titles() bool {
	return s.main.has(id) && s.main.has(wbs) && s.main.columns[id][0].key == "activityid" && s.main.columns[wbs][0].key == "wbscode"
}

// arePlaces reports whether WBS codes that do not repeat say where the activities sit.
func (s *scheduleReader) arePlaces(tree codeTree) bool {
	if !s.main.has(id) && s.linksNameCodes() {
		return false
	}
	var unfit int
	for a, children := range tree.children {
		if a.isMarkedSummary() || !a.hasLength() {
			return false
		}
		if s.cannotSummarize(a, children) {
			unfit++
		}
	}
	hasCodedIDs := slices.ContainsFunc(s.activities, func(a *activity) bool { return strings.ContainsFunc(a.id, unicode.IsLetter) })
	return s.hasP6Titles() && hasCodedIDs || 2*unfit > len(tree.children) && (hasCodedIDs || tree.hasGaps || s.hasP6Titles())
}

// cannotSummarize reports whether a row's dates or, failing those, its duration do not suit a summary of some others.
func (s *scheduleReader) cannotSummarize(a *activity, children []*activity) bool {
	if first, last, isDated := s.datesIn(a.firstRow()); isDated {
		return slices.ContainsFunc(children, func(child *activity) bool {
			begins, ends, ok := s.datesIn(child.firstRow())
			return ok && (begins.Before(first.Time) || ends.After(last.Time))
		})
	}
	own, ok := s.typedAmount(a.cell(duration))
	var longest, sum float64
	for _, child := range children {
		length, known := s.typedAmount(child.cell(duration))
		ok = ok && known && length.unit == own.unit
		longest, sum = max(longest, length.value), sum+length.value
	}
	// Lags and start dates may stretch a summary beyond the sum.
	mayWait := slices.ContainsFunc(children, func(child *activity) bool {
		return child.hasValue(start) || strings.Contains(child.cell(predecessors).Text, "+")
	})
	return ok && (own.value < longest || own.value > sum && !mayWait)
}

// readPlaces puts each activity into the element of the WBS that its code names.
func (s *scheduleReader) readPlaces() {
	elements := wbsElements{}
	for _, a := range s.activities {
		code := a.cell(wbs).Text
		if code == "" {
			continue
		}
		element := elements.at(a.project, code)
		if a.hasLength() {
			a.Parent = element
		} else if element.Title == "" {
			element.Title = a.label // The row is the element's heading.
		}
		if name := a.cell(wbsName); !name.isEmpty() {
			element.Title = name.Text
		}
	}
	// The codes name no rows, so links cannot refer to them.
	delete(s.main.columns, wbs)
	delete(s.main.columns, wbsName)
}

// wbsElements are the summaries that no row has.
type wbsElements map[wbsKey]*planner.Activity

func (e wbsElements) named(p *project, name string) *planner.Activity {
	k := wbsKey{p, name}
	if e[k] == nil {
		e[k] = &planner.Activity{Kind: planner.Summary, Name: name, ID: name, Project: &p.Project}
	}
	return e[k]
}

// at returns the element for a code, below those for the codes above it.
func (e wbsElements) at(p *project, code string) *planner.Activity {
	element := e.named(p, code)
	if above := parentCode(code); element.Parent == nil && above != "" {
		element.Parent = e.at(p, above)
	}
	return element
}
