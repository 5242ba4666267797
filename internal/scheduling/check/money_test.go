package check_test

import (
	"math"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// withTerms is problemOf with further fields for the project.
func withTerms(tb testing.TB, setting, terms string, activities ...string) *v1alpha1.Scheduling {
	tb.Helper()
	problem := problemOf(tb, setting, activities...)
	project := schedulingtest.Parse(tb, "projects: [{name: p, "+terms+"}]").Projects[0]
	project.Activities = problem.Projects[0].Activities
	problem.Projects[0] = project
	return problem
}

func TestMoneyHasTheValuesWorkedOutByHand(t *testing.T) {
	type values = v1alpha1.Values
	const (
		halving = "horizon: 9\ndiscountRate: 1\n"
		even    = "accrual: Even\n"
		pausing = "calendars: [{name: c, closed: [{from: 1, to: 3}]}]\n"
		crane   = "resources: [{name: crane, capacity: 1, extra: {capacity: 2, hireCost: 16, unitCost: 32}}]\n"
		long    = 100_000_000
	)
	for name, c := range map[string]struct {
		setting, terms string
		activities     []string
		plan           rows
		want           values
	}{
		"overhead at the end of each period": {halving, "overhead: 16", list("duration: 2"), planOf(1, 3), values{"cost": 32, "npv": -4 - 2}},
		"a penalty":                          {halving, "due: 1, penalty: 8, bonus: 99", list("duration: 3"), planOf(0, 3), values{"cost": 16, "npv": -2}},
		"a bonus":                            {halving, "due: 5, penalty: 99, bonus: 8", list("duration: 3"), planOf(0, 3), values{"cost": -16, "npv": 2}},
		"even costs skip a pause":            {halving + even + pausing, "", list("duration: 2, calendar: c, cost: 32"), planOf(0, 4), values{"npv": -8 - 1}},
		"a milestone accrues at once":        {halving + even, "", list("duration: 0, revenue: 8"), planOf(2, 2), values{"npv": 2}},
		// The invoices at 2 and 4 are for 128 and 64. Half of each comes a period later, and the rest at 4.
		"invoices and retention": {
			halving + even, "payment: 8, billing: {every: 2, delay: 1, retention: 0.5}", list("duration: 3, revenue: 192"), planOf(0, 3),
			values{"npv": 64./8 + 32./32 + 96./16 + 8./8},
		},
		"the need before an invoice is paid": {
			even, "billing: {every: 3, delay: 1}", list("duration: 6, cost: 60, revenue: 120"), planOf(0, 6), values{"peakCashNeed": 30, "npv": 60},
		},
		// The load is 0.5 over in period 1, and 1.5 in period 2.
		"extra capacity": {
			halving + crane, "", list("duration: 3, needs: {crane: 1}", "duration: 2, needs: {crane: 0.5}", "duration: 1, needs: {crane: 1}"), planOf(0, 3, 1, 3, 2, 3),
			values{"extraCapacity": 2, "cost": 32 + 16 + 48, "npv": -16 - 4 - 6},
		},
		"history is never extra": {
			halving + crane + "statusDate: 2", "", list("duration: 3, needs: {crane: 2}, pinned: {start: 0}", "duration: 2, needs: {crane: 5}, pinned: {start: 0}"), planOf(0, 3, 0, 2),
			values{"extraCapacity": 1, "npv": -4 - 4},
		},
		// Walking through these periods one by one would take long.
		"very long work": {
			even + crane + "discountRate: 0.00000001", "overhead: 1, billing: {delay: 100000000}", list("duration: 100000000, needs: {crane: 2}, revenue: 100000000"), planOf(0, long),
			values{"cost": 16 + 33*long, "npv": -16 + (1/math.E-33)*long*(1-1/math.E), "peakCashNeed": 16 + 33*long*(1-1/math.E)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			score, broken := check.Plan(withTerms(t, c.setting, c.terms, c.activities...), c.plan)
			if len(broken) > 0 {
				t.Fatal(broken)
			}
			for objective, want := range c.want {
				if got := score.Values[objective]; !(math.Abs(got-want) <= math.Abs(want)/1e7) {
					t.Errorf("%s is %v, want %v", objective, got, want)
				}
			}
		})
	}
}

func TestLoadStaysWithinTheExtraCapacity(t *testing.T) {
	const crane = "resources: [{name: crane, capacity: 1, extra: {capacity: 0.5}}]"
	expect(t, []verdict{
		{"all of it", crane, list("duration: 1, needs: {crane: 1.5}"), planOf(0, 1), ""},
		{"more", crane, list("duration: 1, needs: {crane: 1.6}"), planOf(0, 1), "but there is 1 and 0.5 extra"},
	})
}

func TestAnOptionalProjectIsInAPlanWholeOrNotAtAll(t *testing.T) {
	problem := schedulingtest.Parse(t, `
projects:
- {name: road, optional: true, activities: [{name: dig, duration: 1}, {name: pave, duration: 1}]}
- {name: museum, optional: true, activities: [{name: build, duration: 1, links: [{project: road, activity: pave}]}]}`)
	dig, pave := v1alpha1.PlannedActivity{Project: "road", Name: "dig", Finish: 1}, v1alpha1.PlannedActivity{Project: "road", Name: "pave", Start: 2, Finish: 3}
	for want, plan := range map[string]rows{
		`"road/pave" is missing`:           {dig},
		"the plan leaves out that project": {{Project: "museum", Name: "build", Start: 2, Finish: 3}},
	} {
		if _, broken := check.Plan(problem, plan); len(broken) != 1 || !strings.Contains(broken[0].Error(), want) {
			t.Errorf("got %v, want %q", broken, want)
		}
	}
	for want, plan := range map[float64]rows{3: {dig, pave}, 0: nil} {
		if score, broken := check.Plan(problem, plan); len(broken) > 0 || score.Values["meanCompletionTime"] != want {
			t.Errorf("%v gives %v and %v, want a mean completion time of %v", plan, score.Values, broken, want)
		}
	}
}
