package controllers_test

import (
	"context"
	"encoding/json"
	"math"
	"slices"
	"strings"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/apimachinery/pkg/util/validation"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
)

func TestSevenTasksGiveTheCommandLinesFrontAndEventsTellItOnce(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), withAlgorithms(smallProblem(), "auto", "nsga2", "weighted-ga")
	f.Create(problem)

	status := f.solve()

	f.wantFrontOf(problem)
	want := f.solveLocally(problem)
	if len(want.Front) < 2 {
		t.Fatalf("a front of %d shows no merging", len(want.Front))
	}
	wantEqual(f, "the contributions", status.Algorithms, want.Algorithms)
	wantEqual(f, "the progress", *status.Progress, v1alpha1.Progress{Percent: 100, Tasks: 7, Done: 7})
	recommended := slices.IndexFunc(want.Front, func(plan v1alpha1.Plan) bool { return plan.ID == want.Recommended })
	wantEqual(f, "the recommended plan in full", status.RecommendedPlan, &want.Front[recommended])
	f.wantMade(1, 1, 7)

	f.awaitGone(f.jobOf(status.Run).Name, &corev1.ServiceAccount{})
	f.awaitEvent(f.name, "Solved")
	f.awaitEvent(status.Run, "Solved")
	wantEqual(f, "the problem's events", f.events(f.name), map[string]int{"RunCreated": 1, "Solved": 1})
	wantEqual(f, "the run's events", f.events(status.Run), map[string]int{"Started": 1, "Solved": 1})
}

// runPod runs a pod of the problem in the background, until the test ends or the pod is evicted.
func (f *fixture) runPod(index int) (evict func()) {
	f.Helper()
	_, job := f.awaitJob()
	ctx, cancel := context.WithCancel(f.Context())
	exited := make(chan struct{})
	go func() {
		defer close(exited)
		_ = cluster.RunPod(ctx, job, index) // It is interrupted.
	}()
	evict = func() {
		cancel()
		<-exited
	}
	f.Cleanup(evict)
	return evict
}

func TestStatusShowsProgressAndTheFrontSoFar(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), withAlgorithms(smallProblem(), "auto", "nsga2")
	f.Create(problem)
	_, job := f.awaitJob()

	f.Must(cluster.RunPod(f.Context(), job, 0))

	f.Await("there is a front", func() bool { return f.problem().Status.Progress.Done == 1 })
	status := f.await(reconciling, v1alpha1.ReasonSolving, "1 of 2 tasks")
	wantEqual(f, "the progress", *status.Progress, v1alpha1.Progress{Percent: 50, Tasks: 2, Done: 1})
	wantEqual(f, "the plans", len(status.Front), len(f.solveLocally(smallProblem()).Front))
}

func TestApplyingAgainChangesNothing(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Namespace = f.Namespace
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "nsga2"}}
	text, err := json.Marshal(problem)
	f.Must(err)
	read := func() *unstructured.Unstructured {
		var manifest unstructured.Unstructured
		f.Must(manifest.UnmarshalJSON(text))
		return &manifest
	}
	apply := func() *unstructured.Unstructured {
		applied := read()
		f.Must(cluster.Apply(f.Context(), client.ApplyConfigurationFromUnstructured(applied), client.FieldOwner("flux")))
		return applied
	}
	apply()
	f.solve()
	before := f.problem()

	applied := apply()

	wantEqual(f, "the spec in the cluster", applied.Object["spec"], read().Object["spec"])
	wantEqual(f, "the version", applied.GetResourceVersion(), before.ResourceVersion)
	const onlyTheSavedStatus = `{"f:metadata":{"f:annotations":{".":{},"f:` + savedStatus + `":{}}}}`
	for _, entry := range before.ManagedFields {
		if entry.Manager != "flux" && entry.Subresource != "status" && entry.FieldsV1.String() != onlyTheSavedStatus {
			t.Errorf("%s has written %s", entry.Manager, entry.FieldsV1)
		}
	}
}

func TestRestartedManagerWritesNothingToWhatIsSolved(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())
	run := f.solve().Run
	before := []runtime.Object{f.problem(), f.run(run)}
	// This one is reconciled after those that the manager finds at its start.
	f.restart()
	witness := smallProblem()
	witness.Name = "witness"
	f.Create(witness)
	f.name = witness.Name
	f.solve()

	f.name = "depot"
	wantEqual(f, "the problem and its run", []runtime.Object{f.problem(), f.run(run)}, before)
}

func TestAnyNameGivesValidNamesToChildren(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Name = "7." + strings.Repeat("a.b-", 62) + "end"
	f.name = problem.Name
	f.Create(problem)

	status := f.solve()

	job := f.jobOf(status.Run)
	for _, name := range append([]string{status.Run, job.Name, job.Name + "-999"}, status.Result.ConfigMaps...) {
		if problems := validation.IsDNS1123Label(name); len(problems) > 0 {
			t.Errorf("%s: %v", name, problems)
		}
	}
}

func TestWhatIfMayComeFirstAndLeavesTheProblemAlone(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	f.Create(&v1alpha1.SolverRun{ObjectMeta: named("cheapest"), Spec: v1alpha1.SolverRunSpec{
		ProblemRef: v1alpha1.ProblemReference{Name: f.name},
		Objectives: []v1alpha1.ObjectiveName{"meanFlowTime"},
	}})
	f.awaitRun("cheapest", stalled, v1alpha1.ReasonProblemNotFound, `"depot"`)
	problem.Spec.Solver.Preference = v1alpha1.Weights{"cost": 1}
	problem.Spec.HistoryLimit = new(int32(0))
	f.Create(problem)
	f.solve()
	before := f.problem()

	f.Must(cluster.RunJob(f.Context(), f.jobOf("cheapest")))

	f.awaitRun("cheapest", ready, v1alpha1.ReasonSolved)
	problem.Spec.Objectives, problem.Spec.Solver.Preference = []v1alpha1.ObjectiveName{"meanFlowTime"}, nil
	wantEqual(f, "the what-if's front", f.fetch(remote.Run, "cheapest").Front, f.solveLocally(problem).Front)
	wantEqual(f, "the problem", f.problem(), before)
	f.awaitEvent("cheapest", "Resumed")
}

func TestRunSolvesTheProblemAsItStoodAtTheStart(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Suspend = true
	f.Create(problem)
	run := &v1alpha1.SolverRun{ObjectMeta: named("mine"), Spec: v1alpha1.SolverRunSpec{ProblemRef: v1alpha1.ProblemReference{Name: f.name}}}
	f.Create(run)
	job := f.jobOf(run.Name)

	f.Delete(problem)
	f.Must(cluster.RunJob(f.Context(), job))

	f.awaitRun(run.Name, ready, v1alpha1.ReasonSolved)
	wantEqual(f, "the front", f.fetch(remote.Run, run.Name).Front, f.solveLocally(problem).Front)
	run = f.run(run.Name)
	run.Spec.Solver.Seed = new(int64(2))
	if err := cluster.Update(f.Context(), run); err == nil || !strings.Contains(err.Error(), "fixed once made") {
		t.Errorf("an edit of a run got %v", err)
	}
}

func TestStatusShowsHowFarTheFrontIsFromEachBound(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	problem := clustertest.Problem(5, 10)
	problem.Spec.Solver.Stop.Evaluations = new(int64(1)) // The first plan is far from the bound.
	f.Create(problem)

	status := f.solve()

	makespan, best := status.Objectives[0], status.Front[0].Values["makespan"]
	if makespan.Bound == nil || makespan.Gap == nil {
		t.Fatalf("the makespan has no bound or no gap: %+v", makespan)
	}
	if want := 100 * (best - *makespan.Bound) / best; want == 0 || math.Abs(*makespan.Gap-want) > 0.01 {
		t.Errorf("from %v to the bound %v the gap is %v, want %v and more than 0", best, *makespan.Bound, *makespan.Gap, want)
	}
	wantEqual(f, "the run's objectives", f.run(status.Run).Status.Objectives, status.Objectives)
}
