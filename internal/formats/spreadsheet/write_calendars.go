package spreadsheet

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func (w scheduleWriter) addAxis(spec v1alpha1.Calendar) {
	w.set(planStart, dateCell(spec.Start))
	period := string(w.dates.Unit())
	if w.step > 1 {
		period = fmt.Sprint(w.step, " ", plural(locale.Unit(w.dates.Unit())))
	}
	w.set(timeUnit, textCell(period))
	w.set(workdays, nameListCell(spec.Workdays))
	w.set(workingTimes, textCell(shiftList(spec.WorkingTimes)))
	w.set(specialDays, mapSlice(spec.SpecialDays, specialDayCell)...)
	if w.singleTable {
		w.set(holidays, mapSlice(spec.Holidays, dateCell)...)
	} else {
		addTable(w.tableWriter, holidayTable.name, spec.Holidays).column(holiday.title, dateCell)
	}
}

func (w scheduleWriter) addCalendars(model *v1alpha1.Scheduling) {
	type row = v1alpha1.NamedCalendar
	t := addTable(w.tableWriter, calendarTable.name, mapSlice(model.Calendars, func(named row) row { return w.onAxis(named, model) }))
	t.column(workCalendar.title, func(c row) grid.Cell { return nameCell(c.Name) })
	t.requiredColumn(workdays.title, func(c row) grid.Cell { return nameListCell(c.Workdays) })
	t.column(workingTimes.title, func(c row) grid.Cell { return textCell(shiftList(c.WorkingTimes)) })
	t.column(holidays.title, func(c row) grid.Cell { return listCell(mapSlice(c.Holidays, dateCell)) })
	t.column(specialDays.title, func(c row) grid.Cell { return listCell(mapSlice(c.SpecialDays, specialDayCell)) })
	t.column(cycle.title, func(c row) grid.Cell {
		if c.Cycle == nil {
			return grid.Cell{}
		}
		return textCell(fmt.Sprintf("%d: %s", c.Cycle.Length, spanList(c.Cycle.Open, ", ")))
	})
	t.column(closed.title, func(c row) grid.Cell { return textCell(spanList(c.Closed, "; ")) })
}

// onAxis returns a calendar with the same open periods, whose dates keep within the time axis. In a model the
// axis limits the calendars, and in a spreadsheet they widen it.
func (w scheduleWriter) onAxis(named v1alpha1.NamedCalendar, model *v1alpha1.Scheduling) v1alpha1.NamedCalendar {
	if !named.HasDates() {
		return named
	}
	days, ok := w.sharedDays(&named, model.Calendar)
	if ok {
		named.Workdays, named.WorkingTimes, named.Holidays, named.SpecialDays = days.Workdays, days.WorkingTimes, days.Holidays, days.SpecialDays
		return named
	}
	inPeriods := v1alpha1.NamedCalendar{Name: named.Name}
	from, end := int32(0), ptr.Deref(model.Horizon, 0)+1
	for open := range w.workingTime.Named(named.Name).Stretches(temporal.Interval{Finish: end}) {
		inPeriods.Closed, from = append(inPeriods.Closed, v1alpha1.PeriodSpan{From: from, To: open.Start}), open.Finish
	}
	inPeriods.Closed = slices.DeleteFunc(append(inPeriods.Closed, v1alpha1.PeriodSpan{From: from, To: end}), func(s v1alpha1.PeriodSpan) bool { return s.From == s.To })
	return inPeriods
}

// sharedDays returns the days and times that a calendar shares with the axis, less the axis's holidays, which hold
// anyway. It fails if they share no part of an ordinary week, or a night that runs into such a holiday.
func (w scheduleWriter) sharedDays(named *v1alpha1.NamedCalendar, axis *v1alpha1.Calendar) (days v1alpha1.Calendar, ok bool) {
	days = calendar.DaysOf(named)
	days.Start = axis.Start
	own, err := calendar.New(days)
	if err != nil || len(days.Workdays) == 0 {
		return days, false
	}
	shared := w.sharedTimetable(own.Timetable())
	if shared == nil {
		return days, false
	}
	first, _ := w.dates.Days(0, 0)
	days = shared.Spec(calendar.DayOf(first)-1, axis.Unit)
	days.Holidays = slices.DeleteFunc(days.Holidays, func(date v1alpha1.Date) bool { return slices.Contains(axis.Holidays, date) })
	if !w.dates.HasTimesOfDay() { // Only the days count.
		days.WorkingTimes = nil
		days.SpecialDays = slices.DeleteFunc(days.SpecialDays, func(day v1alpha1.SpecialDay) bool { return day.Date == "" })
		days.SpecialDays = mapSlice(days.SpecialDays, func(day v1alpha1.SpecialDay) v1alpha1.SpecialDay { return v1alpha1.SpecialDay{Date: day.Date} })
	}
	return days, !slices.ContainsFunc(axis.Holidays, func(date v1alpha1.Date) bool {
		day, _, _ := calendar.Parse(string(date))
		return len(shared.On(calendar.DayOf(day))) > 0
	})
}

// sharedTimetable returns the work that a timetable shares with the axis, or nil if an ordinary week has none.
func (w scheduleWriter) sharedTimetable(own *calendar.Timetable) *calendar.Timetable {
	axis := w.dates.Timetable()
	if w.dates.HasTimesOfDay() {
		axis = calendar.Union([]*calendar.Timetable{axis}) // That cuts night shifts at midnight.
		if calendar.Union([]*calendar.Timetable{axis, own}).Equal(axis) {
			return own
		}
		own = calendar.Union([]*calendar.Timetable{own})
	}
	overlap := func(ours, theirs calendar.Shifts) (both calendar.Shifts) {
		if len(theirs) > 0 && !w.dates.HasTimesOfDay() {
			return ours
		}
		for _, a := range ours {
			for _, b := range theirs {
				both = append(both, calendar.Shift{From: max(a.From, b.From), To: min(a.To, b.To)})
			}
		}
		return both.Merged()
	}
	var week calendar.Week
	for day := range week {
		week[day] = overlap(axis.Week()[day], own.Week()[day])
	}
	exceptions := map[calendar.Day]calendar.Shifts{}
	for _, day := range slices.Concat(axis.ExceptionsFrom(math.MinInt64), own.ExceptionsFrom(math.MinInt64)) {
		exceptions[day] = overlap(axis.On(day), own.On(day))
	}
	shared, _ := calendar.NewTimetable(week, exceptions) // It fails only without a workday.
	return shared
}

func specialDayCell(day v1alpha1.SpecialDay) grid.Cell {
	return textCell(strings.TrimSpace(string(day.Date) + string(day.Weekday) + " " + shiftList(day.WorkingTimes)))
}

func shiftList(shifts []v1alpha1.WorkingTime) string {
	items := mapSlice(shifts, func(shift v1alpha1.WorkingTime) string { return shift.From + "-" + shift.To })
	return strings.Join(items, ", ")
}

func spanList(spans []v1alpha1.PeriodSpan, separator string) string {
	return strings.Join(mapSlice(spans, func(span v1alpha1.PeriodSpan) string { return fmt.Sprintf("%d-%d", span.From, span.To) }), separator)
}
