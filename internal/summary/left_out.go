package summary

import (
	"fmt"
	"slices"

	"k8s.io/apimachinery/pkg/util/sets"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
)

// CanLeaveOut reports whether a schedule or a rollout has optional projects.
func (s *Summarizer) CanLeaveOut() bool {
	model := s.result.Spec
	return model.Scheduling != nil && slices.ContainsFunc(model.Scheduling.Projects, func(p v1alpha1.Project) bool { return p.Optional }) ||
		model.Rollout != nil && slices.ContainsFunc(model.Rollout.Projects, func(p v1alpha1.Investment) bool { return p.Optional })
}

// LeftOut names the optional projects that a plan leaves out, in the problem's order. One that a
// rollout builds in part is named too, as in "lamps (only 2 of 3 units built)".
func (s *Summarizer) LeftOut(plan v1alpha1.Plan) []string {
	switch model := s.result.Spec; {
	case !s.CanLeaveOut():
		return nil
	case model.Rollout != nil:
		return leftOutOfRollout(model.Rollout, plan)
	default:
		return leftOutOfSchedule(model.Scheduling, plan)
	}
}

func leftOutOfSchedule(problem *v1alpha1.Scheduling, plan v1alpha1.Plan) (names []string) {
	planned := sets.New[string]()
	for _, activity := range plan.Activities {
		planned.Insert(activity.Project)
	}
	for _, project := range problem.Projects {
		if !planned.Has(project.Name) {
			names = append(names, project.Name)
		}
	}
	return names
}

func leftOutOfRollout(problem *v1alpha1.Rollout, plan v1alpha1.Plan) (names []string) {
	built := map[string]float64{}
	for _, account := range check.Accounts(problem, plan.Projects) {
		for _, item := range account.Items {
			built[item.Project] += item.Built
		}
	}
	for _, project := range problem.Projects {
		// A separable project is built in whole units, so less than half of one is the noise of a sum.
		switch units := ptr.Deref(project.Units, 1); {
		case built[project.Name] == 0:
			names = append(names, project.Name)
		case project.Separable && units-built[project.Name] > 0.5:
			names = append(names, fmt.Sprintf("%s (only %.0f of %.0f units built)", project.Name, built[project.Name], units))
		}
	}
	return names
}
