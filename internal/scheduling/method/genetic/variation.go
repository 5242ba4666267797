package genetic

import (
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
)

// Cross leaves the son alone under the uniform crossover, which has one child.
func (e *encoding) Cross(daughter, son, mother, father *genome, rand *search.Rand) {
	e.crossChoices(daughter, mother, father, rand)
	if e.crossover == uniform {
		e.crossUniformly(daughter, mother, father, rand)
		return
	}
	listCut, modeCut := e.cut(rand), e.cut(rand)
	e.crossAt(daughter, mother, father, listCut, modeCut)
	e.crossAt(son, father, mother, listCut, modeCut)
	e.crossChoices(son, father, mother, rand)
}

func (e *encoding) crossChoices(child, mother, father *genome, rand *search.Rand) {
	child.choices.CopyChoices(&mother.choices)
	e.w.CrossChoices(&child.choices, &father.choices, 0.5, rand)
}

// cut holds the positions [from, to) of a child that follow its father.
type cut struct{ from, to int }

func (e *encoding) cut(rand *search.Rand) cut {
	n := len(e.w.Instance.Activities)
	point := 1 + rand.IntN(n)
	if e.crossover == onePoint || n == 1 {
		return cut{point, n}
	}
	other := 1 + (point+rand.IntN(n-1))%n
	return cut{min(point, other), max(point, other)}
}

// crossAt cuts the list and the modes at points of their own (Hartmann 2001).
func (e *encoding) crossAt(child, mother, father *genome, listCut, modeCut cut) {
	e.w.Lists.Crossover(child.list, mother.list, father.list, listCut.from, listCut.to)
	copy(child.modes, mother.modes)
	for _, j := range child.list[modeCut.from:modeCut.to] {
		child.modes[j] = father.modes[j]
	}
}

// crossUniformly fills each position with the first activity of a random parent that is not
// yet placed, and takes each mode from a random parent.
func (e *encoding) crossUniformly(child, mother, father *genome, rand *search.Rand) {
	clear(e.placed)
	lists := [2]activitylist.List{mother.list, father.list}
	for position := range child.list {
		rest := &lists[rand.IntN(2)]
		for e.placed[(*rest)[0]] {
			*rest = (*rest)[1:]
		}
		j := (*rest)[0]
		child.list[position] = j
		e.placed[j] = true
		child.modes[j] = mother.modes[j]
		if rand.Bool() {
			child.modes[j] = father.modes[j]
		}
	}
}

// Mutate swaps neighbours that are not linked, and draws modes afresh. A mode may
// come out as it was.
func (e *encoding) Mutate(g *genome, rate float64, rand *search.Rand) {
	for position := range len(g.list) - 1 {
		if rand.Chance(rate) {
			e.w.Lists.Swap(g.list, position)
		}
	}
	for _, j := range e.assigner.MultiMode {
		if rand.Chance(rate) {
			g.modes[j] = search.Pick(rand, e.assigner.Choices[j])
		}
	}
	e.w.MutateChoices(&g.choices, rate, rand)
	e.repairModes(g, rand)
}
