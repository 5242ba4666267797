package biea

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
)

// fitness orders members by the rules of 3.2.4. Less is better, field by field.
type fitness struct {
	// brokenLinks counts the links that the list breaks. Such a list is never decoded.
	brokenLinks int
	// violation is how far the plan is from its deadlines and non-renewable capacities.
	violation float64
	// lateness is 0 unless it comes before the objective.
	lateness float64
	value    float64
}

// unevaluated is the fitness of a member that the budget did not reach.
var unevaluated = fitness{brokenLinks: math.MaxInt}

func (f fitness) compare(other fitness) int {
	return cmp.Or(cmp.Compare(f.brokenLinks, other.brokenLinks), cmp.Compare(f.violation, other.violation),
		cmp.Compare(f.lateness, other.lateness), cmp.Compare(f.value, other.value))
}

// individual is a member of a population, or a child.
type individual struct {
	list    activitylist.List
	modes   []scheduling.ModeID
	choices scheduling.Choices
	// keys holds a random key for each activity. They rise along the list, but only the
	// differential evolution keeps them up to date.
	keys []float64
	fitness
	// gapsTried is true if the gap search has been over this list.
	gapsTried bool
}

func (m *individual) beats(other *individual) bool { return m.compare(other.fitness) < 0 }

// setFitness records the fitness of a new list, which the gap search has yet to try.
func (m *individual) setFitness(f fitness) {
	m.fitness = f
	m.gapsTried = false
}

// copyFrom copies all but the keys.
func (m *individual) copyFrom(other *individual) {
	copy(m.list, other.list)
	copy(m.modes, other.modes)
	m.choices.CopyChoices(&other.choices)
	m.fitness, m.gapsTried = other.fitness, other.gapsTried
}

// setKeysFromList sets keys in [0, 1] that sort into the list.
func (m *individual) setKeysFromList() {
	for position, j := range m.list {
		m.keys[j] = (float64(position) + 0.5) / float64(len(m.list))
	}
}
