package controllers_test

import (
	"testing"
	"time"

	batchv1 "k8s.io/api/batch/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// awaitQueueJob creates a problem for auto and nsga2 whose least makespan is 12, and whose bound before any search is less.
func (f *fixture) awaitQueueJob() (run string, job *batchv1.Job) {
	f.Helper()
	f.Create(withAlgorithms(timed(clustertest.Queue(), time.Hour), "auto", "nsga2"))
	return f.awaitJob()
}

// queueReport has one plan of the queue, with some idle periods before its last activity.
func queueReport(idle float64, bounds ...float64) solve.TaskReport {
	plan := solve.ReportedPlan{Values: []float64{12 + idle}, Decisions: []float64{0, 0, 0, 4, 0, 8 + idle}}
	return solve.TaskReport{Evaluations: 1, Plans: []solve.ReportedPlan{plan}, Bounds: bounds}
}

func makespanWithGap(gap float64) []v1alpha1.Objective {
	return []v1alpha1.Objective{{Name: "makespan", Sense: v1alpha1.Minimize, Bound: new(12.0), Gap: &gap}}
}

func TestStatusShowsATasksBoundAndTheRunEndsWhenAnothersPlanMeetsIt(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run, job := f.awaitQueueJob()

	f.report(job, 0, v1alpha1.TaskRunning, f.pack(queueReport(4, 12)))

	f.Await("there is a front so far", func() bool { return len(f.problem().Status.Front) > 0 })
	wantEqual(f, "the problem's bound so far", f.problem().Status.Objectives, makespanWithGap(25))
	wantEqual(f, "the run's bound so far", f.run(run).Status.Objectives, makespanWithGap(25))

	f.report(job, 1, v1alpha1.TaskRunning, f.pack(queueReport(0)))

	status := f.await(ready, v1alpha1.ReasonSolved)
	f.awaitGone(job.Name, &batchv1.Job{})
	wantEqual(f, "the outcome", status.Outcome, v1alpha1.Optimal)
	wantEqual(f, "the bound in the status", status.Objectives, makespanWithGap(0))
	wantEqual(f, "the stored bound", f.fetch(remote.Problem, f.name).Objectives, makespanWithGap(0))
}

func TestBoundThatAnotherTasksPlanRefutesIsRejectedAndNoPlanIsLost(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	run, job := f.awaitQueueJob()
	untrue, better := queueReport(4, 14), queueReport(0)
	untrue.Done, better.Done = true, true

	f.report(job, 1, v1alpha1.TaskDone, f.pack(better))
	f.report(job, 0, v1alpha1.TaskDone, f.pack(untrue))

	const cause = "a bound of 14 on makespan, but a checked plan has 12"
	status := f.await(ready, v1alpha1.ReasonSolved, cause)
	f.awaitEvent(run, "ReportRejected")
	wantEqual(f, "the outcome", status.Outcome, v1alpha1.Feasible)
	wantEqual(f, "the bound", status.Objectives[0].Bound, f.compile(f.problem()).Objectives()[0].Bound)
	wantEqual(f, "the evaluations", status.Evaluations, 2)
	f.WantWords(f.fetch(remote.Problem, f.name).Message, cause)
}

func TestProofOfTheExactSearchStopsTheOtherPods(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	_, job := f.awaitQueueJob()

	f.Must(cluster.RunPod(f.Context(), job, 0))

	status := f.await(ready, v1alpha1.ReasonSolved)
	f.awaitGone(job.Name, &batchv1.Job{})
	wantEqual(f, "the outcome", status.Outcome, v1alpha1.Optimal)
	wantEqual(f, "the bound", status.Objectives, makespanWithGap(0))
}
