package calendar

import (
	"iter"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// OpenPeriods are the periods of the axis that the dates of a named calendar leave open.
type OpenPeriods struct {
	// From period Regular on, they repeat every Cycle periods.
	Regular, Cycle int64
	// Spans yields them as spans [from, to), in the order of their starts, at least until the
	// end of the first regular cycle. Spans may be empty or overlap.
	Spans iter.Seq2[int64, int64]
	// MostSpans bounds the work of going through Spans: its days, times the most shifts in one.
	MostSpans int64
}

// DaysOf returns the days and times of a named calendar, in the fields in which an axis gives them.
func DaysOf(named *v1alpha1.NamedCalendar) v1alpha1.Calendar {
	days := v1alpha1.Calendar{Workdays: named.Workdays, WorkingTimes: named.WorkingTimes, Holidays: named.Holidays, SpecialDays: named.SpecialDays}
	if days.Workdays == nil {
		days.Workdays = mondayToFriday
	}
	return days
}

// OpenPeriods lays the dates of a named calendar on the axis, whose unit must be a day or less.
func (c *Calendar) OpenPeriods(named *v1alpha1.NamedCalendar) (OpenPeriods, error) {
	days, err := workingDaysOf(DaysOf(named), wholeDay)
	if err != nil {
		return OpenPeriods{}, err
	}
	// A night shift reaches into the next day.
	const daysOfAShift = 2
	regular := max(c.start+1, days.lastException()+daysOfAShift, c.timetable.lastException()+daysOfAShift)
	open := OpenPeriods{Regular: c.firstPeriodFrom(regular, 0), Cycle: c.periodsInCycle()}
	first, last := c.start-1, DayOf(c.timetable.StartAfter(c.boundary(open.Regular+open.Cycle-1)))
	open.MostSpans = int64(last-first+1) * int64(max(1, days.mostShifts()))
	open.Spans = func(yield func(from, to int64) bool) {
		for day := first; day <= last; day++ {
			shifts := days.On(day)
			if len(shifts) > 0 && !c.HasTimesOfDay() {
				shifts = wholeDay
			}
			for _, shift := range shifts {
				if !yield(c.firstPeriodFrom(day, shift.From), c.firstPeriodFrom(day, shift.To)) {
					return
				}
			}
		}
	}
	return open, nil
}

// firstPeriodFrom returns the first period that begins at a minute of a day, or later. On an
// axis of days, each period begins at midnight.
func (c *Calendar) firstPeriodFrom(day Day, minute int) int64 {
	if !c.HasTimesOfDay() {
		return c.timetable.days.before(int64(day)+int64(minute/MinutesInDay)) - c.timetable.days.before(int64(c.start))
	}
	period, _ := divide(c.timetable.Worked(day.At(minute))-c.boundary(0)+c.periodMinutes-1, c.periodMinutes)
	return period
}

// periodsInCycle returns after how many periods the ordinary weeks of the axis repeat. That
// takes several weeks if one is not a whole number of periods.
func (c *Calendar) periodsInCycle() int64 {
	if !c.HasTimesOfDay() {
		return c.timetable.days.cycle[DaysInWeek]
	}
	week := c.timetable.minutes.cycle[DaysInWeek]
	minutes := week
	for minutes%c.periodMinutes != 0 {
		minutes += week
	}
	return minutes / c.periodMinutes
}
