package genetic

import (
	"context"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

func TestEveryDecodingCountsAsAnEvaluation(t *testing.T) {
	const bred = 176 * 351
	for variant, want := range map[string]int64{
		"injection=false":                   bred,
		"":                                  bred + 8*50, // the paper's 50 plans in every 40th generation
		"injection=false crossover=uniform": bred,
	} {
		w := newWorkspace(unlinked(t, 140), "makespan npv", ample)
		hybridWith(t, "generations=350 backwardForward=never "+variant).Search(w)
		if w.Meter.Evaluations() != want {
			t.Errorf("%q spends %d, want %d", variant, w.Meter.Evaluations(), want)
		}
	}
}

func TestAnInjectionReplacesTheWorstWithPlansThatTakeAProjectAtATime(t *testing.T) {
	in := portfolio(t, 1)
	h := hybridWith(t, "populationSize=40 injectionShare=0.25").start(newWorkspace(in, "makespan npv", ample))
	before := slices.Clone(h.population.Members())
	h.inject()
	leaders := map[int]bool{}
	for position, m := range before {
		var ranks []int
		for _, j := range m.Genome.list {
			ranks = append(ranks, in.Activities[j].Project)
		}
		linedUp := len(slices.Compact(ranks)) == len(in.Projects)
		if linedUp != (position >= 30) {
			t.Errorf("the member that was at %d has the list %v", position, m.Genome.list)
		}
		if linedUp {
			leaders[ranks[0]] = true
		}
	}
	if len(leaders) < 3 {
		t.Errorf("only the projects %v ever come first", leaders)
	}
}

func TestThePassPutsOffCostsAndClosesGaps(t *testing.T) {
	// Listed so, c holds up b and all that follows it. Only a late d saves interest.
	in := parse(t, `
discountRate: 1
resources: [{name: crew, capacity: 1}]
projects:
- name: p
  activities:
  - {name: c, duration: 2, needs: {crew: 1}}
  - {name: b, duration: 1, needs: {crew: 1}}
  - {name: a, duration: 2, after: [b]}
  - {name: d, duration: 1, cost: 32}`)
	e := paperEncoding(in)
	g := &genome{list: []scheduling.ActivityID{0, 1, 2, 3}, modes: e.New().modes}
	e.Evaluate(g)
	if want := []pareto.Point{{5, 16}}; !slices.EqualFunc(front(e.w), want, slices.Equal) {
		t.Fatalf("before the pass the front is %v, want %v", front(e.w), want)
	}
	newBackwardForward(e.w, backwardForwardSettings{stallRounds: 1}).improve(g, e.plan)
	if want := []pareto.Point{{3, 4}, {5, 1}}; !slices.EqualFunc(front(e.w), want, slices.Equal) {
		t.Errorf("after the pass the front is %v, want %v", front(e.w), want)
	}
	if got := e.Evaluate(g).Point[0]; got != 3 {
		t.Errorf("the genome that the pass leaves takes %v periods, want 3", got)
	}
}

func covers(a, b []pareto.Point) bool {
	return !slices.ContainsFunc(b, func(q pareto.Point) bool {
		return !slices.ContainsFunc(a, func(p pareto.Point) bool { return p.Covers(q) })
	})
}

func TestALocalSearchOnTheArchiveBettersTheFront(t *testing.T) {
	frontWith := func(variant string) []pareto.Point {
		w := newWorkspace(portfolio(t, 1), "makespan npv", ample)
		hybridWith(t, "generations=20 backwardForward=never "+variant).Search(w)
		return front(w)
	}
	plain := frontWith("")
	for _, variant := range []string{"backwardForward=onArchive", "annealing=onArchive"} {
		if improved := frontWith(variant); !covers(improved, plain) || covers(plain, improved) {
			t.Errorf("%s turns %v into %v", variant, plain, improved)
		}
	}
}

// spy is a local search that spends its cost, and records when.
type spy struct {
	*encoding
	calls []int64
}

func (s *spy) cost() int { return 25 }

func (s *spy) improve(g *genome, _ *workspace.Plan) {
	for range s.cost() {
		s.Evaluate(g)
	}
	s.calls = append(s.calls, s.w.Meter.Evaluations())
}

func TestBreedingEndsInTimeForTheWholeArchive(t *testing.T) {
	for _, budget := range []int64{700, 2001, 30_000} {
		h := hybridWith(t, "backwardForward=never").start(newWorkspace(portfolio(t, 1), "makespan npv", budget))
		local := &spy{encoding: h.encoding}
		h.addLocalSearch(onArchive, local)
		h.search()
		if len(local.calls) == 0 || local.calls[0] < budget/2 || slices.Max(local.calls) >= budget || h.w.Meter.Evaluations() != budget {
			t.Errorf("of %d evaluations %d are spent, and the archive's plans are done at %v", budget, h.w.Meter.Evaluations(), local.calls)
		}
	}
}

func TestEachPlateauBringsALocalSearchUntilTooManyAreFruitless(t *testing.T) {
	// With one activity, nothing betters the first members. No bound says so for the second objective.
	in := parse(t, "projects: [{name: p, activities: [{name: a, duration: 1}]}]")
	h := hybridWith(t, "populationSize=4 plateauLength=7 fruitlessPlateaus=5").start(newWorkspace(in, "makespan demandDeviation", ample))
	local := &spy{encoding: h.encoding}
	h.addLocalSearch(duringRun, local)
	h.search()
	if h.population.Generation() != 5*7 || len(local.calls) != 5*4 {
		t.Errorf("it ends after %d generations and %d local searches, want 35 and 20", h.population.Generation(), len(local.calls))
	}
}

func TestNoPlateauBeginsBeforeTheFirstFeasiblePlan(t *testing.T) {
	w := newWorkspace(tightNonRenewables(t), "makespan npv", ample)
	h := hybridWith(t, "populationSize=10 generations=20 plateauLength=1 fruitlessPlateaus=1").start(w)
	h.search()
	if len(front(w)) > 0 || h.population.Generation() != 20 {
		t.Errorf("it ends after %d generations with %v, want 20 and no plan", h.population.Generation(), front(w))
	}
}

func TestCancellingEndsEveryLocalSearchWithTheBestSoFar(t *testing.T) {
	for _, variant := range []string{"backwardForward=both idleRounds=1000", "annealing=both lastTemperature=0.001 cooling=0.999"} {
		const patience = 1500
		ctx, cancel := context.WithCancel(t.Context())
		w := newWorkspace(portfolio(t, 1), "makespan npv", ample)
		w.Meter = search.NewMeter(ctx, search.Budget{Evaluations: ample}, 1)
		w.Meter.OnTick = func() {
			if w.Meter.Evaluations() == patience {
				cancel()
			}
		}
		hybridWith(t, brisk+variant).Search(w)
		if w.Meter.Evaluations() != patience+1 || len(front(w)) == 0 {
			t.Errorf("%s ends after %d evaluations with %v", variant, w.Meter.Evaluations(), front(w))
		}
		cancel()
	}
}

func TestAnnealingAcceptsALossByItsSizeAndTheTemperature(t *testing.T) {
	a := newAnnealing(paperEncoding(unlinked(t, 2)), NewHybrid().annealing)
	for _, c := range []struct {
		candidate pareto.Point
		want      float64
	}{
		{pareto.Point{9, 10}, 1},
		{pareto.Point{5, 12}, math.Exp(-1)},
		{pareto.Point{11, 16}, (math.Exp(-0.5) + math.Exp(-3)) / 2},
	} {
		const draws = 20_000
		accepted := 0
		for range draws {
			if a.accepts(pareto.Point{10, 10}, c.candidate, 2, a.w.Rand) {
				accepted++
			}
		}
		if got := float64(accepted) / draws; math.Abs(got-c.want) > 0.01 {
			t.Errorf("%v is accepted with the chance %v, want %v", c.candidate, got, c.want)
		}
	}
}

func TestAnnealingTakesMoreStepsAsItCools(t *testing.T) {
	e := paperEncoding(unlinked(t, 5))
	a := newAnnealing(e, annealingSettings{first: 2, last: 0.125, cooling: 0.5})
	const want = 1 + 1 + 2 + 4
	a.improve(e.New(), e.w.NewPlan())
	if e.w.Meter.Evaluations() != want || a.cost() != want {
		t.Errorf("it spends %d and expects to spend %d, want %d", e.w.Meter.Evaluations(), a.cost(), want)
	}
}

func TestTheLogarithmAgreesWithTheLibrarys(t *testing.T) {
	for x := 1e-17; x < 1e6; x *= 1.037 {
		if got, want := logarithm(x), math.Log(x); math.Abs(got-want) > 1e-15*max(1, math.Abs(want)) {
			t.Errorf("ln %v is %v, want %v", x, got, want)
		}
	}
}
