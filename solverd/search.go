package solverd

import (
	"context"
	"fmt"
	"runtime/debug"
	"time"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// runSearch makes the search of a run's task, and returns how to write the final report.
func runSearch(ctx context.Context, task *taskClient, dir string) (finalReport func(context.Context) error, failure error) {
	r := newReporter(task)
	last, failure := r.search(ctx, dir)
	return func(ctx context.Context) error { return r.write(ctx, last, failure) }, failure
}

// search works on the task, and reports its progress meanwhile.
func (r *reporter) search(ctx context.Context, dir string) (last progress, failure error) {
	defer func() {
		// Another pod would meet the same bug, after minutes of backing off.
		if cause := recover(); cause != nil {
			r.log.Error("The search has crashed", "cause", cause, "stack", string(debug.Stack()))
			failure = fmt.Errorf("the search crashed, which is a fault in paretoplan: %v", cause)
		}
	}()
	spec := r.task.Spec
	input, err := protocol.Read[protocol.RunInput](dir, spec.ProblemSHA256)
	if err != nil {
		return last, fmt.Errorf("reading the problem: %w", err)
	}
	if r.problem, err = input.Compile(); err != nil {
		return last, err
	}
	from := r.startingPoint(input)
	r.log.Info("Searching", "algorithm", spec.Algorithm, "plansToStartFrom", len(from.Plans), "spent", from.Elapsed.String())

	ctx, stop := context.WithCancel(ctx)
	defer stop()
	searching, cancel := r.limit.enforce(ctx)
	defer cancel()
	earlier := r.task.Status
	post, wait := r.reportProgress(ctx, stop)
	defer wait()

	schedule := reportSchedule{interval: milliseconds(spec.ReportMilliseconds)}
	// The first report says that the task is running, or counts this pod's time in advance.
	if advance := r.limit.advance(schedule.first()); earlier.State == "" || advance > 0 {
		post(progress{searched: advance})
	}
	began := time.Now()
	report, err := r.problem.Search(searching, spec.Task, solve.SearchOptions{
		From:          from,
		FirstProgress: schedule.first(),
		Progress: func(report solve.TaskReport) time.Duration {
			age := time.Since(began)
			next := schedule.next(age)
			post(progress{report, age + r.limit.advance(next)})
			return next
		},
	})
	if err == nil && !report.Done && searching.Err() != nil && ctx.Err() == nil {
		err = fmt.Errorf("after %d evaluations %w", max(report.Evaluations, earlier.Evaluations), r.limit.reached())
	}
	return progress{report, time.Since(began)}, err
}

// startingPoint returns what the search goes on from: an earlier pod's front,
// or else that of the previous revision with any near misses of the earlier pod.
func (r *reporter) startingPoint(input *protocol.RunInput) solve.TaskReport {
	if solve.IsRepeatable(r.task.Spec.Stop) {
		return solve.TaskReport{}
	}
	from := r.stored()
	if from.FrontSize() == 0 {
		var warm solve.TaskReport
		_ = warm.UnmarshalBinary(input.WarmStart) // It may be missing, but Compile has refused a damaged one.
		from.Plans = append(warm.Plans, from.Plans...)
	}
	return from
}
