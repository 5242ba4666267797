package planner

import (
	"cmp"
	"math"
	"slices"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// writeCalendars gives the model a time axis that holds all the time in which anything
// happens, and a named calendar for each that is open for less.
func (c *conversion) writeCalendars(begin, end time.Time) error {
	used, first := c.usedCalendars(), calendar.DayOf(begin)
	distinct := c.distinctCalendars(used, first-1, calendar.DayOf(end))
	for _, each := range distinct {
		if err := each.checkSpans(); err != nil {
			return err
		}
	}
	asked, _ := c.askedPeriod()
	isShared := asked == v1alpha1.Week || c.Axis != nil && c.Axis.Undated
	timetable := used[0].Timetable
	isMain := len(distinct) == 1 || isShared
	if !isMain {
		// The main calendar stays as it is written, with its night shifts, if it holds all the others.
		timetable = calendar.Union(timetablesOf(distinct))
		if isMain = coverTest(timetable, asked)(distinct[0].Timetable); isMain {
			timetable = distinct[0].Timetable
		}
	}
	if c.Axis == nil {
		first = calendar.DayOf(timetable.StartAfter(timetable.Worked(begin)))
	}
	unit, step := c.choosePeriod(timetable, first, distinct)
	spec := timetable.Spec(calendar.DayOf(begin), unit) // Actual dates may lie on holidays before the first workday.
	if spec.Start = first.Date(); ptr.Deref(step, 1) != 1 {
		spec.Step = step
	}
	dates, err := calendar.New(spec)
	if err != nil {
		return fault.At("", "%v", err)
	}
	c.axis = &timeAxis{Calendar: dates, main: used[0], isShared: isShared}
	c.writeAxis(spec, isMain)

	names := c.writeNamedCalendars(distinct, first-1)
	for _, each := range used {
		c.calendarNames[each] = names[c.standsFor[each]]
	}
	return nil
}

// writeAxis keeps the form in which a file states its axis, if that is still the axis.
func (c *conversion) writeAxis(spec v1alpha1.Calendar, isMainCalendar bool) {
	switch {
	case c.Axis != nil && c.Axis.Undated:
	case c.Axis != nil && isMainCalendar:
		stated := c.Axis.Calendar
		stated.Unit, stated.Step = spec.Unit, spec.Step
		if stated.WorkingTimes == nil && c.axis.HasTimesOfDay() {
			stated.WorkingTimes = spec.WorkingTimes
		}
		c.model.Calendar = &stated
	default:
		c.model.Calendar = &spec
	}
}

// writeNamedCalendars returns the names of the calendars that differ from the axis.
func (c *conversion) writeNamedCalendars(distinct []*Calendar, first calendar.Day) map[*Calendar]string {
	names, taken := map[*Calendar]string{}, uniqueNames{}
	coversAxis := coverTest(c.axis.Timetable(), c.axis.Unit())
	for _, each := range distinct {
		named := v1alpha1.NamedCalendar{Cycle: each.Cycle, Closed: each.Closed}
		switch {
		case len(distinct) == 1:
		case c.axis.isShared:
			if !each.Equal(distinct[0].Timetable) {
				c.Add("a plan in weeks, or without dates, has one calendar, so work on the others takes as many weeks on that", Name(each.Name))
			}
		case !coversAxis(each.Timetable):
			days := each.Spec(first, c.axis.Unit())
			named.Workdays, named.WorkingTimes, named.Holidays, named.SpecialDays = days.Workdays, days.WorkingTimes, days.Holidays, days.SpecialDays
			if c.axis.HasTimesOfDay() && shiftGrain(each)%int64(c.axis.PeriodMinutes()) != 0 {
				c.Add("shifts that begin or end within a period are rounded", Name(each.Name))
			}
		}
		if named.HasDates() || named.Cycle != nil || named.Closed != nil {
			named.Name = taken.reserve(cmp.Or(each.Name, "calendar"), "")
			names[each] = named.Name
			c.model.Calendars = append(c.model.Calendars, named)
		}
	}
	return names
}

// coverTest returns a test of whether a timetable, which an axis holds, is open in every period of that axis.
func coverTest(axis *calendar.Timetable, unit v1alpha1.TimeUnit) func(*calendar.Timetable) bool {
	if unit != v1alpha1.Day {
		cutAtMidnight := func(t *calendar.Timetable) string { return calendar.Union([]*calendar.Timetable{t}).Key() }
		key := cutAtMidnight(axis)
		return func(t *calendar.Timetable) bool { return cutAtMidnight(t) == key }
	}
	exceptions := axis.ExceptionsFrom(math.MinInt64)
	return func(t *calendar.Timetable) bool {
		for day, shifts := range axis.Week() {
			if len(shifts) > 0 && len(t.Week()[day]) == 0 {
				return false
			}
		}
		isMissing := func(day calendar.Day) bool { return len(axis.On(day)) > 0 && len(t.On(day)) == 0 }
		return !slices.ContainsFunc(exceptions, isMissing) && !slices.ContainsFunc(t.ExceptionsFrom(math.MinInt64), isMissing)
	}
}
