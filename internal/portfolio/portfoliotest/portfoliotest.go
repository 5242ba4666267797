// Package portfoliotest solves problems for the tests and benchmarks of selection
// and rollout, the way that users do.
package portfoliotest

import (
	"maps"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Solver returns the settings for one algorithm and a budget of evaluations, with room for a whole front.
func Solver(name v1alpha1.AlgorithmName, parameters v1alpha1.Parameters, evaluations int64) v1alpha1.Solver {
	return v1alpha1.Solver{
		Algorithms: []v1alpha1.Algorithm{{Name: name, Parameters: parameters}},
		Stop:       v1alpha1.Stop{Evaluations: &evaluations}, MaxPlans: new(int32(2000)),
	}
}

// Solve returns a problem's result on one thread. Each of its plans has passed the checker.
func Solve(tb testing.TB, spec v1alpha1.SchedulingProblemSpec) v1alpha1.Result {
	tb.Helper()
	problem, err := solve.Compile("test", spec)
	if err != nil {
		tb.Fatal(err)
	}
	result, err := problem.Solve(tb.Context(), solve.LocalOptions{Threads: 1})
	if err != nil {
		tb.Fatal(err)
	}
	return result
}

// SomeOf returns at least one of some objectives, in any order.
func SomeOf(seed int64, objectives []v1alpha1.ObjectiveName) []v1alpha1.ObjectiveName {
	rand := search.NewRand(seed, 1)
	var some []v1alpha1.ObjectiveName
	for range 1 + rand.IntN(2*len(objectives)) {
		if name := search.Pick(rand, objectives); !slices.Contains(some, name) {
			some = append(some, name)
		}
	}
	return some
}

// SomeConstraints returns a constraint on one or two objectives. Each limit is the value of one of
// some plans or, now and then, better than all of them.
func SomeConstraints(seed int64, objectives []v1alpha1.Objective, all []v1alpha1.Values) v1alpha1.Constraints {
	rand, constraints := search.NewRand(seed, 2), v1alpha1.Constraints{}
	for range 2 {
		objective, limit := search.Pick(rand, objectives), 0.0
		if values := Best([]v1alpha1.Objective{objective}, all); len(values) > 0 {
			limit = search.Pick(rand, []float64{values[0][0] - 1, values[0][0], values[0][0]})
			if rand.IntN(3) > 0 {
				limit = model.ObjectiveSpace{objective}.Point(search.Pick(rand, all))[0]
			}
		}
		constraints[objective.Name] = v1alpha1.Constraint{Max: new(limit)}
		if objective.Sense == v1alpha1.Maximize {
			constraints[objective.Name] = v1alpha1.Constraint{Min: new(-limit)}
		}
	}
	return constraints
}

// SearchConstraints returns constraints in the form that a search takes.
func SearchConstraints(constraints v1alpha1.Constraints) (limits []model.Constraint) {
	for _, name := range slices.Sorted(maps.Keys(constraints)) {
		if c := constraints[name]; c.Max != nil {
			limits = append(limits, model.Constraint{Objective: name, Limit: pareto.Round(*c.Max)})
		} else {
			limits = append(limits, model.Constraint{Objective: name, Limit: pareto.Round(-*c.Min)})
		}
	}
	return limits
}

// Keeping returns the values of those plans that keep some constraints.
func Keeping(constraints v1alpha1.Constraints, all []v1alpha1.Values) []v1alpha1.Values {
	return slices.DeleteFunc(slices.Clone(all), func(values v1alpha1.Values) bool {
		for name, c := range constraints {
			if value := pareto.Round(values[name]); c.Min != nil && value < pareto.Round(*c.Min) || c.Max != nil && value > pareto.Round(*c.Max) {
				return true
			}
		}
		return false
	})
}

// Best returns the non-dominated points of some values, in lexicographic order.
func Best(objectives []v1alpha1.Objective, all []v1alpha1.Values) indicator.Front {
	points := make(indicator.Front, len(all))
	for i, values := range all {
		points[i] = pareto.AppendRounded(nil, model.ObjectiveSpace(objectives).Point(values))
	}
	return indicator.Combine(points)
}

// Front returns a result's points, in lexicographic order.
func Front(result v1alpha1.Result) indicator.Front {
	var all []v1alpha1.Values
	for _, plan := range result.Front {
		all = append(all, plan.Values)
	}
	return Best(result.Objectives, all)
}
