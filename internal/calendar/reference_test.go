package calendar_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
)

// This file works out calendars one minute at a time, and makes random ones to compare.

const minutesInDay = 24 * 60

var weekdays = []v1alpha1.Weekday{"Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"}

// firstDay is the day from which the reference counts days and minutes, and on which every random axis starts.
var firstDay = time.Date(2027, time.March, 3, 0, 0, 0, 0, time.UTC)

func momentOf(minute int) time.Time { return firstDay.Add(time.Duration(minute) * time.Minute) }

func dateOf(day int) v1alpha1.Date {
	return v1alpha1.Date(firstDay.AddDate(0, 0, day).Format(time.DateOnly))
}

// plainShifts returns the work that begins on a day, in minutes from its midnight.
func plainShifts(c *v1alpha1.Calendar, day int) (shifts [][2]int) {
	date, weekday := dateOf(day), v1alpha1.Weekday(firstDay.AddDate(0, 0, day).Format("Mon"))
	special := slices.IndexFunc(c.SpecialDays, func(s v1alpha1.SpecialDay) bool { return s.Date == date })
	if special < 0 {
		special = slices.IndexFunc(c.SpecialDays, func(s v1alpha1.SpecialDay) bool { return s.Weekday == weekday })
	}
	workdays := c.Workdays
	if workdays == nil {
		workdays = weekdays[:5]
	}
	if slices.Contains(c.Holidays, date) || special < 0 && !slices.Contains(workdays, weekday) {
		return nil
	}
	spans := c.WorkingTimes
	if special >= 0 && c.SpecialDays[special].WorkingTimes != nil {
		spans = c.SpecialDays[special].WorkingTimes
	}
	if spans == nil {
		return [][2]int{{0, minutesInDay}}
	}
	minute := func(text string) int {
		return int(text[0]-'0')*600 + int(text[1]-'0')*60 + int(text[3]-'0')*10 + int(text[4]-'0')
	}
	for _, span := range spans {
		from, to := minute(span.From), minute(span.To)
		if to <= from {
			to += minutesInDay
		}
		shifts = append(shifts, [2]int{from, to})
	}
	return shifts
}

// plainPeriod holds a period's first and last working minute, and the days on which their shifts begin.
type plainPeriod struct{ first, last, firstShiftDay, lastShiftDay int }

// plainPeriods returns the whole periods of an axis's first days.
func plainPeriods(axis *v1alpha1.Calendar, days int) (periods []plainPeriod) {
	step := int(ptr.Deref(axis.Step, 1))
	daysInPeriod := map[v1alpha1.TimeUnit]int{v1alpha1.Day: 1, v1alpha1.Week: 7}[axis.Unit]
	if axis.Unit == v1alpha1.Hour {
		step *= 60
	}
	worked := 0
	for day := range days {
		for _, shift := range plainShifts(axis, day) {
			for minute := day*minutesInDay + shift[0]; minute < day*minutesInDay+shift[1]; minute++ {
				if worked == 0 || daysInPeriod == 0 && worked%step == 0 || daysInPeriod > 0 && day/daysInPeriod > periods[len(periods)-1].firstShiftDay/daysInPeriod {
					periods = append(periods, plainPeriod{first: minute, firstShiftDay: day})
				}
				periods[len(periods)-1].last, periods[len(periods)-1].lastShiftDay = minute, day
				worked++
			}
		}
	}
	return periods[:max(0, len(periods)-1)]
}

// plainlyOpen reports for each period whether some days of a named calendar leave it open.
func plainlyOpen(axis, named *v1alpha1.Calendar, periods []plainPeriod) []bool {
	shiftsOn := map[int][][2]int{}
	for day := -1; day <= periods[len(periods)-1].first/minutesInDay; day++ {
		shiftsOn[day] = plainShifts(named, day)
	}
	open := make([]bool, len(periods))
	for i, period := range periods {
		if axis.Unit == v1alpha1.Day {
			open[i] = len(shiftsOn[period.firstShiftDay]) > 0
			continue
		}
		for day := period.first/minutesInDay - 1; day <= period.first/minutesInDay; day++ {
			minute := period.first - day*minutesInDay
			open[i] = open[i] || slices.ContainsFunc(shiftsOn[day], func(s [2]int) bool { return s[0] <= minute && minute < s[1] })
		}
	}
	return open
}

// randomSpans returns a day's working times, of which the last may be a night shift.
func randomSpans(random *rand.Rand) []v1alpha1.WorkingTime {
	grain := []int{10, 60, 360}[random.IntN(3)]
	times := random.Perm(minutesInDay/grain + 1)[:2+2*random.IntN(2)]
	slices.Sort(times)
	if random.IntN(2) == 0 {
		times[len(times)-1] = random.IntN(times[random.IntN(len(times)-1)] + 1)
	}
	clock := func(i int) string { return fmt.Sprintf("%02d:%02d", times[i]*grain/60, times[i]*grain%60) }
	var spans []v1alpha1.WorkingTime
	for i := 0; i < len(times); i += 2 {
		spans = append(spans, v1alpha1.WorkingTime{From: clock(i), To: clock(i + 1)})
	}
	return spans
}

// randomDays returns days whose exceptions lie in the first month, or shortly before it.
func randomDays(random *rand.Rand, fewestWorkdays int) v1alpha1.Calendar {
	var days v1alpha1.Calendar
	if random.IntN(4) > 0 {
		days.Workdays = []v1alpha1.Weekday{}
		for _, i := range random.Perm(7)[:fewestWorkdays+random.IntN(8-fewestWorkdays)] {
			days.Workdays = append(days.Workdays, weekdays[i])
		}
	}
	sometimesSpans := func() []v1alpha1.WorkingTime {
		if random.IntN(3) == 0 {
			return nil
		}
		return randomSpans(random)
	}
	days.WorkingTimes = sometimesSpans()
	for _, day := range random.Perm(30)[:random.IntN(3)] {
		days.SpecialDays = append(days.SpecialDays, v1alpha1.SpecialDay{Date: dateOf(day - 1), WorkingTimes: sometimesSpans()})
	}
	if random.IntN(3) == 0 {
		days.SpecialDays = append(days.SpecialDays, v1alpha1.SpecialDay{Weekday: weekdays[random.IntN(7)], WorkingTimes: sometimesSpans()})
	}
	first := random.IntN(20) - 3
	for day := range []int{0, 1, 10}[random.IntN(3)] {
		days.Holidays = append(days.Holidays, dateOf(first+day))
	}
	return days
}

func randomAxis(random *rand.Rand, units ...v1alpha1.TimeUnit) v1alpha1.Calendar {
	axis := randomDays(random, 1)
	axis.Start, axis.Unit = dateOf(0), units[random.IntN(len(units))]
	if steps := map[v1alpha1.TimeUnit][]int32{v1alpha1.Minute: {15, 45, 70}, v1alpha1.Hour: {1, 2, 5}}[axis.Unit]; steps != nil {
		axis.Step = &steps[random.IntN(len(steps))]
		if axis.WorkingTimes == nil {
			axis.WorkingTimes = []v1alpha1.WorkingTime{{From: "00:00", To: "24:00"}}
		}
	}
	return axis
}

// forRandomAxes calls test with so many valid axes. It fails if one that has a minute twice is
// accepted, or if one is refused for an overlap that the reference does not find.
func forRandomAxes(t *testing.T, count int, units []v1alpha1.TimeUnit, test func(random *rand.Rand, spec *v1alpha1.Calendar, axis *calendar.Calendar)) {
	t.Helper()
	random := rand.New(rand.NewPCG(1, 2))
	for count > 0 {
		spec := randomAxis(random, units...)
		overlaps := false
		for day := -7; day < 42; day++ {
			shifts, next := plainShifts(&spec, day), plainShifts(&spec, day+1)
			overlaps = overlaps || len(shifts) > 0 && len(next) > 0 && shifts[len(shifts)-1][1] > minutesInDay+next[0][0]
		}
		axis, err := calendar.New(spec)
		if (err != nil) != overlaps {
			t.Fatalf("%+v: got %v, want an overlap: %t", spec, err, overlaps)
		}
		if err == nil {
			count--
			test(random, &spec, axis)
		}
	}
}
