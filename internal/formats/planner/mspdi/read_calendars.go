package mspdi

import (
	"iter"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// maxSpannedDays bounds the time that it takes to find the days on which rules fall.
const maxSpannedDays = 10 * planner.MaxCalendarDays

func (p *projectReader) readCalendars() {
	p.calendars = planner.NewCalendars(&p.Notes)
	for written := range p.header.eachIn("Calendars", "Calendar") {
		p.readCalendar(written)
	}
	p.calendar = p.calendars.Required(p.header.Word("CalendarUID"), planner.Standard)
}

// readCalendar reads the rules of a calendar from the weakest to the strongest.
func (p *projectReader) readCalendar(written record) {
	defined := p.calendars.Define(written.Word("UID"), written.Word("Name"), written.Word("BaseCalendarUID"))
	readWeek(written.eachIn("WeekDays", "WeekDay"), defined.Week)

	for workWeek := range written.eachIn("WorkWeeks", "WorkWeek") {
		// The schema has the days in the work week itself, and Project in a list.
		week := map[time.Weekday]calendar.Shifts{}
		readWeek(workWeek.each("WeekDay"), week)
		readWeek(workWeek.eachIn("WeekDays", "WeekDay"), week)
		for _, day := range p.days(workWeek) {
			if shifts, differs := week[day.Weekday()]; differs {
				p.setException(defined, workWeek, day, shifts)
			}
		}
	}
	for _, recurring := range []bool{true, false} {
		for exception := range written.eachIn("Exceptions", "Exception") {
			if rule := readRecurrence(exception); rule.recurs() == recurring {
				p.applyException(defined, exception, rule)
			}
		}
	}
	// Before 2007 exceptions were days of type 0, and Project still spells them out so.
	for day := range written.eachIn("WeekDays", "WeekDay") {
		if day.Word("DayType") == "0" {
			p.applyException(defined, day, recurrence{kind: daily, period: 1})
		}
	}
}

// readWeek skips a workday without times, which inherits those of the base calendar.
func readWeek(days iter.Seq[record], week map[time.Weekday]calendar.Shifts) {
	for day := range days {
		number := day.code("DayType", 0, calendar.DaysInWeek)
		weekday := time.Weekday(number - 1)
		shifts, given := readShifts(day)
		if number > 0 && (given || weekday == time.Saturday || weekday == time.Sunday) {
			week[weekday] = shifts
		}
	}
}

// readShifts returns office hours for a workday that gives no times.
func readShifts(day record) (shifts calendar.Shifts, given bool) {
	for times := range day.eachIn("WorkingTimes", "WorkingTime") {
		if times.Has("FromTime") || times.Has("ToTime") {
			shifts = append(shifts, calendar.Shift{From: times.TimeOfDay("FromTime"), To: times.TimeOfDay("ToTime")})
		}
	}
	switch {
	case !day.flag("DayWorking", len(shifts) > 0):
		return nil, true
	case len(shifts) == 0:
		return planner.OfficeHours, false
	}
	return planner.NormalizeShifts(shifts), true
}

func (p *projectReader) applyException(defined planner.Definition, exception record, rule recurrence) {
	shifts, _ := readShifts(exception)
	for first, day := range p.days(exception) {
		if rule.fallsOn(first, day) {
			p.setException(defined, exception, day, shifts)
		}
	}
}

func (p *projectReader) setException(defined planner.Definition, owner record, day calendar.Day, shifts calendar.Shifts) {
	p.exceptionDays++
	switch {
	case p.exceptionDays <= planner.MaxCalendarDays:
		defined.Exceptions[day] = shifts
	case p.exceptionDays == planner.MaxCalendarDays+1:
		owner.Failf("TimePeriod", "the calendars' exceptions fall on more than %d days in all; end them with the project", planner.MaxCalendarDays)
	}
}

// days yields each day of a record's time period, along with the first.
func (p *projectReader) days(owner record) iter.Seq2[calendar.Day, calendar.Day] {
	return func(yield func(first, day calendar.Day) bool) {
		for period := range owner.each("TimePeriod") {
			first := calendar.DayOf(period.Moment("FromDate"))
			from, to := max(first, calendar.DayOf(firstDate)), min(calendar.DayOf(period.Moment("ToDate")), calendar.DayOf(lastDate))
			p.spannedDays += max(int(to-from)+1, 0)
			if p.spannedDays > maxSpannedDays {
				period.Failf("ToDate", "the calendars' exceptions span more than %d days in all; end them with the project", maxSpannedDays)
				return
			}
			for day := from; day <= to; day++ {
				if !yield(first, day) {
					return
				}
			}
		}
	}
}
