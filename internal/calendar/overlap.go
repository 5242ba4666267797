package calendar

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// OverlapError says that a night shift of the axis runs into the next day's work.
type OverlapError struct {
	// Date is the day on which the night shift begins, or empty if it overlaps in every ordinary week.
	Date    v1alpha1.Date
	Weekday v1alpha1.Weekday
	// ends and nextBegins are minutes of the next day.
	ends, nextBegins int
}

func (e *OverlapError) Error() string {
	return fmt.Sprintf("the night shift of %s runs until %s, but the next day's work begins at %s",
		cmp.Or(string(e.Date), string(e.Weekday)), FormatTimeOfDay(e.ends), FormatTimeOfDay(e.nextBegins))
}

// checkNightShifts returns an *OverlapError if two days' shifts have a minute in common.
func (w *workingDays) checkNightShifts() error {
	ordinary := workingDays{week: w.week}
	for day := range Day(DaysInWeek) {
		if overlap := ordinary.overlapAfter(day); overlap != nil {
			overlap.Date = ""
			return overlap
		}
	}
	for _, day := range slices.Sorted(maps.Keys(w.exceptions)) {
		if overlap := cmp.Or(w.overlapAfter(day-1), w.overlapAfter(day)); overlap != nil {
			return overlap
		}
	}
	return nil
}

func (w *workingDays) overlapAfter(day Day) *OverlapError {
	shifts, next := w.On(day), w.On(day+1)
	if len(shifts) == 0 || len(next) == 0 {
		return nil
	}
	if ends := shifts[len(shifts)-1].To - MinutesInDay; ends > next[0].From {
		return &OverlapError{day.Date(), WeekdayName(day.Weekday()), ends, next[0].From}
	}
	return nil
}
