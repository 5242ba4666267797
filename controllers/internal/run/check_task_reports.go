package run

import (
	"context"
	"errors"
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/metrics"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// maxMergerBytes stops the merge of a front that could never be stored, before it fills the memory.
const maxMergerBytes = 96 << 20

// taskReport is what a pod has written into its task, and what the controller makes of it.
type taskReport struct {
	name string
	task v1alpha1.Task
	// object lacks the packed report. It is empty if the task is gone.
	object v1alpha1.SolverTask
	// content lacks the plans once they are merged. It is nil if the task has no report, or the report is rejected.
	content *solve.TaskReport
	// rejection is why nothing in the report is believed.
	rejection     error
	rejectedPlans int
	// refutation is why its bounds and proof are not believed, though its plans are.
	refutation error

	state v1alpha1.TaskState
	// failure says why the state is Failed.
	failure string
}

// checkTaskReports reads one task's report after the other, and returns the front of those whose
// every plan passes the checker. Nothing that a pod wrote is trusted.
func (l *lifecycle) checkTaskReports(ctx context.Context) (*v1alpha1.Result, []*taskReport, error) {
	input, err := l.snapshots.load(ctx)
	if err != nil {
		return nil, nil, err
	}
	if err := input.RestoreNonBinding(); err != nil {
		return nil, nil, err
	}
	problem, err := input.Compile()
	if err != nil {
		return nil, nil, err
	}
	merger := problem.NewMerger()
	reports := make([]*taskReport, len(input.Tasks))
	var added []*taskReport
	for i, task := range input.Tasks {
		if reports[i], err = readTaskReport(ctx, l.children, protocol.TaskName(kube.BaseName(l.run), i), task); err != nil {
			return nil, nil, err
		}
		if reports[i].content == nil {
			continue
		}
		added = append(added, reports[i])
		reports[i].addTo(merger)
		if merger.Bytes() > maxMergerBytes {
			return nil, nil, kube.Errorf(v1alpha1.ReasonTooLarge,
				"the front cannot be merged: its plans take more than the limit of %d MiB in their compact form; lower solver.maxPlans", maxMergerBytes>>20)
		}
	}
	result, refuted := merger.Result()
	for _, rejection := range refuted {
		added[rejection.Task].refutation = rejection.Err
	}
	return &result, reports, nil
}

// addTo hands the report's plans to a merger, which may reject the report.
func (r *taskReport) addTo(merger *solve.Merger) {
	rejected := merger.Add(solve.ReportedTask{Task: r.task, Report: *r.content})
	r.content.Plans = nil
	if len(rejected) > 0 {
		r.content = nil
		r.rejection, r.rejectedPlans = rejected[0], len(rejected)
	}
}

// readTaskReport reads a task and decodes its report. A task that is gone has none.
func readTaskReport(ctx context.Context, children kube.Children, name string, task v1alpha1.Task) (*taskReport, error) {
	object, err := workload.ReadTask(ctx, children, name)
	if err != nil {
		return nil, err
	}
	r := &taskReport{name: name, task: task, object: object}
	r.object.Status.Report = nil

	var content solve.TaskReport
	packed := object.Status.Report
	if len(packed) > 0 {
		err = content.UnmarshalBinary(packed)
	}
	switch {
	case errors.Is(err, fault.ErrVersion):
		return nil, fmt.Errorf("reading the task %s: %w", name, err)
	case err != nil:
		r.rejection = err
	case r.object.Status.State == v1alpha1.TaskDone && !content.Done:
		r.rejection = errors.New("the task is Done, but its report is not")
	case len(packed) > 0:
		r.content = &content
	}
	return r, nil
}

// recordRejections counts each rejected report, and records a warning for each task's first.
func (l *lifecycle) recordRejections(ctx context.Context, reports []*taskReport, cached *cachedRun) {
	for _, r := range reports {
		last, wasRejected := cached.rejected[r.name]
		if r.rejection == nil && r.refutation == nil || last == r.object.ResourceVersion {
			continue
		}
		cached.rejected[r.name] = r.object.ResourceVersion
		metrics.ReportsRejected.Inc()
		metrics.PlansRejected.Add(float64(r.rejectedPlans))
		if !wasRejected {
			l.client.Warning(ctx, l.run, kube.EventReportRejected, r.describeRejection())
		}
	}
}

func (r *taskReport) describeRejection() string {
	if r.refutation != nil {
		return fmt.Sprintf("only the plans of the task %s (%s) count: %v", r.name, r.task.Algorithm, r.refutation)
	}
	return fmt.Sprintf("the report of the task %s (%s) is left out: %v", r.name, r.task.Algorithm, r.rejection)
}
