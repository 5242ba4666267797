package solverd_test

import (
	"errors"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/solverd"
)

func withLimit(limit time.Duration) func(*pod) {
	return func(p *pod) { p.spec.LimitMilliseconds = limit.Milliseconds() }
}

// isRunningAtWrite holds from a pod's write of some number, from 1, unless that ends the task.
func isRunningAtWrite(number int) func(v1alpha1.SolverTaskStatus) bool {
	writes := 0
	return func(status v1alpha1.SolverTaskStatus) bool {
		writes++
		return writes >= number && status.State == v1alpha1.TaskRunning
	}
}

func TestTimeLimitCountsOverPodsThatEachStayWithinIt(t *testing.T) {
	for name, test := range map[string]struct {
		how     ending
		atWrite int
	}{
		"they are interrupted":                {interrupted, 2},
		"they are killed":                     {killed, 3},
		"they are killed before any progress": {killed, 2},
	} {
		t.Run(name, func(t *testing.T) {
			// Each pod lasts 20 ms or more.
			p := newPod(t, evaluations(1e12), withLimit(500*time.Millisecond))

			for pods := 1; !errors.Is(p.runUntil(test.how, isRunningAtWrite(test.atWrite)), solverd.ErrFailed); pods++ {
				if pods == 50 {
					t.Fatalf("the task goes on after %d pods", pods)
				}
			}

			p.WantWords(p.task().Status.Message, "maxTime, 500ms")
		})
	}
}

func TestTaskWhoseEarlierPodsUsedUpTheLimitFailsAndKeepsItsPlans(t *testing.T) {
	for name, test := range map[string]struct{ inStatus, inReport time.Duration }{
		"counted in the status":            {time.Hour, time.Minute},
		"only in the report, as by v0.1.0": {0, time.Hour},
	} {
		t.Run(name, func(t *testing.T) {
			p := newPod(t, evaluations(50_000), withLimit(time.Hour))
			checkpoint := p.search("nsga2", 1000)
			checkpoint.Elapsed = test.inReport
			packed, err := checkpoint.MarshalBinary()
			p.Must(err)
			p.setStatus(v1alpha1.SolverTaskStatus{State: v1alpha1.TaskRunning, Report: packed, SpentMilliseconds: test.inStatus.Milliseconds()})

			if err := p.run(t.Context()); !errors.Is(err, solverd.ErrFailed) {
				t.Errorf("the pod returned %v", err)
			}

			p.WantWords(p.task().Status.Message, "maxTime", "earlier pods used 1h0m0s")
			p.wantPlans(checkpoint)
		})
	}
}

func TestInterruptedPodCountsOnlyTheTimeThatItUsed(t *testing.T) {
	p := newPod(t, evaluations(1e12), withLimit(time.Hour), func(p *pod) { p.spec.ReportMilliseconds = 86_400_000 })
	p.setStatus(v1alpha1.SolverTaskStatus{State: v1alpha1.TaskRunning, SpentMilliseconds: time.Minute.Milliseconds()})
	began := time.Now()

	p.wantInterrupted(p.runUntil(interrupted, isRunningAtWrite(2)))

	added := time.Duration(p.task().Status.SpentMilliseconds)*time.Millisecond - time.Minute
	if lifetime := time.Since(began); added <= 0 || added > lifetime {
		t.Errorf("a pod that lasted %v added %v", lifetime, added)
	}
}
