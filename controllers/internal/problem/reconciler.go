// Package problem reconciles a SchedulingProblem: it gives each revision a SolverRun, as
// a Deployment gets ReplicaSets, and mirrors the current run's status.
package problem

import (
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/api/equality"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
)

// Reconciler reconciles problems.
type Reconciler struct {
	Client  *kube.Client
	Sources *sources.Reader

	revisions kube.VersionedCache[revision]
}

// SetupWithManager adds the controller to a manager.
func (r *Reconciler) SetupWithManager(mgr manager.Manager) error {
	// A restored run has no owner, so it leads to its problem by name.
	ofRun := func(_ context.Context, object client.Object) []reconcile.Request {
		run := object.(*v1alpha1.SolverRun)
		return []reconcile.Request{{NamespacedName: kube.SiblingKey(run, run.Spec.ProblemRef.Name)}}
	}
	return kube.NewController(mgr, &v1alpha1.SchedulingProblem{}).
		Watches(&v1alpha1.SolverRun{}, handler.EnqueueRequestsFromMapFunc(ofRun)).
		WatchesRawSource(r.Sources.Watch(r.Sources.ProblemsOf)).
		Complete(r)
}

// Reconcile implements reconcile.Reconciler.
func (r *Reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	before := &v1alpha1.SchedulingProblem{}
	if err := r.Client.Get(ctx, request.NamespacedName, before); err != nil || before.DeletionTimestamp != nil {
		r.revisions.Delete(request.NamespacedName)
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}
	runs, err := r.listRuns(ctx, r.Client, before, client.MatchingFields{kube.ByProblem: before.Name})
	if err != nil {
		return reconcile.Result{}, kube.IgnoreStale(err)
	}

	problem := before.DeepCopy()
	state, restoreTimeLeft := r.awaitSavedRuns(problem, runs)
	if restoreTimeLeft > 0 {
		problem.Status.Revision = "" // No run is pruned meanwhile.
	} else if state, err = kube.OrErrorState(r.syncRun(ctx, problem, runs)); err != nil {
		return reconcile.Result{}, err
	}
	requeueAfter := kube.Soonest(restoreTimeLeft, r.Client.SetConditions(&problem.Status.Health, problem.Generation, state))
	setColumns(&problem.Status)

	if saved := savedStatusOf(problem); restoreTimeLeft == 0 && saved.Status != (savedRuns{}) {
		if err := saved.Save(ctx, r.Client, before, problem); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
	}
	if !equality.Semantic.DeepEqual(before.Status, problem.Status) {
		if err := r.Client.PatchStatus(ctx, before, problem); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
		r.recordChanges(ctx, before, problem, runs)
	}
	if err := r.pruneHistory(ctx, problem, runs); err != nil {
		return reconcile.Result{}, err
	}
	return reconcile.Result{RequeueAfter: requeueAfter}, nil
}

// syncRun finds or creates the run of the problem's revision. It fills in the status
// except for the conditions, whose state it returns.
func (r *Reconciler) syncRun(ctx context.Context, problem *v1alpha1.SchedulingProblem, runs history) (kube.State, error) {
	status := &problem.Status
	status.Revision, status.Warnings = "", nil
	status.Run, status.Progress = "", nil
	if status.FrontOf.Run == "" {
		restoreStaleFront(problem, runs)
	}
	if runs.named(status.FrontOf.Run) == nil {
		status.Result = nil // The front outlives its run, but the full plans do not.
	}

	rev, wait, err := r.revisionOf(ctx, problem)
	if err != nil || !wait.IsZero() {
		return wait, err
	}
	status.Revision, status.Warnings = rev.digest, rev.warnings
	if rev.invalid != nil {
		return kube.State{}, rev.invalid
	}

	run := runs.forRevision(rev.digest, problem.Spec.Solver.Pods)
	if run == nil && problem.Spec.Suspend {
		return kube.Suspended(v1alpha1.ReasonSuspended, "spec.suspend is true, so no run is started"), nil
	}
	if run == nil {
		if run, err = r.createRun(ctx, problem, rev); err != nil {
			return kube.State{}, err
		}
	}
	return r.mirrorRun(ctx, problem, rev, run)
}

// recordChanges records the events for a status that has been written.
func (r *Reconciler) recordChanges(ctx context.Context, before, problem *v1alpha1.SchedulingProblem, runs history) {
	from := kube.StateOf(before.Status.Health)
	if name := problem.Status.Run; name != "" && name != before.Status.Run {
		from = kube.State{} // A new run's state is recorded even if the last run had the same.
		if run := runs.named(name); run != nil && isFinished(run) {
			r.Client.Event(ctx, problem, kube.EventRunReused, fmt.Sprintf("the run %s has already solved this revision", name))
		}
	}
	r.Client.RecordWarnings(ctx, problem, before.Status.Warnings, problem.Status.Warnings)
	r.Client.RecordTransition(ctx, problem, from, kube.StateOf(problem.Status.Health))
}
