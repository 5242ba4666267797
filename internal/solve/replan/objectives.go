package replan

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// StartDeviation is the objective that a re-plan adds.
const StartDeviation = scheduling.StartDeviation

// compile adds startDeviation to the objectives, and leaves out the algorithms that cannot take it.
func (r *replanner) compile(name string, spec *v1alpha1.SchedulingProblemSpec, old *v1alpha1.Result) (*solve.Problem, error) {
	if len(spec.Objectives) == 0 {
		spec.Objectives = r.inheritObjectives(old.Objectives)
	}
	if len(spec.Constraints) == 0 && len(old.Constraints) > 0 {
		spec.Constraints = old.Constraints.DeepCopy()
		r.warnings.addf(aboutSettings, "the problem has no constraints, so it keeps the result's, on %q; change them with --constraint, or in the new manifest",
			slices.Sorted(maps.Keys(spec.Constraints)))
	}
	if !slices.Contains(spec.Objectives, StartDeviation) {
		if len(spec.Objectives) == solve.MaxObjectives {
			return nil, fault.At("", "there are %d objectives, which leaves no room for %s; name fewer with --objectives", solve.MaxObjectives, StartDeviation)
		}
		spec.Objectives = append(spec.Objectives, StartDeviation)
	}
	if preference := spec.Solver.Preference; len(preference) > 0 && preference[StartDeviation] == 0 {
		r.warnings.addf(aboutSettings, "the preference gives %s no weight, so the recommended plan may move much; set one with --preference", StartDeviation)
	}
	if prices := spec.Solver.Prices; len(prices) > 0 && prices[StartDeviation] == 0 {
		r.warnings.addf(aboutSettings, "%s has no price, so the recommended plan may move much; set one with --prices", StartDeviation)
	}
	bare := *spec
	bare.Solver = v1alpha1.Solver{}
	problem, err := solve.Compile(name, bare)
	if err != nil {
		return nil, err
	}
	spec.Solver.Algorithms = slices.DeleteFunc(spec.Solver.Algorithms, func(algorithm v1alpha1.Algorithm) bool {
		_, err := problem.WithSolver(v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{algorithm}})
		if err != nil {
			r.warnings.addf(aboutSettings, "the algorithm %s is left out, since with its settings it cannot take %s as well", algorithm.Name, StartDeviation)
		}
		return err != nil
	})
	return problem.WithSolver(spec.Solver)
}

// inheritObjectives returns the old result's objectives, changed only where extra capacity has come or gone.
func (r *replanner) inheritObjectives(old []v1alpha1.Objective) (names []v1alpha1.ObjectiveName) {
	had, has := r.old.hasExtra(), r.edited.hasExtra()
	for _, objective := range old {
		if objective.Name != scheduling.ExtraCapacity || has || !had {
			names = append(names, objective.Name)
		}
	}
	if had || !has {
		return names
	}
	if in, err := scheduling.Compile(r.edited.spec); err == nil { // The caller meets any error again.
		for _, name := range in.DefaultObjectives() {
			if !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	return names
}
