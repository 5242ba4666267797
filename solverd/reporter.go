package solverd

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// reporter writes the reports of a run's task.
type reporter struct {
	*taskClient

	problem *solve.Problem
	limit   timeLimit
	// isShared is true once the task has held a report that this pod did not start from or write.
	isShared bool
	// seen is the report that the task last held, and written the last that this pod sent.
	seen, written []byte
}

// progress is what a pod has to report.
type progress struct {
	report solve.TaskReport
	// searched is the time that this pod adds to the task's.
	searched time.Duration
}

func newReporter(task *taskClient) *reporter {
	r := &reporter{taskClient: task, seen: task.task.Status.Report}
	r.limit = timeLimit{
		total: milliseconds(task.task.Spec.LimitMilliseconds),
		// A pod of v0.1.0 left its time only in its report.
		usedEarlier: max(milliseconds(task.task.Status.SpentMilliseconds), r.stored().Elapsed),
	}
	return r
}

// reportProgress writes the progress that is posted. It does so on a goroutine of its own,
// so that no server holds up the search, and has r to itself until wait returns. If another
// pod ends the task, it calls stopSearch.
func (r *reporter) reportProgress(ctx context.Context, stopSearch func()) (post func(progress), wait func()) {
	ctx, cancel := context.WithCancel(ctx)
	latest, stopped := make(chan progress, 1), make(chan struct{})
	go func() {
		defer close(stopped)
		for !r.hasEnded() {
			select {
			case <-ctx.Done():
				return
			case own := <-latest:
				if err := r.write(ctx, own, nil); err != nil && ctx.Err() == nil {
					r.log.Warn("Cannot report progress", "error", err)
				}
			}
		}
		stopSearch()
	}()

	post = func(own progress) {
		select {
		case <-latest: // A newer report replaces one that is still waiting.
		default:
		}
		latest <- own
	}
	return post, func() {
		cancel()
		<-stopped
	}
}

// stored returns the report in the task.
func (r *reporter) stored() (report solve.TaskReport) {
	_ = report.UnmarshalBinary(r.task.Status.Report) // A damaged report counts as an empty one.
	return report
}

// write reports, unless the task has ended.
func (r *reporter) write(ctx context.Context, own progress, failure error) error {
	return r.update(ctx, func() (v1alpha1.SolverTaskStatus, error) {
		held := r.task.Status.Report
		r.isShared = r.isShared || !bytes.Equal(held, r.seen) && !bytes.Equal(held, r.written)
		status, err := r.statusFor(ctx, own, failure)
		r.seen, r.written = held, status.Report
		return status, err
	})
}

func (r *reporter) statusFor(ctx context.Context, own progress, failure error) (v1alpha1.SolverTaskStatus, error) {
	report, err := r.mergeWithStored(ctx, own.report)
	if err != nil {
		return v1alpha1.SolverTaskStatus{}, err
	}
	status := v1alpha1.SolverTaskStatus{
		State:             v1alpha1.TaskRunning,
		Percent:           int32(100 * report.Used(r.task.Spec.Stop)),
		Evaluations:       report.Evaluations,
		Plans:             int32(report.FrontSize()),
		SpentMilliseconds: (r.limit.usedEarlier + own.searched).Milliseconds(),
	}
	if report.Done || report.Evaluations > 0 || len(report.Plans) > 0 {
		status.Report, err = report.MarshalBinary()
	}
	if failure := errors.Join(failure, err); failure != nil {
		markFailed(&status, failure)
	} else if report.Done {
		status.State = v1alpha1.TaskDone
	}
	return status, nil
}

// mergeWithStored combines this pod's report with the one in the task, so that no progress, plan or bound is lost.
func (r *reporter) mergeWithStored(ctx context.Context, own solve.TaskReport) (solve.TaskReport, error) {
	stored, task := r.stored(), r.task.Spec.Task
	isBehind := own.Evaluations < stored.Evaluations
	if !isBehind && (solve.IsRepeatable(task.Stop) || !r.isShared) {
		return own, nil // This search has come the same way, and further.
	}
	own.Evaluations, own.Elapsed = max(own.Evaluations, stored.Evaluations), max(own.Elapsed, stored.Elapsed)
	if len(own.Plans) == 0 || solve.IsRepeatable(task.Stop) && !own.Done {
		return r.withFrontOf(stored, own), nil
	}

	// A search whose budget is spent keeps the best of the plans that it is given.
	spent := solve.TaskReport{Plans: slices.Concat(own.Plans, stored.Plans), Thinned: own.Thinned || stored.Thinned}
	if task.Stop.Time != nil {
		spent.Elapsed = task.Stop.Time.Duration
	} else {
		spent.Evaluations = *task.Stop.Evaluations
	}
	both, err := r.problem.Search(ctx, task, solve.SearchOptions{From: spent})
	if err != nil {
		return own, err
	}
	return r.withFrontOf(r.problem.WithBoundsOf(both, stored), own), nil
}

// withFrontOf returns this pod's report with the plans and bounds of another, and those of its own bounds that still hold.
func (r *reporter) withFrontOf(other, own solve.TaskReport) solve.TaskReport {
	merged := own
	merged.Plans, merged.Thinned, merged.Bounds, merged.PrimaryBound = other.Plans, other.Thinned, other.Bounds, other.PrimaryBound
	if r.problem == nil { // The pod has failed before its search.
		return merged
	}
	return r.problem.WithBoundsOf(merged, own)
}
