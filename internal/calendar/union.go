package calendar

import (
	"cmp"
	"math"
	"slices"
	"time"
)

// Merged returns the shifts in order, with those that touch or overlap joined and empty ones left out.
func (s Shifts) Merged() (merged Shifts) {
	for _, shift := range slices.SortedFunc(slices.Values(s), func(a, b Shift) int { return cmp.Compare(a.From, b.From) }) {
		switch last := len(merged) - 1; {
		case shift.From >= shift.To:
		case last >= 0 && shift.From <= merged[last].To:
			merged[last].To = max(merged[last].To, shift.To)
		default:
			merged = append(merged, shift)
		}
	}
	return merged
}

// untilMidnight returns the work between two midnights, from the shifts of the day before and the day's own.
func untilMidnight(before, own Shifts) (work Shifts) {
	for _, shift := range before {
		work = append(work, Shift{max(shift.From-MinutesInDay, 0), shift.To - MinutesInDay})
	}
	for _, shift := range own {
		work = append(work, Shift{shift.From, min(shift.To, MinutesInDay)})
	}
	return work.Merged()
}

func (w Week) untilMidnight(day int) Shifts {
	return untilMidnight(w[(day+DaysInWeek-1)%DaysInWeek], w[day])
}

// Union returns the timetable that works when any of some does. It cuts night shifts at midnight.
func Union(timetables []*Timetable) *Timetable {
	var week Week
	exceptions := map[Day]Shifts{}
	for _, t := range timetables {
		for day := range week {
			week[day] = append(week[day], t.week.untilMidnight(day)...).Merged()
		}
		for _, day := range t.ExceptionsFrom(math.MinInt64) {
			exceptions[day], exceptions[day+1] = nil, nil
		}
	}
	for day := range exceptions {
		for _, t := range timetables {
			exceptions[day] = append(exceptions[day], untilMidnight(t.On(day-1), t.On(day))...).Merged()
		}
	}
	union, _ := NewTimetable(week, exceptions) // It fails only without a workday, and each has one.
	return union
}

// Meet reports whether some timetables all work at some time of an ordinary week.
func Meet(timetables []*Timetable) bool {
	for day := range DaysInWeek {
		for _, t := range timetables {
			// Work that all share begins where the work of one of them does.
			for _, shift := range t.week.untilMidnight(day) {
				if !slices.ContainsFunc(timetables, func(other *Timetable) bool {
					work := other.week.untilMidnight(day)
					return work.Before(shift.From+1) == work.Before(shift.From)
				}) {
					return true
				}
			}
		}
	}
	return false
}

// Within returns the timetable without its exceptions before one day and after another.
func (t *Timetable) Within(first, last Day) *Timetable {
	exceptions := map[Day]Shifts{}
	for _, day := range t.ExceptionsFrom(first) {
		if day <= last {
			exceptions[day] = t.On(day)
		}
	}
	within, _ := NewTimetable(t.week, exceptions) // It fails only without a workday.
	return within
}

// Equal reports whether two timetables have the same shifts on every day.
func (t *Timetable) Equal(other *Timetable) bool {
	return t.week.Equal(other.week) && len(t.exceptions) == len(other.exceptions) &&
		!slices.ContainsFunc(t.days.exceptions, func(day int64) bool { return !slices.Equal(t.On(Day(day)), other.On(Day(day))) })
}

// AllShifts yields the shifts of each workday of the week, and of each day that differs from it.
func (t *Timetable) AllShifts(yield func(Shifts) bool) {
	for day := range time.Weekday(DaysInWeek) {
		if len(t.week[day]) > 0 && !yield(t.week[day]) {
			return
		}
	}
	for _, shifts := range t.exceptions {
		if len(shifts) > 0 && !yield(shifts) {
			return
		}
	}
}
