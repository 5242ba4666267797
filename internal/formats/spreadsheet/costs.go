package spreadsheet

import (
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

func (s *scheduleReader) costOf(rec record) float64 {
	if rec.table.has(fixedCost) {
		return s.number(rec.cell(fixedCost))
	}
	return s.number(rec.cell(activityCost))
}

// countResourcesOnce takes a task's Cost for its total, in the exports of Microsoft Project and
// GanttProject. A cost that is less than that of its resources cannot be one.
func (s *scheduleReader) countResourcesOnce(a *activity) {
	if t := a.firstRow().table; t.has(fixedCost) || !s.hasMSProjectRates && !t.has(loads) || a.Kind != planner.Work {
		return
	}
	const roundedToWhole = 0.5
	for _, m := range a.Modes() {
		var ofResources float64
		for _, assigned := range m.Assignments {
			amount := assigned.Units
			if !assigned.Resource.Material {
				amount *= float64(m.Duration) / calendar.MinutesInHour
			}
			ofResources += float64(amount * assigned.Resource.Rates.At(s.planStart))
		}
		if ofResources == 0 || m.Cost == 0 || m.Cost < ofResources-roundedToWhole {
			continue
		}
		for i := range m.Assignments {
			m.Assignments[i].AtRate = false
		}
		s.warnings.addMinorf(a.cell(activityCost).place(), "a cost was taken to include that of the task's resources, as planning tools export it; if it does not, name the column %s", fixedCost.title)
	}
}
