package propagator

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

const (
	// intervalSamples is how many periods are tried for each end of an interval.
	intervalSamples = 48
	// workTolerance is added to all that resources supply, so that rounding never makes a conflict.
	workTolerance = 1e-9
)

// Energy is the test of energetic reasoning (Baptiste, Le Pape and Nuijten 1999): the work that activities must
// do within an interval, wherever they start, has to fit there. That is too slow for every node, so it runs
// only at the root and under the first decision, when those give the plan a new end.
type Energy struct {
	solver *lcg.Solver
	source lcg.Source
	works  []Work
	// tested holds the last ends that passed the test.
	tested [2]scheduling.Period
}

// Work is a weighted sum of what activities need of resources, and of what those supply.
type Work struct {
	Tasks []Task
	// The renewable resources supply PerPeriod in each period, and the others Fixed in all.
	PerPeriod, Fixed float64
}

// Task is an activity's part in some work. Exactly one of its uses' conditions holds.
type Task struct {
	Start, Finish Point
	Uses          []Use
}

// Use is what an activity needs in one mode: PerPeriod in each period that it works, and Fixed in all.
type Use struct {
	Condition        lcg.Literal
	Duration         scheduling.Period
	Pauses           bool
	PerPeriod, Fixed float64
}

// During returns the need of some periods of work.
func (u Use) During(periods scheduling.Period) float64 {
	return u.Fixed + float64(u.PerPeriod*float64(periods))
}

// leastOverlap returns the fewest periods that an activity works in an interval, if it runs within a window.
func (u Use) leastOverlap(window, interval temporal.Interval) scheduling.Period {
	before, after := max(0, interval.Start-window.Start), max(0, window.Finish-interval.Finish)
	if u.Pauses { // It may then work on both sides.
		return max(0, u.Duration-before-after)
	}
	return max(0, min(u.Duration-max(before, after), interval.Finish-interval.Start))
}

// NewEnergy registers the propagator.
func NewEnergy(s *lcg.Solver, works []Work) *Energy {
	e := &Energy{solver: s, works: works}
	e.source = s.Register(e)
	return e
}

// Undo implements lcg.Propagator.
func (*Energy) Undo([]lcg.Event) {}

// Propagate implements lcg.Propagator.
func (e *Energy) Propagate([]lcg.Event) bool {
	if e.solver.Decisions() > 1 {
		return true
	}
	var end scheduling.Period
	for _, work := range e.works {
		for _, task := range work.Tasks {
			end = max(end, task.Finish.Latest(e.solver))
		}
		e.solver.Count(len(work.Tasks))
	}
	if slices.Contains(e.tested[:], end) {
		return true
	}
	for i := range e.works {
		if e.isOverloaded(&e.works[i], end) {
			return e.solver.Imply(lcg.False, e.source, lcg.Hint{Constraint: int32(i)})
		}
	}
	e.tested[e.solver.Decisions()] = end
	return true
}

// isOverloaded looks for the interval with the most excess work, by moving each of its ends in turn.
func (e *Energy) isOverloaded(work *Work, end scheduling.Period) bool {
	best := temporal.Interval{Finish: end}
	most, step := e.excess(work, best), 1+end/(2*intervalSamples)
	try := func(interval temporal.Interval) {
		if excess := e.excess(work, interval); excess > most {
			best, most = interval, excess
		}
	}
	for start := step; start < end/2; start += step {
		try(temporal.Interval{Start: start, Finish: end})
	}
	for finish := end - step; finish > best.Start; finish -= step {
		try(temporal.Interval{Start: best.Start, Finish: finish})
	}
	for start := scheduling.Period(0); start < best.Finish; start += step {
		try(temporal.Interval{Start: start, Finish: best.Finish})
	}
	return most > 0
}

// excess returns by how much the least work in an interval exceeds the supply.
func (e *Energy) excess(work *Work, interval temporal.Interval) float64 {
	s := e.solver
	excess := -float64((1 + workTolerance) * (work.Fixed + float64(work.PerPeriod*float64(interval.Finish-interval.Start))))
	for _, task := range work.Tasks {
		window, least := temporal.Interval{Start: task.Start.Earliest(s), Finish: task.Finish.Latest(s)}, math.Inf(1)
		for _, use := range task.Uses {
			if !s.Fails(use.Condition) {
				least = min(least, use.During(use.leastOverlap(window, interval)))
			}
		}
		excess += least
		s.Count(len(task.Uses))
	}
	return excess
}

// Explain implements lcg.Propagator. It names all the bounds, which then resolve to the one decision.
func (e *Energy) Explain(_ lcg.Literal, hint lcg.Hint, _ int) {
	s := e.solver
	for _, task := range e.works[hint.Constraint].Tasks {
		s.Because(task.Start.AtLeast(task.Start.Earliest(s)))
		s.Because(task.Finish.AtMost(task.Finish.Latest(s)))
		for _, use := range task.Uses {
			if s.Fails(use.Condition) {
				s.Because(use.Condition.Not())
			}
		}
	}
}
