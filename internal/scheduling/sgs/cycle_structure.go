package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/graph"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxRounds is how often a pass may begin. Its last round contracts every structure.
const maxRounds = 4

// cycleStructures are the strongly connected components that links and maximum lags make of
// the activities that are not pinned. The members of one can each push all the others.
//
// A pass first follows its list as if there were no maximum lags. If that breaks one, it begins
// again with that structure contracted, so that its members are placed together, as in the
// contraction method of Neumann, Schwindt and Zimmermann (2003).
type cycleStructures struct {
	members [][]scheduling.ActivityID // by structure
	// of is each activity's structure, or noStructure.
	of []int32
	// leaders holds, by activity, the member that stands for its structure if that is
	// contracted, and otherwise the activity itself.
	leaders    []scheduling.ActivityID
	contracted []bool // by structure

	// Scratch space.
	slacks         []scheduling.Period       // by structure
	listed         [][]scheduling.ActivityID // by structure, its members in a list's order
	waiting        []int32                   // by leader
	ready, grouped []scheduling.ActivityID
}

const noStructure = -1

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
	structures := slices.DeleteFunc(graph.StronglyConnectedComponents(pushed), func(members []scheduling.ActivityID) bool { return len(members) == 1 })
	if len(structures) == 0 {
		return nil
	}
	cs := &cycleStructures{
		members: structures, of: slices.Repeat([]int32{noStructure}, n), leaders: make([]scheduling.ActivityID, n),
		contracted: make([]bool, len(structures)), slacks: make([]scheduling.Period, len(structures)),
		waiting: make([]int32, n), ready: make([]scheduling.ActivityID, 0, n), grouped: make([]scheduling.ActivityID, 0, n),
	}
	for c, members := range structures {
		cs.listed = append(cs.listed, slices.Clone(members))
		for _, j := range members {
			cs.of[j] = int32(c)
		}
	}
	cs.expand()
	return cs
}

// joins reports whether two activities are members of one structure.
func (cs *cycleStructures) joins(j, k scheduling.ActivityID) bool {
	return cs != nil && cs.of[j] != noStructure && cs.of[j] == cs.of[k]
}

func (cs *cycleStructures) isContracted(j scheduling.ActivityID) bool {
	return cs.of[j] != noStructure && cs.contracted[cs.of[j]]
}

// expand leaves no structure contracted.
func (cs *cycleStructures) expand() {
	clear(cs.contracted)
	for j := range cs.leaders {
		cs.leaders[j] = scheduling.ActivityID(j)
	}
}

func (cs *cycleStructures) contract(c int) {
	cs.contracted[c] = true
	for _, j := range cs.members[c] {
		cs.leaders[j] = cs.members[c][0]
	}
}

// placeStructures begins a pass again until it breaks no maximum lag of a structure that is not
// contracted. It returns the violation of the last round, given that of the first.
func (d *Decoder) placeStructures(dir *direction, list []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period, modes []scheduling.ModeID, violation int64) int64 {
	cs := d.structures
	cs.expand()
	for round := 2; ; round++ {
		leastSlack := d.measureSlacks(dir)
		if leastSlack >= 0 {
			return violation
		}
		// One with less slack than another lacks is likely to break in the next round.
		for c, slack := range cs.slacks {
			if slack < -leastSlack || round == maxRounds {
				cs.contract(c)
			}
		}
		dir.profile.release(d.first, d.last)
		d.extraArcs += arcsPerPlacement * int64(len(list))
		violation = d.placePinned(dir, modes)
		for rest := cs.group(dir, list); len(rest) > 0; {
			size := 1
			if j := rest[0]; cs.isContracted(j) {
				size = len(cs.members[cs.of[j]])
				violation += d.unscheduler.place(dir, d.withoutLeftOut(rest[:size]), minStarts, least, modes)
			} else if !d.leftOut[j] {
				d.placeListed(dir, rest[:size], minStarts, least, modes)
			}
			rest = rest[size:]
		}
	}
}

// measureSlacks notes how near each structure that is not contracted comes to breaking a maximum
// lag. It returns the least slack, which is negative if one is broken.
func (d *Decoder) measureSlacks(dir *direction) scheduling.Period {
	cs := d.structures
	for c, members := range cs.members {
		cs.slacks[c] = temporal.Never
		if cs.contracted[c] {
			continue
		}
		for _, j := range members {
			d.extraArcs += int64(len(dir.arcs[j]))
			for i := range dir.arcs[j] {
				if arc := &dir.arcs[j][i]; arc.isMaxLag {
					cs.slacks[c] = min(cs.slacks[c], d.slack(arc))
				}
			}
		}
	}
	return slices.Min(cs.slacks)
}

// slack returns how much later a placed activity is than a constraint requires.
func (d *Decoder) slack(c *constraint) scheduling.Period {
	if d.leftOut[c.before] || d.leftOut[c.after] {
		return temporal.Never
	}
	return d.timesOf(c.after).At(c.to) - c.allowed(d.timesOf(c.before))
}

// group returns a list in the order of a direction's pass, with the members of each contracted
// structure side by side. Its turn comes with its first member, and it then waits for all that it follows.
func (cs *cycleStructures) group(dir *direction, list []scheduling.ActivityID) []scheduling.ActivityID {
	clear(cs.waiting)
	for j, followers := range dir.followers {
		for _, k := range followers {
			if cs.leaders[k] != cs.leaders[j] {
				cs.waiting[cs.leaders[k]]++
			}
		}
	}
	for c := range cs.listed {
		cs.listed[c] = cs.listed[c][:0]
	}
	ready, released := cs.ready[:0], 0
	release := func(leader scheduling.ActivityID) {
		if cs.waiting[leader]--; cs.waiting[leader] < 0 { // It also waits for its own turn.
			ready = append(ready, leader)
		}
	}
	grouped := cs.grouped[:len(list)]
	copy(grouped, list)
	if dir.mirrored {
		slices.Reverse(grouped)
	}
	for _, j := range grouped {
		if cs.isContracted(j) {
			if cs.listed[cs.of[j]] = append(cs.listed[cs.of[j]], j); len(cs.listed[cs.of[j]]) > 1 {
				continue
			}
		}
		for release(cs.leaders[j]); released < len(ready); released++ {
			for _, member := range cs.ledBy(ready[released:], cs.members) {
				for _, k := range dir.followers[member] {
					if cs.leaders[k] != ready[released] {
						release(cs.leaders[k])
					}
				}
			}
		}
	}
	grouped = grouped[:0]
	for i := range ready {
		grouped = append(grouped, cs.ledBy(ready[i:], cs.listed)...)
	}
	return grouped
}

// ledBy returns the activities that the first of some leaders stands for, in the order of some lists of members.
func (cs *cycleStructures) ledBy(leaders []scheduling.ActivityID, members [][]scheduling.ActivityID) []scheduling.ActivityID {
	if j := leaders[0]; cs.isContracted(j) {
		return members[cs.of[j]]
	}
	return leaders[:1]
}
