// Package selectionmodel adapts selection to package model: its problems, its
// checker and its table of algorithms.
package selectionmodel

import (
	"errors"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/check"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/method/auto"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/method/genetic"
)

const paper = "Summerville, Uzsoy and Gaytán 2015"

// Model is the choice of projects and their starts, under budgets.
var Model = model.Model{
	Name:    "selection",
	In:      func(data v1alpha1.Model) bool { return data.Selection != nil },
	Compile: compile,
	Algorithms: []model.Algorithm{{
		Name: model.Auto, Proves: true, New: auto.New, Memory: auto.Memory,
		Summary: "The best plans that we can find in the time given",
	}, {
		Name: "ps-nsga2", New: genetic.NewPSNSGA2, Memory: genetic.PSNSGA2Memory,
		Summary: "NSGA-II on random keys, with a greedy decoder", Source: paper,
	}, {
		Name: "nsga2", New: genetic.NewNSGA2, Memory: genetic.NSGA2Memory,
		Summary: "NSGA-II on start periods, the baseline of ps-nsga2", Source: "Deb et al. 2002; " + paper,
	}, {
		Name: "weighted-ga", ObjectiveHandling: model.WeightedSum, New: genetic.NewWeighted, Memory: genetic.WeightedMemory,
		Summary: "A genetic algorithm on a weighted sum, once for each weight set", Source: "Sustainability 2018, 10, 2385",
	}},
}

// instance implements model.Instance.
type instance struct{ in *selection.Instance }

func compile(data v1alpha1.Model) (model.Instance, error) {
	in, err := selection.Compile(data.Selection)
	if err != nil {
		return nil, err
	}
	return instance{in}, nil
}

func (p instance) Size() model.Size {
	return model.Size{Projects: len(p.in.Projects), Links: len(slices.Concat(p.in.Predecessors...)), Periods: p.in.Periods}
}

func (p instance) Objectives() []v1alpha1.Objective { return p.in.Objectives() }

// DefaultObjectives are the criteria, without cost.
func (p instance) DefaultObjectives() []v1alpha1.ObjectiveName {
	return model.ObjectiveSpace(p.Objectives()).Names()[:len(p.in.Spec.Criteria)]
}

func (p instance) Bound(name v1alpha1.ObjectiveName) (float64, bool) {
	ideal := p.in.NewValueTable([]v1alpha1.ObjectiveName{name}).Ideal()
	return pareto.Round(p.in.Sign(name) * ideal[0]), p.in.Infeasible == nil
}

func (p instance) Infeasible() error { return p.in.Infeasible }

// InfeasibilityAdvice points at the budgets, since the compiler finds every other obstacle. With
// no required project there is none, but a method that repairs nothing may miss every plan.
func (p instance) InfeasibilityAdvice() string {
	if !p.in.Projects[p.in.Order[0]].Required {
		return "use the algorithm auto, which always finds one when no project is mandatory"
	}
	return "raise the budgets so that they carry " + p.in.DescribeRequired() + ", or make a project optional"
}

func (p instance) Decode(decisions model.Decisions) (v1alpha1.Plan, error) {
	if len(decisions) != len(p.in.Projects) {
		return v1alpha1.Plan{}, fmt.Errorf("it has %d decisions for %d projects", len(decisions), len(p.in.Projects))
	}
	rows := []v1alpha1.PlannedProject{}
	for j, project := range p.in.Spec.Projects {
		switch decision, valid := decisions.Integer(j, p.in.Periods); {
		case !valid:
			return v1alpha1.Plan{}, fmt.Errorf("%q cannot start in period %v", project.Name, decisions[j]-1)
		case decision > 0:
			rows = append(rows, v1alpha1.PlannedProject{Name: project.Name, Start: new(int32(decision - 1))})
		}
	}
	return v1alpha1.Plan{Projects: rows}, nil
}

// Nearest leaves a new project out. A plan that chooses nothing suits any selection.
func (p instance) Nearest(plan v1alpha1.Plan) (decisions model.Decisions, related bool) {
	starts := make(map[string]int, len(plan.Projects))
	for _, row := range plan.Projects {
		if row.Start != nil {
			starts[row.Name] = 1 + min(max(int(*row.Start), 0), p.in.Periods-1)
		}
	}
	related = plan.Projects != nil && len(plan.Projects) == 0
	for _, project := range p.in.Spec.Projects {
		decisions = append(decisions, float64(starts[project.Name]))
		related = related || starts[project.Name] > 0
	}
	return decisions, related
}

func (p instance) Check(plan v1alpha1.Plan) (model.Score, []error) {
	if len(plan.Activities) > 0 {
		return model.Score{}, []error{errors.New("it has activities, but a selection has only projects")}
	}
	return check.Plan(p.in.Spec, plan.Projects)
}

func (p instance) NewWorkspace(spec model.SearchSpec) model.Workspace { return p.in.NewWorkspace(spec) }
