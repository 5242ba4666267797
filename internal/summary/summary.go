// Package summary works out what the tables and the HTML report say of a plan beside its
// objectives: what it hires, what it leaves out, what makes up its cost, and how near it is to each constraint.
package summary

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Summarizer describes the plans of one result. It serves one goroutine.
type Summarizer struct {
	result *v1alpha1.Result
	// problem is nil unless there are constraints.
	problem *solve.Problem
	// Both are nil unless the problem has extra capacity, an overhead, a penalty or a bonus.
	instance *scheduling.Instance
	scorer   *scheduling.Scorer
}

// New compiles no more of a result's problem than its summaries need.
func New(result *v1alpha1.Result) (s *Summarizer, err error) {
	s = &Summarizer{result: result}
	if len(result.Constraints) > 0 {
		if s.problem, err = solve.CompileResult(result); err != nil {
			return nil, err
		}
	}
	if spec := result.Spec.Scheduling; s.CanHire() || spec != nil && slices.ContainsFunc(spec.Projects, hasContractTerms) {
		if s.instance, err = scheduling.Compile(spec); err != nil {
			return nil, err
		}
		s.scorer = s.instance.NewScorer(nil)
	}
	return s, nil
}

func hasContractTerms(project v1alpha1.Project) bool {
	return (&scheduling.Project{Spec: &project}).HasContractTerms()
}

// Constraint is a limit on an objective, with a plan's value.
type Constraint struct {
	Objective v1alpha1.ObjectiveName
	// Side is "at most" or "at least".
	Side         string
	Limit, Value float64
}

// Constraints returns the result's constraints in the order of their names.
func (s *Summarizer) Constraints(plan v1alpha1.Plan) (constraints []Constraint) {
	if s.problem == nil {
		return nil
	}
	values := s.problem.Values(plan)
	for _, name := range slices.Sorted(maps.Keys(s.result.Constraints)) {
		limits, value := s.result.Constraints[name], pareto.Round(values[name])
		if limits.Min != nil {
			constraints = append(constraints, Constraint{name, "at least", *limits.Min, value})
		}
		if limits.Max != nil {
			constraints = append(constraints, Constraint{name, "at most", *limits.Max, value})
		}
	}
	return constraints
}
