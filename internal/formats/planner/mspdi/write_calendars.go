package mspdi

import (
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// regularDays is how many days are sampled after the last that a calendar lists, to find its ordinary week.
	regularDays = 5 * calendar.DaysInWeek
	// maxDaysAhead is how far past the plan's finish the days that a calendar lists are copied.
	maxDaysAhead = 2 * 366
)

// baseCalendar is one of the file's base calendars.
type baseCalendar struct {
	uid       int
	timetable *calendar.Timetable
}

// writeAxis writes the time axis as the project's calendar.
func (w *writer) writeAxis() error {
	var week calendar.Week
	ordinary := w.timetable.Week()
	for day := range week {
		week[day] = fromMidnight(ordinary[(day+calendar.DaysInWeek-1)%calendar.DaysInWeek], ordinary[day])
	}
	exceptions := map[calendar.Day]calendar.Shifts{}
	for _, day := range w.timetable.ExceptionsFrom(calendar.DayOf(firstDate) - 1) {
		exceptions[day], exceptions[day+1] = w.shiftsOn(day), w.shiftsOn(day+1)
	}
	timetable, err := calendar.NewTimetable(week, exceptions)
	if err != nil {
		return err
	}
	name := planner.Standard.Name
	if slices.ContainsFunc(w.model.Calendars, func(c v1alpha1.NamedCalendar) bool { return strings.EqualFold(c.Name, name) }) {
		name = "All working time"
	}
	w.calendars = map[*temporal.Calendar]baseCalendar{nil: w.writeCalendar(name, timetable)}
	return nil
}

// shiftsOn returns the working times of the axis from a day's midnight to the next.
func (w *writer) shiftsOn(day calendar.Day) calendar.Shifts {
	return fromMidnight(w.timetable.On(day-1), w.timetable.On(day))
}

// fromMidnight splits night shifts as Project needs them: a day takes the end of the shifts
// that began the day before, and leaves the end of its own to the next.
func fromMidnight(before, own calendar.Shifts) calendar.Shifts {
	shifts := within(before, calendar.MinutesInDay, 2*calendar.MinutesInDay)
	for i := range shifts {
		shifts[i].From -= calendar.MinutesInDay
		shifts[i].To -= calendar.MinutesInDay
	}
	return append(shifts, within(own, 0, calendar.MinutesInDay)...)
}

// within returns the parts of some shifts between two minutes.
func within(shifts calendar.Shifts, from, to int) (parts calendar.Shifts) {
	for _, shift := range shifts {
		if part := (calendar.Shift{From: max(shift.From, from), To: min(shift.To, to)}); part.From < part.To {
			parts = append(parts, part)
		}
	}
	return parts
}

// lastDayToSample returns how far calendars are copied, for a plan that finishes at some moment.
func (w *writer) lastDayToSample(finish time.Time) calendar.Day {
	last := calendar.DayOf(finish)
	for i := range w.model.Calendars {
		last = max(last, w.lastListedDay(&w.model.Calendars[i]))
	}
	return min(min(last, calendar.DayOf(finish)+maxDaysAhead)+regularDays, calendar.DayOf(lastDate))
}

// lastListedDay returns the last day on which a holiday, a special day or a closed span bears on a calendar.
func (w *writer) lastListedDay(named *v1alpha1.NamedCalendar) calendar.Day {
	last := w.model.Calendar.Start
	for _, days := range []v1alpha1.Calendar{*w.model.Calendar, calendar.DaysOf(named)} {
		for _, date := range days.Holidays {
			last = max(last, date)
		}
		for _, special := range days.SpecialDays {
			last = max(last, special.Date)
		}
	}
	moment, _, _ := calendar.Parse(string(last))
	day := calendar.DayOf(moment) + 1 // A night shift reaches into the next day.
	for _, span := range named.Closed {
		day = max(day, calendar.DayOf(w.periodStart(span.To)))
	}
	return day
}

// calendarFor returns the base calendar that is open when some of the problem's calendars all
// are, and writes it if it is new. Project has no rotas and no intersections, so it is a copy of
// the sampled days: the most usual of their last weeks, and an exception for each day that differs.
func (w *writer) calendarFor(open *temporal.Calendar, names ...string) (baseCalendar, error) {
	if written, exists := w.calendars[open]; exists {
		return written, nil
	}
	days := map[calendar.Day]calendar.Shifts{}
	for stretch := range open.Stretches(temporal.Interval{Finish: w.dates.FinishOn(w.lastSampled.At(0))}) {
		from, to := w.dates.Times(stretch.Start, stretch.Finish)
		for day := calendar.DayOf(from); day.At(0).Before(to); day++ {
			minuteOf := func(moment time.Time) int { return int(moment.Sub(day.At(0)) / time.Minute) }
			days[day] = append(days[day], within(w.shiftsOn(day), minuteOf(from), minuteOf(to))...)
		}
	}
	var byWeekday [calendar.DaysInWeek][]calendar.Shifts
	for day := calendar.DayOf(time.Time(w.file.StartDate)); day <= w.lastSampled; day++ {
		days[day] = planner.NormalizeShifts(days[day])
		if day > w.lastSampled-regularDays {
			byWeekday[day.Weekday()] = append(byWeekday[day.Weekday()], days[day])
		}
	}
	var week calendar.Week
	for weekday, samples := range byWeekday {
		week[weekday] = majority(samples)
	}
	if week.Equal(calendar.Week{}) { // Project, too, needs a week with some work in it.
		week = w.calendars[nil].timetable.Week()
	}
	timetable, err := calendar.NewTimetable(week, days)
	if err != nil {
		return baseCalendar{}, err
	}
	name := strings.Join(names, " + ")
	goesOn := func(c v1alpha1.NamedCalendar) bool {
		return slices.Contains(names, c.Name) && (c.Cycle != nil || w.lastListedDay(&c) > w.lastSampled)
	}
	if len(timetable.ExceptionsFrom(w.lastSampled-regularDays+1)) > 0 || slices.ContainsFunc(w.model.Calendars, goesOn) {
		w.Add("calendars are exact only up to "+string(w.lastSampled.Date())+", and then repeat their most usual week", planner.Name(name))
	}
	w.calendars[open] = w.writeCalendar(name, timetable)
	return w.calendars[open], nil
}

// majority returns the shifts that more than half of some days have or, if there are none, those
// of one of the days. It is Boyer and Moore's vote.
func majority(days []calendar.Shifts) (leader calendar.Shifts) {
	lead := 0
	for _, shifts := range days {
		switch {
		case lead == 0:
			leader, lead = shifts, 1
		case slices.Equal(shifts, leader):
			lead++
		default:
			lead--
		}
	}
	return leader
}

func (w *writer) writeCalendar(name string, timetable *calendar.Timetable) baseCalendar {
	var week []xmlWeekDay
	for day, shifts := range timetable.Week() {
		week = append(week, xmlWeekDay{DayType: day + 1, DayWorking: len(shifts) > 0, WorkingTimes: w.workingTimes(shifts, time.Weekday(day).String())})
	}
	var exceptions []xmlException
	for _, day := range timetable.ExceptionsFrom(calendar.DayOf(firstDate)) {
		shifts := timetable.On(day)
		exception := xmlException{Occurrences: 1, Type: daily, DayWorking: len(shifts) > 0, WorkingTimes: w.workingTimes(shifts, string(day.Date()))}
		exception.TimePeriod.FromDate, exception.TimePeriod.ToDate = xmlDateTime(day.At(0)), xmlDateTime(day.At(calendar.MinutesInDay-1))
		exceptions = append(exceptions, exception)
	}
	uid := len(w.file.Calendars) + 1
	w.file.Calendars = append(w.file.Calendars, xmlCalendar{
		UID: uid, Name: w.calendarNames.reserve(name, maxCalendarNameLength), IsBaseCalendar: true, BaseCalendarUID: noCalendar,
		WeekDays: listOf(week), Exceptions: listOf(exceptions),
	})
	return baseCalendar{uid, timetable}
}

func (w *writer) workingTimes(shifts calendar.Shifts, day string) *xmlList[xmlWorkingTime] {
	const maxShifts = 5
	if len(shifts) > maxShifts {
		w.Add("days have more than the five working times that Project reads", planner.Name(day))
	}
	var times []xmlWorkingTime
	for _, shift := range shifts {
		times = append(times, xmlWorkingTime{FromTime: xmlTimeOfDay(shift.From), ToTime: xmlTimeOfDay(shift.To)})
	}
	return listOf(times)
}
