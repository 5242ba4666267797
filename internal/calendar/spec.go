package calendar

import (
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Spec writes the timetable, from a day on, as the calendar of a problem.
func (t *Timetable) Spec(start Day, unit v1alpha1.TimeUnit) v1alpha1.Calendar {
	usual := t.Usual()
	spec := v1alpha1.Calendar{Start: start.Date(), Unit: unit, WorkingTimes: usual.spec()}
	for i := range time.Weekday(DaysInWeek) {
		day := (time.Monday + i) % DaysInWeek
		if len(t.week[day]) == 0 {
			continue
		}
		spec.Workdays = append(spec.Workdays, WeekdayName(day))
		if !slices.Equal(t.week[day], usual) {
			spec.SpecialDays = append(spec.SpecialDays, v1alpha1.SpecialDay{Weekday: WeekdayName(day), WorkingTimes: t.week[day].spec()})
		}
	}
	for _, day := range t.ExceptionsFrom(start) {
		switch shifts := t.On(day); {
		case len(shifts) == 0:
			spec.Holidays = append(spec.Holidays, day.Date())
		case slices.Equal(shifts, usual):
			spec.SpecialDays = append(spec.SpecialDays, v1alpha1.SpecialDay{Date: day.Date()})
		default:
			spec.SpecialDays = append(spec.SpecialDays, v1alpha1.SpecialDay{Date: day.Date(), WorkingTimes: shifts.spec()})
		}
	}
	return spec
}

// Usual returns the shifts that most workdays have.
func (t *Timetable) Usual() Shifts {
	var usual Shifts
	most := 0
	for _, shifts := range t.week {
		alike := 0
		for _, other := range t.week {
			if slices.Equal(shifts, other) {
				alike++
			}
		}
		if len(shifts) > 0 && alike > most {
			usual, most = shifts, alike
		}
	}
	return usual
}

// PeriodMinutes returns the working minutes in one of some unit, on average over an ordinary week.
// A period may be several units: for that, use Calendar.PeriodMinutes.
func (t *Timetable) PeriodMinutes(unit v1alpha1.TimeUnit) float64 {
	week := float64(t.minutes.cycle[DaysInWeek])
	switch unit {
	case v1alpha1.Minute, v1alpha1.Hour:
		return float64(minutesInUnit[unit])
	case v1alpha1.Week:
		return week
	default:
		return week / float64(t.days.cycle[DaysInWeek])
	}
}

func (s Shifts) spec() []v1alpha1.WorkingTime {
	spans := make([]v1alpha1.WorkingTime, len(s))
	for i, shift := range s {
		spans[i] = v1alpha1.WorkingTime{From: FormatTimeOfDay(shift.From), To: FormatTimeOfDay(shift.To)}
	}
	return spans
}
