package printer_test

import (
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestTheTablesSayWhatEachPlanHiresAndLeavesOut(t *testing.T) {
	const (
		lifts = `{name: a, duration: 2, needs: {crane: 1}, cost: 30}, {name: b, duration: 3, needs: {crane: 1}}`
		fast  = `{id: x, activities: [{project: p, name: a, start: 0, finish: 2}, {project: p, name: b, start: 0, finish: 3}]}`
		slow  = `{id: z, activities: [{project: p, name: a, start: 0, finish: 2}, {project: p, name: b, start: 2, finish: 5}]}`
	)
	tests := []struct{ name, result, want string }{
		{
			"hires with dates, a constraint, and the parts of the cost",
			`recommended: x, front: [` + fast + `, ` + slow + `], constraints: {peakCashNeed: {max: 400}}, prices: {makespan: 70.5},
			spec: {scheduling: {calendar: {start: 2027-03-05}, resources: [{name: crane, capacity: 1, extra: {capacity: 1, hireCost: 100, unitCost: 10}}],
				projects: [{name: p, due: 4, overhead: 5, bonus: 7, investment: 1, activities: [` + lifts + `]}]}}`, `
  PLAN
* x
  z

The recommended plan is the best at these prices: makespan 70.5.

  PLAN  HIRES      UNITS  COST  IN USE  WHEN
* x     crane          1   120  2 days  2027-03-05 to 2027-03-08
  z     (nothing)

* Recommended plan x:

PROJECT  ACTIVITY  START  FINISH  FROM        TO
p        a             0       2  2027-03-05  2027-03-08
p        b             0       3  2027-03-05  2027-03-09

CONSTRAINT          LIMIT  VALUE
peakCashNeed  at most 400    161

COST            AMOUNT
Work                30
Investment           1
Overhead            15
Bonus               -7
Extra capacity     120
Total              159
`,
		},
		{
			"an empty plan",
			`recommended: e, front: [{id: e}, ` + slow + `], spec: {scheduling: {resources: [{name: crane, capacity: 1}],
				projects: [{name: p, optional: true, activities: [` + lifts + `]}]}}`, `
  PLAN
* e
  z

  PLAN  LEFT OUT
* e     p
  z     (nothing)

* Recommended plan e:

It leaves out every project.
`,
		},
		{
			"a rollout in years, built in part",
			`recommended: x, front: [{id: x, projects: [{name: lamps, built: [2, 0]}, {name: "so\tlar", built: [0, 0]}]}], constraints: {benefit: {min: 3}},
			spec: {rollout: {budgets: [40, 30], periodNames: ["2027", "2028"], projects: [
				{name: lamps, optional: true, separable: true, units: 3, unitCost: 10, unitBenefit: 2}, {name: "so\tlar", optional: true, unitCost: 30, unitBenefit: 1}]}}`, `
  PLAN
* x

  PLAN  LEFT OUT
* x     lamps (only 2 of 3 units built), so\tlar

* Recommended plan x:

PERIOD  PROJECT  BUILT  OF  COST
  2027  lamps        2   3    20

PERIOD  BUDGET  SPENT  LEFT  BENEFIT
  2027      40     20    20        0
  2028      30      0    30        4
   all      70     20    50        4

CONSTRAINT       LIMIT  VALUE
benefit     at least 3      4
`,
		},
		{
			"a selection in years",
			`recommended: x, front: [{id: x, projects: [{name: park, start: 1}]}], spec: {selection: {budgets: [5, 5], periodNames: ["2027", "2028"], carryOver: false,
				criteria: [{name: visitors}], projects: [{name: park, costs: [2], benefits: {visitors: [1]}}]}}`, `
  PLAN
* x

* Recommended plan x:

PERIOD  FUNDED  COST
  2028  park       2

PERIOD  BUDGET  SPENT  LEFT
  2027       5      0     5
  2028       5      2     3
`,
		},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			_, got, _ := strings.Cut(printed(t, "{"+test.result+"}"), "\n")
			if diff := cmp.Diff(test.want, got); diff != "" {
				t.Errorf("(-want +got):\n%s", diff)
			}
		})
	}
}
