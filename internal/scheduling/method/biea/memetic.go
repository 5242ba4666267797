package biea

import (
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// NewMemetic returns the memetic algorithm of chapter 3, with the settings of the thesis.
func NewMemetic() *Method { return newMethod(new(publishedMemetic), generationSizeSummary) }

// localSearch names which of the searches of 3.2.7 may run.
type localSearch string

const (
	eitherSearch localSearch = "either"
	swapSearch   localSearch = "swap"
	shiftSearch  localSearch = "shift"
)

type memeticSettings struct {
	crossoverRate   float64
	mutationRate    ramp
	localSearchRate float64
	localSearch     localSearch
	// sweep follows the pseudo-code of the local searches, where it differs from the text.
	sweep bool
}

var publishedMemetic = memeticSettings{crossoverRate: 1, mutationRate: ramp{0.2, 0.05}, localSearchRate: 0.2, localSearch: eitherSearch}

func (s *memeticSettings) parameters() []parameter.Parameter {
	return []parameter.Parameter{
		parameter.Float("crossoverRate", &s.crossoverRate, 0, 1, "The chance that two lists are crossed"),
		parameter.Float("mutationRate", &s.mutationRate.first, 0, 1, "The chance that a child has two neighbours swapped, at first"),
		parameter.Float("finalMutationRate", &s.mutationRate.last, 0, 1, "The same chance at the end of the budget"),
		parameter.Float("localSearchRate", &s.localSearchRate, 0, 1, "The chance that a local search follows a generation of lists"),
		parameter.Choice("localSearch", &s.localSearch, []localSearch{eitherSearch, swapSearch, shiftSearch}, "Swaps neighbours in the best list, shifts activities in the best tenth, or either at random"),
		parameter.Bool("sweep", &s.sweep, "A local search tries every place of a list; otherwise swaps end at the first gain, and one activity is shifted"),
	}
}

func (s *memeticSettings) newEvolution(e *evaluator, size int) evolution {
	return newMemetic(e, *s, size)
}

// memetic evolves a population of lists.
type memetic struct {
	population
	settings memeticSettings
	children []*individual
}

func newMemetic(e *evaluator, settings memeticSettings, size int) *memetic {
	return &memetic{newPopulation(e, size), settings, e.newIndividuals(size)}
}

// evolve replaces all but the best two or three members with children (3.2.8).
func (m *memetic) evolve() (improved int) {
	elite, rate := m.twoOrThree(), m.settings.mutationRate.at(m.Meter.Used())
	children := m.children[:len(m.members)-elite]
	for _, child := range children {
		if m.Meter.Stopped() {
			return 0
		}
		mother, father := m.tournament(), m.tournament()
		m.cross(child, mother, father)
		m.mutate(child, rate)
		if mother.brokenLinks == 0 && father.brokenLinks == 0 {
			m.decode(child)
		} else {
			m.evaluate(child)
		}
		if child.beats(mother) && child.beats(father) {
			improved++
		}
	}
	for i, child := range children {
		m.members[elite+i], children[i] = child, m.members[elite+i]
	}
	m.sort()
	if m.Rand.Chance(m.settings.localSearchRate) {
		improved += m.searchLocally()
		m.sort()
	}
	return improved
}

func (m *memetic) twoOrThree() int { return 2 + m.Rand.IntN(2) }

// tournament returns the best of two or three random members.
func (m *memetic) tournament() *individual {
	winner := len(m.members)
	for range m.twoOrThree() {
		winner = min(winner, m.Rand.IntN(len(m.members)))
	}
	return m.members[winner]
}

// cross is the one-point crossover. An activity has the mode of the parent that placed it.
func (m *memetic) cross(child, mother, father *individual) {
	n := len(child.list)
	cut := n
	if m.Rand.Chance(m.settings.crossoverRate) {
		cut = 1 + m.Rand.IntN(n)
	}
	m.Lists.Crossover(child.list, mother.list, father.list, cut, n)
	copy(child.modes, mother.modes)
	for _, j := range child.list[cut:] {
		child.modes[j] = father.modes[j]
	}
	child.choices.CopyChoices(&mother.choices)
	m.CrossChoices(&child.choices, &father.choices, float64(n-cut)/float64(n), m.Rand)
}

// mutate may swap one pair of neighbours (3.2.6), and may change one mode and about one choice.
func (m *memetic) mutate(child *individual, rate float64) {
	if len(child.list) > 1 && m.Rand.Chance(rate) {
		m.Lists.Swap(child.list, m.Rand.IntN(len(child.list)-1))
	}
	if multiMode := m.Instance.MultiMode; len(multiMode) > 0 && m.Rand.Chance(rate) {
		j := search.Pick(m.Rand, multiMode)
		child.modes[j] = m.OtherMode(j, child.modes[j], m.Rand)
	}
	m.MutateChoices(&child.choices, rate*m.oneChoice(), m.Rand)
	m.RepairModes(child.modes, &child.choices, m.Rand)
}

// searchLocally runs one of the two searches (figure 3.8), and returns how many members it improved.
func (m *memetic) searchLocally() (improved int) {
	improve, chosen := (*evaluator).shiftActivities, m.members[:m.bestTenth()]
	if m.settings.localSearch == swapSearch || m.settings.localSearch == eitherSearch && m.Rand.Bool() {
		improve, chosen = (*evaluator).swapNeighbours, m.members[:1]
	}
	for _, member := range chosen {
		if before := member.fitness; before.brokenLinks == 0 {
			improve(m.evaluator, member, m.settings.sweep)
			if member.compare(before) < 0 {
				improved++
			}
		}
	}
	return improved
}
