package calendar_test

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
)

var allUnits = []v1alpha1.TimeUnit{v1alpha1.Minute, v1alpha1.Hour, v1alpha1.Day, v1alpha1.Week}

func TestPeriodsHaveTheDatesOfTheirMinutes(t *testing.T) {
	forRandomAxes(t, 120, allUnits, func(_ *rand.Rand, spec *v1alpha1.Calendar, axis *calendar.Calendar) {
		for i, want := range plainPeriods(spec, 45) {
			start, finish := int32(i), int32(i+1)
			if from, to := axis.Times(start, finish); !from.Equal(momentOf(want.first)) || !to.Equal(momentOf(want.last+1)) {
				t.Fatalf("%+v: period %d is from %s to %s, want %+v", spec, i, from, to, want)
			}
			wantFrom, wantTo := string(dateOf(want.firstShiftDay)), string(dateOf(want.lastShiftDay))
			if axis.HasTimesOfDay() {
				wantFrom = momentOf(want.first).Format("2006-01-02 15:04")
				wantTo = momentOf(want.last).Format("2006-01-02 ") + strings.Replace(momentOf(want.last+1).Format("15:04"), "00:00", "24:00", 1)
			}
			if from, to := axis.Span(start, finish); from != wantFrom || to != wantTo {
				t.Fatalf("%+v: period %d is from %s to %s, want %s to %s", spec, i, from, to, wantFrom, wantTo)
			}
			if from, to := axis.Span(start, start); from != wantFrom || to != wantFrom {
				t.Fatalf("%+v: a milestone in period %d is from %s to %s, want %s", spec, i, from, to, wantFrom)
			}
			if first, last := axis.Days(start, finish); !strings.HasPrefix(wantFrom, first.Format(time.DateOnly)) || !strings.HasPrefix(wantTo, last.Format(time.DateOnly)) {
				t.Fatalf("%+v: period %d has the days %s to %s, want %s to %s", spec, i, first, last, wantFrom, wantTo)
			}
		}
	})
}

func TestMomentsAndDatesHaveThePeriodsOfTheirMinutes(t *testing.T) {
	forRandomAxes(t, 200, allUnits, func(random *rand.Rand, spec *v1alpha1.Calendar, axis *calendar.Calendar) {
		periods := plainPeriods(spec, 70)
		if len(periods) == 0 {
			return
		}
		firstThat := func(holds func(plainPeriod) bool) int32 { return int32(slices.IndexFunc(periods, holds)) }
		// The first day may lie in the night shift of the day before, and so in a negative period.
		for day := 1; day < periods[len(periods)-1].firstShiftDay; day++ {
			minute := day*minutesInDay + 10*random.IntN(minutesInDay/10)
			moment := momentOf(minute)
			want := [...]int32{
				firstThat(func(p plainPeriod) bool { return p.last >= minute }),
				firstThat(func(p plainPeriod) bool { return p.first >= minute }),
				firstThat(func(p plainPeriod) bool { return p.lastShiftDay >= day }),
				firstThat(func(p plainPeriod) bool { return p.firstShiftDay > day }),
			}
			if axis.HasTimesOfDay() {
				want[2] = firstThat(func(p plainPeriod) bool { return p.last/minutesInDay >= day })
				want[3] = firstThat(func(p plainPeriod) bool { return p.first/minutesInDay > day })
			}
			if got := [...]int32{axis.StartAt(moment), axis.FinishAt(moment), axis.StartOn(moment), axis.FinishOn(moment)}; got != want {
				t.Fatalf("%+v: StartAt, FinishAt, StartOn and FinishOn of %s are %v, want %v", spec, moment, got, want)
			}
		}
	})
}

func TestElapsedTimeIsTheShareOfAPeriodsMinutes(t *testing.T) {
	c := newCalendar(t, v1alpha1.Calendar{Start: monday, WorkingTimes: nightShift, SpecialDays: []v1alpha1.SpecialDay{
		{Weekday: "Tue", WorkingTimes: []v1alpha1.WorkingTime{{From: "08:00", To: "09:00"}}},
	}})
	for text, want := range map[string]float64{"2027-01-04 18:00": 0, "2027-01-05 03:00": 0.75, "2027-01-05 07:00": 1, "2027-01-05 08:30": 1.5} {
		moment, _, err := calendar.Parse(text)
		if got := c.Elapsed(moment); err != nil || got != want {
			t.Errorf("%s: got %v (%v), want %v", text, got, err, want)
		}
	}
}

func TestAPeriodHasTheMinutesOfItsUnitAndStep(t *testing.T) {
	for want, spec := range map[float64]v1alpha1.Calendar{
		1:    {Unit: v1alpha1.Minute},
		15:   {Unit: v1alpha1.Minute, Step: new(int32(15))},
		120:  {Unit: v1alpha1.Hour, Step: new(int32(2))},
		720:  {},
		3600: {Unit: v1alpha1.Week},
	} {
		spec.Start, spec.WorkingTimes = monday, nightShift
		if got := newCalendar(t, spec).PeriodMinutes(); got != want {
			t.Errorf("%+v: got %v, want %v", spec, got, want)
		}
	}
}

func TestAnAxisComesBackFromItsTimetable(t *testing.T) {
	forRandomAxes(t, 100, allUnits, func(_ *rand.Rand, spec *v1alpha1.Calendar, axis *calendar.Calendar) {
		written := axis.Timetable().Spec(calendar.DayOf(firstDay), spec.Unit)
		for day := range 45 {
			if got, want := plainShifts(&written, day), plainShifts(spec, day); !slices.Equal(got, want) {
				t.Fatalf("%+v, written as %+v, has the shifts %v on %s, want %v", spec, written, got, dateOf(day), want)
			}
		}
	})
}

func TestANamedCalendarOpensThePeriodsThatBeginInItsWork(t *testing.T) {
	forRandomAxes(t, 150, allUnits[:3], func(random *rand.Rand, spec *v1alpha1.Calendar, axis *calendar.Calendar) {
		days := randomDays(random, 0)
		open, err := axis.OpenPeriods(&v1alpha1.NamedCalendar{Workdays: days.Workdays, WorkingTimes: days.WorkingTimes, Holidays: days.Holidays, SpecialDays: days.SpecialDays})
		if err != nil {
			t.Fatal(err)
		}
		got, spans, previous := make([]bool, open.Regular+open.Cycle), int64(0), int64(-1<<62)
		for from, to := range open.Spans {
			if spans++; from < previous || spans > open.MostSpans {
				t.Fatalf("%+v on %+v: span %d, of at most %d, starts at %d, after one at %d", days, spec, spans, open.MostSpans, from, previous)
			}
			for period := max(from, 0); period < min(to, int64(len(got))); period++ {
				got[period] = true
			}
			previous = from
		}
		// Two more cycles show that the calendar repeats as it claims.
		_, last := axis.Days(0, int32(open.Regular+3*open.Cycle+1))
		for period, want := range plainlyOpen(spec, &days, plainPeriods(spec, int(last.Sub(firstDay).Hours()/24)+1)) {
			stored := int64(period)
			if stored > open.Regular {
				stored = open.Regular + (stored-open.Regular)%open.Cycle
			}
			if got[stored] != want {
				t.Fatalf("%+v on %+v, regular from %d every %d: period %d is open: %t, want %t", days, spec, open.Regular, open.Cycle, period, got[stored], want)
			}
		}
	})
}
