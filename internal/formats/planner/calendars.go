package planner

import (
	"cmp"
	"maps"
	"math"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// MaxCalendarDays is the most days that the exceptions of a file's calendars may cover
// in all. A line of a file can name any span, and each of its days takes memory.
const MaxCalendarDays = 2_000_000

// Calendar says when an activity or a resource works, or a lag counts.
type Calendar struct {
	Name string
	*calendar.Timetable
	// Cycle and Closed narrow the timetable down, in periods of an axis whose unit the file states.
	Cycle  *v1alpha1.Cycle
	Closed []v1alpha1.PeriodSpan
}

var (
	// OfficeHours are the shifts of a workday by default, in both tools.
	OfficeHours = calendar.Shifts{{From: 8 * 60, To: 12 * 60}, {From: 13 * 60, To: 17 * 60}}
	// Standard is Monday to Friday, in office hours.
	Standard = weekly("Standard", OfficeHours, time.Monday, time.Friday)
	// TwentyFourHours counts elapsed time.
	TwentyFourHours = weekly("24 hours", calendar.Shifts{{To: calendar.MinutesInDay}}, time.Sunday, time.Saturday)
)

func weekly(name string, shifts calendar.Shifts, first, last time.Weekday) *Calendar {
	var week calendar.Week
	for day := first; day <= last; day++ {
		week[day] = shifts
	}
	times, _ := calendar.NewTimetable(week, nil) // It fails only without a workday.
	return &Calendar{Name: name, Timetable: times}
}

// checkSpans refuses periods that cannot be laid on an axis, which happens before the engine validates the model.
func (c *Calendar) checkSpans() error {
	areWithin := func(spans []v1alpha1.PeriodSpan, first, last int32) bool {
		return !slices.ContainsFunc(spans, func(s v1alpha1.PeriodSpan) bool { return s.From < first || s.To <= s.From || s.To > last })
	}
	if c.Cycle != nil && (len(c.Cycle.Open) == 0 || !areWithin(c.Cycle.Open, 0, c.Cycle.Length)) {
		return fault.At("", "the cycle of the calendar %q needs open spans that run forward, between 0 and its length", c.Name)
	}
	if !areWithin(c.Closed, -temporal.MaxPeriod, temporal.MaxPeriod) {
		return fault.At("", "the closed spans of the calendar %q must run forward, within the limit of %d periods", c.Name, temporal.MaxPeriod)
	}
	return nil
}

// MinutesIn returns the working minutes in one of some unit, where a day is the usual one.
func (c *Calendar) MinutesIn(unit v1alpha1.TimeUnit) float64 {
	switch unit {
	case v1alpha1.Minute, v1alpha1.Hour:
		return c.PeriodMinutes(unit)
	case v1alpha1.Week:
		workdays := math.Round(c.PeriodMinutes(v1alpha1.Week) / c.PeriodMinutes(v1alpha1.Day))
		return workdays * c.MinutesIn(v1alpha1.Day)
	default:
		return float64(c.Usual().Minutes())
	}
}

// Definition is a calendar as a planning tool's file defines it: by how it differs from its base.
type Definition struct {
	Name, BaseID string
	Week         map[time.Weekday]calendar.Shifts
	Exceptions   map[calendar.Day]calendar.Shifts
}

// NormalizeShifts puts a day's shifts in order. One that ends before it begins, or at 00:00, runs to midnight and on.
func NormalizeShifts(written calendar.Shifts) calendar.Shifts {
	var pieces calendar.Shifts
	for _, shift := range written {
		if shift.To < shift.From || shift.To == 0 {
			pieces = append(pieces, calendar.Shift{To: shift.To})
			shift.To = calendar.MinutesInDay
		}
		pieces = append(pieces, shift)
	}
	return pieces.Merged()
}

// Calendars resolves the calendars of a file, each when it is first asked for.
type Calendars struct {
	notes    *Notes
	defined  map[string]Definition
	resolved map[string]*Calendar
	days     int
}

// NewCalendars returns an empty set of calendars.
func NewCalendars(notes *Notes) *Calendars {
	return &Calendars{notes: notes, defined: map[string]Definition{}, resolved: map[string]*Calendar{}}
}

// Define adds a calendar that is the same as its base, and returns it for the reader to fill.
func (c *Calendars) Define(id, name, baseID string) Definition {
	c.defined[id] = Definition{name, baseID, map[time.Weekday]calendar.Shifts{}, map[calendar.Day]calendar.Shifts{}}
	return c.defined[id]
}

// Find returns a calendar, or otherwise if the id names none.
func (c *Calendars) Find(id string, otherwise *Calendar) *Calendar {
	times, known := c.resolved[id]
	if defined, exists := c.defined[id]; exists && !known {
		c.resolved[id] = nil // A calendar may be its own base.
		times = c.resolve(defined)
		c.resolved[id] = times
	}
	return cmp.Or(times, otherwise)
}

// Required is Find, but notes a calendar that is named and missing.
func (c *Calendars) Required(id string, otherwise *Calendar) *Calendar {
	if _, exists := c.defined[id]; !exists && id != "" && id != "-1" && id != "0" {
		c.notes.Add("references to calendars that are not in the file get the default one", Name(id))
	}
	return c.Find(id, otherwise)
}

func (c *Calendars) resolve(defined Definition) *Calendar {
	base := c.Find(defined.BaseID, Standard)
	if len(defined.Week)+len(defined.Exceptions) == 0 {
		return base
	}
	week, inherited := base.Week(), base.ExceptionsFrom(math.MinInt64)
	c.days += len(inherited)
	if c.days > MaxCalendarDays {
		c.notes.Add("calendars past the limit on exceptions are replaced by their base", Name(defined.Name))
		return base
	}
	for day, shifts := range defined.Week {
		week[day] = shifts
	}
	exceptions := map[calendar.Day]calendar.Shifts{}
	for _, day := range inherited {
		exceptions[day] = base.On(day)
	}
	maps.Copy(exceptions, defined.Exceptions)
	if week.Equal(calendar.Week{}) {
		week = c.closeUnlistedDays(defined.Name, exceptions)
	}
	times, err := calendar.NewTimetable(week, exceptions)
	if err != nil {
		c.notes.Add("calendars without a working day in the week are replaced by the default one", Name(defined.Name))
		return nil
	}
	return &Calendar{Name: defined.Name, Timetable: times}
}

// closeUnlistedDays is for a calendar that works only on the days that it lists. It returns a week
// for the time after the last of them, lest work be left that can never be done.
func (c *Calendars) closeUnlistedDays(name string, exceptions map[calendar.Day]calendar.Shifts) (week calendar.Week) {
	worked := slices.DeleteFunc(slices.Sorted(maps.Keys(exceptions)), func(day calendar.Day) bool { return len(exceptions[day]) == 0 })
	if len(worked) == 0 {
		return week
	}
	// The file's start is not known yet, and is taken to be within some years of the first day.
	first, last := worked[0]-maxDaysClosed/2, worked[len(worked)-1]
	if c.days += int(last - first); c.days > MaxCalendarDays {
		return week
	}
	for _, day := range worked {
		week[day.Weekday()] = exceptions[day]
	}
	for day := first; day < last; day++ {
		if _, isListed := exceptions[day]; !isListed {
			exceptions[day] = nil
		}
	}
	c.notes.Add("calendars that work only on listed days go on after the last, on the same days of the week", Name(name))
	return week
}
