package presolve_test

import (
	"fmt"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// cycleStructure returns a problem with tight lags and no resources, whose horizon holds many
// cycles of its calendars.
func cycleStructure(seed int64) *v1alpha1.Scheduling {
	rand := search.NewRand(seed, 0)
	between := func(low, high int32) int32 { return low + int32(rand.IntN(int(high-low+1))) }
	spec := &v1alpha1.Scheduling{Horizon: new(int32(200)), Projects: []v1alpha1.Project{{Name: "p"}}}
	names := []string{"", "c", "d"}
	for _, name := range names[1:] {
		length, closed := between(3, 6), between(0, 60)
		spec.Calendars = append(spec.Calendars, v1alpha1.NamedCalendar{
			Name:   name,
			Cycle:  &v1alpha1.Cycle{Length: length, Open: []v1alpha1.PeriodSpan{{From: between(0, 1), To: between(2, length)}}},
			Closed: []v1alpha1.PeriodSpan{{From: closed, To: closed + between(1, 9)}},
		})
	}
	for j := range between(2, 4) {
		a := v1alpha1.Activity{Name: fmt.Sprint(j), Duration: new(between(0, 4)), Calendar: search.Pick(rand, names), Continuous: rand.Chance(0.1), NotBefore: max(0, between(-200, 80))}
		for range min(j, 1) * between(1, 2) {
			lag := between(-3, 3)
			a.Links = append(a.Links, v1alpha1.Link{
				Activity: fmt.Sprint(between(0, j-1)), Lag: lag, MaxLag: new(lag + between(0, 5)), Calendar: search.Pick(rand, names),
				Type: search.Pick(rand, []v1alpha1.LinkType{"", v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish}),
			})
		}
		spec.Projects[0].Activities = append(spec.Projects[0].Activities, a)
	}
	return spec
}

// creep returns the earliest plan, if there is one, by delaying whatever breaks a lag by one period.
func creep(in *scheduling.Instance) (times temporal.Times, feasible bool) {
	times = temporal.NewTimes(len(in.Activities))
	for j, mode := range in.Modes {
		times.Set(scheduling.ActivityID(j), mode.StartingAt(in.Release(scheduling.ActivityID(j))))
	}
	for slices.Max(times.Finish) <= in.Horizon {
		early := temporal.NoActivity
		for _, j := range in.Order {
			for _, arc := range in.Predecessors[j] {
				if end := times.Of(j).At(arc.To); end < arc.AfterLag(times.Of(arc.Other)) {
					early = j
				} else if end > arc.AfterMaxLag(times.Of(arc.Other)) {
					early = arc.Other
				}
			}
		}
		if early == temporal.NoActivity {
			return times, true
		}
		times.Set(early, in.Modes[early].StartingAt(times.Start[early]+1))
	}
	return times, false
}

func TestSkippingLapsFindsWhatCreepingFinds(t *testing.T) {
	const trials = 500
	proofs := 0
	for seed := range int64(trials) {
		in, err := scheduling.Compile(cycleStructure(seed))
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		want, feasible := creep(in)
		switch proof := presolve.Apply(in); {
		case feasible != (proof == nil):
			t.Fatalf("seed %d: feasible is %v, and the proof %v", seed, feasible, proof)
		case !feasible:
			proofs++
		case !slices.Equal(in.Earliest.Start, want.Start):
			t.Fatalf("seed %d: the earliest starts are %v, want %v", seed, in.Earliest.Start, want.Start)
		}
	}
	if proofs < trials/10 || proofs > trials*9/10 {
		t.Errorf("%d of %d problems were infeasible", proofs, trials)
	}
}

func TestWindowsHoldWhenTheEffortRunsOut(t *testing.T) {
	// The cycle holds only across the one closed period, which is too far off to reach lap by lap.
	const closed = 3_000_000
	in := schedulingtest.Compile(t, schedulingtest.Parse(t, problem(
		fmt.Sprintf("horizon: %d\ncalendars: [{name: open, closed: [{from: %d, to: %d}]}]", 2*closed, closed, closed+1),
		haul("duration: 3", "maxLag: 2, calendar: open"))))
	for j, start := range []scheduling.Period{closed - 2, closed - 1, closed + 2} {
		if in.Earliest.Start[j] > start || in.Latest.Start[j] < start {
			t.Errorf("activity %d can start in period %d, but its window is %d to %d", j, start, in.Earliest.Start[j], in.Latest.Start[j])
		}
	}
}

func TestAPositiveCycleIsFoundAmongManyArcs(t *testing.T) {
	spec := linked(1000, 10, around)
	spec.Horizon = new(int32(temporal.MaxPeriod))
	last := &spec.Projects[0].Activities[999]
	last.Links = append(last.Links, v1alpha1.Link{Activity: "0", MaxLag: new(int32(2000))})
	in, err := scheduling.Compile(spec)
	if err != nil {
		t.Fatal(err)
	}
	wantWords(t, presolve.Apply(in), []string{"cannot all hold", `the maxLag of 2000 from "0" to "999"`})
}
