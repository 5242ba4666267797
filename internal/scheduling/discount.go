package scheduling

import "github.com/paretoplan/paretoplan/internal/scheduling/temporal"

// discountBlock splits a period into two small indices, so that a long horizon
// needs no long table.
const discountBlock = 4096

// DiscountTable holds (1 + rate)^-period as a product of two factors.
type DiscountTable struct {
	within *[discountBlock]float64
	blocks []float64
	// These add up the discounts of the periods before each index, which is an annuity. Its closed
	// form would lose its digits at the tiny rates of short periods.
	sumsWithin, sumsOfBlocks []float64
	last                     Period
}

// NewDiscountTable returns the table for the instance's rate, up to its last cash flow.
func (in *Instance) NewDiscountTable() DiscountTable {
	rate, last := in.DiscountRate, in.LastCashFlow()
	table := DiscountTable{within: new([discountBlock]float64), last: last, sumsWithin: []float64{0}, sumsOfBlocks: []float64{0}}
	for period := range min(discountBlock, last+1) {
		table.within[period] = 1 / power(1+rate, period)
		table.sumsWithin = append(table.sumsWithin, table.sumsWithin[period]+table.within[period])
	}
	for block := range last/discountBlock + 1 {
		table.blocks = append(table.blocks, 1/power(1+rate, block*discountBlock))
		table.sumsOfBlocks = append(table.sumsOfBlocks, table.sumsOfBlocks[block]+float64(table.blocks[block]*table.sumsWithin[len(table.sumsWithin)-1]))
	}
	return table
}

// PresentValue discounts an amount from a period to period 0. Only a schedule that breaks
// the rules has periods outside the table; they count as the nearest within it.
func (d *DiscountTable) PresentValue(amount float64, period Period) float64 {
	t := uint32(max(0, min(period, d.last)))
	return float64(amount * d.within[t%discountBlock] * d.blocks[t/discountBlock])
}

// PresentValueOfEach discounts an amount from each period of an interval, and adds those up.
func (d *DiscountTable) PresentValueOfEach(amount float64, during temporal.Interval) float64 {
	n := uint32(max(0, min(during.Finish-during.Start, max(1, d.last))))
	annuity := d.sumsOfBlocks[n/discountBlock] + float64(d.blocks[n/discountBlock]*d.sumsWithin[n%discountBlock])
	return d.PresentValue(amount*annuity, during.Start)
}

// power gives the same bits on every processor, which math.Pow does not promise.
func power(base float64, exponent Period) float64 {
	result := 1.0
	for ; exponent > 0; exponent /= 2 {
		if exponent%2 == 1 {
			result *= base
		}
		base *= base
	}
	return float64(result)
}
