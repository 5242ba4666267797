package mspdi

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// maxCrews bounds the time that combining calendars takes. The model has room for no more.
const maxCrews = 1000

// crew is the working time of a task whose resources have different calendars. In Project each
// works on its own, and the task's duration counts the time in which any of them does.
type crew struct {
	anyWorks *planner.Calendar
	// allWork is nil if they never meet.
	allWork *calendar.Timetable
}

// followResources finds where Project's dates for a task are not those of work that waits for all its
// resources, which is the model's rule. It then gives the task the duration or calendar that keeps those dates.
func (p *projectReader) followResources(t *task) {
	calendars := t.resourceCalendars()
	if t.Kind != planner.Work || t.CalendarRule == planner.OwnCalendar || t.Duration == 0 || len(calendars) == 0 {
		return
	}
	if len(calendars) > 1 {
		t.crew = p.crewOf(t.ownCalendar, calendars)
	}
	if !t.hasStoredDates() {
		return
	}
	span := func(on *calendar.Timetable) int64 { return on.Between(t.storedStart, t.storedFinish) }
	switch {
	case t.hasFixedDuration && span(t.Calendar.Timetable) == t.Duration &&
		slices.ContainsFunc(calendars, func(c *planner.Calendar) bool { return span(c.Timetable) < t.Duration }):
		t.CalendarRule, t.crew = planner.OwnCalendar, nil
		p.Add("tasks of fixed duration that run through their resources' time off in the file ignore those calendars", t.Activity)
	case t.crew == nil || span(t.crew.anyWorks.Timetable) != t.Duration:
	case t.crew.allWork != nil && span(t.crew.allWork) == t.Duration:
	case t.crew.allWork != nil && t.fitsIn(t.crew.allWork):
		t.Duration = span(t.crew.allWork)
	default:
		t.Calendar, t.CalendarRule = t.crew.anyWorks, planner.OwnCalendar
		p.Add("tasks whose resources work at different times keep their duration, and go on while any of them works", t.Activity)
	}
}

// resourceCalendars returns the calendars of the resources that the task holds, each once.
func (t *task) resourceCalendars() (calendars []*planner.Calendar) {
	for _, a := range t.assignments {
		if a.isHeld() && a.Calendar != nil && !slices.Contains(calendars, a.Calendar) {
			calendars = append(calendars, a.Calendar)
		}
	}
	return calendars
}

// fitsIn reports whether the task keeps its stored dates, and does all its work, in the working time of a timetable.
func (t *task) fitsIn(timetable *calendar.Timetable) bool {
	hours := float64(timetable.Between(t.storedStart, t.storedFinish)) / calendar.MinutesInHour
	return worksAt(timetable, t.storedStart) && worksUntil(timetable, t.storedFinish) &&
		!slices.ContainsFunc(t.assignments, func(a assignment) bool { return a.isHeld() && a.work-a.overtime > a.units*hours })
}

// crewOf combines the calendars of some resources, within the task's own if it has one.
func (r *reader) crewOf(own *planner.Calendar, calendars []*planner.Calendar) *crew {
	key := fmt.Sprintf("%p", own)
	var timetables []*calendar.Timetable
	var names []string
	for _, each := range calendars {
		key, timetables, names = key+fmt.Sprintf("%p", each), append(timetables, each.Timetable), append(names, each.Name)
	}
	if known, isKnown := r.crews[key]; isKnown || len(r.crews) == maxCrews {
		return known
	}
	anyWorks := calendar.Union(timetables)
	if own != nil {
		anyWorks, timetables = calendar.Intersection([]*calendar.Timetable{own.Timetable, anyWorks}), append(timetables, own.Timetable)
	}
	r.crews[key] = nil
	if anyWorks != nil {
		r.crews[key] = &crew{&planner.Calendar{Name: strings.Join(names, " or "), Timetable: anyWorks}, calendar.Intersection(timetables)}
	}
	return r.crews[key]
}
