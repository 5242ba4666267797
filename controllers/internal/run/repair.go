package run

import (
	"cmp"
	"context"
	"errors"
	"fmt"

	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// finalReasons are those that finalState gives. A run that has a result and another reason has
// yet to have the result checked: its parts were gone, or come from a backup.
var finalReasons = sets.New(v1alpha1.ReasonSolved, v1alpha1.ReasonPartiallySolved,
	v1alpha1.ReasonInfeasible, v1alpha1.ReasonNoPlanFound, v1alpha1.ReasonTasksFailed, v1alpha1.ReasonCancelled)

// keepResult returns the state of a finished run, whose result it repairs if need be. The status
// goes on naming a result that is lost, so that its parts are taken up if they come back.
func (l *lifecycle) keepResult(ctx context.Context) (kube.State, error) {
	status := &l.run.Status
	state := kube.StateOf(status.Health)
	if status.Result == nil {
		return state, nil
	}
	err := l.children.CheckParts(ctx, status.Result)
	if kube.IsLost(err) {
		var wait kube.State
		if wait, err = l.mergeAgain(ctx, err); !wait.IsZero() {
			return wait, nil
		}
	}
	if err == nil && !finalReasons.Has(state.Reason) {
		state, err = l.checkStoredResult(ctx)
	}
	if kube.IsLost(err) {
		return dataLost(l.run, "result", err), nil
	}
	return state, err
}

// mergeAgain stores again a result that has lost a part, if the tasks still hold the
// reports that it was merged from. Otherwise it returns the loss.
func (l *lifecycle) mergeAgain(ctx context.Context, loss error) (wait kube.State, _ error) {
	return l.withMergeLimit(int(l.run.Status.Progress.Tasks), func() (kube.State, error) {
		result, _, err := l.checkTaskReports(ctx)
		var isSame bool
		if err == nil {
			isSame, err = kube.SaveAgain(ctx, l.children, "result", result, l.run.Status.Result)
		}
		if failed, ok := kube.StateOfError(err); ok {
			return kube.State{}, fmt.Errorf("%w; %s", loss, failed.Message)
		}
		if err == nil && !isSame {
			err = loss
		}
		return kube.State{}, err
	})
}

// checkStoredResult passes a stored result to the checker, and only then shows it in the status.
func (l *lifecycle) checkStoredResult(ctx context.Context) (kube.State, error) {
	status := &l.run.Status
	result, err := kube.Load[v1alpha1.Result](ctx, l.children, *status.Result)
	if err != nil {
		return kube.State{}, err
	}
	broken, err := solve.CheckResult(result)
	if err := cmp.Or(err, cmp.Or(broken...), checkRevision(l.run, result.Spec, result.Constraints)); err != nil {
		status.Summary = v1alpha1.Summary{Missing: status.Missing, Result: status.Result}
		return kube.Stalled(v1alpha1.ReasonDataLost, "the run's stored result is refused: %v", err), nil
	}
	status.Summary = FinalSummary(result, status.Missing, *status.Result)
	return finalState(l.run, result, status.Progress, status.Missing), nil
}

// checkRevision returns an error if a run stands for a revision that has another model or other constraints than its result.
func checkRevision(run *v1alpha1.SolverRun, solved v1alpha1.Model, constraints v1alpha1.Constraints) error {
	if !IsOfRevision(run) {
		return nil
	}
	// A result spells out some defaults, which the revision may have left out.
	for _, model := range []v1alpha1.Model{solved, solve.WithoutDefaults(solved)} {
		digest, err := RevisionDigest(v1alpha1.SchedulingProblemSpec{Model: model, Objectives: run.Spec.Objectives, Constraints: constraints, Solver: run.Spec.Solver})
		if err != nil || digest == run.Labels[v1alpha1.LabelRevision] {
			return err
		}
	}
	return errors.New("it is of another revision of the problem")
}

// addContentDigests completes the status of a run that v0.1.0 began.
func (l *lifecycle) addContentDigests(ctx context.Context) error {
	return errors.Join(
		kube.AddContentDigest[protocol.RunInput](ctx, l.children, l.run.Status.Problem),
		kube.AddContentDigest[v1alpha1.Result](ctx, l.children, l.run.Status.Result),
	)
}

// deleteOutdated deletes the unfinished tasks, and their Job, if the snapshot has been stored
// again in other bytes than their pods would look for.
func (l *lifecycle) deleteOutdated(ctx context.Context, w *workload.Workload) (wereFound bool, _ error) {
	for _, task := range w.Tasks {
		hasEnded := task.Status.State == v1alpha1.TaskDone || task.Status.State == v1alpha1.TaskFailed
		if hasEnded || task.Spec.ProblemSHA256 == l.run.Status.Problem.SHA256 {
			continue
		}
		// The Job goes first, since only the tasks tell that it is outdated.
		if !wereFound && w.Job != nil {
			if err := l.children.Delete(ctx, w.Job); err != nil {
				return true, err
			}
		}
		wereFound = true
		if err := l.children.Delete(ctx, task); err != nil {
			return true, err
		}
	}
	return wereFound, nil
}
