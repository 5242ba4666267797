package solve_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestAProofEndsTheOtherTasksUnderBothLimits(t *testing.T) {
	problem := mustCompile(t, shed+"objectives: [makespan]\nsolver: {stop: {time: 1h, evaluations: 1000000}, algorithms: [{name: auto, replicas: 5}]}")

	result, err := problem.Solve(t.Context(), solve.LocalOptions{Threads: 1})

	// The second task is already waiting for its turn when the first ends.
	if tasks := result.Algorithms[0].Tasks; err != nil || result.Outcome != v1alpha1.Optimal || tasks > 2 {
		t.Errorf("got %s from %d tasks, and %v", result.Outcome, tasks, err)
	}
}
