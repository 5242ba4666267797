package printer

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	checker "github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
)

// rolloutTables shows what each period builds, and then what is left of each budget and what is gained.
func rolloutTables(model *v1alpha1.Rollout, plan v1alpha1.Plan) [][]column {
	type item struct {
		checker.Item
		period string
	}
	type account struct {
		checker.Account
		period         string
		budget, target float64
	}
	var items []item
	var accounts []account
	total := account{period: "all", target: model.TotalTarget}
	for t, a := range checker.Accounts(model, plan.Projects) {
		accounts = append(accounts, account{Account: a, period: model.PeriodNames.Label(t), budget: model.Budgets[t]})
		if t < len(model.Targets) {
			accounts[t].target = model.Targets[t]
		}
		for _, built := range a.Items {
			items = append(items, item{built, model.PeriodNames.Label(t)})
		}
		total.budget += model.Budgets[t]
		total.Spent += a.Spent
		total.Benefit += a.Benefit
	}
	if model.TotalBudget != nil {
		total.budget = min(total.budget, *model.TotalBudget)
	}
	accounts = append(accounts, total)

	targets := amountColumn("TARGET", accounts, func(a account) float64 { return a.target })
	for t, a := range accounts {
		if a.target == 0 {
			targets.cells[t] = ""
		}
	}
	built := []column{
		textColumn("PERIOD", items, func(i item) string { return i.period }).rightAligned(),
		textColumn("PROJECT", items, func(i item) string { return i.Project }),
		amountColumn("BUILT", items, func(i item) float64 { return i.Built }),
		amountColumn("OF", items, func(i item) float64 { return i.Units }),
		amountColumn("COST", items, func(i item) float64 { return i.Cost }),
	}
	budgets := []column{
		textColumn("PERIOD", accounts, func(a account) string { return a.period }).rightAligned(),
		amountColumn("BUDGET", accounts, func(a account) float64 { return a.budget }),
		amountColumn("SPENT", accounts, func(a account) float64 { return a.Spent }),
		amountColumn("LEFT", accounts, func(a account) float64 { return remaining(a.budget, a.Spent) }),
		amountColumn("BENEFIT", accounts, func(a account) float64 { return a.Benefit }),
		targets,
	}
	return [][]column{built, budgets}
}
