package controllers_test

import (
	"bytes"
	"strings"
	"testing"
	"time"

	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/util/sets"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

func TestRunWhoseResultIsTooLargeEndsSaysWhyAndLeavesTheHistory(t *testing.T) {
	if testing.Short() {
		t.Skip("it encodes 256 MiB")
	}
	t.Parallel()
	f, problem := newFixture(t), clustertest.Problem(1, 100)
	problem.Spec.Scheduling.Projects[0].Name = strings.Repeat("a", 300<<10)
	problem.Spec.HistoryLimit = new(int32(0))
	f.Create(withAlgorithms(problem, "auto"))
	run, job := f.awaitJob()

	f.Must(cluster.RunJob(f.Context(), job))

	f.await(stalled, v1alpha1.ReasonTooLarge, "limit of 256 MiB", "solver.maxPlans")
	f.awaitGone(job.Name, &rbacv1.Role{})
	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Model = smallProblem().Spec.Model })
	f.solve()
	f.awaitGone(run, &v1alpha1.SolverRun{})
}

func TestCancelledRunThatNoLongerCompilesEndsAndBlocksNoSuccessor(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(timed(smallProblem(), time.Hour))
	first, job := f.awaitJob()
	f.showInterimFront(job)
	// An earlier release took what this one refuses.
	f.editStatus(first, func(status *v1alpha1.SolverRunStatus) {
		f.storeAs(status.Problem, func(text []byte) []byte { return bytes.Replace(text, []byte("makespan"), []byte("makespam"), 1) })
	})

	f.setSeed(2)

	f.awaitRun(first, stalled, v1alpha1.ReasonCancelled, "no longer valid", "makespam")
	if second, _ := f.awaitJob(); second == first {
		t.Error("the edit has no run of its own")
	}
	f.awaitGone(job.Name, &rbacv1.Role{})
}

func TestBurstOfEditsPushesNoSolvedRunOutOfTheHistory(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.HistoryLimit = new(int32(2))
	f.Create(problem)
	solved := f.solve().Run
	var last string
	for seed := range int64(4) {
		f.setSeed(2 + seed)
		last, _ = f.awaitJob()
	}
	f.setSeed(9)
	current := f.solve().Run

	var runs v1alpha1.SolverRunList
	f.Await("the history is within its limit", func() bool { f.List(&runs); return len(runs.Items) <= 3 })

	kept := sets.New[string]()
	for _, run := range runs.Items {
		kept.Insert(run.Name)
	}
	wantEqual(f, "the runs", kept, sets.New(current, last, solved))
}

func TestFinishedJobGoesAfterItsTimeAndTheResultStays(t *testing.T) {
	t.Parallel()
	f := newFixture(t, func(f *fixture) { f.options.FinishedJobTTL = time.Hour })
	f.Create(smallProblem())
	name := f.solve().Run
	job := f.jobOf(name)
	f.awaitGone(job.Name, &rbacv1.RoleBinding{})
	if !f.Find(job.Name, job) {
		t.Fatal("the Job has gone before its time")
	}

	f.editStatus(name, func(status *v1alpha1.SolverRunStatus) {
		status.CompletionTime.Time = time.Now().Add(2*time.Second - time.Hour)
	})

	f.awaitGone(job.Name, job)
	f.wantFrontOf(smallProblem())
	f.wantMade(1, 1, 1)
}
