package controllers_test

import (
	"context"
	"errors"
	"strconv"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/solverd"
)

// The statuses of failed pods, as Kubernetes writes them.

func exited(code int32, reason string) corev1.PodStatus {
	return corev1.PodStatus{Phase: corev1.PodFailed, ContainerStatuses: []corev1.ContainerStatus{
		{Name: "solverd", State: corev1.ContainerState{Terminated: &corev1.ContainerStateTerminated{ExitCode: code, Reason: reason}}},
	}}
}

func oomKilled() corev1.PodStatus { return exited(137, "OOMKilled") }

func disrupted(reason string) corev1.PodStatus {
	status := exited(1, "Error")
	status.Conditions = []corev1.PodCondition{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue, Reason: reason}}
	return status
}

func evictedFor(resource corev1.ResourceName) corev1.PodStatus {
	status := disrupted(corev1.PodReasonTerminationByKubelet)
	status.Reason = "Evicted"
	status.Message = "The node was low on resource: " + string(resource) + ". Container solverd was using 237Mi, request is 128Mi. "
	return status
}

// failPods gives the first index some failed pods.
func (f *fixture) failPods(job *batchv1.Job, count int, status corev1.PodStatus) {
	f.Helper()
	for range count {
		f.makePod(job, 0, status)
	}
}

// makeSuccessor makes the pod that follows some evicted ones, which are gone.
func (f *fixture) makeSuccessor(job *batchv1.Job, evictions int, status corev1.PodStatus) {
	f.Helper()
	job = job.DeepCopy()
	job.Spec.Template.Annotations[batchv1.JobIndexIgnoredFailureCountAnnotation] = strconv.Itoa(evictions)
	f.makePod(job, 0, status)
}

func TestTaskFailsOnceThreePodsHaveRunOutOfMemoryAndKeepsItsPlans(t *testing.T) {
	t.Parallel()
	for words, status := range map[string]corev1.PodStatus{"was using 237Mi": evictedFor(corev1.ResourceMemory), "OOMKilled": oomKilled()} {
		t.Run(words, func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
			_, job := f.awaitJob()
			f.showInterimFront(job)
			front := f.problem().Status.Front

			f.failPods(job, 3, status)

			f.Await("the task has failed", func() bool { return f.problem().Status.Progress.Failed == 1 })
			wantEqual(f, "the front", f.problem().Status.Front, front)
			if err := cluster.RunPod(f.Context(), job, 0); !errors.Is(err, solverd.ErrAlreadyFailed) {
				t.Errorf("the Job's next pod ended with %v", err)
			}
			f.Must(cluster.RunPod(f.Context(), job, 1))
			f.await(ready, v1alpha1.ReasonPartiallySolved, "3 pods ran out of memory", "solver.pods.resources", words)
		})
	}
}

func TestOtherEvictionsCostATaskNothing(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()
	f.failPods(job, 2, evictedFor(corev1.ResourceMemory))

	for _, status := range []corev1.PodStatus{
		disrupted(corev1.PodReasonPreemptionByScheduler), disrupted("EvictionByEvictionAPI"),
		disrupted(corev1.PodReasonTerminationByKubelet), evictedFor(corev1.ResourceEphemeralStorage),
	} {
		f.failPods(job, 3, status)
	}
	f.makeSuccessor(job, 14, disrupted("EvictionByEvictionAPI"))

	f.await(reconciling, v1alpha1.ReasonEvicted, "15 times")
	f.Must(cluster.RunJob(f.Context(), job))
	f.await(ready, v1alpha1.ReasonSolved)
}

func TestManyEvictionsAreToldWithWhatToChange(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	_, job := f.awaitJob()
	f.showInterimFront(job)
	f.Create(smallCampaign(1))
	shard, preempted := &f.awaitShards(1)[0], disrupted(corev1.PodReasonPreemptionByScheduler)

	f.makeSuccessor(job, 2, preempted)
	f.makeSuccessor(shard, 2, preempted)

	f.await(reconciling, v1alpha1.ReasonEvicted, f.task(job, 0).Name, "evicted 3 times", "PreemptionByScheduler", "solver.pods", "solver.stop.time")
	f.awaitCampaign(reconciling, v1alpha1.ReasonEvicted, "evicted 3 times", "spec.pods")
	f.makeSuccessor(job, 3, corev1.PodStatus{Phase: corev1.PodRunning})
	f.await(reconciling, v1alpha1.ReasonSolving, "evicted 3 times")
}

// interruptShard runs a shard's pod until it has finished some trials, and sends it SIGTERM.
func (f *fixture) interruptShard(job *batchv1.Job, trials int32) {
	f.Helper()
	f.Await("the pod has finished its trials", func() bool {
		ctx, terminate := context.WithTimeout(f.Context(), time.Second)
		defer terminate()
		if err := cluster.RunPod(ctx, job, 0); err == nil {
			f.Fatal("the shard is done")
		}
		status := f.task(job, 0).Status
		return status.State == v1alpha1.TaskRunning && status.Runs == trials
	})
}

func TestTrialWhosePodsAreEvictedForMemoryFailsAndTheCampaignGoesOn(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(clustertest.EndlessCampaign())
	first := &f.awaitShards(1)[0]
	f.interruptShard(first, 1)
	f.makePod(first, 0, evictedFor(corev1.ResourceMemory))
	f.awaitGone(first.Name, &batchv1.Job{})
	second := &f.awaitShards(1)[0]
	f.interruptShard(second, 0)
	wantEqual(f, "the trials that have failed after one eviction", f.campaign().Status.Progress.Failed, 0)

	f.failPods(second, 3, evictedFor(corev1.ResourceMemory))

	f.awaitDone(2)
	f.awaitGone(second.Name, &batchv1.Job{})
	wantEqual(f, "the next shard's first trial", f.task(&f.awaitShards(1)[0], 0).Spec.Shard.First, 2)
	result, _ := f.rows()
	wantEqual(f, "which trials have failed", []bool{result.Rows[0].Outcome == v1alpha1.RunFailed, result.Rows[1].Outcome == v1alpha1.RunFailed}, []bool{false, true})
	f.WantWords(result.Rows[1].Message, "3 pods ran out of memory", "spec.pods.resources", "237Mi")
}

func TestPodsThatRunOutOfMemoryBeforeAnyTrialFailNoneAndNewSettingsReplaceTheirJob(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallCampaign(1))
	job := &f.awaitShards(1)[0]

	f.failPods(job, 3, oomKilled())

	f.awaitCampaign(stalled, v1alpha1.ReasonPodStartFailed, "ran out of memory", "spec.pods.resources")
	f.editCampaign(func(spec *v1alpha1.BenchmarkCampaignSpec) {
		spec.Pods.NodeSelector = map[string]string{"size": "large"}
	})
	f.Await("the Job is replaced", func() bool {
		var again batchv1.Job
		return f.Find(job.Name, &again) && again.UID != job.UID
	})
	f.complete()
	f.wantLocalRows()
}
