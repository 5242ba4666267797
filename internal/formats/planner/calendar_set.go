package planner

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// These keep within the model's limits on named calendars.
const (
	maxExceptions = 9000
	daysInYear    = 365
	maxDaysClosed = 9 * daysInYear
	maxDays       = 99 * daysInYear
)

// Tools repeat holidays for more than a century. Those of several calendars are kept for some
// years past a file's own finish: fewer if it has very many calendars.
const (
	mostDaysAhead  = 20 * daysInYear
	leastDaysAhead = 2 * daysInYear
	daysAheadInAll = 1_000_000
)

// followResources settles which calendars each activity works on.
func (c *conversion) followResources() {
	for _, n := range c.nodes {
		for _, mode := range n.Modes() {
			if n.Started && n.takesStoredSpan() {
				// Whether it takes time decides whether its resources' calendars count.
				mode.Duration = min(max(mode.Duration, 1), max(n.Finish.Unix()-n.Start.Unix(), 0))
			}
			c.followResourcesIn(n, mode)
		}
	}
}

func (c *conversion) followResourcesIn(n *node, mode *Mode) {
	calendars, firm := mode.resourceCalendars()
	if n.CalendarRule == OwnCalendar || calendars == nil {
		return
	}
	if n.CalendarRule == ResourceCalendars {
		mode.Calendar = calendars[0]
	}
	switch all := timetablesOf(append(calendars, mode.Calendar)); {
	case len(calendars) == 1 && calendars[0] == mode.Calendar:
	case !calendar.Meet(all):
		if !firm {
			c.Add("tasks whose resources never work at the same time keep to one calendar, and ignore the others", n.Activity)
			n.CalendarRule = OwnCalendar
		}
	case len(all) > temporal.MaxCalendarsOfMode && !firm:
		mode.Calendar, n.CalendarRule = &Calendar{Name: n.Label(), Timetable: calendar.Intersection(all)}, OwnCalendar
	}
}

// resourceCalendars returns those of the renewable resources that the mode holds, each once, and whether any is firm.
func (m *Mode) resourceCalendars() (calendars []*Calendar, firm bool) {
	for _, assignment := range m.Assignments {
		if r := assignment.Resource; !r.Material && r.Calendar != nil && RoundAmount(assignment.Units) > 0 && m.Duration > 0 {
			if firm = firm || r.Firm; !slices.Contains(calendars, r.Calendar) {
				calendars = append(calendars, r.Calendar)
			}
		}
	}
	return calendars, firm
}

// heededCalendars returns the calendars that must be open for an activity to work in its first mode, none like another.
func (c *conversion) heededCalendars(n *node) []*Calendar {
	heeded := []*Calendar{n.Calendar}
	ofResources, _ := n.resourceCalendars()
	for _, each := range ofResources {
		isAlike := func(known *Calendar) bool { return c.standsFor[known] == c.standsFor[each] }
		if n.CalendarRule != OwnCalendar && !slices.ContainsFunc(heeded, isAlike) {
			heeded = append(heeded, each)
		}
	}
	return heeded
}

func timetablesOf(calendars []*Calendar) (timetables []*calendar.Timetable) {
	for _, each := range calendars {
		timetables = append(timetables, each.Timetable)
	}
	return timetables
}

// usedCalendars returns the calendars that shape some date, with the one that most work is on first.
func (c *conversion) usedCalendars() (used []*Calendar) {
	activities := map[*Calendar]int{}
	use := func(count int, calendars ...*Calendar) {
		for _, each := range calendars {
			if _, known := activities[each]; each != nil && !known {
				used = append(used, each)
			}
			activities[each] += count
		}
	}
	for _, n := range c.nodes {
		for _, mode := range n.Modes() {
			use(1, mode.Calendar)
			if calendars, _ := mode.resourceCalendars(); n.CalendarRule != OwnCalendar {
				use(0, calendars...)
			}
		}
		for _, a := range n.arcs {
			if a.Lag != 0 || a.MaxLag != nil {
				use(0, a.Calendar)
			}
		}
	}
	if activities[TwentyFourHours] > 0 {
		activities[TwentyFourHours] = 0 // Elapsed time says nothing of when people work.
	}
	if c.Axis != nil {
		use(limit.Items, c.Axis.Work)
	} else if used == nil {
		use(1, Standard)
	}
	slices.SortStableFunc(used, func(a, b *Calendar) int { return activities[b] - activities[a] })
	return used
}

// distinctCalendars returns one of each set of calendars that are alike while the plan may run, and
// records which stands for which. If there are several, each has only the exceptions that a model can hold.
func (c *conversion) distinctCalendars(all []*Calendar, first, finish calendar.Day) (distinct []*Calendar) {
	wanted := finish + calendar.Day(max(min(mostDaysAhead, daysAheadInAll/len(all)), leastDaysAhead))
	last := min(wanted, lastDayOfExceptions(all, first))
	c.standsFor = map[*Calendar]*Calendar{}
	known := map[string]*Calendar{}
	var cut []*Calendar
	for _, each := range all {
		end := min(last, lastDayClosed(each.Timetable, first))
		if lost := each.ExceptionsFrom(end + 1); len(lost) > 0 && lost[0] <= wanted {
			cut = append(cut, each)
		}
		within := &Calendar{each.Name, each.Within(first, end), each.Cycle, each.Closed}
		key := within.Key() + fmt.Sprint(each.Cycle, each.Closed)
		switch {
		case known[key] != nil:
		case len(distinct) == temporal.MaxCalendars:
			c.Add(fmt.Sprintf("calendars past the limit of %d are replaced by the one that most tasks have", temporal.MaxCalendars), Name(each.Name))
		default:
			known[key], distinct = within, append(distinct, within)
		}
		c.standsFor[each] = cmp.Or(known[key], distinct[0])
	}
	if len(distinct) == 1 {
		distinct[0].Timetable = all[0].Timetable // An axis by itself has no limits.
		return distinct
	}
	for _, each := range cut {
		c.Add("calendars that close for over nine years, or have too many exceptions, return to their ordinary week after those", Name(each.Name))
	}
	return distinct
}

// lastDayOfExceptions returns up to when the axis can hold the exceptions of all the calendars.
func lastDayOfExceptions(all []*Calendar, first calendar.Day) calendar.Day {
	isException := make([]bool, maxDays)
	for _, each := range all {
		for _, day := range each.ExceptionsFrom(first) {
			if day-first < maxDays {
				isException[day-first] = true
			}
		}
	}
	last := first
	for count := 0; last-first < maxDays-1 && count < maxExceptions; last++ {
		if isException[last-first] {
			count++
		}
	}
	return last
}

// lastDayClosed returns the day on which a timetable has been closed for as long as a model allows, if it ever has.
func lastDayClosed(t *calendar.Timetable, first calendar.Day) calendar.Day {
	for day := first; day < first+maxDays; {
		lastOpen := calendar.DayOf(t.StartAfter(t.Worked((day + maxDaysClosed).At(0)) - 1))
		if lastOpen < day {
			return day + maxDaysClosed
		}
		day = lastOpen + 1
	}
	return math.MaxInt32
}
