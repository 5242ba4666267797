// Package run reconciles a SolverRun: it takes a snapshot of the problem, has the tasks
// solved by a Job, checks and merges their reports, and stores the result.
package run

import (
	"context"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/metrics"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

const kind = "SolverRun"

// Reconciler reconciles runs.
type Reconciler struct {
	Client  *kube.Client
	Sources *sources.Reader
	Jobs    workload.JobOptions
	Limits  workload.Limits
	// FinishedJobTTL is how long a finished run keeps its Job, where 0 is no limit.
	FinishedJobTTL time.Duration

	cache kube.VersionedCache[*cachedRun]
}

// SetupWithManager adds the controller to a manager.
func (r *Reconciler) SetupWithManager(mgr manager.Manager) error {
	ofPod := func(ctx context.Context, pod client.Object) []reconcile.Request {
		return workload.OwnerOfJob(ctx, r.Client, kind, kube.SiblingKey(pod, pod.GetLabels()[batchv1.JobNameLabel]))
	}
	// A run waits for the end of the one whose front it starts from.
	ofPrevious := func(ctx context.Context, object client.Object) []reconcile.Request {
		if run := object.(*v1alpha1.SolverRun); PhaseOf(run) == Finished {
			return r.pendingRuns(ctx, kube.SiblingKey(run, run.Spec.ProblemRef.Name))
		}
		return nil
	}
	ofProblem := func(ctx context.Context, problem client.Object) []reconcile.Request {
		return r.pendingRuns(ctx, client.ObjectKeyFromObject(problem))
	}
	ofSource := func(ctx context.Context, part client.Object) (requests []reconcile.Request) {
		for _, problem := range r.Sources.ProblemsOf(ctx, part) {
			requests = append(requests, r.pendingRuns(ctx, problem.NamespacedName)...)
		}
		return requests
	}
	b := kube.NewController(mgr, &v1alpha1.SolverRun{}).
		Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(ofPod)).
		Watches(&v1alpha1.SolverRun{}, handler.EnqueueRequestsFromMapFunc(ofPrevious)).
		Watches(&v1alpha1.SchedulingProblem{}, handler.EnqueueRequestsFromMapFunc(ofProblem),
			builder.WithPredicates(predicate.GenerationChangedPredicate{})).
		WatchesRawSource(r.Sources.Watch(ofSource))
	b = kube.WatchOrphans(b, r.Client, v1alpha1.LabelRun, &v1alpha1.SolverRunList{})
	return workload.Watch(b, r.Client, kind).Complete(r)
}

func (r *Reconciler) pendingRuns(ctx context.Context, problem client.ObjectKey) []reconcile.Request {
	return kube.ListRequests(ctx, r.Client, &v1alpha1.SolverRunList{}, func(run *v1alpha1.SolverRun) bool { return PhaseOf(run) == Pending },
		client.InNamespace(problem.Namespace), client.MatchingFields{kube.ByProblem: problem.Name})
}

// Reconcile implements reconcile.Reconciler.
func (r *Reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	before, err := r.get(ctx, request.NamespacedName)
	if err != nil || before.DeletionTimestamp != nil {
		r.cache.Delete(request.NamespacedName)
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}

	run := before.DeepCopy()
	l := r.newLifecycle(run)
	state, err := kube.OrErrorState(l.advance(ctx))
	if err != nil {
		return reconcile.Result{}, err
	}
	if state == kube.Busy {
		return reconcile.Result{RequeueAfter: kube.PollInterval}, nil
	}
	l.followUp.RequeueAfter(r.Client.SetConditions(&run.Status.Health, run.Generation, state))
	run.Status.RecommendedValues = RecommendedValues(run.Status.Summary)

	if run.Status.Problem != nil && !l.isRestoring {
		if err := savedStatusOf(run).Save(ctx, r.Client, before, run); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
	}
	if !equality.Semantic.DeepEqual(before.Status, run.Status) {
		if err := r.Client.PatchStatus(ctx, before, run); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
		r.recordChanges(ctx, before, run)
	}
	l.followUp.RunDeferred()

	// Once the cache shows the end, no later reconcile can create again what is deleted here.
	if PhaseOf(before) == Finished && !l.isRestoring {
		r.cache.Delete(request.NamespacedName)
		if err := l.cleanUp(ctx); err != nil {
			return reconcile.Result{}, err
		}
	}
	return l.followUp.Result(), nil
}

// get reads a run from the cache, unless that may have caught it between the write of the saved
// status and that of the status. The run's last step would then be taken a second time.
func (r *Reconciler) get(ctx context.Context, key client.ObjectKey) (*v1alpha1.SolverRun, error) {
	run := &v1alpha1.SolverRun{}
	err := r.Client.Get(ctx, key, run)
	if err == nil && kube.ReadSavedStatus[v1alpha1.SolverRunStatus](run).UID == run.UID && !savedStatusOf(run).IsIn(run) {
		run = &v1alpha1.SolverRun{}
		err = r.Client.Live.Get(ctx, key, run)
	}
	return run, err
}

// recordChanges records the events and metrics for a status that has been written.
func (r *Reconciler) recordChanges(ctx context.Context, before, run *v1alpha1.SolverRun) {
	status := run.Status
	// A restored status tells of what happened, and was counted, before the backup.
	isNews := before.Status.Problem != nil || !kube.IsFromBackup(run)
	if isNews && before.Status.StartTime == nil && status.StartTime != nil {
		note := "took a copy of the problem " + run.Spec.ProblemRef.Name
		if status.StartedFrom != "" {
			note += ", and starts from the front of " + status.StartedFrom
		}
		r.Client.Event(ctx, run, kube.EventStarted, note)
		metrics.RunsStarted.Inc()
	}
	state := kube.StateOf(status.Health)
	r.Client.RecordTransition(ctx, run, kube.StateOf(before.Status.Health), state)
	if isNews && PhaseOf(before) != Finished && PhaseOf(run) == Finished {
		metrics.RunsFinished.WithLabelValues(string(state.Reason)).Inc()
		if status.StartTime != nil {
			metrics.RunDuration.Observe(r.Client.Clock.Since(status.StartTime.Time).Seconds())
		}
	}
}
