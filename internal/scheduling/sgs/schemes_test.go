package sgs

import (
	"reflect"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

var schemes = map[string]struct {
	decode    func(*Decoder, []scheduling.ActivityID, *scheduling.Schedule) int64
	reference func(*reference, []scheduling.ActivityID)
}{
	"in order": {(*Decoder).ForwardInOrder, (*reference).placeInOrder},
	"parallel": {(*Decoder).ForwardParallel, (*reference).placeSoonestFirst},
}

func (r *reference) placeInOrder(list []scheduling.ActivityID) {
	var previous scheduling.Period
	for _, j := range list {
		if !r.in.Activities[j].Pinned() {
			r.place(j, max(previous, r.firstAllowed(j, 0)))
			previous = r.s.Start[j]
		}
	}
}

func (r *reference) placeSoonestFirst(list []scheduling.ActivityID) {
	soonest := func(j scheduling.ActivityID) scheduling.Period {
		if r.in.Activities[j].Pinned() {
			return r.s.Start[j]
		}
		return r.firstFit(j, r.firstAllowed(j, 0)).Start
	}
	for left := slices.Clone(list); len(left) > 0; {
		eligible := slices.DeleteFunc(slices.Clone(left), func(j scheduling.ActivityID) bool {
			return slices.ContainsFunc(r.in.Predecessors[j], func(arc temporal.Arc) bool { return slices.Contains(left, arc.Other) })
		})
		next := slices.MinFunc(eligible, func(a, b scheduling.ActivityID) int { return int(soonest(a) - soonest(b)) })
		if !r.in.Activities[next].Pinned() {
			r.place(next, soonest(next))
		}
		left = slices.DeleteFunc(left, func(j scheduling.ActivityID) bool { return j == next })
	}
}

func TestTheOtherSchemesMatchTheirReferencesAndTheChecker(t *testing.T) {
	for name, scheme := range schemes {
		t.Run(name, func(t *testing.T) {
			for _, sample := range smallSamples(t, 200) {
				if newCycleStructures(sample.Instance) != nil {
					continue // Both may then give way to the serial scheme.
				}
				pc := newPassCase(sample.Instance, 0, search.NewRand(sample.Seed, 1))
				want, got := sample.NewSchedule(), sample.NewSchedule()
				pc.prepare(want)
				pc.prepare(got)
				r := newReference(sample.Instance, want, false)
				scheme.reference(r, r.included(pc.list))
				sample.SetSpan(want)
				_, broken := check.Plan(sample.Spec, sample.Rows(want))
				consumption := sample.NewConsumption()
				consumption.Follow(&got.Choices)

				for profile, d := range decoders(sample.Instance) {
					violation := scheme.decode(d, pc.list, got)
					if !reflect.DeepEqual(want, got) {
						t.Fatalf("seed %d, %s (-want +got):\n%s", sample.Seed, profile, cmp.Diff(want, got))
					}
					if feasible := violation == 0 && consumption.Load(got.Mode) == 0; feasible != (len(broken) == 0) {
						t.Fatalf("seed %d: violation is %d, and the checker says %v", sample.Seed, violation, broken)
					}
				}
			}
		})
	}
}
