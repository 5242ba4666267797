package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// cycleStructures are the strongly connected components that links and maximum lags make of
// the activities that are not pinned. Members of one can each push all the others, so a pass
// places them together, as in the contraction method of Neumann, Schwindt and Zimmermann (2003).
// Any other activity is a component of its own.
type cycleStructures struct {
	// of is each activity's component, and sizes counts each component's members.
	of, sizes []int32
	// begins says where each component's members begin in members, which has them in a list's order.
	begins  []int32
	members []scheduling.ActivityID

	// Scratch space.
	listed, waiting []int32 // by component
	ready           []int32
	grouped         []scheduling.ActivityID
}

// newCycleStructures returns nil if no activities can push one another.
func newCycleStructures(in *scheduling.Instance) *cycleStructures {
	if !in.HasMaxLags {
		return nil
	}
	n := len(in.Activities)
	pushed := make([][]scheduling.ActivityID, n)
	for c := range constraints(in, false) {
		if !in.Activities[c.before].Pinned() && !in.Activities[c.after].Pinned() {
			pushed[c.before] = append(pushed[c.before], c.after)
		}
	}
	components := graph.StronglyConnectedComponents(pushed)
	count := len(components)
	if count == n {
		return nil
	}
	cs := &cycleStructures{
		of: make([]int32, n), members: make([]scheduling.ActivityID, n), grouped: make([]scheduling.ActivityID, 0, n),
		listed: make([]int32, count), waiting: make([]int32, count), ready: make([]int32, 0, count),
	}
	var begin int32
	for c, members := range components {
		for _, j := range members {
			cs.of[j] = int32(c)
		}
		cs.begins, cs.sizes = append(cs.begins, begin), append(cs.sizes, int32(len(members)))
		begin += int32(len(members))
	}
	return cs
}

// joins reports whether two activities are members of one structure.
func (cs *cycleStructures) joins(j, k scheduling.ActivityID) bool {
	return cs != nil && cs.of[j] == cs.of[k]
}

// sizeOf returns how many activities are placed together with one, itself included.
func (cs *cycleStructures) sizeOf(j scheduling.ActivityID) int {
	if cs == nil {
		return 1
	}
	return int(cs.sizes[cs.of[j]])
}

// group returns a list in the order of a direction's pass, with the members of each structure
// side by side. A component's turn comes with its first member, and it then waits for all that
// it follows.
func (cs *cycleStructures) group(dir *direction, list []scheduling.ActivityID) []scheduling.ActivityID {
	grouped := append(cs.grouped[:0], list...)
	if dir.mirrored {
		slices.Reverse(grouped)
	}
	clear(cs.listed)
	copy(cs.waiting, dir.componentLinks)
	ready, released := cs.ready[:0], 0
	release := func(c int32) {
		if cs.waiting[c]--; cs.waiting[c] < 0 {
			ready = append(ready, c)
		}
	}
	for _, j := range grouped {
		c := cs.of[j]
		cs.members[cs.begins[c]+cs.listed[c]] = j
		if cs.listed[c]++; cs.listed[c] == 1 {
			release(c)
		}
		for ; released < len(ready); released++ {
			for _, later := range dir.laterComponents[ready[released]] {
				release(later)
			}
		}
	}
	grouped = grouped[:0]
	for _, c := range ready {
		grouped = append(grouped, cs.members[cs.begins[c]:][:cs.sizes[c]]...)
	}
	return grouped
}
