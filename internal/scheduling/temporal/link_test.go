package temporal_test

import (
	"math/rand/v2"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// afterLag returns the end of the nth open period after a moment, or the start of the nth before it.
func (isOpen plainCalendar) afterLag(from, n period) period {
	switch {
	case n > 0:
		return isOpen.nth(from, 1, n) + 1
	case n < 0:
		return isOpen.nth(from-1, -1, -n)
	}
	return from
}

// afterMaxLag returns the start of the open period after the nth, or as afterLag does for a negative n.
func (isOpen plainCalendar) afterMaxLag(from, n period) period {
	if n < 0 {
		return isOpen.afterLag(from, n)
	}
	return isOpen.nth(from, 1, n+1)
}

func TestLagsCountTheOpenPeriodsOfTheirCalendar(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 1500 {
		s := randomSample(t, random)
		if random.IntN(8) == 0 {
			s.calendar, s.isOpen = nil, func(period) bool { return true }
		}
		lag, at := random.Int32N(13)-6, s.somewhere(random)
		link := temporal.Link{From: temporal.End(random.IntN(2)), To: temporal.End(random.IntN(2)), Lag: lag, HasMaxLag: true, MaxLag: lag + random.Int32N(4), Calendar: s.calendar}
		run := interval{at, at + random.Int32N(5)}
		from, to := run.At(link.From), run.At(link.To)
		if got, want := link.AfterLag(run), s.isOpen.afterLag(from, lag); got != want {
			t.Fatalf("%v: the lag of %+v leads from %d to %d, want %d", s, link, from, got, want)
		}
		if got, want := link.AfterMaxLag(run), s.isOpen.afterMaxLag(from, link.MaxLag); got != want {
			t.Fatalf("%v: the maximum lag of %+v leads from %d to %d, want %d", s, link, from, got, want)
		}
		if latest := link.BeforeLag(run); s.isOpen.afterLag(latest, lag) > to || s.isOpen.afterLag(latest+1, lag) <= to {
			t.Fatalf("%v: %d is not the latest period from which the lag of %+v allows %d", s, latest, link, to)
		}
		if earliest := link.BeforeMaxLag(run); s.isOpen.afterMaxLag(earliest, link.MaxLag) < to || s.isOpen.afterMaxLag(earliest-1, link.MaxLag) >= to {
			t.Fatalf("%v: %d is not the earliest period from which the maximum lag of %+v allows %d", s, earliest, link, to)
		}
	}
}
