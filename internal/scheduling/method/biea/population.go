package biea

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// population holds members, with the best first between generations.
type population struct {
	*evaluator
	// members keeps the dropped individuals beyond its length, for the next restart.
	members []*individual
}

func newPopulation(e *evaluator, size int) population { return population{e, e.newIndividuals(size)} }

func (p *population) best() *individual { return p.members[0] }

// bestTenth returns how many members the thesis's "top 10%" are.
func (p *population) bestTenth() int { return (len(p.members) + 9) / 10 }

func (p *population) sort() {
	slices.SortStableFunc(p.members, func(a, b *individual) int { return a.compare(b.fitness) })
}

// shrink drops the worst members.
func (p *population) shrink(size int) { p.members = p.members[:min(size, len(p.members))] }

// initPopulation fills the population with the warm start and with random lists, of which
// it repairs a share (3.2.3).
func (p *population) initPopulation(repairRate float64, warmStart []*scheduling.Schedule) {
	p.members = p.members[:cap(p.members)]
	repaired := max(1, int(math.Round(repairRate*float64(len(p.members)))))
	for i, m := range p.members {
		switch {
		case p.Meter.Stopped():
			m.fitness = unevaluated
			continue
		case i < len(warmStart):
			p.Lists.ByTime(m.list, warmStart[i].Start, p.Rand)
			copy(m.modes, warmStart[i].Mode)
			m.choices.CopyChoices(&warmStart[i].Choices)
		default:
			p.randomize(m, i < len(warmStart)+repaired)
		}
		m.setKeysFromList()
		p.evaluate(m)
	}
	p.sort()
}
