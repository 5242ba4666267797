package auto

import "github.com/paretoplan/paretoplan/internal/engine/search"

const (
	// initialNoise is the most that is added to a price when a first member chooses its modes.
	initialNoise = 2
	// maxDraws limits the search for a slot of the wheel that changes something.
	maxDraws = 20
	// proposalShare of the activities try another mode in each justifying pass.
	proposalShare = 0.3
)

func (b *breeder) randomModes() {
	b.prices.chooseCheapest(b.Instance, b.candidate.Mode, initialNoise*b.Rand.Float64(), b.Rand)
	b.RepairModes(b.candidate.Mode, &b.candidate.Choices, b.Rand)
}

// changeModes gives some activities other modes, and more often the cheap ones.
func (b *breeder) changeModes(count int) {
	for draws := 0; count > 0 && draws < maxDraws; draws++ {
		if choice := search.Pick(b.Rand, b.modeWheel); b.candidate.Mode[choice.activity] != choice.mode && b.Instance.Has(b.candidate.Schedule, choice.activity) {
			b.candidate.Mode[choice.activity] = choice.mode
			count--
		}
	}
}

// proposeModes follows a pass. It lets the next one spend slack on modes that ease an
// exceeded non-renewable resource, or are cheaper.
func (b *breeder) proposeModes() {
	multiMode := b.Instance.MultiMode
	for range int(proposalShare * float64(len(multiMode))) {
		j := search.Pick(b.Rand, multiMode)
		own := b.candidate.Mode[j]
		other := b.OtherMode(j, own, b.Rand)
		if cheaper := b.prices[other] < b.prices[own]; cheaper || b.Consumption.Exceeded() {
			if growth := b.Consumption.Try(own, other); growth < 0 || growth == 0 && cheaper {
				b.ProposeMode(j, other)
			}
		}
	}
}
