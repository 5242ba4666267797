package controllers_test

import (
	"testing"

	batchv1 "k8s.io/api/batch/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const minParallelism = "kueue.x-k8s.io/job-min-parallelism"

// queuedProblem has three tasks, and names a queue.
func queuedProblem() *v1alpha1.SchedulingProblem {
	problem := smallProblem()
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "auto", Replicas: new(int32(3))}}
	problem.Spec.Solver.Pods.Labels = map[string]string{"kueue.x-k8s.io/queue-name": "planning"}
	return problem
}

func (f *fixture) suspend(job *batchv1.Job, isSuspended bool) {
	f.Helper()
	f.update(job, func() { job.Spec.Suspend = &isSuspended })
}

func TestQueueMayAdmitAJobInPartUnlessTheUserWantsItWhole(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		parallelism   int32
		given         map[string]string
		least, advice string
	}{
		"by default":        {3, nil, "1", "solver.pods.resources"},
		"with a minimum":    {3, map[string]string{minParallelism: "2"}, "2", "solver.pods.resources"},
		"whole":             {3, map[string]string{minParallelism: "3"}, "", "solver.pods.parallelism"},
		"one pod at a time": {1, nil, "", "solver.pods.resources"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, problem := newFixture(t), queuedProblem()
			problem.Spec.Solver.Pods.Parallelism, problem.Spec.Solver.Pods.Annotations = &test.parallelism, test.given

			f.Create(problem)

			_, job := f.awaitJob()
			wantEqual(f, "the least parallelism", job.Annotations[minParallelism], test.least)
			f.suspend(job, true)
			f.await(reconciling, v1alpha1.ReasonQueued, test.advice)
		})
	}
}

func TestJobThatAQueueResumesIsReplacedOnlyIfAnIndexHasEnded(t *testing.T) {
	t.Parallel()
	for name, test := range map[string]struct {
		status batchv1.JobStatus
		jobs   int
		reason v1alpha1.Reason
	}{
		"none has":       {batchv1.JobStatus{}, 1, v1alpha1.ReasonSolved},
		"one is done":    {batchv1.JobStatus{Succeeded: 1, CompletedIndexes: "0"}, 2, v1alpha1.ReasonSolved},
		"one has failed": {batchv1.JobStatus{Failed: 9, FailedIndexes: new("1")}, 2, v1alpha1.ReasonPartiallySolved},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.Create(queuedProblem())
			_, job := f.awaitJob()
			f.Must(cluster.RunPod(f.Context(), job, 0))
			job.Status = test.status
			f.Must(cluster.Status().Update(f.Context(), job))
			f.suspend(job, true)
			f.await(reconciling, v1alpha1.ReasonQueued)
			wantEqual(f, "the Job while it is suspended", get[batchv1.Job](f, job.Name).UID, job.UID)

			f.suspend(job, false)

			_, job = f.awaitJob()
			f.Must(cluster.RunJob(f.Context(), job))
			f.await(ready, test.reason)
			f.wantMade(1, test.jobs, 3)
		})
	}
}
