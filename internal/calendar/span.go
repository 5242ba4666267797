package calendar

import (
	"math"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Times returns the moments at which the work in periods [start, finish) begins and
// ends. Work of no duration ends when it begins. The end may be a midnight or the morning after
// a night shift, and so show the day after the last: for dates, use Days.
func (c *Calendar) Times(start, finish int32) (from, to time.Time) {
	from = c.timetable.StartAfter(c.boundary(int64(start)))
	if finish <= start {
		return from, from
	}
	return from, c.timetable.FinishAfter(c.boundary(int64(finish)))
}

// Days returns the first and the last day of the work in periods [start, finish), each at 00:00.
// Where periods are days or weeks, a night shift counts for the day on which it begins.
func (c *Calendar) Days(start, finish int32) (first, last time.Time) {
	firstDay, lastDay := c.days(start, finish)
	return firstDay.At(0), lastDay.At(0)
}

// Span writes when the work in periods [start, finish) begins and ends, as its first
// and last day (2027-01-04) or, where periods are hours or minutes, as 2027-01-04 08:00.
func (c *Calendar) Span(start, finish int32) (from, to string) {
	first, last := c.days(start, finish)
	if !c.HasTimesOfDay() {
		return string(first.Date()), string(last.Date())
	}
	begin, end := c.Times(start, finish)
	return format(first, begin), format(last, end)
}

func format(day Day, moment time.Time) string {
	return string(day.Date()) + " " + FormatTimeOfDay(int(moment.Sub(day.At(0))/time.Minute))
}

func (c *Calendar) days(start, finish int32) (first, last Day) {
	firstMinute := c.boundary(int64(start))
	return c.dayOf(firstMinute), c.dayOf(max(firstMinute, c.boundary(int64(finish))-1))
}

// dayOf returns the date of the working minute that follows some others.
func (c *Calendar) dayOf(worked int64) Day {
	if c.HasTimesOfDay() {
		return DayOf(c.timetable.StartAfter(worked))
	}
	return Day(c.timetable.minutes.find(worked))
}

// workedBefore is the inverse of dayOf: it counts the working minutes whose dates are before a day.
func (c *Calendar) workedBefore(day Day) int64 {
	if c.HasTimesOfDay() {
		return c.timetable.Worked(day.At(0))
	}
	return c.timetable.minutes.before(int64(day))
}

// StartAt returns the period that is under way at a moment or, outside working time, the next.
func (c *Calendar) StartAt(moment time.Time) int32 { return toPeriod(math.Floor(c.Elapsed(moment))) }

// FinishAt returns the finish of work that ends at a moment: the first period that
// has not begun by then.
func (c *Calendar) FinishAt(moment time.Time) int32 { return toPeriod(math.Ceil(c.Elapsed(moment))) }

// StartOn returns the start of work whose first day is a date. Its time of day is ignored.
// That differs from StartAt at 00:00 if a day's period is a night shift, which is under way then.
func (c *Calendar) StartOn(date time.Time) int32 {
	return toPeriod(math.Floor(c.elapsed(c.workedBefore(DayOf(date)))))
}

// FinishOn returns the finish of work whose last day is a date. Its time of day is ignored.
func (c *Calendar) FinishOn(date time.Time) int32 {
	return toPeriod(math.Ceil(c.elapsed(c.workedBefore(DayOf(date) + 1))))
}

// toPeriod cuts a period that is too far off to hold, such as a minute of the year 9999, to one
// that is still past every limit.
func toPeriod(period float64) int32 { return int32(max(-math.MaxInt32, min(period, math.MaxInt32))) }

// Elapsed returns the working time from period 0 to a moment, in periods and a part of one.
func (c *Calendar) Elapsed(moment time.Time) float64 { return c.elapsed(c.timetable.Worked(moment)) }

func (c *Calendar) elapsed(worked int64) float64 {
	var period int64
	switch c.unit {
	case v1alpha1.Minute, v1alpha1.Hour:
		period, _ = divide(worked-c.boundary(0), c.periodMinutes)
	case v1alpha1.Week:
		week, _ := divide(int64(c.dayOf(worked)-c.start), DaysInWeek)
		period = c.weeks.before(week) - c.weeks.before(0)
	default:
		period = c.timetable.days.before(int64(c.dayOf(worked))) - c.timetable.days.before(int64(c.start))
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
