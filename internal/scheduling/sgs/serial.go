// Package sgs decodes an activity list into a schedule with a schedule generation scheme
// (Kolisch 1996). In the serial scheme, which most methods use, each activity in turn
// takes the first periods that its links and resources allow.
//
// A backward pass is a forward pass with time mirrored at the horizon, so both directions
// share one loop. Calendars, renewable resources and the links between unpinned activities hold
// in the result, unless a cycle structure cannot be placed (unscheduling.go). Deadlines in a
// forward pass and releases in a backward one may not hold, and the pass says by how much.
//
// A search spends most of its time here. For speed, this package alone therefore keeps
// specialised forms of what package temporal defines: links as a node, and residual
// capacity as a grid.
package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Decoder decodes lists of one instance, and soon stops allocating. It serves one goroutine.
//
// In either direction a list has each activity after its predecessors, and the
// schedule arrives with its modes and choices made. A pass returns its violation: the periods
// by which it misses releases, deadlines, pins and lags, which is 0 if it keeps them all.
type Decoder struct {
	in                *scheduling.Instance
	forward, backward direction
	pinned            []scheduling.ActivityID
	// ends holds the starts, the finishes, and a last entry that holds nothing back.
	ends []scheduling.Period
	// minStarts is scratch space for the limits of one pass.
	minStarts []scheduling.Period
	// first and last span what the pass has placed, in its own time.
	first, last scheduling.Period
	// proposals holds another mode for each activity to try, or noProposal.
	proposals []scheduling.ModeID
	eligible  eligibleSet
	// leftOut is by activity, and included is scratch space for a list without those.
	leftOut     []bool
	included    []scheduling.ActivityID
	leastExtras []leastExtra

	// Both are nil unless maximum lags make cycle structures.
	structures  *cycleStructures
	unscheduler *unscheduler
	// extraArcs counts the arcs, or work that takes as long, that ExtraPasses has not reported.
	extraArcs int64
}

// New returns a decoder with the fastest profile that suits the instance and the processor.
func New(in *scheduling.Instance) *Decoder { return newDecoder(in, fastestProfile) }

func newDecoder(in *scheduling.Instance, newProfile func(*supply) profile) *Decoder {
	n := len(in.Activities)
	supply, structures := newSupply(in), newCycleStructures(in)
	mirrored := supply.mirrored()
	d := &Decoder{
		in:          in,
		forward:     forwardDirection(in, structures, supply, newProfile(supply)),
		backward:    backwardDirection(in, structures, mirrored, newProfile(mirrored)),
		ends:        make([]scheduling.Period, 2*n+1),
		minStarts:   make([]scheduling.Period, n),
		proposals:   slices.Repeat([]scheduling.ModeID{noProposal}, n),
		eligible:    newEligibleSet(n),
		structures:  structures,
		leftOut:     make([]bool, n),
		leastExtras: leastExtras(in),
	}
	if len(in.Optional) > 0 {
		d.included = make([]scheduling.ActivityID, n)
	}
	if structures != nil {
		d.unscheduler = newUnscheduler(d)
	}
	for j, activity := range in.Activities {
		if activity.Pinned() {
			d.pinned = append(d.pinned, scheduling.ActivityID(j))
		}
	}
	return d
}

// Forward starts each activity as soon as it can, from the head of the list.
func (d *Decoder) Forward(list []scheduling.ActivityID, s *scheduling.Schedule) (violation int64) {
	return d.pass(&d.forward, list, d.forward.minStarts, 0, s)
}

// ForwardFrom is Forward with a further limit on each start. Given the starts of a
// feasible schedule, it makes that schedule again from any list.
func (d *Decoder) ForwardFrom(list []scheduling.ActivityID, notBefore []scheduling.Period, s *scheduling.Schedule) (violation int64) {
	for j, minStart := range d.forward.minStarts {
		d.minStarts[j] = max(minStart, min(notBefore[j], d.in.Horizon))
	}
	return d.pass(&d.forward, list, d.minStarts, 0, s)
}

// Backward finishes each activity as late as it can by end, from the tail of the list.
func (d *Decoder) Backward(list []scheduling.ActivityID, end scheduling.Period, s *scheduling.Schedule) (violation int64) {
	return d.pass(&d.backward, list, d.backward.minStarts, d.in.Horizon-max(end, 0), s)
}

// BackwardFrom is Backward with an end for each activity.
func (d *Decoder) BackwardFrom(list []scheduling.ActivityID, notAfter []scheduling.Period, s *scheduling.Schedule) (violation int64) {
	for j, minStart := range d.backward.minStarts {
		d.minStarts[j] = max(minStart, d.in.Horizon-max(notAfter[j], 0))
	}
	return d.pass(&d.backward, list, d.minStarts, 0, s)
}

// MaxLeftShift returns by how many open periods of a calendar releases let a whole schedule move earlier.
func (d *Decoder) MaxLeftShift(s *scheduling.Schedule, counted *temporal.Calendar) scheduling.Period {
	shift := counted.OpenBefore(s.Begin)
	for _, limit := range d.backward.finishLimits {
		if d.in.Has(s, limit.activity) {
			shift = min(shift, counted.OpenDuring(temporal.Interval{Start: d.in.Earliest.Start[limit.activity], Finish: s.Start[limit.activity]}))
		}
	}
	return shift
}

// ExtraPasses returns the work that cycle structures have taken since the last call, in whole passes.
func (d *Decoder) ExtraPasses() int64 {
	arcsPerPass := arcsPerPlacement * int64(len(d.minStarts))
	if d.extraArcs < arcsPerPass {
		return 0
	}
	passes := d.extraArcs / arcsPerPass
	d.extraArcs -= passes * arcsPerPass
	return passes
}

// pass works in the direction's own time. No activity starts before its own minimum
// start, or before least.
func (d *Decoder) pass(dir *direction, list []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period, s *scheduling.Schedule) int64 {
	included := d.adoptChoices(dir, list, s)
	violation := d.placePinned(dir, s.Mode)
	d.placeListed(dir, included, minStarts, least, s.Mode)
	if d.structures != nil {
		violation = d.placeStructures(dir, list, minStarts, least, s.Mode, violation)
	}
	return violation + d.endPass(dir, s)
}

// endPass ends a pass that has placed everything, and measures the limits that it could not enforce.
func (d *Decoder) endPass(dir *direction, s *scheduling.Schedule) (violation int64) {
	if d.first > d.last { // Every project is left out.
		s.Begin, s.Makespan = 0, 0
		d.in.SetTimesOfLeftOut(s)
		return 0
	}
	d.writeTimes(dir, s)
	d.in.SetTimesOfLeftOut(s)
	dir.profile.release(d.first, d.last)

	n := len(s.Start)
	for _, j := range d.pinned {
		if !d.leftOut[j] {
			violation += int64(max(0, dir.nodes[j].earliest(d.ends, dir.processingTimes[s.Mode[j]])-d.ends[j]))
		}
	}
	for _, limit := range dir.finishLimits {
		violation += int64(max(0, d.ends[n+int(limit.activity)]-limit.finish))
	}
	return violation + int64(max(0, d.last-d.in.Horizon))
}

// placePinned begins a pass, so that nothing takes a pinned activity's resources.
func (d *Decoder) placePinned(dir *direction, modes []scheduling.ModeID) (violation int64) {
	d.first, d.last = temporal.Never, 0
	for _, j := range d.pinned {
		if d.leftOut[j] {
			continue
		}
		pin := d.in.Earliest.Start[j]
		if dir.mirrored {
			pin = d.in.Horizon - d.forward.processingTimes[modes[j]].StartingAt(pin).Finish
		}
		run := dir.profile.place(modes[j], pin)
		d.setTimes(j, run)
		violation += int64(run.Start - pin)
	}
	return violation
}

// placeListed is the serial scheme's inner loop.
func (d *Decoder) placeListed(dir *direction, list []scheduling.ActivityID, minStarts []scheduling.Period, least scheduling.Period, modes []scheduling.ModeID) {
	i, step := 0, 1
	if dir.mirrored {
		i, step = len(list)-1, -1
	}
	for ; uint(i) < uint(len(list)); i += step {
		j := list[i]
		if d.proposals[j] != noProposal {
			modes[j] = d.chooseMode(dir, j, modes[j], max(minStarts[j], least))
		}
		node, mode := &dir.nodes[j], modes[j]
		start := max(minStarts[j], least, node.earliestByFirstLinks(d.ends))
		if node.extra != nil {
			if node.extra.pinned {
				continue
			}
			start = max(start, node.earliest(d.ends, dir.processingTimes[mode]))
		}
		d.setTimes(j, dir.profile.place(mode, start))
	}
}

func (d *Decoder) setTimes(j scheduling.ActivityID, times temporal.Interval) {
	d.writeEnds(j, times)
	d.first, d.last = min(d.first, times.Start), max(d.last, times.Finish)
}

func (d *Decoder) writeEnds(j scheduling.ActivityID, times temporal.Interval) {
	d.ends[j], d.ends[len(d.minStarts)+int(j)] = times.Start, times.Finish
}

func (d *Decoder) timesOf(j scheduling.ActivityID) temporal.Interval {
	return temporal.Interval{Start: d.ends[j], Finish: d.ends[len(d.minStarts)+int(j)]}
}

// writeTimes copies the times into a schedule, in real time.
func (d *Decoder) writeTimes(dir *direction, s *scheduling.Schedule) {
	n := len(s.Start)
	starts, finishes, realStarts, realFinishes := d.ends[:n], d.ends[n:][:n], s.Start, s.Finish[:n]
	if !dir.mirrored {
		copy(realStarts, starts)
		copy(realFinishes, finishes)
		s.Begin, s.Makespan = d.first, d.last
		return
	}
	horizon := d.in.Horizon
	for j, start := range starts {
		realStarts[j], realFinishes[j] = horizon-finishes[j], horizon-start
	}
	s.Begin, s.Makespan = horizon-d.last, horizon-d.first
}
