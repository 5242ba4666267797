package scheduling

import (
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Scorer measures schedules for a search, quickly and, once its buffers have grown, without
// allocating. The values that users see come from the checker instead. It serves one goroutine.
type Scorer struct {
	in            *Instance
	objectives    []Objective
	discount      DiscountTable
	softDeadlines []softDeadline
	// Both are thresholds of load, by resource.
	noLoad, neverExtra                 []Amount
	hasSimpleCashFlows, hasPricedExtra bool

	// These are worked out once for each schedule, when a measure first asks.
	hires                  []Hire
	flows                  []CashFlow
	hiresKnown, flowsKnown bool

	// Scratch space.
	events  eventList
	loads   []load
	changes []Amount
	totals  []resourceTotal // by resource
}

// NewScorer returns a scorer for some objectives.
func (in *Instance) NewScorer(objectives []Objective) *Scorer {
	return &Scorer{
		in:                 in,
		objectives:         objectives,
		discount:           in.NewDiscountTable(),
		softDeadlines:      in.softDeadlines(),
		noLoad:             make([]Amount, len(in.Resources)),
		neverExtra:         in.neverExtra(),
		hasSimpleCashFlows: in.HasSimpleCashFlows(),
		hasPricedExtra:     in.HasPricedExtra(),
		hires:              make([]Hire, len(in.Resources)),
		totals:             make([]resourceTotal, len(in.Resources)),
	}
}

// Score overwrites point with a schedule's rounded values, negated where more is better.
func (sc *Scorer) Score(s *Schedule, point pareto.Point) {
	sc.hiresKnown, sc.flowsKnown = false, false
	for k := range sc.objectives {
		objective := &sc.objectives[k]
		value := objective.measure(sc, s)
		if objective.Maximize {
			value = -value
		}
		point[k] = pareto.Round(value)
	}
}
