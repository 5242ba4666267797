// Package gan reads the .gan files of GanttProject, which plans in whole days on one calendar.
package gan

import (
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// minutesInDay is the length of a day of work. The file has no times of day, so its days get office hours.
var minutesInDay = planner.OfficeHours.Minutes()

// Read returns the model in a file, and warnings of what the model cannot hold.
func Read(text string, options planner.Options) (*v1alpha1.Scheduling, []string, error) {
	r := &reader{activities: map[string]*planner.Activity{}, hasFixedCost: map[*planner.Activity]bool{}}
	root, err := parse(text, &r.faults)
	if err != nil {
		return nil, nil, err
	}
	r.project = &planner.Project{Name: root.Word("name")}
	for _, list := range root.all("tasks") {
		r.readTasks(list, nil, list.Word("empty-milestones") == "true")
	}
	r.readCalendar(root)
	r.dateTasks()
	r.readLinks()
	r.readBaseline(root)
	r.readResources(root)
	if r.faults.Err != nil {
		return nil, nil, r.faults.Err
	}
	return r.Model(options)
}

// reader fills a planner.File from the elements. The keys of its maps are GanttProject's ids.
type reader struct {
	planner.File
	faults    planner.FirstError
	project   *planner.Project
	calendars *planner.Calendars
	calendar  *planner.Calendar
	// tasks are the elements of File.Activities.
	tasks        []*element
	activities   map[string]*planner.Activity
	hasFixedCost map[*planner.Activity]bool
}

// span returns when some work begins and ends, if it starts on a day.
func (r *reader) span(day time.Time, minutes int64) (start, finish time.Time) {
	if day.IsZero() {
		return day, day
	}
	worked := r.calendar.Worked(calendar.DayOf(day).At(0))
	start = r.calendar.StartAfter(worked)
	if minutes == 0 {
		return start, start
	}
	return start, r.calendar.FinishAfter(worked + minutes)
}
