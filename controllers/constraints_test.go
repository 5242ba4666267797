package controllers_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/remote"
)

func atMost(objective v1alpha1.ObjectiveName, limit float64) v1alpha1.Constraints {
	return v1alpha1.Constraints{objective: {Max: &limit}}
}

func TestConstraintsAndChoicesGoThroughPodsAndAnEditOfOneStartsARun(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(clustertest.ProblemWithChoices(2, 6))
	f.solve()
	f.wantFrontOf(f.problem())

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Constraints = atMost("cost", 100.5) })

	f.solve()
	f.wantFrontOf(f.problem())
	wantEqual(f, "the result's constraints", f.fetch(remote.Problem, f.name).Constraints, atMost("cost", 100.5))
	f.wantMade(2, 2, 2)
}

func TestAConstraintThatNoPlanKeepsStallsWithTheBestValue(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), smallProblem()
	problem.Spec.Constraints = atMost("makespan", 1)
	f.Create(problem)
	_, job := f.awaitJob()

	f.Must(cluster.RunJob(f.Context(), job))

	status := f.await(stalled, v1alpha1.ReasonInfeasible, f.solveLocally(problem).Message, "the best value reached is")
	wantEqual(f, "the plans and the failed tasks", []int32{status.Plans, status.Progress.Failed}, []int32{0, 0})
}

func TestPricesPickAgainWithNoRunEvenTheEmptyPlan(t *testing.T) {
	t.Parallel()
	f, problem := newFixture(t), clustertest.ProblemWithChoices(1, 6)
	problem.Spec.Solver.Prices = v1alpha1.Prices{"npv": 1}
	f.Create(problem)
	wantEqual(f, "the activities of the richest plan", len(f.solve().RecommendedPlan.Activities), 6)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) {
		spec.Solver.Prices = v1alpha1.Prices{"makespan": 1000, "npv": 1}
	})

	after := f.await(ready, v1alpha1.ReasonSolved)
	wantEqual(f, "the values", after.RecommendedValues, "makespan=0,npv=0")
	wantEqual(f, "the activities", len(after.RecommendedPlan.Activities), 0)
	result := f.fetch(remote.Problem, f.name)
	wantEqual(f, "the plan that get recommends", result.Recommended, after.Recommended)
	wantEqual(f, "the prices that get shows", result.Prices, f.problem().Spec.Solver.Prices)
	f.wantMade(1, 1, 1)
}

func TestPricesOfAFilePickThePlanUnlessTheProblemDoes(t *testing.T) {
	t.Parallel()
	f, file, problem := newFixture(t), smallProblem(), problemFrom("", "plan")
	file.Spec.Solver.Prices, problem.Spec.Objectives = v1alpha1.Prices{"cost": 1}, nil
	f.putPart("plan", f.text(file))
	f.Create(problem)
	status := f.solve()
	wantEqual(f, "the recommended plan", status.Recommended, status.Front[len(status.Front)-1].ID)
	wantEqual(f, "the prices that get shows", f.fetch(remote.Problem, f.name).Prices, file.Spec.Solver.Prices)

	f.edit(func(spec *v1alpha1.SchedulingProblemSpec) { spec.Solver.Preference = v1alpha1.Weights{"makespan": 1} })

	wantEqual(f, "the preferred plan", f.await(ready, v1alpha1.ReasonSolved).Recommended, status.Front[0].ID)
	wantEqual(f, "the prices that get shows then", len(f.fetch(remote.Problem, f.name).Prices), 0)
	f.wantMade(1, 1, 1)
}

func TestConstraintsOfAFileApplyBesideThoseOfTheProblemOrOfAWhatIf(t *testing.T) {
	t.Parallel()
	f, file, problem := newFixture(t), smallProblem(), problemFrom("", "plan")
	file.Spec.Constraints = atMost("cost", 1).With(atMost("peakCashNeed", 900))
	problem.Spec.Constraints = atMost("cost", 800).With(atMost("makespan", 700))
	f.putPart("plan", f.text(file))
	f.Create(problem)
	f.solve()
	resolved := problem.Spec.Constraints.With(atMost("peakCashNeed", 900))
	wantEqual(f, "the problem's constraints", f.fetch(remote.Problem, f.name).Constraints, resolved)

	for name, test := range map[string]struct{ given, want v1alpha1.Constraints }{
		"inherits": {nil, resolved},
		"replaces": {atMost("cost", 600), atMost("cost", 600).With(atMost("peakCashNeed", 900))},
	} {
		f.Create(&v1alpha1.SolverRun{ObjectMeta: named(name), Spec: v1alpha1.SolverRunSpec{
			ProblemRef: v1alpha1.ProblemReference{Name: f.name}, Objectives: []v1alpha1.ObjectiveName{"makespan"}, Constraints: test.given,
		}})
		f.Must(cluster.RunJob(f.Context(), f.jobOf(name)))
		f.awaitRun(name, ready, v1alpha1.ReasonSolved)
		wantEqual(f, "the constraints of the run that "+name, f.fetch(remote.Run, name).Constraints, test.want)
	}
}
