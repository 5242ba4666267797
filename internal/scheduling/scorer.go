package scheduling

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Scorer measures schedules for a search, quickly and without allocating. The
// values that users see come from the checker instead. It serves one goroutine.
type Scorer struct {
	in            *Instance
	objectives    []Objective
	discount      DiscountTable
	softDeadlines []softDeadline

	// Scratch space.
	events []event
	flows  []float64
	totals []resourceTotal // by resource
}

// NewScorer returns a scorer for some objectives.
func (in *Instance) NewScorer(objectives []Objective) *Scorer {
	most := 2 * (len(in.Activities) + len(in.Projects)) // events, and also cash flows
	return &Scorer{
		in:            in,
		objectives:    objectives,
		discount:      in.NewDiscountTable(),
		softDeadlines: in.softDeadlines(),
		events:        make([]event, 0, most),
		flows:         make([]float64, 0, most),
		totals:        make([]resourceTotal, len(in.Resources)),
	}
}

// Score overwrites point with a schedule's rounded values, negated where more is better.
func (sc *Scorer) Score(s *Schedule, point pareto.Point) {
	for k := range sc.objectives {
		objective := &sc.objectives[k]
		value := objective.measure(sc, s)
		if objective.Maximize {
			value = -value
		}
		point[k] = pareto.Round(value)
	}
}

// event is a period and an index in one number, so that events sort by time quickly.
type event int64

func newEvent(period Period, index int) event { return event(period)<<32 | event(index) }
func (e event) period() Period                { return Period(e >> 32) }
func (e event) index() int                    { return int(uint32(e)) }

func (sc *Scorer) sortedEvents() []event {
	slices.Sort(sc.events)
	return sc.events
}
