package campaign

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/rowstore"
)

// maxEndedShards is the most shards whose reports and rows one reconcile holds.
const maxEndedShards = 8

// shardSyncer gives each shard its workload, and records what has become of the shards.
type shardSyncer struct {
	campaign *v1alpha1.BenchmarkCampaign
	input    *protocol.CampaignInput
	children kube.Children
	followUp *kube.FollowUp
	jobs     workload.JobOptions
	maxTime  time.Duration
	memory   *instanceMemory
	// workers is how many shards should be running.
	workers int

	// ended are the shards that will report no more.
	ended []endedShard
	// blocked has the reason of each shard that makes no progress.
	blocked []kube.State
	// podFailure describes the many evictions of a shard, or the end of a pod that has yet to be replaced.
	podFailure string
}

type endedShard struct {
	shard v1alpha1.Shard
	// status is the last of the shard's task, or empty if the task is gone.
	status v1alpha1.SolverTaskStatus
	// failure, if set, is why the first trial has failed, which no pod lived to report.
	failure string
}

func shardName(campaign client.Object, shard v1alpha1.Shard) string {
	return fmt.Sprintf("%s-%d", kube.BaseName(campaign), shard.Number)
}

// sync keeps a shard running for each worker, and drains the others.
func (s *shardSyncer) sync(ctx context.Context) (err error) {
	shards := s.campaign.Status.Shards
	if len(shards) > s.workers {
		if shards, err = s.runningFirst(ctx, shards); err != nil {
			return err
		}
	}
	for i, shard := range shards {
		var blocked kube.State
		if i < s.workers {
			blocked, err = kube.OrErrorState(s.ensureShard(ctx, shard))
		} else {
			err = s.drainShard(ctx, shard)
		}
		if err != nil {
			return err
		}
		if !blocked.IsZero() {
			s.blocked = append(s.blocked, blocked)
		}
		if blocked.IsObstacle {
			s.followUp.RequeueAfter(kube.RetryInterval)
		}
	}
	return nil
}

// runningFirst orders shards by which to keep: those with a running pod, and then the oldest.
func (s *shardSyncer) runningFirst(ctx context.Context, shards []v1alpha1.Shard) ([]v1alpha1.Shard, error) {
	isRunning := func(pod corev1.Pod) bool {
		return pod.Status.Phase == corev1.PodRunning && pod.DeletionTimestamp == nil
	}
	var first, others []v1alpha1.Shard
	for _, shard := range shards {
		pods, err := s.listPods(ctx, shard)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(pods, isRunning) {
			first = append(first, shard)
		} else {
			others = append(others, shard)
		}
	}
	return append(first, others...), nil
}

// listPods includes the pods of a Job that is gone.
func (s *shardSyncer) listPods(ctx context.Context, shard v1alpha1.Shard) ([]corev1.Pod, error) {
	return workload.ListPods(ctx, s.children, client.MatchingFields{kube.ByJob: shardName(s.campaign, shard)})
}

// ensureShard gives a shard its task and Job until it has ended, and returns what blocks it.
func (s *shardSyncer) ensureShard(ctx context.Context, shard v1alpha1.Shard) (blocked kube.State, err error) {
	w := s.newWorkload(shard)
	if err := w.EnsureTasks(ctx); err != nil {
		return kube.State{}, err
	}
	pods, err := w.JobPods(ctx)
	if err != nil {
		return kube.State{}, err
	}
	if hasEnded(w, w.Tasks[0].Status, w.Histories(pods)[0]) {
		return s.endShard(ctx, w, shard, pods)
	}
	if w.Job == nil {
		if w.Resources, err = s.resourcesOf(ctx, shard); err != nil {
			return kube.State{}, err
		}
		w.Volume = workload.ProjectParts("", *s.campaign.Status.Input)
		bundles, _ := bundlesOf(s.input, shard.RunRange)
		for _, bundle := range bundles {
			w.Volume = append(w.Volume, workload.ProjectParts(protocol.BundleFolder(bundle), s.input.Bundles[bundle].Stored)...)
		}
	}
	diagnosis, err := w.EnsureJob(ctx, s.jobs)
	s.followUp.RequeueAfter(diagnosis.RecheckAfter)
	s.podFailure = cmp.Or(s.podFailure, diagnosis.PodFailure)
	return diagnosis.Blocked, err
}

// hasEnded reports whether a shard's task or Job has ended, or the shard must end for lack of memory.
//
// A pod counts the pods before it that were killed, but an evicted pod stops cleanly, as at a drain.
// So an eviction for memory ends a shard that has finished trials. The next shard then begins with the
// trial that was under way, and if its pods keep running out of memory, that trial is to blame.
func hasEnded(w *workload.Workload, status v1alpha1.SolverTaskStatus, history workload.PodHistory) bool {
	switch state, _ := w.TaskState(0, status); {
	case state != v1alpha1.TaskRunning:
		return true
	case status.Runs > 0:
		return history.WasEvictedForMemory()
	default:
		return status.State == v1alpha1.TaskRunning && history.NeedsMoreMemory() // With no state, no pod has reached a trial.
	}
}

// endShard collects a shard that hasEnded. If its pods have failed before their first
// trial, no trial is to blame: that is an obstacle, and the shard is tried again later.
func (s *shardSyncer) endShard(ctx context.Context, w *workload.Workload, shard v1alpha1.Shard, pods []corev1.Pod) (blocked kube.State, err error) {
	if len(s.ended) == maxEndedShards {
		return kube.State{}, nil // The write of the status brings another reconcile.
	}
	task, err := workload.ReadTask(ctx, s.children, w.Tasks[0].Name)
	if err != nil {
		return kube.State{}, err
	}
	history := w.Histories(pods)[0]
	if !hasEnded(w, task.Status, history) {
		return kube.State{}, nil // The task is newer than the cache has it.
	}
	state, failure := w.TaskState(0, task.Status)
	if state == v1alpha1.TaskFailed && len(task.Status.Report) == 0 && w.Job != nil {
		left := s.jobs.ReplaceAfter
		if end := workload.FinishedCondition(w.Job); end != nil {
			left -= s.children.Client.Clock.Since(end.LastTransitionTime.Time)
		}
		if left > 0 {
			s.followUp.RequeueAfter(left)
			return kube.Obstacle(v1alpha1.ReasonPodStartFailed, "the Job %s has made no run: %s", w.Name, workload.WithPodFailure(failure, pods, 0)), nil
		}
	}
	ended := endedShard{shard: shard, status: task.Status}
	if state == v1alpha1.TaskRunning && task.Status.Runs == 0 {
		ended.failure = w.DescribeMemoryFailure(history)
	}
	s.ended = append(s.ended, ended)
	return kube.State{}, nil
}

// drainShard deletes a shard's Job, and ends the shard once its pods have gone. They
// report their finished trials as they go.
func (s *shardSyncer) drainShard(ctx context.Context, shard v1alpha1.Shard) error {
	name := shardName(s.campaign, shard)
	job, err := workload.FindJob(ctx, s.children, name)
	if err != nil {
		return err
	}
	if job != nil {
		return s.children.Delete(ctx, job)
	}
	pods, err := s.listPods(ctx, shard)
	if err != nil {
		return err
	}
	for i := range pods {
		pod := &pods[i]
		if workload.HasExited(pod) {
			continue
		}
		if pod.DeletionTimestamp == nil {
			return nil
		}
		// A pod that outlasts its grace period is on a node that does not answer.
		if grace := s.children.Client.Until(pod.DeletionTimestamp.Time); grace > 0 {
			s.followUp.RequeueAfter(grace)
			return nil
		}
	}
	if len(s.ended) == maxEndedShards {
		return nil
	}
	task, err := workload.ReadTask(ctx, s.children, protocol.TaskName(name, 0))
	s.ended = append(s.ended, endedShard{shard: shard, status: task.Status})
	return err
}

// state returns the state of a campaign with trials left, which has just begun some shards.
func (s *shardSyncer) state(begun, maxWorkers int) kube.State {
	status := s.campaign.Status
	shards := len(status.Shards)
	progress := fmt.Sprintf("%d of %s done", status.Progress.Done, kube.Count(status.Progress.Runs, "run"))
	switch {
	case shards == 0 && !rowstore.HasRoom(status.Rows):
		return kube.Stalled(v1alpha1.ReasonTooLarge, "%s, whose rows take all the room that a campaign has, %d MiB; make smaller campaigns, or lower spec.maxPlans",
			progress, rowstore.MaxBytes>>20)
	case shards == 0:
		return kube.Suspended(v1alpha1.ReasonPaused, "%s, and spec.workers is 0", progress)
	case len(s.blocked) == shards && begun == 0:
		return s.blocked[0]
	case len(s.blocked) > 0:
		progress += fmt.Sprintf("; %d of %s held up: %s", len(s.blocked), kube.Count(shards, "worker"), s.blocked[0].Message)
	case s.podFailure != "":
		progress += "; " + s.podFailure
	}
	if asked := int(ptr.Deref(s.campaign.Spec.Workers, 0)); asked > maxWorkers {
		progress += fmt.Sprintf("; the limit maxPods allows %d of the %d workers", maxWorkers, asked)
	}
	return kube.Reconciling(v1alpha1.ReasonSolving, "%s", progress)
}
