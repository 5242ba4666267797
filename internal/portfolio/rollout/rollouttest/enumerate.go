package rollouttest

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
)

// gridParts is how many equal parts an inseparable project is cut into.
const gridParts = 6

// Enumerate returns the values of every plan that the checker accepts, among those
// that build the inseparable projects in sixths.
func Enumerate(problem *v1alpha1.Rollout) []v1alpha1.Values {
	var all []v1alpha1.Values
	var decide func(rows []v1alpha1.PlannedProject)
	decide = func(rows []v1alpha1.PlannedProject) {
		if len(rows) == len(problem.Projects) {
			if score, broken := check.Plan(problem, rows); len(broken) == 0 {
				all = append(all, score.Values)
			}
			return
		}
		project := problem.Projects[len(rows)]
		units, parts := ptr.Deref(project.Units, 1), gridParts
		if project.Separable {
			parts = int(units)
		}
		visit := func(built []float64) {
			decide(append(rows, v1alpha1.PlannedProject{Name: project.Name, Built: built}))
		}
		nothing, fewest := make([]float64, len(problem.Budgets)), parts
		if project.Optional {
			visit(nothing)
			if project.Separable {
				fewest = 1
			}
		}
		for count := fewest; count <= parts; count++ {
			for first := range problem.Budgets {
				eachSplit(nothing, first, count, units/float64(parts), visit)
			}
		}
	}
	decide(nil)
	return all
}

// eachSplit visits each way to build some parts in periods that follow one another from t on.
func eachSplit(built []float64, t, parts int, part float64, visit func(built []float64)) {
	if parts == 0 {
		visit(built)
		return
	}
	for now := 1; now <= parts && t < len(built); now++ {
		next := slices.Clone(built)
		next[t] = float64(now) * part
		eachSplit(next, t+1, parts-now, part, visit)
	}
}
