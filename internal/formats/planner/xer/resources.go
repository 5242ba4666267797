package xer

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

func (r *reader) readResources() {
	resources, roles := map[string]*planner.Resource{}, map[string]*planner.Resource{}
	calendarIDs := map[*planner.Resource]string{}
	for _, row := range r.db.records("RSRC", "rsrc_id") {
		resource := newResource(row, "rsrc")
		resource.Material = row.is("rsrc_type", "RT_Mat")
		calendarIDs[resource] = row.Word("clndr_id")
		if row.Has("shift_id") {
			r.Add("resources that work in shifts have the units of their last shift all day", planner.Name(resource.Name))
		}
		if row.Has("rsrc_notes") {
			r.AddMinor("the notes of resources are left out", planner.Name(resource.Name))
		}
		resources[row.Word("rsrc_id")] = resource
		r.Resources = append(r.Resources, resource)
	}
	for _, row := range r.db.records("ROLES", "role_id") {
		roles[row.Word("role_id")] = newResource(row, "role")
	}
	r.readRates("RSRCRATE", "rsrc_id", resources)
	r.readRates("ROLERATE", "role_id", roles)

	// A role becomes a resource if one of its assignments names no resource.
	usedRoles := map[*planner.Resource]bool{}
	for _, row := range r.db.records("TASKRSRC", "task_id") {
		a, resource := r.activities[row.Word("task_id")], resources[row.Word("rsrc_id")]
		if role := roles[row.Word("role_id")]; resource == nil && role != nil {
			if !usedRoles[role] {
				r.Resources = append(r.Resources, role)
			}
			resource = role
			usedRoles[role] = true
		}
		switch {
		case r.isInBaseline[row.Word("task_id")]:
		case a == nil:
			r.Add("assignments to tasks that are not in the file are left out", planner.Name(row.Word("task_id")))
		case resource == nil:
			r.Add("assignments of resources that are not in the file keep only their cost", &a.Activity)
			_, cost := a.totals(row, 0)
			a.Cost += cost
		default:
			if a.CalendarRule == planner.ResourceCalendars && !resource.Material && calendarIDs[resource] != "" {
				resource.Calendar = r.calendar(calendarIDs[resource])
			}
			r.assign(row, a, resource)
		}
	}
	for _, a := range r.planned {
		r.followResources(a)
	}
}

func newResource(row record, prefix string) *planner.Resource {
	code := cmp.Or(row.Word(prefix+"_short_name"), row.Word(prefix+"_id"))
	return &planner.Resource{ID: code, Name: cmp.Or(row.Word(prefix+"_name"), code)}
}

// readRates gives resources or roles their limits and prices, each from a date on.
func (r *reader) readRates(table, key string, owners map[string]*planner.Resource) {
	rows, assignments := r.db.records(table, key), r.db.byID("TASKRSRC", key)
	for i, row := range rows {
		if _, isUsed := assignments[row.Word(key)]; !isUsed {
			rows[i].Faults = &r.harmless
		}
	}
	slices.SortStableFunc(rows, func(a, b record) int { return a.Moment("start_date").Compare(b.Moment("start_date")) })
	for _, row := range rows {
		if owner := owners[row.Word(key)]; owner != nil {
			from := row.Moment("start_date")
			owner.Units = append(owner.Units, planner.Level{From: from, Value: row.Amount("max_qty_per_hr")})
			owner.Rates = append(owner.Rates, planner.Level{From: from, Value: row.Number("cost_per_qty")})
		}
	}
}

func (r *reader) assign(row record, a *activity, resource *planner.Resource) {
	quantity, cost := a.totals(row, resource.Rates.At(a.Start))
	assigned := planner.Assignment{Resource: resource, Units: quantity, Cost: cost}
	if !resource.Material {
		assigned.Units, assigned.Uneven = a.unitsHeld(row, quantity)
	}
	if assigned.Units < 0 {
		r.Add("assignments of negative units keep only their cost", &a.Activity)
		assigned.Units = 0
	}
	if !resource.Material && assigned.Units > 0 {
		a.longestAssignment = max(a.longestAssignment, row.Minutes("target_qty", quantity/assigned.Units*calendar.MinutesInHour))
	}
	a.Assignments = append(a.Assignments, assigned)
	a.AccruesEarly = a.AccruesEarly || cost != 0
}

// followResources gives a resource-dependent activity the working time of its assignments. P6
// schedules those on their resources' calendars, and measures the result on the activity's.
func (r *reader) followResources(a *activity) {
	if a.CalendarRule != planner.ResourceCalendars || a.Started || a.longestAssignment == 0 {
		return
	}
	var first *planner.Calendar
	for _, assignment := range a.Assignments {
		if own := assignment.Resource.Calendar; own != nil {
			if first = cmp.Or(first, own); !own.Equal(first.Timetable) {
				r.Add("resource-dependent tasks whose resources have different calendars work only while all of them do", &a.Activity)
			}
			if !own.Equal(a.Calendar.Timetable) {
				a.Duration = a.longestAssignment
			}
		}
	}
}

// unitsHeld returns the units of a resource that the activity holds for some hours of work.
func (a *activity) unitsHeld(row record, hours float64) (units float64, uneven bool) {
	minutes := a.Duration
	if a.Started {
		minutes = a.Calendar.Between(a.Start, a.Finish)
	}
	var spread float64
	if minutes > 0 {
		spread = hours * calendar.MinutesInHour / float64(minutes)
	}
	units = cmp.Or(row.Number("remain_qty_per_hr"), row.Number("target_qty_per_hr"), spread)
	// P6 rounds units for each hour, so a little less is still the whole activity.
	const nearlyAll = 0.98
	return units, row.Has("curv_id") || row.Has("remain_crv") || row.Number("target_lag_drtn_hr_cnt") != 0 ||
		!a.Finished && spread > 0 && spread < units*nearlyAll
}

func (r *reader) readExpenses() {
	for _, row := range r.db.records("PROJCOST", "task_id") {
		a := r.activities[row.Word("task_id")]
		if a != nil {
			_, cost := a.totals(row, 0)
			a.Cost += cost
			a.AccruesEarly = a.AccruesEarly || cost != 0 && !row.is("cost_load_type", "CL_End")
		} else if !r.isInBaseline[row.Word("task_id")] {
			r.AddMinor("expenses of tasks that are not in the file are left out", planner.Name(row.Word("task_id")))
		}
	}
}
