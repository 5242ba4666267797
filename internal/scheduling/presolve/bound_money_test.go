package presolve_test

import (
	"math"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func boundOf(t *testing.T, text string, objective v1alpha1.ObjectiveName) float64 {
	t.Helper()
	bound, _ := presolve.Bound(schedulingtest.Compile(t, schedulingtest.Parse(t, text)), scheduling.ObjectivesNamed(objective)[0])
	return bound
}

func TestBoundsCountContractTermsExtraCapacityAndChoices(t *testing.T) {
	const crew = "resources: [{name: crew, capacity: 1, extra: {capacity: 5, hireCost: 100, unitCost: 10}}]"
	const mixed = `{projects: [{name: core, payment: 10, activities: [{name: a, duration: 6, cost: 4}]},
		{name: gain, optional: true, payment: 9, activities: [{name: a, duration: 2, cost: 1}]},
		{name: loss, optional: true, activities: [{name: a, duration: 8, cost: 5, softDeadline: 1}]}]}`
	const allOptional = "{projects: [{name: p, optional: true, activities: [{name: a, duration: 2, cost: 3}]}]}"
	for _, c := range []struct {
		name, problem string
		objective     v1alpha1.ObjectiveName
		want          float64
	}{
		{"overhead and a penalty", "{projects: [{name: p, overhead: 10, due: 2, penalty: 7, activities: [{name: a, duration: 5}]}]}", scheduling.Cost, 50 + 21},
		{"a bonus", "{projects: [{name: p, due: 9, bonus: 2, activities: [{name: a, duration: 5}]}]}", scheduling.Cost, -8},
		{"overhead while a crew works", "{resources: [{name: crew, capacity: 1}], projects: [{name: p, overhead: 10, activities: [" +
			alike(3, "duration: 2, needs: {crew: 1}") + "]}]}", scheduling.Cost, 60},
		{"discounted overhead and penalty", `{discountRate: 1, projects: [{name: p, payment: 400, overhead: 8, due: 1, penalty: 4,
			activities: [{name: a, duration: 2}]}]}`, scheduling.NPV, (400-4)/4 - 8/2 - 8/4},
		{"even accrual, a delay and a retention", `{discountRate: 1, accrual: Even, projects: [{name: p, billing: {delay: 1, retention: 0.5},
			activities: [{name: a, duration: 2, revenue: 64}]}]}`, scheduling.NPV, 16/4 + 16/8 + 32/8},
		{"no need of extra capacity", problem(crew, alike(3, "duration: 2, needs: {crew: 1}")), scheduling.ExtraCapacity, 0},
		{"a need beyond the regular capacity", problem(crew, "{name: a, duration: 2, needs: {crew: 2.5}}"), scheduling.ExtraCapacity, 2},
		{"the price of that need", problem(crew, "{name: a, duration: 2, needs: {crew: 2.5}}"), scheduling.Cost, 200 + 30},
		{"pins that overlap", problem(crew, alike(4, "duration: 2, needs: {crew: 1}, pinned: {start: 0}")), scheduling.ExtraCapacity, 3},
		{"work within the horizon", problem("horizon: 4\n"+crew, alike(5, "duration: 2, needs: {crew: 1}")), scheduling.ExtraCapacity, 2},
		{"the price of that work", problem("horizon: 4\n"+crew, alike(5, "duration: 2, needs: {crew: 1}")), scheduling.Cost, 200 + 60},
		{"history is never extra", problem("statusDate: 5\n"+crew, "{name: a, duration: 2, needs: {crew: 3}, pinned: {start: 0}}"), scheduling.ExtraCapacity, 0},
		{"the mandatory makespan", mixed, scheduling.Makespan, 6},
		{"the mandatory lateness", mixed, scheduling.Lateness, 0},
		{"the mandatory cost", mixed, scheduling.Cost, 4},
		{"the projects that gain", mixed, scheduling.NPV, 6 + 8},
		{"the projects that lower a mean", mixed, scheduling.MeanCompletionTime, (6 + 2) / 2},
		{"the makespan of an empty plan", allOptional, scheduling.Makespan, 0},
		{"the mean of an empty plan", allOptional, scheduling.MeanFlowTime, 0},
		{"the value of an empty plan", allOptional, scheduling.NPV, 0},
	} {
		if bound := boundOf(t, c.problem, c.objective); bound != c.want {
			t.Errorf("%s: the bound is %v, want %v", c.name, bound, c.want)
		}
	}
}

func TestTheCostBoundOfACrashingStudyIsNearTheLeastCost(t *testing.T) {
	// Crashing a pays, and so does crashing b until c is as long. Crashing both of those does not.
	const study = `{horizon: 12, projects: [{name: p, overhead: 60, due: 7, penalty: 40, activities: [
		{name: a, modes: [{name: n, duration: 4, cost: 100}, {name: m, duration: 3, cost: 150}, {name: c, duration: 2, cost: 200}]},
		{name: b, after: [a], modes: [{name: n, duration: 7, cost: 100}, {name: m, duration: 6, cost: 170}, {name: c, duration: 5, cost: 240}]},
		{name: c, after: [a], modes: [{name: n, duration: 6, cost: 100}, {name: c, duration: 5, cost: 180}]}]}]}`
	least := math.Inf(1)
	for _, values := range schedulingtest.Enumerate(schedulingtest.Parse(t, study)) {
		least = min(least, values[scheduling.Cost])
	}
	if bound := boundOf(t, study, scheduling.Cost); bound > least || bound < 0.995*least {
		t.Errorf("the bound is %v, and the least cost %v", bound, least)
	}
}
