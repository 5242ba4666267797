// Package activitylist makes and changes activity lists, the representation of Hartmann
// (1998) for the RCPSP. Every list that it returns is precedence feasible: it has each
// activity after its predecessors.
package activitylist

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// List is an order of all the activities.
type List = []scheduling.ActivityID

// Operators work on the lists of one instance without allocating. They serve one goroutine.
type Operators struct {
	// Overlaps is true if an activity may begin or end before one that it is linked to, or
	// hold it back. The earliest starts of some list then need not be the best plan.
	Overlaps bool

	in *scheduling.Instance
	// projectOf is by activity.
	projectOf []int32
	// zeroDuration holds the activities that may take no time, in an order that links allow.
	zeroDuration List
	// positiveDuration holds the other activities twice over, rising and falling, so that
	// any rotation is a slice.
	positiveDuration [2]List

	// Scratch space.
	slots   []int32
	keys    []int64
	waiting []int32 // by activity, how many others must be listed first
	marks   []uint8
	scratch List
}

// New returns the operators for an instance.
func New(in *scheduling.Instance) *Operators {
	n := len(in.Activities)
	o := &Operators{
		in:      in,
		slots:   make([]int32, slotsPerActivity*n),
		keys:    make([]int64, n),
		waiting: make([]int32, n),
		marks:   make([]uint8, n),
		scratch: make(List, n+1),
	}
	for _, j := range in.Order {
		if shortest, _ := in.DurationRange(in.Activities[j].Modes); shortest == 0 {
			o.zeroDuration = append(o.zeroDuration, j)
		}
	}
	var lasting List
	for j, activity := range in.Activities {
		o.projectOf = append(o.projectOf, int32(activity.Project))
		if shortest, _ := in.DurationRange(activity.Modes); shortest > 0 {
			lasting = append(lasting, scheduling.ActivityID(j))
		}
		o.Overlaps = o.Overlaps || slices.ContainsFunc(in.Predecessors[j], func(arc temporal.Arc) bool {
			// A pass may break a link to a pinned activity.
			return arc.From == temporal.Start || arc.To == temporal.Finish || arc.Lag < 0 || arc.HasMaxLag || activity.Pinned() || in.Activities[arc.Other].Pinned()
		})
	}
	o.positiveDuration[0] = slices.Concat(lasting, lasting)
	slices.Reverse(lasting)
	o.positiveDuration[1] = slices.Concat(lasting, lasting)
	return o
}

// NewList returns a list that links allow.
func (o *Operators) NewList() List { return slices.Clone(o.in.Order) }

// Repair makes any order of the activities precedence feasible. An activity that stands
// before a predecessor moves to just after the last of them.
func (o *Operators) Repair(list List) { o.repair(list, o.in.Predecessors, o.in.Successors) }

// RepairBackward is the mirror image of Repair. An activity that stands after a successor
// moves to just before the first of them, which favours those that have much to follow.
func (o *Operators) RepairBackward(list List) {
	slices.Reverse(list)
	o.repair(list, o.in.Successors, o.in.Predecessors)
	slices.Reverse(list)
}

func (o *Operators) repair(list List, before, after [][]temporal.Arc) {
	for j := range o.waiting {
		o.waiting[j] = int32(len(before[j])) + 1 // It also waits for its own turn.
	}
	repaired, released := o.scratch[:0], 0
	release := func(j scheduling.ActivityID) {
		o.waiting[j]--
		if o.waiting[j] == 0 {
			repaired = append(repaired, j)
		}
	}
	for _, j := range list {
		release(j)
		for ; released < len(repaired); released++ {
			for _, arc := range after[repaired[released]] {
				release(arc.Other)
			}
		}
	}
	copy(list, repaired)
}

// BrokenLinks counts the links whose successor stands before their predecessor.
func (o *Operators) BrokenLinks(list List) (count int) {
	listed := o.marks
	clear(listed)
	for _, j := range list {
		for _, arc := range o.in.Predecessors[j] {
			if listed[arc.Other] == 0 {
				count++
			}
		}
		listed[j] = 1
	}
	return count
}
