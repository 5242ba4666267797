//go:build linux

package load_test

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	generaterollout "github.com/paretoplan/paretoplan/internal/portfolio/rollout/generate"
	generateselection "github.com/paretoplan/paretoplan/internal/portfolio/selection/generate"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

// shape is a problem whose pods are measured, once for each of some algorithms.
type shape struct {
	name       string
	model      func() (v1alpha1.Model, error)
	algorithms []v1alpha1.AlgorithmName
	// objectives are the model's default if there are none. An algorithm for one objective gets makespan.
	objectives []v1alpha1.ObjectiveName
	parameters v1alpha1.Parameters
	maxPlans   int32
	// budget is ten minutes if it is 0. The pod is interrupted long before its end.
	budget time.Duration
	// population is how many plans are evaluated before all are allocated, if that is more than by default.
	population int64
	// warm starts the task from the front of a short search.
	warm bool
}

type (
	algorithms = []v1alpha1.AlgorithmName
	objectives = []v1alpha1.ObjectiveName
)

var (
	oneObjectiveAlgorithms = algorithms{"memetic", "de", "bi-ea"}
	schedulingAlgorithms   = slices.Concat(algorithms{"auto", "nsga2", "hybrid-nsga2", "weighted-ga"}, oneObjectiveAlgorithms)
	selectionAlgorithms    = algorithms{"auto", "ps-nsga2", "nsga2", "weighted-ga"}
	rolloutAlgorithms      = algorithms{"auto", "nsga2", "weighted-ga"}
)

// sizes have the generators' default shapes, and the default settings.
var sizes = []shape{
	{name: "scheduling-150", model: schedulingOf(150, nil), algorithms: append(algorithms{"exact"}, schedulingAlgorithms...)},
	{name: "scheduling-6000", model: schedulingOf(6000, nil), algorithms: schedulingAlgorithms},
	{name: "scheduling-19980", model: schedulingOf(19_980, nil), algorithms: schedulingAlgorithms},
	{name: "selection-100x12", model: selectionOf(100, 12, nil), algorithms: selectionAlgorithms},
	{name: "selection-2000x50", model: selectionOf(2000, 50, nil), algorithms: selectionAlgorithms},
	{name: "rollout-50x10", model: rolloutOf(50, 10, nil), algorithms: rolloutAlgorithms},
	{name: "rollout-2000x50", model: rolloutOf(2000, 50, nil), algorithms: rolloutAlgorithms},
}

// otherShapes each make much of one term of the estimate.
var otherShapes = []shape{
	{name: "one-mode", algorithms: algorithms{"auto", "nsga2"}, model: schedulingOf(12_000, func(s *generate.Settings) { s.Modes = 1 })},
	{name: "ten-modes", algorithms: algorithms{"auto", "de"}, model: schedulingOf(6000, func(s *generate.Settings) { s.Modes = 10 })},
	{name: "ten-resources", algorithms: algorithms{"de"}, model: schedulingOf(9000, func(s *generate.Settings) { s.Renewable.Count = 10 })},
	{name: "many-links", algorithms: algorithms{"de"}, model: edited(schedulingOf(9000, nil), linkToAllEarlier)},
	{name: "long-titles", algorithms: algorithms{"de"}, model: edited(schedulingOf(9000, nil), lengthenTitles)},
	{name: "long-horizon", algorithms: algorithms{"auto"}, model: edited(schedulingOf(3000, nil), fillTheGrid)},
	{name: "long-budget", algorithms: algorithms{"auto"}, model: schedulingOf(6000, nil), objectives: objectives{"makespan"}, budget: 24 * time.Hour},
	{
		name: "large-population", algorithms: algorithms{"auto", "nsga2", "bi-ea"}, model: schedulingOf(900, nil),
		parameters: v1alpha1.Parameters{"populationSize": "5000"}, population: 5000,
	},
	{
		name: "slices-just-past-a-page", algorithms: algorithms{"de"}, model: schedulingOf(8220, nil),
		parameters: v1alpha1.Parameters{"populationSize": "600"},
	},
	{
		name: "feasible-first-population", algorithms: algorithms{"hybrid-nsga2"}, model: schedulingOf(4200, nil),
		parameters: v1alpha1.Parameters{"firstPopulation": "feasible"},
	},
	{
		name: "large-front", algorithms: algorithms{"auto", "weighted-ga"}, model: schedulingOf(2100, nil), maxPlans: 1000, warm: true,
		objectives: objectives{"makespan", "npv", "cost", "meanFlowTime", "resourceLeveling", "demandDeviation"},
	},
	{name: "selection-400x500", algorithms: algorithms{"auto", "ps-nsga2"}, model: selectionOf(400, 50, repeatPeriods(10))},
	{
		name: "selection-large-population", algorithms: algorithms{"nsga2"}, model: selectionOf(1000, 12, nil),
		parameters: v1alpha1.Parameters{"populationSize": "10000"}, population: 10_000,
	},
	{name: "rollout-slow-projects", algorithms: algorithms{"auto", "nsga2"}, model: rolloutOf(1000, 50, liftMaxDurations)},
}

// schedulingOf generates projects of 30 activities. Their non-renewable resources are
// plentiful, so that every algorithm has plans to report at once.
func schedulingOf(activities int, change func(*generate.Settings)) func() (v1alpha1.Model, error) {
	return func() (v1alpha1.Model, error) {
		settings := generate.Defaults()
		settings.Projects, settings.Activities = activities/30, []int{30}
		settings.Renewable.Strength, settings.NonRenewable.Strength = new(0.05), new(0.9)
		if change != nil {
			change(&settings)
		}
		model, err := generate.Scheduling(settings)
		return v1alpha1.Model{Scheduling: model}, err
	}
}

func selectionOf(projects, periods int, edit func(v1alpha1.Model)) func() (v1alpha1.Model, error) {
	return edited(func() (v1alpha1.Model, error) {
		settings := generateselection.Defaults()
		settings.Projects, settings.Periods = projects, periods
		model, err := generateselection.Selection(settings)
		return v1alpha1.Model{Selection: model}, err
	}, edit)
}

func rolloutOf(projects, periods int, edit func(v1alpha1.Model)) func() (v1alpha1.Model, error) {
	return edited(func() (v1alpha1.Model, error) {
		settings := generaterollout.Defaults()
		settings.Projects, settings.Periods = projects, periods
		model, err := generaterollout.Rollout(settings)
		return v1alpha1.Model{Rollout: model}, err
	}, edit)
}

func edited(generated func() (v1alpha1.Model, error), edit func(v1alpha1.Model)) func() (v1alpha1.Model, error) {
	return func() (v1alpha1.Model, error) {
		model, err := generated()
		if err == nil && edit != nil {
			edit(model)
		}
		return model, err
	}
}

func linkToAllEarlier(m v1alpha1.Model) {
	for _, project := range m.Scheduling.Projects {
		var earlier []string
		for j := range project.Activities {
			project.Activities[j].After = slices.Clone(earlier)
			earlier = append(earlier, project.Activities[j].Name)
		}
	}
}

func lengthenTitles(m v1alpha1.Model) {
	for _, project := range m.Scheduling.Projects {
		for j := range project.Activities {
			project.Activities[j].Title = fmt.Sprint(j, strings.Repeat(" title", 160))
		}
	}
}

// fillTheGrid asks for the largest grid of capacities that the decoder makes.
func fillTheGrid(m v1alpha1.Model) {
	m.Scheduling.Horizon, m.Scheduling.DiscountRate = new(int32(2_000_000)), 0
	for r := range m.Scheduling.Resources {
		m.Scheduling.Resources[r].Capacity += 256
	}
}

func repeatPeriods(times int) func(v1alpha1.Model) {
	return func(m v1alpha1.Model) {
		m.Selection.Budgets = slices.Repeat(m.Selection.Budgets, times)
		for _, project := range m.Selection.Projects {
			for criterion, benefits := range project.Benefits {
				project.Benefits[criterion] = slices.Repeat(benefits, times)
			}
		}
	}
}

func liftMaxDurations(m v1alpha1.Model) {
	for j := range m.Rollout.Projects {
		project := &m.Rollout.Projects[j]
		project.MaxDuration, project.SavingPerPeriod = nil, 0
	}
}
