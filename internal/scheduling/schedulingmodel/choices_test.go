package schedulingmodel_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingmodel"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestEveryFeasiblePlanComesBackFromItsDecisions(t *testing.T) {
	empty := 0
	for _, shape := range []schedulingtest.Shape{schedulingtest.TinyWithMoney, schedulingtest.TinyWithEverything} {
		for sample := range schedulingtest.Samples(t, shape, 60) {
			instance, err := schedulingmodel.Model.Compile(v1alpha1.Model{Scheduling: sample.Spec})
			if err != nil {
				t.Fatal(err)
			}
			schedulingtest.VisitPlans(sample.Spec, func(rows []v1alpha1.PlannedActivity, _ v1alpha1.Values) {
				decisions, related := instance.Nearest(v1alpha1.Plan{Activities: rows})
				if plan, err := instance.Decode(decisions); err != nil || !related || !slices.Equal(plan.Activities, rows) {
					t.Fatalf("seed %d: %v comes back as %v and %v, and related is %v", sample.Seed, rows, plan.Activities, err, related)
				}
				if again := sample.Rows(sample.ScheduleOf(rows)); !slices.Equal(again, rows) {
					t.Fatalf("seed %d: the schedule of %v has the rows %v", sample.Seed, rows, again)
				}
				if len(rows) == 0 {
					empty++
				}
			})
		}
	}
	if empty < 10 {
		t.Errorf("only %d plans were empty", empty)
	}
}

func TestAnOldPlanBringsAlongTheProjectsThatItNowNeeds(t *testing.T) {
	instance, err := schedulingmodel.Model.Compile(v1alpha1.Model{Scheduling: schedulingtest.Parse(t, `
projects:
- {name: road, optional: true, activities: [{name: pave, duration: 2}]}
- {name: park, optional: true, activities: [{name: plant, duration: 1}]}
- {name: museum, optional: true, activities: [{name: build, duration: 3, links: [{project: road, activity: pave}]}]}`)})
	if err != nil {
		t.Fatal(err)
	}
	decisions, _ := instance.Nearest(v1alpha1.Plan{Activities: []v1alpha1.PlannedActivity{{Project: "museum", Name: "build", Start: 2, Finish: 5}}})
	want := []v1alpha1.PlannedActivity{{Project: "road", Name: "pave", Finish: 2}, {Project: "museum", Name: "build", Start: 2, Finish: 5}}
	if plan, err := instance.Decode(decisions); err != nil || !slices.Equal(plan.Activities, want) {
		t.Errorf("got %v and %v, want %v", plan.Activities, err, want)
	}
}
