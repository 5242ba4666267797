package run

import (
	"cmp"
	"context"
	"errors"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

// jobGracePeriod is how long a Job may outlast its run. A pod whose last report went
// unanswered needs its account until it has seen that the report arrived.
const jobGracePeriod = time.Minute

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
}

func (r *Reconciler) newLifecycle(run *v1alpha1.SolverRun) *lifecycle {
	children := kube.Children{Client: r.Client, Owner: run, WereCreated: run.Status.Progress != nil}
	snapshots := snapshotter{run: run, children: children, sources: r.Sources, maxPods: r.Limits.MaxPods}
	return &lifecycle{reconciler: r, client: r.Client, run: run, children: children, snapshots: snapshots}
}

// advance does what the run's phase calls for. It fills in the status except for the
// conditions, whose state it returns.
func (l *lifecycle) advance(ctx context.Context) (kube.State, error) {
	switch PhaseOf(l.run) {
	case Pending:
		return l.start(ctx)
	case Starting, Running:
		return l.withSnapshot(ctx, l.syncWorkload)
	case Cancelling:
		return l.withSnapshot(ctx, l.cancel)
	case Withdrawn:
		return l.finish(cancelled(l.run)), nil
	default: // Finished
		return l.repairResult(ctx)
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
		return l.finish(dataLost("copy of the problem", err)), nil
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

// cancel finishes the run with what its tasks have reported so far.
func (l *lifecycle) cancel(ctx context.Context, cached *cachedRun) (kube.State, error) {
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

// cleanUp deletes what a finished run no longer needs. Its tasks stay, and so does a
// Job that has finished, for the sake of its pods' logs.
func (l *lifecycle) cleanUp(ctx context.Context) error {
	status := l.run.Status
	job, err := workload.FindJob(ctx, l.children, kube.BaseName(l.run))
	if err != nil {
		return err
	}
	if job != nil && workload.FinishedCondition(job) == nil {
		if wait := l.client.Until(status.CompletionTime.Add(jobGracePeriod)); wait > 0 && haveAllEnded(status.Progress) {
			l.followUp.RequeueAfter(wait)
			return nil
		}
		if err := l.children.Delete(ctx, job); err != nil {
			return err
		}
	}
	// Any other part was stored by a reconcile whose write of the status then failed.
	return errors.Join(workload.PruneRBAC(ctx, l.children, nil), l.children.PruneParts(ctx, status.Problem, status.Result))
}

func cancelled(run *v1alpha1.SolverRun) kube.State {
	return kube.Stalled(v1alpha1.ReasonCancelled, "the run was cancelled: %s", run.Annotations[v1alpha1.AnnotationCancel])
}

func dataLost(what string, err error) kube.State {
	return kube.Stalled(v1alpha1.ReasonDataLost, "the run's %s is gone, and cannot be made again: %v", what, err)
}
