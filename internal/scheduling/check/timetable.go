package check

import (
	"maps"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	minutesInHour = 60
	minutesInDay  = 24 * minutesInHour
	secondsInDay  = 60 * minutesInDay
	daysInWeek    = 7
)

var (
	mondayToFriday = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri"}
	wholeDay       = []stretch{{0, minutesInDay}}
)

// timetable gives the shifts that begin on each day, in minutes from its midnight. Day 0 is
// the start of the axis.
type timetable struct {
	// week holds the ordinary shifts of days 0 to 6.
	week       [daysInWeek][]stretch
	exceptions map[int64][]stretch
	// exceptionalDays are the keys of exceptions, in order.
	exceptionalDays []int64
}

// timetableOf reads the days of a calendar. Where periods are days or weeks, any shift takes its whole day.
func (x *axis) timetableOf(days *v1alpha1.NamedCalendar) timetable {
	shiftsOf := func(times []v1alpha1.WorkingTime) (shifts []stretch) {
		if len(times) == 0 {
			times = days.WorkingTimes
		}
		if len(times) == 0 || !x.hasTimesOfDay() {
			return wholeDay
		}
		for _, span := range times {
			shift := stretch{minuteOf(span.From), minuteOf(span.To)}
			if shift.to <= shift.from {
				shift.to += minutesInDay
			}
			shifts = append(shifts, shift)
		}
		return shifts
	}
	workdays := days.Workdays
	if workdays == nil {
		workdays = mondayToFriday
	}

	t := timetable{exceptions: map[int64][]stretch{}}
	for day := range t.week {
		weekday := v1alpha1.Weekday(x.start.AddDate(0, 0, day).Weekday().String()[:len("Mon")])
		if i := slices.IndexFunc(days.SpecialDays, func(s v1alpha1.SpecialDay) bool { return s.Weekday == weekday }); i >= 0 {
			t.week[day] = shiftsOf(days.SpecialDays[i].WorkingTimes)
		} else if slices.Contains(workdays, weekday) {
			t.week[day] = shiftsOf(nil)
		}
	}
	for _, special := range days.SpecialDays {
		if special.Date != "" {
			t.exceptions[x.dayOf(special.Date)] = shiftsOf(special.WorkingTimes)
		}
	}
	for _, holiday := range days.Holidays {
		t.exceptions[x.dayOf(holiday)] = nil
	}
	t.exceptionalDays = slices.Sorted(maps.Keys(t.exceptions))
	return t
}

func (t *timetable) ordinarilyOn(day int64) []stretch {
	return t.week[(day%daysInWeek+daysInWeek)%daysInWeek]
}

func (t *timetable) on(day int64) []stretch {
	if shifts, exceptional := t.exceptions[day]; exceptional {
		return shifts
	}
	return t.ordinarilyOn(day)
}

// regularFrom returns a day, not before day 0, from which no shift of an exceptional day is under way.
func (t *timetable) regularFrom() int64 {
	if len(t.exceptionalDays) == 0 {
		return 0
	}
	return max(0, t.exceptionalDays[len(t.exceptionalDays)-1]+2)
}

func lengthOf(shifts ...[]stretch) (minutes int64) {
	for _, day := range shifts {
		for _, shift := range day {
			minutes += shift.to - shift.from
		}
	}
	return minutes
}

// The problem is valid, so its dates and times parse.

func midnightOf(date v1alpha1.Date) time.Time {
	midnight, _ := time.Parse(time.DateOnly, string(date))
	return midnight
}

func minuteOf(timeOfDay string) int64 {
	fields := strings.Split(timeOfDay, ":")
	hour, _ := strconv.ParseInt(fields[0], 10, 64)
	minute, _ := strconv.ParseInt(fields[1], 10, 64)
	return hour*minutesInHour + minute
}
