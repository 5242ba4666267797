package xer

import (
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// WriteInto returns an XER file with the dates of a plan, and warns of those that P6 will not keep
// when it schedules. saved is the file's own bytes, and text is what Read gets of them.
func WriteInto(saved, text string, options planner.Options, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (written planner.Pieces, warnings []string, err error) {
	r, _, err := read(text, options.Encoding)
	if err != nil {
		return nil, nil, err
	}
	lowered, err := r.Lower(options)
	if err != nil {
		return nil, nil, err
	}
	placements, err := lowered.Placements(model, plan)
	if err != nil {
		return nil, nil, err
	}
	activities, assignments := map[*planner.Activity]*activity{}, map[*activity][]record{}
	for _, a := range r.planned {
		activities[&a.Activity] = a
	}
	for _, row := range r.db.records("TASKRSRC") {
		a := r.activities[row.Word("task_id")]
		assignments[a] = append(assignments[a], row)
	}
	w := &writer{edits: edits{}}
	movesAny := slices.ContainsFunc(placements, func(p planner.Placement) bool { return !p.Finish.Equal(p.Activity.Finish) })
	for _, placement := range placements {
		a := activities[placement.Activity]
		w.writeDates(a, assignments[a], placement)
		switch {
		case placement.Hold && a.Started:
			w.suspend(a, placement.Start)
		case placement.Hold:
			w.hold(a, placement.Start)
		}
		w.warnOfRecalculation(a, placement, movesAny)
	}
	if r.db.Err != nil {
		return nil, nil, r.db.Err
	}
	return w.apply(saved), planner.Warnings(w.List()), nil
}

// writer collects the changes to a file, and what the user should know of them.
type writer struct {
	edits
	planner.Notes
}

// setMoment leaves a cell that already means the moment as it is spelled.
func (w *writer) setMoment(row record, column string, moment time.Time) {
	if !row.source.table.has(column) || !row.Moment(column).Equal(moment) {
		w.set(row.source, column, moment.Format("2006-01-02 15:04"))
	}
}

// setDates passes over columns that the table lacks.
func (w *writer) setDates(row record, columns dateColumns, start, finish time.Time) {
	if t := row.source.table; t.has(columns.start) && t.has(columns.finish) {
		w.setMoment(row, columns.start, start)
		w.setMoment(row, columns.finish, finish)
	}
}

// writeDates dates an activity and its assignments as P6 does when it schedules: the
// planned dates follow the remaining ones until the work starts.
func (w *writer) writeDates(a *activity, assignments []record, placement planner.Placement) {
	w.setMoment(a.row, earlyDates.start, placement.Start)
	w.setMoment(a.row, earlyDates.finish, placement.Finish)
	following := []dateColumns{remainingDates, plannedDates}
	if a.Started {
		following = following[:1]
	}
	for _, columns := range following {
		w.setDates(a.row, columns, placement.Start, placement.Finish)
		for _, assignment := range assignments {
			if !assignment.Has(actualDates.finish) {
				start, finish := a.placeAssignment(assignment, columns, placement)
				w.setDates(assignment, columns, start, finish)
			}
		}
	}
}

// placeAssignment keeps the working time between the ends of an assignment and those of its activity.
func (a *activity) placeAssignment(assignment record, columns dateColumns, placement planner.Placement) (start, finish time.Time) {
	ownStart, ownFinish := assignment.dates(columns)
	taskStart, taskFinish := a.row.dates(columns, earlyDates)
	start, finish = placement.Start, placement.Finish
	if slices.Contains([]time.Time{ownStart, ownFinish, taskStart, taskFinish}, time.Time{}) {
		return start, finish
	}
	before, after := a.Calendar.Between(taskStart, ownStart), a.Calendar.Between(ownFinish, taskFinish)
	if before < 0 || after < 0 || before+after > a.Calendar.Between(start, finish) { // The dates were stale.
		return start, finish
	}
	if before > 0 {
		start = a.Calendar.AddToStart(start, before)
	}
	if after > 0 {
		finish = a.Calendar.AddToFinish(finish, -after)
	}
	if finish.Before(start) { // An assignment without work lies at the start of a shift.
		finish = start
	}
	return start, finish
}

// hold keeps P6 from starting an activity sooner, by a constraint that leaves the user's own in force.
func (w *writer) hold(a *activity, start time.Time) {
	kind := startOnOrAfter
	if a.Milestone == v1alpha1.FinishMilestone { // It has no start.
		kind = finishOnOrAfter
	}
	find := func(kinds ...string) int {
		return slices.IndexFunc(constraintColumns, func(columns constraintCells) bool {
			return slices.ContainsFunc(kinds, func(kind string) bool { return a.row.is(columns.kind, kind) })
		})
	}
	if find(mandatoryStart, mandatoryFinish) >= 0 {
		w.Add("P6 will put tasks back on their mandatory dates, which the plan misses", &a.Activity)
	}
	if free := find("", asSoonAsPossible); free >= 0 {
		w.set(a.row.source, constraintColumns[free].kind, kind)
		w.setMoment(a.row, constraintColumns[free].date, start)
	} else if same := find(kind); same >= 0 {
		w.setMoment(a.row, constraintColumns[same].date, start)
		w.Add("tasks that have two constraints are held by a later date for their own on or after constraint", &a.Activity)
	} else {
		w.Add("tasks that have two constraints cannot be held, so P6 will start them sooner than the plan does", &a.Activity)
	}
}

// suspend holds the remaining work of an activity under way, on which P6 ignores a constraint of the start.
func (w *writer) suspend(a *activity, resume time.Time) {
	now := a.project.StatusDate
	if now.IsZero() || a.row.Has("resume_date") && a.Resume.IsZero() {
		w.Add("tasks under way cannot be suspended twice, or without a data date, so P6 will resume them sooner than the plan does", &a.Activity)
		return
	}
	if !a.row.Has("suspend_date") {
		w.setMoment(a.row, "suspend_date", now)
	}
	w.setMoment(a.row, "resume_date", resume)
}

// warnOfRecalculation names the other reasons for which P6 may give an activity other dates than the plan's.
func (w *writer) warnOfRecalculation(a *activity, placement planner.Placement, movesAny bool) {
	switch {
	case a.hasExpectedFinish() && a.Calendar.Between(a.row.Moment("expect_end_date"), placement.Finish) != 0:
		w.Add("P6 will change the durations of tasks to meet their expected finishes, unless it is set not to use them", &a.Activity)
	case a.Started:
	case placement.Start.Before(a.Project.Start) || placement.Start.Before(a.Project.StatusDate):
		w.Add("P6 will move tasks that start before their project's planned start or data date; set both to the plan's start", &a.Activity)
	case movesAny && (a.row.is(constraintColumns[0].kind, asLateAsPossible) || a.row.is(constraintColumns[1].kind, asLateAsPossible)):
		w.Add("P6 may start tasks that are as late as possible later than the plan does", &a.Activity)
	case a.CalendarRule == planner.OwnCalendar && a.Calendar.Between(placement.Start, placement.Finish) != a.Duration:
		w.Add("tasks keep their durations in the file, so P6 will not finish them when the plan does", &a.Activity)
	}
}
