// Package genetic holds the methods of the green project planning paper
// (Sustainability 2018, 10, 2385), whose genome is a permutation of the projects. For optional
// projects, which the paper lacks, it has one more gene: a spending limit.
package genetic

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// NewWeighted returns the paper's genetic algorithm, for one weight set.
func NewWeighted() model.Method {
	settings := search.NewWeightedGASettings()
	return model.NewMethod(settings.Parameters(), func(w *rollout.Workspace) {
		e := newEncoding(w)
		search.WeightedGA(e, settings.GA, search.Weights(settings, e, w.Weights, w.Meter), w.Meter, w.Rand)
	})
}

// NewNSGA2 returns the paper's baseline. The paper gives it no settings of its own.
func NewNSGA2() model.Method {
	settings := search.NewWeightedGASettings().GA
	return model.NewMethod(settings.Parameters("100"), func(w *rollout.Workspace) {
		search.NSGA2(newEncoding(w), settings, w.Meter, w.Rand)
	})
}

type genome struct {
	order []int
	// spendingLimit decides how many optional projects of the order are built.
	spendingLimit float64
	// scored is the order that score belongs to. Most children of a converged population
	// are copies of their parents, and need no decoding.
	scored []int
	score  search.Score
}

func (g *genome) cacheScore(scored []int, score search.Score) {
	g.scored = append(g.scored[:0], scored...)
	g.score.CopyFrom(score)
}

func (g *genome) limitSpending(limit float64) {
	g.spendingLimit, g.scored = limit, g.scored[:0]
}

// encoding has the paper's two-point crossover and mutation, in their forms for permutations.
type encoding struct {
	w           *rollout.Workspace
	decoder     *Decoder
	kept        []bool
	hasOptional bool
	// highestCost is one that no plan passes.
	highestCost float64
}

func newEncoding(w *rollout.Workspace) *encoding {
	in, costOfAll := w.Instance, 0.0
	for j := range in.Projects {
		costOfAll += in.Projects[j].MaxCost()
	}
	return &encoding{
		w: w, decoder: NewDecoder(in, &w.Work), kept: make([]bool, len(in.Projects)),
		hasOptional: len(in.Optional) > 0, highestCost: min(costOfAll, portfolio.Sum(in.Spec.Budgets), w.CostLimit),
	}
}

// randomLimit lies between the least and the highest cost of a plan. A sixth of the draws fall beyond each end.
func (e *encoding) randomLimit(rand *search.Rand) float64 {
	least := e.w.Instance.Ideal.Cost
	return least + float64((float64(1.5*rand.Float64())-0.25)*(e.highestCost-least))
}

func (e *encoding) New() *genome { return &genome{order: make([]int, len(e.kept))} }

func (e *encoding) Copy(to, from *genome) {
	copy(to.order, from.order)
	to.spendingLimit = from.spendingLimit
	to.cacheScore(from.scored, from.score)
}

func (e *encoding) Randomize(g *genome, rand *search.Rand) {
	for j := range g.order {
		g.order[j] = j
	}
	search.Shuffle(rand, g.order)
	if e.hasOptional {
		g.limitSpending(e.randomLimit(rand))
	}
}

func (e *encoding) Seed(g *genome, i int) bool {
	seeded := e.w.CopyWarmStart(g.order, i)
	if seeded {
		cost := e.w.WarmStartCosts[i]
		g.limitSpending(cost + portfolio.Tolerance(cost))
	}
	return seeded
}

func (e *encoding) Cross(daughter, son, mother, father *genome, rand *search.Rand) {
	from, to := portfolio.CutPoints(len(mother.order), rand)
	e.reorder(daughter, mother, father, from, to)
	e.reorder(son, father, mother, from, to)
	if e.hasOptional && rand.Bool() {
		shift := float64(rand.Float64() * (father.spendingLimit - mother.spendingLimit)) // an arithmetic crossover
		daughter.limitSpending(mother.spendingLimit + shift)
		son.limitSpending(father.spendingLimit - shift)
	}
}

// reorder is a two-point order crossover: it copies a parent, but puts the projects
// between the cut points in the order that they have in the other parent.
func (e *encoding) reorder(child, parent, other *genome, from, to int) {
	e.Copy(child, parent)
	for place, j := range parent.order {
		e.kept[j] = place < from || place >= to
	}
	for _, j := range other.order {
		if !e.kept[j] {
			child.order[from] = j
			from++
		}
	}
}

// Mutate is a swap mutation, since a permutation has no bits to flip.
func (e *encoding) Mutate(g *genome, rate float64, rand *search.Rand) {
	for place := range g.order {
		if rand.Chance(rate) {
			other := (place + 1 + rand.IntN(len(g.order)-1)) % len(g.order)
			g.order[place], g.order[other] = g.order[other], g.order[place]
		}
	}
	if e.hasOptional && rand.Chance(rate) {
		g.limitSpending(e.randomLimit(rand))
	}
}

func (e *encoding) Evaluate(g *genome) search.Score {
	if !slices.Equal(g.order, g.scored) {
		e.decoder.LimitSpending(min(g.spendingLimit, e.w.CostLimit))
		plan := e.decoder.Decode(g.order)
		g.cacheScore(g.order, e.w.Score(plan, plan.Violation()))
	}
	e.w.Meter.Spend()
	return g.score
}
