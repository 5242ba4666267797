package schedulingtest

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

func (m *maker) addCalendars() {
	if m.Chance(0.35) {
		m.spec.Calendar = m.axis()
	}
	for i := range m.count(3) {
		named := v1alpha1.NamedCalendar{Name: fmt.Sprint("c", i)}
		if m.spec.Calendar != nil && m.Chance(0.8) {
			m.addDates(&named)
			if m.Chance(0.15) {
				named.Cycle = m.cycle(11) // It is prime to every week, so it meets the days that are worked.
			}
		} else if m.Chance(0.85) {
			named.Cycle = m.cycle(m.period(2, m.shape.Duration+3))
		}
		for from := m.period(0, m.span/2); len(named.Closed) < 3 && (m.Chance(0.3) || !named.HasDates() && named.Cycle == nil && named.Closed == nil); {
			to := from + m.period(1, m.shape.Duration/2+1)
			named.Closed = append(named.Closed, v1alpha1.PeriodSpan{From: from, To: to})
			from = to + m.period(1, m.shape.Duration)
		}
		m.spec.Calendars = append(m.spec.Calendars, named)
	}
}

// cycle returns a cycle that is closed for one stretch of up to a third of it, which may wrap around.
func (m *maker) cycle(length int32) *v1alpha1.Cycle {
	closed := m.period(1, max(1, int(length)/3))
	from := m.period(0, int(length)-1)
	to := from + length - closed
	cycle := &v1alpha1.Cycle{Length: length, Open: []v1alpha1.PeriodSpan{{From: from, To: min(to, length)}}}
	if to > length {
		cycle.Open = slices.Insert(cycle.Open, 0, v1alpha1.PeriodSpan{To: to - length})
	}
	return cycle
}

var everyDay = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}

// date returns Monday, 1 March 2027, or a day up to last days after it.
func (m *maker) date(last int) v1alpha1.Date {
	return v1alpha1.Date(fmt.Sprintf("2027-03-%02d", 1+m.period(0, last)))
}

// axis returns an axis whose days have few periods, so that short plans meet nights and weekends.
func (m *maker) axis() *v1alpha1.Calendar {
	axis := &v1alpha1.Calendar{Start: m.date(6), Workdays: everyDay[:m.period(6, 7)]}
	switch m.IntN(6) {
	case 0:
		axis.Unit, axis.Step = v1alpha1.Hour, new(search.Pick(m.Rand, []int32{4, 6, 8}))
		axis.WorkingTimes = []v1alpha1.WorkingTime{{From: "00:00", To: "24:00"}}
	case 1:
		axis.Unit, axis.Step = v1alpha1.Minute, new(search.Pick(m.Rand, []int32{150, 240}))
		axis.WorkingTimes = []v1alpha1.WorkingTime{{From: "08:00", To: "12:00"}, {From: "20:00", To: "02:00"}}
	case 2:
		axis.Unit, axis.WorkingTimes = v1alpha1.Hour, []v1alpha1.WorkingTime{{From: "08:00", To: "11:30"}}
	}
	if m.Chance(0.3) {
		axis.Holidays = []v1alpha1.Date{m.date(13)}
	}
	return axis
}

// addDates gives a calendar days and times. It always works from 08:00 to 09:00, as every axis does.
func (m *maker) addDates(named *v1alpha1.NamedCalendar) {
	shifts := [][]v1alpha1.WorkingTime{
		nil,
		{{From: "06:00", To: "22:00"}},
		{{From: "06:00", To: "10:00"}, {From: "11:00", To: "21:00"}},
		{{From: "06:00", To: "13:00"}, {From: "18:00", To: "01:00"}},
	}
	named.WorkingTimes = search.Pick(m.Rand, shifts)
	if named.WorkingTimes == nil || m.Bool() {
		first := m.period(0, 1)
		named.Workdays = everyDay[first : first+m.period(5, 6)]
	}
	if m.Chance(0.4) {
		named.Holidays = []v1alpha1.Date{m.date(13)}
	}
	if m.Chance(0.3) {
		named.SpecialDays = append(named.SpecialDays, v1alpha1.SpecialDay{Date: m.date(13), WorkingTimes: search.Pick(m.Rand, shifts)})
	}
	if m.Chance(0.2) {
		named.SpecialDays = append(named.SpecialDays, v1alpha1.SpecialDay{Weekday: search.Pick(m.Rand, everyDay), WorkingTimes: search.Pick(m.Rand, shifts)})
	}
}
