package mspdi

import (
	"cmp"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const fixedDuration = 1

type activityKey struct{ project, name string }

// exportedActivity is an activity's place in the plan and in the file.
type exportedActivity struct {
	temporal.Planned
	uid           int
	start, finish time.Time
	// dated holds the periods of those dates. They differ from the plan's only for a milestone
	// that its calendar dates sooner or later.
	dated temporal.Interval
}

// placeActivities dates the activities and gives them their ids beforehand, since a link may
// name a later one. It returns the last period that has to be dated.
func (w *writer) placeActivities(plan []v1alpha1.PlannedActivity) (end temporal.Period, _ error) {
	rows := map[activityKey]v1alpha1.PlannedActivity{}
	for _, row := range plan {
		rows[activityKey{row.Project, row.Name}] = row
	}
	w.plannedTasks = map[activityKey]exportedActivity{}
	uid := 0
	for _, project := range w.model.Projects {
		uid++
		for j, activity := range project.Activities {
			key := activityKey{project.Name, activity.Name}
			row, found := rows[key]
			if !found {
				return 0, fault.At("", "the plan lacks activity %q of project %q", activity.Name, project.Name)
			}
			planned, err := w.workingTime.Planned(&project.Activities[j], row)
			if err != nil {
				return 0, err
			}
			uid++
			w.plannedTasks[key] = w.place(planned, uid, project.Deadline)
			end = max(end, w.plannedTasks[key].dated.Finish)
		}
	}
	return end, nil
}

func (w *writer) place(planned temporal.Planned, uid int, projectDeadline *int32) exportedActivity {
	a := exportedActivity{Planned: planned, uid: uid}
	a.start, a.finish = temporal.Dates(a.Activity, a.Calendar, a.Run, w.dates.Times)
	a.dated.Start, a.dated.Finish = temporal.Dates(a.Activity, a.Calendar, a.Run, func(start, finish int32) (_, _ int32) { return start, finish })
	seemsLate := func(deadline *int32) bool {
		return deadline != nil && *deadline >= a.Run.Finish && *deadline <= a.dated.Finish && a.finish.After(w.deadlineAt(*deadline))
	}
	if a.Run.Start > 0 && slices.ContainsFunc([]*int32{a.Activity.Deadline, a.Activity.SoftDeadline, projectDeadline}, seemsLate) {
		// A milestone on the morning after its deadline is on time here, and late to Project.
		a.start, a.finish, a.dated = w.deadlineAt(a.Run.Start), w.deadlineAt(a.Run.Start), a.Run
	}
	return a
}

// writeActivities writes each project as a summary, with its activities below it.
func (w *writer) writeActivities() error {
	for _, project := range w.model.Projects {
		span := temporal.Interval{Start: temporal.Never}
		for _, activity := range project.Activities {
			dated := w.plannedTasks[activityKey{project.Name, activity.Name}].dated
			span = temporal.Interval{Start: min(span.Start, dated.Start), Finish: max(span.Finish, dated.Finish)}
		}
		w.writeSummary(project, span)
		for _, activity := range project.Activities {
			if err := w.writeActivity(project.Name, w.plannedTasks[activityKey{project.Name, activity.Name}]); err != nil {
				return err
			}
		}
	}
	return nil
}

// newTask returns a task whose duration is the working time of a calendar between two moments.
func (w *writer) newTask(name string, on baseCalendar, from, to time.Time, deadline *int32) xmlTask {
	uid := len(w.file.Tasks) + 1
	hours := xmlHours(on.timetable.Between(from, to)) / calendar.MinutesInHour
	task := xmlTask{
		UID: uid, ID: uid, Name: w.checkName(name), Active: true, Type: fixedDuration, CalendarUID: noCalendar,
		Start: xmlDateTime(from), Finish: xmlDateTime(to), Duration: hours, RemainingDuration: hours, DurationFormat: w.file.DurationFormat,
	}
	if deadline != nil && w.deadlineAt(*deadline).Before(lastDate) {
		task.Deadline = new(xmlDateTime(w.deadlineAt(*deadline)))
	}
	return task
}

func (w *writer) writeSummary(project v1alpha1.Project, span temporal.Interval) {
	from, to := w.dates.Times(span.Start, span.Finish)
	task := w.newTask(project.Name, w.calendars[nil], from, to, project.Deadline)
	task.OutlineLevel, task.Summary = 1, true
	task.FixedCost, task.FixedCostAccrual = xmlNumber(project.Investment*centsInMoney), atStart
	task.CustomFields = []xmlCustomField{{FieldID: projectField, Value: project.Name}}
	if project.Due != nil {
		w.Add("the due dates of projects are left out, with their weights", planner.Name(project.Name))
	}
	if project.Payment != 0 {
		w.Add(lossIncome, planner.Name(project.Name))
	}
	w.file.Tasks = append(w.file.Tasks, task)
}

const lossIncome = "payments and revenues are left out, since Project keeps only costs"

func (w *writer) writeActivity(project string, a exportedActivity) error {
	activity := a.Activity
	own, err := w.calendarFor(a.Calendar, w.workingTime.CalendarNames(activity, a.Mode)...)
	if err != nil {
		return err
	}
	task := w.newTask(cmp.Or(activity.Title, activity.Name), own, a.start, a.finish, cmp.Or(activity.Deadline, activity.SoftDeadline))
	task.OutlineLevel = 2
	task.Milestone = a.Run.Start == a.Run.Finish
	task.FixedCostAccrual = atEnd
	task.ConstraintType, task.ConstraintDate = startNoEarlierThan, new(task.Start)
	if activity.Pinned.Start != nil {
		task.ConstraintType = mustStartOn
	}
	if len(w.model.Calendars) > 0 {
		// Project can ignore the resources' calendars only for a task that has one of its own.
		task.CalendarUID = own.uid
		task.IgnoreResourceCalendar = xmlFlag(activity.IgnoreResourceCalendars) || task.Milestone
	}
	task.CustomFields = []xmlCustomField{{FieldID: activityField, Value: activity.Name}}
	if activity.Title != "" {
		w.checkName(activity.Name)
	}
	task.Baseline = w.baseline(a.Planned)
	if activity.Revenue != 0 {
		w.Add(lossIncome, planner.Name(activity.Name))
	}
	w.noteLostRules(a.Planned)

	if len(activity.Modes) > 1 {
		task.CustomFields = append(task.CustomFields, xmlCustomField{FieldID: modeField, Value: w.checkName(a.Mode.Name)})
		w.Add("activities keep only the mode that the plan chose", planner.Name(activity.Name))
	}
	w.writeAssignments(&task, a.Planned)
	for _, name := range activity.After {
		w.writeLink(&task, project, a, v1alpha1.Link{Activity: name})
	}
	for _, link := range activity.Links {
		w.writeLink(&task, project, a, link)
	}
	w.file.Tasks = append(w.file.Tasks, task)
	return nil
}

// baseline returns when an activity would run from its baseline start, if it has one.
func (w *writer) baseline(a temporal.Planned) *xmlBaseline {
	start := a.Activity.BaselineStart
	if start == nil {
		return nil
	}
	run := temporal.ProcessingTime{Duration: a.Mode.Duration, Calendar: a.Calendar}.StartingAt(*start)
	from, to := temporal.Dates(a.Activity, a.Calendar, run, w.dates.Times)
	if to.After(lastDate) {
		w.Add("baselines that end after Project's last date are left out", planner.Name(a.Activity.Name))
		return nil
	}
	return &xmlBaseline{Start: xmlDateTime(from), Finish: xmlDateTime(to)}
}

// noteLostRules warns of the rules that the plan keeps, and that Project would not keep if a task moved.
func (w *writer) noteLostRules(a temporal.Planned) {
	switch activity := a.Activity; {
	case activity.SoftDeadline == nil:
	case activity.Deadline != nil:
		w.Add("soft deadlines beside hard ones are left out, since a task has one deadline", planner.Name(activity.Name))
	default:
		w.Add("soft deadlines become Project's deadlines, which have no weight and are read back as hard ones", planner.Name(activity.Name))
	}
	if a.Activity.Continuous && a.Calendar != nil {
		w.Add("continuous activities may pause if they are moved, since Project lacks that rule", planner.Name(a.Activity.Name))
	}
	if a.Activity.Milestone != "" {
		w.Add("milestones keep their dates but not their kind, Start or Finish", planner.Name(a.Activity.Name))
	}
}

func (w *writer) writeLink(task *xmlTask, project string, to exportedActivity, link v1alpha1.Link) {
	from, name := w.plannedTasks[activityKey{cmp.Or(link.Project, project), link.Activity}], to.Activity.Name
	relation := w.workingTime.Link(link)
	if relation.HasMaxLag {
		w.Add("maximum lags are left out, since Project has none", planner.Name(name))
	}
	if slices.ContainsFunc(task.Links, func(l xmlLink) bool { return l.PredecessorUID == from.uid }) {
		w.Add("second links between two tasks are left out, since Project allows one", planner.Name(name))
		return
	}
	// Project counts a lag on the successor's calendar, and periods may differ in length, so the
	// lag is measured where the plan has it.
	minutes := func(first, last temporal.Period) int64 {
		return w.calendars[to.Calendar].timetable.Between(w.periodStart(first), w.periodStart(last))
	}
	lag := minutes(from.Run.At(relation.From), relation.AfterLag(from.Run))
	earlier, later := from.dated.At(relation.From), to.dated.At(relation.To)
	if minutes(earlier, later) < lag || lag >= 0 && later < earlier {
		w.Add("links are left out where Project would move a task for them, since a milestone is dated on its own calendar", planner.Name(name))
		return
	}
	if link.Lag != 0 && relation.Calendar != to.Calendar {
		w.Add("lags on another calendar than their successor's become the working time that they span in this plan", planner.Name(name))
	}
	code := slices.Index(linkTypes, cmp.Or(link.Type, v1alpha1.FinishToStart))
	task.Links = append(task.Links, xmlLink{from.uid, code, lag * tenthsInMinute, w.file.DurationFormat})
}
