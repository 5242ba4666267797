package genetic

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// letters gives a genome of an unlinked instance as letters: small in the first mode, capital in the second.
func letters(g *genome) (text string) {
	for _, j := range g.list {
		text += string([]rune{'a', 'A'}[g.modes[j]%2] + j)
	}
	return text
}

func TestCrossoversMakeExactlyTheChildrenOfTheThesis(t *testing.T) {
	mother := &genome{list: []scheduling.ActivityID{0, 1, 2}, modes: []scheduling.ModeID{0, 2, 4}} // abc
	father := &genome{list: []scheduling.ActivityID{2, 1, 0}, modes: []scheduling.ModeID{1, 3, 5}} // CBA
	for kind, want := range map[crossover][]string{
		onePoint: {"aBC/Cba", "aCB/Cab", "abC/CBa", "abc/CBA", "acB/CAb", "acb/CAB"},
		twoPoint: {"aBC/Cba", "aBc/CbA", "aCB/Cab", "aCb/CaB", "abC/CBa", "acB/CAb"},
	} {
		e := paperEncoding(unlinked(t, 3))
		e.crossover = kind
		daughter, son, twins := e.New(), e.New(), map[string]bool{}
		for range 300 {
			e.Cross(daughter, son, mother, father, e.w.Rand)
			twins[letters(daughter)+"/"+letters(son)] = true
		}
		if got := slices.Sorted(maps.Keys(twins)); !slices.Equal(got, want) {
			t.Errorf("%s gives %v, want %v", kind, got, want)
		}
	}

	e := paperEncoding(unlinked(t, 3))
	e.crossover = uniform
	child, lists, modes := e.New(), map[string]bool{}, map[string]bool{}
	for range 300 {
		e.Cross(child, nil, mother, father, e.w.Rand)
		lists[fmt.Sprint(child.list)], modes[fmt.Sprint(child.modes)] = true, true
	}
	if got, want := slices.Sorted(maps.Keys(lists)), []string{"[0 1 2]", "[0 2 1]", "[2 0 1]", "[2 1 0]"}; !slices.Equal(got, want) || len(modes) != 8 {
		t.Errorf("uniform gives the lists %v and %d mixes of modes, want %v and 8", got, len(modes), want)
	}
}

func TestEveryOperatorKeepsLinks(t *testing.T) {
	for sample := range schedulingtest.Samples(t, schedulingtest.Small, 100) {
		e := paperEncoding(sample.Instance)
		rand, mother, father, daughter, son := e.w.Rand, e.New(), e.New(), e.New(), e.New()
		e.sampling = regretSampling
		e.Randomize(mother, rand)
		e.randomizeByProject(father, rand)
		for _, e.crossover = range []crossover{onePoint, twoPoint, uniform} {
			e.Cross(daughter, son, mother, father, rand)
			e.Mutate(son, 0.5, rand)
			for i, g := range []*genome{mother, father, daughter, son} {
				if !schedulingtest.PrecedenceFeasible(sample.Instance, g.list) {
					t.Fatalf("seed %d, %s: list %d is %v", sample.Seed, e.crossover, i, g.list)
				}
			}
		}
	}
}

func TestMutationMayDrawTheSameModeAgain(t *testing.T) {
	const activities, rate = 2000, 0.4
	e := paperEncoding(unlinked(t, activities))
	g, changed := e.New(), 0
	e.Mutate(g, rate, e.w.Rand)
	for _, m := range g.modes {
		changed += int(m % 2)
	}
	if share := float64(changed) / activities; math.Abs(share-rate/2) > 0.03 {
		t.Errorf("%v of the modes changed, want %v", share, rate/2)
	}
}

func TestRegretFavoursWhatMustFinishSoonest(t *testing.T) {
	e := paperEncoding(parse(t, `
horizon: 10
projects: [{name: p, activities: [{name: a, duration: 1, deadline: 4}, {name: b, duration: 1, deadline: 9}, {name: c, duration: 1}]}]`))
	e.sampling = regretSampling
	const draws = 10_000
	g, firsts := e.New(), make([]float64, 3)
	for range draws {
		e.Randomize(g, e.w.Rand)
		firsts[g.list[0]] += 1.0 / draws
	}
	if want := []float64{0.7, 0.2, 0.1}; !slices.EqualFunc(firsts, want, func(a, b float64) bool { return math.Abs(a-b) < 0.015 }) {
		t.Errorf("the activities come first with the chances %v, want %v", firsts, want)
	}
}

func TestEachSchedulerTimesAListInItsOwnWay(t *testing.T) {
	in := parse(t, `
resources: [{name: crew, capacity: 1}]
projects:
- name: p
  activities:
  - {name: a, duration: 2}
  - {name: b, duration: 1, needs: {crew: 1}, after: [a]}
  - {name: c, duration: 3, needs: {crew: 1}}
  - {name: d, duration: 1}`)
	for kind, want := range map[scheduler][]scheduling.Period{serial: {0, 2, 3, 0}, inOrder: {0, 2, 3, 3}, parallel: {0, 3, 0, 0}} {
		e := paperEncoding(in)
		e.scheduler = kind
		e.Evaluate(&genome{list: []scheduling.ActivityID{0, 1, 2, 3}, modes: e.New().modes})
		if !slices.Equal(e.plan.Start, want) || e.w.Meter.Evaluations() != 1 {
			t.Errorf("%s starts them at %v in %d evaluations, want %v in 1", kind, e.plan.Start, e.w.Meter.Evaluations(), want)
		}
	}
}

func TestAFeasibleFirstPopulationKeepsTheCapacitiesThatChanceDoesNot(t *testing.T) {
	for variant, want := range map[string]int{"firstPopulation=random": 0, "firstPopulation=feasible": 176} {
		feasible := 0
		for _, m := range hybridWith(t, variant).start(newWorkspace(tightNonRenewables(t), "makespan npv", ample)).population.Members() {
			if m.Violation == 0 {
				feasible++
			}
		}
		if feasible != want {
			t.Errorf("%s: %d first members are feasible, want %d", variant, feasible, want)
		}
	}
}

func TestAWarmStartJoinsTheFirstPopulation(t *testing.T) {
	in := portfolio(t, 1)
	earlier := newWorkspace(in, "makespan", 3000)
	NewNSGA2().Search(earlier)
	w := newWorkspace(in, "makespan", 1)
	w.WarmStart = earlier.Archive.Items()
	NewNSGA2().Search(w)
	if !front(w)[0].Covers(front(earlier)[0]) {
		t.Errorf("the first member has %v, and its warm start %v", front(w), front(earlier))
	}
}

func TestSizesFollowTheThesisForEachCombinationOfObjectives(t *testing.T) {
	for _, c := range []struct {
		activities int
		objectives string
		want       sizes
	}{
		{140, "makespan npv", sizes{176, 350}},
		{600, "makespan npv", sizes{750, 1500}},
		{140, "npv meanFlowTime", sizes{176, 420}},
		{140, "npv meanCompletionTime", sizes{176, 420}},
		{140, "npv meanWeightedTardiness", sizes{140, 350}},
		{140, "makespan npv demandDeviation", sizes{140, 350}},
		{140, "makespan npv peakCashNeed", sizes{140, 350}},
		{3, "makespan", sizes{20, 8}},
		{2000, "makespan", sizes{1000, 5000}},
	} {
		if got := tunedSizes(unlinked(t, c.activities), objectivesNamed(c.objectives)); got != c.want {
			t.Errorf("%d activities, %s: got %v, want %v", c.activities, c.objectives, got, c.want)
		}
	}
}

func TestTheWeightedMethodFollowsItsWeights(t *testing.T) {
	in, best := unlinked(t, 30), map[float64]float64{}
	for _, onCost := range []float64{0, 1} {
		w := newWorkspace(in, "cost meanFlowTime", 8000)
		w.Weights = []float64{onCost, 1 - onCost}
		NewWeighted().Search(w)
		best[onCost] = front(w)[0][0]
	}
	if best[1] != 30 || best[0] <= 30 {
		t.Errorf("the least costs by the weight on cost are %v, and only a weight should lead to 30", best)
	}
}
