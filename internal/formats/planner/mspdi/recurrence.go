package mspdi

import (
	"math"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
)

type recurrenceKind int

const (
	daily recurrenceKind = iota + 1
	yearlyByDate
	yearlyByPosition
	monthlyByDate
	monthlyByPosition
	weekly
	everyNthDay
	everyNthWeekday
	unstated
)

// A monthItem is the kind of day in "the second Tuesday" or "the last weekday".
type monthItem int

const (
	anyDay monthItem = iota
	anyWeekday
	anyWeekendDay
	sunday
	saturday = sunday + monthItem(time.Saturday)
)

const (
	lastPosition = 4
	monthsInYear = 12
	longestMonth = 31
)

// recurrence says on which days of its time period an exception falls.
type recurrence struct {
	kind recurrenceKind
	// period is the number of days, weeks or months from one time to the next.
	period int
	// weekdays has a bit for each time.Weekday.
	weekdays int
	month    time.Month
	monthDay int
	item     monthItem
	// position counts from 0.
	position int
}

// readRecurrence reads only the fields of the exception's own kind, since programs leave anything in the others.
func readRecurrence(exception record) recurrence {
	r := recurrence{kind: recurrenceKind(exception.code("Type", int(daily), int(unstated))), period: 1}
	switch r.kind {
	case weekly:
		r.weekdays = exception.code("DaysOfWeek", 0, 1<<calendar.DaysInWeek-1)
	case yearlyByDate, monthlyByDate:
		r.monthDay = exception.code("MonthDay", 1, longestMonth)
	case yearlyByPosition, monthlyByPosition:
		r.item, r.position = monthItem(exception.code("MonthItem", 0, int(saturday))), exception.code("MonthPosition", 0, lastPosition)
	default:
	}
	if r.kind == yearlyByDate || r.kind == yearlyByPosition {
		r.month = time.January + time.Month(exception.code("Month", 0, monthsInYear-1))
	} else if r.recurs() {
		r.period = max(exception.code("Period", 1, math.MaxInt32), 1)
	}
	return r
}

func (r recurrence) recurs() bool { return r.kind > daily && r.kind < unstated }

// fallsOn reports whether the exception holds on a day of a period that begins with first.
func (r recurrence) fallsOn(first, day calendar.Day) bool {
	firstYear, firstMonth, _ := first.At(0).Date()
	year, month, _ := day.At(0).Date()
	inItsMonth := ((year-firstYear)*monthsInYear+int(month-firstMonth))%r.period == 0
	// Project counts weeks from Sunday here, whichever day the user's week begins on.
	weeks := (int(day-first) + int(first.Weekday())) / calendar.DaysInWeek
	switch r.kind {
	case yearlyByDate:
		return month == r.month && r.onDate(day)
	case yearlyByPosition:
		return month == r.month && r.inPosition(day)
	case monthlyByDate:
		return inItsMonth && r.onDate(day)
	case monthlyByPosition:
		return inItsMonth && r.inPosition(day)
	case weekly:
		return weeks%r.period == 0 && r.weekdays&(1<<day.Weekday()) != 0
	case everyNthDay:
		return int(day-first)%r.period == 0
	case everyNthWeekday:
		const weekdaysInWeek = 5
		passed := weeks*weekdaysInWeek + int(day.Weekday()-max(first.Weekday(), time.Monday))
		return anyWeekday.includes(day) && passed%r.period == 0
	default:
		return true
	}
}

// onDate takes a month's last day for a date that it lacks.
func (r recurrence) onDate(day calendar.Day) bool {
	date := day.At(0).Day()
	return date == r.monthDay || date < r.monthDay && (day+1).At(0).Day() == 1
}

func (r recurrence) inPosition(day calendar.Day) bool {
	if !r.item.includes(day) {
		return false
	}
	direction, wanted := calendar.Day(-1), r.position
	if r.position == lastPosition {
		direction, wanted = 1, 0
	}
	others := 0
	for other := day + direction; other.At(0).Month() == day.At(0).Month(); other += direction {
		if r.item.includes(other) {
			others++
		}
	}
	return others == wanted
}

func (m monthItem) includes(day calendar.Day) bool {
	weekend := day.Weekday() == time.Saturday || day.Weekday() == time.Sunday
	switch m {
	case anyDay:
		return true
	case anyWeekday:
		return !weekend
	case anyWeekendDay:
		return weekend
	default:
		return day.Weekday() == time.Weekday(m-sunday)
	}
}
