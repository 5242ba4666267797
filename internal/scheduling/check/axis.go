package check

import (
	"fmt"
	"slices"
	"sort"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// axis says which dates the periods stand for. It lays the minutes of its shifts end to end,
// and cuts them into periods. A problem without dates has the nil axis.
type axis struct {
	start time.Time
	unit  v1alpha1.TimeUnit
	// periodMinutes is the length of a period, unless that is a week.
	periodMinutes int64
	timetable
	// surplus[i] is what the first i exceptional days add to the minutes of ordinary weeks.
	surplus []int64
}

func newAxis(spec *v1alpha1.Calendar) *axis {
	if spec == nil {
		return nil
	}
	x := &axis{start: midnightOf(spec.Start), unit: spec.Unit, periodMinutes: minutesInDay, surplus: []int64{0}}
	switch step := int64(ptr.Deref(spec.Step, 1)); spec.Unit {
	case v1alpha1.Minute:
		x.periodMinutes = step
	case v1alpha1.Hour:
		x.periodMinutes = step * minutesInHour
	default:
	}
	days := v1alpha1.NamedCalendar{WorkingTimes: spec.WorkingTimes, Holidays: spec.Holidays, SpecialDays: spec.SpecialDays}
	if len(spec.Workdays) > 0 {
		days.Workdays = spec.Workdays
	}
	x.timetable = x.timetableOf(&days)
	x.exceptionalDays = slices.DeleteFunc(x.exceptionalDays, func(day int64) bool { return day < 0 })
	for i, day := range x.exceptionalDays {
		x.surplus = append(x.surplus, x.surplus[i]+lengthOf(x.on(day))-lengthOf(x.ordinarilyOn(day)))
	}
	return x
}

func (x *axis) hasTimesOfDay() bool { return x.unit == v1alpha1.Minute || x.unit == v1alpha1.Hour }

func (x *axis) dayOf(date v1alpha1.Date) int64 {
	return (midnightOf(date).Unix() - x.start.Unix()) / secondsInDay
}

// minutesBefore returns the length of the shifts that begin from day 0 until some day.
func (x *axis) minutesBefore(day int64) int64 {
	passed, _ := slices.BinarySearch(x.exceptionalDays, day)
	return day/daysInWeek*lengthOf(x.week[:]...) + lengthOf(x.week[:day%daysInWeek]...) + x.surplus[passed]
}

// periodsBefore returns how many periods begin within the axis's first minutes.
func (x *axis) periodsBefore(minutes int64) int64 {
	return (minutes + x.periodMinutes - 1) / x.periodMinutes
}

// openPeriods returns the periods before end whose first minutes the dates of a named calendar work.
func (x *axis) openPeriods(named *v1alpha1.NamedCalendar, end int64) *calendar {
	work, week := x.timetableOf(named), lengthOf(x.week[:]...)
	regular := x.periodsBefore(x.minutesBefore(max(x.regularFrom(), work.regularFrom())))
	cycle := week / gcd(week, x.periodMinutes)
	if regular+cycle > end {
		regular, cycle = end, 1
	}
	var open []stretch
	for day, minutes := int64(0), int64(0); x.periodsBefore(minutes) < regular+cycle; day++ {
		for _, onAxis := range x.on(day) {
			// Either calendar may have a shift that runs past midnight.
			for apart := int64(-1); apart <= 1; apart++ {
				for _, shift := range work.on(day + apart) {
					from, to := max(onAxis.from, shift.from+apart*minutesInDay), min(onAxis.to, shift.to+apart*minutesInDay)
					if from < to {
						open = append(open, stretch{x.periodsBefore(minutes + from - onAxis.from), x.periodsBefore(minutes + to - onAxis.from)})
					}
				}
			}
			minutes += onAxis.to - onAxis.from
		}
	}
	return newCalendar(regular, cycle, open)
}

// minutesOf returns which of the axis's minutes a period holds.
func (x *axis) minutesOf(period int64) stretch {
	if x.unit != v1alpha1.Week {
		return stretch{period * x.periodMinutes, (period + 1) * x.periodMinutes}
	}
	ofWeek := func(week int64) stretch {
		return stretch{x.minutesBefore(week * daysInWeek), x.minutesBefore((week + 1) * daysInWeek)}
	}
	// A week that is all holidays is no period.
	week, seen := period, int64(-1)
	for _, day := range x.exceptionalDays {
		if other := day / daysInWeek; seen < other && other <= week {
			if minutes := ofWeek(other); minutes.from == minutes.to {
				week++
			}
			seen = other
		}
	}
	return ofWeek(week)
}

// moment returns when one of the axis's minutes begins.
func (x *axis) moment(minute int64) time.Time {
	// Each exception takes away no more than a week's work.
	weeks := minute/lengthOf(x.week[:]...) + int64(len(x.exceptionalDays)) + 1
	day := sort.Search(int(weeks*daysInWeek), func(day int) bool { return x.minutesBefore(int64(day)+1) > minute })
	shifts, left := x.on(int64(day)), minute-x.minutesBefore(int64(day))
	for ; left >= lengthOf(shifts[:1]); shifts = shifts[1:] {
		left -= lengthOf(shifts[:1])
	}
	return x.start.AddDate(0, 0, day).Add(time.Duration(shifts[0].from+left) * time.Minute)
}

// startLabel writes a period for a message, with the date on which it begins.
func (x *axis) startLabel(period int64) string {
	if x == nil || period < 0 {
		return fmt.Sprint(period)
	}
	return x.label(period, x.moment(x.minutesOf(period).from), 0)
}

// finishLabel is startLabel for a finish, whose date is the end of the period before it.
func (x *axis) finishLabel(period int64) string {
	if x == nil || period <= 0 {
		return x.startLabel(period)
	}
	return x.label(period, x.moment(x.minutesOf(period-1).to-1), 1)
}

// label dates a period by some minutes after a moment. They stay in its day, which ends at 24:00.
func (x *axis) label(period int64, moment time.Time, after int) string {
	date := moment.Format(time.DateOnly)
	if x.hasTimesOfDay() {
		minute := moment.Hour()*minutesInHour + moment.Minute() + after
		date += fmt.Sprintf(" %02d:%02d", minute/minutesInHour, minute%minutesInHour)
	}
	return fmt.Sprintf("%d (%s)", period, date)
}
