package scheduling_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestBadMoneyIsToldTheFieldAndTheFix(t *testing.T) {
	terms := func(fields string) string {
		return "projects: [{name: north, " + fields + ", activities: [{name: dig, duration: 9000000, revenue: 1}]}]"
	}
	crew := func(fields string) string { return problem("resources: [{name: crew, capacity: 2, "+fields+"}]", dig) }
	const everyOther = "horizon: 100000000\ncalendars: [{name: c, cycle: {length: 2, open: [{from: 0, to: 1}]}}]\n"
	const pausing = "{name: dig, duration: 9000000, calendar: c, needs: {crew: 1}}"
	for name, c := range map[string]struct {
		text string
		want []string
	}{
		"a penalty with no due date":    {terms("penalty: 5"), []string{"projects[0].penalty:", "give it due"}},
		"a bonus with no due date":      {terms("bonus: 5"), []string{"projects[0].bonus:", "give it due"}},
		"a penalty written as a loss":   {terms("due: 3, penalty: -5"), []string{"projects[0].penalty:", "-5 is negative; write what is paid"}},
		"a huge overhead":               {terms("overhead: 1e16"), []string{"projects[0].overhead:", "a larger unit"}},
		"retention in percent":          {terms("billing: {retention: 5}"), []string{"billing.retention:", "write 5% as 0.05"}},
		"negative retention":            {terms("billing: {retention: -0.1}"), []string{"billing.retention:", "between 0 and 1"}},
		"no time between invoices":      {terms("billing: {every: 0}"), []string{"billing.every:", "0 is below 1"}},
		"invoices too far apart":        {terms("billing: {every: 2000000000}"), []string{"billing.every:", "past the limit"}},
		"payment before the invoice":    {terms("billing: {delay: -1}"), []string{"billing.delay:", "0 or more"}},
		"growth during a delay":         {"discountRate: -0.000001\n" + terms("billing: {delay: 90000000}"), []string{"discountRate:", "money grows"}},
		"an unknown accrual":            {problem("accrual: even", dig), []string{"accrual:", `"Even"`}},
		"extra on a material":           {crew("kind: NonRenewable, extra: {capacity: 1}"), []string{"resources[0].extra:", "remove extra"}},
		"negative extra":                {crew("extra: {capacity: -1}"), []string{"extra.capacity:", "0 or more"}},
		"a negative price":              {crew("extra: {capacity: 1, hireCost: -1, unitCost: -1}"), []string{"extra.hireCost:", "extra.unitCost:"}},
		"too many invoices":             {"accrual: Even\n" + terms("billing: {every: 2}"), []string{"accrual:", "raise billing.every"}},
		"too many pauses in accrual":    {problem(everyOther+"accrual: Even", pausing), []string{"accrual:", "a longer period"}},
		"too many pauses in extra work": {problem(everyOther+"resources: [{name: crew, capacity: 0, extra: {capacity: 1}}]", pausing), []string{"resources:", "a longer period"}},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := scheduling.Compile(schedulingtest.Parse(t, c.text))
			wantWords(t, err, c.want)
		})
	}
}
