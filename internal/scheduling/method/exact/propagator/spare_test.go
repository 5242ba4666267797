package propagator

import (
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func TestStepsAnswerAsCellsDo(t *testing.T) {
	const periods = 30
	for sample := range schedulingtest.Samples(t, schedulingtest.SmallOnCalendars, 20) {
		rand, capacity := search.NewRand(sample.Seed, 0), sample.Resources[0].Regular
		draw := func() (temporal.Interval, *temporal.Calendar, scheduling.Amount) {
			a, b := scheduling.Period(rand.IntN(periods)), scheduling.Period(rand.IntN(periods))
			return temporal.Interval{Start: min(a, b), Finish: max(a, b)}, search.Pick(rand, sample.Modes).Calendar, scheduling.Amount(rand.IntN(9)-4) * temporal.AmountScale
		}
		cells, steps := newSpare(capacity, periods), newSpare(capacity, 0)
		for range 100 {
			during, on, amount := draw()
			cells.add(during, on, amount)
			steps.add(during, on, amount)
			during, on, amount = draw()
			answers := func(s *spare) [4]int64 {
				return [4]int64{int64(s.firstBelow(during, on, amount)), int64(s.lastBelow(during, on, amount)), int64(s.at(during.Start)), int64(s.deficit())}
			}
			if got, want := answers(&steps), answers(&cells); got != want {
				t.Fatalf("seed %d: for %d during %v, steps answer %v and cells %v", sample.Seed, amount, during, got, want)
			}
		}
	}
}
