package solve

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestProgressShowsOnlyTheLeastLatePlans(t *testing.T) {
	spec := schedulingtest.Parse(t, `
projects:
  - name: shed
    activities:
      - {name: walls, softDeadline: 1, modes: [{name: slow, duration: 4, cost: 10}, {name: quick, duration: 2, cost: 50}]}`)
	p, err := Compile("shed", v1alpha1.SchedulingProblemSpec{Model: v1alpha1.Model{Scheduling: spec}, Objectives: []v1alpha1.ObjectiveName{"cost"}})
	if err != nil {
		t.Fatal(err)
	}
	tracker := progressTracker{problem: p, reports: make([]ReportedTask, 3)}

	tracker.update(0, TaskReport{Plans: []ReportedPlan{{Values: []float64{10}, Decisions: []float64{0, 0}}}})
	tracker.update(2, TaskReport{Plans: []ReportedPlan{{Values: []float64{50}, Decisions: []float64{1, 0}}}})

	if diff := cmp.Diff(Progress{Plans: 1, Best: v1alpha1.Values{"cost": 50, "lateness": 1}}, tracker.progress()); diff != "" {
		t.Errorf("(-want +got)\n%s", diff)
	}
}
