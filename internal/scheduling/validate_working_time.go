package scheduling

import (
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// A calendar that opens again may stay closed for so many years or, without an axis, periods.
	maxClosedYears   = 10
	maxClosedPeriods = 10_000
	// minClosedPeriods may be closed on any axis, however few periods its years have.
	minClosedPeriods = 100
	// maxDatedSpans bounds the time that it takes to lay all calendars' days on the axis.
	maxDatedSpans = 10_000_000
)

// validWorkingTime returns the calendars of a problem whose fields are valid, unless they are
// too large, never open, or closed for too long.
func validWorkingTime(spec *v1alpha1.Scheduling, axis *calendar.Calendar) (*temporal.WorkingTime, error) {
	if err := checkDatedSpans(spec.Calendars, axis); err != nil {
		return nil, err
	}
	workingTime, err := temporal.NewWorkingTime(spec)
	if err != nil {
		return nil, err
	}
	var faults fault.Invalid
	longest, limit := longestClosure(axis)
	for i := range spec.Calendars {
		named := &spec.Calendars[i]
		periods := workingTime.Named(named.Name)
		if repetition := periods.Repetition(); periods.OpenBefore(repetition.Regular+repetition.Cycle) == 0 {
			faults.Addf(calendarsPlace.Index(i), "%q is never open; %s", named.Name, howToOpen(named))
		} else if closure, found := closureLongerThan(longest, periods); found {
			faults.Addf(calendarsPlace.Index(i), "%q is closed from %s until %s, which is past the limit of %s; open it in between, or leave out the later opening",
				named.Name, startLabel(axis, closure.Start), startLabel(axis, closure.Finish), limit)
		}
	}
	return workingTime, faults.Err()
}

func checkDatedSpans(calendars []v1alpha1.NamedCalendar, axis *calendar.Calendar) error {
	var spans int64
	for i := range calendars {
		if !calendars[i].HasDates() {
			continue
		}
		open, err := axis.OpenPeriods(&calendars[i])
		if err != nil {
			return fault.At(calendarsPlace.Index(i), "%v", err)
		}
		spans += open.MostSpans
	}
	if spans > maxDatedSpans {
		return fault.At(calendarsPlace, "up to their last dates and the axis's, the calendars have room for %d spans of work, past the limit of %d; remove the holidays and special days that the plan cannot reach",
			spans, maxDatedSpans)
	}
	return nil
}

func howToOpen(named *v1alpha1.NamedCalendar) string {
	switch {
	case !named.HasDates():
		return "check its cycle against its closed spans"
	case named.Workdays != nil && len(named.Workdays)+len(named.SpecialDays) == 0:
		return "give it workdays or specialDays"
	case named.Cycle != nil || len(named.Closed) > 0:
		return "a period is open only if it is on the time axis and all of the calendar's fields agree, so check them against each other"
	}
	return "no period of the time axis begins in its days and times, so add those to " + string(axisPlace) + ", or change them"
}

// longestClosure returns for how many periods a calendar may stay closed, and that limit in words.
func longestClosure(axis *calendar.Calendar) (periods Period, limit string) {
	if axis == nil {
		return maxClosedPeriods, fmt.Sprint(maxClosedPeriods, " periods")
	}
	first, _ := axis.Days(0, 0)
	return max(axis.FinishAt(first.AddDate(maxClosedYears, 0, 0)), minClosedPeriods), fmt.Sprint(maxClosedYears, " years")
}

// closureLongerThan returns the first run of more than so many closed periods after which a
// calendar opens again. It leaps from one open period to the last that is near enough.
func closureLongerThan(longest Period, periods *temporal.Calendar) (closure temporal.Interval, found bool) {
	repetition := periods.Repetition()
	// Every closure has its like among those that begin by the end of the first regular cycle.
	end := repetition.Regular + repetition.Cycle
	for from := Period(0); from <= end; {
		afterLastOpen := periods.OpenPeriod(periods.OpenBefore(from+longest+1)-1) + 1
		if afterLastOpen <= from {
			reopens := periods.NextOpen(from)
			return temporal.Interval{Start: from, Finish: reopens}, reopens <= end+repetition.Cycle
		}
		from = afterLastOpen
	}
	return temporal.Interval{}, false
}
