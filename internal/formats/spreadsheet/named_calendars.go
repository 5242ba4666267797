package spreadsheet

import (
	"cmp"
	"reflect"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// These names of calendars need no definition.
var (
	planCalendarNames = locale.NewWords(map[bool]string{true: "Standard, Default, Project, Plan"})
	elapsedTimeNames  = locale.NewWords(map[bool]string{true: "24x7, 24/7, 7x24, 24h, 24 hours, 24 hour, Round the clock, Elapsed, 24 Stunden, 24 heures"})
	workweekNames     = locale.NewWords(map[string]string{
		"Mon-Fri": "Weekdays, 5 days, 5 day, 5 day week, 5 day workweek, Standard 5 day workweek",
		"Mon-Sat": "6 days, 6 day, 6 day week, 6 day workweek",
		"Mon-Sun": "Every day, 7 days, 7 day, 7 day week, 7 day workweek",
	})
)

var periodSpan = regexp.MustCompile(`^(\d{1,9})\s*[-–]\s*(\d{1,9})$`)

// calendarSet holds the plan's own calendar, and those that the file defines or names.
type calendarSet struct {
	*reader
	// planDays are the days and times of plan, from which the others take what they do not give.
	planDays v1alpha1.Calendar
	plan     *planner.Calendar
	defined  nameIndex[definition]
	// implied holds what each name that is not defined stands for.
	implied map[string]*planner.Calendar
	shifts  map[string]*calendar.Timetable
	count   int
	// inPeriods is a cell that gives a calendar in periods, if any does.
	inPeriods cell
}

type definition struct {
	*planner.Calendar
	place fault.Place
}

// readCalendars reads the table of calendars, and the shifts of resources.
func (r *reader) readCalendars(planDays v1alpha1.Calendar) *calendarSet {
	if planDays.WorkingTimes == nil {
		planDays.WorkingTimes = planner.Standard.Spec(0, v1alpha1.Hour).WorkingTimes
	}
	s := &calendarSet{reader: r, planDays: planDays, plan: planner.Standard, implied: map[string]*planner.Calendar{}, shifts: map[string]*calendar.Timetable{}}
	s.plan = &planner.Calendar{Name: planner.Standard.Name, Timetable: s.timetable(r.setting(workingTimes), planDays)}
	for _, rec := range r.records(calendarTable) {
		if name, ok := r.nameIn(rec.cell(workCalendar), "calendar"); ok && s.hasRoom(rec.place()) {
			s.define(s.calendarIn(rec, name), rec.place())
		}
	}
	for _, rec := range r.records(resourceTable) {
		if c := rec.cell(shift); isShift(c.Text) && !rec.isChange() {
			s.define(&planner.Calendar{Name: ownCalendarName(rec), Timetable: s.shiftIn(c)}, c.place())
		}
	}
	return s
}

// ownCalendarName returns the name of the calendar that a resource's shift defines.
func ownCalendarName(rec record) string {
	if name := rec.cell(workCalendar).Text; !locale.IsPlaceholder(name) && !planCalendarNames.Has(name) {
		return name
	}
	return rec.cell(resourceName).Text
}

// hasRoom counts a calendar, and records a fault past the limits. Each holds a copy of the plan's holidays.
func (s *calendarSet) hasRoom(place fault.Place) bool {
	s.count++
	within := s.count <= temporal.MaxCalendars && s.count*(len(s.planDays.Holidays)+len(s.planDays.SpecialDays)) <= planner.MaxCalendarDays
	if !within && s.faults.Err() == nil {
		s.faults.Addf(place, "the file is past the limit of %d calendars, or of %d holidays in all of them; let those who work alike share one",
			temporal.MaxCalendars, planner.MaxCalendarDays)
	}
	return within
}

func (s *calendarSet) define(c *planner.Calendar, place fault.Place) {
	first, taken := s.defined.exact[c.Name]
	switch known := first.member; {
	case !taken:
		s.defined.add(c.Name, definition{c, place})
	case !known.Equal(c.Timetable) || !reflect.DeepEqual(known.Cycle, c.Cycle) || !slices.Equal(known.Closed, c.Closed):
		s.faults.Addf(place, "%s gives the calendar %q other working time; define it once, or give each a name of its own", known.place, c.Name)
	}
}

// timetable returns the plan's, and records a fault in a cell, if the days are not sound.
func (s *calendarSet) timetable(c cell, days v1alpha1.Calendar) *calendar.Timetable {
	days.Start = nominalStart
	dates, err := calendar.New(days)
	if err == nil {
		return dates.Timetable()
	}
	var place fault.Place
	if c.record.table != nil {
		place = c.place()
	}
	s.faults.Addf(place, "%v", err)
	return s.plan.Timetable
}

// shiftIn is timetable for a shift, which many rows may repeat.
func (s *calendarSet) shiftIn(c cell) *calendar.Timetable {
	if s.shifts[c.Text] == nil && s.hasRoom(c.place()) {
		s.shifts[c.Text] = s.timetable(c, s.shiftDays(c))
	}
	return cmp.Or(s.shifts[c.Text], s.plan.Timetable)
}

// calendarIn reads a row of the table of calendars.
func (s *calendarSet) calendarIn(rec record, name string) *planner.Calendar {
	own := s.daysIn(rec.cells)
	if c := rec.cell(workdays); c.column != nil && strings.EqualFold(locale.Clean(rec.row.Cell(c.column.index).Text), "none") {
		s.faults.Addf(c.place(), "a calendar needs a day of the week; to open it only at some times, give the others in the column %s", closed.title)
	}
	days := s.planDays
	if c := rec.cell(shift); !c.isEmpty() {
		days = s.shiftDays(c)
	}
	if own.Workdays != nil {
		days.Workdays, days.SpecialDays = own.Workdays, nil
	}
	if own.WorkingTimes != nil {
		days.WorkingTimes, days.SpecialDays = own.WorkingTimes, nil
	}
	days.SpecialDays = slices.Concat(days.SpecialDays, own.SpecialDays)
	// A calendar's own special day opens a holiday of the plan.
	days.Holidays = append(slices.DeleteFunc(slices.Clone(days.Holidays), func(holiday v1alpha1.Date) bool {
		return slices.ContainsFunc(own.SpecialDays, func(day v1alpha1.SpecialDay) bool { return day.Date == holiday })
	}), own.Holidays...)
	return &planner.Calendar{
		Name: name, Timetable: s.timetable(rec.cell(workingTimes), days),
		Cycle: s.cycleIn(rec.cell(cycle)), Closed: s.periodSpans(rec.cell(closed), temporal.MaxPeriod),
	}
}

// cycleIn reads a length and the spans that are open, as in "8: 0-4, 5-6".
func (s *calendarSet) cycleIn(c cell) *v1alpha1.Cycle {
	if c.isEmpty() {
		return nil
	}
	before, open, _ := strings.Cut(c.Text, ":")
	length, err := strconv.Atoi(strings.TrimSpace(before))
	if err != nil || length < 1 || length > temporal.MaxCycleLength || len(locale.SplitList(open)) == 0 {
		s.faults.Addf(c.place(), "%q is not a cycle; write its length of up to %d periods, and the spans that are open, as in 8: 0-4, 5-6", c.Text, temporal.MaxCycleLength)
		return nil
	}
	return &v1alpha1.Cycle{Length: int32(length), Open: s.periodSpans(c.part(open), length)}
}

// periodSpans reads a list such as "20-24; 30-31".
func (s *calendarSet) periodSpans(c cell, last int) (spans []v1alpha1.PeriodSpan) {
	for _, item := range locale.SplitList(c.Text) {
		var first, end int
		if ends := periodSpan.FindStringSubmatch(item); ends != nil {
			first, _ = strconv.Atoi(ends[1])
			end, _ = strconv.Atoi(ends[2])
		}
		if end <= first || end > last {
			s.faults.Addf(c.place(), "%q is not a span of periods up to %d; write its first period and the first after it, as in 0-4, and dates in the column %s", item, last, holidays.title)
			return nil
		}
		spans, s.inPeriods = append(spans, v1alpha1.PeriodSpan{From: int32(first), To: int32(end)}), c
	}
	return spans
}

// named returns the calendar that a cell names, which is nil for an empty cell. A file that
// defines none may come from a tool that has kept the definitions, so any name will do there.
func (s *calendarSet) named(c cell) *planner.Calendar {
	if known, found := s.defined.find(c.Text); found {
		return known.member.Calendar
	}
	if locale.IsPlaceholder(c.Text) {
		return nil
	}
	if s.implied[c.Text] == nil {
		s.implied[c.Text] = s.impliedBy(c)
	}
	switch {
	case s.implied[c.Text] != nil:
	case len(s.defined.names) == 0 && s.main.has(paused):
		s.faults.Addf(c.place(), "the calendar %q is not defined, and tasks pause for it; an export as CSV has no calendars, so use one as XLSX", c.Text)
	case len(s.defined.names) == 0:
		s.warnings.addf(c.place(), "the calendar %q is not defined, so the plan's is used; add a table with the columns %s, %s and %s",
			c.Text, workCalendar.title, workdays.title, workingTimes.title)
	default:
		s.faults.Addf(c.place(), "%v", fault.Unknown("calendar", c.Text, s.defined.names))
	}
	return s.implied[c.Text]
}

// impliedBy returns the calendar of a name that speaks for itself, such as 24x7 or Mon-Sat, or else nil.
func (s *calendarSet) impliedBy(c cell) *planner.Calendar {
	week, _ := workweekNames.Find(c.Text)
	switch isElapsed := elapsedTimeNames.Has(c.Text); {
	case planCalendarNames.Has(c.Text), isElapsed && s.plan.PeriodMinutes(v1alpha1.Week) == planner.TwentyFourHours.PeriodMinutes(v1alpha1.Week):
		return s.plan
	case isElapsed:
		return &planner.Calendar{Name: c.Text, Timetable: planner.TwentyFourHours.Timetable}
	case week != "" || isShift(c.Text):
		return &planner.Calendar{Name: c.Text, Timetable: s.shiftIn(c.part(cmp.Or(week, c.Text)))}
	}
	return nil
}

// ofResource returns the calendar of a resource's row, which is nil if it has none.
func (s *calendarSet) ofResource(rec record) *planner.Calendar {
	name, times := rec.cell(workCalendar), rec.cell(shift)
	switch {
	case isShift(times.Text):
		return s.defined.exact[ownCalendarName(rec)].member.Calendar
	case name.isEmpty():
		return s.named(times)
	case !times.isEmpty() && times.Text != name.Text:
		s.warnings.addf(times.place(), "%q gives no days or times, and was not read; write a shift as Mon-Fri 08:00-16:00", times.Text)
	}
	return s.named(name)
}

// others returns the calendars of tasks and resources that differ from the plan's.
func (s *calendarSet) others(activities []record) (others []*planner.Calendar) {
	seen := map[*planner.Calendar]bool{nil: true}
	for _, c := range slices.Concat(
		mapSlice(s.records(resourceTable), s.ofResource),
		mapSlice(activities, func(rec record) *planner.Calendar { return s.named(rec.cell(workCalendar)) }),
	) {
		if !seen[c] && !c.Equal(s.plan.Timetable) {
			others = append(others, c)
		}
		seen[c] = true
	}
	return others
}

// hasOwnShifts reports whether a calendar works at other times of day than the plan's, and not at all of them.
func (s *calendarSet) hasOwnShifts(c *planner.Calendar) bool {
	return !slices.Equal(c.Usual(), s.plan.Usual()) && c.Usual().Minutes() < calendar.MinutesInDay
}
