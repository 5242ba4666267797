package workload

import (
	"slices"
	"strconv"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// Kueue's names. They mean nothing to a cluster without it.
const (
	labelQueue = "kueue.x-k8s.io/queue-name"
	// annotationMinParallelism lets Kueue admit a Job with fewer pods at once than it asks for.
	annotationMinParallelism = "kueue.x-k8s.io/job-min-parallelism"
)

// partialAdmission returns the annotation that gets a Job done though it is wider than its
// queue's quota. Tasks do not depend on each other, so one pod will do, unless the user wants more.
func partialAdmission(pods v1alpha1.Pods, parallelism int32) map[string]string {
	least, isGiven := pods.Annotations[annotationMinParallelism]
	if !isGiven {
		least = "1"
	}
	// Kueue refuses a minimum that is not below the parallelism. It also explains one that is no number.
	if number, err := strconv.Atoi(least); err == nil && number >= int(parallelism) {
		return nil
	}
	return map[string]string{annotationMinParallelism: least}
}

// queued returns the state of a suspended Job.
func (w *Workload) queued() kube.State {
	var advice string
	switch {
	case !metav1.HasLabel(w.Job.ObjectMeta, labelQueue):
		advice = "`kubectl describe job` says more"
	case metav1.HasAnnotation(w.Job.ObjectMeta, annotationMinParallelism) || w.parallelism() == 1:
		advice = "`kubectl describe workloads` says why; if the queue's quota is too small, ask for less in " + w.podsField() + ".resources"
	default:
		advice = "`kubectl describe workloads` says why; if the queue's quota is too small, lower " + w.podsField() + ".parallelism"
	}
	if slices.ContainsFunc(w.Tasks, losesWorkToEvictions) {
		advice += "; " + startsAgain
	}
	return kube.Reconciling(v1alpha1.ReasonQueued, "the Job %s is suspended, as by a queue; %s", w.Job.Name, advice)
}

// isUnfitToResume reports whether Kueue has just admitted again a Job that it mishandles, as of v0.17:
//
//   - With waitForPodsReady it waits for the pod of a failed index, and so evicts the Job again and again.
//   - With partial admission it cuts the parallelism down to the indexes that are left. Its own webhook
//     then refuses its count of reclaimable pods, and it can no longer preempt the Job.
//
// Such a Job is not replaced while it is suspended, since an administrator may have stopped it on purpose.
func (w *Workload) isUnfitToResume() bool {
	job := w.Job
	if !metav1.HasLabel(job.ObjectMeta, labelQueue) || !w.hasJustResumed() {
		return false
	}
	left := int32(len(w.Tasks)) - job.Status.Succeeded
	return ptr.Deref(job.Status.FailedIndexes, "") != "" ||
		metav1.HasAnnotation(job.ObjectMeta, annotationMinParallelism) && left < w.parallelism()
}

// hasJustResumed reports whether a run is still said to be queued, while its Job has been admitted
// for a second time or more. A shard has no need to ask, since it ends with its one index.
func (w *Workload) hasJustResumed() bool {
	const firstAdmission = 2 // the Job's generation
	run, isRun := w.Children.Owner.(*v1alpha1.SolverRun)
	return isRun && kube.StateOf(run.Status.Health).Reason == v1alpha1.ReasonQueued &&
		!ptr.Deref(w.Job.Spec.Suspend, false) && w.Job.Generation > firstAdmission
}
