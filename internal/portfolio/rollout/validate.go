package rollout

import (
	"math"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

const root fault.Place = "spec.rollout"

// The limits keep the amounts of a project's periods adding up to its units, within the checker's tolerance.
const (
	minUnits = 1e-3
	maxUnits = 1e9
)

// validate returns a problem's precedence and its topological order, if its fields are valid.
func validate(spec *v1alpha1.Rollout) (after portfolio.Precedence, order []int, err error) {
	var v portfolio.Validator
	if !v.SizeAndBudgets(root, spec.Budgets, len(spec.Projects)) {
		return nil, nil, v.Err()
	}
	v.PeriodNames(root, spec.PeriodNames, len(spec.Budgets))
	if spec.TotalBudget != nil {
		v.Budget(root.Field("totalBudget"), *spec.TotalBudget)
	}
	if len(spec.Targets) > 0 && len(spec.Targets) != len(spec.Budgets) {
		v.Addf(root.Field("targets"), "has %d values; give one for each of the %d periods, 0 where there is no target", len(spec.Targets), len(spec.Budgets))
	}
	v.Amounts(root.Field("targets"), spec.Targets)
	v.Amount(root.Field("totalTarget"), spec.TotalTarget)

	var list []string
	for _, project := range spec.Projects {
		list = append(list, project.Name)
	}
	place := root.Field("projects")
	names := v.Names(place, "project", list)
	for j, project := range spec.Projects {
		validateProject(&v, place.Index(j), newProject(project, max(1, len(spec.Budgets))))
		after = append(after, v.References(place.Index(j).Field("after"), project.After, j, names))
	}
	order = v.TopologicalOrder(place, after, names)
	return after, order, v.Err()
}

func validateProject(v *portfolio.Validator, place fault.Place, p Project) {
	switch {
	case !(minUnits <= p.Units && p.Units <= maxUnits):
		v.Addf(place.Field("units"), "is %v; it must be from %v to %s", p.Units, minUnits, portfolio.FormatNumber(maxUnits))
	case p.Separable && p.Units != math.Trunc(p.Units):
		v.Addf(place.Field("units"), "is %v, but %q is separable, and so is built in whole units", p.Units, p.Name)
	}
	v.Amount(place.Field("unitCost"), p.unitCost)
	v.Amount(place.Field("unitBenefit"), p.UnitBenefit)
	v.Amount(place.Field("savingPerPeriod"), p.saving)
	switch {
	case p.maxDuration < 1:
		v.Addf(place.Field("maxDuration"), "is %d; use 1 or more, or leave it out", p.maxDuration)
	case p.unitCost <= 0:
		v.Addf(place.Field("unitCost"), "is %v; a unit must cost more than 0", p.unitCost)
	case p.Price(1) <= p.unitCost*1e-12: // 0.3 less three times 0.1 is not quite 0
		v.Addf(place.Field("savingPerPeriod"), "a unit would cost %s if %q took one period and not %d; lower the saving or maxDuration, so that it costs more than 0",
			portfolio.FormatNumber(p.Price(1)), p.Name, p.maxDuration)
	}
}
