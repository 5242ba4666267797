package spreadsheet

import (
	"fmt"
	"maps"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func (b *tableWriter) setConstraints(constraints v1alpha1.Constraints) {
	var items []grid.Cell
	for _, name := range slices.Sorted(maps.Keys(constraints)) {
		sign, amount := " <= ", constraints[name].Max
		if amount == nil {
			sign, amount = " >= ", constraints[name].Min
		}
		items = append(items, textCell(locale.Quote(string(name))+sign+locale.FormatNumber(ptr.Deref(amount, 0))))
	}
	b.set(limits, listCell(items))
}

func (b *tableWriter) setPrices(each v1alpha1.Prices) {
	b.set(prices, listCell(mapSlice(slices.Sorted(maps.Keys(each)), func(name v1alpha1.ObjectiveName) grid.Cell {
		return textCell(locale.Quote(string(name)) + " = " + locale.FormatNumber(each[name]))
	})))
}

// addContracts adds the columns of what projects pay and are paid over time.
func addContracts(t outputTable[v1alpha1.Project]) {
	type row = v1alpha1.Project
	const perPeriod = " per " + periodWord
	t.column(overhead.title+perPeriod, func(p row) grid.Cell { return nonZeroCell(p.Overhead) })
	t.column(penalty.title+perPeriod, func(p row) grid.Cell { return nonZeroCell(p.Penalty) })
	t.column(bonus.title+perPeriod, func(p row) grid.Cell { return nonZeroCell(p.Bonus) })
	t.column(paymentTerms.title, func(p row) grid.Cell {
		if p.Billing == nil {
			return grid.Cell{}
		}
		return textCell(fmt.Sprintf("every %d periods + %d periods", ptr.Deref(p.Billing.Every, 1), p.Billing.Delay))
	})
	t.column(retention.title, func(p row) grid.Cell {
		if p.Billing == nil || p.Billing.Retention == 0 {
			return grid.Cell{}
		}
		return textCell(locale.FormatNumber(locale.RoundOffNoise(p.Billing.Retention*complete)) + "%")
	})
}

// accrualCell names even the default if there are payment terms, which would imply another.
func accrualCell(model *v1alpha1.Scheduling) grid.Cell {
	if model.Accrual == "" && slices.ContainsFunc(model.Projects, func(p v1alpha1.Project) bool { return p.Billing != nil }) {
		return textCell(string(v1alpha1.AccrualAtFinish))
	}
	return textCell(string(model.Accrual))
}

// Accounts are what a schedule's plan hires, pays and receives.
type Accounts struct {
	Hires     []Hire
	CashFlows []CashFlow
}

// Hire is an interval in which some of a resource's extra capacity is in use.
type Hire struct {
	temporal.Interval
	Resource string
	// Units is how many the whole plan hires.
	Units int
	InUse float64
}

// CashFlow is an amount that is received in each period of an interval. It is negative if it is paid.
type CashFlow struct {
	temporal.Interval
	Amount float64
}

func (w scheduleWriter) addHires(hires []Hire) {
	t := addTable(w.tableWriter, "Hires", hires)
	t.column(resourceName.title, func(h Hire) grid.Cell { return nameCell(h.Resource) })
	t.column("Units hired", func(h Hire) grid.Cell { return grid.NumberCell(float64(h.Units)) })
	t.column(w.timeTitle(from), func(h Hire) grid.Cell { return w.startCell(&h.Start) })
	t.column(w.timeTitle(to), func(h Hire) grid.Cell { return w.deadlineCell(&h.Finish) })
	t.column("Extra in use", func(h Hire) grid.Cell { return grid.NumberCell(h.InUse) })
}

// addCashFlow has a row for each run of periods with the same net flow, which keeps a plan in minutes short.
func (w scheduleWriter) addCashFlow(flows []CashFlow) {
	changes := map[temporal.Period]float64{}
	for _, flow := range flows {
		changes[flow.Start] += flow.Amount
		changes[flow.Finish] -= flow.Amount
	}
	type row struct {
		first, last  temporal.Period
		net, balance float64
	}
	var rows []row
	var net, balance float64
	periods := slices.Sorted(maps.Keys(changes))
	for i := 1; i < len(periods); i++ {
		net += changes[periods[i-1]]
		balance += float64(net * float64(periods[i]-periods[i-1]))
		if planner.RoundAmount(net) != 0 {
			rows = append(rows, row{periods[i-1], periods[i] - 1, planner.RoundAmount(net), planner.RoundAmount(balance)})
		}
	}
	// Money moves between two periods, and is dated at the end of the earlier.
	when := func(period temporal.Period) grid.Cell {
		if period == 0 {
			return w.startCell(&period)
		}
		return w.deadlineCell(&period)
	}
	t := addTable(w.tableWriter, "Cash flow", rows)
	t.column(w.timeTitle(from), func(r row) grid.Cell { return when(r.first) })
	t.column(w.timeTitle(to), func(r row) grid.Cell { return when(r.last) })
	t.column("Net per period", func(r row) grid.Cell { return grid.NumberCell(r.net) })
	t.column("Balance", func(r row) grid.Cell { return grid.NumberCell(r.balance) })
}
