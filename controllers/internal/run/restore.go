package run

import (
	"context"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/fault"
)

type savedStatus = kube.SavedStatus[v1alpha1.SolverRunStatus]

// savedStatusOf returns what a backup needs of a run's status. It changes only when the run
// starts and when it finishes. The front is left out, since the stored result has it.
func savedStatusOf(run *v1alpha1.SolverRun) savedStatus {
	status := run.Status
	kept := v1alpha1.SolverRunStatus{
		Problem: status.Problem, ProblemGeneration: status.ProblemGeneration, SourceSHA256: status.SourceSHA256,
		StartedFrom: status.StartedFrom, StartTime: status.StartTime, CompletionTime: status.CompletionTime,
	}
	if PhaseOf(run) == Finished {
		kept.Progress, kept.Missing, kept.Result = status.Progress, status.Missing, status.Result
		if status.Result == nil {
			kept.Conditions = status.Conditions // Nothing else says why the run has no result.
		}
	}
	return savedStatus{UID: run.UID, Manifest: kube.ManifestDigest(run, run.Spec), Status: kept}
}

// statusToRestore returns the status that a run from a backup is to go on from: the one that
// was restored with it, or else the saved one.
func statusToRestore(run *v1alpha1.SolverRun) (_ v1alpha1.SolverRunStatus, isRestoring bool) {
	if run.Status.Problem != nil {
		return run.Status, kube.IsFromBackup(run) && run.Status.RestoredUID != run.UID
	}
	saved := kube.ReadSavedStatus[v1alpha1.SolverRunStatus](run)
	status := saved.Status
	switch {
	case !kube.IsNamedFor(status.Problem, run) || saved.Manifest != kube.ManifestDigest(run, run.Spec):
		return status, false // The manifest is a copy of another run's.
	case status.CompletionTime == nil:
		return status, status.Result == nil
	case status.Result == nil:
		return status, kube.StateOf(status.Health).Condition == v1alpha1.ConditionStalled
	default:
		return status, status.Progress != nil
	}
}

// IsRestoring reports whether a run comes from a backup, and has yet to be taken up again.
// Until then its status says nothing that can be relied on.
func IsRestoring(run *v1alpha1.SolverRun) bool {
	_, isRestoring := statusToRestore(run)
	return isRestoring
}

// restore takes up a run from a backup, or says why that has to wait. Until it succeeds,
// the status stays as it came.
func (l *lifecycle) restore(ctx context.Context) (wait kube.State, err error) {
	original := l.run.Status
	status, _ := statusToRestore(l.run)
	l.run.Status = *status.DeepCopy()
	if wait, err = l.awaitChildren(ctx); err != nil || !wait.IsZero() {
		l.run.Status = original
		return wait, err
	}
	l.isRestoring = false
	// The front comes back once its plans have passed the checker.
	l.run.Status.Summary = v1alpha1.Summary{Missing: l.run.Status.Missing, Result: l.run.Status.Result}
	switch {
	case PhaseOf(l.run) != Finished:
		l.run.Status.Progress = nil // It starts again, with a new Job.
	case l.run.Status.Result != nil:
		l.run.Status.Conditions = nil // keepResult checks the result, and works them out.
	}
	if kube.IsFromBackup(l.run) {
		l.run.Status.RestoredUID = l.run.UID
		l.followUp.Defer(func() {
			l.client.Event(ctx, l.run, kube.EventRestored, "goes on from what was stored before the backup")
		})
	}
	return wait, nil
}

// awaitChildren waits for the snapshot, and for the result of a finished run or the tasks of another.
func (l *lifecycle) awaitChildren(ctx context.Context) (wait kube.State, err error) {
	status := &l.run.Status
	if wait, err = l.claimWorkload(ctx); err != nil || !wait.IsZero() {
		return wait, err
	}
	if PhaseOf(l.run) == Finished && status.Result == nil {
		return wait, nil // It has nothing to wait for.
	}
	wait, err = l.children.AwaitRestore(ctx, &l.followUp, []*v1alpha1.Stored{status.Problem, status.Result}, nil)
	if err != nil || !wait.IsZero() || PhaseOf(l.run) == Finished {
		return wait, err
	}

	input, err := l.snapshots.load(ctx)
	if kube.IsLost(err) {
		l.client.SetConditions(&status.Health, l.run.Generation, l.finish(dataLost(l.run, "copy of the problem", err)))
		return wait, nil
	}
	if err != nil {
		return wait, err
	}
	if err := l.admitRestored(input); err != nil {
		return wait, err
	}
	var tasks []string
	for i := range input.Tasks {
		tasks = append(tasks, protocol.TaskName(kube.BaseName(l.run), i))
	}
	return l.children.AwaitRestore(ctx, &l.followUp, nil, tasks)
}

// admitRestored holds a snapshot from a backup to this cluster's limits, as start does a new one.
func (l *lifecycle) admitRestored(input *protocol.RunInput) error {
	if isCancelled(l.run) {
		return nil // It gets no pod.
	}
	if err := checkRevision(l.run, input.Spec.Model, input.Spec.Constraints); err != nil {
		return fault.At("", "the run's restored copy of the problem is refused: %v", err)
	}
	problem, err := input.Compile()
	if err != nil {
		return err
	}
	return (&snapshot{input: *input, problem: problem}).admit(l.reconciler.Limits)
}

// claimWorkload deals with the tasks, Jobs and RBAC objects that a restore has brought, however late.
func (l *lifecycle) claimWorkload(ctx context.Context) (wait kube.State, _ error) {
	return l.children.ClaimWorkload(ctx, func(task *v1alpha1.SolverTask) bool {
		return task.Spec.ProblemSHA256 == l.run.Status.Problem.SHA256
	})
}
