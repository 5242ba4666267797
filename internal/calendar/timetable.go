package calendar

import (
	"errors"
	"maps"
	"math"
	"slices"
	"time"
)

// Shift is a span of work that begins on a day, in minutes from its midnight. A night shift ends after 24:00.
type Shift struct{ From, To int }

// NewShift returns the shift between two times of day. If the second is not later, it is on the next day.
func NewShift(from, to int) Shift {
	if to <= from {
		to += MinutesInDay
	}
	return Shift{from, to}
}

// Shifts are the work of one day, in order and without overlap. A day off has none.
type Shifts []Shift

// Minutes returns the length of the day's work.
func (s Shifts) Minutes() int64 { return s.Before(2 * MinutesInDay) }

// Before returns how much of the day's work lies before a minute.
func (s Shifts) Before(minute int) int64 {
	worked := 0
	for _, shift := range s {
		worked += max(min(shift.To, minute)-shift.From, 0)
	}
	return int64(worked)
}

// Week gives the shifts of each time.Weekday.
type Week [DaysInWeek]Shifts

// Equal reports whether two weeks have the same shifts.
func (w Week) Equal(other Week) bool { return slices.EqualFunc(w[:], other[:], slices.Equal) }

// workingDays gives each day its shifts: those of a week, but for some exceptions.
type workingDays struct {
	week       Week
	exceptions map[Day]Shifts
}

// On returns the shifts of a day.
func (w *workingDays) On(day Day) Shifts {
	if shifts, differs := w.exceptions[day]; differs {
		return shifts
	}
	return w.week[day.Weekday()]
}

// lastException returns the last day that differs from an ordinary week's, or one long ago.
func (w *workingDays) lastException() Day {
	last := Day(math.MinInt32)
	for day := range w.exceptions {
		last = max(last, day)
	}
	return last
}

// mostShifts returns the greatest number of shifts on one day.
func (w *workingDays) mostShifts() (most int) {
	for _, shifts := range w.week {
		most = max(most, len(shifts))
	}
	for _, shifts := range w.exceptions {
		most = max(most, len(shifts))
	}
	return most
}

// Timetable says when work is done, to the minute. It counts working minutes from
// an arbitrary origin, so only the difference between two counts has a meaning.
type Timetable struct {
	workingDays
	minutes, days prefixSums
}

// NewTimetable returns the timetable that repeats a week, but for some days.
func NewTimetable(week Week, exceptions map[Day]Shifts) (*Timetable, error) {
	t := &Timetable{workingDays: workingDays{week, maps.Clone(exceptions)}}
	maps.DeleteFunc(t.exceptions, func(day Day, shifts Shifts) bool { return slices.Equal(shifts, week[day.Weekday()]) })
	t.minutes = t.sumsOf(Shifts.Minutes)
	t.days = t.sumsOf(func(s Shifts) int64 { return min(s.Minutes(), 1) })
	if t.days.cycle[DaysInWeek] == 0 {
		return nil, errors.New("no day of the week is worked")
	}
	return t, nil
}

func (t *Timetable) sumsOf(amount func(Shifts) int64) prefixSums {
	var cycle []int64
	for day := range Day(DaysInWeek) {
		cycle = append(cycle, amount(t.week[day.Weekday()]))
	}
	exceptions := make(map[int64]int64, len(t.exceptions))
	for day, shifts := range t.exceptions {
		exceptions[int64(day)] = amount(shifts)
	}
	return newPrefixSums(cycle, exceptions)
}

// Week returns the shifts of an ordinary week.
func (t *Timetable) Week() Week { return t.week }

// ExceptionsFrom lists the days that differ from an ordinary week's, in order, from a day on.
func (t *Timetable) ExceptionsFrom(first Day) []Day {
	var days []Day
	for _, day := range t.days.exceptions {
		if Day(day) >= first {
			days = append(days, Day(day))
		}
	}
	return days
}

// Worked counts the working minutes before a moment.
func (t *Timetable) Worked(moment time.Time) int64 {
	day, minute := DayOf(moment), minuteOf(moment)
	return t.minutes.before(int64(day-1)) + t.On(day-1).Before(MinutesInDay+minute) + t.On(day).Before(minute)
}

// Between returns the working minutes from one moment to another.
func (t *Timetable) Between(from, to time.Time) int64 { return t.Worked(to) - t.Worked(from) }

// WorkdaysBetween counts the days on which work begins, from one day until before another.
func (t *Timetable) WorkdaysBetween(first, end Day) int64 {
	return t.days.before(int64(end)) - t.days.before(int64(first))
}

// StartAfter is the inverse of Worked. It returns when the next working minute starts,
// once some have been worked.
func (t *Timetable) StartAfter(worked int64) time.Time {
	day := t.minutes.find(worked)
	shifts, left := t.On(Day(day)), int(worked-t.minutes.before(day))
	for ; left >= shifts[0].To-shifts[0].From; shifts = shifts[1:] {
		left -= shifts[0].To - shifts[0].From
	}
	return Day(day).At(shifts[0].From + left)
}

// AddToStart returns the start that lies some working minutes after a moment, or before it if they are negative.
func (t *Timetable) AddToStart(moment time.Time, minutes int64) time.Time {
	return t.StartAfter(t.Worked(moment) + minutes)
}

// AddToFinish is AddToStart for a finish, which differs as FinishAfter does from StartAfter.
func (t *Timetable) AddToFinish(moment time.Time, minutes int64) time.Time {
	return t.FinishAfter(t.Worked(moment) + minutes)
}

// FinishAfter returns when the last of some working minutes finishes: Friday evening, where
// StartAfter gives Monday morning.
func (t *Timetable) FinishAfter(worked int64) time.Time {
	return t.StartAfter(worked - 1).Add(time.Minute)
}
