package calendar_test

import (
	"math"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
)

const monday = "2027-01-04"

type dates = []v1alpha1.Date

var nightShift = []v1alpha1.WorkingTime{{From: "18:00", To: "06:00"}}

var shortFridays = v1alpha1.Calendar{
	Start: monday, Unit: v1alpha1.Hour, WorkingTimes: []v1alpha1.WorkingTime{{From: "08:00", To: "16:00"}},
	SpecialDays: []v1alpha1.SpecialDay{
		{Date: "2027-01-15", WorkingTimes: []v1alpha1.WorkingTime{{From: "18:00", To: "24:00"}}},
		{Weekday: "Fri", WorkingTimes: []v1alpha1.WorkingTime{{From: "08:00", To: "12:00"}}},
	},
}

func newCalendar(t *testing.T, spec v1alpha1.Calendar) *calendar.Calendar {
	t.Helper()
	c, err := calendar.New(spec)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestPeriodsAreWorkingTime(t *testing.T) {
	days := v1alpha1.Calendar{Start: monday}
	holidays := v1alpha1.Calendar{Start: monday, Holidays: dates{"2027-01-11", "2027-01-08", "2027-01-08", "2027-01-09", "2027-01-01"}}
	weekends := v1alpha1.Calendar{Start: monday, Workdays: []v1alpha1.Weekday{"Sun", "Sat"}}
	weeks := v1alpha1.Calendar{
		Start: monday, Unit: v1alpha1.Week, Workdays: []v1alpha1.Weekday{"Mon", "Tue"},
		Holidays: dates{"2027-01-04", "2027-01-11", "2027-01-12"},
	}
	hours := v1alpha1.Calendar{Start: "2027-01-08", Unit: v1alpha1.Hour, WorkingTimes: []v1alpha1.WorkingTime{
		{From: "08:00", To: "12:00"}, {From: "13:00", To: "16:30"},
	}}
	nights := v1alpha1.Calendar{Start: monday, Unit: v1alpha1.Hour, WorkingTimes: []v1alpha1.WorkingTime{{From: "22:00", To: "24:00"}}}
	nightsInDays := v1alpha1.Calendar{Start: monday, WorkingTimes: nightShift}
	nightsInWeeks := v1alpha1.Calendar{Start: monday, Unit: v1alpha1.Week, WorkingTimes: nightShift}
	nightsInHours := v1alpha1.Calendar{Start: monday, Unit: v1alpha1.Hour, WorkingTimes: nightShift}
	quarters := v1alpha1.Calendar{Start: monday, Unit: v1alpha1.Minute, Step: new(int32(15)), WorkingTimes: nightShift}
	special := v1alpha1.Calendar{Start: monday, SpecialDays: []v1alpha1.SpecialDay{{Date: "2027-01-09"}}, Holidays: dates{"2027-01-01"}}

	for _, tt := range []struct {
		name          string
		spec          v1alpha1.Calendar
		start, finish int32
		from, to      string
	}{
		{"a week's work ends on Friday", days, 0, 5, monday, "2027-01-08"},
		{"a weekend is skipped", days, 4, 6, "2027-01-08", "2027-01-11"},
		{"a milestone ends when it begins", days, 5, 5, "2027-01-11", "2027-01-11"},
		{"400 years on", days, 20871 * 5, 20871*5 + 1, "2427-01-04", "2427-01-04"},
		{"only holidays on workdays count, and once", holidays, 3, 5, "2027-01-07", "2027-01-12"},
		{"a start on a day off", weekends, 0, 3, "2027-01-09", "2027-01-16"},
		{"a short week counts", weeks, 0, 1, "2027-01-05", "2027-01-05"},
		{"a week of holidays does not", weeks, 1, 3, "2027-01-18", "2027-01-26"},
		{"a morning ends before lunch", hours, 0, 4, "2027-01-08 08:00", "2027-01-08 12:00"},
		{"an hour spans a weekend", hours, 4, 8, "2027-01-08 13:00", "2027-01-11 08:30"},
		{"a day ends at 24:00", nights, 1, 2, "2027-01-04 23:00", "2027-01-04 24:00"},
		{"a Saturday is worked", special, 5, 7, "2027-01-09", "2027-01-11"},
		{"a holiday before the start", special, -1, 1, "2026-12-31", monday},
		{"Fridays are short", shortFridays, 32, 37, "2027-01-08 08:00", "2027-01-11 09:00"},
		{"but for one", shortFridays, 68, 70, "2027-01-15 18:00", "2027-01-15 20:00"},
		{"a day ends on the day of its night shift", nightsInDays, 0, 5, monday, "2027-01-08"},
		{"so does a week", nightsInWeeks, 0, 1, monday, "2027-01-08"},
		{"hours end the next morning", nightsInHours, 0, 12, "2027-01-04 18:00", "2027-01-05 06:00"},
		{"a quarter of an hour", quarters, 24, 25, "2027-01-05 00:00", "2027-01-05 00:15"},
	} {
		t.Run(tt.name, func(t *testing.T) {
			if from, to := newCalendar(t, tt.spec).Span(tt.start, tt.finish); from != tt.from || to != tt.to {
				t.Errorf("got %s to %s, want %s to %s", from, to, tt.from, tt.to)
			}
		})
	}
}

func TestACalendarThatCannotCountIsRefused(t *testing.T) {
	for _, spec := range []v1alpha1.Calendar{
		{Start: "04/01/2027"},
		{Start: monday, Holidays: dates{"Easter"}},
		{Start: monday, Workdays: []v1alpha1.Weekday{"Monday"}},
		{Start: monday, Unit: v1alpha1.Hour},
		{Start: monday, Unit: v1alpha1.Minute, Step: new(int32(0)), WorkingTimes: nightShift},
		{Start: monday, SpecialDays: []v1alpha1.SpecialDay{{Weekday: "Mon", WorkingTimes: nightShift}}},
		{Start: monday, SpecialDays: []v1alpha1.SpecialDay{{Date: "Sat"}}},
		{Start: monday, Unit: v1alpha1.Hour, WorkingTimes: []v1alpha1.WorkingTime{{From: "24:00", To: "09:00"}}},
	} {
		if _, err := calendar.New(spec); err == nil {
			t.Errorf("%+v was accepted", spec)
		}
	}
}

func TestDatesLandOnWorkingPeriods(t *testing.T) {
	days := v1alpha1.Calendar{Start: monday, Holidays: dates{"2027-01-11"}}
	weeks := v1alpha1.Calendar{Start: monday, Unit: v1alpha1.Week}
	for _, tt := range []struct {
		name                        string
		spec                        v1alpha1.Calendar
		text                        string
		startAt, finishAt, finishOn int32
	}{
		{"a workday", days, "2027-01-05", 1, 1, 2},
		{"its noon", days, "2027-01-05T12:00:00", 1, 2, 2},
		{"a Saturday", days, "2027-01-09", 5, 5, 5},
		{"a holiday", days, "2027-01-11 12:00", 5, 5, 5},
		{"before the start", days, "2026-12-31", -2, -2, -1},
		{"the middle of a week", weeks, "2027-01-13", 1, 2, 2},
		{"its Sunday", weeks, "2027-01-17", 2, 2, 2},
		{"within an hour", shortFridays, "2027-01-05 9:30", 9, 10, 16},
		{"a Friday afternoon", shortFridays, "2027-01-08 15:00", 36, 36, 36},
	} {
		t.Run(tt.name, func(t *testing.T) {
			moment, _, err := calendar.Parse(tt.text)
			if err != nil {
				t.Fatal(err)
			}
			c := newCalendar(t, tt.spec)
			got := [...]int32{c.StartAt(moment), c.FinishAt(moment), c.FinishOn(moment)}
			if want := [...]int32{tt.startAt, tt.finishAt, tt.finishOn}; got != want {
				t.Errorf("got %v, want %v", got, want)
			}
		})
	}
}

func TestPeriodsComeBackFromTheirDates(t *testing.T) {
	for _, unit := range []v1alpha1.TimeUnit{v1alpha1.Hour, v1alpha1.Day, v1alpha1.Week} {
		spec := shortFridays
		spec.Unit, spec.Workdays = unit, []v1alpha1.Weekday{"Tue"}
		spec.Holidays = dates{"2026-12-22", "2026-12-25", "2027-01-05", "2027-01-19", "2027-01-22"}
		c := newCalendar(t, spec)
		for start := int32(-50); start < 50; start++ {
			from, to := c.Span(start, start+3)
			begin, _, _ := calendar.Parse(from)
			end, hasTime, _ := calendar.Parse(to)
			finish := c.FinishAt(end)
			if !hasTime {
				finish = c.FinishOn(end)
			}
			if c.StartAt(begin) != start || finish != start+3 {
				t.Errorf("%s %d: %s to %s gives %d to %d", unit, start, from, to, c.StartAt(begin), finish)
			}
			if _, last := c.Days(start, start+3); last.Format(time.DateOnly) != to[:len(time.DateOnly)] {
				t.Errorf("%s %d: work that ends %s has the last day %s", unit, start, to, last)
			}
		}
	}
}

func TestAMinuteTooFarOffStaysFarOff(t *testing.T) {
	c := newCalendar(t, v1alpha1.Calendar{Start: "5000-01-01", Unit: v1alpha1.Minute, Workdays: weekdays, WorkingTimes: []v1alpha1.WorkingTime{{From: "00:00", To: "24:00"}}})
	first, last := time.Date(1, 1, 1, 0, 0, 0, 0, time.UTC), time.Date(9999, 1, 1, 0, 0, 0, 0, time.UTC)
	if start, finish := c.StartAt(first), c.FinishOn(last); start != -math.MaxInt32 || finish != math.MaxInt32 {
		t.Errorf("the years 1 and 9999 are the periods %d and %d", start, finish)
	}
}

func TestWhatIsNoDateIsRefused(t *testing.T) {
	for _, text := range []string{"", "4.1.2027", "2027-02-30", "2027-01-04 25:00", "2027-01-04 noon"} {
		if moment, _, err := calendar.Parse(text); err == nil {
			t.Errorf("%q was read as %s", text, moment)
		}
	}
}
