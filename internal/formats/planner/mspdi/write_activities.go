package mspdi

import (
	"cmp"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const fixedDuration = 1

const lossIncome = "payments and revenues are left out, since Project keeps only costs"

// writeProjects writes each project as a summary task, with its WBS and its activities below it.
func (w *writer) writeProjects() {
	for p := range w.model.Projects {
		project := &w.model.Projects[p]
		// above holds the index of the summary task at each level over the row.
		above := []int{w.writeProject(project)}
		for _, row := range planner.OutlineRows(project) {
			above = above[:row.Level]
			if element := row.Element; element != nil {
				task := w.newTask(cmp.Or(element.Title, element.Code), row.Level+1)
				task.Summary, task.WBS = true, shownName(element.Code, maxNameLength)
				above, w.file.Tasks = append(above, len(w.file.Tasks)), append(w.file.Tasks, task)
				continue
			}
			task := w.activityTask(w.activityOf[activityKey{project.Name, row.Activity.Name}], row.Level+1)
			for _, i := range above {
				w.enclose(&w.file.Tasks[i], &task)
			}
			w.file.Tasks = append(w.file.Tasks, task)
		}
	}
	// A link may name a later task.
	for _, a := range w.activities {
		for _, link := range a.links {
			w.writeLink(&w.file.Tasks[a.uid-1], link)
		}
	}
}

// newTask returns the next task, as yet without dates.
func (w *writer) newTask(name string, level int) xmlTask {
	uid := len(w.file.Tasks) + 1
	task := xmlTask{
		UID: uid, ID: uid, Name: shownName(name, maxNameLength), OutlineLevel: level, Active: true, Type: fixedDuration,
		CalendarUID: noCalendar, DurationFormat: w.file.DurationFormat, FixedCostAccrual: w.accrual(),
	}
	w.keepName(&task.CustomFields, titleField, name, task.Name)
	return task
}

// setDates gives a task two moments, and the working time of a calendar between them as its duration.
func (t *xmlTask) setDates(from, to time.Time, on baseCalendar) {
	t.Start, t.Finish, t.Duration = xmlDateTime(from), xmlDateTime(to), hoursOf(on.timetable.Between(from, to))
	t.RemainingDuration = t.Duration
}

// enclose stretches a summary task over one of its tasks.
func (w *writer) enclose(summary, task *xmlTask) {
	from, to := time.Time(summary.Start), time.Time(summary.Finish)
	if from.IsZero() || time.Time(task.Start).Before(from) {
		from = time.Time(task.Start)
	}
	if time.Time(task.Finish).After(to) {
		to = time.Time(task.Finish)
	}
	summary.setDates(from, to, w.calendars[nil])
}

// writeProject writes a project's summary task, and returns its index.
func (w *writer) writeProject(project *v1alpha1.Project) int {
	task := w.newTask(project.Name, 1)
	task.Summary, task.FixedCost, task.FixedCostAccrual = true, xmlNumber(project.Investment*centsInMoney), atStart
	task.CustomFields.set(projectField, project.Name)
	w.writeDeadline(&task, project.Deadline, nil)
	if project.Due != nil {
		w.Add("the due dates of projects are left out, with their weights", planner.Name(project.Name))
	}
	if project.Payment != 0 || project.Billing != nil {
		w.Add(lossIncome, planner.Name(project.Name))
	}
	if project.Overhead != 0 || project.Penalty != 0 || project.Bonus != 0 {
		w.Add("overheads, penalties and bonuses are left out, so Project shows another cost than the plan's", planner.Name(project.Name))
	}
	if project.Optional {
		w.Add("optional projects that the plan has are written like any other", planner.Name(project.Name))
	}
	w.file.Tasks = append(w.file.Tasks, task)
	return len(w.file.Tasks) - 1
}

func (w *writer) writeDeadline(task *xmlTask, hard, soft *int32) {
	deadline := cmp.Or(hard, soft)
	if deadline == nil || !w.deadlineAt(*deadline).Before(lastDate) {
		return
	}
	task.Deadline = new(xmlDateTime(w.deadlineAt(*deadline)))
	if hard != nil {
		task.CustomFields.set(deadlineField, hardDeadline)
	}
}

func (w *writer) activityTask(a *exportedActivity, level int) xmlTask {
	activity := a.Activity
	task := w.newTask(cmp.Or(activity.Title, activity.Name), level)
	a.uid = task.UID
	task.setDates(a.start, a.finish, a.calendar)
	task.Milestone = xmlFlag(a.isMilestone())
	task.ConstraintType, task.ConstraintDate = startNoEarlierThan, new(task.Start)
	if activity.Pinned.Start != nil {
		task.ConstraintType = mustStartOn
	}
	if len(w.model.Calendars) > 0 {
		// Project can ignore the resources' calendars only for a task that has one of its own.
		task.CalendarUID = a.calendar.uid
		task.IgnoreResourceCalendar = xmlFlag(activity.IgnoreResourceCalendars) || task.Milestone
	}
	task.CustomFields.set(activityField, activity.Name)
	task.CustomFields.set(modeField, a.Mode.Name)
	task.CustomFields.set(idField, activity.ID)
	task.CustomFields.set(milestoneField, string(activity.Milestone))
	task.Baseline = w.baseline(a)
	w.writeDeadline(&task, activity.Deadline, activity.SoftDeadline)
	w.writeProgress(&task, a)
	w.writeAssignments(&task, a.Planned)
	w.noteLosses(a.Planned)
	return task
}

// noteLosses warns of what an activity has and a task cannot.
func (w *writer) noteLosses(a temporal.Planned) {
	activity := a.Activity
	note := func(isLost bool, message string) {
		if isLost {
			w.Add(message, planner.Name(activity.Name))
		}
	}
	note(activity.Revenue != 0, lossIncome)
	note(len(activity.Modes) > 1, "activities keep only the mode that the plan chose")
	note(activity.SoftDeadline != nil && activity.Deadline != nil, "soft deadlines beside hard ones are left out, since a task has one deadline")
	note(activity.SoftDeadline != nil && ptr.Deref(activity.Weight, 1) != 1, "the weights of soft deadlines are left out")
	note(activity.Continuous && a.Calendar != nil, "continuous activities may pause if they are moved, since Project lacks that rule")
}

func (w *writer) writeLink(task *xmlTask, l exportedLink) {
	name := planner.Name(l.to.Activity.Name)
	if l.HasMaxLag {
		w.Add("maximum lags are left out, since Project has none", name)
	}
	if slices.ContainsFunc(task.Links, func(other xmlLink) bool { return other.PredecessorUID == l.from.uid }) {
		w.Add("second links between two tasks are left out, since Project allows one", name)
		return
	}
	minutes, format := l.minutes, w.file.DurationFormat
	switch {
	case l.Lag == 0 || l.Calendar == l.to.Calendar:
	case l.Calendar == nil && w.dates.HasTimesOfDay() && w.calendars[nil].timetable.Equal(planner.TwentyFourHours.Timetable):
		minutes, format = int64(float64(l.Lag)*w.dates.PeriodMinutes()), format+1 // The elapsed form of a unit follows it.
	default:
		w.Add("lags on another calendar than their successor's become the working time that they span in this plan", name)
	}
	task.Links = append(task.Links, xmlLink{l.from.uid, slices.Index(linkTypes, l.linkType), minutes * tenthsInMinute, format})
}
