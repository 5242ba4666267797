package spreadsheet

import (
	"cmp"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
)

// nominalStart is a Monday, from which a file without dates counts its periods.
const nominalStart v1alpha1.Date = "2001-01-01"

// firstDay returns the date of period 0: the given start date, or else the earliest start in the
// table. Work that began before the given date moves period 0 back.
func (r *reader) firstDay(activities []record) v1alpha1.Date {
	r.startDate = r.options.StartDate
	if c := r.setting(planStart); r.startDate == "" && !c.isEmpty() {
		day, _ := r.day(c)
		r.startDate = day.Date()
	}
	var first v1alpha1.Date
	var in cell
	see := func(c cell) {
		if !c.isEmpty() && !isPeriod(c) {
			if day, ok := r.day(c); ok && (first == "" || day.Date() < first) {
				first, in = day.Date(), c
			}
		}
	}
	for _, rec := range activities {
		see(r.actualStartCell(rec.cell))
		if r.startDate == "" {
			see(startCell(rec))
			see(rec.cell(pinnedStart))
		}
	}
	if r.startDate == "" {
		see(r.setting(statusDate))
		return first
	}
	if first == "" || first >= r.startDate {
		return r.startDate
	}
	r.warnings.addMinorf(in.place(), "work began before the plan's first day, so the calendar starts on %s; other work still waits for %s", first, r.startDate)
	return first
}

// findPlanStart sets the moment at which work may begin, once the period is known.
func (t *timescale) findPlanStart() {
	t.planStart, _, _ = calendar.Parse(string(cmp.Or(t.startDate, t.axis.Start))) // Both were made from days.
	c := t.setting(planStart)
	if t.options.StartDate != "" || c.isEmpty() {
		return
	}
	when, _ := t.parseDate(c)
	switch day := calendar.DayOf(when.Time); {
	case !when.HasClock:
	case t.hasTimesOfDay():
		t.planStart = when.Time
		if when.Before(t.endOf(day - 1)) {
			t.axis.Start = min(t.axis.Start, (day - 1).Date()) // A night shift belongs to the day on which it begins.
		}
		if len(t.settings[workingTimes]) == 0 && !t.axis.Work.StartAfter(t.axis.Work.Worked(when.Time)).Equal(when.Time) {
			t.warnings.addf(c.place(), "the plan starts outside office hours, and waits for them; give your own in the setting %s", workingTimes.title)
		}
	case t.startsMidday():
		t.warnings.addf(c.place(), "the time of day was not read, since periods are %s; to keep it, use --time-unit Hour", plural(t.period.unit))
	}
}

// startsMidday reports whether the plan starts after its first day's work would have. Unless the file
// gives its working times, any hour of the morning may be the first.
func (t *timescale) startsMidday() bool {
	c := t.setting(planStart)
	if t.options.StartDate != "" || c.isEmpty() {
		return false
	}
	when, _ := t.parseDate(c)
	worked, day := t.workedBefore(when.Time)
	return worked > 0 && (len(t.settings[workingTimes]) > 0 || 2*worked >= day)
}

// workedBefore returns the minutes of a day's work that lie before a moment of it, and all of them.
func (t *timescale) workedBefore(moment time.Time) (worked, all int64) {
	day := calendar.DayOf(moment)
	shifts := t.axis.Work.On(day)
	return shifts.Before(int(moment.Sub(day.At(0)).Minutes())), shifts.Minutes()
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
