package spreadsheet

import (
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// constraint is one of Microsoft Project's ways to tie an activity to a date.
type constraint int

const (
	asSoonAsPossible constraint = iota
	asLateAsPossible
	startNoEarlier
	startNoLater
	mustStart
	finishNoEarlier
	finishNoLater
	mustFinish
)

var bounds = map[constraint]planner.Constraint{
	startNoEarlier:  {Bound: planner.NoEarlier},
	startNoLater:    {Bound: planner.NoLater},
	mustStart:       {Bound: planner.Exactly},
	finishNoEarlier: {Bound: planner.NoEarlier, End: temporal.Finish},
	finishNoLater:   {Bound: planner.NoLater, End: temporal.Finish},
	mustFinish:      {Bound: planner.Exactly, End: temporal.Finish},
}

var constraints = locale.NewWords(map[constraint]string{
	asSoonAsPossible: "As soon as possible",
	asLateAsPossible: "As late as possible",
	startNoEarlier:   "Start no earlier than",
	startNoLater:     "Start no later than",
	mustStart:        "Must start on",
	finishNoEarlier:  "Finish no earlier than",
	finishNoLater:    "Finish no later than",
	mustFinish:       "Must finish on",
})

var isManual = locale.NewWords(map[bool]string{true: "Manually scheduled, Manual", false: "Auto scheduled, Automatically scheduled, Automatic, Auto"})

// readDates reads what ties an activity to the calendar. An activity's links must have been read.
func (s *scheduleReader) readDates(a *activity) {
	if a.inactive {
		return
	}
	a.hasPredecessor = a.hasPredecessor || a.parent != nil && a.parent.hasPredecessor
	a.constrain(planner.NoEarlier, temporal.Start, s.startIn(a.cell(notBefore)))
	a.constrain(planner.StrictlyNoLater, temporal.Finish, s.finishIn(a.cell(deadline)))
	a.constrain(planner.NoLater, temporal.Finish, s.finishIn(a.cell(softDeadline)))
	a.Weight = s.optionalNumber(a.cell(weight))
	s.readConstraint(a)
	if a.isSummary() {
		return
	}

	planned := s.plannedStart(a)
	a.BaselineStart = s.startIn(a.cell(baselineStart))
	a.BaselineFinish = s.storedFinish(a, a.cell(baselineStart), a.cell(baselineFinish))
	if a.BaselineStart.IsZero() {
		a.PlannedStart = planned
	}
	if !planned.IsZero() {
		a.Start, a.Finish = planned, s.storedFinish(a, a.cell(start), a.cell(finish))
	}
	s.readProgress(a)
	s.readPin(a, planned)
	if !planned.IsZero() {
		s.readPlannedDates(a, planned)
	} else if c := a.cell(finish); !c.isEmpty() && !a.hasValue(start) {
		s.warnings.addf(c.place(), "a finish without a start was not read; to keep to it, name the column %s", deadline.title)
	}
}

// storedFinish reads a finish that binds nothing, so one that is no date is no fault. A milestone finishes when it starts.
func (s *scheduleReader) storedFinish(a *activity, begins, ends cell) (moment time.Time) {
	if a.Duration == 0 && ends.Text == begins.Text {
		return s.startIn(begins)
	}
	if !ends.isEmpty() && !isPeriod(ends) {
		if _, err := s.parseDate(ends); err != nil {
			s.warnings.addMinorf(ends.place(), "a finish that is no date was not read")
			return moment
		}
	}
	return s.finishIn(ends)
}

// plannedStart is zero if the file gives none.
func (s *scheduleReader) plannedStart(a *activity) time.Time {
	if a.hasValue(start) {
		return s.startIn(a.cell(start))
	}
	only := startCell(a.firstRow())
	if only.isEmpty() || isPeriod(only) {
		return s.startIn(only)
	}
	return calendar.DayOf(s.startIn(only)).At(0)
}

// startCell returns a row's Start. A task that has nothing but a finish starts on that day.
func startCell(rec record) cell {
	if !rec.hasValue(start) && !rec.table.has(duration) {
		return rec.cell(finish)
	}
	return rec.cell(start)
}

func (a *activity) constrain(bound planner.Bound, end temporal.End, at time.Time) {
	if !at.IsZero() {
		a.Constraints = append(a.Constraints, planner.Constraint{Bound: bound, End: end, At: at})
	}
}

func (a *activity) isPinned() bool { return a.Started || !a.PinnedStart.IsZero() }

// readPin holds an activity at its planned start, and in the mode of the row that says so.
func (s *scheduleReader) readPin(a *activity, planned time.Time) {
	for i, rec := range a.rows {
		if !s.boolean(rec.cell(pinned)) {
			continue
		}
		if !a.isPinned() {
			a.PinnedStart = planned
		}
		if len(a.rows) > 1 {
			a.PinnedMode = a.Modes()[i].ModeName
		} else if !a.isPinned() && !rec.hasValue(start) {
			s.faults.Addf(rec.cell(pinned).place(), "the task is pinned, but has no %s", start.title)
		}
	}
}

// readPlannedDates reads an activity's Start and Finish. A planning tool computes the start from the
// links, so it counts as a constraint only for an activity without predecessors.
func (s *scheduleReader) readPlannedDates(a *activity, planned time.Time) {
	if c := a.cell(start); !a.isPinned() && locale.HasP6Mark(c.Text) {
		s.warnings.addf(c.place(), "the * after a date was not read; to hold a task there, add the column %s", pinnedStart.title)
	}
	switch manual, _ := isManual.Find(a.cell(taskMode).Text); {
	case a.isPinned():
	case manual:
		// Leveling may delay a manually scheduled task, but nothing brings it forward.
		a.constrain(planner.NoEarlier, temporal.Start, planned)
	case !a.hasPredecessor && a.Calendar.Between(s.planStart, planned) > 0 && !a.hasValue(constraintType) && !s.main.has(pinned):
		a.constrain(planner.NoEarlier, temporal.Start, planned)
		s.warnings.addf(startCell(a.firstRow()).place(), "a task without predecessors may start no earlier than its %s; clear that to let it", start.title)
	}
	// An export's dates are exact in any unit, so one that differs has been edited.
	isExact := a.isPinned() && s.main.has(pinned) || s.period.unit == locale.Day && a.hasValue(duration) && !s.countsCalendarDays && !isPeriod(a.cell(start))
	if !isExact || len(a.rows) > 1 || a.Duration == 0 || a.Started || a.Finish.IsZero() || a.Calendar != s.axis.Work || a.hasResourceCalendar() {
		return
	}
	if periods := float64(s.dates.FinishAt(a.Finish) - s.dates.StartAt(planned)); periods != math.Ceil(float64(a.Duration)/s.periodMinutes()) {
		s.warnings.addf(a.cell(finish).place(), "the duration was kept, though it gives another %s; change it, or add any missing workdays and holidays to the settings", finish.title)
	}
}

func (a *activity) hasResourceCalendar() bool {
	return slices.ContainsFunc(a.Assignments, func(need planner.Assignment) bool {
		return need.Resource.Calendar != nil && need.Resource.Calendar != a.Calendar
	})
}

// spanBetween returns when an activity that works on a calendar starts and finishes.
func (s *scheduleReader) spanBetween(begins, ends cell, on *planner.Calendar) (first, last time.Time) {
	first, last = s.startIn(begins), s.finishIn(ends)
	when, _ := s.parseDate(ends)
	switch {
	case first.IsZero() || last.IsZero():
		return first, first
	case on.Between(first, last) < 0:
		s.faults.Addf(ends.place(), "the task finishes before it starts")
	case isPeriod(ends):
		s.warnings.addf(ends.place(), "a task was taken to last its %s less its %s; if it is worked in both, add the column %s", finish.title, start.title, duration.title)
	case on.Between(first, last) == 0 && !when.HasClock && last.After(first):
		s.warnings.addf(ends.place(), "a task lies on days off, and so takes no time; if they are worked, say so in the setting %s", workdays.title)
	case on.Between(first, last) == 0 && last.After(first):
		s.warnings.addf(ends.place(), "a task lies outside the working times, and so takes no time; give them in the setting %s", workingTimes.title)
	case when.HasClock && !s.hasTimesOfDay():
		s.warnings.addf(ends.place(), "a task was rounded up to whole %s; to keep its times of day, use --time-unit Hour", plural(s.period.unit))
	}
	return first, last
}

func (s *scheduleReader) readConstraint(a *activity) {
	c, on := a.cell(constraintType), a.cell(constraintDate)
	kind, known := constraints.Find(c.Text)
	switch bound := bounds[kind]; {
	case c.isEmpty() || known && kind == asSoonAsPossible:
	case !known || kind == asLateAsPossible || on.isEmpty() || a.isSummary() && kind != startNoEarlier && kind != finishNoLater:
		s.warnings.addf(c.place(), "the constraint %q was not read", c.Text)
	case bound.Bound == planner.Exactly && a.Duration == 0 && len(a.rows) == 1 && a.hasPredecessor:
		// A milestone may lie at either end of its day.
		a.constrain(planner.NoEarlier, temporal.Start, s.startIn(on))
		a.constrain(planner.NoLater, temporal.Finish, s.finishIn(on))
	case bound.End == temporal.Finish:
		a.constrain(bound.Bound, bound.End, s.finishIn(on))
	default:
		a.constrain(bound.Bound, bound.End, s.startIn(on))
	}
}
