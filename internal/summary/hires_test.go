package summary_test

import (
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/summary"
)

func TestAHireIsGivenInAFewSpans(t *testing.T) {
	type uses = [][2]int32
	days := &v1alpha1.Calendar{Start: "2027-03-01"}
	hours := &v1alpha1.Calendar{Start: "2027-03-01", Unit: v1alpha1.Hour, WorkingTimes: []v1alpha1.WorkingTime{{From: "08:00", To: "16:00"}}}
	for name, tt := range map[string]struct {
		axis *v1alpha1.Calendar
		uses uses
		want string
	}{
		"one period":             {nil, uses{{3, 4}}, "period 3"},
		"a load that varies":     {nil, uses{{0, 4}, {1, 2}}, "periods 0 to 3"},
		"three spans":            {nil, uses{{0, 2}, {3, 4}, {5, 7}}, "periods 0 to 1, 3, 5 to 6"},
		"the longest gaps":       {nil, uses{{0, 1}, {2, 3}, {10, 11}, {13, 14}, {30, 31}}, "periods 0 to 2, 10 to 13, 30"},
		"gaps of one length":     {nil, uses{{0, 1}, {2, 3}, {4, 5}, {6, 7}, {20, 21}}, "periods 0 to 6, 20"},
		"days":                   {days, uses{{0, 1}, {4, 6}}, "2027-03-01, 2027-03-05 to 2027-03-08"},
		"hours within a week":    {hours, uses{{2, 10}}, "2027-03-01 10:00 to 2027-03-02 10:00"},
		"hours over a long time": {hours, uses{{0, 1}, {3, 4}, {80, 96}}, "2027-03-01, 2027-03-15 to 2027-03-16"},
	} {
		t.Run(name, func(t *testing.T) {
			project, plan := v1alpha1.Project{Name: "p"}, v1alpha1.Plan{}
			for j, use := range tt.uses {
				activity := v1alpha1.Activity{Name: fmt.Sprint(j), Duration: new(use[1] - use[0]), Needs: map[string]float64{"crane": 1}}
				project.Activities = append(project.Activities, activity)
				plan.Activities = append(plan.Activities, v1alpha1.PlannedActivity{Project: "p", Name: activity.Name, Start: use[0], Finish: use[1]})
			}
			summarizer, err := summary.New(&v1alpha1.Result{Spec: v1alpha1.Model{Scheduling: &v1alpha1.Scheduling{
				Calendar: tt.axis, Horizon: new(int32(100)), Projects: []v1alpha1.Project{project},
				Resources: []v1alpha1.Resource{{Name: "crane", Extra: &v1alpha1.ExtraCapacity{Capacity: 2}}},
			}}})
			if err != nil {
				t.Fatal(err)
			}
			if got := summarizer.Hires(plan)[0].When(func(date string) string { return date }); got != tt.want {
				t.Errorf("got %q, want %q", got, tt.want)
			}
		})
	}
}
