//go:build linux

package load_test

import (
	"context"
	"flag"
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const (
	maxMergingBytes = 300e6

	wideActivities = 6000
	// plansInReport fill a report, at three bytes for each activity.
	plansInReport = solve.MaxTaskReportBytes / (3 * wideActivities)
	// costBits is how many activities have a dear mode, which costs a power of two.
	costBits = 15
	// latestStart keeps a start within two bytes.
	latestStart = 16_000
)

var reports = flag.Int("reports", 4, "how many full task reports to merge")

// wideProblem trades makespan against cost. Its activities are unrelated, so that any start is feasible.
func wideProblem(tasks int32) *v1alpha1.SchedulingProblem {
	problem := clustertest.Problem(1, 1)
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "auto", Replicas: &tasks}}
	model := problem.Spec.Scheduling
	model.Horizon = new(int32(latestStart + 1<<costBits))
	model.Resources[0].Capacity = wideActivities
	model.Projects[0].Activities = nil
	for a := range wideActivities {
		modes := []v1alpha1.Mode{{Name: "cheap", Duration: 1, Needs: map[string]float64{"fitters": 1}}}
		if a < costBits {
			modes = append(modes, v1alpha1.Mode{Name: "dear", Duration: 1, Cost: float64(int(1) << a)})
		}
		model.Projects[0].Activities = append(model.Projects[0].Activities, v1alpha1.Activity{Name: fmt.Sprint("job ", a), Modes: modes})
	}
	return problem
}

// fullReport returns the hardest report to merge: no plan in it is dominated by any other task's.
func fullReport(task int) solve.TaskReport {
	random := rand.New(rand.NewPCG(uint64(task), 1))
	report := solve.TaskReport{Done: true, Evaluations: 500}
	for i := range plansInReport {
		cost := i**reports + task
		makespan := latestStart + 1<<costBits - cost
		decisions := make([]float64, 2*wideActivities) // Each activity has a mode and a start.
		for a := range wideActivities {
			decisions[2*a], decisions[2*a+1] = float64(cost>>a&1), float64(random.IntN(latestStart))
		}
		decisions[1] = float64(makespan - 1)
		report.Plans = append(report.Plans, solve.ReportedPlan{Values: []float64{float64(makespan), float64(cost)}, Decisions: decisions})
	}
	return report
}

func TestFullReportsAreMergedInLittleMemory(t *testing.T) {
	s := cluster.NewSandbox(t)
	manager := startManager(s)
	problem := wideProblem(int32(*reports))
	s.Create(problem)
	var jobs batchv1.JobList
	s.Await("there is a Job", func() bool { s.List(&jobs); return len(jobs.Items) > 0 })

	inParallel(s, *reports, func(ctx context.Context, i int) (err error) {
		var task v1alpha1.SolverTask
		if err := cluster.Get(ctx, client.ObjectKey{Namespace: s.Namespace, Name: protocol.TaskName(jobs.Items[0].Name, i)}, &task); err != nil {
			return err
		}
		task.Status = v1alpha1.SolverTaskStatus{State: v1alpha1.TaskDone, Plans: plansInReport}
		if task.Status.Report, err = fullReport(i).MarshalBinary(); err != nil {
			return err
		}
		return cluster.Status().Update(ctx, &task)
	})
	began := time.Now()
	for deadline := began.Add(clustertest.Timeout + time.Duration(*reports)*5*time.Second); countSolved(s) == 0; time.Sleep(time.Second) {
		if time.Now().After(deadline) {
			s.Find(problem.Name, problem)
			t.Fatalf("the problem is not solved: %+v", problem.Status.Conditions)
		}
	}

	s.Find(problem.Name, problem)
	front, peak := problem.Status.Front, manager.peakBytes()
	t.Logf("%d reports of %d plans each gave a front of %d, %.0f s after the last; the manager's resident memory peaked at %.0f MB",
		*reports, plansInReport, len(front), time.Since(began).Seconds(), peak/1e6)
	if dearest := float64(*reports*plansInReport - 1); front[0].Values["cost"] != dearest || front[len(front)-1].Values["cost"] != 0 {
		t.Errorf("the front runs from %v to %v, and should have both extremes", front[0].Values, front[len(front)-1].Values)
	}
	if peak > maxMergingBytes {
		t.Errorf("the manager should stay under %.0f MB", maxMergingBytes/1e6)
	}
}
