package xer

import "math"

// An optionalNumber may be left blank. P6 fills them all in, but other programs write XER too.
type optionalNumber struct {
	value float64
	given bool
}

// sumColumns adds up some columns.
func sumColumns(row record, columns ...string) optionalNumber {
	var n optionalNumber
	for _, column := range columns {
		n = optionalNumber{n.value + row.Number(column), n.given || row.Has(column)}
	}
	return n
}

// orPriced fills a blank cost from its quantity.
func (n optionalNumber) orPriced(quantity optionalNumber, price float64) optionalNumber {
	if n.given {
		return n
	}
	return optionalNumber{float64(quantity.value * price), quantity.given}
}

// An amount is the quantity or the cost of an assignment or an expense.
type amount struct{ budget, spent, remaining optionalNumber }

// atCompletion adds what is spent to what remains. Where that is blank, the rest of the
// budget remains, unless the work is finished.
func (m amount) atCompletion(started, finished bool) float64 {
	switch sum := m.spent.value + m.remaining.value; {
	case m.remaining.given && (started || sum != 0):
		return sum
	case finished && m.spent.given, math.Abs(m.spent.value) > math.Abs(m.budget.value):
		return m.spent.value
	}
	return m.budget.value
}

// totals returns the quantity and the cost at completion of an assignment or an expense.
// A blank cost is priced as the budget is, or else at the row's price, or else at a rate.
func (a *activity) totals(row record, rate float64) (quantity, cost float64) {
	units := amount{sumColumns(row, "target_qty"), sumColumns(row, "act_reg_qty", "act_ot_qty"), sumColumns(row, "remain_qty")}
	money := amount{sumColumns(row, "target_cost"), sumColumns(row, "act_reg_cost", "act_ot_cost", "act_cost"), sumColumns(row, "remain_cost")}
	priced := func(price float64) amount {
		return amount{money.budget.orPriced(units.budget, price), money.spent.orPriced(units.spent, price), money.remaining.orPriced(units.remaining, price)}
	}
	switch {
	case money.budget.given && units.budget.value == 0: // A lump sum has no price.
	case money.budget.given:
		money = priced(money.budget.value / units.budget.value)
	case row.Has("cost_per_qty"):
		money = priced(row.Number("cost_per_qty"))
	default:
		money = priced(rate)
	}
	finished := a.Finished || row.Has("act_end_date")
	return units.atCompletion(a.Started, finished), money.atCompletion(a.Started, finished)
}
