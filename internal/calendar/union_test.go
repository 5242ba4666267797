package calendar_test

import (
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/internal/calendar"
)

func TestShiftsAreMerged(t *testing.T) {
	got := calendar.Shifts{{From: 600, To: 700}, {From: 50, To: 50}, {From: 100, To: 200}, {From: 200, To: 300}, {From: 620, To: 650}}.Merged()
	if want := (calendar.Shifts{{From: 100, To: 300}, {From: 600, To: 700}}); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

// randomTimetable has exceptions only in the first two weeks, and always works on Wednesday.
func randomTimetable(t *testing.T, rng *rand.Rand) *calendar.Timetable {
	t.Helper()
	kinds := []calendar.Shifts{{{From: 480, To: 720}, {From: 780, To: 1020}}, {{From: 360, To: 840}}, {{From: 1320, To: 1800}}, nil}
	var week calendar.Week
	for day := range week {
		week[day] = kinds[rng.IntN(len(kinds))]
	}
	week[time.Wednesday] = kinds[rng.IntN(len(kinds)-1)]
	exceptions := map[calendar.Day]calendar.Shifts{}
	for range rng.IntN(4) {
		exceptions[calendar.Day(rng.IntN(14))] = kinds[rng.IntN(len(kinds))]
	}
	timetable, err := calendar.NewTimetable(week, exceptions)
	if err != nil {
		t.Fatal(err)
	}
	return timetable
}

func worksInHour(t *calendar.Timetable, hour int) bool {
	return t.Between(calendar.Day(0).At(60*hour), calendar.Day(0).At(60*hour+60)) > 0
}

func TestUnionAndIntersectionAgreeHourByHour(t *testing.T) {
	const hoursInWeek = 168
	rng := rand.New(rand.NewPCG(1, 2))
	for range 300 {
		all := []*calendar.Timetable{randomTimetable(t, rng), randomTimetable(t, rng), randomTimetable(t, rng)}[:1+rng.IntN(3)]
		union, intersection, meet := calendar.Union(all), calendar.Intersection(all), false
		for hour := range 4 * hoursInWeek {
			some := slices.ContainsFunc(all, func(t *calendar.Timetable) bool { return worksInHour(t, hour) })
			every := !slices.ContainsFunc(all, func(t *calendar.Timetable) bool { return !worksInHour(t, hour) })
			if worksInHour(union, hour) != some || intersection != nil && worksInHour(intersection, hour) != every {
				t.Fatalf("hour %d of %v is wrong in the union or the intersection", hour, all)
			}
			meet = meet || every && hour >= 3*hoursInWeek
		}
		if calendar.Meet(all) != meet || (intersection != nil) != meet {
			t.Fatalf("%v meet: %v, but Meet or Intersection says otherwise", all, meet)
		}
	}
}

func TestTimetablesAreEqualIfEveryDayIs(t *testing.T) {
	rng := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		whole := randomTimetable(t, rng)
		first, last := calendar.Day(rng.IntN(7)), calendar.Day(7+rng.IntN(7))
		within, same := whole.Within(first, last), true
		for day := range calendar.Day(14) {
			want := whole.Week()[day.Weekday()]
			if first <= day && day <= last {
				want = whole.On(day)
			}
			if !slices.Equal(within.On(day), want) {
				t.Fatalf("day %d within %d to %d has %v, want %v", day, first, last, within.On(day), want)
			}
			same = same && slices.Equal(want, whole.On(day))
		}
		if whole.Equal(within) != same {
			t.Fatalf("Equal is %v for %v and %v", !same, whole, within)
		}
	}
}
