package mspdi

import (
	"cmp"
	"iter"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// maxSpannedDays bounds the time that it takes to find the days on which rules fall.
const maxSpannedDays = 10 * planner.MaxCalendarDays

func (p *projectReader) readCalendars() {
	p.calendars = planner.NewCalendars(&p.Notes)
	own := p.projectCalendarUID()
	for written := range p.header.eachIn("Calendars", "Calendar") {
		uid, base := written.Word("UID"), written.Word("BaseCalendarUID")
		if (base == "" || base == "-1") && uid != own && !written.flag("IsBaseCalendar", true) {
			base = own
		}
		p.readCalendar(written, p.calendars.Define(uid, written.Word("Name"), base))
	}
	p.calendar = p.calendars.Find(own, planner.Standard)
	p.calendars.Required(p.header.Word("CalendarUID"), nil)
}

// projectCalendarUID takes the base calendar called Standard, or else the first, if the project names none that exists.
func (p *projectReader) projectCalendarUID() (uid string) {
	for written := range p.header.eachIn("Calendars", "Calendar") {
		switch {
		case written.Word("UID") == p.header.Word("CalendarUID"):
			return written.Word("UID")
		case written.flag("IsBaseCalendar", written.Number("BaseCalendarUID") <= 0) && (uid == "" || written.Word("Name") == planner.Standard.Name):
			uid = written.Word("UID")
		}
	}
	return uid
}

// readCalendar reads the rules of a calendar from the weakest to the strongest.
func (p *projectReader) readCalendar(written record, defined planner.Definition) {
	readWeek(written.eachIn("WeekDays", "WeekDay"), defined.Week)

	for workWeek := range written.eachIn("WorkWeeks", "WorkWeek") {
		// The schema has the days in the work week itself, and Project in a list.
		week := map[time.Weekday]calendar.Shifts{}
		readWeek(workWeek.each("WeekDay"), week)
		readWeek(workWeek.eachIn("WeekDays", "WeekDay"), week)
		for _, day := range p.days(defined, workWeek) {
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
	wholeDay := false
	for times := range day.eachIn("WorkingTimes", "WorkingTime") {
		if !times.Has("FromTime") || !times.Has("ToTime") {
			continue
		}
		shift := calendar.Shift{From: times.TimeOfDay("FromTime"), To: times.TimeOfDay("ToTime")}
		if shift.From == shift.To {
			wholeDay = true
		} else {
			shifts = append(shifts, shift)
		}
	}
	// Times that are the same span the whole day, unless they only pad the list of shifts.
	if wholeDay && len(shifts) == 0 {
		shifts = calendar.Shifts{{To: calendar.MinutesInDay}}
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
	for first, day := range p.days(defined, exception) {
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
func (p *projectReader) days(defined planner.Definition, owner record) iter.Seq2[calendar.Day, calendar.Day] {
	return func(yield func(first, day calendar.Day) bool) {
		first, last, dated := readPeriod(owner)
		if !dated {
			p.Add("exceptions of calendars that have no dates are left out", planner.Name(defined.Name))
			return
		}
		from, to := max(first, calendar.DayOf(firstDate)), min(last, calendar.DayOf(lastDate))
		p.spannedDays += max(int(to-from)+1, 0)
		if p.spannedDays > maxSpannedDays {
			owner.Failf("TimePeriod", "the calendars' exceptions span more than %d days in all; end them with the project", maxSpannedDays)
			return
		}
		for day := from; day <= to; day++ {
			if !yield(first, day) {
				return
			}
		}
	}
}

// readPeriod reads whole days. They run from 00:00 to 23:59, unless a program has shifted them to
// another time zone: from noon to 11:59 is one day, and so is from 23:00 the night before to 22:59.
func readPeriod(owner record) (first, last calendar.Day, dated bool) {
	const day, halfDay = 24 * time.Hour, 12 * time.Hour
	for period := range owner.each("TimePeriod") {
		from := period.Moment("FromDate")
		to := cmp.Or(period.Moment("ToDate"), from)
		first, last = calendar.DayOf(from), calendar.DayOf(to)
		if span := to.Add(time.Minute).Sub(from); span%day == 0 {
			first = calendar.DayOf(from.Add(halfDay - time.Minute))
			last = first + calendar.Day(span/day) - 1
		}
		return first, last, !from.IsZero()
	}
	return 0, 0, false
}
