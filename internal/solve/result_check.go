package solve

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// CompileResult returns the problem of a stored result, with its objectives and constraints. The error is a *fault.Invalid.
func CompileResult(result *v1alpha1.Result) (*Problem, error) {
	return Compile(result.Problem, v1alpha1.SchedulingProblemSpec{
		Model: result.Spec, Objectives: model.ObjectiveSpace(result.Objectives).Names(), Constraints: result.Constraints,
	})
}

// CheckResult passes each plan of a stored result to the model's checker, and returns the rules
// and values that they break. The error is for a result whose problem is not valid.
func CheckResult(result *v1alpha1.Result) (broken []error, err error) {
	p, err := CompileResult(result)
	if err != nil {
		return nil, err
	}
	for i, plan := range result.Front {
		for _, err := range p.checkResultPlan(plan) {
			broken = append(broken, fmt.Errorf("front[%d] (%q): %w", i, plan.ID, err))
		}
	}
	if len(broken) == 0 {
		broken = p.checkFront(result)
	}
	return broken, nil
}

// checkFront checks what a result claims of its feasible plans as a whole.
func (p *Problem) checkFront(result *v1alpha1.Result) (broken []error) {
	points := make([]pareto.Point, len(result.Front))
	for i, plan := range result.Front {
		points[i] = p.objectives.Point(plan.Values)
	}
	if broken := p.checkPrimaryValues(result.Front); len(broken) > 0 {
		return broken
	}
	for i, point := range points {
		for other := range points {
			if points[other].Dominates(point) || other < i && points[other].Covers(point) {
				broken = append(broken, fmt.Errorf("front[%d] (%q): front[%d] is at least as good in every objective", i, result.Front[i].ID, other))
				break
			}
		}
	}
	firstWith := map[v1alpha1.PlanID]int{}
	for i, plan := range result.Front {
		if first, isTaken := firstWith[plan.ID]; isTaken && plan.ID != "" && !slices.Equal(points[first], points[i]) {
			broken = append(broken, fmt.Errorf("front[%d] (%q): front[%d] has the same id", i, plan.ID, first))
		} else {
			firstWith[plan.ID] = i
		}
	}
	for k, objective := range result.Objectives {
		if objective.Sense != p.objectives[k].Sense {
			broken = append(broken, fmt.Errorf("objectives[%d]: the sense of %s is %s, not %s", k, objective.Name, p.objectives[k].Sense, objective.Sense))
		} else if slices.ContainsFunc(result.Front, func(plan v1alpha1.Plan) bool { return beatsBound(plan, objective) }) {
			broken = append(broken, fmt.Errorf("objectives[%d]: a plan beats the bound of %v", k, *objective.Bound))
		}
	}
	if len(points) > 0 && result.Outcome == v1alpha1.Infeasible {
		broken = append(broken, fmt.Errorf("outcome: it is %s, but the front has a plan that keeps every rule", result.Outcome))
	}
	if len(points) > 0 && !slices.ContainsFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended }) {
		broken = append(broken, fmt.Errorf("recommended: no plan has the id %q", result.Recommended))
	}
	return broken
}

// checkPrimaryValues returns an error for each plan whose primary value is not the front's least.
func (p *Problem) checkPrimaryValues(front []v1alpha1.Plan) (broken []error) {
	if p.primary == "" || len(front) == 0 {
		return nil
	}
	best := slices.MinFunc(front, func(a, b v1alpha1.Plan) int { return cmp.Compare(a.Values[p.primary], b.Values[p.primary]) })
	for i, plan := range front {
		if value, least := plan.Values[p.primary], best.Values[p.primary]; value != least {
			broken = append(broken, fmt.Errorf("front[%d] (%q): its %s is %v, but that of %q is %v; unless %[3]s is an objective, a front holds only plans with the least",
				i, plan.ID, p.primary, value, best.ID, least))
		}
	}
	return broken
}

func beatsBound(plan v1alpha1.Plan, objective v1alpha1.Objective) bool {
	if objective.Bound == nil || (model.Score{Values: plan.Values}).Agrees(objective.Name, *objective.Bound) {
		return false
	}
	return plan.Values[objective.Name] > *objective.Bound == (objective.Sense == v1alpha1.Maximize)
}

func (p *Problem) checkResultPlan(plan v1alpha1.Plan) []error {
	score, broken := p.instance.Check(plan)
	if len(broken) > 0 {
		return broken
	}
	names := p.objectives.Names()
	if p.primary != "" {
		names = append(names, p.primary)
	}
	for _, name := range names {
		claimed, given := plan.Values[name]
		if !given {
			broken = append(broken, fmt.Errorf("it has no value of %s", name))
		} else if err := checkValue(score, name, claimed); err != nil {
			broken = append(broken, err)
		}
	}
	return append(broken, p.checkConstraints(score)...)
}
