package xer

import (
	"cmp"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type activity struct {
	planner.Activity
	project *project
}

type activityType struct {
	kind      planner.ActivityKind
	milestone v1alpha1.MilestoneKind
	rule      planner.CalendarRule
}

var activityTypes = map[string]activityType{
	"": {}, "TT_Task": {}, "TT_Rsrc": {rule: planner.ResourceCalendars},
	"TT_Mile": {milestone: v1alpha1.StartMilestone}, "TT_FinMile": {milestone: v1alpha1.FinishMilestone},
	"TT_LOE": {kind: planner.Hammock}, "TT_WBS": {kind: planner.Hammock},
}

const (
	asLateAsPossible = "CS_ALAP"
	remainingHours   = "remain_drtn_hr_cnt"
)

// constraintTypes gives the bounds of each type. "Start on" and "finish on" yield to
// links, where the mandatory types override them.
var constraintTypes = map[string][]planner.Constraint{
	"": nil, "CS_ASAP": nil, asLateAsPossible: nil,
	"CS_MSOA":      {{Bound: planner.NoEarlier}},
	"CS_MSOB":      {{Bound: planner.NoLater}},
	"CS_MSO":       {{Bound: planner.NoEarlier}, {Bound: planner.NoLater}},
	"CS_MANDSTART": {{Bound: planner.Exactly}},
	"CS_MEOA":      {{Bound: planner.NoEarlier, End: temporal.Finish}},
	"CS_MEOB":      {{Bound: planner.NoLater, End: temporal.Finish}},
	"CS_MEO":       {{Bound: planner.NoEarlier, End: temporal.Finish}, {Bound: planner.NoLater, End: temporal.Finish}},
	"CS_MANDFIN":   {{Bound: planner.Exactly, End: temporal.Finish}},
}

var linkTypes = map[string]v1alpha1.LinkType{
	"PR_FS": v1alpha1.FinishToStart, "PR_SS": v1alpha1.StartToStart,
	"PR_FF": v1alpha1.FinishToFinish, "PR_SF": v1alpha1.StartToFinish,
}

func (r *reader) readActivities() {
	r.activities = map[string]*activity{}
	for _, row := range r.db.records("TASK", "task_id") {
		p := r.projects[row.Word("proj_id")]
		switch {
		case p == nil:
			row.Failf("proj_id", "the file has no project %q; export it again", row.Word("proj_id"))
		case r.activities[row.Word("task_id")] != nil:
			row.Failf("task_id", "%q is the id of an earlier task too; export the file again", row.Word("task_id"))
		default:
			r.activities[row.Word("task_id")] = r.readActivity(row, p)
		}
	}
}

func (r *reader) readActivity(row planner.Record, p *project) *activity {
	a := &activity{project: p}
	if p.isBaseline {
		return a
	}
	kind := planner.OneOf(row, "task_type", activityTypes)
	a.Activity = planner.Activity{
		Name: cmp.Or(row.Word("task_code"), row.Word("task_id")), Title: row.Word("task_name"),
		Kind: kind.kind, Milestone: kind.milestone, CalendarRule: kind.rule, Project: &p.Project, RetainsLogic: !p.overridesLogic,
		Mode: planner.Mode{Calendar: r.calendars.Required(row.Word("clndr_id"), p.calendar)},
	}
	if kind.milestone == "" {
		a.Duration = duration(row)
	}
	a.readDates(row)
	if a.Started && row.Has(remainingHours) {
		a.Remaining = new(minutes(row, remainingHours))
	}
	r.ResumeIfOverdue(&a.Activity)
	r.readConstraints(row, a)
	if priority := row.Word("priority_type"); priority != "" && priority != "PT_Normal" {
		r.Add("priorities for leveling are left out", &a.Activity)
	}
	if row.Has("expect_end_date") && !a.Started {
		r.Add("expected finishes are left out, and their tasks keep their durations", &a.Activity)
	}
	r.Activities = append(r.Activities, &a.Activity)
	return a
}

// duration returns an activity's remaining duration, which is what P6 schedules.
func duration(row planner.Record) int64 {
	if row.Has(remainingHours) {
		return minutes(row, remainingHours)
	}
	return minutes(row, "target_drtn_hr_cnt")
}

func minutes(row planner.Record, column string) int64 {
	return row.Minutes(column, row.Amount(column)*calendar.MinutesInHour)
}

func (a *activity) readDates(row planner.Record) {
	started, finished := row.Moment("act_start_date"), row.Moment("act_end_date")
	forecast := cmp.Or(row.Moment("early_end_date"), row.Moment("reend_date"))
	a.Started, a.Finished = !started.IsZero() || !finished.IsZero(), !finished.IsZero()
	a.Split = a.Started && row.Has("suspend_date")
	switch {
	case !a.Started:
		a.Start = cmp.Or(row.Moment("early_start_date"), row.Moment("target_start_date"))
		a.Finish = cmp.Or(forecast, row.Moment("target_end_date"))
	case a.Finished:
		a.Start, a.Finish = cmp.Or(started, finished), finished
	default:
		a.Start, a.Finish = started, cmp.Or(forecast, a.forecastFinish(row, started))
	}
}

// forecastFinish forecasts an activity under way that P6 has not scheduled. Where its remaining
// duration is blank, the rest of the planned one remains.
func (a *activity) forecastFinish(row planner.Record, started time.Time) time.Time {
	began, now := a.Calendar.Worked(started), a.Calendar.Worked(a.project.StatusDate)
	if !row.Has(remainingHours) {
		return a.Calendar.FinishAfter(max(began+a.Duration, now))
	}
	return a.Calendar.FinishAfter(max(began, now) + a.Duration)
}

func (r *reader) readConstraints(row planner.Record, a *activity) {
	for _, suffix := range []string{"", "2"} {
		for _, constraint := range planner.OneOf(row, "cstr_type"+suffix, constraintTypes) {
			constraint.At = row.Moment("cstr_date" + suffix)
			a.Constraints = append(a.Constraints, constraint)
		}
		if row.Word("cstr_type"+suffix) == asLateAsPossible && !a.Started {
			r.KeepFromStartingEarly(&a.Activity)
		}
	}
	// This date stands in for links from projects that were not exported.
	a.Constraints = append(a.Constraints, planner.Constraint{Bound: planner.NoEarlier, At: row.Moment("external_early_start_date")})
	if row.Has("external_late_end_date") && !a.Started {
		r.Add("late finishes that stand in for links to other projects are left out", &a.Activity)
	}
	if a.project.isExternal && !a.Started {
		a.Constraints = append(a.Constraints, planner.Constraint{Bound: planner.NoEarlier, At: a.Start})
		r.Add("tasks of projects that were not exported start no earlier than they do in the file", &a.Activity)
	}
}

func (r *reader) readLinks() {
	for _, row := range r.db.records("TASKPRED", "task_id", "pred_task_id", "pred_type") {
		from, to := r.activities[row.Word("pred_task_id")], r.activities[row.Word("task_id")]
		if to == nil {
			r.Add("links to tasks that are not in the file are left out", planner.Name(row.Word("task_id")))
			continue
		}
		link := planner.Link{
			Type: linkType(row),
			Lag:  row.Minutes("lag_hr_cnt", row.Number("lag_hr_cnt")*calendar.MinutesInHour),
		}
		if from != nil {
			link.From, link.Calendar = &from.Activity, lagCalendar(from, to)
		}
		to.Links = append(to.Links, link)
	}
}

// linkType ignores a digit, as in PR_FF1, which some files add to a type.
func linkType(row planner.Record) v1alpha1.LinkType {
	if known, found := linkTypes[strings.TrimRight(row.Word("pred_type"), "0123456789")]; found {
		return known
	}
	return planner.OneOf(row, "pred_type", linkTypes)
}

func lagCalendar(from, to *activity) *planner.Calendar {
	switch to.project.lagCalendar {
	case "rcal_Successor":
		return to.Calendar
	case "rcal_24Hour":
		return planner.TwentyFourHours
	case "rcal_ProjDefault":
		return to.project.calendar
	default:
		return from.Calendar
	}
}
