package htmlreport

import (
	"maps"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/summary"
)

// summaries says of each plan what it hires and leaves out, what makes up its cost, and how near it is to each constraint.
type summaries struct {
	CanHire, PricesHires, CanLeaveOut bool
	Plans                             []planSummary
}

type planSummary struct {
	Hires       []hireRow
	LeftOut     []string
	Constraints []constraintRow
	Costs       []costRow
}

type hireRow struct {
	Resource    string
	Units       int
	Cost        float64
	InUse, When string
}

type constraintRow struct{ Label, Limit, Value string }

type costRow struct{ Label, Value string }

// newSummaries returns nil if they would be empty.
func newSummaries(result *v1alpha1.Result, summarizer *summary.Summarizer, model modelView) *summaries {
	all := &summaries{CanHire: summarizer.CanHire(), CanLeaveOut: summarizer.CanLeaveOut()}
	schedules, _ := model.(schedulingView) // Only schedules hire.
	for _, plan := range result.Front {
		own := planSummary{LeftOut: summarizer.LeftOut(plan), Costs: costRows(summarizer.Costs(plan))}
		for _, hire := range summarizer.Hires(plan) {
			own.Hires = append(own.Hires, hireRow{hire.Resource, hire.Units, hire.Cost, schedules.length(float64(hire.InUse)), hire.When(formatMoment)})
			all.PricesHires = all.PricesHires || hire.Cost != 0
		}
		for _, constraint := range summarizer.Constraints(plan) {
			words, decimals := model.describe(constraint.Objective), decimalsFor(constraint.Limit, constraint.Value)
			format := func(value float64) string { return words.unit.with(formatFixed(value, decimals)) }
			own.Constraints = append(own.Constraints, constraintRow{words.label, constraint.Side + " " + format(constraint.Limit), format(constraint.Value)})
		}
		all.Plans = append(all.Plans, own)
	}
	if first := all.Plans[0]; !all.CanHire && !all.CanLeaveOut && len(first.Constraints)+len(first.Costs) == 0 {
		return nil
	}
	return all
}

func costRows(costs []summary.Cost) (rows []costRow) {
	amounts := make([]float64, len(costs))
	for i, cost := range costs {
		amounts[i] = cost.Amount
	}
	decimals := decimalsFor(amounts...)
	for _, cost := range costs {
		rows = append(rows, costRow{cost.Name, formatFixed(cost.Amount, decimals)})
	}
	return rows
}

// describePrices lists prices, as in "Cost 1; Duration 1,800".
func describePrices(prices v1alpha1.Prices, model modelView) string {
	var each []string
	for _, name := range slices.Sorted(maps.Keys(prices)) {
		each = append(each, model.describe(name).label+" "+formatNumber(prices[name]))
	}
	return strings.Join(each, "; ")
}
