package run

import (
	"cmp"
	"context"
	"errors"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// SettingUp is the state of a run until it has a Job.
var SettingUp = kube.Reconciling(v1alpha1.ReasonPending, "the run is being set up")

// lifecycle takes one run a step further, in one reconcile.
type lifecycle struct {
	reconciler *Reconciler
	client     *kube.Client
	// run is a copy, whose status the steps fill in.
	run       *v1alpha1.SolverRun
	children  kube.Children
	snapshots snapshotter
	followUp  kube.FollowUp
	// isRestoring is true until a run from a backup has been taken up again.
	isRestoring bool
}

func (r *Reconciler) newLifecycle(run *v1alpha1.SolverRun) *lifecycle {
	isRestoring := IsRestoring(run)
	children := kube.Children{Client: r.Client, Owner: run, WereCreated: run.Status.Progress != nil && !isRestoring}
	snapshots := snapshotter{run: run, children: children, sources: r.Sources, maxPods: r.Limits.MaxPods}
	return &lifecycle{reconciler: r, client: r.Client, run: run, children: children, snapshots: snapshots, isRestoring: isRestoring}
}

// advance does what the run's phase calls for. It fills in the status except for the
// conditions, whose state it returns.
func (l *lifecycle) advance(ctx context.Context) (kube.State, error) {
	prepare := l.claimWorkload
	if l.isRestoring {
		prepare = l.restore
	}
	if wait, err := prepare(ctx); err != nil || !wait.IsZero() {
		return wait, err
	}
	if err := l.addContentDigests(ctx); err != nil {
		return kube.State{}, err
	}

	switch PhaseOf(l.run) {
	case Pending:
		return l.start(ctx)
	case Starting, Running:
		return l.withSnapshot(ctx, l.syncWorkload)
	case Cancelling:
		return l.cancel(ctx)
	case Withdrawn:
		return l.finish(cancelled(l.run)), nil
	default: // Finished
		return l.keepResult(ctx)
	}
}

// start stores the run's snapshot. Nothing is created from it until the status names it.
func (l *lifecycle) start(ctx context.Context) (kube.State, error) {
	s, wait, err := l.snapshots.take(ctx, l.run.Annotations[AnnotationPrevious])
	if err != nil || !wait.IsZero() {
		return wait, err
	}
	if err := s.admit(l.reconciler.Limits); err != nil {
		return kube.State{}, err
	}
	stored, err := kube.Save(ctx, l.children, "problem", &s.input)
	if err != nil {
		return kube.State{}, err
	}
	status := &l.run.Status
	status.Problem, status.ProblemGeneration, status.SourceSHA256 = &stored, s.generation, s.sourceSHA256
	status.StartedFrom = s.startedFrom
	status.StartTime = l.client.Now()
	return SettingUp, nil
}

// withSnapshot takes a step that needs the snapshot, or finishes a run that has lost it.
func (l *lifecycle) withSnapshot(ctx context.Context, step func(context.Context, *cachedRun) (kube.State, error)) (kube.State, error) {
	cached, err := l.loadCached(ctx)
	if kube.IsLost(err) {
		return l.finish(dataLost(l.run, "copy of the problem", err)), nil
	}
	if err != nil {
		return kube.State{}, err
	}
	return step(ctx, cached)
}

// syncWorkload keeps the tasks and their Job in place, and merges what they report.
func (l *lifecycle) syncWorkload(ctx context.Context, cached *cachedRun) (kube.State, error) {
	w := l.newWorkload(cached.settings)
	if err := w.EnsureTasks(ctx); err != nil {
		return kube.State{}, err
	}
	if wereFound, err := l.deleteOutdated(ctx, w); err != nil || wereFound {
		return SettingUp, err
	}
	if l.isMergeDue(w, cached) {
		if state, err := l.collectResults(ctx, w, cached); err != nil || !state.IsZero() {
			return state, err
		}
	}
	diagnosis, err := w.EnsureJob(ctx, l.reconciler.Jobs)
	if err != nil {
		return kube.State{}, err
	}
	if PhaseOf(l.run) == Starting {
		l.run.Status.Progress = &v1alpha1.Progress{Tasks: int32(len(w.Tasks))}
	}
	l.followUp.RequeueAfter(diagnosis.RecheckAfter)
	solving := kube.Reconciling(v1alpha1.ReasonSolving, "%d of %s done", l.run.Status.Progress.Done, kube.Count(len(w.Tasks), "task"))
	if diagnosis.PodFailure != "" {
		solving.Message += "; " + diagnosis.PodFailure
	}
	return cmp.Or(diagnosis.Blocked, solving), nil
}

// cancel finishes the run with what its tasks have reported so far. If this release refuses
// the problem that an earlier one took, no plan can be checked, and the run finishes with none.
func (l *lifecycle) cancel(ctx context.Context) (kube.State, error) {
	state, err := l.withSnapshot(ctx, l.stopWorkload)
	if _, isInvalid := errors.AsType[*fault.Invalid](err); isInvalid {
		l.run.Status.Summary = v1alpha1.Summary{}
		return l.finish(kube.Stalled(v1alpha1.ReasonCancelled, "%s; it has no result, since its problem is no longer valid: %v", cancelled(l.run).Message, err)), nil
	}
	return state, err
}

func (l *lifecycle) stopWorkload(ctx context.Context, cached *cachedRun) (kube.State, error) {
	w := l.newWorkload(cached.settings)
	if err := w.Observe(ctx); err != nil {
		return kube.State{}, err
	}
	state, err := l.collectResults(ctx, w, cached)
	if PhaseOf(l.run) != Finished && w.Job != nil {
		// The pods need not wait until the result can be stored, since the tasks hold their reports.
		err = cmp.Or(l.children.Delete(ctx, w.Job), err)
	}
	return state, err
}

// finish moves the run to Finished, in a state.
func (l *lifecycle) finish(state kube.State) kube.State {
	l.run.Status.CompletionTime = l.client.Now()
	return state
}

func cancelled(run *v1alpha1.SolverRun) kube.State {
	return kube.Stalled(v1alpha1.ReasonCancelled, "the run was cancelled: %s", run.Annotations[v1alpha1.AnnotationCancel])
}

func dataLost(run *v1alpha1.SolverRun, what string, err error) kube.State {
	var advice string
	if kube.IsFromBackup(run) && !IsOfRevision(run) {
		advice = "; to solve it anew, create the run again without the annotation " + kube.AnnotationSavedStatus
	}
	return kube.Stalled(v1alpha1.ReasonDataLost, "the run's %s is gone, and cannot be made again: %v%s", what, err, advice)
}
