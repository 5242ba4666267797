package mspdi

import (
	"cmp"
	"math"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// editedContour is the code of a work contour that was edited by hand, as splitting a task does.
const editedContour = 8

// assignment is a row of the file's assignments.
type assignment struct {
	resource
	source        element
	start, finish time.Time
	// work is in hours or, of a material, is its quantity.
	units, work, overtime, cost float64
	// isFlat is true if the work is spread evenly, from the task's start on.
	isFlat bool
}

func (p *projectReader) readAssignments(resources map[string]resource) {
	for row := range p.header.eachIn("Assignments", "Assignment") {
		t := p.taskWith(row.Word("TaskUID"))
		if t == nil {
			p.Add("assignments to tasks that are not in the file are left out", planner.Name(row.Word("TaskUID")))
			continue
		}
		assigned, known := resources[row.Word("ResourceUID")]
		optional := row.lenient()
		// A task with no resource has an assignment to one with a negative id.
		if !known && optional.Number("ResourceUID") > 0 {
			p.Add("assignments of resources that are not in the file keep only their cost", t.Activity)
		}
		contour := optional.Number("WorkContour")
		a := assignment{
			resource: assigned, source: row.fields.parent, start: optional.Moment("Start"), finish: optional.Moment("Finish"),
			work: optional.hours("Work"), overtime: optional.hours("OvertimeWork"), cost: statedCost(row),
			isFlat: contour == 0 && optional.Number("Delay") == 0 && optional.Number("LevelingDelay") == 0,
		}
		if assigned.Resource != nil {
			a.units = row.units("Units")
		}
		t.assignments, t.Split = append(t.assignments, a), t.Split || contour == editedContour
		p.warnOfAnnotations(row, t.Activity)
		p.warnOfUnreadable(t.Activity)
	}
}

// statedCost returns an assignment's cost or, if that is blank, its actual plus its remaining cost.
func statedCost(row record) float64 {
	if cost := row.money("Cost"); cost != 0 || !row.Has("RemainingCost") {
		return cost
	}
	return row.money("ActualCost") + row.money("RemainingCost")
}

// settleAssignments gives a task's activity its needs and costs, once it has all its assignments.
func (p *projectReader) settleAssignments(t *task) {
	p.followResources(t)
	// Costs are prorated by default, which only for a summary changes where they go.
	isEarly := func(when accrual) bool { return when.isEarly() || t.Kind == planner.Summary && when != atEnd }
	t.AccruesEarly = t.Cost != 0 && isEarly(t.accrual)
	for _, a := range t.assignments {
		switch {
		case a.isBudget:
			p.AddMinor("budgets are left out", t.Activity)
			continue
		case a.Resource == nil:
			t.Cost += a.cost
		default:
			a.cost = a.costOn(t)
			t.Assignments = append(t.Assignments, a.on(t))
		}
		t.AccruesEarly = t.AccruesEarly || a.cost != 0 && isEarly(a.accrual)
	}
	// A collapsed subproject has only a total, and some programs write no more for any task.
	if t.Kind == planner.Work && t.TotalCost() == 0 {
		t.Cost += t.totalCost
	}
}

// isHeld reports whether the assignment takes up people or equipment.
func (a assignment) isHeld() bool {
	return a.Resource != nil && !a.Material && (a.units > 0 || a.work > 0)
}

// costOn works the cost out where it is missing, since libraries that write this format often leave that to Project.
func (a assignment) costOn(t *task) float64 {
	quantity, uses := cmp.Or(a.work, a.units), 1.0
	if !a.Material {
		quantity, uses = cmp.Or(a.work, a.units*float64(t.Duration)/calendar.MinutesInHour), a.units
	}
	return cmp.Or(a.cost, float64(quantity*a.Rates.At(t.Start))+float64(uses*a.costPerUse))
}

// on derives the units from the hours of work where the two disagree. Since 2010, Project does
// not update the units when the work or the duration is edited.
func (a assignment) on(t *task) planner.Assignment {
	const tolerance = 0.02
	if a.Material {
		return planner.Assignment{Resource: a.Resource, Units: cmp.Or(a.work, a.units), Cost: a.cost}
	}
	held := planner.Assignment{Resource: a.Resource, Units: a.units, Cost: a.cost, Uneven: !a.isFlat}
	minutes := t.Duration
	if t.crew != nil && t.CalendarRule == planner.OwnCalendar && a.Calendar != nil {
		minutes = min(minutes, a.Calendar.Between(t.storedStart, t.storedFinish))
	}
	if minutes <= 0 || a.work <= a.overtime {
		return held
	}
	average := (a.work - a.overtime) * calendar.MinutesInHour / float64(minutes)
	switch throughout := a.isFlat && !a.start.IsZero() && a.start.Equal(t.storedStart) && a.finish.Equal(t.storedFinish); {
	case math.Abs(average-a.units) <= tolerance*a.units:
	case throughout || average > a.units:
		held.Units = average
	default:
		held.Uneven = true
	}
	return held
}
