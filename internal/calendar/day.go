package calendar

import (
	"fmt"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Lengths of elapsed time.
const (
	DaysInWeek    = 7
	MinutesInHour = 60
	MinutesInDay  = 24 * MinutesInHour
	secondsInDay  = MinutesInDay * 60
)

// Day is a date, counted in days from 1 January 1970.
type Day int64

// DayOf returns the date of a moment.
func DayOf(moment time.Time) Day {
	year, month, day := moment.Date()
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsInDay)
}

// At returns the moment that lies some minutes after the day's beginning.
func (d Day) At(minute int) time.Time {
	return time.Unix(int64(d)*secondsInDay+int64(minute)*60, 0).UTC()
}

// Weekday returns the day of the week.
func (d Day) Weekday() time.Weekday {
	_, weekday := divide(int64(d)+int64(time.Thursday), DaysInWeek) // Day 0 was a Thursday.
	return time.Weekday(weekday)
}

// Date writes the day as a manifest does.
func (d Day) Date() v1alpha1.Date { return v1alpha1.Date(d.At(0).Format(time.DateOnly)) }

// WeekdayName writes a day of the week as a manifest does.
func WeekdayName(day time.Weekday) v1alpha1.Weekday { return v1alpha1.Weekday(day.String()[:3]) }

// Parse reads a moment as Span writes it: 2027-01-04, or 2027-01-04 08:00 with a
// time of day that runs up to 24:00. A T may stand for the space, and seconds are ignored.
func Parse(text string) (moment time.Time, hasTime bool, err error) {
	date, timeOfDay, hasTime := strings.Cut(strings.Replace(text, "T", " ", 1), " ")
	moment, err = time.Parse(time.DateOnly, date)
	minute, isTime := ParseTimeOfDay(timeOfDay)
	if err != nil || hasTime && !isTime {
		return time.Time{}, false, fmt.Errorf("%q is not a date such as 2027-01-04 or 2027-01-04 08:00", text)
	}
	return moment.Add(time.Duration(minute) * time.Minute), hasTime, nil
}

// ParseTimeOfDay returns the minutes from midnight to a time such as 8:30, 08:30:00 or 24:00.
func ParseTimeOfDay(text string) (minute int, ok bool) {
	if text == "24:00" || text == "24:00:00" {
		return MinutesInDay, true
	}
	layout := "15:04"
	if strings.Count(text, ":") > 1 {
		layout = time.TimeOnly
	}
	parsed, err := time.Parse(layout, text)
	return minuteOf(parsed), err == nil
}

// FormatTimeOfDay writes a minute of the day, or of the night after it. It keeps the day's end as 24:00.
func FormatTimeOfDay(minute int) string {
	if minute > MinutesInDay {
		minute -= MinutesInDay
	}
	return fmt.Sprintf("%02d:%02d", minute/MinutesInHour, minute%MinutesInHour)
}

func minuteOf(moment time.Time) int {
	hour, minute, _ := moment.Clock()
	return hour*MinutesInHour + minute
}

// Later returns the later of two moments.
func Later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}
