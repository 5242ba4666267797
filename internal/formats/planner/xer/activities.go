package xer

import (
	"cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type activity struct {
	planner.Activity
	row     record
	project *project
	// longestAssignment is the most minutes that one of its resources works.
	longestAssignment int64
}

type activityType struct {
	kind      planner.ActivityKind
	milestone v1alpha1.MilestoneKind
	rule      planner.CalendarRule
}

var activityTypes = map[string]activityType{
	"": {}, "TT_Task": {}, "TT_Rsrc": {rule: planner.ResourceCalendars},
	"TT_Mile": {milestone: v1alpha1.StartMilestone}, "TT_FinMile": {milestone: v1alpha1.FinishMilestone},
	"TT_StartMile": {milestone: v1alpha1.StartMilestone}, "TT_LOE": {kind: planner.Hammock}, "TT_WBS": {kind: planner.Hammock},
}

const (
	asLateAsPossible = "CS_ALAP"
	asSoonAsPossible = "CS_ASAP"
	mandatoryStart   = "CS_MANDSTART"
	mandatoryFinish  = "CS_MANDFIN"
	startOnOrAfter   = "CS_MSOA"
	finishOnOrAfter  = "CS_MEOA"
)

// constraintCells names the columns of one constraint.
type constraintCells struct{ kind, date string }

// constraintColumns hold an activity's primary and its secondary constraint.
var constraintColumns = []constraintCells{{"cstr_type", "cstr_date"}, {"cstr_type2", "cstr_date2"}}

// constraintTypes gives the bounds of each type. "Start on" and "finish on" yield to
// links, where the mandatory types override them.
var constraintTypes = map[string][]planner.Constraint{
	"": nil, asSoonAsPossible: nil, asLateAsPossible: nil,
	startOnOrAfter:  {{Bound: planner.NoEarlier}},
	"CS_MSOB":       {{Bound: planner.NoLater}},
	"CS_MSO":        {{Bound: planner.NoEarlier}, {Bound: planner.NoLater}},
	mandatoryStart:  {{Bound: planner.Exactly}},
	finishOnOrAfter: {{Bound: planner.NoEarlier, End: temporal.Finish}},
	"CS_MEOB":       {{Bound: planner.NoLater, End: temporal.Finish}},
	"CS_MEO":        {{Bound: planner.NoEarlier, End: temporal.Finish}, {Bound: planner.NoLater, End: temporal.Finish}},
	mandatoryFinish: {{Bound: planner.Exactly, End: temporal.Finish}},
}

func (r *reader) readActivities() {
	rows := r.db.records("TASK", "task_id")
	for _, row := range rows {
		p, id := r.projectOf(row), row.Word("task_id")
		switch {
		case p.isBaseline:
			row.Faults = &r.harmless
			r.isInBaseline[id], p.tasks[row.Word("task_code")] = true, row
		case r.activities[id] != nil:
			row.Failf("task_id", "%q is the id of an earlier task too; export the file again", id)
		default:
			r.activities[id] = r.readActivity(row, p)
			r.planned = append(r.planned, r.activities[id])
		}
	}
	for _, a := range r.planned {
		a.readBaseline()
	}
}

func (r *reader) readActivity(row record, p *project) *activity {
	kind := oneOf(row, "task_type", activityTypes)
	a := &activity{row: row, project: p, Activity: planner.Activity{
		Name: cmp.Or(row.Word("task_code"), row.Word("task_id")), Title: row.Word("task_name"),
		Kind: kind.kind, Milestone: kind.milestone, CalendarRule: kind.rule,
		Project: &p.Project, Parent: r.wbsElement(row.Word("wbs_id"), p, 0),
		Mode: planner.Mode{Calendar: r.calendar(row.Word("clndr_id"), p.calendarID, r.defaultCalendarID)},
	}}
	if kind.milestone == "" {
		a.Duration = a.remainingDuration()
	}
	r.readDates(a)
	r.readConstraints(a)
	if row.Has("priority_type") && !row.is("priority_type", "PT_Normal") && !a.Finished {
		r.Add("priorities for leveling are left out", &a.Activity)
	}
	if !a.Started && a.hasExpectedFinish() {
		r.Add("tasks with an expected finish keep the duration that it last gave them, wherever they are moved", &a.Activity)
	}
	r.Activities = append(r.Activities, &a.Activity)
	return a
}

// remainingDuration returns the duration that P6 schedules.
func (a *activity) remainingDuration() int64 {
	start, finish := a.row.dates(earlyDates, plannedDates)
	switch {
	case a.row.Has(remainingHours):
		return a.row.duration(remainingHours)
	case a.row.Has(plannedHours):
		return a.row.duration(plannedHours)
	case !start.IsZero() && !finish.IsZero():
		return max(a.Calendar.Between(start, finish), 0)
	case !a.row.source.table.has(remainingHours) && !a.row.source.table.has(plannedHours):
		a.row.Failf(plannedHours, "the table TASK lacks this field, and the task has no dates; export the file again")
	}
	return 0
}

// hasExpectedFinish reports whether P6 sets the remaining duration so that the activity finishes on a date.
func (a *activity) hasExpectedFinish() bool {
	return a.project.usesExpectedFinishes && a.Kind == planner.Work && a.Duration > 0 && a.row.Has("expect_end_date")
}

// readBaseline takes the planned dates of the same activity in the project's baseline. Without a baseline P6
// shows the activity's own planned dates instead, but those move whenever it schedules, so nobody approved them.
func (a *activity) readBaseline() {
	if baseline := a.project.baseline; baseline != nil {
		if row, found := baseline.tasks[a.Name]; found {
			a.BaselineStart, a.BaselineFinish = row.dates(plannedDates, earlyDates)
		}
	}
}

func (r *reader) readConstraints(a *activity) {
	for _, columns := range constraintColumns {
		for _, constraint := range oneOf(a.row, columns.kind, constraintTypes) {
			if constraint.At = a.row.Moment(columns.date); constraint.At.IsZero() {
				r.Add("constraints without a date are left out", &a.Activity)
			}
			a.Constraints = append(a.Constraints, constraint)
		}
		if a.row.is(columns.kind, asLateAsPossible) && !a.Started {
			r.KeepFromStartingEarly(&a.Activity)
		}
	}
	// These dates stand in for links from and to projects that were not exported.
	if !a.project.ignoresOtherProjects {
		a.limit(planner.Constraint{Bound: planner.NoEarlier, At: a.row.Moment("external_early_start_date")})
		a.limit(planner.Constraint{Bound: planner.NoLater, End: temporal.Finish, At: a.row.Moment("external_late_end_date")})
	}
	if a.project.isExternal && !a.Started {
		a.limit(planner.Constraint{Bound: planner.NoEarlier, At: a.Start})
		r.Add("tasks of projects that were not exported start no earlier than they do in the file", &a.Activity)
	}
}

// limit adds a constraint, if it has a date.
func (a *activity) limit(constraint planner.Constraint) {
	if !constraint.At.IsZero() {
		a.Constraints = append(a.Constraints, constraint)
	}
}
