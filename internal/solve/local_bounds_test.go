package solve

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestALocalSolveEndsWhenOneTasksPlanMeetsAnothersBound(t *testing.T) {
	project := v1alpha1.Project{Name: "p", Activities: []v1alpha1.Activity{{Name: "a", Modes: []v1alpha1.Mode{{Name: "only", Duration: 1}}}}}
	problem, err := Compile("p", v1alpha1.SchedulingProblemSpec{
		Objectives: []v1alpha1.ObjectiveName{"makespan"}, Model: v1alpha1.Model{Scheduling: &v1alpha1.Scheduling{Projects: []v1alpha1.Project{project}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	// A bound that the plan beats is false, and so ends nothing.
	for bound, want := range map[float64]bool{4: false, 5: true, 6: false} {
		hasEnded := false
		tracker := progressTracker{problem: problem, reports: make([]ReportedTask, 2), bounds: problem.presolvedBounds(), onOptimal: func() { hasEnded = true }}

		tracker.update(0, TaskReport{Plans: []ReportedPlan{{Values: []float64{5}}}})
		tracker.update(1, TaskReport{Bounds: []float64{bound}})

		if hasEnded != want {
			t.Errorf("with a bound of %v, ended is %v", bound, hasEnded)
		}
	}
}
