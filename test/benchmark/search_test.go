package benchmark

import (
	"flag"
	"runtime"
	"testing"
	"time"

	"golang.org/x/sys/unix"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

var seed = flag.Int64("seed", 1, "the seed of every search")

var (
	auto = v1alpha1.Algorithm{Name: solve.DefaultAlgorithm}
	// heuristic is auto without its exact search, for measurements by evaluations, which count only schedules.
	heuristic = v1alpha1.Algorithm{Name: solve.DefaultAlgorithm, Parameters: v1alpha1.Parameters{"exactShare": "0"}}
)

// timedResult is a result whose plans have passed the checker.
type timedResult struct {
	v1alpha1.Result
	// searching is the processor time that the search took.
	searching time.Duration
}

func evaluations(count int64) v1alpha1.Stop { return v1alpha1.Stop{Evaluations: &count} }

func within(limit time.Duration) v1alpha1.Stop {
	return v1alpha1.Stop{Time: &metav1.Duration{Duration: limit}}
}

// solveWith runs one task on one thread.
func solveWith(b *testing.B, spec v1alpha1.SchedulingProblemSpec, algorithm v1alpha1.Algorithm, stop v1alpha1.Stop) timedResult {
	b.Helper()
	spec.Solver = v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{algorithm}, Seed: seed, Stop: stop}
	problem, err := solve.Compile("benchmark", spec)
	if err != nil {
		b.Fatal(err)
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	task, began := problem.Tasks(1)[0], threadTime(b)
	report, err := problem.Search(b.Context(), task, solve.SearchOptions{})
	if err != nil {
		b.Fatal(err)
	}
	searching := threadTime(b) - began
	result, rejections := problem.Merge([]solve.ReportedTask{{Task: task, Report: report}})
	if len(rejections) > 0 {
		b.Fatal(rejections[0].Err)
	}
	return timedResult{result, searching}
}

// searchSequentially shares a budget among an algorithm's tasks, and returns their processor time.
func searchSequentially(b *testing.B, model v1alpha1.Model, algorithm v1alpha1.Algorithm, stop v1alpha1.Stop) time.Duration {
	b.Helper()
	solver := v1alpha1.Solver{Algorithms: []v1alpha1.Algorithm{algorithm}, Seed: seed, Stop: stop}
	problem, err := solve.Compile("benchmark", v1alpha1.SchedulingProblemSpec{Model: model, Solver: solver})
	if err != nil {
		b.Fatal(err)
	}
	runtime.LockOSThread()
	defer runtime.UnlockOSThread()
	began := threadTime(b)
	if report, err := problem.SearchSequentially(b.Context()); err != nil || len(report.Plans) == 0 {
		b.Fatalf("%s found no plan (%v)", algorithm.Name, err)
	}
	return threadTime(b) - began
}

func threadTime(b *testing.B) time.Duration {
	b.Helper()
	var now unix.Timespec
	if err := unix.ClockGettime(unix.CLOCK_THREAD_CPUTIME_ID, &now); err != nil {
		b.Fatal(err)
	}
	return time.Duration(now.Nano())
}

// makespan returns the shortest on the front, which must not be empty.
func (r timedResult) makespan(b *testing.B) float64 {
	b.Helper()
	if len(r.Front) == 0 {
		b.Fatalf("no plan: %s", r.Message)
	}
	best := r.Front[0].Values[scheduling.Makespan]
	for _, plan := range r.Front {
		best = min(best, plan.Values[scheduling.Makespan])
	}
	return best
}
