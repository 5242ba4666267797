package htmlreport

import (
	"slices"

	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
)

// rolloutView is the modelView of the rollout model.
type rolloutView struct{ problem *v1alpha1.Rollout }

type rolloutData struct {
	Budgets     []float64         `json:"budgets"`
	PeriodNames []string          `json:"periodNames,omitempty"`
	TotalBudget *float64          `json:"totalBudget,omitempty"`
	Targets     []float64         `json:"targets,omitempty"`
	TotalTarget float64           `json:"totalTarget,omitempty"`
	Projects    []investmentData  `json:"projects"`
	Plans       []rolloutPlanData `json:"plans"`
}

type investmentData struct {
	Name  string  `json:"name"`
	Units float64 `json:"units"`
}

type rolloutPlanData struct {
	// Builds has an entry for each project.
	Builds []buildData `json:"builds"`
	// The rest is the checker's account of each period.
	Spent   []float64 `json:"spent"`
	Benefit []float64 `json:"benefit"`
}

// buildData has the units that are built in each period, from Start to the project's last. It has
// none if the project is left out.
type buildData struct {
	Start int       `json:"start"`
	Units []float64 `json:"units,omitempty"`
	Cost  float64   `json:"cost"`
}

func (r rolloutView) size() string {
	return projectNoun.count(len(r.problem.Projects)) + " to build over " + periodNoun.count(len(r.problem.Budgets))
}

func (rolloutView) describe(name v1alpha1.ObjectiveName) objectiveText {
	if name == "cost" {
		return objectiveText{label: "Cost", meaning: "What all periods spend together."}
	}
	return objectiveText{label: "Benefit", meaning: "What the projects yield once in service, in all periods together."}
}

func (r rolloutView) keyFigures(plan v1alpha1.Plan, objectives []v1alpha1.Objective) []keyFigure {
	var figures []keyFigure
	score, _ := check.Plan(r.problem, plan.Projects) // The plan has passed already.
	for _, name := range []v1alpha1.ObjectiveName{"benefit", "cost"} {
		if !hasObjective(objectives, name) {
			figures = append(figures, keyFigure{Label: r.describe(name).label, Value: formatNumber(score.Values[name])})
		}
	}
	periods, built := 0, sets.New[string]()
	for t, account := range check.Accounts(r.problem, plan.Projects) {
		for _, item := range account.Items {
			periods = t + 1
			built.Insert(item.Project)
		}
	}
	label := "All built after"
	if all := len(r.problem.Projects); slices.ContainsFunc(r.problem.Projects, func(p v1alpha1.Investment) bool { return p.Optional }) {
		figures = append(figures, keptFigure("Projects in the plan", all, all-built.Len(), "left out"))
		label = "Building ends after"
	}
	switch taken := formatWhole(periods); {
	case periods == 0:
		return figures
	case len(r.problem.PeriodNames) > 0:
		return append(figures, keyFigure{Label: "Building ends in", Value: r.problem.PeriodNames[periods-1]})
	default:
		return append(figures, keyFigure{Label: label, Value: taken, Unit: periodNoun.after(taken)})
	}
}

func (r rolloutView) data(plans []v1alpha1.Plan) modelData {
	data := &rolloutData{
		Budgets: r.problem.Budgets, PeriodNames: r.problem.PeriodNames,
		TotalBudget: r.problem.TotalBudget, Targets: r.problem.Targets, TotalTarget: r.problem.TotalTarget,
	}
	for _, project := range r.problem.Projects {
		data.Projects = append(data.Projects, investmentData{project.Name, ptr.Deref(project.Units, 1)})
	}
	indices := indexBy(r.problem.Projects, func(project v1alpha1.Investment) string { return project.Name })
	for _, plan := range plans {
		building := rolloutPlanData{Builds: make([]buildData, len(r.problem.Projects))}
		for t, account := range check.Accounts(r.problem, plan.Projects) {
			building.Spent = append(building.Spent, pareto.Round(account.Spent))
			building.Benefit = append(building.Benefit, pareto.Round(account.Benefit))
			for _, item := range account.Items {
				building.Builds[indices[item.Project]].add(t, item)
			}
		}
		data.Plans = append(data.Plans, building)
	}
	return modelData{Rollout: data}
}

// add takes the periods in order. A checked plan has no pause between them.
func (b *buildData) add(period int, item check.Item) {
	if len(b.Units) == 0 {
		b.Start = period
	}
	b.Units = append(b.Units, pareto.Round(item.Built))
	b.Cost = pareto.Round(b.Cost + item.Cost)
}
