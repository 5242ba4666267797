package mspdi

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// editedContour is the code of a work contour that was edited by hand, as splitting an activity does.
const editedContour = 8

func (p *projectReader) readAssignments(resources map[string]resource) {
	for row := range p.header.eachIn("Assignments", "Assignment") {
		activity := p.activities[row.Word("TaskUID")]
		if activity == nil {
			p.Add("assignments to tasks that are not in the file are left out", planner.Name(row.Word("TaskUID")))
			continue
		}
		p.warnOfLeveling(row, activity)
		p.warnOfAnnotations(row, activity)
		activity.Split = activity.Split || row.Number("WorkContour") == editedContour
		assigned, known := resources[row.Word("ResourceUID")]
		cost := statedCost(row)
		switch {
		case assigned.isBudget:
			p.Add("budgets are left out", activity)
			continue
		case assigned.Resource != nil:
			assignment := assigned.assignment(activity, row)
			activity.Assignments = append(activity.Assignments, assignment)
			cost = assignment.Cost
		default:
			// An activity with no resource has an assignment to one with a negative id.
			if !known && row.Number("ResourceUID") > 0 {
				p.Add("assignments of resources that are not in the file keep only their cost", activity)
			}
			activity.Cost += cost
		}
		activity.AccruesEarly = activity.AccruesEarly || assigned.accruesEarly && cost != 0
	}
}

// statedCost returns an assignment's cost or, if that is blank, its actual plus its remaining cost.
func statedCost(row record) float64 {
	if cost := row.money("Cost"); cost != 0 || !row.Has("RemainingCost") {
		return cost
	}
	return row.money("ActualCost") + row.money("RemainingCost")
}

func (r resource) assignment(activity *planner.Activity, row record) planner.Assignment {
	units := row.units("Units")
	assignment := planner.Assignment{Resource: r.Resource}
	// Work is in hours or, of a material, is its quantity.
	quantity, uses := row.hours("Work"), 1.0
	if r.Material {
		quantity = cmp.Or(quantity, units)
		assignment.Units = quantity
	} else {
		quantity = cmp.Or(quantity, units*float64(activity.Duration)/calendar.MinutesInHour)
		uses = units
		assignment.Units, assignment.Uneven = r.unitsHeld(activity, row, units, quantity-row.hours("OvertimeWork"))
	}
	// Libraries that write this format often leave the cost for Project to work out.
	assignment.Cost = cmp.Or(statedCost(row), float64(quantity*r.Rates.At(activity.Start))+float64(uses*r.costPerUse))
	return assignment
}

// unitsHeld derives the units from the hours of work where the two disagree. Since 2010, Project does
// not update the units when the work or the duration is edited.
func (r resource) unitsHeld(activity *planner.Activity, row record, units, hours float64) (held float64, uneven bool) {
	const tolerance = 0.02
	uneven = row.Number("WorkContour") != 0 || row.Number("Delay") != 0
	if activity.Duration == 0 || hours <= 0 {
		return units, uneven
	}
	average := hours * calendar.MinutesInHour / float64(activity.Duration)
	if math.Abs(average-units) <= tolerance*units {
		return units, uneven
	}
	sameWeek := r.Calendar == nil || r.Calendar.Week().Equal(activity.Calendar.Week())
	throughout := !uneven && row.Has("Start") && row.Moment("Start").Equal(activity.Start) && row.Moment("Finish").Equal(activity.Finish)
	if sameWeek && (throughout || average > units) {
		return average, uneven
	}
	return units, true
}
