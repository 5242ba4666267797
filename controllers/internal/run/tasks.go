package run

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

const minReportInterval = 2 * time.Second

// taskSettings are what a run's workload needs of the snapshot.
type taskSettings struct {
	tasks []v1alpha1.Task
	pods  v1alpha1.Pods
}

func taskSettingsOf(input *protocol.RunInput) (taskSettings, error) {
	return taskSettings{tasks: input.Tasks, pods: input.Spec.Solver.Pods}, nil
}

// newWorkload returns the workload that the run should have.
func (l *lifecycle) newWorkload(settings taskSettings) *workload.Workload {
	stored := *l.run.Status.Problem
	w := &workload.Workload{Children: l.children, Name: kube.BaseName(l.run), Pods: settings.pods, Volume: workload.ProjectParts("", stored)}
	interval := workload.ReportInterval(int(workload.Parallelism(settings.pods, len(settings.tasks))), minReportInterval)
	for i, task := range settings.tasks {
		spec := v1alpha1.SolverTaskSpec{Task: *task.DeepCopy(), ProblemSHA256: stored.SHA256, ReportMilliseconds: int32(interval.Milliseconds())}
		if task.Stop.Time == nil {
			spec.LimitMilliseconds = l.reconciler.Limits.MaxTime.Milliseconds()
		}
		w.Tasks = append(w.Tasks, &v1alpha1.SolverTask{ObjectMeta: metav1.ObjectMeta{Name: protocol.TaskName(w.Name, i)}, Spec: spec})
	}
	return w
}
