//go:build e2e

package e2e

import (
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

func TestOnePodsProofEndsTheRunAndShowsItsBound(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem, queue := timedProblem(time.Hour), clustertest.Queue()
	problem.Spec.Model, problem.Spec.Objectives = queue.Spec.Model, queue.Spec.Objectives
	// Unless the proof ends it, nsga2 runs for the hour.
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "auto"}, {Name: "nsga2"}}

	s.apply(problem)

	status := s.awaitProblem(v1alpha1.ReasonSolved).Status
	want := []v1alpha1.Objective{{Name: "makespan", Sense: v1alpha1.Minimize, Bound: new(12.0), Gap: new(0.0)}}
	wantEqual(s, "the outcome", status.Outcome, v1alpha1.Optimal)
	wantEqual(s, "the bound in the status", status.Objectives, want)
	wantEqual(s, "the bound from paretoplan get", s.readResult(s.fetch()).Objectives, want)
}
