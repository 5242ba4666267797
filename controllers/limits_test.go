package controllers_test

import (
	"os"
	"testing"
	"time"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

func TestLimitsRefuseARunByNameUntilTheyAreRaised(t *testing.T) {
	t.Parallel()
	for limit, set := range map[string]func(f *fixture, factor int){
		"maxPods":       func(f *fixture, factor int) { f.options.MaxPods = factor },
		"maxTime":       func(f *fixture, factor int) { f.options.MaxTime = time.Duration(factor) * time.Minute },
		"maxActivities": func(f *fixture, factor int) { f.options.MaxActivities = 6 * factor },
	} {
		t.Run(limit, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t, func(f *fixture) { set(f, 1) })
			f.Create(withAlgorithms(timed(smallProblem(), 2*time.Minute), "auto", "nsga2"))

			f.await(stalled, v1alpha1.ReasonLimitExceeded, limit)
			f.wantMade(1, 0, 0)

			set(f, 2)
			f.restart()
			f.awaitJob()
			f.wantMade(1, 1, 2)
		})
	}
}

func TestTimeLimitStopsABudgetOfEvaluationsAndKeepsItsPlans(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t, func(f *fixture) { f.options.MaxTime = time.Second }), smallProblem()
	problem.Spec.Solver.Stop.Evaluations = new(int64(1e15))
	f.Create(withAlgorithms(problem, "nsga2"))
	_, job := f.awaitJob()

	f.Must(cluster.RunJob(f.Context(), job))

	if status := f.await(stalled, v1alpha1.ReasonTasksFailed, "maxTime"); len(status.Front) == 0 {
		t.Error("the plans so far are lost")
	}
}

func TestSizeLimitCountsProjectsWhereThereAreNoActivities(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t, func(f *fixture) { f.options.MaxActivities = 1 }), &v1alpha1.SchedulingProblem{}
	text, err := os.ReadFile(clustertest.Path("examples/port.yaml"))
	f.Must(err)
	f.Must(yaml.Unmarshal(text, problem))
	f.name = problem.Name

	f.Create(problem)

	f.await(stalled, v1alpha1.ReasonLimitExceeded, "projects", "maxActivities")
}
