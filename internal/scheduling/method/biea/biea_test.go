package biea

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

var methods = map[string]func() *Method{"memetic": NewMemetic, "de": NewDE, "bi-ea": New}

// configured returns a method from its name and some settings, such as "de repairRate=1".
func configured(t *testing.T, variant string) *Method {
	t.Helper()
	words, given := strings.Fields(variant), v1alpha1.Parameters{}
	for _, setting := range words[1:] {
		name, value, _ := strings.Cut(setting, "=")
		given[name] = v1alpha1.ParameterValue(value)
	}
	m := methods[words[0]]()
	var invalid fault.Invalid
	parameter.Apply(m.Parameters(), given, "parameters", &invalid)
	if invalid.Err() != nil {
		t.Fatal(invalid.Err())
	}
	return m
}

func newWorkspace(in *scheduling.Instance, objective v1alpha1.ObjectiveName, budget int64) *workspace.Workspace {
	return workspace.New(workspace.SearchSpec{
		Instance:   in,
		Objectives: scheduling.ObjectivesNamed(objective),
		Meter:      search.NewMeter(context.Background(), search.Budget{Evaluations: budget}, 1000),
		Rand:       search.NewRand(1, 0),
	}, 1)
}

// unbounded is an objective with no bound, so that no proof ends a search.
const unbounded v1alpha1.ObjectiveName = "demandDeviation"

// compile returns one project of some activities, which may need a crew of two.
func compile(t *testing.T, activities string) *scheduling.Instance {
	t.Helper()
	return schedulingtest.Compile(t, schedulingtest.Parse(t,
		"{discountRate: 0.01, resources: [{name: crew, capacity: 2}], projects: [{name: p, activities: ["+activities+"]}]}"))
}

// queue returns forty activities that take turns with the crew, in short chains. Their
// order decides the net present value, which has no bound to end a search.
func queue(t *testing.T, budget int64) *workspace.Workspace {
	t.Helper()
	var activities string
	for j := range 40 {
		after := ""
		if j%4 > 0 {
			after = fmt.Sprint("a", j-1)
		}
		activities += fmt.Sprintf("{name: a%d, duration: %d, revenue: %d, needs: {crew: %d}, after: [%s]},", j, 1+j%5, 10+j*37%41, 1+j%3%2, after)
	}
	return newWorkspace(compile(t, activities), scheduling.NPV, budget)
}

func TestEveryVariantKeepsTheRulesAndTheBudget(t *testing.T) {
	objectives := scheduling.Objectives()
	for _, variant := range []string{
		"memetic", "de", "bi-ea",
		"memetic populationSize=4 repairRate=0 crossoverRate=0 localSearchRate=0",
		"memetic populationSize=9 repairRate=0 localSearchRate=1 sweep=true mutationRate=1",
		"memetic populationSize=20 repairRate=1 localSearchRate=1 localSearch=swap",
		"memetic populationSize=20 localSearchRate=1 localSearch=shift stallGenerations=1",
		"de populationSize=4 repairRate=0 mutationFactor=2 keyCrossoverRate=1",
		"de populationSize=10 mutationFactor=0 finalMutationFactor=1 keyCrossoverRate=0 finalKeyCrossoverRate=0",
		"bi-ea populationSize=4 cycleGenerations=1 migrants=100 stallGenerations=3",
		"bi-ea populationSize=25 finalPopulationSize=4 cycleGenerations=2 stallGenerations=7 localSearchRate=1",
		"bi-ea populationSize=10 cycleGenerations=3 migrants=0 gapSearch=false",
	} {
		t.Run(variant, func(t *testing.T) {
			const samples = 66
			solved := 0
			for sample := range schedulingtest.Samples(t, schedulingtest.Small, samples) {
				objective, budget := objectives[int(sample.Seed)%len(objectives)], 1+sample.Seed*sample.Seed%700
				w := newWorkspace(sample.Instance, objective.Name, budget)
				configured(t, variant).Search(w)
				for _, plan := range w.Archive.Items() {
					solved++
					if _, broken := check.Plan(sample.Spec, sample.Rows(plan)); len(broken) > 0 {
						t.Errorf("seed %d: %v", sample.Seed, broken)
					}
				}
				if spent := w.Meter.Evaluations(); spent > budget || !w.Meter.Stopped() {
					t.Errorf("seed %d: ended after %d of %d evaluations", sample.Seed, spent, budget)
				}
			}
			if solved < samples/2 {
				t.Errorf("found a plan for only %d of %d problems", solved, samples)
			}
		})
	}
}

func TestOneActivityAndOneEvaluationGiveAPlan(t *testing.T) {
	for name, newMethod := range methods {
		lone := newWorkspace(compile(t, "{name: a, duration: 1, revenue: 1}"), scheduling.NPV, 5000)
		for _, w := range []*workspace.Workspace{lone, queue(t, 1)} {
			newMethod().Search(w)
			if len(w.Archive.Items()) != 1 {
				t.Errorf("%s found no plan for %d activities", name, len(w.Instance.Activities))
			}
		}
	}
}

func TestEvolutionBeatsAsManyRandomLists(t *testing.T) {
	const budget = 3000
	sampling := queue(t, budget)
	for list, plan := sampling.Lists.NewList(), sampling.NewPlan(); !sampling.Meter.Stopped(); {
		sampling.Lists.Random(list, sampling.Rand)
		sampling.Forward(list, plan)
	}
	for name, newMethod := range methods {
		w := queue(t, budget)
		newMethod().Search(w)
		if got, random := w.Archive.Points()[0][0], sampling.Archive.Points()[0][0]; got >= random {
			t.Errorf("%s earns %v, and random lists %v", name, -got, -random)
		}
	}
}

func TestEveryParameterChangesTheSearch(t *testing.T) {
	const brisk = "bi-ea populationSize=40 cycleGenerations=4 localSearchRate=0.5 stallGenerations=5"
	// Any other step leaves the random numbers in another state.
	course := func(variant string) int {
		w := queue(t, 20_000)
		configured(t, variant).Search(w)
		return w.Rand.IntN(1 << 30)
	}
	others := map[string]string{
		"populationSize": "41", "repairRate": "0.5", "generations": "9", "stallGenerations": "2", "onStall": "stop",
		"finalPopulationSize": "10", "cycleGenerations": "5", "migrants": "1", "gapSearch": "false",
		"crossoverRate": "0.5", "mutationRate": "0.5", "finalMutationRate": "0.5", "localSearchRate": "0.1", "localSearch": "swap", "sweep": "true",
		"mutationFactor": "0.5", "finalMutationFactor": "0.5", "keyCrossoverRate": "0.5", "finalKeyCrossoverRate": "0.5",
	}
	usual := course(brisk)
	if course(brisk) != usual {
		t.Fatal("the same settings take another course")
	}
	for _, p := range New().Parameters() {
		if course(brisk+" "+p.Name+"="+others[p.Name]) == usual {
			t.Errorf("%s=%s changes nothing", p.Name, others[p.Name])
		}
	}
}

func TestOnlyTheUsersRuleEndsATaskEarly(t *testing.T) {
	const (
		budget = 1000
		// With one activity no generation improves, and each costs as much as the first population.
		small = "de populationSize=10 "
	)
	for settings, want := range map[string]int64{
		"stallGenerations=3":               budget,
		"stallGenerations=3 onStall=stop":  10 * (1 + 3),
		"generations=5":                    10 * (1 + 5),
		"generations=5 stallGenerations=3": 10 * (2 + 5),
	} {
		w := newWorkspace(compile(t, "{name: a, duration: 1}"), unbounded, budget)
		configured(t, small+settings).Search(w)
		if w.Meter.Evaluations() != want {
			t.Errorf("%s: spent %d evaluations, want %d", settings, w.Meter.Evaluations(), want)
		}
	}
}

func TestAWarmStartJoinsTheFirstPopulation(t *testing.T) {
	earlier := queue(t, 5000)
	New().Search(earlier)
	for name, newMethod := range methods {
		w := queue(t, 1)
		w.WarmStart = earlier.Archive.Items()
		newMethod().Search(w)
		if got, want := w.Archive.Points()[0][0], earlier.Archive.Points()[0][0]; got > want {
			t.Errorf("%s begins at %v, want %v", name, -got, -want)
		}
	}
}

func TestGenerationsDoNotAllocate(t *testing.T) {
	a := alternationWith(t, "cycleGenerations=2 localSearchRate=1", 1e9)
	a.initPopulation(0.25, nil)
	if allocations := testing.AllocsPerRun(1, func() {
		for range 10 {
			a.evolve()
		}
	}); allocations > 0 {
		t.Errorf("ten generations allocate %v times", allocations)
	}
}
