package solve_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// No two lifts fit on the crane, which neither a chain nor the sum of their work shows.
const lateLifts = `
scheduling:
  resources: [{name: crane, capacity: 7}]
  projects:
    - name: yard
      deadline: 11
      activities:
        - {name: a, duration: 4, needs: {crane: 4}}
        - {name: b, duration: 4, needs: {crane: 4}}
        - {name: c, duration: 4, needs: {crane: 4}}
        - {name: tidy, duration: 1, needs: {crane: 1}}
`

const (
	liftsConflict = `these cannot all hold: the deadline of project "yard", period 11; the capacity of "crane", 7, for "a", "b" and "c". ` +
		`It would be enough to move the deadline of project "yard" to period 12, the earliest that can be met; ` +
		`or to raise the capacity of "crane" to 8, the least that will do`
	generalAdvice = "no plan keeps every rule; use the algorithm auto"
)

func TestAProofBySearchNamesAConflictWithinTheBudget(t *testing.T) {
	for name, test := range map[string]struct {
		algorithm   string
		evaluations int64
		want        string
	}{
		"auto":                    {"auto", 20_000, liftsConflict},
		"exact":                   {"exact", 20_000, liftsConflict},
		"only room for the proof": {"exact", 150, generalAdvice},
	} {
		t.Run(name, func(t *testing.T) {
			result := mustSolve(t, lateLifts+fmt.Sprintf("solver: {algorithms: [{name: %s}], stop: {evaluations: %d}}", test.algorithm, test.evaluations))
			if result.Outcome != v1alpha1.Infeasible || !strings.HasPrefix(result.Message, test.want) || result.Evaluations > test.evaluations {
				t.Errorf("got %s after %d evaluations: %s", result.Outcome, result.Evaluations, result.Message)
			}
		})
	}
}

func TestConstraintsThatOnlyClashTogetherAreNamedWithTheirBestValues(t *testing.T) {
	result := mustSolve(t, shedByCost+"solver: {stop: {evaluations: 20000}}\nconstraints: {makespan: {max: 4}, cost: {max: 49}, resourceLeveling: {max: 1000}}")
	const want = "these cannot all hold: the constraint cost at most 49; the constraint makespan at most 4; " +
		`the link "base" → "walls". It would be enough to ` +
		"ease the constraint on cost to 50, the best that a plan can reach; or to ease the constraint on makespan to 5, the best that a plan can reach"
	if result.Outcome != v1alpha1.Infeasible || result.Message != want {
		t.Errorf("got %s: %s", result.Outcome, result.Message)
	}
}

func TestAConflictOfAnotherProblemGivesWayToGeneralAdvice(t *testing.T) {
	result, _ := mustCompile(t, lateLifts).Merge([]solve.ReportedTask{{
		Task:   v1alpha1.Task{Algorithm: model.Auto},
		Report: solve.TaskReport{Done: true, Proved: true, Conflict: model.Conflict{0, 0, 1000}},
	}})
	if !strings.HasPrefix(result.Message, generalAdvice) {
		t.Errorf("got %s: %s", result.Outcome, result.Message)
	}
}

func TestAProofWithoutASearchAlsoSaysWhatWouldBeEnough(t *testing.T) {
	// The work alone would fit by period 7.
	result := mustSolve(t, strings.Replace(lateLifts, "deadline: 11", "deadline: 5", 1))
	const want = `. It would be enough to move the deadline of project "yard" to period 12, the earliest that can be met; ` +
		`or to raise the capacity of "crane" to 12, the least that will do`
	if result.Outcome != v1alpha1.Infeasible || result.Evaluations != 0 || !strings.HasSuffix(result.Message, want) {
		t.Errorf("got %s after %d evaluations: %s", result.Outcome, result.Evaluations, result.Message)
	}
}
