package htmlreport

import (
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection/check"
)

// selectionView is the modelView of the selection model.
type selectionView struct{ problem *v1alpha1.Selection }

type selectionData struct {
	Budgets     []float64           `json:"budgets"`
	PeriodNames []string            `json:"periodNames,omitempty"`
	CarryOver   bool                `json:"carryOver"`
	Projects    []candidateData     `json:"projects"`
	Plans       []selectionPlanData `json:"plans"`
}

type candidateData struct {
	Name      string    `json:"name"`
	Costs     []float64 `json:"costs"`
	Mandatory bool      `json:"mandatory,omitempty"`
}

type selectionPlanData struct {
	// Starts has an entry for each project, which is null if it is not funded.
	Starts []*int32 `json:"starts"`
	// The rest is the checker's account of each period.
	Available []float64 `json:"available"`
	Spent     []float64 `json:"spent"`
}

func (s selectionView) size() string {
	return noun{"candidate project", "candidate projects"}.count(len(s.problem.Projects)) + " over " + periodNoun.count(len(s.problem.Budgets))
}

func (selectionView) describe(name v1alpha1.ObjectiveName) objectiveText {
	if name == "cost" {
		return objectiveText{label: "Cost", meaning: "What the funded projects cost, less the savings of those that start together."}
	}
	return objectiveText{label: string(name), meaning: "What the funded projects add to this criterion, in all."}
}

func (s selectionView) keyFigures(plan v1alpha1.Plan, objectives []v1alpha1.Objective) []keyFigure {
	figures := []keyFigure{{
		Label: "Projects funded",
		Value: formatWhole(len(plan.Projects)),
		Unit:  "of " + formatWhole(len(s.problem.Projects)),
	}}
	if hasObjective(objectives, "cost") {
		return figures
	}
	var spent, budget float64
	for t, account := range check.Accounts(s.problem, plan.Projects) {
		spent += account.Spent
		budget += s.problem.Budgets[t]
	}
	return append(figures, keyFigure{Label: "Cost", Value: formatNumber(spent), Note: "The budgets add up to " + formatNumber(budget)})
}

func (s selectionView) data(plans []v1alpha1.Plan) modelData {
	data := &selectionData{Budgets: s.problem.Budgets, PeriodNames: s.problem.PeriodNames, CarryOver: ptr.Deref(s.problem.CarryOver, true)}
	for _, project := range s.problem.Projects {
		data.Projects = append(data.Projects, candidateData{project.Name, project.Costs, project.Mandatory})
	}
	indices := indexBy(s.problem.Projects, func(project v1alpha1.Candidate) string { return project.Name })
	for _, plan := range plans {
		funding := selectionPlanData{Starts: make([]*int32, len(s.problem.Projects))}
		for _, row := range plan.Projects {
			funding.Starts[indices[row.Name]] = row.Start
		}
		for _, account := range check.Accounts(s.problem, plan.Projects) {
			funding.Available = append(funding.Available, pareto.Round(account.Available))
			funding.Spent = append(funding.Spent, pareto.Round(account.Spent))
		}
		data.Plans = append(data.Plans, funding)
	}
	return modelData{Selection: data}
}
