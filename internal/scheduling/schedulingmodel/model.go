// Package schedulingmodel presents scheduling to package solve: its problems, its
// checker and its table of algorithms.
package schedulingmodel

import (
	"errors"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/auto"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/biea"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/genetic"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// Model is the multi-project, multi-mode RCPSP with cash flows.
var Model = model.Model{
	Name:            "scheduling",
	In:              func(data v1alpha1.Model) bool { return data.Scheduling != nil },
	Compile:         compile,
	WithoutDefaults: withoutDefaultHorizon,
	Algorithms: []model.Algorithm{{
		Name: model.Auto, Proves: true, New: model.Bind(auto.New), Memory: auto.Memory,
		Summary: "The best plans that we can find in the time given",
	}, {
		Name: "exact", Proves: true, New: model.Bind(exact.New), Memory: exact.Memory,
		Summary: "A clause-learning search that proves fronts, bounds and infeasibility", Source: "Schutt et al. 2011, 2013",
	}, {
		Name: "nsga2", New: model.Bind(genetic.NewNSGA2), Memory: genetic.NSGA2Memory,
		Summary: "The non-dominated sorting genetic algorithm", Source: "Deb et al. 2002; Kucuksayacigil and Ulusoy 2018",
	}, {
		Name: "hybrid-nsga2", New: model.Bind(genetic.NewHybrid), Memory: genetic.HybridMemory,
		Summary: "NSGA-II with a backward-forward pass and injection of new plans", Source: "Kucuksayacigil and Ulusoy 2018",
	}, {
		Name: "weighted-ga", ObjectiveHandling: model.WeightedSum, New: model.Bind(genetic.NewWeighted), Memory: genetic.WeightedMemory,
		Summary: "A genetic algorithm on a weighted sum, once for each weight set", Source: "Sustainability 2018, 10, 2385",
	}, {
		Name: "memetic", ObjectiveHandling: model.OneObjective, New: model.Bind(biea.NewMemetic), Memory: biea.HalfMemory,
		Summary: "A genetic algorithm with local searches, for one objective", Source: "Ali 2016",
	}, {
		Name: "de", ObjectiveHandling: model.OneObjective, New: model.Bind(biea.NewDE), Memory: biea.HalfMemory,
		Summary: "Differential evolution, for one objective", Source: "Ali 2016",
	}, {
		Name: "bi-ea", ObjectiveHandling: model.OneObjective, New: model.Bind(biea.New), Memory: biea.Memory,
		Summary: "Runs memetic and de, and follows the one that does better", Source: "Ali 2016",
	}},
}

// instance implements model.Instance.
type instance struct {
	// written is the problem as the user wrote it, and spec as a result holds it.
	written, spec *v1alpha1.Scheduling
	in            *scheduling.Instance
	// infeasible is the proof that no plan exists, or nil.
	infeasible error
}

func compile(data v1alpha1.Model) (model.Instance, error) {
	in, err := scheduling.Compile(data.Scheduling)
	if err != nil {
		return nil, err
	}
	infeasible := presolve.Apply(in)
	return instance{data.Scheduling, withDefaultHorizon(data.Scheduling, in), in, infeasible}, nil
}

func (p instance) Size() model.Size {
	size := model.Size{
		Projects: len(p.in.Projects), OptionalProjects: len(p.in.Optional),
		Activities: len(p.in.Activities), Modes: len(p.in.Modes), Resources: len(p.in.Resources),
	}
	for _, arcs := range p.in.Predecessors {
		size.Links += len(arcs)
	}
	return size
}

func (p instance) Objectives() []v1alpha1.Objective {
	var objectives []v1alpha1.Objective
	for _, objective := range scheduling.Objectives() {
		sense := v1alpha1.Minimize
		if objective.Maximize {
			sense = v1alpha1.Maximize
		}
		objectives = append(objectives, v1alpha1.Objective{Name: objective.Name, Sense: sense})
	}
	return objectives
}

func (p instance) DefaultObjectives() []v1alpha1.ObjectiveName { return p.in.DefaultObjectives() }

func (p instance) Bound(name v1alpha1.ObjectiveName) (float64, bool) {
	if p.infeasible != nil {
		return 0, false
	}
	return presolve.Bound(p.in, scheduling.ObjectivesNamed(name)[0])
}

func (p instance) Infeasible() error { return p.infeasible }

func (p instance) InfeasibilityAdvice() string {
	limits := "deadlines, pins"
	if p.in.HasMaxLags {
		limits += ", maximum lags"
	}
	if len(p.spec.Calendars) > 0 {
		limits += ", calendars"
	}
	return "use the algorithm auto if it did not run, or ease any " + limits + " or scarce non-renewable resources"
}

func (p instance) Check(plan v1alpha1.Plan) (model.Score, []error) {
	if len(plan.Projects) > 0 {
		return model.Score{}, []error{errors.New("it has projects, but a schedule has only activities")}
	}
	return check.Plan(p.spec, plan.Activities)
}

func (p instance) NewWorkspace(spec model.SearchSpec) model.Workspace {
	w := workspace.New(workspace.SearchSpec{
		Instance: p.in, Objectives: scheduling.ObjectivesNamed(spec.Objectives...),
		Constraints: spec.Constraints, Weights: spec.Weights, Meter: spec.Meter, Rand: spec.Rand,
	}, spec.ArchiveSize)
	for _, decisions := range p.startingPoints(spec) {
		plan := w.NewPlan()
		plan.Schedule = p.in.ScheduleNear(decisions)
		w.SetExtraToUse(&plan.Choices, plan.Schedule)
		w.WarmStart = append(w.WarmStart, plan.Schedule)
		if _, broken := p.Check(p.planOf(plan.Schedule)); len(broken) == 0 {
			w.Keep(plan)
		}
	}
	return w
}

// startingPoints returns the plans of a warm start and, if startDeviation is chosen or constrained,
// the problem's own baseline. A search would take long to find the baseline's modes again.
func (p instance) startingPoints(spec model.SearchSpec) []model.Decisions {
	limitsDeviation := func(c model.Constraint) bool { return c.Objective == scheduling.StartDeviation }
	if !slices.Contains(spec.Objectives, scheduling.StartDeviation) && !slices.ContainsFunc(spec.Constraints, limitsDeviation) {
		return spec.From
	}
	var baseline v1alpha1.Plan
	for _, project := range p.spec.Projects {
		for j := range project.Activities {
			if activity := &project.Activities[j]; activity.BaselineStart != nil {
				// A baseline has no finish. One before its start matches no mode's duration.
				start := *activity.BaselineStart
				baseline.Activities = append(baseline.Activities,
					v1alpha1.PlannedActivity{Project: project.Name, Name: activity.Name, Mode: activity.BaselineMode, Start: start, Finish: start - 1})
			}
		}
	}
	if decisions, related := p.Nearest(baseline); related {
		return append(slices.Clip(spec.From), decisions)
	}
	return spec.From
}
