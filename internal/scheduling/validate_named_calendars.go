package scheduling

import (
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// These limits keep the calendars quick to lay on the axis.
const (
	// maxCalendarItems bounds each list of holidays, special days, and open or closed spans.
	maxCalendarItems  = 10_000
	maxSpansInDay     = 24
	maxYearsFromStart = 100
)

const calendarsPlace = root + ".calendars"

func (v *validator) namedCalendars(spec *v1alpha1.Scheduling) {
	v.count(calendarsPlace, len(spec.Calendars), temporal.MaxCalendars, "let activities and resources that work alike share a calendar")
	var anyDates bool
	for i := range spec.Calendars {
		place, named := calendarsPlace.Index(i), &spec.Calendars[i]
		if named.HasDates() {
			anyDates = true
			v.datedCalendar(place, named, spec.Calendar)
		}
		if named.Cycle != nil {
			v.cycle(place.Field("cycle"), named.Cycle)
		}
		v.periodSpans(place.Field("closed"), named.Closed)
	}
	// An axis that only dates the plans costs nothing to lay out, and decides nothing.
	if anyDates && spec.Calendar != nil {
		v.daysThatBind(axisPlace, spec.Calendar)
	}
}

func (v *validator) datedCalendar(place fault.Place, named *v1alpha1.NamedCalendar, axis *v1alpha1.Calendar) {
	days := calendar.DaysOf(named)
	v.days(place, &days)
	switch {
	case axis == nil:
		v.Addf(place, "%q gives days or times, but the problem has no time axis; add one, as in calendar: {start: 2027-01-04}, or give periods with cycle and closed", named.Name)
	case axis.Unit == v1alpha1.Week:
		v.Addf(place, "%q gives days or times, but a period is a week; set calendar.unit to Day, or give periods with cycle and closed", named.Name)
	default:
		days.Start = axis.Start
		v.daysThatBind(place, &days)
	}
}

// daysThatBind checks days that decide which periods are open: that they keep the limits, and
// give no day two sets of working times.
func (v *validator) daysThatBind(place fault.Place, days *v1alpha1.Calendar) {
	const keepNeeded, joinSpans = "keep those that the plan can reach", "join some of them"
	v.count(place.Field("workingTimes"), len(days.WorkingTimes), maxSpansInDay, joinSpans)
	v.count(place.Field("holidays"), len(days.Holidays), maxCalendarItems, keepNeeded)
	v.count(place.Field("specialDays"), len(days.SpecialDays), maxCalendarItems, keepNeeded)
	for i, holiday := range days.Holidays {
		v.nearStart(place.Field("holidays").Index(i), holiday, days.Start)
	}
	firstOf := map[string]int{}
	for i, day := range days.SpecialDays {
		place, name := place.Field("specialDays").Index(i), string(day.Date)+string(day.Weekday)
		v.nearStart(place.Field("date"), day.Date, days.Start)
		v.count(place.Field("workingTimes"), len(day.WorkingTimes), maxSpansInDay, joinSpans)
		if first, given := firstOf[name]; !given {
			firstOf[name] = i
		} else if !slices.Equal(day.WorkingTimes, days.SpecialDays[first].WorkingTimes) {
			v.Addf(place, "item %d already gives %q other working times; list all of a day's spans in one item", first, name)
		}
	}
}

// nearStart checks how far a date lies from the axis's start, if both are dates.
func (v *validator) nearStart(place fault.Place, date, start v1alpha1.Date) {
	day, dayErr := time.Parse(time.DateOnly, string(date))
	first, firstErr := time.Parse(time.DateOnly, string(start))
	if dayErr == nil && firstErr == nil && (day.Before(first.AddDate(-maxYearsFromStart, 0, 0)) || day.After(first.AddDate(maxYearsFromStart, 0, 0))) {
		v.Addf(place, "%s is past the limit of %d years from the start, %s; correct its year, or remove it", date, maxYearsFromStart, start)
	}
}

func (v *validator) cycle(place fault.Place, cycle *v1alpha1.Cycle) {
	v.periodSpans(place.Field("open"), cycle.Open)
	if len(cycle.Open) == 0 {
		v.Addf(place.Field("open"), "the cycle is never open; add a span, such as {from: 0, to: 4}")
	}
	if cycle.Length < 1 || cycle.Length > temporal.MaxCycleLength {
		v.Addf(place.Field("length"), "%d is not between 1 and the limit of %d; give the number of periods after which the pattern repeats", cycle.Length, temporal.MaxCycleLength)
		return
	}
	for i, span := range cycle.Open {
		if span.From < 0 || span.To > cycle.Length {
			v.Addf(place.Field("open").Index(i), "%d to %d is not within the cycle, which runs from 0 to %d; split a span that runs into the next cycle", span.From, span.To, cycle.Length)
		}
	}
}

func (v *validator) periodSpans(place fault.Place, spans []v1alpha1.PeriodSpan) {
	v.count(place, len(spans), maxCalendarItems, "give a pattern that repeats as a short cycle")
	for i, span := range spans {
		place := place.Index(i)
		v.period(place.Field("from"), &span.From)
		v.period(place.Field("to"), &span.To)
		if span.To <= span.From {
			v.Addf(place.Field("to"), "%d is not after from (%d); to is the first period after the span", span.To, span.From)
		}
	}
}

// calendarName checks the optional name of a calendar in the field "calendar" at place.
func (v *validator) calendarName(place fault.Place, name string) {
	switch {
	case name == "":
	case len(v.names.calendars.List) == 0:
		v.Addf(place.Field("calendar"), "unknown calendar %q; add it to %s", name, calendarsPlace)
	default:
		v.LookUp(place.Field("calendar"), name, v.names.calendars)
	}
}

func (v *validator) count(place fault.Place, count, limit int, fix string) {
	if count > limit {
		v.Addf(place, "%d items are past the limit of %d; %s", count, limit, fix)
	}
}
