package solve

import (
	"runtime"
	"slices"
	"strconv"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	generaterollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	generateselection "github.com/paretoplan/paretoplan/internal/portfolio/selection/generate"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

// largerProblems are large enough for a search's memory to stand out.
var largerProblems = map[model.Name]func() (v1alpha1.Model, error){
	"scheduling": func() (data v1alpha1.Model, err error) {
		settings := generate.Defaults()
		settings.Projects, settings.NonRenewable.Strength = 25, new(1.0)
		data.Scheduling, err = generate.Scheduling(settings)
		return data, err
	},
	"selection": func() (data v1alpha1.Model, err error) {
		settings := generateselection.Defaults()
		settings.Projects = 300
		data.Selection, err = generateselection.Selection(settings)
		return data, err
	},
	"rollout": func() (data v1alpha1.Model, err error) {
		settings := generaterollout.Defaults()
		settings.Projects = 150
		data.Rollout, err = generaterollout.Rollout(settings)
		return data, err
	},
}

func liveBytes() int {
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return int(stats.HeapAlloc)
}

// heldBy returns by how much a task's search has grown the live heap, after some evaluations.
func heldBy(t *testing.T, p *Problem, task v1alpha1.Task, evaluations int64) (held int) {
	t.Helper()
	method, err := p.methodFor(task)
	if err != nil {
		t.Fatal(err)
	}
	before := liveBytes()
	budget, _ := remainingBudget(task.Stop, TaskReport{})
	meter := search.NewMeter(t.Context(), budget, 1)
	meter.OnTick = func() {
		if meter.Evaluations() >= evaluations && !meter.Stopped() {
			held = liveBytes() - before
			meter.Finish()
		}
	}
	method.Search(p.newWorkspace(task, TaskReport{}, meter))
	return held
}

// This test is not parallel, since it measures the whole process's heap.
func TestEveryAlgorithmHoldsNoMoreThanItsEstimateAndAPopulationNotMuchLess(t *testing.T) {
	const populationSize = 500
	for _, m := range models {
		data, err := largerProblems[m.Name]()
		if err != nil {
			t.Fatal(err)
		}
		for _, algorithm := range m.Algorithms {
			t.Run(string(m.Name)+"/"+string(algorithm.Name), func(t *testing.T) {
				chosen := v1alpha1.Algorithm{Name: algorithm.Name}
				hasPopulation := slices.ContainsFunc(algorithm.New().Parameters, func(p parameter.Parameter) bool { return p.Name == "populationSize" })
				if hasPopulation {
					chosen.Parameters = v1alpha1.Parameters{"populationSize": v1alpha1.ParameterValue(strconv.Itoa(populationSize))}
				}
				if data.Scheduling != nil && algorithm.Name == DefaultAlgorithm {
					chosen.Parameters["exactShare"] = "0" // That search has a case of its own.
				}
				spec := v1alpha1.SchedulingProblemSpec{Model: data, Solver: v1alpha1.Solver{
					Algorithms: []v1alpha1.Algorithm{chosen}, Stop: v1alpha1.Stop{Evaluations: new(int64(20_000))},
				}}
				if algorithm.ObjectiveHandling == model.OneObjective {
					spec.Objectives = []v1alpha1.ObjectiveName{"makespan"}
				}
				p, err := Compile("large", spec)
				if err != nil {
					t.Fatal(err)
				}
				task := p.Tasks(1)[0]

				held := heldBy(t, p, task, 3*populationSize)

				method, footprint := p.methodMemory(task), p.instance.Footprint(len(p.objectives))
				if most := method + footprint.Problem + p.archiveMemory(footprint); held == 0 || held > most {
					t.Errorf("the search holds %d bytes, and the estimate is %d", held, most)
				}
				if hasPopulation && method > 2*held {
					t.Errorf("the search holds %d bytes, but %d are estimated for the method alone", held, method)
				}
			})
		}
	}
}

// This test is not parallel either.
func TestTheEstimateAllowsForInvoicesAndLoads(t *testing.T) {
	project := v1alpha1.Project{Name: "site", Billing: &v1alpha1.Billing{Every: new(int32(2))}}
	for j := range 200 {
		project.Activities = append(project.Activities, v1alpha1.Activity{Name: strconv.Itoa(j), Revenue: 9, Modes: []v1alpha1.Mode{
			{Name: "only", Duration: int32(300 + j), Cost: 5, Needs: map[string]float64{"crew": 1}},
		}})
	}
	crew := v1alpha1.Resource{Name: "crew", Capacity: 50, Extra: &v1alpha1.ExtraCapacity{Capacity: 20, UnitCost: 1}}
	p, err := Compile("billed", v1alpha1.SchedulingProblemSpec{
		Model:      v1alpha1.Model{Scheduling: &v1alpha1.Scheduling{Accrual: "Even", Resources: []v1alpha1.Resource{crew}, Projects: []v1alpha1.Project{project}}},
		Objectives: []v1alpha1.ObjectiveName{"peakCashNeed"},
		// So small a budget leaves little in the estimate for a population and for learned clauses.
		Solver: v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(100))}},
	})
	if err != nil {
		t.Fatal(err)
	}
	task := p.Tasks(1)[0]

	held := heldBy(t, p, task, 20)

	if most := p.methodMemory(task) + p.instance.Footprint(1).Problem; held > most || most > 4*held {
		t.Errorf("the search holds %d bytes, and the estimate is %d", held, most)
	}
}

func TestMemoryIsThatOfTheLargestTaskAndASequenceAlsoKeepsItsReports(t *testing.T) {
	data, err := largerProblems["scheduling"]()
	if err != nil {
		t.Fatal(err)
	}
	p, err := Compile("large", v1alpha1.SchedulingProblemSpec{Model: data, Solver: v1alpha1.Solver{
		Algorithms: []v1alpha1.Algorithm{{Name: "auto"}, {Name: "nsga2", Parameters: v1alpha1.Parameters{"populationSize": "1e+04"}}, {Name: "nsga2"}},
	}})
	if err != nil {
		t.Fatal(err)
	}
	tasks := p.Tasks(1)

	all, largest, usual, sequence := p.SearchMemory(tasks), p.SearchMemory(tasks[1:2]), p.SearchMemory(tasks[2:]), p.SequentialMemory()

	if all != largest || largest < 2*usual || sequence <= all {
		t.Errorf("all tasks take %d bytes, the largest %d, one with the default population %d, and all in sequence %d", all, largest, usual, sequence)
	}
}
