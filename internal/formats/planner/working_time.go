package planner

import (
	"cmp"
	"reflect"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
)

const (
	// maxCalendars is the model's limit on named calendars.
	maxCalendars = 1000
	// daysAhead is how far past a file's own finish the exceptions of several calendars are kept. Tools
	// repeat holidays for more than a century, which is past the model's limits.
	daysAhead = 20 * 366
)

// followResources settles which calendars each activity works on.
func (c *conversion) followResources() {
	for _, n := range c.nodes {
		for _, mode := range n.Modes() {
			var shared []*calendar.Timetable
			var first *Calendar
			firm := false
			for _, resource := range mode.heldResources() {
				if resource.Calendar != nil {
					shared, first, firm = append(shared, resource.Calendar.Timetable), cmp.Or(first, resource.Calendar), firm || resource.Firm
				}
			}
			if n.CalendarRule == OwnCalendar || first == nil {
				continue
			}
			if n.CalendarRule == ResourceCalendars {
				mode.Calendar = first
			}
			if !firm && !calendar.Meet(append(shared, mode.Calendar.Timetable)) {
				c.Add("tasks whose resources never work at the same time keep to one calendar, and ignore the others", n.Activity)
				n.CalendarRule = OwnCalendar
			}
		}
	}
}

// heldResources returns the renewable resources that the mode holds.
func (m *Mode) heldResources() (held []*Resource) {
	for _, assignment := range m.Assignments {
		if !assignment.Resource.Material && assignment.Units > 0 && m.Duration > 0 {
			held = append(held, assignment.Resource)
		}
	}
	return held
}

// usedCalendars returns the calendars that shape some date, with the one that most work is on first.
func (c *conversion) usedCalendars() (used []*Calendar) {
	activities := map[*Calendar]int{}
	use := func(each *Calendar, count int) {
		if _, known := activities[each]; each != nil {
			if !known {
				used = append(used, each)
			}
			// Elapsed time says nothing of when people work.
			if each == TwentyFourHours {
				count = 0
			}
			activities[each] += count
		}
	}
	if c.Axis != nil {
		use(c.Axis.Work, limit.Items)
	}
	for _, n := range c.nodes {
		for _, mode := range n.Modes() {
			use(mode.Calendar, 1)
			for _, resource := range mode.heldResources() {
				if n.CalendarRule != OwnCalendar {
					use(resource.Calendar, 0)
				}
			}
		}
		for _, a := range n.arcs {
			if a.Lag != 0 || a.MaxLag != nil {
				use(a.Calendar, 0)
			}
		}
	}
	slices.SortStableFunc(used, func(a, b *Calendar) int { return activities[b] - activities[a] })
	return used
}

// writeCalendars gives the model a time axis that holds all the time in which anything
// happens, and a named calendar for each that is open for less.
func (c *conversion) writeCalendars(begin, end time.Time) error {
	used := c.usedCalendars()
	first := calendar.DayOf(begin)
	distinct, standsFor, err := distinctCalendars(used, first-1, calendar.DayOf(end)+daysAhead)
	if err != nil {
		return err
	}
	c.standsFor = standsFor
	main := used[0]
	timetable := main.Timetable
	asked := c.options.TimeUnit
	if c.Axis != nil {
		asked = cmp.Or(asked, c.Axis.Unit)
	}
	isShared := asked == v1alpha1.Week || c.Axis != nil && c.Axis.Undated
	if len(distinct) > 1 && !isShared {
		timetable = unionOf(distinct, asked == v1alpha1.Day)
	}
	if c.Axis == nil {
		first = calendar.DayOf(timetable.StartAfter(timetable.Worked(begin)))
	}
	unit, step := c.choosePeriod(timetable, first, distinct)
	spec := timetable.Spec(first, unit)
	spec.Step = step
	dates, err := calendar.New(spec)
	if err != nil {
		return fault.At("", "%v", err)
	}
	c.axis = &timeAxis{Calendar: dates, main: main, isShared: isShared}
	c.writeAxis(spec, len(distinct) == 1 || isShared || timetable.Equal(distinct[0].Timetable))

	names, taken := map[*Calendar]string{}, uniqueNames{}
	for _, each := range distinct {
		named := v1alpha1.NamedCalendar{Cycle: each.Cycle, Closed: each.Closed}
		switch {
		case len(distinct) == 1 || isOpenThroughout(each.Timetable, timetable, unit):
		case !isShared:
			days := each.Spec(first-1, unit)
			named.Workdays, named.WorkingTimes, named.Holidays, named.SpecialDays = days.Workdays, days.WorkingTimes, days.Holidays, days.SpecialDays
		case !each.Equal(distinct[0].Timetable):
			c.Add("a plan in weeks, or without dates, has one calendar, so work on the others takes as many weeks on that", Name(each.Name))
		}
		if named.HasDates() || named.Cycle != nil || named.Closed != nil {
			named.Name = taken.reserve(cmp.Or(each.Name, "calendar"), "")
			names[each] = named.Name
			c.model.Calendars = append(c.model.Calendars, named)
		}
	}
	for _, each := range used {
		c.calendarNames[each] = names[standsFor[each]]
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

// distinctCalendars returns one of each set of calendars that are alike between two days, and says which stands for which.
func distinctCalendars(all []*Calendar, first, last calendar.Day) (distinct []*Calendar, standsFor map[*Calendar]*Calendar, err error) {
	standsFor = map[*Calendar]*Calendar{}
	for _, each := range all {
		within := &Calendar{each.Name, each.Within(first, last), each.Cycle, each.Closed}
		i := slices.IndexFunc(distinct, func(known *Calendar) bool {
			return known.Equal(within.Timetable) && reflect.DeepEqual(known.Cycle, each.Cycle) && slices.Equal(known.Closed, each.Closed)
		})
		if i < 0 {
			i, distinct = len(distinct), append(distinct, within)
		}
		if err := limit.Check(len(distinct), maxCalendars, "different calendars"); err != nil {
			return nil, nil, err
		}
		standsFor[each] = distinct[i]
	}
	return distinct, standsFor, nil
}

// unionOf returns the first calendar's timetable as it is, if that holds all the others.
func unionOf(calendars []*Calendar, inDays bool) *calendar.Timetable {
	var all []*calendar.Timetable
	for _, each := range calendars {
		all = append(all, each.Timetable)
	}
	union, unit := calendar.Union(all), v1alpha1.Hour
	if inDays {
		unit = v1alpha1.Day
	}
	if isOpenThroughout(all[0], union, unit) {
		return all[0]
	}
	return union
}

// isOpenThroughout reports whether a timetable is open in every period of an axis that holds it.
func isOpenThroughout(timetable, axis *calendar.Timetable, unit v1alpha1.TimeUnit) bool {
	if unit != v1alpha1.Day {
		return calendar.Union([]*calendar.Timetable{timetable}).Equal(calendar.Union([]*calendar.Timetable{axis}))
	}
	for day, shifts := range axis.Week() {
		if len(shifts) > 0 && len(timetable.Week()[day]) == 0 {
			return false
		}
	}
	const always = -1 << 40
	return !slices.ContainsFunc(slices.Concat(axis.ExceptionsFrom(always), timetable.ExceptionsFrom(always)), func(day calendar.Day) bool {
		return len(axis.On(day)) > 0 && len(timetable.On(day)) == 0
	})
}
