package gan

import (
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// readResources reads the resources, each of which is one person, and their allocations.
func (r *reader) readResources(root *element) {
	resources, dailyRates, daysOff := map[string]*planner.Resource{}, map[string]float64{}, r.readDaysOff(root)
	for _, person := range root.all("resources", "resource") {
		id := person.Word("id")
		if resources[id] != nil {
			person.Failf("id", "%q is the id of an earlier resource too; save the file again", id)
			return
		}
		for _, rate := range person.all("rate") {
			dailyRates[id] = rate.Amount("value")
		}
		resource := &planner.Resource{
			ID: id, Name: person.Word("name"), Units: planner.Levels{{Value: 1}},
			Rates: planner.Levels{{Value: dailyRates[id] * calendar.MinutesInHour / float64(minutesInDay)}},
		}
		if len(daysOff[id]) > 0 {
			defined := r.calendars.Define("resource "+id, resource.Name, projectCalendarID)
			for _, day := range daysOff[id] {
				defined.Exceptions[day] = nil
			}
			resource.Calendar = r.calendars.Find("resource "+id, nil)
			r.Add("tasks pause for the days off of their resources, which GanttProject only draws", planner.Name(resource.Name))
		}
		resources[id], r.Resources = resource, append(r.Resources, resource)
	}
	for _, allocation := range root.all("allocations", "allocation") {
		activity, id := r.activities[allocation.Word("task-id")], allocation.Word("resource-id")
		if activity == nil || resources[id] == nil {
			r.AddMinor("allocations of tasks or resources that are not in the file are left out", planner.Name(allocation.Word("task-id")))
			continue
		}
		assignment := planner.Assignment{Resource: resources[id], Units: 1}
		if allocation.Has("load") {
			assignment.Units = allocation.Amount("load") / percent
		}
		if !r.hasFixedCost[activity] {
			assignment.Cost = assignment.Units * dailyRates[id] * float64(activity.Duration) / float64(minutesInDay)
		}
		activity.Assignments = append(activity.Assignments, assignment)
	}
}
