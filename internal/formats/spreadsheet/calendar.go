package spreadsheet

import (
	"maps"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"
	"unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// maxHolidays limits the days that ranges of holidays may add up to.
const maxHolidays = 20_000

var (
	dayRange = regexp.MustCompile(`(?i)^(\pL+)\.?\s*(?:[-–]|\s(?:to|bis|à|au)\s)\s*(\pL+)\.?$`)
	// shiftParts matches the days and the times of "Mon-Fri 08:00-16:00". Either may be empty.
	shiftParts = regexp.MustCompile(`(?s)^(\D*?)[\s:,]*(\d.*)?$`)
	// bareHour matches a time that may be one of the afternoon, as the second of 9:00-5:00 is.
	bareHour = regexp.MustCompile(`^\s*[1-9]:\d\d\s*$`)
)

// planDays returns the days and times of the plan's own calendar. It has no start and no unit yet.
func (r *reader) planDays() v1alpha1.Calendar {
	days := r.daysIn(func(f *field) []cell { return r.settings[f] })
	for _, rec := range r.records(holidayTable) {
		days.Holidays = r.addHolidays(days.Holidays, append(rec.cells(date), rec.cells(holiday)...)[0], rec.cell(lastDate))
	}
	return days
}

// daysIn reads the days and times that the settings give, or a row of the table of calendars.
func (r *reader) daysIn(cellsOf func(*field) []cell) (days v1alpha1.Calendar) {
	items := func(f *field, split func(string) []string) (items []cell) {
		for _, c := range cellsOf(f) {
			items = append(items, c.parts(split)...)
		}
		return items
	}
	for _, c := range cellsOf(workdays) {
		days.Workdays = append(days.Workdays, r.weekdays(c)...)
	}
	for _, c := range cellsOf(workingTimes) {
		days.WorkingTimes = append(days.WorkingTimes, r.workingTimes(c)...)
	}
	for _, item := range items(specialDays, locale.SplitSeries) {
		days.SpecialDays = append(days.SpecialDays, r.specialDay(item))
	}
	for _, item := range items(holidays, r.splitDates) {
		days.Holidays = r.addHolidays(days.Holidays, item, cell{})
	}
	return days
}

// isShift reports whether text gives days or times, and is not the name of a calendar.
func isShift(text string) bool {
	parts := shiftParts.FindStringSubmatch(text)
	words := strings.FieldsFunc(parts[1], func(r rune) bool { return !unicode.IsLetter(r) })
	_, _, hasClock := locale.CutClock(text)
	return hasClock || len(words) > 0 && locale.Weekdays.Has(words[0]) && locale.Weekdays.Has(words[len(words)-1])
}

// shiftDays reads a list such as "Mon-Thu 08:00-16:00; Fri 08:00-12:00". Days or times that it does not give are the plan's.
func (s *calendarSet) shiftDays(c cell) v1alpha1.Calendar {
	var weekdays []v1alpha1.Weekday
	times := map[v1alpha1.Weekday][]v1alpha1.WorkingTime{}
	for _, item := range c.parts(locale.SplitSeries) {
		parts := shiftParts.FindStringSubmatch(item.Text)
		if parts[1] != "" {
			weekdays = s.weekdays(item.part(parts[1]))
		} else if weekdays == nil {
			weekdays = s.plan.Spec(math.MaxInt32, "").Workdays
		}
		spans := s.workingTimes(item.part(parts[2]))
		for _, day := range weekdays {
			times[day] = append(times[day], spans...)
		}
	}
	days := v1alpha1.Calendar{WorkingTimes: s.planDays.WorkingTimes, Holidays: s.planDays.Holidays}
	for _, day := range slices.Sorted(maps.Keys(times)) {
		days.Workdays = append(days.Workdays, day)
		days.SpecialDays = append(days.SpecialDays, v1alpha1.SpecialDay{Weekday: day, WorkingTimes: times[day]})
	}
	return days
}

// weekdays reads a list such as "Mon-Thu, Sat".
func (r *reader) weekdays(c cell) (days []v1alpha1.Weekday) {
	for _, item := range c.parts(locale.SplitList) {
		if ends := dayRange.FindStringSubmatch(item.Text); ends != nil {
			last := r.weekday(item.part(ends[2]))
			for day := r.weekday(item.part(ends[1])); day != last; day = (day + 1) % calendar.DaysInWeek {
				days = append(days, calendar.WeekdayName(day))
			}
			item = item.part(ends[2])
		}
		for _, word := range item.parts(strings.Fields) {
			days = append(days, calendar.WeekdayName(r.weekday(word)))
		}
	}
	return days
}

func (r *reader) weekday(c cell) time.Weekday {
	day, known := locale.Weekdays.Find(c.Text)
	if !known {
		r.faults.Addf(c.place(), "%q is not a day of the week; write the workdays as Mon-Fri, or as Mon, Tue, Thu", c.Text)
	}
	return day
}

// workingTimes reads a list such as "8:00-12:00, 13:00-17:00". A span may run past midnight.
func (r *reader) workingTimes(c cell) (spans []v1alpha1.WorkingTime) {
	const noon = 12 * calendar.MinutesInHour
	for _, item := range c.parts(locale.SplitList) {
		begins, ends, _ := strings.Cut(strings.ReplaceAll(item.Text, "–", "-"), "-")
		first, _, hasFirst := locale.CutClock(begins)
		last, _, hasLast := locale.CutClock(ends)
		switch {
		case !hasFirst || !hasLast:
			r.faults.Addf(c.place(), "%q is not a span of a day; write it as 08:00-12:00", item.Text)
		case last < first && first < last+noon && bareHour.MatchString(ends):
			r.faults.Addf(c.place(), "%q may end at %s or, on the next day, at %s; write one of those",
				item.Text, calendar.FormatTimeOfDay(last+noon), calendar.FormatTimeOfDay(last))
		default:
			spans = append(spans, v1alpha1.WorkingTime{From: calendar.FormatTimeOfDay(first), To: calendar.FormatTimeOfDay(last)})
		}
	}
	return spans
}

// specialDay reads a date or a weekday, and any shifts after it: "Fri 08:00-12:00".
func (r *reader) specialDay(c cell) (special v1alpha1.SpecialDay) {
	which, times, _ := strings.Cut(c.Text, " ")
	special.WorkingTimes = r.workingTimes(c.part(times))
	if weekday, known := locale.Weekdays.Find(which); known {
		special.Weekday = calendar.WeekdayName(weekday)
	} else if day, ok := r.day(c.part(which)); ok {
		special.Date = day.Date()
	}
	return special
}

// addHolidays adds a range of days to a list. Without its last day, it is a single one.
func (r *reader) addHolidays(list []v1alpha1.Date, begins, ends cell) []v1alpha1.Date {
	first, ok := r.day(begins)
	last := first
	if ends.isEmpty() {
		ends = begins
	} else if ok {
		last, ok = r.day(ends)
	}
	if ok && (last < first || len(list)+int(last-first) > maxHolidays) {
		r.faults.Addf(ends.place(), "holidays must end after they begin, and come to %d days at most", maxHolidays)
		return list
	}
	for day := first; ok && day <= last; day++ {
		list = append(list, day.Date())
	}
	return list
}

// splitDates splits a list of dates, but not a single date with a comma, such as March 1, 2027.
func (r *reader) splitDates(text string) []string {
	if _, err := locale.ParseDate(text, r.options.DateOrder); err == nil {
		return []string{text}
	}
	return locale.SplitList(text)
}
