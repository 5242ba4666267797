// Package calendar turns periods, which are working time, into dates and back.
//
// A moment is a local date and time of day. The package ignores the zone of a
// time.Time that it is given, and returns its own in UTC.
package calendar

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

var (
	mondayToFriday = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri"}
	wholeDay       = Shifts{{0, MinutesInDay}}
)

var minutesInUnit = map[v1alpha1.TimeUnit]int64{v1alpha1.Minute: 1, v1alpha1.Hour: MinutesInHour}

// Calendar says when each period begins and ends. Periods before the start are negative.
type Calendar struct {
	start     Day
	unit      v1alpha1.TimeUnit
	timetable *Timetable
	// periodMinutes is the length of a period, or 0 if that is a day or a week.
	periodMinutes int64
	// weeks counts the weeks from the start, but not one that is all holidays.
	weeks prefixSums
}

// New returns the calendar of a problem. The engine validates calendars, and
// words their faults for users; New refuses only what it cannot count with.
func New(spec v1alpha1.Calendar) (*Calendar, error) {
	start, err := parseDay(spec.Start)
	if err != nil {
		return nil, fmt.Errorf("the calendar's start: %w", err)
	}
	periodMinutes := int64(ptr.Deref(spec.Step, 1)) * minutesInUnit[spec.Unit]
	if _, hasStep := minutesInUnit[spec.Unit]; hasStep && periodMinutes < 1 {
		return nil, fmt.Errorf("the calendar's step is %d, but must be 1 or more", *spec.Step)
	}
	if len(spec.Workdays) == 0 {
		spec.Workdays = mondayToFriday
	}
	usual := wholeDay
	if periodMinutes > 0 {
		usual = nil
	}
	days, err := workingDaysOf(spec, usual)
	if err != nil {
		return nil, fmt.Errorf("the calendar: %w", err)
	}
	if err := days.checkNightShifts(); err != nil {
		return nil, fmt.Errorf("the calendar: %w", err)
	}
	timetable, err := NewTimetable(days.week, days.exceptions)
	if err != nil {
		return nil, fmt.Errorf("the calendar: %w", err)
	}
	weeksOff := map[int64]int64{}
	for day := range timetable.exceptions {
		week, offset := divide(int64(day-start), DaysInWeek)
		if first := int64(day) - offset; timetable.days.before(first) == timetable.days.before(first+DaysInWeek) {
			weeksOff[week] = 0
		}
	}
	return &Calendar{start, cmp.Or(spec.Unit, v1alpha1.Day), timetable, periodMinutes, newPrefixSums([]int64{1}, weeksOff)}, nil
}

// Unit returns what periods are measured in. A period may be several minutes or hours.
func (c *Calendar) Unit() v1alpha1.TimeUnit { return c.unit }

// PeriodMinutes returns the working minutes in a period, on average over an ordinary week.
func (c *Calendar) PeriodMinutes() float64 {
	if c.HasTimesOfDay() {
		return float64(c.periodMinutes)
	}
	return c.timetable.PeriodMinutes(c.unit)
}

// Timetable returns the times of work. A workday without working times has 24 hours.
func (c *Calendar) Timetable() *Timetable { return c.timetable }

// HasTimesOfDay reports whether a period is some minutes or hours, so that a date alone does not name it.
func (c *Calendar) HasTimesOfDay() bool { return c.periodMinutes > 0 }

// workingDaysOf reads the days of a calendar. Without working times, a workday has the shifts given.
func workingDaysOf(spec v1alpha1.Calendar, otherwise Shifts) (workingDays, error) {
	usual, err := parseShifts(spec.WorkingTimes, otherwise)
	if err != nil {
		return workingDays{}, err
	}
	var week Week
	setWeekdays := func(shifts Shifts, names ...v1alpha1.Weekday) {
		for day := range week {
			if slices.Contains(names, WeekdayName(time.Weekday(day))) {
				week[day] = shifts
			}
		}
	}
	setWeekdays(usual, spec.Workdays...)
	exceptions := map[Day]Shifts{}
	for _, special := range spec.SpecialDays {
		shifts, err := parseShifts(special.WorkingTimes, usual)
		if err != nil {
			return workingDays{}, err
		}
		if special.Date == "" {
			setWeekdays(shifts, special.Weekday)
		} else if err := setDates(exceptions, shifts, special.Date); err != nil {
			return workingDays{}, err
		}
	}
	if err := setDates(exceptions, nil, spec.Holidays...); err != nil {
		return workingDays{}, err
	}
	return workingDays{week, exceptions}, nil
}

func setDates(exceptions map[Day]Shifts, shifts Shifts, dates ...v1alpha1.Date) error {
	for _, date := range dates {
		day, err := parseDay(date)
		if err != nil {
			return err
		}
		exceptions[day] = shifts
	}
	return nil
}

func parseDay(date v1alpha1.Date) (Day, error) {
	moment, err := time.Parse(time.DateOnly, string(date))
	return DayOf(moment), err
}

func parseShifts(spans []v1alpha1.WorkingTime, otherwise Shifts) (Shifts, error) {
	if len(spans) == 0 {
		return otherwise, nil
	}
	var shifts Shifts
	previous := 0
	for _, span := range spans {
		from, fromOK := ParseTimeOfDay(span.From)
		to, toOK := ParseTimeOfDay(span.To)
		if !fromOK || !toOK || from < previous || from == MinutesInDay {
			return nil, fmt.Errorf("the working time from %q to %q is not a span of a day, in order", span.From, span.To)
		}
		shifts = append(shifts, NewShift(from, to))
		previous = shifts[len(shifts)-1].To
	}
	return shifts, nil
}
