package biea

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// The local searches take a member whose list keeps every link.

// swapNeighbours tries pairs of neighbours the other way round (figure 3.9): all
// of them in a sweep, or else from a random one until the first gain.
func (e *evaluator) swapNeighbours(m *individual, sweep bool) {
	pairs, first, before := len(m.list)-1, 0, m.fitness
	if !sweep {
		first = e.Rand.IntN(pairs)
	}
	for i := 0; i < pairs && !e.Meter.Stopped() && (sweep || m.fitness == before); i++ {
		position := (first + i) % pairs
		if _, high := e.Lists.FeasibleRange(m.list, position); high > position {
			e.tryMove(m, position, position+1)
		}
	}
}

// shiftActivities tries one activity, or each in a sweep, at a random position on the
// side where links leave it more room (figure 3.12).
func (e *evaluator) shiftActivities(m *individual, sweep bool) {
	first, end := 0, len(m.list)
	if !sweep {
		first = e.Rand.IntN(len(m.list))
		end = first + 1
	}
	for position := first; position < end && !e.Meter.Stopped(); position++ {
		switch low, high := e.Lists.FeasibleRange(m.list, position); {
		case position-low > high-position:
			e.tryMove(m, position, low+e.Rand.IntN(position-low))
		case high > position:
			e.tryMove(m, position, high-e.Rand.IntN(high-position))
		}
	}
}

// closeGaps tries each activity that waits for resources right behind its last
// predecessor (figure 5.2). The decoder leaves no gap that an activity could move
// into, so the move is made in the list, where it puts the activity before those it competes with.
func (e *evaluator) closeGaps(m *individual) {
	e.decode(e.copyOf(m))
	if e.Meter.Stopped() {
		return
	}
	waiting := e.waiting[:0]
	for _, j := range m.list {
		if e.waits(j) {
			waiting = append(waiting, j)
		}
	}
	before := m.fitness
	for i := 0; i < len(waiting) && !e.Meter.Stopped(); i++ {
		position := slices.Index(m.list, waiting[i])
		if low, _ := e.Lists.FeasibleRange(m.list, position); low < position {
			e.tryMove(m, position, low)
		}
	}
	if m.fitness != before {
		m.setKeysFromList()
	}
	m.gapsTried = true
}

// waits reports whether an activity of the last plan starts later than its links and dates demand.
func (e *evaluator) waits(j scheduling.ActivityID) bool {
	in, plan := e.Instance, e.plan
	return plan.Start[j] > in.Earliest.Start[j] && !slices.ContainsFunc(in.Predecessors[j], func(arc temporal.Arc) bool {
		return arc.EarliestStart(plan.Of(arc.Other), in.Modes[plan.Mode[j]].ProcessingTime) == plan.Start[j]
	})
}

// tryMove takes an activity to another position of the list, if that makes the member better.
func (e *evaluator) tryMove(m *individual, from, to int) {
	moved := e.copyOf(m)
	activitylist.Move(moved.list, from, to)
	e.decode(moved)
	if moved.beats(m) {
		m.copyFrom(moved)
	}
}

// copyOf returns a copy that is valid until the next.
func (e *evaluator) copyOf(m *individual) *individual {
	e.neighbour.copyFrom(m)
	return e.neighbour
}
