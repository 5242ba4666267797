package spreadsheet

import (
	"regexp"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// maxHolidays limits the days that ranges of holidays may add up to.
const maxHolidays = 20_000

var dayRange = regexp.MustCompile(`(?i)^(\pL+)\.?\s*(?:[-–]|\s(?:to|bis|à|au)\s)\s*(\pL+)\.?$`)

// axisCalendar returns the days and times of work. It has no start and no unit yet.
func (r *reader) axisCalendar() v1alpha1.Calendar {
	spec := v1alpha1.Calendar{Workdays: r.workdays(), Holidays: r.holidays()}
	for _, c := range r.settings[workingTimes] {
		spec.WorkingTimes = append(spec.WorkingTimes, r.shifts(c)...)
	}
	for _, item := range r.settingItems(specialDays, locale.SplitSeries) {
		spec.SpecialDays = append(spec.SpecialDays, r.specialDay(item))
	}
	return spec
}

func (r *reader) findStartDate() {
	r.startDate = r.options.StartDate
	if c := r.setting(planStart); r.startDate == "" && !c.isEmpty() {
		day, _ := r.day(c)
		r.startDate = day.Date()
	}
}

// firstDay returns the date of period 0: the given start date, or else the earliest start in the
// table. Work that began before the given date moves period 0 back.
func (r *reader) firstDay(activities []record) v1alpha1.Date {
	if r.startDate == "" {
		first, _ := r.earliest(activities, start, pinnedStart, actualStart)
		return first
	}
	first, c := r.earliest(activities, actualStart)
	if first == "" || first >= r.startDate {
		return r.startDate
	}
	r.warnings.addf(c.place(), "work began before the plan's first day, so the calendar starts on %s; other work still waits for %s", first, r.startDate)
	return first
}

// earliest returns the first date in some columns, if they have any, and its cell.
func (r *reader) earliest(activities []record, fields ...*field) (first v1alpha1.Date, in cell) {
	for _, rec := range activities {
		for _, f := range fields {
			if c := rec.cell(f); !c.isEmpty() && !isPeriod(c) {
				if day, ok := r.day(c); ok && (first == "" || day.Date() < first) {
					first, in = day.Date(), c
				}
			}
		}
	}
	return first, in
}

// hasDates reports whether any table has a date, or the settings list holidays or special days.
func (r *reader) hasDates() bool {
	return len(r.settings[holidays])+len(r.settings[specialDays]) > 0 || slices.ContainsFunc(r.tables, func(t *table) bool {
		return slices.ContainsFunc(t.rows, func(row grid.Row) bool {
			return t.anyCell(row, func(f *field, _ grid.Cell) bool {
				c := record{t, row}.cell(f)
				return f.holds == dates && !c.isEmpty() && !isPeriod(c)
			})
		})
	})
}

// workdays reads a list such as "Mon-Thu, Sat".
func (r *reader) workdays() (days []v1alpha1.Weekday) {
	for _, item := range r.settingItems(workdays, locale.SplitList) {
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

// shifts reads a list such as "8:00-12:00, 13:00-17:00".
func (r *reader) shifts(c cell) (shifts []v1alpha1.WorkingTime) {
	for _, item := range c.parts(locale.SplitList) {
		begins, ends, _ := strings.Cut(strings.ReplaceAll(item.Text, "–", "-"), "-")
		first, _, hasFirst := locale.CutClock(begins)
		last, _, hasLast := locale.CutClock(ends)
		if !hasFirst || !hasLast || last <= first {
			r.faults.Addf(c.place(), "%q is not a span of a day; write it as 08:00-12:00", item.Text)
			continue
		}
		shifts = append(shifts, v1alpha1.WorkingTime{From: calendar.FormatTimeOfDay(first), To: calendar.FormatTimeOfDay(last)})
	}
	return shifts
}

// specialDay reads a date or a weekday, and any shifts after it: "Fri 08:00-12:00".
func (r *reader) specialDay(c cell) (special v1alpha1.SpecialDay) {
	which, times, _ := strings.Cut(c.Text, " ")
	special.WorkingTimes = r.shifts(c.part(times))
	if weekday, known := locale.Weekdays.Find(which); known {
		special.Weekday = calendar.WeekdayName(weekday)
	} else if day, ok := r.day(c.part(which)); ok {
		special.Date = day.Date()
	}
	return special
}

func (r *reader) holidays() (list []v1alpha1.Date) {
	add := func(begins, ends cell) {
		first, ok := r.day(begins)
		last := first
		if ends.isEmpty() {
			ends = begins
		} else if ok {
			last, ok = r.day(ends)
		}
		if ok && (last < first || len(list)+int(last-first) > maxHolidays) {
			r.faults.Addf(ends.place(), "holidays must end after they begin, and come to %d days at most", maxHolidays)
			return
		}
		for day := first; ok && day <= last; day++ {
			list = append(list, day.Date())
		}
	}
	for _, item := range r.settingItems(holidays, r.splitDates) {
		add(item, cell{})
	}
	for _, rec := range r.records(holidayTable) {
		add(append(rec.cells(date), rec.cells(holiday)...)[0], rec.cell(lastDate))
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
