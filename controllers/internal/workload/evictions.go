package workload

import (
	"fmt"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// manyEvictions is how many evictions of one task are worth telling of. The Job then waits 40 seconds for each pod, or more.
const manyEvictions = 3

// startsAgain is the advice for a task that losesWorkToEvictions.
const startsAgain = "under a budget of evaluations alone a task starts again with each pod, so add solver.stop.time"

// describeEvictions tells of the unfinished task that has been evicted most, if that is many times.
func (w *Workload) describeEvictions(pods []corev1.Pod) string {
	worst, most := 0, 0
	for i, h := range w.Histories(pods) {
		if h.evictions > most && w.isRunning(i) {
			worst, most = i, h.evictions
		}
	}
	if most < manyEvictions {
		return ""
	}
	task := w.Tasks[worst]
	text := fmt.Sprintf("the task %s has been evicted %d times, and each time its Job waits twice as long for the next pod", task.Name, most)
	text = WithPodFailure(text, pods, worst) + "; choose steadier nodes or a higher priority in " + w.podsField()
	if losesWorkToEvictions(task) {
		text += "; " + startsAgain
	}
	return text
}

// losesWorkToEvictions reports whether a task has begun a search that its next pod will not go on from.
func losesWorkToEvictions(task *v1alpha1.SolverTask) bool {
	return task.Status.State == v1alpha1.TaskRunning && task.Spec.Shard == nil && solve.IsRepeatable(task.Spec.Stop)
}
