package workload

import (
	"context"
	"fmt"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// maxTaskMessageBytes is the most that a task's status takes.
const maxTaskMessageBytes = 512

// failTasksOutOfMemory fails each task of a run that needs more memory. The Job's next pod for it
// exits at once. A shard is left to its campaign, which fails only the trial that is to blame.
func (w *Workload) failTasksOutOfMemory(ctx context.Context, pods []corev1.Pod) error {
	for i, h := range w.Histories(pods) {
		if h.NeedsMoreMemory() && w.Tasks[i].Spec.Shard == nil && w.isRunning(i) {
			if err := w.failTask(ctx, i, w.DescribeMemoryFailure(h)); err != nil {
				return err
			}
		}
	}
	return nil
}

// keepJobFailures writes into the tasks the failures that only their Job knows of, so that
// another Job does not try them again.
func (w *Workload) keepJobFailures(ctx context.Context, pods []corev1.Pod) error {
	for i, task := range w.Tasks {
		if state, failure := w.TaskState(i, task.Status); state == v1alpha1.TaskFailed && task.Status.State != v1alpha1.TaskFailed {
			if err := w.failTask(ctx, i, WithPodFailure(failure, pods, i)); err != nil {
				return err
			}
		}
	}
	return nil
}

// failTask ends a task and keeps its report. It is an error if a pod has written since the task was read.
func (w *Workload) failTask(ctx context.Context, index int, why string) error {
	failed := w.Tasks[index].DeepCopy()
	failed.Status.State, failed.Status.Message = v1alpha1.TaskFailed, kube.Truncate(why, maxTaskMessageBytes)
	if err := w.Children.Client.PatchStatus(ctx, w.Tasks[index], failed); err != nil {
		return fmt.Errorf("failing the task %s: %w", failed.Name, err)
	}
	failed.Status.Report = nil
	w.Tasks[index] = failed
	return nil
}
