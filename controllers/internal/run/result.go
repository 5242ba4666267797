package run

import (
	"context"
	"encoding/json"
	"fmt"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/metrics"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	// minMergeInterval is the least time between two interim fronts.
	minMergeInterval = time.Second
	// mergePauseFactor makes a run that is costly to merge spend a tenth of the time on it at most.
	mergePauseFactor = 9
	// wideRunTasks is the most tasks whose reports, of a few MiB each when decoded, every reconcile may hold at once.
	wideRunTasks = 16
	// maxFrontBytes bounds a result's plans as JSON, which whoever reads the result holds whole.
	maxFrontBytes = 256 << 20
)

// isMergeDue reports whether the tasks have all ended, or have news and the last merge is long enough ago.
func (l *lifecycle) isMergeDue(w *workload.Workload, cached *cachedRun) bool {
	current, allEnded := fingerprint(w)
	if allEnded || current == cached.merged {
		return allEnded
	}
	wait := max(l.client.Until(cached.nextMerge), 0)
	l.followUp.RequeueAfter(wait)
	return wait == 0
}

// withMergeLimit takes a step that merges the reports of some tasks. Of runs with many
// tasks, only one does so at a time, and the others are Busy.
func (l *lifecycle) withMergeLimit(tasks int, step func() (kube.State, error)) (kube.State, error) {
	if tasks > wideRunTasks {
		if !l.client.Semaphores.WideMerge.TryAcquire(1) {
			return kube.Busy, nil
		}
		defer l.client.Semaphores.WideMerge.Release(1)
	}
	return step()
}

// collectResults merges the task reports. While tasks are still running it puts the interim
// front into the status, and returns the zero state. Otherwise it finishes the run.
func (l *lifecycle) collectResults(ctx context.Context, w *workload.Workload, cached *cachedRun) (kube.State, error) {
	state, err := l.withMergeLimit(len(w.Tasks), func() (kube.State, error) {
		began := l.client.Clock.Now()
		result, reports, err := l.checkTaskReports(ctx)
		if err != nil {
			return kube.State{}, err
		}
		cached.nextMerge = l.client.Clock.Now().Add(max(minMergeInterval, mergePauseFactor*l.client.Clock.Since(began)))
		merged, _ := fingerprint(w)
		l.followUp.Defer(func() { cached.merged = merged })
		l.recordRejections(ctx, reports, cached)
		if err := setTaskStates(ctx, w, reports); err != nil {
			return kube.State{}, err
		}

		progress := progressOf(reports)
		// A proof leaves the other tasks nothing to find. They go on only where the front must be repeatable.
		// One task's plan may meet another's bound while both run, but only one that is done can say why there is no plan.
		isProved := result.Outcome == v1alpha1.Optimal || result.Outcome == v1alpha1.Infeasible && progress.Done > 0
		if isProved && !solve.IsRepeatable(reports[0].task.Stop) {
			progress.Percent = 100
			return l.storeResult(ctx, result, reports, progress)
		}
		if haveAllEnded(progress) || PhaseOf(l.run) == Cancelling {
			return l.storeResult(ctx, result, reports, progress)
		}
		if PhaseOf(l.run) == Running {
			l.run.Status.Progress = progress
		}
		if len(result.Front) > 0 {
			l.run.Status.Summary = interimSummary(result)
		}
		return kube.State{}, nil
	})
	if failed, ok := kube.StateOfError(err); ok && failed.Reason == v1alpha1.ReasonTooLarge {
		return l.finish(failed), nil // No later try would give a smaller result.
	}
	return state, err
}

// storeResult stores the result, and finishes the run.
func (l *lifecycle) storeResult(ctx context.Context, result *v1alpha1.Result, reports []*taskReport, progress *v1alpha1.Progress) (kube.State, error) {
	var failed []v1alpha1.FailedTask
	for _, r := range reports {
		if r.state == v1alpha1.TaskFailed {
			failed = append(failed, v1alpha1.FailedTask{Task: r.name, Algorithm: r.task.Algorithm, Message: r.failure})
		}
	}
	state := finalState(l.run, result, progress, failed)
	l.run.Status.Progress = progress

	// A search that was cut short before its first plan has found out nothing.
	if len(result.Front) == 0 && (state.Reason == v1alpha1.ReasonCancelled || state.Reason == v1alpha1.ReasonTasksFailed) {
		l.run.Status.Summary = v1alpha1.Summary{Missing: kube.First(failed, maxListedFailures)}
	} else {
		if err := admitFront(result.Front); err != nil {
			return kube.State{}, err
		}
		// Unlike the other children, these parts are new, so creating them is no repair.
		stored, err := kube.Save(ctx, l.client.ChildrenOf(l.run), "result", result)
		if err != nil {
			return kube.State{}, err
		}
		l.run.Status.Summary = FinalSummary(result, failed, stored)
	}
	l.followUp.Defer(func() { countTasks(reports) })
	return l.finish(state), nil
}

// finalState returns the state in which a run finishes. Only a proof or a cancellation
// finishes one whose tasks have not all ended.
func finalState(run *v1alpha1.SolverRun, result *v1alpha1.Result, progress *v1alpha1.Progress, failed []v1alpha1.FailedTask) kube.State {
	var failures string
	if len(failed) > 0 {
		failures = fmt.Sprintf("%d of %s failed, first %s (%s): %s",
			progress.Failed, kube.Count(progress.Tasks, "task"), failed[0].Task, failed[0].Algorithm, failed[0].Message)
	}
	front := kube.Count(len(result.Front), "plan") + " on the front"
	if result.Message != "" {
		front += "; " + result.Message
	}
	switch {
	case result.Outcome == v1alpha1.Infeasible:
		return kube.Stalled(v1alpha1.ReasonInfeasible, "%s", result.Message)
	case !haveAllEnded(progress) && isCancelled(run):
		return cancelled(run)
	case progress.Done == 0 && result.Outcome != v1alpha1.Optimal, len(result.Front) == 0 && len(failed) > 0:
		return kube.Stalled(v1alpha1.ReasonTasksFailed, "%s", failures)
	case len(result.Front) == 0:
		return kube.Stalled(v1alpha1.ReasonNoPlanFound, "%s", result.Message)
	case len(failed) > 0:
		return kube.Ready(v1alpha1.ReasonPartiallySolved, "%s; %s", front, failures)
	default:
		return kube.Ready(v1alpha1.ReasonSolved, "%s", front)
	}
}

// admitFront measures one plan at a time, since a small problem with long names can have a huge front.
func admitFront(front []v1alpha1.Plan) error {
	var size int
	for i := range front {
		plan, err := json.Marshal(&front[i])
		if err != nil {
			return err
		}
		size += len(plan)
		if size > maxFrontBytes {
			return kube.Errorf(v1alpha1.ReasonTooLarge, "the result cannot be stored: %d of its %s are past the limit of %d MiB; lower solver.maxPlans",
				i+1, kube.Count(len(front), "plan"), maxFrontBytes>>20)
		}
	}
	return nil
}

func countTasks(reports []*taskReport) {
	for _, r := range reports {
		algorithm, state := string(r.task.Algorithm), string(r.state)
		switch r.state {
		case v1alpha1.TaskDone:
			metrics.TaskDuration.WithLabelValues(algorithm).Observe(r.content.Elapsed.Seconds())
		case v1alpha1.TaskRunning:
			state = string(v1alpha1.ReasonCancelled)
		}
		metrics.TasksFinished.WithLabelValues(algorithm, state).Inc()
	}
}
