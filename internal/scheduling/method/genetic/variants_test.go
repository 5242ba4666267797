package genetic

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// brisk brings injections and plateaus within a short search.
const brisk = "populationSize=11 injectionInterval=7 plateauLength=3 "

// variants each differ from the paper's settings, and from one another.
var variants = []string{
	"",
	"crossover=twoPoint", "crossover=uniform", "crossoverRate=0.5", "mutationRate=0.02",
	"selection=roulette", "reduction=random", "reduction=elitist",
	"preprocess=false", "firstPopulation=feasible", "sampling=regret",
	"modeAssignment=retried", "modeAssignment=longest", "modeAssignment=leastAverage", "modeAssignment=iterative",
	"repair=local", "repair=extensive", "repair=random",
	"scheduler=inOrder", "scheduler=parallel",
	"injection=false", "injectionShare=1", "injectionInterval=2",
	"backwardForward=never", "backwardForward=duringRun", "backwardForward=both", "backwardForward=both idleRounds=5",
	"backwardForward=both plateauLength=1",
	"annealing=onArchive", "annealing=duringRun", "annealing=both", "annealing=both firstTemperature=50",
	"annealing=both lastTemperature=0.2", "annealing=both cooling=0.5",
	"entropyDiversity=true", "entropyDiversity=true activityEntropy=0", "entropyDiversity=true modeEntropy=0",
	"entropyDiversity=true diversityShare=1", "distanceDiversity=true", "distanceDiversity=true meanDistance=1",
	"gridDiversity=true", "gridDiversity=true gridWidth=lowerQuartile", "gridDiversity=true gridWidth=upperQuartile",
	"plateauDiversity=true",
	"populationSize=2 entropyDiversity=true distanceDiversity=true gridDiversity=true plateauDiversity=true " +
		"backwardForward=both annealing=both scheduler=parallel selection=roulette firstPopulation=feasible",
}

// studied are the combinations of objectives in the paper and the thesis.
var studied = []string{
	"makespan", "npv", "makespan npv", "npv meanFlowTime", "npv meanCompletionTime", "npv meanWeightedTardiness",
	"makespan npv demandDeviation", "makespan npv peakCashNeed",
}

func TestEveryVariantKeepsTheRulesTheBudgetAndItsSeed(t *testing.T) {
	for _, variant := range variants {
		t.Run(variant, func(t *testing.T) {
			const samples = 32
			solved := 0
			for sample := range schedulingtest.Samples(t, schedulingtest.Small, samples) {
				objectives, budget := studied[int(sample.Seed)%len(studied)], 1+37*sample.Seed
				var runs [2]*workspace.Workspace
				for i := range runs {
					runs[i] = newWorkspace(sample.Instance, objectives, budget)
					hybridWith(t, brisk+variant).Search(runs[i])
				}
				w := runs[0]
				if spent := w.Meter.Evaluations(); spent > budget || !w.Meter.Stopped() {
					t.Errorf("seed %d: ended after %d of %d evaluations", sample.Seed, spent, budget)
				}
				if !reflect.DeepEqual(w.Archive.Items(), runs[1].Archive.Items()) {
					t.Errorf("seed %d: two runs differ: %v and %v", sample.Seed, front(w), front(runs[1]))
				}
				for _, schedule := range w.Archive.Items() {
					if _, broken := check.Plan(sample.Spec, sample.Rows(schedule)); len(broken) > 0 {
						t.Fatalf("seed %d: %v", sample.Seed, broken)
					}
				}
				solved += min(1, len(w.Archive.Items()))
			}
			if solved < samples*3/4 {
				t.Errorf("found a plan for only %d of %d problems", solved, samples)
			}
		})
	}
}

func TestEveryParameterChangesTheSearch(t *testing.T) {
	traces := map[string][][]pareto.Point{}
	trace := func(in *scheduling.Instance, objectives string, budget int64) {
		for _, variant := range variants {
			w := newWorkspace(in, objectives, budget)
			hybridWith(t, brisk+variant).Search(w)
			traces[variant] = append(traces[variant], front(w))
		}
	}
	trace(portfolio(t, 1), "makespan npv", 8000)
	trace(portfolio(t, 2), "npv", 3000)
	for sample := range schedulingtest.Samples(t, schedulingtest.Small, 40) {
		trace(sample.Instance, "makespan meanCompletionTime", 30)
	}
	for i, variant := range variants {
		for _, other := range variants[:i] {
			if reflect.DeepEqual(traces[variant], traces[other]) {
				t.Errorf("%q and %q give the same fronts", variant, other)
			}
		}
	}
	for _, p := range NewHybrid().Parameters() {
		endsTheTask := strings.HasPrefix(p.Name, "generations") || p.Name == "fruitlessPlateaus" // and has its own test
		if !endsTheTask && !strings.Contains(strings.Join(variants, " "), p.Name+"=") {
			t.Errorf("no variant sets %s", p.Name)
		}
	}
}

func TestTheHybridWithNothingAddedIsNSGA2(t *testing.T) {
	in := portfolio(t, 1)
	plain, hybrid := newWorkspace(in, "makespan npv", 3000), newWorkspace(in, "makespan npv", 3000)
	NewNSGA2().Search(plain)
	hybridWith(t, "injection=false backwardForward=never").Search(hybrid)
	if len(front(plain)) == 0 || !reflect.DeepEqual(front(plain), front(hybrid)) {
		t.Errorf("the fronts are %v and %v", front(plain), front(hybrid))
	}
}

func TestGenerationsCanBeGivenForEachActivity(t *testing.T) {
	in := portfolio(t, 1) // of 40 activities
	for settings, same := range map[string]string{
		"generationsPerActivity=0.49":              "generations=20",
		"generationsPerActivity=0.5 generations=9": "generations=9",
		"generationsPerActivity=0.1 generations=9": "generations=4",
	} {
		got, want := newWorkspace(in, "makespan npv", ample), newWorkspace(in, "makespan npv", ample)
		hybridWith(t, settings).Search(got)
		hybridWith(t, same).Search(want)
		if got.Meter.Evaluations() != want.Meter.Evaluations() || !reflect.DeepEqual(front(got), front(want)) {
			t.Errorf("%s gives %v, but %s gives %v", settings, front(got), same, front(want))
		}
	}
}

func TestBreedingBeatsAsManyRandomPlansOnEveryStudiedCombination(t *testing.T) {
	in := portfolio(t, 1)
	for _, objectives := range studied {
		bred, random := newWorkspace(in, objectives, 5000), newWorkspace(in, objectives, 5000)
		NewNSGA2().Search(bred)
		hybridWith(t, "populationSize=5000").Search(random)
		bestBred, _ := pareto.Extent(front(bred))
		bestRandom, _ := pareto.Extent(front(random))
		if !bestBred.Dominates(bestRandom) {
			t.Errorf("%s: breeding reaches %v, and chance %v", objectives, bestBred, bestRandom)
		}
	}
}

func TestTheShortestPlanOfATinyProblemIsFound(t *testing.T) {
	feasible := 0
	for sample := range schedulingtest.Samples(t, schedulingtest.Tiny, 60) {
		want := math.Inf(1)
		for _, values := range schedulingtest.Enumerate(sample.Spec) {
			want = min(want, values["makespan"])
		}
		w := newWorkspace(sample.Instance, "makespan", 500)
		NewHybrid().Search(w)
		if math.IsInf(want, 1) {
			continue
		}
		feasible++
		if !slices.EqualFunc(front(w), []pareto.Point{{want}}, slices.Equal) {
			t.Errorf("seed %d: found %v, want %v", sample.Seed, front(w), want)
		}
	}
	if feasible < 30 {
		t.Errorf("only %d problems have a plan", feasible)
	}
}
