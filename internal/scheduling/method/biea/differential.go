package biea

import (
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// NewDE returns the differential evolution (Storn and Price 1997) of chapter 4, with the
// settings of the thesis.
func NewDE() *Method { return newMethod(new(publishedDifferential), generationSizeSummary) }

type differentialSettings struct {
	// factor is F, and keyRate is CR.
	factor, keyRate ramp
}

// sameAsFirst ends a ramp that stays where it begins.
const sameAsFirst = -1

var publishedDifferential = differentialSettings{factor: ramp{0.1, sameAsFirst}, keyRate: ramp{0.1, 1}}

func (s *differentialSettings) parameters() []parameter.Parameter {
	return []parameter.Parameter{
		parameter.Float("mutationFactor", &s.factor.first, 0, 2, "F: scales the difference of two members that is added to one of the best"),
		parameter.Float("finalMutationFactor", &s.factor.last, 0, 2, "F at the end of the budget").WithDefaultText("mutationFactor"),
		parameter.Float("keyCrossoverRate", &s.keyRate.first, 0, 1, "CR: the chance that a trial takes each key from the mutant, at first"),
		parameter.Float("finalKeyCrossoverRate", &s.keyRate.last, 0, 1, "CR at the end of the budget"),
	}
}

func (s *differentialSettings) newEvolution(e *evaluator, size int) evolution {
	return newDifferential(e, *s, size)
}

// differential evolves a population of keys.
type differential struct {
	population
	settings     differentialSettings
	randomKeys   *randomKeys
	trialVectors []*individual
	mutant       []float64
}

func newDifferential(e *evaluator, settings differentialSettings, size int) *differential {
	if settings.factor.last == sameAsFirst {
		settings.factor.last = settings.factor.first
	}
	return &differential{
		population: newPopulation(e, size), settings: settings, randomKeys: newRandomKeys(e.Instance),
		trialVectors: e.newIndividuals(size), mutant: make([]float64, len(e.Instance.Activities)),
	}
}

// evolve sets a trial vector against each member, and keeps the better (equation 4.3).
func (d *differential) evolve() (improved int) {
	used := d.Meter.Used()
	factor, rate := d.settings.factor.at(used), d.settings.keyRate.at(used)
	trialVectors := d.trialVectors[:len(d.members)]
	for target, trialVector := range trialVectors {
		if d.Meter.Stopped() {
			return 0
		}
		d.breed(trialVector, target, factor, rate)
		d.decode(trialVector)
	}
	for target, trialVector := range trialVectors {
		if trialVector.beats(d.members[target]) {
			d.members[target], trialVectors[target] = trialVector, d.members[target]
			improved++
		}
	}
	d.sort()
	return improved
}

// breed makes a mutant vector, and crosses a target with it by binomial crossover
// (equations 4.1 and 4.2).
func (d *differential) breed(trialVector *individual, target int, factor, rate float64) {
	base := d.members[d.Rand.IntN(d.bestTenth())]
	plus, minus := d.twoOthers(target)
	mutant := d.mutant
	for j := range mutant {
		mutant[j] = min(max(base.keys[j]+float64(factor*(plus.keys[j]-minus.keys[j])), 0), 1)
	}
	d.randomKeys.repair(mutant)

	copy(trialVector.keys, d.members[target].keys)
	copy(trialVector.modes, d.members[target].modes)
	certain := d.Rand.IntN(len(mutant))
	for j, key := range mutant {
		if !d.Rand.Chance(rate) && j != certain {
			continue
		}
		trialVector.keys[j], trialVector.modes[j] = key, base.modes[j]
		// Modes have no distance to scale, so the factor is the chance that a difference counts.
		if plus.modes[j] != minus.modes[j] && d.Rand.Chance(factor) {
			trialVector.modes[j] = d.OtherMode(scheduling.ActivityID(j), base.modes[j], d.Rand)
		}
	}
	d.randomKeys.repair(trialVector.keys)
	d.randomKeys.sort(trialVector.list, trialVector.keys)
	trialVector.choices.CopyChoices(&d.members[target].choices)
	d.CrossChoices(&trialVector.choices, &base.choices, rate, d.Rand)
	d.MutateChoices(&trialVector.choices, factor*d.oneChoice(), d.Rand)
	d.RepairModes(trialVector.modes, &trialVector.choices, d.Rand)
}

// twoOthers returns two different members, neither of which is the target.
func (d *differential) twoOthers(target int) (first, second *individual) {
	size := len(d.members)
	one, other := d.Rand.IntN(size-1), d.Rand.IntN(size-2)
	if other >= one {
		other++
	}
	return d.members[(target+1+one)%size], d.members[(target+1+other)%size]
}
