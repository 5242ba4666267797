// Package rollouttest makes random rollout problems over the whole model, and solves
// tiny ones by trying every plan.
package rollouttest

import (
	"fmt"
	"math"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// Size bounds a random problem.
type Size struct {
	FewestProjects, Projects, Periods, Units int
	// Separable is the chance that a project is.
	Separable float64
	// Optional is the chance that a project is. With any, the total budget may afford only a few.
	Optional float64
}

var (
	// Whole problems have so few plans that all can be tried.
	Whole = Size{1, 4, 4, 3, 1, 0}
	// Tiny problems have inseparable projects too, of whose plans a grid can be tried.
	Tiny = Size{1, 3, 4, 3, 0.4, 0}
	// Medium problems are seldom proved within a few thousand evaluations.
	Medium = Size{6, 20, 7, 30, 0.5, 0}

	// WholeWithOptional is like Whole, with most projects optional.
	WholeWithOptional = Size{1, 3, 4, 3, 1, 0.75}
	// TinyWithOptional is the same for Tiny.
	TinyWithOptional = Size{1, 3, 3, 3, 0.4, 0.75}
	// MediumWithOptional is the same for Medium.
	MediumWithOptional = Size{6, 20, 7, 30, 0.5, 0.75}
)

// Random returns a valid problem that may use any field, and may have no feasible plan.
func Random(seed int64, size Size) *v1alpha1.Rollout {
	rand := search.NewRand(seed, 0)
	unit := search.Pick(rand, []float64{1, 1, 0.1, 1.0 / 3, 1e5})
	amount := func(least, most float64) float64 {
		return math.Round(least+float64(rand.Float64()*(most-least))) * unit
	}
	projects := size.FewestProjects + rand.IntN(size.Projects-size.FewestProjects+1)
	periods := 1 + max(rand.IntN(size.Periods), rand.IntN(size.Periods))
	problem := &v1alpha1.Rollout{}
	var cost, yield float64
	for j := range projects {
		units := float64(1 + rand.IntN(size.Units))
		project := v1alpha1.Investment{
			Name: fmt.Sprint("p", j), Separable: rand.Chance(size.Separable),
			UnitCost: amount(size.leastCost(), 30), UnitBenefit: amount(-1, 12), SavingPerPeriod: amount(-1, 2),
		}
		project.Optional = size.Optional > 0 && rand.Chance(size.Optional)
		if units > 1 {
			project.Units = &units
		}
		if rand.Bool() {
			project.MaxDuration = new(int32(1 + max(rand.IntN(periods+1), rand.IntN(periods+1))))
		}
		for j > 0 && rand.Chance(0.3) {
			project.After = append(project.After, fmt.Sprint("p", rand.IntN(j)))
		}
		cost += float64(units*project.UnitCost) / unit
		yield += float64(units*project.UnitBenefit) / unit
		// A project may be listed before one that it comes after.
		problem.Projects = append(problem.Projects, project)
		k := rand.IntN(j + 1)
		problem.Projects[j], problem.Projects[k] = problem.Projects[k], problem.Projects[j]
	}

	share := cost / float64(periods)
	targeted := rand.Chance(0.3)
	for t := range periods {
		problem.Budgets = append(problem.Budgets, amount(float64(share/2), float64(2*share)))
		if targeted {
			problem.Targets = append(problem.Targets, amount(0, yield*float64(t)/float64(periods)))
		}
	}
	if rand.Chance(0.2) {
		problem.TotalBudget = new(amount(float64(cost*0.85), cost))
	}
	if rand.Chance(0.2) {
		problem.TotalTarget = amount(0, float64(yield*float64(periods)*0.6))
	}
	if size.Optional > 0 && rand.Bool() {
		problem.TotalBudget = new(amount(float64(cost*0.2), cost))
	}
	return problem
}

// leastCost is a unit cost that no saving brings down to 0.
func (s Size) leastCost() float64 { return float64(2*s.Periods + 1) }
