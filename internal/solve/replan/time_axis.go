package replan

import (
	"fmt"
	"reflect"
	"slices"
	"strconv"
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const nowPlace fault.Place = "--now"

// timeAxis relates the edited problem's periods to dates, and to the old problem's periods.
type timeAxis struct {
	// dates is nil if the edited problem has no calendar.
	dates *calendar.Calendar
	// oldDates is nil unless both problems have calendars, and they differ.
	oldDates *calendar.Calendar
	// changesUnit is true if the two problems' durations cannot be compared.
	changesUnit bool
	// byDay is true if periods are translated by their days, and not by their moments. A period
	// that is a night shift is under way on a day that is not its own.
	byDay bool
}

func newTimeAxis(edited, old *v1alpha1.Calendar) (t timeAxis, err error) {
	if edited == nil {
		return t, nil
	}
	t.dates, err = calendar.New(*edited)
	if err != nil || old == nil || reflect.DeepEqual(old, edited) {
		return t, err
	}
	if t.oldDates, err = calendar.New(*old); err != nil {
		return t, err
	}
	t.changesUnit = t.oldDates.Unit() != t.dates.Unit() || ptr.Deref(old.Step, 1) != ptr.Deref(edited.Step, 1)
	t.byDay = !t.oldDates.HasTimesOfDay() && !t.dates.HasTimesOfDay() && (hasNightShift(old) || hasNightShift(edited))
	return t, nil
}

func hasNightShift(axis *v1alpha1.Calendar) bool {
	passesMidnight := func(span v1alpha1.WorkingTime) bool {
		from, _ := calendar.ParseTimeOfDay(span.From) // The axis is valid.
		to, _ := calendar.ParseTimeOfDay(span.To)
		return to <= from
	}
	return slices.ContainsFunc(axis.WorkingTimes, passesMidnight) ||
		slices.ContainsFunc(axis.SpecialDays, func(day v1alpha1.SpecialDay) bool { return slices.ContainsFunc(day.WorkingTimes, passesMidnight) })
}

// translate returns the period that has the date of one of the old problem's.
func (t timeAxis) translate(old temporal.Period) temporal.Period {
	if t.oldDates == nil || old == temporal.Never {
		return old
	}
	if t.byDay {
		first, _ := t.oldDates.Days(old, old)
		return t.dates.StartOn(first)
	}
	begins, _ := t.oldDates.Times(old, old)
	return min(t.dates.StartAt(begins), latestHorizon) // A far minute leaves no room to add work to it.
}

// translateFinish is translate for a finish, which has the date of the period before it.
func (t timeAxis) translateFinish(old temporal.Period) temporal.Period {
	if t.oldDates == nil || old <= 0 {
		return t.translate(old)
	}
	if t.byDay {
		_, last := t.oldDates.Days(old-1, old)
		return t.dates.FinishOn(last)
	}
	_, ends := t.oldDates.Times(old-1, old)
	return min(t.dates.FinishAt(ends), latestHorizon)
}

// format gives a period as the planner knows it.
func (t timeAxis) format(p temporal.Period) string {
	if t.dates == nil {
		return fmt.Sprintf("period %d", p)
	}
	date, _ := t.dates.Span(p, p)
	return date
}

// formatFinish is format for a finish, which has the date of the period before it.
func (t timeAxis) formatFinish(p temporal.Period) string {
	if t.dates == nil {
		return t.format(p)
	}
	_, date := t.dates.Span(p-1, p)
	return date
}

func (t timeAxis) formatEnd(end temporal.End, p temporal.Period) string {
	if end == temporal.Finish {
		return t.formatFinish(p)
	}
	return t.format(p)
}

// formatStart gives a start of an activity as a plan does, in which a milestone is dated by its calendar.
func (r *replanner) formatStart(a *activity, start temporal.Period) string {
	if r.axis.dates == nil || a.mode.Duration > 0 {
		return r.axis.format(start)
	}
	milestone := r.edited.processingTime(a, a.mode)
	if milestone.StartingAt(start).Start != start {
		milestone.Calendar = nil // It would give a start that it rules out the date of another.
	}
	date, _ := temporal.Dates(&a.Activity, milestone.Calendar, temporal.Interval{Start: start, Finish: start}, r.axis.dates.Span)
	return date
}

func (t timeAxis) formatInFull(p temporal.Period) string {
	if t.dates == nil {
		return t.format(p)
	}
	return fmt.Sprintf("%s (period %d)", t.format(p), p)
}

// formatWindow gives the starts or the finishes from one period to another, both included.
func (t timeAxis) formatWindow(end temporal.End, first, last temporal.Period) string {
	if first == last {
		return "at " + t.formatEnd(end, first)
	}
	return fmt.Sprintf("between %s and %s", t.formatEnd(end, first), t.formatEnd(end, last))
}

// setNow reads a period or a date, such as 20270315. Of a date it takes the first period that has not begun.
// No text means the status date.
func (r *replanner) setNow(text string, order v1alpha1.DateOrder) error {
	if text = strings.TrimSpace(text); text == "" {
		if !r.hasStatusDate() {
			return fault.At(nowPlace, "say when the new plan takes over: a date such as 2027-03-15, today, or the number of a period")
		}
		r.now = r.statusDate
		return nil
	}
	date, notDate := locale.ParseDate(text, order)
	if number, err := strconv.ParseInt(text, 10, 64); err == nil && notDate != nil {
		if number < 0 || number > temporal.MaxPeriod {
			return fault.At(nowPlace, "a period is from 0 to %d, not %d", temporal.MaxPeriod, number)
		}
		r.now = temporal.Period(number)
		r.keepStatusDate(r.axis.format(r.now))
		return nil
	}
	switch {
	case notDate != nil:
		return fault.At(nowPlace, "expected a date, today or the number of a period, but %v", notDate)
	case r.axis.dates == nil:
		return fault.At(nowPlace, "the problem has no calendar, so %s is no period of it; give the period's number, counted from 0, or add a calendar", text)
	}
	moment := date.Time
	r.now = max(0, r.axis.dates.FinishAt(moment))
	if r.now > temporal.MaxPeriod {
		return fault.At(nowPlace, "%s is past the limit of %d periods from the calendar's start; check the year", text, temporal.MaxPeriod)
	}
	switch begins, _ := r.axis.dates.Times(r.now, r.now); {
	case r.isHistory(r.now):
		r.keepStatusDate(text)
	case r.axis.dates.Elapsed(moment) < 0:
		r.warnings.addf(aboutTime, "%s is before the calendar's start, so nothing has started", text)
	case calendar.DayOf(begins) != calendar.DayOf(moment):
		r.warnings.addf(aboutTime, "no period begins on %s, so the new plan takes over with the next, on %s", text, r.axis.format(r.now))
	}
	return nil
}
