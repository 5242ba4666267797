package exact

import (
	"math"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// maxWhole is a size up to which rounding keeps whole numbers, and their means, apart.
const maxWhole = 1e9

// measure is a variable for an objective's value in a point: rounded, and negated where more is better.
// It need not be as high as that value, so the workspace scores each solution again.
type measure struct {
	view lcg.View
	// divisor turns the variable into the value. If it is 0, the variable is the value's ordinal.
	divisor float64
}

func (m measure) value(x int64) float64 {
	if m.divisor == 0 {
		return pareto.FromOrdinal(x)
	}
	return pareto.Round(float64(x) / m.divisor)
}

// floor returns the largest integer whose value is at most some value.
func (m measure) floor(value float64) int64 {
	x := int64(math.Round(max(-lcg.MaxValue/2, min(float64(value*m.divisor), lcg.MaxValue/2))))
	if m.divisor == 0 {
		x = pareto.Ordinal(max(-maxMeasured, min(value, maxMeasured)))
	}
	if m.value(x) > value {
		return x - 1
	}
	return x
}

// ceiling returns the least integer whose value is at least some value.
func (m measure) ceiling(value float64) int64 { return -m.floor(-value) }

func (m measure) atMost(value float64) lcg.Literal { return lcg.AtMost(m.view, m.floor(value)) }
func (m measure) below(value float64) lcg.Literal  { return lcg.AtMost(m.view, m.ceiling(value)-1) }

// maxMeasured is a size of value whose ordinal a variable can hold.
const maxMeasured = 1e14

// relaxation is a sum that is at most an objective's value in a point.
type relaxation struct {
	terms []propagator.Term
	// divisor divides the sum, if it is not 0.
	divisor float64
	// isWhole is true if the objective is a whole number, before any division.
	isWhole bool
}

// relaxations lacks makespan, which is a variable itself, and the objectives that only enumeration can prove.
var relaxations = map[v1alpha1.ObjectiveName]func(*encoding) relaxation{
	scheduling.Cost:                  (*encoding).relaxCost,
	scheduling.NPV:                   (*encoding).relaxNetPresentValue,
	scheduling.ExtraCapacity:         (*encoding).relaxExtraCapacity,
	scheduling.Lateness:              (*encoding).relaxLateness,
	scheduling.StartDeviation:        (*encoding).relaxStartDeviation,
	scheduling.MeanFlowTime:          (*encoding).relaxFlowTime,
	scheduling.MeanCompletionTime:    (*encoding).relaxCompletionTime,
	scheduling.MeanWeightedTardiness: (*encoding).relaxTardiness,
	scheduling.TotalProjectDelay:     (*encoding).relaxProjectDelay,
}

func hasRelaxation(objective scheduling.Objective) bool {
	return objective.Name == scheduling.Makespan || relaxations[objective.Name] != nil
}

// newMeasure returns the measure of an objective. Without a relaxation it only has the bound of presolving.
func (e *encoding) newMeasure(objective scheduling.Objective) measure {
	if objective.Name == scheduling.Makespan {
		return measure{e.makespanPoint().View, 1}
	}
	var r relaxation
	if relax, known := relaxations[objective.Name]; known {
		r = relax(e)
	}
	least, most, divisor := 0.0, 0.0, max(1, r.divisor)
	for _, term := range r.terms {
		low, high := term.Range(e.solver)
		least, most = least+low, most+high
	}
	bound, _ := presolve.Ideal(e.in, objective) // An objective without a bound is never negative.
	if !(max(-least, most, math.Abs(bound)) < maxMeasured) {
		return measure{view: e.solver.NewVariable(-lcg.MaxValue, -lcg.MaxValue)}
	}
	var m measure
	if r.isWhole && max(-least, most, math.Abs(bound*divisor)) < maxWhole && divisor < maxWhole/1e4 {
		m.divisor = divisor
	}
	lowest := m.ceiling(bound)
	m.view = e.solver.NewVariable(lowest, max(lowest, m.ceiling(most/divisor)))
	if len(r.terms) > 0 {
		e.sums.Add(append(r.terms, propagator.Term{e.ofView(lcg.True, m.view, func(x int64) float64 {
			if m.divisor != 0 {
				return -float64(x)
			}
			return -divisor * (m.value(x) + m.value(x+1)) / 2 // All that rounds to the value of x.
		})}), 0)
	}
	return m
}

func areWhole(numbers ...float64) bool {
	for _, number := range numbers {
		if number != math.Trunc(number) {
			return false
		}
	}
	return true
}
