package plannertest

import (
	"cmp"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/planner/mspdi"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Solve returns a result that has a plan, from a small budget.
func Solve(t *testing.T, model *v1alpha1.Scheduling) v1alpha1.Result {
	t.Helper()
	spec := v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: model}}
	spec.Solver.Stop.Evaluations = new(int64(200))
	problem, err := solve.Compile("plan", spec)
	if err != nil {
		t.Fatal(err)
	}
	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})
	if err != nil || len(result.Front) == 0 {
		t.Fatalf("the outcome is %q: %v", result.Outcome, cmp.Or(err, problem.Infeasible()))
	}
	return result
}

// CheckExport checks that a plan, written as Project XML and read back, has the same earliest dates for its work to come.
func CheckExport(t *testing.T, model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) {
	t.Helper()
	var exported strings.Builder
	if _, err := mspdi.Write(&exported, "plan", model, plan); err != nil {
		t.Fatal(err)
	}
	back, _, err := mspdi.Read(exported.String(), planner.Options{TimeUnit: model.Calendar.Unit})
	if err != nil {
		t.Fatal(err)
	}
	toCome := map[[2]string]bool{}
	for _, project := range model.Projects {
		for _, a := range project.Activities {
			toCome[[2]string{project.Name, a.Name}] = a.Progress == nil
		}
	}
	dates := func(model *v1alpha1.Scheduling, plan []v1alpha1.PlannedActivity) string {
		return Dates(t, model, slices.DeleteFunc(slices.Clone(plan), func(a v1alpha1.PlannedActivity) bool {
			return a.Start == a.Finish || !toCome[[2]string{a.Project, a.Name}]
		}))
	}
	if got, want := dates(back, Earliest(t, back)), dates(model, plan); got != want {
		t.Errorf("the export solves to\n%s\nwant\n%s", got, want)
	}
}
