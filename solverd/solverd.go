// Package solverd is the program in a solver pod: it reads its task, searches, and
// reports into the task's status. The task is one search of a run, or a shard of a campaign.
package solverd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"time"

	"k8s.io/client-go/rest"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// finalReportGrace is how long an interrupted pod tries to report. The kubelet waits 30 seconds.
const finalReportGrace = 20 * time.Second

// ErrFailed means that the task has failed, as it would in any other pod.
var ErrFailed = errors.New("the task has failed for good")

// ErrAlreadyFailed is the ErrFailed of a task that had failed before this pod began.
var ErrAlreadyFailed = fmt.Errorf("%w, before this pod began", ErrFailed)

// Options say which task to run.
type Options struct {
	// Namespace and Task name the SolverTask.
	Namespace, Task string
	// Dir holds the parts of the run's problem, or of the campaign's input.
	Dir string
	// Log may be nil.
	Log *slog.Logger
}

// Run works on a task until it has ended or ctx has. It returns nil only once the
// cluster is known to hold the task as Done.
func Run(ctx context.Context, config *rest.Config, options Options) error {
	client, err := apiclient.New(config, options.Namespace)
	if err != nil {
		return err
	}
	log := cmp.Or(options.Log, slog.New(slog.DiscardHandler)).With("task", options.Task)
	c := &taskClient{client: client, name: options.Task, log: log}
	if err := retry(ctx, 0, log, c.read); err != nil {
		return fmt.Errorf("reading the task: %w", err)
	}

	if status := c.task.Status; status.State == v1alpha1.TaskFailed {
		return fmt.Errorf("%w: %s", ErrAlreadyFailed, status.Message)
	}
	if !c.hasEnded() {
		work := runSearch
		if c.task.Spec.Shard != nil {
			work = runShard
		}
		finalReport, failure := work(ctx, c, options.Dir)
		if _, isUnreadable := errors.AsType[*fs.PathError](failure); isUnreadable || errors.Is(failure, fault.ErrVersion) {
			return failure // Another pod may have a sound volume, or a later image.
		}
		if err := retry(ctx, finalReportGrace, log, finalReport); err != nil {
			return fmt.Errorf("making the last report: %w", err)
		}
	}

	switch status := c.task.Status; status.State {
	case v1alpha1.TaskDone:
		log.Info("The task is done", "percent", status.Percent, "evaluations", status.Evaluations, "plans", status.Plans, "runs", status.Runs)
		return nil
	case v1alpha1.TaskFailed:
		return fmt.Errorf("%w: %s", ErrFailed, status.Message)
	default:
		return fmt.Errorf("interrupted at %d%%: %w", status.Percent, context.Cause(ctx))
	}
}
