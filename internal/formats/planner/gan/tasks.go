package gan

import (
	"cmp"
	"strconv"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

const percent = 100

// readTasks reads the tasks below an element. Before milestones were empty, each took a day.
func (r *reader) readTasks(above *element, parent *planner.Activity, emptyMilestones bool) {
	for i, task := range above.all("task") {
		id := task.Word("id")
		activity := &planner.Activity{Name: id, Title: task.Word("name"), Project: r.project, Parent: parent, Start: task.Moment("start")}
		activity.Duration = task.days("duration", task.Amount("duration"))
		switch isMilestone := task.Word("meeting") == "true"; {
		case r.activities[id] != nil:
			task.Failf("id", "%q is the id of an earlier task too; save the file again", id)
		case len(task.all("task")) > 0:
			activity.Kind, activity.ID = planner.Summary, strconv.Itoa(i+1)
			if parent != nil {
				activity.ID = parent.ID + "." + activity.ID
			}
		case isMilestone && (emptyMilestones || activity.Duration == 0):
			activity.Duration, activity.Milestone = 0, v1alpha1.StartMilestone
		case !task.Has("duration"):
			task.Failf("duration", "the task has none; save the file in GanttProject")
		}
		if r.project.Start.IsZero() || !activity.Start.IsZero() && activity.Start.Before(r.project.Start) {
			r.project.Start = activity.Start
		}
		if task.Word("thirdDate-constraint") == "1" {
			activity.Constraints = []planner.Constraint{{Bound: planner.NoEarlier, At: task.Moment("thirdDate")}}
		}
		r.readFixedCost(task, activity)
		if len(task.all("notes"))+len(task.all("customproperty")) > 0 || task.Has("webLink") || task.Has("priority") {
			r.AddMinor("notes, web links, priorities and custom columns are left out", activity)
		}
		r.activities[id], r.Activities, r.tasks = activity, append(r.Activities, activity), append(r.tasks, task)
		r.readTasks(task, activity, emptyMilestones)
	}
}

// readFixedCost reads a cost that was typed in place of the calculated one.
func (r *reader) readFixedCost(task *element, activity *planner.Activity) {
	switch {
	case task.Word("cost-calculated") != "false":
	case activity.Kind == planner.Work:
		activity.Cost, r.hasFixedCost[activity] = task.Number("cost-manual-value"), true
	case task.Number("cost-manual-value") != 0:
		r.AddMinor("costs that are typed for summary tasks are left out, and those of their tasks count", activity)
	}
}

// dateTasks puts the tasks on the calendar. The file has no actual dates, so a task with progress ran on its stored ones.
func (r *reader) dateTasks() {
	for i, activity := range r.Activities {
		activity.Calendar, activity.CalendarRule = r.calendar, planner.AllCalendars
		activity.Start, activity.Finish = r.span(activity.Start, activity.Duration)
		if complete := r.tasks[i].Amount("complete"); complete > 0 && activity.Kind == planner.Work && !activity.Start.IsZero() {
			activity.Started, activity.Finished, activity.PercentComplete = true, complete >= percent, complete
			activity.CalendarRule = planner.OwnCalendar
		}
	}
}

var linkTypes = map[string]v1alpha1.LinkType{
	"1": v1alpha1.StartToStart, "2": v1alpha1.FinishToStart, "3": v1alpha1.FinishToFinish, "4": v1alpha1.StartToFinish,
	"": v1alpha1.FinishToStart,
}

// readLinks reads the dependencies, which the file lists under their predecessors. Only a strong one
// of its own pulls a task forward: any other task starts no sooner than where the planner put it.
func (r *reader) readLinks() {
	isPulled := map[*planner.Activity]bool{}
	for i, predecessor := range r.Activities {
		for _, dependency := range r.tasks[i].all("depend") {
			successor := r.activities[dependency.Word("id")]
			if successor == nil {
				r.AddMinor("links to tasks that are not in the file are left out", predecessor)
				continue
			}
			successor.Links = append(successor.Links, planner.Link{
				From: predecessor, Type: planner.OneOf(dependency.Record, "type", linkTypes),
				Lag: dependency.days("difference", dependency.Number("difference")), Calendar: r.calendar,
			})
			isPulled[successor] = isPulled[successor] || cmp.Or(dependency.Word("hardness"), "Strong") == "Strong"
		}
	}
	for _, activity := range r.Activities {
		if activity.Kind == planner.Work && !isPulled[activity] {
			activity.Constraints = append(activity.Constraints, planner.Constraint{Bound: planner.NoEarlier, At: activity.Start})
		}
	}
}

// readBaseline takes the first baseline as the approved one.
func (r *reader) readBaseline(root *element) {
	for i, baseline := range root.all("previous", "previous-tasks") {
		if i > 0 {
			r.AddMinor("baselines after the first are left out", planner.Name(baseline.Word("name")))
			continue
		}
		for _, task := range baseline.all("previous-task") {
			if activity := r.activities[task.Word("id")]; activity != nil {
				activity.BaselineStart, activity.BaselineFinish = r.span(task.Moment("start"), task.days("duration", task.Amount("duration")))
			}
		}
	}
}
