package printer

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/summary"
)

const nothing = "(nothing)"

// choiceTables says what each plan of a front hires and leaves out, if the problem gives it those choices.
func choiceTables(result *v1alpha1.Result, summarizer *summary.Summarizer) (tables [][]column) {
	if summarizer.CanHire() {
		tables = append(tables, hireColumns(result, summarizer))
	}
	if summarizer.CanLeaveOut() {
		tables = append(tables, []column{
			planColumn(result, result.Front),
			textColumn("LEFT OUT", result.Front, func(plan v1alpha1.Plan) string { return cmp.Or(Join(summarizer.LeftOut(plan)), nothing) }),
		})
	}
	return tables
}

// hireColumns has a row for each plan and resource that it hires.
func hireColumns(result *v1alpha1.Result, summarizer *summary.Summarizer) []column {
	var plans []v1alpha1.Plan
	var hires []summary.Hire
	for _, plan := range result.Front {
		own := summarizer.Hires(plan)
		if len(own) == 0 {
			own = []summary.Hire{{Resource: nothing}}
		}
		plans, hires = append(plans, slices.Repeat([]v1alpha1.Plan{plan}, len(own))...), append(hires, own...)
	}
	ofHires := func(title string, cell func(summary.Hire) string) column {
		return textColumn(title, hires, func(h summary.Hire) string {
			if h.Units == 0 {
				return ""
			}
			return cell(h)
		})
	}
	return []column{
		planColumn(result, plans),
		textColumn("HIRES", hires, func(h summary.Hire) string { return h.Resource }),
		ofHires("UNITS", func(h summary.Hire) string { return strconv.Itoa(h.Units) }).rightAligned(),
		numberColumn("COST", hires, func(h summary.Hire) *float64 { return onlyIf(h.Cost != 0, h.Cost) }),
		ofHires("IN USE", func(h summary.Hire) string { return describePeriods(h.InUse, result.Spec.Scheduling.Calendar) }).rightAligned(),
		ofHires("WHEN", func(h summary.Hire) string { return h.When(func(date string) string { return date }) }),
	}
}

// summaryTables sets a plan against the constraints, and splits its cost.
func summaryTables(summarizer *summary.Summarizer, plan v1alpha1.Plan) [][]column {
	constraints, costs := summarizer.Constraints(plan), summarizer.Costs(plan)
	format := func(c summary.Constraint, value float64) string {
		return strconv.FormatFloat(value, 'f', decimalsFor(c.Limit, c.Value), 64)
	}
	return [][]column{{
		textColumn("CONSTRAINT", constraints, func(c summary.Constraint) string { return string(c.Objective) }),
		textColumn("LIMIT", constraints, func(c summary.Constraint) string { return c.Side + " " + format(c, c.Limit) }).rightAligned(),
		textColumn("VALUE", constraints, func(c summary.Constraint) string { return format(c, c.Value) }).rightAligned(),
	}, {
		textColumn("COST", costs, func(c summary.Cost) string { return c.Name }),
		amountColumn("AMOUNT", costs, func(c summary.Cost) float64 { return c.Amount }),
	}}
}

func describePrices(prices v1alpha1.Prices) string {
	var each []string
	for _, name := range slices.Sorted(maps.Keys(prices)) {
		each = append(each, fmt.Sprintf("%s %s", name, strconv.FormatFloat(prices[name], 'f', -1, 64)))
	}
	return "The recommended plan is the best at these prices: " + strings.Join(each, ", ") + "."
}
