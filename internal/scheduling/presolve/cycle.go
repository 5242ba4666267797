package presolve

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// cycle is some arcs, each of which leads to the activity from which the next one leaves. The
// last is a maximum lag, if any is.
//
// A lap follows the arcs, and the activities between them, from a period of the first event to
// the earliest that they allow that same event. The cycle holds at the period if that is no later,
// and is positive there if it is.
type cycle []*arc

// skipLaps looks for cycles among the binding arcs, around which the sweeps would raise the
// earliest times a little in each lap. It moves each to the first period at which it can hold.
func (w *windows) skipLaps(members []scheduling.ActivityID) error {
	before := w.walks
	isNew := func(e event) bool {
		return w.structureOf[e.activity] == w.structureOf[members[0]] && w.walked[e.activity][e.end] <= before
	}
	for _, j := range members {
		if !w.stale[j] {
			continue
		}
		for _, end := range []temporal.End{temporal.Start, temporal.Finish} {
			_, c := w.walkBack(event{j, end}, isNew)
			if c == nil {
				continue
			}
			first := c[0].from
			period := w.firstHold(c, first.in(w.in.Earliest))
			if period == temporal.Never {
				return w.explainCycle(c)
			}
			w.delay(first, period, w.binding[first.activity][first.end])
			if err := w.setEarliest(first.activity); err != nil {
				return err
			}
		}
	}
	return nil
}

// walkBack follows the binding arcs back from an event, as far as it may enter events. It returns
// them in that order, with any cycle that they end in.
func (w *windows) walkBack(e event, mayEnter func(event) bool) (chain []*arc, c cycle) {
	w.walks++
	for w.walked[e.activity][e.end] != w.walks {
		if !mayEnter(e) {
			return chain, nil
		}
		w.effort--
		w.walked[e.activity][e.end] = w.walks
		a := w.binding[e.activity][e.end]
		if a == nil {
			return chain, nil
		}
		chain, e = append(chain, a), a.from
	}
	entry := slices.IndexFunc(chain[:len(chain)-1], func(a *arc) bool { return a.from == e }) + 1
	chain, around := chain[:entry], chain[entry:]
	maxLag := max(0, slices.IndexFunc(around, func(a *arc) bool { return a.isMaxLag }))
	c = slices.Concat(around[maxLag:], around[:maxLag])
	slices.Reverse(c)
	return chain, c
}

// firstHold returns a period, from one on, before which a cycle cannot hold. It is temporal.Never
// if the cycle holds nowhere in the rest of the horizon.
func (w *windows) firstHold(c cycle, from scheduling.Period) scheduling.Period {
	if excess, _ := w.leastExcess(c); excess > 0 {
		return temporal.Never
	}
	repetition, regularFrom := c.repetition(w.in), temporal.Never
	for w.effort >= 0 {
		next, lowest := w.lap(c, from)
		// Once the whole lap is well into the regular part of the calendars, each of their
		// cycles is like the one before.
		if lowest > repetition.Regular+repetition.Cycle {
			regularFrom = min(regularFrom, from)
		}
		switch {
		case next <= from:
			return from
		case next == temporal.Never || next-regularFrom >= repetition.Cycle:
			return temporal.Never
		}
		from = next
	}
	return from
}

// lap returns where a lap from a period ends, or temporal.Never if it passes the horizon. It also
// returns the lowest period on its way.
func (w *windows) lap(c cycle, period scheduling.Period) (end, lowest scheduling.Period) {
	lowest = period
	for i, a := range c {
		reached, leaves := max(0, a.earliest(period)), c.leaves(i)
		period, lowest = temporal.Never, min(lowest, reached)
		for _, m := range w.in.Activities[a.to.activity].Modes {
			w.effort -= placementEffort
			run := w.in.Modes[m].Earliest(a.to.end, reached)
			period, lowest = min(period, run.At(leaves)), min(lowest, run.Start)
		}
		if period > w.in.Horizon {
			return temporal.Never, lowest
		}
	}
	return period, lowest
}

// leaves returns the end by which the cycle leaves the activity to which one of its arcs leads.
func (c cycle) leaves(i int) temporal.End { return c[(i+1)%len(c)].from.end }

// repetition returns how the calendars of the cycle's lags and modes repeat together.
func (c cycle) repetition(in *scheduling.Instance) temporal.Repetition {
	together := temporal.Repetition{Cycle: 1}
	for _, a := range c {
		together = together.With(a.link.Calendar.Repetition())
		for _, m := range in.Activities[a.to.activity].Modes {
			together = together.With(in.Modes[m].Calendar.Repetition())
		}
	}
	return together
}

// leastExcess returns how many open periods of some calendar every lap gains at least, whenever it
// begins. Only a positive excess says anything. A step back may cross any number of periods that
// are closed for it, so the calendar must have none of those open.
func (w *windows) leastExcess(c cycle) (excess int64, on *temporal.Calendar) {
	in := w.in
	var stepsBackOn []*temporal.Calendar
	for i, a := range c {
		if a.stepsBack() {
			stepsBackOn = append(stepsBackOn, a.link.Calendar)
		}
		for _, m := range in.Activities[a.to.activity].Modes {
			if mode := &in.Modes[m]; c.leaves(i) < a.to.end && mode.Pauses() {
				stepsBackOn = append(stepsBackOn, mode.Calendar)
			}
		}
	}
	for _, calendar := range stepsBackOn {
		if !w.isSubset(on, calendar) {
			on = calendar
		}
	}
	if slices.ContainsFunc(stepsBackOn, func(calendar *temporal.Calendar) bool { return !w.isSubset(on, calendar) }) {
		return 0, nil
	}
	gain := func(length scheduling.Period, calendar *temporal.Calendar) scheduling.Period {
		if length > 0 && !w.isSubset(calendar, on) {
			return 0 // The step may lie wholly in periods that do not count.
		}
		return length
	}
	for i, a := range c {
		within, direction := temporal.Never, scheduling.Period(c.leaves(i))-scheduling.Period(a.to.end)
		for _, m := range in.Activities[a.to.activity].Modes {
			within = min(within, gain(direction*in.Modes[m].Duration, in.Modes[m].Calendar))
		}
		excess += int64(gain(a.length(), a.link.Calendar)) + int64(within)
	}
	return excess, on
}

// isSubset reports whether one calendar is known to be open, within the horizon, only when another is.
func (w *windows) isSubset(inner, outer *temporal.Calendar) bool {
	if inner == outer || outer == nil {
		return true
	}
	subset, known := w.subsets[[2]*temporal.Calendar{inner, outer}]
	if !known && w.effort >= 0 {
		const periodsInBits = 64
		together := inner.Repetition().With(outer.Repetition())
		subset = true
		for from := scheduling.Period(0); subset && from < min(w.in.Horizon, together.Regular+together.Cycle); from += periodsInBits {
			w.effort--
			subset = inner.Bits(from)&^outer.Bits(from) == 0
		}
		w.subsets[[2]*temporal.Calendar{inner, outer}] = subset
	}
	return subset
}
