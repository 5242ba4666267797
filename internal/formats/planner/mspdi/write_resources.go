package mspdi

import (
	"cmp"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// writeResources gives each resource its index plus one as its id.
func (w *writer) writeResources() error {
	w.resourceIndex = map[string]int{}
	taken := distinctNames{}
	for i, resource := range w.model.Resources {
		w.resourceIndex[resource.Name] = i
		name := taken.reserve(withoutListMarks.Replace(resource.Name), maxNameLength)
		written := xmlResource{UID: i + 1, ID: i + 1, Name: name, Type: material, AccrueAt: w.accrual(), StandardRate: xmlNumber(resource.UnitCost)}
		w.keepName(&written.CustomFields, resourceField, resource.Name, name)
		if resource.Kind == v1alpha1.NonRenewable {
			w.Add("the capacities of materials are left out, since Project keeps no stock", planner.Name(resource.Name))
		} else {
			written.Type = work
			written.StandardRate = xmlNumber(resource.UnitCost / w.hoursInPeriod())
			w.writeAvailability(&written, resource)
			if resource.Extra != nil {
				w.Add("extra capacity is left out, with its prices", planner.Name(resource.Name))
			}
			base, err := w.calendarFor(w.workingTime.Named(resource.Calendar), resource.Calendar)
			if err != nil {
				return err
			}
			written.CalendarUID = len(w.file.Calendars) + 1
			w.file.Calendars = append(w.file.Calendars, xmlCalendar{
				UID: written.CalendarUID, Name: shownName(name, maxCalendarNameLength), BaseCalendarUID: base.uid,
			})
		}
		w.file.Resources = append(w.file.Resources, written)
	}
	return nil
}

// writeAvailability gives a resource the units that it really has. It has none outside its periods, so a time without any needs no period.
func (w *writer) writeAvailability(written *xmlResource, resource v1alpha1.Resource) {
	const maxPeriods = 100
	resource.Changes = slices.Clone(resource.Changes)
	for i, change := range resource.Changes {
		resource.Changes[i].Capacity = ptr.Deref(change.Stated, change.Capacity)
	}
	capacity := temporal.CapacityOf(&resource).Compact()
	if len(capacity) == 1 {
		written.MaxUnits = new(xmlNumber(capacity.Peak().Float()))
		return
	}
	var periods []xmlAvailability
	from := firstDate
	for i, step := range capacity {
		next := w.periodBoundary(capacity.Interval(i).Finish)
		period := xmlAvailability{AvailableFrom: xmlDateTime(from), AvailableTo: xmlDateTime(next.Add(-time.Minute)), AvailableUnits: xmlNumber(step.Amount.Float())}
		switch {
		case step.Amount == 0 || !next.After(from):
		case len(periods) < maxPeriods:
			periods = append(periods, period)
		default:
			last := &periods[maxPeriods-1]
			last.AvailableTo, last.AvailableUnits = period.AvailableTo, max(last.AvailableUnits, period.AvailableUnits)
			w.Add("Project holds 100 periods of availability, so resources that have more keep their most units from the hundredth on",
				planner.Name(resource.Name+", from "+time.Time(last.AvailableFrom).Format(time.DateOnly)))
		}
		from = next
	}
	written.MaxUnits, written.AvailabilityPeriods = new(xmlNumber(resource.Capacity)), listOf(periods)
}

// periodBoundary returns when a period begins, or the midnight before if no work lies
// between the two. It is no later than the end of Project's last day.
func (w *writer) periodBoundary(period temporal.Period) time.Time {
	latest := lastDate.Add(time.Minute)
	if period == temporal.Never || w.periodStart(period).After(latest) {
		return latest
	}
	when := w.periodStart(period)
	if midnight := calendar.DayOf(when).At(0); w.timetable.Worked(midnight) == w.timetable.Worked(when) {
		return midnight
	}
	return when
}

// writeAssignments adds a task's assignments, and gives it the cost that they leave of the mode's.
func (w *writer) writeAssignments(task *xmlTask, a temporal.Planned) {
	mode, cost := a.Mode, a.Mode.Cost
	var indexes []int
	for name, need := range mode.Needs {
		if i, known := w.resourceIndex[name]; known && need > 0 {
			indexes = append(indexes, i)
		}
	}
	slices.Sort(indexes)
	for _, i := range indexes {
		resource, written := w.model.Resources[i], w.file.Resources[i]
		need := mode.Needs[resource.Name]
		quantity, modelCost := xmlHours(need), need*resource.UnitCost
		if written.Type == work {
			held := mode.Duration
			if resource.HeldWhilePaused && a.Paused() > 0 {
				held += a.Paused()
				w.Add("resources that are held during a pause show no work in it, and its cost is in the task's fixed cost", planner.Name(resource.Name))
			}
			quantity, modelCost = quantity*task.Duration, modelCost*float64(held)
		}
		done := quantity
		if task.ActualFinish == nil {
			done *= task.ActualDuration / cmp.Or(task.Duration, 1)
		}
		if written.Type == work {
			task.Work, task.ActualWork = task.Work+quantity, task.ActualWork+done
		}
		atRate := float64(quantity) * float64(written.StandardRate)
		cost += modelCost - atRate
		w.file.Assignments = append(w.file.Assignments, xmlAssignment{
			UID: len(w.file.Assignments) + 1, TaskUID: task.UID, ResourceUID: written.UID, Cost: xmlNumber(atRate * centsInMoney),
			Start: task.Start, Finish: task.Finish, HasFixedRateUnits: true,
			Units: xmlNumber(need), Work: quantity, RegularWork: quantity, RemainingWork: quantity - done,
			ActualStart: task.ActualStart, ActualFinish: task.ActualFinish, ActualWork: done, Stop: task.Stop, Resume: task.Resume,
		})
	}
	task.FixedCost = xmlNumber(cost * centsInMoney)
	task.RemainingWork = task.Work - task.ActualWork
}
