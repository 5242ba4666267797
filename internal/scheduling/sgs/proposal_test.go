package sgs

import (
	"reflect"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestAProposedModeIsTakenExactlyWhenItEndsNoLater(t *testing.T) {
	taken := map[bool]int{}
	for _, shape := range shapes {
		for sample := range schedulingtest.Samples(t, shape, 8) {
			in, rand := sample.Instance, search.NewRand(sample.Seed, 1)
			all := decoders(in)
			for kind := 0; kind < 4 && len(in.MultiMode) > 0 && all["steps"].structures == nil; kind++ {
				pc, j := newPassCase(in, kind, rand), search.Pick(rand, in.MultiMode)
				proposal := search.Pick(rand, in.Activities[j].Modes)
				own, other, got := in.NewSchedule(), in.NewSchedule(), in.NewSchedule()
				pc.prepare(own)
				pc.prepare(other)
				other.Mode[j] = proposal
				pc.byReference(all["steps"], own)
				pc.byReference(all["steps"], other)
				want, noLater := own, other.Finish[j] <= own.Finish[j]
				if pc.backward {
					noLater = other.Start[j] >= own.Start[j]
				}
				taken[noLater]++
				if noLater && !in.Activities[j].Pinned() && in.Has(own, j) {
					want = other
				}
				for profile, d := range all {
					d.ProposeMode(j, proposal)
					// The second pass shows that the proposal has lapsed.
					for _, want := range []*scheduling.Schedule{want, own} {
						pc.decode(d, got)
						if !reflect.DeepEqual(want, got) {
							t.Fatalf("seed %d, pass %d, %s (-want +got):\n%s", sample.Seed, kind, profile, cmp.Diff(want, got))
						}
					}
				}
			}
		}
	}
	if taken[true] < 30 || taken[false] < 30 {
		t.Errorf("too few of one outcome to tell: %v", taken)
	}
}
