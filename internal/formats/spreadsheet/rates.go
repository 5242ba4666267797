package spreadsheet

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// perMinutes converts an amount per some unit of time on a calendar into an amount per some working minutes.
func (t *timescale) perMinutes(minutes, amount float64, per locale.Unit, on *planner.Calendar) float64 {
	return amount * (minutes / t.minutesOf(per, cmp.Or(on, t.axis.Work)))
}

// rate reads an amount such as $50/hr. It is for a span of one unit, which is empty if neither the cell nor its title gives one.
func (t *timescale) rate(c cell) (amount float64, per locale.Span) {
	if c.isEmpty() {
		return 0, per
	}
	number, unit := locale.CutRate(c.Text)
	per, known := unitNamed(unit)
	if unit != "" && !known {
		t.faults.Addf(c.place(), "%q is not a rate for an hour, a day, a week, a month or a year", c.Text)
	}
	return t.number(c.part(number)), cmp.Or(per, locale.Span{Amount: 1, Unit: cmp.Or(unitIn(c.Unit), c.column.unit), Elapsed: c.column.elapsed})
}

// discountRate returns what gives the rate for a period of some minutes.
func (t *timescale) discountRate() func(minutes float64) float64 {
	c := t.setting(discountRate)
	rate, per := t.rate(c)
	if rate == 0 || rate <= -1 {
		return func(float64) float64 { return rate }
	}
	rate = asShare(c, rate)
	const likelyYearly = 0.02
	if per.Unit == "" && rate >= likelyYearly {
		t.warnings.addMinorf(c.place(), "the discount rate is taken for each period; write a yearly one as 8%% per year")
	}
	return func(minutes float64) float64 {
		share := locale.RoundOffNoise(t.perMinutes(minutes, 1, per.Unit, t.axis.Work))
		if share == 1 {
			return rate
		}
		// Ten decimals hide the last bits, in which processors differ.
		const decimals = 1e10
		return math.Round((math.Pow(1+rate, share)-1)*decimals) / decimals
	}
}
