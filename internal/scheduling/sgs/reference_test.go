package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// reference is the serial scheme at its plainest: it tries one period after another, in real
// time and real amounts, and asks a calendar only whether a period is open. An activity's
// position is its start in a forward pass, and its finish in a backward one.
type reference struct {
	in       *scheduling.Instance
	s        *scheduling.Schedule
	backward bool
	load     map[slot]scheduling.Amount
	placed   []bool
}

type slot struct {
	resource int
	period   scheduling.Period
}

// newReference begins a pass, with the pinned activities placed.
func newReference(in *scheduling.Instance, s *scheduling.Schedule, backward bool) *reference {
	r := &reference{in, s, backward, map[slot]scheduling.Amount{}, make([]bool, len(in.Activities))}
	for j := range scheduling.ActivityID(len(in.Activities)) {
		if a := &in.Activities[j]; a.Pinned() && in.Has(s, j) {
			r.backward = false
			pinned := r.runFrom(j, *a.Spec.Pinned.Start)
			r.backward = backward
			r.place(j, r.position(pinned))
		}
	}
	return r
}

// decodeByReference fills in a schedule's times. Limits bound starts going forward, and finishes
// going backward. It reports false if a cycle structure takes more than a few unscheduling steps.
func decodeByReference(in *scheduling.Instance, list []scheduling.ActivityID, contracted func(scheduling.ActivityID) bool, limits []scheduling.Period, backward bool, s *scheduling.Schedule) bool {
	r := newReference(in, s, backward)
	if backward {
		list = slices.Clone(list)
		slices.Reverse(list)
	}
	for _, members := range r.components(list, contracted) {
		if members = r.included(members); len(members) == 1 {
			r.place(members[0], r.firstAllowed(members[0], limits[members[0]]))
		} else if !r.placeStructure(members, limits) {
			return false
		}
	}
	in.SetSpan(s)
	return true
}

// included returns those of some activities that are in the plan.
func (r *reference) included(activities []scheduling.ActivityID) []scheduling.ActivityID {
	return slices.DeleteFunc(slices.Clone(activities), func(j scheduling.ActivityID) bool { return !r.in.Has(r.s, j) })
}

func (r *reference) step() scheduling.Period {
	if r.backward {
		return -1
	}
	return 1
}

func (r *reference) position(run temporal.Interval) scheduling.Period {
	if r.backward {
		return run.Finish
	}
	return run.Start
}

// runFrom returns the first run, from a position on, that an activity's calendar allows.
func (r *reference) runFrom(j scheduling.ActivityID, position scheduling.Period) temporal.Interval {
	mode, spec := &r.in.Modes[r.s.Mode[j]], r.in.Activities[j].Spec
	for ; ; position += r.step() {
		far := position
		for worked := scheduling.Period(0); worked < mode.Duration; far += r.step() {
			if mode.Calendar.IsOpen(min(far, far+r.step())) {
				worked++
			}
		}
		run := temporal.Interval{Start: min(position, far), Finish: max(position, far)}
		opens, closes := mode.Calendar.IsOpen(run.Start), mode.Calendar.IsOpen(run.Finish-1)
		if mode.Duration == 0 && (opens || closes && spec.Milestone != v1alpha1.StartMilestone) ||
			opens && closes && (!spec.Continuous || run.Finish-run.Start == mode.Duration) {
			return run
		}
	}
}

// shifted returns the end of the last of some open periods after a moment, or the start of the first of those before it.
func shifted(c *temporal.Calendar, moment, lag scheduling.Period) scheduling.Period {
	for ; lag > 0; moment++ {
		if c.IsOpen(moment) {
			lag--
		}
	}
	for ; lag < 0; moment-- {
		if c.IsOpen(moment - 1) {
			lag++
		}
	}
	return moment
}

// heldBack reports whether a run must move on for the sake of an activity that counts.
func (r *reference) heldBack(j scheduling.ActivityID, run temporal.Interval, counts func(scheduling.ActivityID) bool) bool {
	breaks := func(link temporal.Link, predecessor, successor temporal.Interval, tooSoon bool) bool {
		from, to := predecessor.At(link.From), successor.At(link.To)
		switch {
		case tooSoon:
			return to < shifted(link.Calendar, from, link.Lag)
		case link.MaxLag >= 0:
			return link.HasMaxLag && to >= shifted(link.Calendar, from, link.MaxLag+1)
		}
		return to > shifted(link.Calendar, from, link.MaxLag)
	}
	return slices.ContainsFunc(r.in.Predecessors[j], func(arc temporal.Arc) bool {
		return counts(arc.Other) && breaks(arc.Link, r.s.Of(arc.Other), run, !r.backward)
	}) || slices.ContainsFunc(r.in.Successors[j], func(arc temporal.Arc) bool {
		return counts(arc.Other) && breaks(arc.Link, run, r.s.Of(arc.Other), r.backward)
	})
}

// firstAllowed returns the first position that a limit, the time window and the placed activities allow.
func (r *reference) firstAllowed(j scheduling.ActivityID, limit scheduling.Period) scheduling.Period {
	position := max(r.in.Earliest.Start[j], min(limit, r.in.Horizon))
	if r.backward {
		position = min(r.in.Latest.Finish[j], max(limit, 0))
	}
	for r.heldBack(j, r.runFrom(j, position), func(k scheduling.ActivityID) bool { return r.placed[k] }) {
		position += r.step()
	}
	return position
}

// firstFit returns the first run from a position on that has what it needs.
func (r *reference) firstFit(j scheduling.ActivityID, position scheduling.Period) temporal.Interval {
	for ; ; position += r.step() {
		run, fits := r.runFrom(j, position), true
		r.eachSlot(j, run, func(at slot, amount scheduling.Amount) { fits = fits && r.load[at]+amount <= r.capacity(at) })
		if fits {
			return run
		}
	}
}

func (r *reference) place(j scheduling.ActivityID, position scheduling.Period) {
	r.s.Set(j, r.firstFit(j, position))
	r.placed[j] = true
	r.eachSlot(j, r.s.Of(j), func(at slot, amount scheduling.Amount) { r.load[at] += amount })
}

func (r *reference) eachSlot(j scheduling.ActivityID, run temporal.Interval, visit func(slot, scheduling.Amount)) {
	mode := &r.in.Modes[r.s.Mode[j]]
	for _, need := range mode.Holds {
		for period := run.Start; period < run.Finish; period++ {
			if need.WhilePaused || mode.Calendar.IsOpen(period) {
				visit(slot{need.Resource, period}, need.Amount)
			}
		}
	}
}

func (r *reference) capacity(at slot) scheduling.Amount {
	resource := &r.in.Resources[at.resource]
	capacity, extra := resource.Peak, scheduling.Amount(0)
	if r.s.Extra != nil {
		extra = resource.Extra.Allowed(r.s.Extra[at.resource])
	}
	for _, step := range resource.Regular {
		if step.From <= at.period && at.period < r.in.Horizon {
			capacity = step.Amount + extra
		}
	}
	return capacity
}
