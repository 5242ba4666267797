package auto

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	// The relaxation gets one round for so many passes, up to maxRounds.
	passesPerRound = 30
	maxRounds      = 1000
	// relaxationNoise is the most that is added to a price when the relaxation chooses modes.
	relaxationNoise = 2
	// repricingShare of a stage passes before the prices follow a new choice of projects.
	repricingShare = 0.2
	// The cheapest modes have maxWheelSlots on the wheel, and none has fewer than one.
	maxWheelSlots = 16
)

// modePrices say, by mode, how much more it costs than its activity's cheapest mode. Their
// mean is 1, unless the scalarisation is indifferent to all that the modes differ in.
type modePrices []float64

// modeChoice is one slot of the wheel from which modes are drawn.
type modeChoice struct {
	activity scheduling.ActivityID
	mode     scheduling.ModeID
}

// setPrices averages the prices over the later half of the relaxation's rounds, and fills
// the wheel from them. share is the part of the budget that the prices are to serve.
// The relaxation has the projects that some choices take.
func (b *breeder) setPrices(share float64, choices *scheduling.Choices) {
	in := b.Instance
	if len(in.MultiMode) == 0 {
		return
	}
	relaxation := newRelaxation(in, b.scalarisation.marginalCosts, b.Rand)
	copy(relaxation.schedule.LeftOut, choices.LeftOut)
	rounds := min(maxRounds, int(b.expectedPasses(share)/passesPerRound))
	current := make(modePrices, len(in.Modes))
	clear(b.prices)
	for round := 0; round < rounds && !b.Meter.Poll(); round++ {
		current.chooseCheapest(in, relaxation.schedule.Mode, relaxationNoise, b.Rand)
		relaxation.iterate(round)
		current.normalise(in, relaxation.price)
		if round >= rounds/2 {
			for m, price := range current {
				b.prices[m] += price
			}
		}
	}
	b.prices.normalise(in, func(_ scheduling.ActivityID, m scheduling.ModeID) float64 { return b.prices[m] })

	b.modeWheel = b.modeWheel[:0]
	for _, j := range in.MultiMode {
		for _, m := range in.Activities[j].Modes {
			base := 1 + b.prices[m]
			for range 1 + int((maxWheelSlots-1)/(base*base*base*base)) {
				b.modeWheel = append(b.modeWheel, modeChoice{j, m})
			}
		}
	}
}

// normalise sets the prices from raw ones.
func (p modePrices) normalise(in *scheduling.Instance, price func(scheduling.ActivityID, scheduling.ModeID) float64) {
	sum, count := 0.0, 0
	for _, j := range in.MultiMode {
		modes, least := in.Activities[j].Modes, math.Inf(1)
		for _, m := range modes {
			p[m] = price(j, m)
			least = min(least, p[m])
		}
		for _, m := range modes {
			p[m] -= least
			sum += p[m]
		}
		count += len(modes)
	}
	mean := cmp.Or(sum/float64(count), 1)
	for m := range p {
		p[m] /= mean
	}
}

// chooseCheapest gives each activity the mode that is cheapest once some noise is added.
func (p modePrices) chooseCheapest(in *scheduling.Instance, modes []scheduling.ModeID, noise float64, rand *search.Rand) {
	for _, j := range in.MultiMode {
		least := math.Inf(1)
		for _, m := range in.Activities[j].Modes {
			if price := p[m] + float64(noise*rand.Float64()); price < least {
				modes[j], least = m, price
			}
		}
	}
}
