package presolve

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Effort is counted in arcs that are looked at.
const (
	// windowEffort limits the tightening of the windows to about a tenth of a second.
	windowEffort = 10_000_000
	// placementEffort is that of finding when one mode runs.
	placementEffort = 20
)

// windows tightens the time windows by forward and backward passes of the critical path method.
// Unlike the plain passes of package temporal, these also heed maximum lags, releases, deadlines,
// pins and the periods in which a capacity is too low, and drop the modes that break them.
// Every step keeps all feasible plans that have the activity, so the windows hold even if the effort runs out.
type windows struct {
	in *scheduling.Instance
	*arcNetwork
	// capacities is the residual capacity with nothing placed.
	capacities temporal.Residual
	// binding holds, by activity and end, the arc that last made the earliest time later, if any did.
	binding [][2]*arc
	// limiting holds, by activity, the one whose deadline or pin last made its latest times earlier.
	limiting []scheduling.ActivityID
	// stale marks the activities that a pass has yet to bring up to date.
	stale []bool
	// walked holds, by activity and end, the last of the walks along binding arcs that came by.
	walked [][2]int
	walks  int
	// subsets holds the answers of isSubset.
	subsets map[[2]*temporal.Calendar]bool
	// dropped counts the modes that were dropped.
	dropped int
	// proofs counts the structures that were found to be in no plan.
	proofs int
	effort int
}

func newWindows(in *scheduling.Instance, network *arcNetwork, effort int) *windows {
	size := len(in.Activities)
	w := &windows{
		in:         in,
		arcNetwork: network,
		binding:    make([][2]*arc, size),
		limiting:   make([]scheduling.ActivityID, size),
		stale:      make([]bool, size),
		walked:     make([][2]int, size),
		subsets:    map[[2]*temporal.Calendar]bool{},
		effort:     effort,
	}
	for _, resource := range in.Resources {
		w.capacities = append(w.capacities, resource.Capacity)
	}
	in.Earliest, in.Latest = temporal.NewTimes(size), temporal.NewTimes(size)
	for j := range scheduling.ActivityID(size) {
		in.Latest.Set(j, temporal.Interval{Start: in.Horizon, Finish: in.Horizon})
		w.limiting[j] = j
	}
	return w
}

// tighten makes a pass in each direction. A mode that one pass drops may tighten the other, so
// with working time they are repeated until they drop none.
func (w *windows) tighten() error {
	repeat := hasWorkingTime(w.in) && len(w.in.Modes) > len(w.in.Activities)
	for round := 0; ; round++ {
		dropped := w.dropped
		if err := w.forwardPass(); err != nil {
			return err
		}
		w.backwardPass()
		if !repeat || round > 0 && (w.dropped == dropped || w.effort < 0) {
			return nil
		}
	}
}

// forwardPass sets the earliest times, one cycle structure after another.
func (w *windows) forwardPass() error {
	for _, members := range w.structures {
		if projectOf(w.in, members[0]).RuledOut {
			continue
		}
		if proof := w.sweepForward(members); proof != nil {
			w.proofs++
			if err := blame(w.in, members[0], proof); err != nil {
				return err
			}
		}
	}
	return nil
}

// sweepForward sweeps a structure against its links and along them in turn, as Yen (1970) improves the
// Bellman-Ford algorithm. The last sweep is along them, so that the earliest times always keep the minimum lags.
func (w *windows) sweepForward(members []scheduling.ActivityID) error {
	w.markStale(members)
	for sweep := 0; ; sweep++ {
		along := sweep%2 == 0
		for i := range members {
			if j := w.nth(members, i, along); w.stale[j] {
				if err := w.setEarliest(j); err != nil {
					return err
				}
			}
		}
		if along && w.isSettled(members, sweep) {
			return nil
		}
		if err := w.skipLaps(members); err != nil {
			return err
		}
	}
}

// backwardPass is the reverse of forwardPass, and sets the latest times.
func (w *windows) backwardPass() {
	for _, members := range slices.Backward(w.structures) {
		if projectOf(w.in, members[0]).RuledOut {
			continue
		}
		w.markStale(members)
		for sweep := 0; !w.isSettled(members, sweep); sweep++ {
			for i := range members {
				if j := w.nth(members, i, sweep%2 == 1); w.stale[j] {
					w.setLatest(j)
				}
			}
		}
	}
}

func (w *windows) markStale(members []scheduling.ActivityID) {
	for _, j := range members {
		w.stale[j] = true
	}
}

// nth returns the member that a sweep, along the links or against them, comes to after i others.
func (w *windows) nth(members []scheduling.ActivityID, i int, along bool) scheduling.ActivityID {
	w.effort--
	if along {
		return members[i]
	}
	return members[len(members)-1-i]
}

// isSettled reports whether a structure needs no more sweeps, or can have none. It gets a few
// even if another has used up the effort.
func (w *windows) isSettled(members []scheduling.ActivityID, sweeps int) bool {
	const fewSweeps = 2
	return w.effort < 0 && sweeps >= fewSweeps || !slices.ContainsFunc(members, func(j scheduling.ActivityID) bool { return w.stale[j] })
}

// limit is what the arcs allow one end of an activity, with the arc that allows the least.
type limit struct {
	event
	period scheduling.Period
	arc    *arc
}

// lowerLimits returns the periods before which an activity may not start and finish. Of limits
// that delay it alike, the first is named as the cause: its own dates, and then its first link.
func (w *windows) lowerLimits(j scheduling.ActivityID) [2]limit {
	in := w.in
	limits := [2]limit{
		{event{j, temporal.Start}, max(in.Earliest.Start[j], in.Release(j), ptr.Deref(in.Activities[j].Spec.Pinned.Start, 0)), w.binding[j][temporal.Start]},
		{event{j, temporal.Finish}, in.Earliest.Finish[j], w.binding[j][temporal.Finish]},
	}
	var finishFirst bool
	for _, a := range w.into[j] {
		if period := a.earliest(a.from.in(in.Earliest)); period > limits[a.to.end].period {
			limits[a.to.end] = limit{a.to, period, a}
			finishFirst = a.to.end == temporal.Start
		}
	}
	if finishFirst && limits[temporal.Finish].arc != nil {
		slices.Reverse(limits[:])
	}
	return limits
}

// placement is the earliest that a mode could run, with all resources to itself.
type placement struct {
	mode *scheduling.Mode
	temporal.Interval
	// binding is the limit that decides the start.
	binding limit
	// waitsFor is the resource whose changes of capacity delay it, or temporal.NoResource.
	waitsFor int
	// fits is false if that resource never suffices.
	fits bool
}

func (w *windows) placeEarliest(mode *scheduling.Mode, limits [2]limit) placement {
	w.effort -= placementEffort
	placed := placement{mode: mode, Interval: temporal.Interval{Start: temporal.Always}}
	for _, l := range limits {
		if run := mode.Earliest(l.end, l.period); run.Start > placed.Start {
			placed.Interval, placed.binding = run, l
		}
	}
	for _, needs := range [][]scheduling.Need{mode.Holds, mode.Consumes} {
		for _, need := range needs {
			if need.Amount > w.in.Resources[need.Resource].Peak {
				placed.waitsFor = need.Resource
				return placed
			}
		}
	}
	var start scheduling.Period
	if start, placed.waitsFor, placed.fits = w.capacities.FirstFit(mode.Holds, mode.ProcessingTime, placed.Start); start > placed.Start {
		placed.Interval = mode.StartingAt(start)
	}
	return placed
}

// setEarliest sets an activity's earliest times from the arcs into it, and drops the modes that
// cannot run in time.
func (w *windows) setEarliest(j scheduling.ActivityID) error {
	in, activity := w.in, &w.in.Activities[j]
	w.stale[j] = false
	w.effort -= len(w.into[j])
	limits, latest := w.lowerLimits(j), w.upperLimits(j)
	var usable []scheduling.ModeID
	var ruledOut []placement
	var startsFirst, finishesFirst placement
	for _, m := range activity.Modes {
		mode := &in.Modes[m]
		if pinned := activity.Spec.Pinned.Mode; pinned != "" && pinned != mode.Name {
			continue
		}
		placed := w.placeEarliest(mode, limits)
		if !placed.fits || placed.Start > latest.Start || placed.Finish > latest.Finish {
			ruledOut = append(ruledOut, placed)
			continue
		}
		// Of modes that tie, the one with the most to spare at its other end shows the arc that binds.
		if usable == nil || placed.Start < startsFirst.Start || placed.Start == startsFirst.Start && placed.Finish > startsFirst.Finish {
			startsFirst = placed
		}
		if usable == nil || placed.Finish < finishesFirst.Finish || placed.Finish == finishesFirst.Finish && placed.Start > finishesFirst.Start {
			finishesFirst = placed
		}
		usable = append(usable, m)
	}
	if usable == nil {
		return w.explainNoMode(j, ruledOut)
	}
	w.keepModes(activity, usable)
	w.delay(event{j, temporal.Start}, startsFirst.Start, startsFirst.binding.arc)
	w.delay(event{j, temporal.Finish}, finishesFirst.Finish, finishesFirst.binding.arc)
	return nil
}

// delay makes an event's earliest time later, unless it is that late already.
func (w *windows) delay(e event, period scheduling.Period, binding *arc) {
	earliest := w.in.Earliest.Start
	if e.end == temporal.Finish {
		earliest = w.in.Earliest.Finish
	}
	if period <= earliest[e.activity] {
		return
	}
	earliest[e.activity], w.binding[e.activity][e.end] = period, binding
	for _, a := range w.outOf[e.activity] {
		w.stale[a.to.activity] = true
	}
}

// upperLimits returns the periods by which an activity is known to start and finish.
func (w *windows) upperLimits(j scheduling.ActivityID) temporal.Interval {
	activity, latest := &w.in.Activities[j], w.in.Latest.Of(j)
	deadline, _ := w.deadline(activity)
	return temporal.Interval{Start: min(latest.Start, ptr.Deref(activity.Spec.Pinned.Start, temporal.Never)), Finish: min(latest.Finish, deadline)}
}

// setLatest sets an activity's latest times from the arcs out of it, and drops the modes that
// are too long for them. If that is all of them, it leaves the proof to the next forward pass.
func (w *windows) setLatest(j scheduling.ActivityID) {
	in, activity := w.in, &w.in.Activities[j]
	w.stale[j] = false
	w.effort -= len(w.outOf[j]) + placementEffort*len(activity.Modes)
	known := w.upperLimits(j)
	limits := [2]scheduling.Period{known.Start, known.Finish}
	for _, a := range w.outOf[j] {
		if period := a.latest(a.to.in(in.Latest)); period < limits[a.from.end] && implies(in, j, a.to.activity) {
			limits[a.from.end], w.limiting[j] = period, w.limiting[a.to.activity]
		}
	}
	latest := in.Earliest.Of(j)
	var usable []scheduling.ModeID
	for _, m := range activity.Modes {
		mode := in.Modes[m].ProcessingTime
		last := mode.FinishingAt(limits[temporal.Finish])
		if last.Start > limits[temporal.Start] {
			last = mode.Latest(temporal.Start, limits[temporal.Start])
		}
		latest = temporal.Interval{Start: max(latest.Start, last.Start), Finish: max(latest.Finish, last.Finish)}
		if in.Earliest.Start[j] <= last.Start {
			usable = append(usable, m)
		}
	}
	if usable != nil {
		w.keepModes(activity, usable)
	}
	if latest != in.Latest.Of(j) {
		in.Latest.Set(j, latest)
		for _, a := range w.into[j] {
			w.stale[a.from.activity] = true
		}
	}
}

func (w *windows) keepModes(activity *scheduling.Activity, usable []scheduling.ModeID) {
	w.dropped += len(activity.Modes) - len(usable)
	activity.Modes = usable
}

// deadline returns the tightest limit on an activity's finish, and what sets it.
func (w *windows) deadline(activity *scheduling.Activity) (deadline scheduling.Period, source string) {
	deadline, source = w.in.Horizon, "the horizon"
	if limit := w.in.Projects[activity.Project].Spec.Deadline; limit != nil && *limit <= deadline {
		deadline, source = *limit, "its project's deadline"
	}
	if limit := activity.Spec.Deadline; limit != nil && *limit <= deadline {
		deadline, source = *limit, "its deadline"
	}
	return deadline, source
}
