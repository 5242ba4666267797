package genetic

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

type annealingSettings struct {
	when                 timing
	first, last, cooling float64
}

func (s *annealingSettings) parameters() []parameter.Parameter {
	const coldest, hottest = 0.001, 100_000
	return []parameter.Parameter{
		s.when.parameter("annealing", "simulated annealing"),
		parameter.Float("firstTemperature", &s.first, coldest, hottest, "Where annealing begins, in the objectives' own units"),
		parameter.Float("lastTemperature", &s.last, coldest, hottest, "Annealing ends once it has cooled to this"),
		parameter.Float("cooling", &s.cooling, 0.01, 0.999, "What is left of the temperature after each stage"),
	}
}

// annealing is the simulated annealing of section 5.2.2 of the thesis.
type annealing struct {
	*encoding
	// temperatures has one for each stage.
	temperatures []float64
	steps        int
	candidate    *genome
	worse        []float64
}

func newAnnealing(e *encoding, s annealingSettings) *annealing {
	a := &annealing{encoding: e, candidate: e.New()}
	for temperature := s.first; len(a.temperatures) == 0 || temperature > s.last; temperature *= s.cooling {
		a.temperatures = append(a.temperatures, temperature)
		a.steps += stepsAt(temperature)
	}
	return a
}

func stepsAt(temperature float64) int { return int(math.Ceil(1 / temperature)) }

func (a *annealing) cost() int { return a.steps }

func (a *annealing) improve(g *genome, plan *workspace.Plan) {
	current, lateness := slices.Clone(plan.Point), plan.SoftViolation
	for _, temperature := range a.temperatures {
		for range stepsAt(temperature) {
			if a.w.Meter.Stopped() {
				return
			}
			a.Copy(a.candidate, g)
			a.randomMove(a.candidate, a.w.Rand)
			score := a.Evaluate(a.candidate)
			if score.Violation != 0 || score.SoftViolation > lateness {
				continue
			}
			if score.SoftViolation < lateness || a.accepts(current, score.Point, temperature, a.w.Rand) {
				a.Copy(g, a.candidate)
				copy(current, score.Point)
				lateness = score.SoftViolation
			}
		}
	}
}

// randomMove moves one activity in the list, and changes the mode of one.
func (a *annealing) randomMove(g *genome, rand *search.Rand) {
	a.w.Lists.Shift(g.list, rand)
	if len(a.assigner.MultiMode) > 0 {
		j := search.Pick(rand, a.assigner.MultiMode)
		g.modes[j] = a.assigner.Other(j, g.modes[j], rand)
	}
}

// accepts takes a candidate that is nowhere worse. Otherwise it picks one of the
// objectives that are, and takes it with the chance exp(−loss / temperature), which is the
// Metropolis criterion.
func (a *annealing) accepts(current, candidate pareto.Point, temperature float64, rand *search.Rand) bool {
	a.worse = a.worse[:0]
	for k, value := range candidate {
		if value > current[k] {
			a.worse = append(a.worse, value-current[k])
		}
	}
	return len(a.worse) == 0 || search.Pick(rand, a.worse)/temperature < -logarithm(1-rand.Float64())
}
