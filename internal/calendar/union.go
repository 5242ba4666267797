package calendar

import (
	"cmp"
	"encoding/binary"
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

func either(a, b Shifts) Shifts { return slices.Concat(a, b).Merged() }

func both(a, b Shifts) (shared Shifts) {
	for _, one := range a {
		for _, other := range b {
			shared = append(shared, Shift{max(one.From, other.From), min(one.To, other.To)})
		}
	}
	return shared.Merged()
}

// Union returns the timetable that works when any of some does. It cuts night shifts at midnight.
func Union(timetables []*Timetable) *Timetable {
	union, _ := NewTimetable(combineWeeks(timetables, either), combineExceptions(timetables, either)) // Each has a workday.
	return union
}

// Intersection returns the timetable that works when all of some do, or nil unless they Meet.
func Intersection(timetables []*Timetable) *Timetable {
	intersection, _ := NewTimetable(combineWeeks(timetables, both), combineExceptions(timetables, both))
	return intersection
}

// Meet reports whether some timetables all work at some time of an ordinary week.
func Meet(timetables []*Timetable) bool { return !combineWeeks(timetables, both).Equal(Week{}) }

func combineWeeks(timetables []*Timetable, combine func(a, b Shifts) Shifts) (week Week) {
	for day := range week {
		week[day] = combineWork(timetables, combine, func(t *Timetable) (before, own Shifts) {
			return t.week[(day+DaysInWeek-1)%DaysInWeek], t.week[day]
		})
	}
	return week
}

func combineExceptions(timetables []*Timetable, combine func(a, b Shifts) Shifts) map[Day]Shifts {
	exceptions := map[Day]Shifts{}
	for _, t := range timetables {
		for day := range t.exceptions {
			exceptions[day], exceptions[day+1] = nil, nil
		}
	}
	for day := range exceptions {
		exceptions[day] = combineWork(timetables, combine, func(t *Timetable) (before, own Shifts) { return t.On(day - 1), t.On(day) })
	}
	return exceptions
}

// combineWork combines what the timetables work on one day, given its shifts and those of the day before.
func combineWork(timetables []*Timetable, combine func(a, b Shifts) Shifts, shiftsOf func(*Timetable) (before, own Shifts)) Shifts {
	combined := untilMidnight(shiftsOf(timetables[0]))
	for _, t := range timetables[1:] {
		// Most timetables repeat another's day, which changes nothing.
		if before, own := shiftsOf(t); before.endsAfterMidnight() || !slices.Equal(own, combined) {
			combined = combine(combined, untilMidnight(before, own))
		}
	}
	return combined
}

func (s Shifts) endsAfterMidnight() bool { return len(s) > 0 && s[len(s)-1].To > MinutesInDay }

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
func (t *Timetable) Equal(other *Timetable) bool { return t == other || t.Key() == other.Key() }

// Key returns a text that two timetables share if they are Equal, and only then.
func (t *Timetable) Key() string {
	var key []byte
	add := func(shifts Shifts) {
		key = binary.AppendVarint(key, int64(len(shifts)))
		for _, shift := range shifts {
			key = binary.AppendVarint(binary.AppendVarint(key, int64(shift.From)), int64(shift.To))
		}
	}
	for _, shifts := range t.week {
		add(shifts)
	}
	for _, day := range t.days.exceptions {
		key = binary.AppendVarint(key, day)
		add(t.On(Day(day)))
	}
	return string(key)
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
