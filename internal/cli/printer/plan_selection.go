package printer

import (
	"strings"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	checker "github.com/paretoplan/paretoplan/internal/portfolio/selection/check"
)

// selectionTables shows what each period funds, and then what is left of each budget.
func selectionTables(model *v1alpha1.Selection, plan v1alpha1.Plan) [][]column {
	type item struct {
		checker.Item
		period int
	}
	type account struct {
		checker.Account
		period int
	}
	var items []item
	var accounts []account
	for t, a := range checker.Accounts(model, plan.Projects) {
		accounts = append(accounts, account{a, t})
		for _, funded := range a.Items {
			items = append(items, item{funded, t})
		}
	}
	funded := []column{
		textColumn("PERIOD", items, func(i item) string { return model.PeriodNames.Label(i.period) }).rightAligned(),
		textColumn("FUNDED", items, func(i item) string {
			if len(i.Projects) > 1 {
				return "(synergy of " + strings.Join(i.Projects, " and ") + ")"
			}
			return i.Projects[0]
		}),
		amountColumn("COST", items, func(i item) float64 { return i.Cost }),
	}

	budgets := []column{
		textColumn("PERIOD", accounts, func(a account) string { return model.PeriodNames.Label(a.period) }).rightAligned(),
		amountColumn("BUDGET", accounts, func(a account) float64 { return model.Budgets[a.period] }),
	}
	if ptr.Deref(model.CarryOver, true) {
		budgets = append(budgets, amountColumn("AVAILABLE", accounts, func(a account) float64 { return a.Available }))
	}
	budgets = append(budgets,
		amountColumn("SPENT", accounts, func(a account) float64 { return a.Spent }),
		amountColumn("LEFT", accounts, func(a account) float64 { return remaining(a.Available, a.Spent) }))
	return [][]column{funded, budgets}
}
