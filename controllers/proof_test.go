package controllers_test

import (
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

func TestProofStopsTheOtherPodsUnlessTheFrontMustBeRepeatable(t *testing.T) {
	t.Parallel()
	hour := &metav1.Duration{Duration: time.Hour}
	for name, test := range map[string]struct {
		stop      v1alpha1.Stop
		isStopped bool
	}{
		"a time":            {v1alpha1.Stop{Time: hour}, true},
		"both limits":       {v1alpha1.Stop{Time: hour, Evaluations: new(int64(1e12))}, true},
		"evaluations alone": {v1alpha1.Stop{Evaluations: new(int64(500))}, false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, problem := newFixture(t), withAlgorithms(clustertest.Problem(1, 1), "auto", "nsga2")
			problem.Spec.Objectives, problem.Spec.Solver.Stop = []v1alpha1.ObjectiveName{"makespan"}, test.stop
			f.Create(problem)
			_, job := f.awaitJob()

			f.Must(cluster.RunPod(f.Context(), job, 0))

			want := v1alpha1.Progress{Percent: 100, Tasks: 2, Done: 1}
			if test.isStopped {
				f.awaitGone(job.Name, &batchv1.Job{})
			} else {
				f.await(reconciling, v1alpha1.ReasonSolving, "1 of 2")
				f.Must(cluster.RunPod(f.Context(), job, 1))
				want.Done++
			}
			status := f.await(ready, v1alpha1.ReasonSolved)
			wantEqual(f, "the outcome", status.Outcome, v1alpha1.Optimal)
			wantEqual(f, "the progress", *status.Progress, want)
		})
	}
}
