package replan_test

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
)

const portfolio = `
objectives: [npv]
solver: {stop: {evaluations: 300}}
scheduling:
  horizon: 8
  resources: [{name: crew, capacity: 1}]
  projects:
  - {name: school, optional: true, payment: 50, deadline: 4, activities: [{name: build, duration: 4, needs: {crew: 1}}]}
  - {name: bridge, optional: true, payment: 40, activities: [{name: span, duration: 4, needs: {crew: 1}}]}
  - {name: depot, optional: true, payment: 10, activities: [{name: shed, duration: 4, needs: {crew: 1}}]}
`

func TestOnlyProjectsThatTheOldPlanLeftOutStayOptional(t *testing.T) {
	const shed = "name: shed,"
	for name, test := range map[string]struct {
		before, after []string
		outline       string
		optional      bool
		isRuledOut    bool
	}{
		"left out":           {outline: "build@0 span>2~4 shed>2", optional: true},
		"with a baseline":    {after: []string{shed, shed + " baselineStart: 3,"}, outline: "build@0 span>2~4 shed>2", optional: true},
		"past its pin":       {before: []string{shed, shed + " pinned: {start: 1},"}, outline: "build@0 span>2~4 shed@1", optional: true, isRuledOut: true},
		"past its deadline":  {before: []string{shed, shed + " deadline: 1,"}, outline: "build@0 span>2~4 shed>2", optional: true, isRuledOut: true},
		"started after all":  {after: []string{shed + " duration: 4, needs: {crew: 1}", shed + " duration: 4, pinned: {start: 1}"}, outline: "build@0 span>2~4 shed@1"},
		"no longer optional": {after: []string{"depot, optional: true", "depot", "horizon: 8", "horizon: 12"}, outline: "build@0 span>2~4 shed>2"},
	} {
		t.Run(name, func(t *testing.T) {
			progress := solved(t, parseEdited(t, portfolio, test.before...), "2")
			revision := revise(t, parseEdited(t, portfolio, append(test.before, test.after...)...), progress)
			projects := revision.Spec.Scheduling.Projects
			if got := outline(revision.Spec); got != test.outline || projects[0].Optional || projects[1].Optional || projects[2].Optional != test.optional {
				t.Errorf("got %s, and %+v", got, projects)
			}
			wantWarnings(t, revision.Warnings, `project "bridge" is in the old plan`)
			revision.Spec.Scheduling.Horizon = nil
			if hasShed := len(solved(t, revision.Spec, "").Plan.Activities) == 3; hasShed == test.isRuledOut {
				t.Errorf("with no horizon, the best plan has the shed: %v", hasShed)
			}
		})
	}
}

const lifts = `
solver: {stop: {evaluations: 300}}
scheduling:
  resources:
  - {name: crane, capacity: 1, extra: {capacity: 1, hireCost: 100, unitCost: 10}}
  - {name: steel, kind: NonRenewable, capacity: 1, unitCost: 30}
  projects:
  - name: hall
    activities:
    - {name: east, duration: 6, needs: {crane: 1}}
    - {name: west, duration: 6, needs: {crane: 1, steel: 1}, cost: 60}
`

func TestWorkUnderWayKeepsWhatItHired(t *testing.T) {
	const extra = ", extra: {capacity: 1, hireCost: 100, unitCost: 10}"
	for name, test := range map[string]struct {
		edits    []string
		cost     float64
		warnings []string
	}{
		"plain":        {cost: 250},
		"working time": {edits: []string{"name: east,", "name: east, continuous: true,"}, cost: 250},
		"progress":     {edits: []string{"name: east,", "name: east, progress: {remainingDuration: 4},", "name: west,", "name: west, progress: {remainingDuration: 4},"}, cost: 230, warnings: []string{"no actual start", "no actual start", `extra "crane" used from period 0`}},
	} {
		t.Run(name, func(t *testing.T) {
			progress := solved(t, parseEdited(t, lifts), "2")
			revision := revise(t, parseEdited(t, lifts, test.edits...), progress)
			wantWarnings(t, revision.Warnings, test.warnings...)
			score, broken := check.Plan(revision.Spec.Scheduling, progress.Plan.Activities)
			if changes := revision.Spec.Scheduling.Resources[0].Changes; len(broken) > 0 || score.Values["cost"] != test.cost || changes != nil {
				t.Errorf("the old plan costs %v and breaks %v, and the crane has the changes %v", score.Values["cost"], broken, changes)
			}
		})
	}
	t.Run("late work hires no more than the old plan", func(t *testing.T) {
		progress := solved(t, parseEdited(t, "objectives: [cost, makespan]"+lifts, "name: west,", "name: west, notBefore: 6,"), "8")
		revision := revise(t, parseEdited(t, lifts, "east, duration: 6", "east, duration: 7"), progress)
		wantWarnings(t, revision.Warnings, `"west" is taken to have started at period 7`)
	})
	t.Run("the extra capacity is gone", func(t *testing.T) {
		revision := revise(t, parseEdited(t, lifts, extra, ""), solved(t, parseEdited(t, lifts, ", hireCost: 100, unitCost: 10", ""), "2"))
		wantWarnings(t, revision.Warnings, "give the flag again", "runs short", "in the past only")
		if diff := cmp.Diff([]v1alpha1.ObjectiveName{"makespan", "startDeviation"}, revision.Spec.Objectives); diff != "" {
			t.Error(diff)
		}
	})
	t.Run("the extra capacity is new", func(t *testing.T) {
		revision := revise(t, parseEdited(t, lifts), solved(t, parseEdited(t, lifts, extra, ""), "2"))
		if diff := cmp.Diff([]v1alpha1.ObjectiveName{"makespan", "cost", "startDeviation"}, revision.Spec.Objectives); diff != "" {
			t.Error(diff)
		}
	})
}

func TestASplitUnderEvenAccrualDividesMoneyAndMaterials(t *testing.T) {
	edits := []string{"  resources:", "  accrual: Even\n  resources:", "cost: 60", "cost: 60, revenue: 120"}
	progress := solved(t, parseEdited(t, lifts, edits...), "2")
	revision := revise(t, parseEdited(t, lifts, append(edits, "crane, capacity: 1", "crane, capacity: 0")...), progress)
	var got [][3]float64
	for _, a := range activitiesOf(revision.Spec.Scheduling)[1:] {
		got = append(got, [3]float64{a.Cost, a.Revenue, a.Needs["steel"]})
	}
	if diff := cmp.Diff([][3]float64{{20, 40, 0.3333}, {40, 80, 0.6667}}, got); diff != "" {
		t.Errorf("cost, revenue and steel (-want +got):\n%s", diff)
	}
}

func TestAReplanKeepsTheConstraintsOfItsResult(t *testing.T) {
	limited := parseEdited(t, "constraints: {cost: {max: 500}}"+lifts)
	edited := parseEdited(t, lifts, "solver: {", "solver: {prices: {makespan: 9, cost: 1}, ")
	revision := revise(t, edited, solved(t, limited, "2"))
	wantWarnings(t, revision.Warnings, "keeps the result's", "startDeviation has no price")
	if !cmp.Equal(limited.Constraints, revision.Spec.Constraints) || !cmp.Equal(edited.Solver.Prices, revision.Spec.Solver.Prices) {
		t.Errorf("got %v and %v", revision.Spec.Constraints, revision.Spec.Solver.Prices)
	}
}
