package temporal_test

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func TestALinkJoinsTheEndsThatItsTypeNames(t *testing.T) {
	predecessor, successor := temporal.ProcessingTime{Duration: 4}, temporal.ProcessingTime{Duration: 3}
	first := predecessor.StartingAt(10)
	for linkType, want := range map[v1alpha1.LinkType]temporal.Period{
		"": 16, v1alpha1.FinishToStart: 16, v1alpha1.StartToStart: 12, v1alpha1.FinishToFinish: 13, v1alpha1.StartToFinish: 9,
	} {
		link := temporal.NewLink(linkType, 2)
		if got := link.EarliestStart(first, successor); got != want {
			t.Errorf("%q: the successor may start at %d, want %d", linkType, got, want)
		}
		if got := link.LatestFinish(successor.StartingAt(want), predecessor); got != first.Finish {
			t.Errorf("%q: the predecessor must finish by %d, want %d", linkType, got, first.Finish)
		}
		second := successor.StartingAt(want + 5)
		if slack := link.Slack(first, second); slack != 5 {
			t.Errorf("%q: the slack is %d, want 5", linkType, slack)
		}
	}
}

func TestThePassesGiveEachEndItsBestMode(t *testing.T) {
	// Activity 2 finishes with activity 0, and activity 1 starts one period after activity 2 does.
	network, cycle := temporal.NewNetwork([][]temporal.Arc{
		{}, {{Other: 2, Link: temporal.NewLink(v1alpha1.StartToStart, 1)}}, {{Other: 0, Link: temporal.NewLink(v1alpha1.FinishToFinish, 0)}},
	})
	if cycle != nil {
		t.Fatal(cycle)
	}
	modes := func(j temporal.ActivityID) []temporal.ProcessingTime {
		return [][]temporal.ProcessingTime{{{Duration: 6}}, {{Duration: 4}}, {{Duration: 2}, {Duration: 5}}}[j]
	}
	withoutFirst := network.Filter(func(predecessor, _ temporal.ActivityID) bool { return predecessor != 0 })
	for name, test := range map[string]struct {
		got           temporal.Times
		start, finish []temporal.Period
	}{
		"forward":            {network.ForwardPass(modes), []int32{0, 2, 1}, []int32{6, 6, 6}},
		"backward":           {network.BackwardPass(modes, 10), []int32{4, 6, 5}, []int32{10, 10, 10}},
		"forward, some link": {withoutFirst.ForwardPass(modes), []int32{0, 1, 0}, []int32{6, 5, 2}},
	} {
		if !slices.Equal(test.got.Start, test.start) || !slices.Equal(test.got.Finish, test.finish) {
			t.Errorf("%s: got %v, want %v %v", name, test.got, test.start, test.finish)
		}
	}
}

func TestChangesOfCapacityComeBackFromTheirProfile(t *testing.T) {
	changes := []v1alpha1.CapacityChange{{From: -2, To: new(int32(3)), Capacity: 1.5}, {From: 3, To: new(int32(5))}, {From: 9, Capacity: 7}}
	capacity := temporal.CapacityOf(&v1alpha1.Resource{Capacity: 4, Changes: []v1alpha1.CapacityChange{changes[2], changes[0], changes[1]}})
	if diff := cmp.Diff(temporal.Profile{{0, 15_000}, {3, 0}, {5, 40_000}, {9, 70_000}}, capacity.Since(0)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(changes, capacity.Changes(temporal.ToAmount(4))); diff != "" {
		t.Error(diff)
	}
}

func TestResidualCapacityAgreesWithATableOfEveryPeriod(t *testing.T) {
	const resources, periods = 3, 200
	random := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		residual, table := make(temporal.Residual, resources), [resources][periods]temporal.Amount{}
		for r := range residual {
			// The capacity drops for good at some period, perhaps below a need.
			drop, rest := random.Int32N(40), temporal.Amount(1+random.IntN(4))
			residual[r] = temporal.Combine(temporal.Profile{{0, 4}}, temporal.Profile{{0, 9}, {drop + 1, rest}}, func(a, b temporal.Amount) temporal.Amount { return min(a, b) })
			for period := range int32(periods) {
				table[r][period] = rest
				if period <= drop {
					table[r][period] = 4
				}
			}
		}
		for range 12 {
			mode, from := temporal.ProcessingTime{Duration: random.Int32N(6)}, random.Int32N(20)
			var needs []temporal.Need
			for _, r := range random.Perm(resources)[:random.IntN(resources+1)] {
				needs = append(needs, temporal.Need{Resource: r, Amount: temporal.Amount(1 + random.IntN(3))})
			}
			shortage := func(start temporal.Period) temporal.Period {
				period := start
				for period < start+mode.Duration && !slices.ContainsFunc(needs, func(n temporal.Need) bool { return table[n.Resource][period] < n.Amount }) {
					period++
				}
				return period
			}
			if at, _ := residual.FirstShortage(needs, nil, mode.StartingAt(from)); at != shortage(from) {
				t.Fatalf("%v lacks %v at %d, want %d", residual, needs, at, shortage(from))
			}
			want := from
			for want < periods-10 && shortage(want) < want+mode.Duration {
				want++
			}
			start, _, found := residual.FirstFit(needs, mode, from)
			if found != (want < periods-10) || found && start != want {
				t.Fatalf("%v fits %v at %d (%t), want %d", residual, needs, start, found, want)
			}
			if !found {
				continue
			}
			residual.Take(needs, nil, mode.StartingAt(start))
			for _, need := range needs {
				for period := range mode.Duration {
					table[need.Resource][start+period] -= need.Amount
				}
			}
		}
	}
}

func TestALoadAddsUpWhatIsHeldInEachPeriod(t *testing.T) {
	var load temporal.Load
	load.Add(temporal.Interval{Start: 4, Finish: 6}, 1)
	load.Add(temporal.Interval{Start: -2, Finish: 4}, 2)
	load.Add(temporal.Interval{Start: 3, Finish: 5}, 4)
	load.Add(temporal.Interval{Start: 9, Finish: 7}, 8) // empty
	want := temporal.Profile{{From: 0, Amount: 2}, {From: 3, Amount: 6}, {From: 4, Amount: 5}, {From: 5, Amount: 1}, {From: 6}}
	if diff := cmp.Diff(want, load.Profile(0)); diff != "" {
		t.Errorf("the load (-want +got):\n%s", diff)
	}
}
