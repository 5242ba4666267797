package controllers_test

import (
	"fmt"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func isSlab(f *fixture) { f.name = "slab" }

func (f *fixture) slab() *v1alpha1.SchedulingProblem {
	f.Helper()
	var problem v1alpha1.SchedulingProblem
	f.Must(yaml.UnmarshalStrict([]byte(schedulingtest.Slab), &problem))
	return &problem
}

func TestEveryFieldOfWorkingTimeOutlivesTheAPIServerAndGivesTheCommandLinesResult(t *testing.T) {
	t.Parallel()
	f := newFixture(t, isSlab)
	var written unstructured.Unstructured
	f.Must(yaml.Unmarshal([]byte(schedulingtest.Slab), &written))
	written.SetNamespace(f.Namespace)
	applied := written.DeepCopy()

	f.Must(cluster.Apply(f.Context(), client.ApplyConfigurationFromUnstructured(applied), client.FieldOwner("flux")))
	status := f.solve()

	wantEqual(f, "the spec as it is stored", applied.Object["spec"], written.Object["spec"])
	wantEqual(f, "the spec once it is solved", f.problem().Spec, f.slab().Spec)
	f.wantFrontOf(f.slab())
	want := f.solveLocally(f.slab())
	if len(want.Front) < 2 || want.Spec.Scheduling.Horizon == nil {
		t.Fatalf("the command line gives only %d plans, or no horizon", len(want.Front))
	}
	wantEqual(f, "the result's problem, with its default horizon", f.fetch(remote.Problem, f.name).Spec, want.Spec)
	values := status.RecommendedPlan.Values
	wantEqual(f, "the column of values", f.columns("Values"), []any{fmt.Sprintf("makespan=%v,cost=%v,lateness=30", values["makespan"], values["cost"])})
}

func TestRestoredResultWithADefaultHorizonIsOfItsRevision(t *testing.T) {
	t.Parallel()
	old := newFixture(t, isSlab)
	old.Create(old.slab())
	old.solve()
	f := newFixture(t, isSlab, patient)

	f.Restore(old.Backup().Without(ofKind("Job")), clustertest.RestoreOptions{Owners: true})

	f.await(ready, v1alpha1.ReasonSolved)
	f.wantFrontOf(f.slab())
	f.wantMade(0, 0, 0)
}

func TestLessLateReportWinsAndALatePlanAtTheBoundStopsNoPod(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), withAlgorithms(timed(smallProblem(), time.Hour), "auto", "nsga2")
	problem.Spec.Objectives = []v1alpha1.ObjectiveName{"makespan"}
	problem.Spec.Scheduling = schedulingtest.Parse(t, `
resources: [{name: crew, capacity: 1}]
projects:
  - name: yard
    activities:
      - {name: fence, duration: 3, needs: {crew: 1}, softDeadline: 3}
      - {name: base, duration: 1, needs: {crew: 1}}
      - {name: walls, duration: 2, after: [base]}`)
	f.Create(problem)
	_, job := f.awaitJob()
	report := func(index int, makespan float64, decisions ...float64) {
		plan := solve.ReportedPlan{Values: []float64{makespan}, Decisions: decisions}
		f.report(job, index, v1alpha1.TaskDone, f.pack(solve.TaskReport{Evaluations: 1, Done: true, Plans: []solve.ReportedPlan{plan}}))
	}

	report(0, 4, 0, 1, 0, 0, 0, 1) // The base comes first.
	f.Await("there is a front so far", func() bool { return len(f.problem().Status.Front) > 0 })
	status := f.await(reconciling, v1alpha1.ReasonSolving, "1 of 2")
	wantEqual(f, "the values so far", status.Front[0].Values, v1alpha1.Values{"makespan": 4, "lateness": 1})
	wantEqual(f, "the makespan's bound", status.Objectives[0].Bound, new(4.0))

	report(1, 6, 0, 0, 0, 3, 0, 4) // The fence comes first.
	status = f.await(ready, v1alpha1.ReasonSolved)
	want := v1alpha1.PlanSummary{ID: status.Recommended, Values: v1alpha1.Values{"makespan": 6, "lateness": 0}, FoundBy: []v1alpha1.AlgorithmName{"nsga2"}}
	wantEqual(f, "the front", status.Front, []v1alpha1.PlanSummary{want})
	wantEqual(f, "the column of values", f.columns("Values"), []any{"makespan=6,lateness=0"})
}
