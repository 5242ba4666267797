package spreadsheet

import (
	"regexp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// resourceColumn stands for the columns of an activity table that are named after resources.
var resourceColumn = &field{holds: amounts, numbered: true}

var (
	// amountAfter matches Crew[200%], Crew (2), Crew (x2), Crew: 2, Crew x2 and Crew 50%.
	amountAfter = regexp.MustCompile(`(?s)^(.*?)\s*(?:\[([^\[\]]*\d[^\[\]]*)\]|\((?:[xX×]\s*)?([-\d.,]+\s*%?)\)|(?:[:*×]|\s[xX])\s*([\d.,]+\s*%?)|\s([\d.,]+\s*%))$`)
	// amountBefore matches 2 x Crew and, if that resource is known or it is a headcount, 2 Crew.
	amountBefore = regexp.MustCompile(`^([\d.,]+%?)(\s*[*×]\s*|\s*[xX]\s+|\s+)(.+)$`)
	headcount    = regexp.MustCompile(`^\d\d? \pL+$`)
)

// cutAmount splits an item of a list into a name and an amount, which may be empty.
func cutAmount(item string, isName func(string) bool) (name, amount string) {
	if name, rest, quoted := locale.CutQuoted(item); quoted {
		if rest == "" {
			return name, ""
		}
		if parts := amountAfter.FindStringSubmatch(rest); parts != nil && parts[1] == "" {
			return name, strings.Join(parts[2:], "")
		}
	}
	if isName(item) {
		return item, ""
	}
	if parts := amountAfter.FindStringSubmatch(item); parts != nil && parts[1] != "" {
		return parts[1], strings.Join(parts[2:], "")
	}
	if parts := amountBefore.FindStringSubmatch(item); parts != nil && (strings.TrimSpace(parts[2]) != "" || isName(parts[3]) || headcount.MatchString(item)) {
		return parts[3], parts[1]
	}
	return item, ""
}

func (s *scheduleReader) readNeeds(rec record, m *planner.Mode) {
	isListed := func(name string) bool { return s.resourcesListed && s.resourceNames.has(name) }
	isOneItem := func(text string) bool {
		name, _ := cutAmount(text, isListed)
		return isListed(name)
	}
	for _, c := range rec.cells(needs) {
		for _, item := range itemsIn(c, func(text string) bool { return s.resourcesListed && isOneItem(text) }) {
			if plainNumber.MatchString(item.Text) && !isListed(item.Text) {
				s.faults.Addf(c.place(), "%q names no resource; write it as Crew[%[1]s]", item.Text)
				continue
			}
			name, amount := cutAmount(item.Text, isListed)
			s.addNeed(m, s.resourceNamed(c, name), c.part(amount))
		}
	}
	for _, c := range rec.cells(resourceColumn) {
		switch ticked, isAnswer := locale.ParseBool(c.Text); {
		case isAnswer && !strings.ContainsAny(c.Text, "01"):
			if ticked {
				s.addNeed(m, s.resourceNamed(c, c.column.text), cell{})
			}
		case !c.isEmpty():
			s.addNeed(m, s.resourceNamed(c, c.column.text), c)
		}
	}
}

// addNeed adds a need to a mode. An empty amount means one unit.
func (s *scheduleReader) addNeed(m *planner.Mode, r *resource, amount cell) {
	if r == nil {
		return
	}
	need, unit := 1.0, ""
	if !amount.isEmpty() {
		need, unit = s.amountOf(r, amount)
	}
	// A material may be used at a rate, as in 5 tons/day.
	if _, per, isRate := strings.Cut(unit, "/"); isRate && r.Material {
		need = s.perMinutes(float64(m.Duration), need, unitIn(per))
	}
	if need != 0 {
		m.Assignments = append(m.Assignments, planner.Assignment{Resource: &r.Resource, Units: need, AtRate: true})
	}
}

// readAssignments reads a table with a row for each need. Such a row replaces the need in the
// activity's own row, since Microsoft Project writes both.
func (s *scheduleReader) readAssignments() {
	for _, rec := range s.records(assignmentTable) {
		c := rec.cell(assignedActivity)
		name, named := s.nameIn(rec.cell(resourceName), "resource")
		a := s.requireActivity(c, c.Text, nil)
		if a == nil || !named {
			continue
		}
		if a.isSummary() {
			s.warnings.addf(c.place(), "the resources of a summary row were not read")
		}
		r := s.resourceNamed(rec.cell(resourceName), name)
		for _, m := range a.Modes() {
			if r != nil && a.Kind == planner.Work {
				m.Assignments = slices.DeleteFunc(m.Assignments, func(known planner.Assignment) bool { return known.Resource == &r.Resource })
				s.addNeed(m, r, rec.cell(assignedUnits))
			}
		}
	}
}
