package mspdi

import (
	"cmp"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// remainingWork is the type of the timephased data that says when an assignment's work is yet to be done.
const remainingWork = "1"

// moveAssignment moves what remains of an assignment by as much working time as its task has moved. Project would
// otherwise put the task back where its timephased work is.
func (u *updater) moveAssignment(t *task, a assignment, planned span) {
	row, on := u.row.load(a.source).lenient(), u.calendarOf(t, a)
	if !row.optionalDate("ActualFinish").IsZero() {
		return
	}
	stored := span{start: cmp.Or(t.storedStart, a.start, planned.start), finish: cmp.Or(t.storedFinish, a.finish, planned.finish)}
	delay := on.Between(stored.start, planned.start)
	if t.Started {
		delay = on.Between(stored.finish, planned.finish)
	}
	move := func(row record, name string) {
		moment := row.optionalDate(name)
		switch {
		case moment.IsZero():
			return
		case !moment.Before(stored.finish) && name == "Finish":
			moment = planned.finish
		case !moment.After(stored.start) && !t.Started:
			moment = planned.start
		case name != "Finish" || worksAt(on.Timetable, moment):
			moment = on.AddToStart(moment, delay)
		default:
			moment = on.AddToFinish(moment, delay)
		}
		if moment.After(planned.finish) {
			moment = planned.finish
		}
		u.updateDate(row, name, calendar.Later(moment, planned.start))
	}
	if !t.Started || row.optionalDate("ActualStart").IsZero() && a.start.After(t.Start) {
		move(row, "Start")
		move(row, "Stop")
	}
	move(row, "Finish")
	move(row, "Resume")
	for piece := range row.each("TimephasedData") {
		if piece.Word("Type") == remainingWork {
			move(piece.lenient(), "Start")
			move(piece.lenient(), "Finish")
		}
	}
}

// calendarOf returns when an assignment's work is done. For one that holds no resource, that is when its task's is.
func (r *reader) calendarOf(t *task, a assignment) *planner.Calendar {
	calendars := t.resourceCalendars()
	if a.isHeld() && a.Calendar != nil {
		calendars = []*planner.Calendar{a.Calendar}
	}
	switch {
	case len(calendars) == 0 || t.Duration == 0 || t.CalendarRule == planner.OwnCalendar && t.crew == nil:
	case len(calendars) == 1 && t.ownCalendar == nil:
		return calendars[0]
	default:
		if crew := r.crewOf(t.ownCalendar, calendars); crew != nil {
			return crew.anyWorks
		}
	}
	return cmp.Or(t.Calendar, t.project.calendar)
}
