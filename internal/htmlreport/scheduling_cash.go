package htmlreport

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxBalanceSteps is about the most steps that a plan's curve of cash has in the page, which is one for each pixel.
const maxBalanceSteps = 1000

// balanceData is the running sum of a plan's discounted cash flows. The lists are parallel, and begin at period 0.
type balanceData struct {
	Periods []temporal.Period `json:"periods"`
	Values  []float64         `json:"values"`
	// Thinned is true if steps are left out. The lowest and the last never are.
	Thinned bool `json:"thinned,omitempty"`
}

// balancesOf returns nil if no schedule pays or receives anything.
func balancesOf(in *scheduling.Instance, schedules []*scheduling.Schedule) []balanceData {
	scorer, discount := in.NewScorer(nil), in.NewDiscountTable()
	var end temporal.Period
	for _, schedule := range schedules {
		for _, flow := range scorer.CashFlows(schedule) {
			end = max(end, flow.Finish)
		}
	}
	if end == 0 {
		return nil
	}
	// With one stride for all, the curves share most of their periods, each of which needs a date.
	stride := end/maxBalanceSteps + 1
	balances := make([]balanceData, len(schedules))
	for i, schedule := range schedules {
		balances[i] = balanceOf(scorer.CashFlows(schedule), &discount, stride)
		if len(balances[i].Periods) > maxBalanceSteps {
			balances[i] = balances[i].highsAndLows(2 * stride)
		}
	}
	return balances
}

// cashChange is what happens to the cash flows in a period.
type cashChange struct {
	// once is received in this period alone.
	once float64
	// From this period on, so many more flows are under way, and bring so much more in each period.
	underWay int
	rate     float64
}

func changesOf(flows []scheduling.CashFlow) map[temporal.Period]cashChange {
	changes := map[temporal.Period]cashChange{}
	for _, flow := range flows {
		first, after := changes[flow.Start], changes[flow.Finish]
		if flow.Finish == flow.Start+1 {
			first.once += flow.Amount
		} else {
			first.underWay, first.rate = first.underWay+1, first.rate+flow.Amount
			after.underWay, after.rate = after.underWay-1, after.rate-flow.Amount
			changes[flow.Finish] = after
		}
		changes[flow.Start] = first
	}
	return changes
}

// balanceOf has a step wherever the flows change. Between those periods the balance only rises or only
// falls, and has a step at each multiple of stride and in the last period.
func balanceOf(flows []scheduling.CashFlow, discount *scheduling.DiscountTable, stride temporal.Period) balanceData {
	curve := balanceData{Periods: []temporal.Period{0}, Values: []float64{0}}
	changes := changesOf(flows)
	periods := slices.Sorted(maps.Keys(changes))
	balance, rate, underWay := 0.0, 0.0, 0
	for i, period := range periods {
		change := changes[period]
		if rate, underWay = rate+change.rate, underWay+change.underWay; underWay == 0 {
			rate = 0 // and not what rounding has left
		}
		balance += discount.PresentValue(change.once+rate, period)
		curve.add(period, balance)
		for underWay > 0 && period+1 < periods[i+1] {
			next := min((period/stride+1)*stride, periods[i+1]-1)
			balance += discount.PresentValueOfEach(rate, temporal.Interval{Start: period + 1, Finish: next + 1})
			curve.add(next, balance)
			curve.Thinned, period = curve.Thinned || next > period+1, next
		}
	}
	return curve
}

// add takes the periods in order.
func (b *balanceData) add(period temporal.Period, value float64) {
	switch last, value := len(b.Periods)-1, pareto.Round(value); {
	case period <= b.Periods[last]:
		b.Values[last] = value
	case value != b.Values[last]:
		b.Periods, b.Values = append(b.Periods, period), append(b.Values, value)
	}
}

// highsAndLows keeps the first and the last step, and the highest and the lowest of each so many periods.
func (b *balanceData) highsAndLows(width temporal.Period) balanceData {
	thinned := balanceData{Periods: []temporal.Period{0}, Values: []float64{b.Values[0]}, Thinned: true}
	keep := func(i int) { thinned.add(b.Periods[i], b.Values[i]) }
	for first := 0; first < len(b.Periods); {
		end, _ := slices.BinarySearch(b.Periods, (b.Periods[first]/width+1)*width)
		values := b.Values[first:end]
		low, high := slices.Index(values, slices.Min(values)), slices.Index(values, slices.Max(values))
		keep(first + min(low, high))
		keep(first + max(low, high))
		first = end
	}
	keep(len(b.Periods) - 1)
	return thinned
}
