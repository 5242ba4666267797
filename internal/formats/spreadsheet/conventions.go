package spreadsheet

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// Tools differ in what a duration counts, and in whether a finish is the last day of work or the
// first after it. The functions here tell that from the file's own dates.

// datesIn returns a row's Start and Finish, if both are dates.
func (r *reader) datesIn(rec record) (first, last locale.DateTime, ok bool) {
	begins, ends := rec.cell(start), rec.cell(finish)
	if begins.isEmpty() || ends.isEmpty() || isPeriod(begins) || isPeriod(ends) {
		return first, last, false
	}
	first, err := r.parseDate(begins)
	last, lastErr := r.parseDate(ends)
	return first, last, err == nil && lastErr == nil
}

// workdayMinutes returns the length of the work from one day until before another. A day counts as one, even if it is a short one.
func workdayMinutes(on *planner.Calendar, first, end calendar.Day) int64 {
	return on.WorkdaysBetween(first, end) * int64(minutesIn(locale.Day, on))
}

// bareUnit returns the unit of durations that give none: that of the flag, unless the dates show that they are days.
func (t *timescale) bareUnit(activities []record) locale.Unit {
	asked := cmp.Or(locale.Unit(t.options.TimeUnit), locale.Day)
	if asked == locale.Day {
		return asked
	}
	var rows, inDays int
	var bare cell
	for _, rec := range activities {
		c := rec.cell(duration)
		spans, err := t.spans(c)
		if err != nil || spans[0].Unit != "" || spans[0].Amount == 0 {
			continue
		}
		bare = c
		first, last, ok := t.datesIn(rec)
		if !ok {
			continue
		}
		if !last.HasClock {
			last.Time = last.AddDate(0, 0, 1)
		}
		// Holidays that the file does not list, or days off that it counts, blur the measure.
		const tolerance = 2
		days := float64(t.axis.Work.Between(first.Time, last.Time)) / t.minutes(locale.Day)
		if rows++; days < spans[0].Amount*tolerance+1 && spans[0].Amount < days*tolerance {
			inDays++
		}
	}
	switch {
	case 2*inDays > rows:
		t.warnings.addf(bare.place(), "durations without a unit were read as days, as the dates show; if they are not, name the unit in the title, as in Duration (%s)", plural(asked))
		return locale.Day
	case !bare.isEmpty() && rows == 0:
		t.warnings.addf(bare.place(), "durations without a unit were read as %s, as --time-unit says; if they are days, name the column Duration (days)", plural(asked))
	}
	return asked
}

// findCalendarDays finds out whether every duration is the number of days between its dates, days off included.
func (s *scheduleReader) findCalendarDays() {
	var differing cell
	for _, a := range s.activities {
		rec := a.firstRow()
		days, inDays := s.daysInDuration(rec)
		first, last, isDated := s.datesIn(rec)
		if a.Kind != planner.Work || !isDated || !inDays || days == 0 {
			continue
		}
		begins, ends := calendar.DayOf(first.Time), calendar.DayOf(last.Time)
		if days != ends-begins && days != ends-begins+1 || s.main.has(pinned) {
			return
		}
		typed := int64(days) * int64(s.minutes(locale.Day))
		if typed != workdayMinutes(s.axis.Work, begins, ends+1) && typed != workdayMinutes(s.axis.Work, begins, begins+days) {
			differing = rec.cell(duration)
		}
	}
	if s.countsCalendarDays = !differing.isEmpty() && s.calendars.others(s.records(activityTable)) == nil; s.countsCalendarDays {
		s.warnings.addf(s.main.titlePlace(*differing.column), "the dates show that durations count calendar days, so each task works the workdays among its own; if days off are worked, say so in the setting %s", workdays.title)
	}
}

// daysInDuration returns a row's duration, if that is a whole number of days and not marked as elapsed.
func (s *scheduleReader) daysInDuration(rec record) (days calendar.Day, ok bool) {
	c := rec.cell(duration)
	spans, err := s.spans(c)
	if err != nil || len(spans) > 1 || spans[0].Elapsed || cmp.Or(spans[0].Unit, c.column.unit, s.counted.unit) != locale.Day {
		return 0, false
	}
	return calendar.Day(spans[0].Amount), planner.IsWhole(spans[0].Amount) && spans[0].Amount >= 0 && spans[0].Amount <= maxWhole
}

// calendarDaysIn is durationIn for days that include days off. They count from the row's Start, or else from the plan's.
func (s *scheduleReader) calendarDaysIn(rec record, on *planner.Calendar) (int64, *planner.Calendar) {
	days, ok := s.daysInDuration(rec)
	if !ok || days == 0 {
		return s.durationIn(rec.cell(duration), on)
	}
	first := calendar.DayOf(cmp.Or(s.startIn(rec.cell(start)), s.planStart))
	return max(workdayMinutes(on, first, first+days), int64(minutesIn(locale.Day, on))), on
}

// isMidnight reports whether a finish is the beginning of its day. Programs add 00:00 to a mere
// date too, so that counts as a time only in a column that has other times.
func (t *timescale) isMidnight(c cell) bool {
	if c.column == t.exclusiveFinishes {
		return true
	}
	if _, _, hasClock := locale.CutClock(c.Text); !hasClock {
		return false
	}
	if _, known := t.showsTimes[c.column]; !known {
		t.showsTimes[c.column] = slices.ContainsFunc(c.record.table.rows, func(row grid.Row) bool {
			when, err := locale.ParseDate(row.Cell(c.column.index).Text, t.options.DateOrder)
			return err == nil && when.HasClock
		})
	}
	return t.showsTimes[c.column]
}

// findExclusiveFinishes finds out whether a Finish is the day after the work, as it is if
// tasks start on the days on which their predecessors finish, and not on the next.
func (s *scheduleReader) findExclusiveFinishes() {
	if s.main.has(duration) || !s.main.has(finish) {
		return
	}
	var sameDay, nextDay int
	for i, a := range s.activities {
		first, last, ok := s.datesIn(a.firstRow())
		if !ok || a.Kind != planner.Work || first.HasClock || last.HasClock {
			continue
		}
		_, _, hasClock := locale.CutClock(a.cell(finish).Text)
		if first.Equal(last.Time) {
			if !a.firstRow().isMilestone() && !hasClock {
				return // The task would take no time.
			}
			continue
		}
		before := s.finishToStartPredecessors(a)
		if hasClock && i > 0 && !s.main.has(predecessors) {
			before = s.activities[i-1 : i]
		}
		for _, other := range before {
			switch begins, ends, ok := s.datesIn(other.firstRow()); {
			case !ok || begins.Equal(ends.Time):
			case ends.Equal(first.Time):
				sameDay++
			case s.axis.Work.Between(ends.Time, first.Time) == int64(s.minutes(locale.Day)):
				nextDay++
			}
		}
	}
	if sameDay > 2*nextDay {
		s.exclusiveFinishes = &s.main.columns[finish][0]
		s.warnings.addf(s.main.titlePlace(*s.exclusiveFinishes), "tasks start on the day on which others finish, so a finish was read as the day after the work; if it is the last day, add the column %s", duration.title)
	}
}

// finishToStartPredecessors returns those that a row lists without a lag. It records no fault.
func (s *scheduleReader) finishToStartPredecessors(a *activity) (found []*activity) {
	isActivity := s.isActivityIn(a.project)
	for _, c := range a.firstRow().cells(predecessors) {
		for _, item := range splitLinks(c, isActivity) {
			name, l := parseLink(item, isActivity)
			l = l.completedBy(a.firstRow())
			if e, ok := s.findActivity(name, a.project); ok && cmp.Or(l.linkType, v1alpha1.FinishToStart) == v1alpha1.FinishToStart && !strings.ContainsAny(l.lag.Text, "123456789") {
				found = append(found, e.member)
			}
		}
	}
	return found
}
