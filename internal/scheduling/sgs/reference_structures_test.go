package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// pushes returns, by transitive closure, which unpinned activities can push which.
func (r *reference) pushes() [][]bool {
	n := len(r.in.Activities)
	pushes := make([][]bool, n)
	for j := range pushes {
		pushes[j] = make([]bool, n)
		pushes[j][j] = true
	}
	for j, arcs := range r.in.Predecessors {
		for _, arc := range arcs {
			first, second := int(arc.Other), j
			if r.backward {
				first, second = second, first
			}
			if !r.in.Activities[first].Pinned() && !r.in.Activities[second].Pinned() {
				pushes[first][second] = true
				pushes[second][first] = pushes[second][first] || arc.HasMaxLag
			}
		}
	}
	for via := range n {
		for j := range n {
			for k := range n {
				pushes[j][k] = pushes[j][k] || pushes[j][via] && pushes[via][k]
			}
		}
	}
	return pushes
}

// components divides the unpinned activities of a list into those that push each other and are
// contracted, in the order of their first members.
func (r *reference) components(list []scheduling.ActivityID, contracted func(scheduling.ActivityID) bool) (components [][]scheduling.ActivityID) {
	pushes := r.pushes()
	for _, j := range list {
		i := slices.IndexFunc(components, func(members []scheduling.ActivityID) bool { return pushes[j][members[0]] && pushes[members[0]][j] })
		switch {
		case r.in.Activities[j].Pinned():
		case i < 0 || !contracted(j):
			components = append(components, []scheduling.ActivityID{j})
		default:
			components[i] = append(components[i], j)
		}
	}
	return components
}

func (r *reference) placeStructure(members []scheduling.ActivityID, limits []scheduling.Period) bool {
	releases := map[scheduling.ActivityID]scheduling.Period{}
	for _, j := range members {
		releases[j] = r.firstAllowed(j, limits[j])
	}
	for placed, steps := 0, 0; placed < len(members); {
		for _, j := range members[placed:] {
			r.s.Set(j, r.runFrom(j, releases[j]))
		}
		if steps > spareSteps || !r.settle(members) {
			return false
		}
		r.place(members[placed], r.position(r.s.Of(members[placed])))
		placed++

		before := temporal.Times{Start: slices.Clone(r.s.Start), Finish: slices.Clone(r.s.Finish)}
		if !r.settle(members) {
			return false
		}
		first := slices.IndexFunc(members[:placed], func(j scheduling.ActivityID) bool { return r.s.Of(j) != before.Of(j) })
		if first < 0 {
			continue
		}
		for _, j := range members[first:placed] {
			if r.s.Of(j) != before.Of(j) {
				releases[j] = r.position(r.s.Of(j))
			}
			r.eachSlot(j, before.Of(j), func(at slot, amount scheduling.Amount) { r.load[at] -= amount })
		}
		placed = first
		steps++
	}
	return true
}

// settle moves members on, a period at a time, until their lags hold. It reports false at the horizon.
func (r *reference) settle(members []scheduling.ActivityID) bool {
	isMember := func(j scheduling.ActivityID) bool { return slices.Contains(members, j) }
	for moved := true; moved; {
		moved = false
		for _, j := range members {
			run := r.s.Of(j)
			if run.Start < 0 || run.Finish > r.in.Horizon {
				return false
			}
			if r.heldBack(j, run, isMember) {
				r.s.Set(j, r.runFrom(j, r.position(run)+r.step()))
				moved = true
			}
		}
	}
	return true
}
