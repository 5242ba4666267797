package spreadsheet

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// resourceColumn stands for the columns of an activity table that are named after resources.
var resourceColumn = &field{holds: amounts, numbered: true}

var (
	// loads is GanttProject's list of each resource's ID and percentage, as in 0:50,00;1:100,00.
	loads = &field{title: "Assignments"}
	// allocation is the share of each of a row's resources that has no amount of its own.
	allocation = &field{title: "Allocation", holds: amounts}
	loadItem   = regexp.MustCompile(`(\d+):(\d+)(?:[.,](\d+))?`)
)

func isListOfLoads(text string) bool {
	return strings.Trim(loadItem.ReplaceAllString(text, ""), ";, ") == ""
}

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
		for position, item := range itemsIn(c, func(text string) bool { return s.resourcesListed && isOneItem(text) }) {
			if plainNumber.MatchString(item.Text) && !isListed(item.Text) {
				s.faults.Addf(c.place(), "%q names no resource; write it as Crew[%[1]s]", item.Text)
				continue
			}
			name, amount := cutAmount(item.Text, isListed)
			r := s.resourceNamed(c, name)
			if share, isGiven := s.shareOf(r, rec, position); amount == "" && isGiven {
				assign(m, r, share)
			} else {
				s.addNeed(m, r, c.part(amount))
			}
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

// shareOf returns the units of a resource that another column of a row gives. The
// position is the resource's in the row's list, which serves if resources have no IDs.
func (s *scheduleReader) shareOf(r *resource, rec record, position int) (share float64, isGiven bool) {
	if r == nil || r.Material {
		return 0, false
	}
	resourceID := normalizeID(r.row.cell(id).Text)
	for i, item := range loadItem.FindAllStringSubmatch(rec.cell(loads).Text, -1) {
		if hasID := s.resourcesListed && resourceID != ""; hasID && item[1] == resourceID || !hasID && i == position {
			percent, _ := strconv.ParseFloat(item[2]+"."+item[3], 64)
			return planner.RoundAmount(percent / 100), true
		}
	}
	return planner.RoundAmount(s.percentIn(rec.cell(allocation)) / 100), rec.hasValue(allocation)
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
		need = s.perMinutes(float64(m.Duration), need, unitIn(per), m.Calendar)
	}
	assign(m, r, need)
}

func assign(m *planner.Mode, r *resource, units float64) {
	if units != 0 {
		m.Assignments = append(m.Assignments, planner.Assignment{Resource: &r.Resource, Units: units, AtRate: true})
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
			s.warnings.addf(a.place(), summaryNeedsWarning)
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
