package temporal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// plainResidual holds what activities take in each period, of a capacity that drops for good at some period.
type plainResidual struct {
	capacity temporal.Residual
	taken    map[[2]int]temporal.Amount // by resource and period
}

func (r plainResidual) left(resource int, t period) temporal.Amount {
	return r.capacity[resource].At(t) - r.taken[[2]int{resource, int(t)}]
}

func (r plainResidual) take(needs []temporal.Need, isOpen plainCalendar, run interval) {
	for _, need := range needs {
		for t := run.Start; t < run.Finish; t++ {
			if need.WhilePaused || isOpen(t) {
				r.taken[[2]int{need.Resource, int(t)}] += need.Amount
			}
		}
	}
}

func (r plainResidual) firstShortage(needs []temporal.Need, isOpen plainCalendar, run interval) period {
	t := run.Start
	for t < run.Finish && !slices.ContainsFunc(needs, func(n temporal.Need) bool { return (n.WhilePaused || isOpen(t)) && r.left(n.Resource, t) < n.Amount }) {
		t++
	}
	return t
}

func TestPausedWorkHoldsOnlyWhatIsHeldWhilePaused(t *testing.T) {
	const resources, activities, longest = 3, 10, 6
	random := rand.New(rand.NewPCG(1, 2))
	for range 150 {
		samples := []sample{randomSample(t, random), randomSample(t, random)}
		// From here on the calendars are open and nothing is placed, so what fits nowhere sooner never does.
		last := max(samples[0].horizon, samples[1].horizon, 50) + (activities+1)*longest
		plain, residual := plainResidual{taken: map[[2]int]temporal.Amount{}}, temporal.Residual{}
		for range resources {
			capacity := temporal.Profile{{From: 0, Amount: 4}, {From: 1 + random.Int32N(40), Amount: temporal.Amount(2 + random.IntN(3))}}
			plain.capacity, residual = append(plain.capacity, capacity), append(residual, slices.Clone(capacity))
		}
		var undo []func()
		for range activities {
			s, from := samples[random.IntN(2)], random.Int32N(20)
			mode, plainMode := randomMode(random, s, longest)
			var needs []temporal.Need
			for _, r := range random.Perm(resources)[:random.IntN(resources+1)] {
				needs = append(needs, temporal.Need{Resource: r, Amount: temporal.Amount(1 + random.IntN(3)), WhilePaused: r == 0})
			}
			run := plainMode.firstRun(from, 1)
			want := plain.firstShortage(needs, s.isOpen, run)
			if at, scarce := residual.FirstShortage(needs, mode.Calendar, run); at != want || (scarce == temporal.NoResource) != (want == run.Finish) {
				t.Fatalf("%v: during %v, %v lacks resource %d of %v at %d, want %d", s, run, residual, scarce, needs, at, want)
			}
			for run.Start <= last && plain.firstShortage(needs, s.isOpen, run) < run.Finish {
				run = plainMode.firstRun(run.Start+1, 1)
			}
			start, _, found := residual.FirstFit(needs, mode, from)
			if found != (run.Start <= last) || found && start != run.Start {
				t.Fatalf("%v: %v fits %v of %+v at %d (%t), want %d", s, residual, needs, mode, start, found, run.Start)
			}
			if found {
				residual.Take(needs, mode.Calendar, run)
				plain.take(needs, s.isOpen, run)
				undo = append(undo, func() { residual.GiveBack(needs, mode.Calendar, run) })
			}
		}
		for _, giveBack := range undo {
			giveBack()
		}
		for r, profile := range residual {
			if got, want := profile.Compact(), plain.capacity[r].Compact(); !slices.Equal(got, want) {
				t.Fatalf("with all given back, %v is left of %v", got, want)
			}
		}
	}
}
