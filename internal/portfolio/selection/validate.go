package selection

import (
	"fmt"
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

const root fault.Place = "spec.selection"

// validator collects a problem's faults, and turns its names into indices.
type validator struct {
	portfolio.Validator
	spec               *v1alpha1.Selection
	criteria, projects fault.Names

	after    portfolio.Precedence
	order    []int
	excludes [][]int
	// pairs holds the projects of each synergy.
	pairs [][2]int
}

func validate(spec *v1alpha1.Selection) (*validator, error) {
	v := &validator{spec: spec}
	if !v.SizeAndBudgets(root, spec.Budgets, len(spec.Projects)) {
		return nil, v.Err()
	}
	v.PeriodNames(root, spec.PeriodNames, len(spec.Budgets))
	v.readCriteria()
	var names []string
	for _, project := range spec.Projects {
		names = append(names, project.Name)
	}
	v.projects = v.Names(root.Field("projects"), "project", names)
	for j := range spec.Projects {
		v.readProject(j, &spec.Projects[j])
	}
	for i, synergy := range spec.Synergies {
		v.readSynergy(root.Field("synergies").Index(i), synergy)
	}
	v.order = v.TopologicalOrder(root.Field("projects"), v.after, v.projects)
	return v, v.Err()
}

func (v *validator) readCriteria() {
	place := root.Field("criteria")
	if len(v.spec.Criteria) == 0 {
		v.Addf(place, "there is nothing to judge projects by; add a criterion")
	}
	senses := []v1alpha1.Sense{v1alpha1.Maximize, v1alpha1.Minimize}
	var names []string
	for k, criterion := range v.spec.Criteria {
		names = append(names, string(criterion.Name))
		if criterion.Name == Cost {
			v.Addf(place.Index(k).Field("name"), "%q is the objective that adds up the projects' costs; give the criterion another name", Cost)
		}
		if criterion.Sense != "" && !slices.Contains(senses, criterion.Sense) {
			v.Addf(place.Index(k).Field("sense"), "%v", fault.Unknown("sense", criterion.Sense, senses))
		}
	}
	v.criteria = v.Names(place, "criterion", names)
}

func (v *validator) readProject(j int, project *v1alpha1.Candidate) {
	place := root.Field("projects").Index(j)
	if len(project.Costs) == 0 {
		v.Addf(place.Field("costs"), "%q has no costs; give one for each period of its life, 0 if need be", project.Name)
	}
	v.Amounts(place.Field("costs"), project.Costs)

	periods := len(v.spec.Budgets)
	starts := min(max(1, periods-len(project.Costs)+1), periods)
	for _, name := range slices.Sorted(maps.Keys(project.Benefits)) {
		if _, known := v.LookUp(place.Field("benefits"), string(name), v.criteria); !known {
			continue
		}
		values := project.Benefits[name]
		place := place.Field(fmt.Sprintf("benefits[%q]", name))
		if count := len(values); count != 1 && periods > 0 && (count < starts || count > periods) {
			v.Addf(place, "has %d values; give one for any start, or one for each of the %d periods", count, periods)
		}
		v.Amounts(place, values)
	}
	v.after = append(v.after, v.References(place.Field("after"), project.After, j, v.projects))
	v.excludes = append(v.excludes, v.References(place.Field("excludes"), project.Excludes, j, v.projects))
}

func (v *validator) readSynergy(place fault.Place, synergy v1alpha1.Synergy) {
	v.Amount(place.Field("saving"), synergy.Saving)
	place = place.Field("projects")
	if len(synergy.Projects) != 2 || synergy.Projects[0] == synergy.Projects[1] {
		v.Addf(place, "is %q; name two different projects", synergy.Projects)
		return
	}
	var pair [2]int
	for i, name := range synergy.Projects {
		pair[i], _ = v.LookUp(place.Index(i), name, v.projects)
	}
	v.pairs = append(v.pairs, pair)
}
