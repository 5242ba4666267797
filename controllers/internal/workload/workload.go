// Package workload gets tasks solved by pods, for runs and campaigns alike. It creates
// the SolverTasks, their Indexed Job and its RBAC, and diagnoses pods that make no progress.
package workload

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// Workload is the tasks of a run, or the one task of a campaign's shard, and the Job
// that works on them.
type Workload struct {
	Children kube.Children
	// Name is that of the Job and its RBAC objects, and begins those of the tasks.
	Name string
	// Pods and Volume are what the Job's pods are given.
	Pods   v1alpha1.Pods
	Volume []corev1.VolumeProjection
	// Resources are those of Pods, with the defaults. A Job is replaced only if Pods differ, never for a default.
	Resources corev1.ResourceRequirements
	// Tasks are by the Job's index. EnsureTasks and Observe replace them with those that exist.
	Tasks []*v1alpha1.SolverTask

	// Job is set by EnsureTasks, Observe and EnsureJob. It is nil if there is none.
	Job *batchv1.Job
	// tasksDigest changes when a task is created again.
	tasksDigest string
}

// ReportInterval returns the time between the reports of each of some pods, so that
// together they report about once a second at most.
func ReportInterval(pods int, least time.Duration) time.Duration {
	return max(least, time.Duration(pods)*time.Second)
}

// EnsureTasks creates the tasks that are missing, and finds the Job.
func (w *Workload) EnsureTasks(ctx context.Context) error { return w.observe(ctx, w.Children.Ensure) }

// Observe finds the tasks and the Job that exist, and creates nothing.
func (w *Workload) Observe(ctx context.Context) error {
	return w.observe(ctx, func(ctx context.Context, task, existing client.Object) error {
		return client.IgnoreNotFound(w.Children.Client.Get(ctx, kube.SiblingKey(w.Children.Owner, task.GetName()), existing))
	})
}

func (w *Workload) observe(ctx context.Context, get func(ctx context.Context, task, existing client.Object) error) (err error) {
	var uids []string
	for i, task := range w.Tasks {
		existing := &v1alpha1.SolverTask{}
		if err := get(ctx, task, existing); err != nil {
			return err
		}
		if metav1.IsControlledBy(existing, w.Children.Owner) {
			w.Tasks[i] = existing
		}
		uids = append(uids, string(w.Tasks[i].UID))
	}
	w.tasksDigest = kube.ShortDigest(uids...)
	w.Job, err = FindJob(ctx, w.Children, w.Name)
	return err
}

// ReadTask reads from the API server, since the cache holds no reports. A task that is gone is empty.
func ReadTask(ctx context.Context, c kube.Children, name string) (task v1alpha1.SolverTask, err error) {
	if err := c.Client.Live.Get(ctx, kube.SiblingKey(c.Owner, name), &task); client.IgnoreNotFound(err) != nil {
		return v1alpha1.SolverTask{}, fmt.Errorf("reading the task %s: %w", name, err)
	}
	if !metav1.IsControlledBy(&task, c.Owner) {
		return v1alpha1.SolverTask{}, nil
	}
	return task, nil
}

// FindJob returns an owner's Job, or nil.
func FindJob(ctx context.Context, c kube.Children, name string) (*batchv1.Job, error) {
	var job batchv1.Job
	if err := c.Client.Get(ctx, kube.SiblingKey(c.Owner, name), &job); err != nil || !metav1.IsControlledBy(&job, c.Owner) {
		return nil, client.IgnoreNotFound(err)
	}
	return &job, nil
}

// EnsureJob creates the Job and its RBAC objects if they are missing, fails the tasks that
// need more memory, and diagnoses the Job.
//
// A Job is never edited, since a queueing system may own it. One that cannot finish the tasks
// is deleted, and the next reconcile creates another, whose pods for ended tasks exit at once.
func (w *Workload) EnsureJob(ctx context.Context, options JobOptions) (Diagnosis, error) {
	if err := w.ensureRBAC(ctx); err != nil {
		return Diagnosis{}, err
	}
	if w.Job == nil {
		w.Job = options.newJob(w)
		existing := &batchv1.Job{}
		if err := w.Children.Ensure(ctx, w.Job, existing); err != nil {
			return Diagnosis{}, err
		}
		if metav1.IsControlledBy(existing, w.Children.Owner) {
			w.Job = existing // The cache had yet to show it.
		}
	}
	pods, err := w.JobPods(ctx)
	if err != nil {
		return Diagnosis{}, err
	}
	if err := w.failTasksOutOfMemory(ctx, pods); err != nil {
		return Diagnosis{}, err
	}
	if w.isUnfitToResume() {
		if err := w.keepJobFailures(ctx, pods); err != nil {
			return Diagnosis{}, err
		}
		return Diagnosis{Blocked: w.queued()}, w.Children.Delete(ctx, w.Job)
	}
	diagnosis, err := w.diagnose(ctx, pods, options)
	if err == nil && w.needsNewJob(ctx, diagnosis, options) {
		err = w.Children.Delete(ctx, w.Job)
	}
	return diagnosis, err
}

func (w *Workload) needsNewJob(ctx context.Context, d Diagnosis, options JobOptions) bool {
	missedATask := FinishedCondition(w.Job) != nil && !w.hasJobForTasks()
	hasOldImage := w.Job.Annotations[annotationImage] != options.imageDigest()
	hasOldPods := w.Job.Annotations[annotationPods] != podsDigest(w.Pods)
	return missedATask || d.hasUnreachablePod ||
		d.Blocked.IsObstacle && hasOldImage ||
		!d.Blocked.IsZero() && hasOldPods ||
		d.keepsDeletedPod && w.isNamespaceTerminating(ctx, options)
}

// isNamespaceTerminating asks by a dry run, which needs no right to read namespaces.
//
// A namespace that is deleted loses its pods first and its Jobs after them, and takes
// no new pod. So a Job that keeps a pod until it is replaced would keep the namespace for ever.
func (w *Workload) isNamespaceTerminating(ctx context.Context, options JobOptions) bool {
	job := options.newJob(w)
	job.Namespace = w.Children.Owner.GetNamespace()
	return apierrors.HasStatusCause(w.Children.Client.Create(ctx, job, client.DryRunAll), corev1.NamespaceTerminatingCause)
}

// hasJobForTasks is false if a task was created again after the Job, whose pod for
// that index may have come and gone.
func (w *Workload) hasJobForTasks() bool {
	return w.Job != nil && w.Job.Annotations[annotationTasks] == w.tasksDigest
}

// TaskState returns the state of the task at an index, and why if it has failed. The
// Job overrules a status which says that the task is running.
func (w *Workload) TaskState(index int, status v1alpha1.SolverTaskStatus) (state v1alpha1.TaskState, failure string) {
	switch {
	case status.State == v1alpha1.TaskDone:
		return v1alpha1.TaskDone, ""
	case status.State == v1alpha1.TaskFailed:
		return v1alpha1.TaskFailed, fmt.Sprintf("its status says %q", status.Message)
	case !w.hasJobForTasks():
		return v1alpha1.TaskRunning, ""
	case hasIndex(ptr.Deref(w.Job.Status.FailedIndexes, ""), index):
		return v1alpha1.TaskFailed, "its pods have failed"
	case hasIndex(w.Job.Status.CompletedIndexes, index):
		return v1alpha1.TaskFailed, "its pod ended without a last report"
	}
	if finished := FinishedCondition(w.Job); finished != nil {
		return v1alpha1.TaskFailed, "its Job has ended: " + kube.Truncate(finished.Message, kube.MaxNoteBytes)
	}
	return v1alpha1.TaskRunning, ""
}

func (w *Workload) isRunning(index int) bool {
	state, _ := w.TaskState(index, w.Tasks[index].Status)
	return state == v1alpha1.TaskRunning
}

// parallelism is what the Job is made with. A queue may lower the Job's own.
func (w *Workload) parallelism() int32 { return Parallelism(w.Pods, len(w.Tasks)) }

// podsField names the user's settings for the pods, in a message.
func (w *Workload) podsField() string {
	if _, isCampaign := w.Children.Owner.(*v1alpha1.BenchmarkCampaign); isCampaign {
		return "spec.pods"
	}
	return "solver.pods"
}

// hasIndex reads a list in a Job's status, such as "1,3-5".
func hasIndex(list string, index int) bool {
	for span := range strings.SplitSeq(list, ",") {
		from, to, isRange := strings.Cut(span, "-")
		if !isRange {
			to = from
		}
		low, lowErr := strconv.Atoi(from)
		high, highErr := strconv.Atoi(to)
		if lowErr == nil && highErr == nil && low <= index && index <= high {
			return true
		}
	}
	return false
}
