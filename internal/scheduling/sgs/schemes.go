package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// The published methods compare the serial scheme with the two in this file. Neither can
// unschedule, so where one breaks a maximum lag, the pass begins again in the serial scheme.

// ForwardInOrder is Forward, but starts no activity before one that is listed
// earlier (Ulusoy et al. 2001). Pinned activities stand outside that order.
func (d *Decoder) ForwardInOrder(list []scheduling.ActivityID, s *scheduling.Schedule) (violation int64) {
	included := d.adoptChoices(&d.forward, list, s)
	violation = d.placePinned(&d.forward, s.Mode)
	var previous scheduling.Period
	for i, j := range included {
		if !d.in.Activities[j].Pinned() {
			d.placeListed(&d.forward, included[i:i+1], d.forward.minStarts, previous, s.Mode)
			previous = d.ends[j]
		}
	}
	return d.endForward(list, violation, s)
}

// ForwardParallel is the parallel schedule generation scheme, which leaves no resource idle
// that an activity could use. Of the activities whose predecessors are placed, it always
// starts the one that can start earliest. The list breaks ties.
func (d *Decoder) ForwardParallel(list []scheduling.ActivityID, s *scheduling.Schedule) (violation int64) {
	dir, q := &d.forward, &d.eligible
	included := d.adoptChoices(dir, list, s)
	violation = d.placePinned(dir, s.Mode)
	for position, j := range included {
		q.positions[j] = int32(position)
		q.waiting[j] = int32(len(d.in.Predecessors[j]))
		if q.waiting[j] == 0 {
			q.push(j, d.allowedStart(j, s.Mode[j]))
		}
	}
	for len(q.keys) > 0 {
		position, start := q.pop()
		j := included[position]
		if !d.in.Activities[j].Pinned() {
			if fit := dir.profile.fit(s.Mode[j], start).Start; fit > start {
				q.push(j, fit)
				continue
			}
			d.placeListed(dir, included[position:position+1], dir.minStarts, start, s.Mode)
		}
		for _, arc := range d.in.Successors[j] {
			q.waiting[arc.Other]--
			if q.waiting[arc.Other] == 0 && !d.leftOut[arc.Other] {
				q.push(arc.Other, d.allowedStart(arc.Other, s.Mode[arc.Other]))
			}
		}
	}
	return d.endForward(list, violation, s)
}

func (d *Decoder) endForward(list []scheduling.ActivityID, violation int64, s *scheduling.Schedule) int64 {
	if d.structures != nil {
		violation = d.placeStructures(&d.forward, list, d.forward.minStarts, 0, s.Mode, violation)
	}
	return violation + d.endPass(&d.forward, s)
}

// allowedStart is the first start that an activity's window and placed predecessors allow.
func (d *Decoder) allowedStart(j scheduling.ActivityID, mode scheduling.ModeID) scheduling.Period {
	if d.in.Activities[j].Pinned() {
		return d.ends[j]
	}
	return max(d.forward.minStarts[j], d.forward.nodes[j].earliest(d.ends, d.forward.processingTimes[mode]))
}

// eligibleSet holds the activities whose predecessors are placed, each with a period
// before which it cannot start.
type eligibleSet struct {
	// keys are a period and a position in the list, negated so that the next one sorts last.
	keys               []int64
	positions, waiting []int32 // by activity
}

func newEligibleSet(activities int) eligibleSet {
	return eligibleSet{make([]int64, 0, activities), make([]int32, activities), make([]int32, activities)}
}

func (q *eligibleSet) push(j scheduling.ActivityID, start scheduling.Period) {
	key := -(int64(start)<<32 | int64(q.positions[j]))
	i, _ := slices.BinarySearch(q.keys, key)
	q.keys = slices.Insert(q.keys, i, key)
}

func (q *eligibleSet) pop() (position int32, start scheduling.Period) {
	last := len(q.keys) - 1
	key := -q.keys[last]
	q.keys = q.keys[:last]
	return int32(key), scheduling.Period(key >> 32)
}
