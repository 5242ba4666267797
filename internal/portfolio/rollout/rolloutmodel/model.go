// Package rolloutmodel adapts rollout to package model: its problems, its checker
// and its table of algorithms.
package rolloutmodel

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/method/auto"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/method/genetic"
)

const paper = "Sustainability 2018, 10, 2385"

// Model is the pace at which projects are built, under budgets and targets.
var Model = model.Model{
	Name:    "rollout",
	In:      func(data v1alpha1.Model) bool { return data.Rollout != nil },
	Compile: compile,
	Algorithms: []model.Algorithm{{
		Name: model.Auto, Proves: true, New: auto.New, Memory: auto.Memory,
		Summary: "The best plans that we can find in the time given",
	}, {
		Name: "weighted-ga", ObjectiveHandling: model.WeightedSum, New: genetic.NewWeighted, Memory: genetic.Memory,
		Summary: "A genetic algorithm on a weighted sum, once for each weight set", Source: paper,
	}, {
		Name: "nsga2", New: genetic.NewNSGA2, Memory: genetic.Memory,
		Summary: "NSGA-II on orders of the projects, the baseline of weighted-ga", Source: "Deb et al. 2002; " + paper,
	}},
}

// instance implements model.Instance.
type instance struct {
	in     *rollout.Instance
	advice func() string
}

func compile(data v1alpha1.Model) (model.Instance, error) {
	in, err := rollout.Compile(data.Rollout)
	if err != nil {
		return nil, err
	}
	return instance{in, sync.OnceValue(func() string { return diagnose(in) })}, nil
}

func (p instance) Size() model.Size {
	return model.Size{Projects: len(p.in.Projects), Links: len(slices.Concat(p.in.Predecessors...)), Periods: p.in.Periods}
}

func (p instance) Objectives() []v1alpha1.Objective {
	return []v1alpha1.Objective{{Name: rollout.Benefit, Sense: v1alpha1.Maximize}, {Name: rollout.Cost, Sense: v1alpha1.Minimize}}
}

func (p instance) DefaultObjectives() []v1alpha1.ObjectiveName {
	return []v1alpha1.ObjectiveName{rollout.Benefit, rollout.Cost}
}

func (p instance) Bound(name v1alpha1.ObjectiveName) (float64, bool) {
	bound := p.in.Ideal.Cost
	if name == rollout.Benefit {
		bound = p.in.Ideal.Benefit
	}
	return pareto.Round(bound), p.in.Infeasible == nil
}

func (p instance) Infeasible() error { return p.in.Infeasible }

func (p instance) InfeasibilityAdvice() string { return p.advice() }

func (p instance) Check(plan v1alpha1.Plan) (model.Score, []error) {
	if len(plan.Activities) > 0 {
		return model.Score{}, []error{errors.New("it has activities, but a rollout has only projects")}
	}
	return check.Plan(p.in.Spec, plan.Projects)
}

func (p instance) NewWorkspace(spec model.SearchSpec) model.Workspace {
	return p.in.NewWorkspace(spec, func(decisions model.Decisions) bool {
		plan, _ := p.Decode(decisions) // a task holds only decisions that can be decoded
		_, broken := p.Check(plan)
		return len(broken) == 0
	})
}

// Decode reads, for each project, its first period, its duration and that many amounts.
func (p instance) Decode(decisions model.Decisions) (v1alpha1.Plan, error) {
	rows := make([]v1alpha1.PlannedProject, len(p.in.Projects))
	for j, project := range p.in.Spec.Projects {
		if len(decisions) < 2 {
			return v1alpha1.Plan{}, fmt.Errorf("it has no decisions for %q", project.Name)
		}
		first, isFirst := decisions.Integer(0, p.in.Periods-1)
		duration, isDuration := decisions.Integer(1, min(p.in.Periods-first, len(decisions)-2))
		if !isFirst || !isDuration {
			return v1alpha1.Plan{}, fmt.Errorf("%q cannot be built in %v periods from period %v", project.Name, decisions[1], decisions[0])
		}
		amounts := decisions[2 : 2+duration]
		if duration > 0 && !(amounts[0] > 0 && amounts[duration-1] > 0) {
			return v1alpha1.Plan{}, fmt.Errorf("%q builds nothing in its first or last period", project.Name)
		}
		rows[j] = v1alpha1.PlannedProject{Name: project.Name, Built: make([]float64, p.in.Periods)}
		copy(rows[j].Built[first:], amounts)
		decisions = decisions[2+duration:]
	}
	if len(decisions) > 0 {
		return v1alpha1.Plan{}, errors.New("it has more decisions than the projects take")
	}
	return v1alpha1.Plan{Projects: rows}, nil
}

// Nearest leaves a new project unbuilt, and cuts off the periods that are no more.
func (p instance) Nearest(plan v1alpha1.Plan) (decisions model.Decisions, related bool) {
	rows := make(map[string][]float64, len(plan.Projects))
	for _, row := range plan.Projects {
		rows[row.Name] = row.Built[:min(len(row.Built), p.in.Periods)]
	}
	for _, project := range p.in.Spec.Projects {
		built := rows[project.Name]
		related = related || len(built) > 0
		for len(built) > 0 && !(built[len(built)-1] > 0) {
			built = built[:len(built)-1]
		}
		first := max(0, slices.IndexFunc(built, func(units float64) bool { return units > 0 }))
		decisions = append(append(decisions, float64(first), float64(len(built)-first)), built[first:]...)
	}
	return decisions, related
}
