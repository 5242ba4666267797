package calendar

import (
	"math"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Times returns the moments at which the work in periods [start, finish) begins and
// ends. Work of no duration ends when it begins. The end may be a midnight, and so
// show the day after the last: for dates, use Days.
func (c *Calendar) Times(start, finish int32) (from, to time.Time) {
	from = c.timetable.StartAfter(c.boundary(int64(start)))
	if finish <= start {
		return from, from
	}
	return from, c.timetable.FinishAfter(c.boundary(int64(finish)))
}

// Days returns the first and the last day of the work in periods [start, finish), each at 00:00.
func (c *Calendar) Days(start, finish int32) (first, last time.Time) {
	from, to := c.Times(start, finish)
	return DayOf(from).At(0), lastDay(from, to).At(0)
}

// Span writes when the work in periods [start, finish) begins and ends, as its first
// and last day (2027-01-04) or, where periods are hours, as 2027-01-04 08:00.
func (c *Calendar) Span(start, finish int32) (from, to string) {
	begin, end := c.Times(start, finish)
	return c.format(DayOf(begin), begin), c.format(lastDay(begin, end), end)
}

func lastDay(from, to time.Time) Day { return max(DayOf(from), DayOf(to.Add(-time.Minute))) }

func (c *Calendar) format(day Day, moment time.Time) string {
	if !c.HasTimesOfDay() {
		return string(day.Date())
	}
	return string(day.Date()) + " " + FormatTimeOfDay(int(moment.Sub(day.At(0))/time.Minute))
}

// StartAt returns the period that is under way at a moment or, outside working
// time, the next. Given a date at 00:00, that is the start of work whose first day it is.
func (c *Calendar) StartAt(moment time.Time) int32 { return int32(math.Floor(c.Elapsed(moment))) }

// FinishAt returns the finish of work that ends at a moment: the first period that
// has not begun by then.
func (c *Calendar) FinishAt(moment time.Time) int32 { return int32(math.Ceil(c.Elapsed(moment))) }

// FinishOn returns the finish of work whose last day is a date. Its time of day is ignored.
func (c *Calendar) FinishOn(date time.Time) int32 { return c.FinishAt(DayOf(date).At(MinutesInDay)) }

// Elapsed returns the working time from period 0 to a moment, in periods and a part of one.
func (c *Calendar) Elapsed(moment time.Time) float64 {
	worked, day := c.timetable.Worked(moment), DayOf(moment)
	var period int64
	switch c.unit {
	case v1alpha1.Minute, v1alpha1.Hour:
		period, _ = divide(worked-c.boundary(0), c.periodMinutes)
	case v1alpha1.Week:
		week, _ := divide(int64(day-c.start), DaysInWeek)
		period = c.weeks.before(week) - c.weeks.before(0)
	default:
		period = c.timetable.days.before(int64(day)) - c.timetable.days.before(int64(c.start))
	}
	begin, end := c.boundary(period), c.boundary(period+1)
	return float64(period) + float64(worked-begin)/float64(end-begin)
}

// boundary returns the timetable's count of minutes when a period begins.
func (c *Calendar) boundary(period int64) int64 {
	start := int64(c.start)
	minutes, days := c.timetable.minutes, c.timetable.days
	switch c.unit {
	case v1alpha1.Minute, v1alpha1.Hour:
		return minutes.before(start) + period*c.periodMinutes
	case v1alpha1.Week:
		return minutes.before(start + DaysInWeek*c.weeks.find(c.weeks.before(0)+period))
	default:
		return minutes.before(days.find(days.before(start) + period))
	}
}
