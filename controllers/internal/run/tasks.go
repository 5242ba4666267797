package run

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

const (
	minReportInterval = 2 * time.Second
	defaultCPU        = "500m"
)

// taskSettings are what a run's workload needs of the snapshot.
type taskSettings struct {
	tasks []v1alpha1.Task
	pods  v1alpha1.Pods
	// memory is the default request. The Job has one template, so it suits the largest task.
	memory int
}

func taskSettingsOf(input *protocol.RunInput) (taskSettings, error) {
	problem, err := input.Compile()
	if err != nil {
		return taskSettings{}, err
	}
	return taskSettings{tasks: input.Tasks, pods: input.Spec.Solver.Pods, memory: protocol.PodMemory(problem.SearchMemory(input.Tasks))}, nil
}

// newWorkload returns the workload that the run should have.
func (l *lifecycle) newWorkload(settings taskSettings) *workload.Workload {
	stored := *l.run.Status.Problem
	w := &workload.Workload{Children: l.children, Name: kube.BaseName(l.run), Pods: settings.pods, Volume: workload.ProjectParts("", stored)}
	w.Resources = workload.WithDefaultRequests(settings.pods.Resources, defaultCPU, settings.memory)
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
