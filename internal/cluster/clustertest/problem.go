package clustertest

import (
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// ProblemWithChoices is [Problem] with fitters to hire, a last project that is optional, and a constraint on the cost.
func ProblemWithChoices(projects, activitiesInEach int) *v1alpha1.SchedulingProblem {
	problem := Problem(projects, activitiesInEach)
	model := problem.Spec.Scheduling
	model.Resources[0].Extra = &v1alpha1.ExtraCapacity{Capacity: 3, HireCost: 5}
	model.Projects[projects-1].Optional, model.Projects[projects-1].Payment = true, float64(40*activitiesInEach)
	problem.Spec.Objectives = []v1alpha1.ObjectiveName{"makespan", "npv"}
	problem.Spec.Constraints = v1alpha1.Constraints{"cost": {Max: new(float64(18 * projects * activitiesInEach))}}
	return problem
}

// Problem returns a problem called depot that trades makespan against cost, and
// has a small budget of evaluations. The same size gives the same problem.
func Problem(projects, activitiesInEach int) *v1alpha1.SchedulingProblem {
	model := &v1alpha1.Scheduling{
		DiscountRate: 0.00288,
		Resources:    []v1alpha1.Resource{{Name: "fitters", Capacity: float64(2 + 2*projects)}},
		Projects:     make([]v1alpha1.Project, projects),
	}
	for p := range model.Projects {
		activities := make([]v1alpha1.Activity, activitiesInEach)
		for a := range activities {
			days := int32(2 + (3*p+5*a)%7)
			activities[a] = v1alpha1.Activity{Name: fmt.Sprint("job ", a), Modes: []v1alpha1.Mode{
				{Name: "day", Duration: days, Needs: map[string]float64{"fitters": 2}, Cost: 10.1},
				{Name: "night", Duration: days / 2, Needs: map[string]float64{"fitters": 3}, Cost: float64(20 + (7*p+a)%13)},
			}}
			if a >= 2 {
				activities[a].After = []string{activities[a-2].Name}
			}
		}
		model.Projects[p] = v1alpha1.Project{Name: fmt.Sprint("bay ", p), Activities: activities}
	}
	return &v1alpha1.SchedulingProblem{
		TypeMeta:   metav1.TypeMeta{APIVersion: v1alpha1.GroupVersion.String(), Kind: "SchedulingProblem"},
		ObjectMeta: metav1.ObjectMeta{Name: "depot"},
		Spec: v1alpha1.SchedulingProblemSpec{
			Model:      v1alpha1.Model{Scheduling: model},
			Objectives: []v1alpha1.ObjectiveName{"makespan", "cost"},
			Solver:     v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(500))}},
		},
	}
}

// Queue returns a problem of three activities that cannot overlap. Its least makespan is 12, but only a search
// proves a bound above 8.
func Queue() *v1alpha1.SchedulingProblem {
	problem := Problem(1, 3)
	problem.Spec.Objectives = []v1alpha1.ObjectiveName{"makespan"}
	problem.Spec.Scheduling.Resources[0].Capacity, problem.Spec.Scheduling.Horizon = 3, new(int32(20))
	for a, activity := range problem.Spec.Scheduling.Projects[0].Activities {
		problem.Spec.Scheduling.Projects[0].Activities[a] = v1alpha1.Activity{
			Name: activity.Name, Modes: []v1alpha1.Mode{{Name: "day", Duration: 4, Needs: map[string]float64{"fitters": 2}}},
		}
	}
	return problem
}
