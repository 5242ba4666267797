// Package genetic holds the genetic algorithms for selection. "The paper" is Summerville,
// Uzsoy and Gaytán (2015), who run NSGA-II on two encodings: random keys (Bean 1994)
// with a greedy decoder, and start periods as a baseline.
package genetic

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
)

// objectiveDraw says how often the decoder draws an objective. The paper's text says
// once for a plan, and its figure 3 once for each project.
type objectiveDraw string

const (
	eachProject objectiveDraw = "project"
	eachPlan    objectiveDraw = "plan"
)

// NewPSNSGA2 returns the paper's PS-NSGA-II: NSGA-II on random keys (sections 4.1 and 4.2).
func NewPSNSGA2() model.Method {
	settings, draw := defaultNSGA2Settings(), eachProject
	parameters := append(settings.Parameters(),
		parameter.Choice("objectiveDraw", &draw, []objectiveDraw{eachProject, eachPlan}, "For what the decoder draws the objective that ranks starts"))
	return model.NewMethod(parameters, func(w *selection.Workspace) { evolve(settings, newKeyEncoding(w, draw), w.Meter, w.Rand) })
}

type randomKeys struct {
	// keys holds one for each project. The highest is considered first.
	keys []float64
	// decoderSeed seeds the decoder's draws of an objective. It is not inherited, so the
	// same keys have many plans, but an individual has only one.
	decoderSeed int64
}

// startRanking holds, for each project, the starts to try, the best first.
type startRanking [][]int

func newStartRanking(w *selection.Workspace, weights []float64) startRanking {
	all := make(startRanking, len(w.Instance.Projects))
	for j := range all {
		all[j] = w.Instance.Projects[j].StartsBy(func(start int) float64 { return w.Values.Weighted(weights, j, start) })
	}
	return all
}

// keyEncoding has the paper's operators and decoder.
type keyEncoding struct {
	w *selection.Workspace
	// rankings are what the decoder draws from: at first, one for each objective.
	rankings []startRanking
	draw     objectiveDraw
	// byObjective has a ranking for each measured objective.
	byObjective []startRanking

	plan         *selection.Plan
	byKey, order []int
	waiting      []bool
}

func newKeyEncoding(w *selection.Workspace, draw objectiveDraw) *keyEncoding {
	projects := len(w.Instance.Projects)
	e := &keyEncoding{w: w, draw: draw, plan: w.Values.NewPlan(), byKey: portfolio.Indices(projects), waiting: make([]bool, projects)}
	for k := range w.Values.Count {
		e.byObjective = append(e.byObjective, newStartRanking(w, portfolio.UnitWeights(k, w.Values.Count)))
	}
	e.rankings = e.byObjective[:len(w.Objectives)]
	return e
}

func (e *keyEncoding) New() *randomKeys { return &randomKeys{keys: make([]float64, len(e.byKey))} }

func (e *keyEncoding) Copy(to, from *randomKeys) {
	copy(to.keys, from.keys)
	to.decoderSeed = from.decoderSeed
}

func (e *keyEncoding) Randomize(g *randomKeys, rand *search.Rand) {
	for j := range g.keys {
		g.keys[j] = rand.Float64()
	}
	g.decoderSeed = newDecoderSeed(rand)
}

func newDecoderSeed(rand *search.Rand) int64 { return int64(rand.IntN(math.MaxInt32)) }

// Seed gives the projects of a warm start the highest keys, in the order of their starts.
func (e *keyEncoding) Seed(g *randomKeys, i int) bool {
	if i >= len(e.w.WarmStart) {
		return false
	}
	for j, start := range e.w.WarmStart[i] {
		g.keys[j] = 0
		if start != selection.Unchosen {
			g.keys[j] = 1 / float64(start+2)
		}
	}
	g.decoderSeed = int64(i)
	return true
}

// Cross is a one-point crossover.
func (e *keyEncoding) Cross(daughter, son, mother, father *randomKeys, rand *search.Rand) {
	portfolio.SwapSegment(daughter.keys, son.keys, mother.keys, father.keys, 0, 1+rand.IntN(len(mother.keys)-1))
}

// Mutate takes rate as the chance for the whole genome, and then redraws a random number of keys.
func (e *keyEncoding) Mutate(g *randomKeys, rate float64, rand *search.Rand) {
	g.decoderSeed = newDecoderSeed(rand)
	if !rand.Chance(rate) {
		return
	}
	count := 1 + rand.IntN(len(g.keys))
	for j := range g.keys {
		if rand.IntN(len(g.keys)-j) < count {
			g.keys[j] = rand.Float64()
			count--
		}
	}
}

// Evaluate gives each project in turn its best start that breaks no rule, or else
// leaves it out for good. The required projects, which the paper lacks, go first.
// While the plan misses a constraint, the best start is that for its objective.
func (e *keyEncoding) Evaluate(g *randomKeys) search.Score {
	in := e.w.Instance
	slices.SortFunc(e.byKey, func(a, b int) int { return cmp.Or(cmp.Compare(g.keys[b], g.keys[a]), a-b) })
	for j := range e.waiting {
		e.waiting[j] = in.Projects[j].Required
	}
	e.order = in.Predecessors.AppendFeasible(e.order[:0], e.byKey, e.waiting)
	for _, j := range e.byKey {
		if !in.Projects[j].Required {
			e.order = append(e.order, j)
		}
	}

	rand := search.NewRand(g.decoderSeed, 0)
	ranking := search.Pick(rand, e.rankings)
	e.plan.Clear()
	for _, j := range e.order {
		if e.draw == eachProject {
			ranking = search.Pick(rand, e.rankings)
		}
		starts := ranking[j]
		if k, missed := e.plan.MissedObjective(); missed {
			starts = e.byObjective[k][j]
		}
		if start := e.plan.FirstFit(j, starts); start != selection.Unchosen {
			e.plan.Add(j, start)
		}
	}
	return e.w.Evaluate(e.plan, e.plan.Shortfall())
}
