package controllers_test

import (
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
)

func TestEditCancelsTheRunAndStartsFromItsFront(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(timed(clustertest.Problem(4, 10), time.Hour))
	first, job := f.awaitJob()
	evict := f.runPod(0)
	f.Await("there is a front so far", func() bool { return len(f.problem().Status.Front) > 0 })
	evict()

	// In a nanosecond a search can only keep what it is given.
	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Stop.Time.Duration = time.Nanosecond })

	cancelled := f.awaitRun(first, stalled, v1alpha1.ReasonCancelled, "superseded")
	f.awaitGone(job.Name, &batchv1.Job{})
	f.awaitGone(job.Name, &corev1.ServiceAccount{})
	wantEqual(f, "the origin of the front meanwhile", f.await(reconciling, v1alpha1.ReasonSolving).FrontOf, v1alpha1.Origin{Generation: 1, Run: first})
	second := f.solve()
	wantEqual(f, "the origin of the new front", second.FrontOf, v1alpha1.Origin{Generation: 2, Run: second.Run})
	wantEqual(f, "the run started from", f.run(second.Run).Status.StartedFrom, first)
	if was, is := cancelled.Front[0].Values["makespan"], second.Front[0].Values["makespan"]; is > was {
		t.Errorf("the best makespan went from %v to %v", was, is)
	}
}

func TestBudgetOfEvaluationsAloneNeverStartsFromAnEarlierFront(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	f.solve()

	f.setSeed(2)

	wantEqual(f, "the run started from", f.run(f.solve().Run).Status.StartedFrom, "")
	f.wantFrontOf(f.problem())
}

func TestBothLimitsGetTheReplicasAndTheWarmStartOfATime(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Solver.Algorithms = nil
	problem.Spec.Solver.Stop.Time = &metav1.Duration{Duration: time.Hour}
	f.Create(problem)
	first := f.solve()

	f.setSeed(2)

	second := f.run(f.solve().Run).Status
	wantEqual(f, "the run's tasks", second.Progress.Tasks, 2)
	wantEqual(f, "the run started from", second.StartedFrom, first.Run)
}

func TestEditsThatCannotChangeTheFrontStartNoRun(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	before := f.solve()

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) {
		spec.HistoryLimit, spec.Suspend = new(int32(9)), true
		spec.Solver.Preference = v1alpha1.Weights{"cost": 1}
		spec.Solver.Pods.PriorityClassName = "low"
	})

	after := f.await(ready, v1alpha1.ReasonSolved)
	cheapest := before.Front[len(before.Front)-1].ID
	if before.Recommended == cheapest {
		t.Fatal("the preference would change nothing")
	}
	wantEqual(f, "the recommended plan", []v1alpha1.PlanID{after.Recommended, after.RecommendedPlan.ID, f.fetch(remote.Problem, f.name).Recommended},
		[]v1alpha1.PlanID{cheapest, cheapest, cheapest})
	f.wantMade(1, 1, 1)
}

func TestEditOfPodsReplacesARunThatIsUnfinishedOrFailed(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	setClass := func(name string) {
		f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Pods.PriorityClassName = name })
	}
	f.Create(smallProblem())
	unfinished, _ := f.awaitJob()

	setClass("high")
	f.awaitRun(unfinished, stalled, v1alpha1.ReasonCancelled)
	_, job := f.awaitJob()
	wantEqual(f, "the pods' class", job.Spec.Template.Spec.PriorityClassName, "high")
	f.Must(cluster.EndJob(f.Context(), job, 0))
	f.await(stalled, v1alpha1.ReasonTasksFailed)

	setClass("higher")
	f.solve()
	f.wantMade(3, 3, 3)
}

func TestGoingBackReusesAFinishedRunThatTheHistoryLimitKept(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.HistoryLimit = new(int32(1))
	f.Create(problem)
	first := f.solve().Run
	f.setSeed(2)
	second := f.solve().Run
	f.setSeed(3)
	f.solve()
	f.awaitGone(first, &v1alpha1.SolverRun{})

	f.setSeed(2)

	wantEqual(f, "the run", f.await(ready, v1alpha1.ReasonSolved).Run, second)
	f.wantFrontOf(f.problem())
	f.awaitEvent(f.name, "RunReused")
	f.wantMade(3, 3, 3)
}

func TestGoingBackToACancelledRevisionSolvesItAgain(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	first, _ := f.awaitJob()
	f.setSeed(2)
	f.awaitRun(first, stalled, v1alpha1.ReasonCancelled)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Seed = nil })

	f.solve()
	f.wantFrontOf(smallProblem())
}

func TestFaultyEditKeepsTheLastFrontAndSaysWhoseItIs(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.HistoryLimit = new(int32(0))
	f.Create(problem)
	before := f.solve()

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) {
		spec.Scheduling.Projects[0].Activities[0].After = []string{"job 2"}
	})

	after := f.await(stalled, v1alpha1.ReasonInvalidSpec, "cycle", "job 0", "job 2")
	wantEqual(f, "the front", after.Summary, before.Summary)
	wantEqual(f, "its origin", after.FrontOf, v1alpha1.Origin{Generation: 1, Run: before.Run})
	wantEqual(f, "the plans still stored", len(f.fetch(remote.Run, before.Run).Front), len(before.Front))
	f.wantMade(1, 1, 1)
}

func TestLastFrontOutlivesARevisionWithNoPlan(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), timed(smallProblem(), 100*time.Millisecond)
	problem.Spec.HistoryLimit = new(int32(0))
	f.Create(problem)
	good := f.solve().Run
	setDeadline := func(deadline int32) {
		f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Scheduling.Projects[0].Deadline = &deadline })
	}
	setDeadline(1)
	f.await(stalled, v1alpha1.ReasonInfeasible)

	setDeadline(500)

	wantEqual(f, "the run started from", f.run(f.solve().Run).Status.StartedFrom, good)
	f.awaitGone(good, &v1alpha1.SolverRun{})
}

func TestWhatIfSeesAnEditThatTheCacheDoesNot(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t, func(f *fixture) { f.transport.lag = map[string]time.Duration{"schedulingproblems": time.Second} }), smallProblem()
	problem.Spec.Suspend = true
	f.Create(problem)
	f.await(v1alpha1.ConditionSuspended, v1alpha1.ReasonSuspended)

	f.setSeed(2)
	f.Create(&v1alpha1.SolverRun{ObjectMeta: named("mine"), Spec: v1alpha1.SolverRunSpec{ProblemRef: v1alpha1.ProblemReference{Name: f.name}}})

	wantEqual(f, "the seed", f.task(f.jobOf("mine"), 0).Spec.Seed, 2)
	wantEqual(f, "the generation copied", f.run("mine").Status.ProblemGeneration, 2)
}

func TestSuspendHoldsBackTheRun(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Suspend = true
	f.Create(problem)
	f.await(v1alpha1.ConditionSuspended, v1alpha1.ReasonSuspended)
	f.wantMade(0, 0, 0)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Suspend = false })

	f.solve()
}

func TestRunCancelledByHandKeepsItsFrontUntilItIsDeleted(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(withAlgorithms(smallProblem(), "auto", "nsga2"))
	name, job := f.awaitJob()
	f.Must(cluster.RunPod(f.Context(), job, 0))

	run := f.run(name)
	f.update(run, func() { metav1.SetMetaDataAnnotation(&run.ObjectMeta, v1alpha1.AnnotationCancel, "good enough") })

	f.await(stalled, v1alpha1.ReasonCancelled, "good enough")
	f.wantFrontOf(smallProblem())
	f.awaitGone(job.Name, &batchv1.Job{})

	f.Delete(run)
	f.solve()
}
