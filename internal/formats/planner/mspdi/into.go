package mspdi

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// WriteInto returns a user's file with the dates of a plan for it, and with the constraints that make Project keep
// them. Saved is the file's own bytes, and text what Read got of them. All other bytes stay as they are.
func WriteInto(saved, text string, options planner.Options, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (written planner.Pieces, warnings []string, err error) {
	r, err := readFile(text)
	if err != nil {
		return nil, nil, err
	}
	u := &updater{reader: r, editor: newEditor(saved), spans: map[*planner.Activity]span{}, row: r.document.newRecord()}
	for _, t := range r.tasks {
		if t.Kind == planner.Work {
			u.spans[t.Activity] = span{start: t.storedStart, finish: t.storedFinish}
		}
	}
	placements, err := u.place(options, model, plan)
	if err != nil {
		return nil, nil, err
	}
	u.rollUp(placements)
	loose := u.looselyLinked()
	for _, t := range r.tasks {
		if placement, isPlaced := placements[t.Activity]; isPlaced {
			placement.Hold = placement.Hold || loose[t.Activity]
			u.updateTask(t, placement)
		} else if t.Kind == planner.Summary && !t.isManual { // A manual summary's dates are the user's.
			u.updateSummary(t)
		}
	}
	u.updateHeaders()
	written, err = u.apply(text, saved)
	return written, planner.Warnings(u.changes.List()), err
}

// updater is the state of WriteInto.
type updater struct {
	*reader
	*editor
	// row is reused for each task and assignment.
	row record
	// spans holds the dates of each task that counts for its summary.
	spans map[*planner.Activity]span
	// movesAny is false if the plan is the file's own.
	movesAny bool
	// changes are those that the user would not expect.
	changes planner.Notes
}

type span struct {
	start, finish time.Time
	moved         bool
}

// with returns the span that covers both.
func (s span) with(other span) span {
	if s.start.IsZero() || !other.start.IsZero() && other.start.Before(s.start) {
		s.start = other.start
	}
	if other.finish.After(s.finish) {
		s.finish = other.finish
	}
	s.moved = s.moved || other.moved
	return s
}

// place finds each task's dates in the plan, and whether Project needs a constraint to keep them.
func (u *updater) place(options planner.Options, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) (map[*planner.Activity]planner.Placement, error) {
	lowered, err := u.Lower(options)
	if err != nil {
		return nil, err
	}
	start, _, _ := calendar.Parse(string(options.StartDate)) // Lower has checked any that is given.
	for _, p := range u.projects {
		if !start.IsZero() && p.header.Has("StartDate") {
			p.project.Start = p.calendar.StartAfter(p.calendar.Worked(start))
		}
	}
	for _, t := range u.tasks {
		t.Project.Start = t.project.project.Start // A summary that is a project has a copy.
	}
	listed, err := lowered.Placements(model, plan)
	placements := make(map[*planner.Activity]planner.Placement, len(listed))
	for _, placement := range listed {
		if placement.Finish.After(lastDate) {
			return nil, fault.At("", "the plan finishes %q after %d, which is Project's last year", placement.Activity.Label(), lastDate.Year())
		}
		placements[placement.Activity] = placement
	}
	return placements, err
}

// rollUp gives each task its planned span, and each summary that of the tasks below it.
func (u *updater) rollUp(placements map[*planner.Activity]planner.Placement) {
	for _, t := range slices.Backward(u.tasks) {
		if to, isPlaced := placements[t.Activity]; isPlaced {
			planned := span{start: to.Start, finish: to.Finish, moved: !to.Finish.Equal(t.storedFinish)}
			if t.Started {
				planned.start = t.Start
			} else if !to.Start.Equal(t.storedStart) {
				planned.moved = true
			}
			u.spans[t.Activity], u.movesAny = planned, u.movesAny || planned.moved
		}
		if t.Parent != nil {
			u.spans[t.Parent] = u.spans[t.Parent].with(u.spans[t.Activity])
		}
	}
}

func (u *updater) updateTask(t *task, to planner.Placement) {
	planned := u.spans[t.Activity]
	row := u.row.load(t.source)
	if planned.moved {
		u.writeDates(row, planned)
		if t.crew != nil && !t.Started && !t.Split {
			u.updateDuration(row, t.crew.anyWorks, planned)
		}
	}
	if !t.Started {
		u.constrain(row, t, to)
	} else if planned.moved && (to.Hold || !t.storedFinish.IsZero()) {
		u.resume(row, t, to)
	}
	if planned.moved {
		for _, a := range t.assignments {
			u.moveAssignment(t, a, planned)
		}
	}
}

func (u *updater) writeDates(row record, planned span) {
	u.setDate(row, "Start", planned.start)
	u.setDate(row, "Finish", planned.finish)
	for _, kind := range [...]string{"Manual", "Early"} {
		u.updateDate(row, kind+"Start", planned.start)
		u.updateDate(row, kind+"Finish", planned.finish)
	}
}

// updateDuration is for a task whose duration Project derives from its dates.
func (u *updater) updateDuration(row record, on *planner.Calendar, planned span) {
	minutes := on.Between(planned.start, planned.finish)
	if minutes == row.lenient().minutes("Duration") {
		return
	}
	hours := func(minutes int64) string {
		return fmt.Sprintf("PT%dH%dM0S", minutes/calendar.MinutesInHour, minutes%calendar.MinutesInHour)
	}
	u.update(row, "Duration", hours(minutes))
	u.update(row, "ManualDuration", hours(minutes))
	u.update(row, "RemainingDuration", hours(max(minutes-row.lenient().minutes("ActualDuration"), 0)))
}

// resume splits a task that is under way, so that its remaining work ends as planned. No constraint moves such a task.
func (u *updater) resume(row record, t *task, to planner.Placement) {
	on, left := u.calendarOf(t, assignment{}), minutesLeft(row, t.Activity)
	if row.optionalDate("Stop").IsZero() {
		u.setDate(row, "Stop", calendar.Later(t.Start, on.AddToFinish(t.Start, max(row.lenient().minutes("Duration")-left, 0))))
	}
	u.setDate(row, "Resume", calendar.Later(t.Start, on.AddToStart(to.Finish, -left)))
	if !t.project.header.flag("SplitsInProgressTasks", true) {
		u.changes.Add(`tasks under way resume later, which Project allows only with the option "Split in-progress tasks"`, t.Activity)
	}
}

func (u *updater) updateSummary(t *task) {
	if below := u.spans[t.Activity]; below.moved {
		row := u.row.load(t.source)
		u.writeDates(row, below)
		u.updateDuration(row, cmp.Or(t.ownCalendar, t.project.calendar), below)
	}
}

func (u *updater) updateHeaders() {
	whole := map[*projectReader]span{}
	for _, t := range u.tasks {
		whole[t.project] = whole[t.project].with(u.spans[t.Activity])
	}
	for _, p := range u.projects {
		u.updateDate(p.header, "StartDate", p.project.Start)
		if whole[p].moved {
			u.updateDate(p.header, "FinishDate", whole[p].finish)
		}
		if !p.isScheduledFromStart() && u.movesAny {
			u.update(p.header, "ScheduleFromStart", "1")
			u.changes.Add("projects that were scheduled from their finish are now scheduled from their start, as the plan is", planner.Name(p.project.Name))
		}
	}
}
