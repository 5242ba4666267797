package temporal_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

type (
	period   = temporal.Period
	interval = temporal.Interval
)

// plainCalendar is a calendar as a test of one period, with loops for everything else.
type plainCalendar func(period) bool

// counted returns the first open periods that a walk from a period meets, forward or backward.
func (isOpen plainCalendar) counted(from, step, count period) (periods []period) {
	for t := from; len(periods) < int(count); t += step {
		if isOpen(t) {
			periods = append(periods, t)
		}
	}
	return periods
}

// nth returns the last of those periods.
func (isOpen plainCalendar) nth(from, step, n period) period {
	return isOpen.counted(from, step, n)[n-1]
}

func (isOpen plainCalendar) mirrored(pivot period) plainCalendar {
	return func(t period) bool { return isOpen(pivot - 1 - t) }
}

func plainly(calendars ...v1alpha1.NamedCalendar) plainCalendar {
	within := func(spans []v1alpha1.PeriodSpan, t period) bool {
		return slices.ContainsFunc(spans, func(s v1alpha1.PeriodSpan) bool { return s.From <= t && t < s.To })
	}
	return func(t period) bool {
		return t < 0 || !slices.ContainsFunc(calendars, func(c v1alpha1.NamedCalendar) bool {
			return within(c.Closed, t) || c.Cycle != nil && !within(c.Cycle.Open, t%c.Cycle.Length)
		})
	}
}

// randomNamed returns a calendar with spans that overlap, and that are shorter or longer than a word of its table.
func randomNamed(random *rand.Rand, name string) v1alpha1.NamedCalendar {
	named, scale := v1alpha1.NamedCalendar{Name: name}, []period{4, 12, 150}[random.IntN(3)]
	if random.IntN(5) > 0 {
		named.Cycle = &v1alpha1.Cycle{Length: 1 + random.Int32N(scale)}
		for range 1 + random.IntN(3) {
			from := random.Int32N(named.Cycle.Length)
			named.Cycle.Open = append(named.Cycle.Open, v1alpha1.PeriodSpan{From: from, To: from + 1 + random.Int32N(named.Cycle.Length-from)})
		}
	}
	for range random.IntN(3) {
		from := random.Int32N([]period{30, 2500}[random.IntN(2)]) - 5
		named.Closed = append(named.Closed, v1alpha1.PeriodSpan{From: from, To: from + 1 + random.Int32N(scale)})
	}
	return named
}

// sample is the working time of an activity on two calendars, which may never meet, up to a horizon.
type sample struct {
	spec        *v1alpha1.Scheduling
	workingTime *temporal.WorkingTime
	calendar    *temporal.Calendar
	isOpen      plainCalendar
	horizon     period
}

func (s sample) String() string {
	text := fmt.Sprint("horizon ", s.horizon)
	for _, c := range s.spec.Calendars {
		text += fmt.Sprintf(", cycle %v closed %v", c.Cycle, c.Closed)
	}
	return text
}

// newSample gives the problem a horizon, which may shorten its tables, but does not open them after it.
func newSample(t *testing.T, own, ofCrew v1alpha1.NamedCalendar, horizon *period) sample {
	t.Helper()
	work := v1alpha1.Activity{Duration: new(period(1)), Calendar: own.Name, Needs: map[string]float64{"crew": 1}}
	s := sample{isOpen: plainly(own, ofCrew), spec: &v1alpha1.Scheduling{
		Horizon:   horizon,
		Calendars: []v1alpha1.NamedCalendar{own, ofCrew},
		Resources: []v1alpha1.Resource{{Name: "crew", Calendar: ofCrew.Name}},
		Projects:  []v1alpha1.Project{{Activities: []v1alpha1.Activity{work}}},
	}}
	var err error
	if s.workingTime, err = temporal.NewWorkingTime(s.spec); err != nil {
		t.Fatal(err)
	}
	s.calendar = s.workingTime.ProcessingTime(&work, temporal.ModesOf(&work)[0]).Calendar
	return s
}

func randomSample(t *testing.T, random *rand.Rand) sample {
	t.Helper()
	own, ofCrew := randomNamed(random, "own"), v1alpha1.NamedCalendar{Name: "crew"}
	if random.IntN(2) == 0 {
		ofCrew = randomNamed(random, "crew")
	}
	horizon := random.Int32N([]period{50, 6000}[random.IntN(2)])
	s := newSample(t, own, ofCrew, []*period{nil, &horizon}[random.IntN(2)])
	s.workingTime.SetHorizon(horizon)
	isOpen := s.isOpen
	s.horizon, s.isOpen = horizon, func(t period) bool { return t > horizon || isOpen(t) }
	return s
}

// somewhere returns a period near 0, near the horizon or in between.
func (s sample) somewhere(random *rand.Rand) period {
	return []period{0, s.horizon, random.Int32N(s.horizon + 1)}[random.IntN(3)] + random.Int32N(1+[]period{8, 140}[random.IntN(2)])*(2*random.Int32N(2)-1)
}

func TestACalendarAgreesWithALoopOverItsPeriods(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1000 {
		s := randomSample(t, random)
		c, isOpen, at := s.calendar, s.isOpen, s.somewhere(random)
		for mirrors := range 3 {
			during := interval{at, at + random.Int32N(200)}
			if fault := compareCalendar(c, isOpen, during); fault != "" {
				t.Fatalf("%v, mirrored %d times, during %v: %s", s, mirrors, during, fault)
			}
			pivot := random.Int32N(200) - 100
			c, isOpen, at = c.Mirrored(pivot), isOpen.mirrored(pivot), pivot-at
		}
	}
}

func compareCalendar(c *temporal.Calendar, isOpen plainCalendar, during interval) (fault string) {
	for i := range period(64) {
		if open := isOpen(during.Start + i); open != (c.Bits(during.Start)>>i&1 == 1) || open != c.IsOpen(during.Start+i) {
			return fmt.Sprintf("bit %d is not %t", i, open)
		}
	}
	if got, want := c.NextOpen(during.Start), isOpen.nth(during.Start, 1, 1); got != want {
		return fmt.Sprintf("the next open period is %d, want %d", got, want)
	}
	var stretches []interval
	var open period
	for t := during.Start; t < during.Finish; t++ {
		if !isOpen(t) {
			continue
		}
		if got := c.OpenPeriod(c.OpenBefore(during.Start) + open); got != t {
			return fmt.Sprintf("open period number %d is %d, want %d", open, got, t)
		}
		if open++; t == during.Start || !isOpen(t-1) {
			stretches = append(stretches, interval{Start: t})
		}
		stretches[len(stretches)-1].Finish = t + 1
	}
	if got := c.OpenDuring(during); got != open {
		return fmt.Sprintf("%d periods are open, want %d", got, open)
	}
	if got := slices.Collect(c.Stretches(during)); !slices.Equal(got, stretches) {
		return fmt.Sprintf("the stretches are %v, want %v", got, stretches)
	}
	begun := slices.DeleteFunc(stretches, func(stretch interval) bool { return isOpen(stretch.Start - 1) })
	if got := c.CountStretches(during); got != len(begun) {
		return fmt.Sprintf("%d stretches begin, want %v", got, begun)
	}
	return ""
}

func TestACalendarWithNoHorizonRepeatsUpToTheLastPeriod(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 300 {
		own := randomNamed(random, "own")
		s, at := newSample(t, own, v1alpha1.NamedCalendar{Name: "crew"}, nil), random.Int32N(temporal.MaxPeriod)
		if fault := compareCalendar(s.calendar, s.isOpen, interval{at, at + 100}); fault != "" || s.calendar.OpenBefore(0) != 0 {
			t.Fatalf("%v, from %d: %s", s, at, fault)
		}
	}
}

func TestNoCalendarIsAlwaysOpen(t *testing.T) {
	var always *temporal.Calendar
	if fault := compareCalendar(always.Mirrored(7), func(period) bool { return true }, interval{-70, 70}); fault != "" {
		t.Error(fault)
	}
}

func TestNthBitFindsEverySetBit(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	words := []uint64{1, 1 << 63, 1<<64 - 1}
	for range 1000 {
		a, b := random.Uint64(), random.Uint64()
		words = append(words, a, a&b&random.Uint64(), a|b)
	}
	for _, word := range words {
		for position, n := 0, 0; position < 64; position++ {
			if word>>position&1 == 0 {
				continue
			}
			if got := temporal.NthBit(word, n); got != position {
				t.Fatalf("set bit %d of %b is at %d, want %d", n, word, got, position)
			}
			n++
		}
	}
}
