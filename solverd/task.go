package solverd

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

// maxMessageRunes is the most that a task's status takes.
const maxMessageRunes = 512

// taskClient reads and writes one task. A Job may run two pods for it at once, so
// each write is made on the condition that the task is as last read.
type taskClient struct {
	client *apiclient.Client
	name   string
	log    *slog.Logger

	task v1alpha1.SolverTask
}

func (c *taskClient) hasEnded() bool { return hasEnded(&c.task) }

func hasEnded(task *v1alpha1.SolverTask) bool {
	return task.Status.State == v1alpha1.TaskDone || task.Status.State == v1alpha1.TaskFailed
}

func (c *taskClient) read(ctx context.Context) error {
	var task v1alpha1.SolverTask
	if err := c.client.Get(ctx, apiclient.Tasks, c.name, &task); err != nil {
		return err
	}
	// Without the task's new resourceVersion, no write of this pod can replace a later release's report.
	if err := protocol.CheckReportVersion(&task); err != nil && !hasEnded(&task) {
		return err
	}
	c.task = task
	return nil
}

// update writes the status that next makes of the task as it stands, unless the task has ended.
func (c *taskClient) update(ctx context.Context, next func() (v1alpha1.SolverTaskStatus, error)) error {
	for !c.hasEnded() {
		status, err := next()
		if err != nil {
			return err
		}
		if err := c.patch(ctx, status); !apierrors.IsConflict(err) {
			return err
		}
		if err := c.read(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (c *taskClient) patch(ctx context.Context, status v1alpha1.SolverTaskStatus) error {
	value, err := json.Marshal(status)
	if err != nil {
		return err
	}
	patch := fmt.Appendf(nil, `[{"op": "replace", "path": "/metadata/resourceVersion", "value": %q}, {"op": "add", "path": "/status", "value": %s}]`,
		c.task.ResourceVersion, value)
	var task v1alpha1.SolverTask
	if err := c.client.PatchStatus(ctx, apiclient.Tasks, c.name, patch, &task); err != nil {
		return err
	}
	c.task = task
	return nil
}

func markFailed(status *v1alpha1.SolverTaskStatus, failure error) {
	status.State, status.Message = v1alpha1.TaskFailed, fmt.Sprintf("%.*s", maxMessageRunes, failure)
}

func milliseconds[N int32 | int64](n N) time.Duration { return time.Duration(n) * time.Millisecond }
