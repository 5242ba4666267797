package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// forever is later than any period, and leaves room for sums.
const forever = math.MaxInt64 / 4

// stretch is the periods, or the minutes, in [from, to).
type stretch struct{ from, to int64 }

// calendar says which periods are open. In the nil calendar all are.
type calendar struct {
	// From period regular on, the calendar repeats every cycle periods.
	regular, cycle int64
	// open holds the open periods up to the end of the first such cycle, in order, and
	// counts[i] is the number of periods in open[:i].
	open   []stretch
	counts []int64
	// openInCycle is the number of open periods in each cycle.
	openInCycle int64
}

// newCalendar takes open stretches in any order. They may overlap.
func newCalendar(regular, cycle int64, open []stretch) *calendar {
	c := &calendar{regular: regular, cycle: cycle, counts: []int64{0}}
	slices.SortFunc(open, byBeginning)
	for _, s := range open {
		s.to = min(s.to, regular+cycle)
		if last := len(c.open) - 1; last >= 0 && s.from <= c.open[last].to {
			c.open[last].to = max(c.open[last].to, s.to)
		} else if s.from < s.to {
			c.open = append(c.open, s)
		}
	}
	for i, s := range c.open {
		c.counts = append(c.counts, c.counts[i]+s.to-s.from)
	}
	c.openInCycle = c.countListed(regular+cycle) - c.countListed(regular)
	return c
}

func byBeginning(a, b stretch) int { return cmp.Compare(a.from, b.from) }

// find returns the index of the first open stretch that ends after a period.
func (c *calendar) find(period int64) int {
	return sort.Search(len(c.open), func(i int) bool { return c.open[i].to > period })
}

// countListed returns how many of the periods in c.open come before one.
func (c *calendar) countListed(period int64) int64 {
	i := c.find(period)
	if i == len(c.open) {
		return c.counts[i]
	}
	return c.counts[i] + max(0, period-c.open[i].from)
}

func (c *calendar) cyclesBefore(period int64) int64 { return max(0, period-c.regular) / c.cycle }

// count returns the number of open periods from one moment to another, which is negative if
// the other comes first.
func (c *calendar) count(from, to int64) int64 {
	sinceZero := func(period int64) int64 {
		if c == nil || period < 0 {
			return period
		}
		cycles := c.cyclesBefore(period)
		return cycles*c.openInCycle + c.countListed(period-cycles*c.cycle)
	}
	return sinceZero(to) - sinceZero(from)
}

func (c *calendar) isOpen(period int64) bool { return c.count(period, period+1) == 1 }

// at returns whether a period is open, and a later period before which that does not change.
func (c *calendar) at(period int64) (open bool, until int64) {
	switch {
	case c == nil:
		return true, forever
	case period < 0:
		return true, 0
	case period >= c.regular && (c.openInCycle == 0 || c.openInCycle == c.cycle):
		return c.openInCycle > 0, forever
	}
	skipped := c.cyclesBefore(period) * c.cycle
	switch i := c.find(period - skipped); {
	case i == len(c.open):
		return false, skipped + c.regular + c.cycle
	case period-skipped < c.open[i].from:
		return false, skipped + c.open[i].from
	default:
		return true, skipped + c.open[i].to
	}
}

// calendars lays out a problem's calendars as one plan asks for them.
type calendars struct {
	problem *v1alpha1.Scheduling
	axis    *axis
	// end is the first period that the plan does not reach. What the calendars say from there on means nothing.
	end int64
	// made holds calendars by their lists of names.
	made map[string]*calendar
}

// named returns the calendar that is open when all of some named ones are.
func (cs *calendars) named(names ...string) *calendar {
	if len(names) == 0 {
		return nil
	}
	id := fmt.Sprintf("%q", names)
	if cs.made[id] == nil {
		var parts []*calendar
		if len(names) == 1 {
			parts = cs.partsOf(names[0])
		} else {
			for _, name := range names {
				parts = append(parts, cs.named(name))
			}
		}
		cs.made[id] = cs.intersection(parts)
	}
	return cs.made[id]
}

// partsOf returns what the closed spans, the cycle and the dates of a named calendar each leave open.
func (cs *calendars) partsOf(name string) []*calendar {
	named := &cs.problem.Calendars[slices.IndexFunc(cs.problem.Calendars, func(c v1alpha1.NamedCalendar) bool { return c.Name == name })]
	var between []stretch
	var reopens int64
	for _, closed := range sortedStretches(named.Closed) {
		between = append(between, stretch{reopens, closed.from})
		reopens = max(reopens, closed.to)
	}
	parts := []*calendar{newCalendar(reopens, 1, append(between, stretch{reopens, forever}))}
	if cycle := named.Cycle; cycle != nil {
		parts = append(parts, newCalendar(0, int64(cycle.Length), sortedStretches(cycle.Open)))
	}
	if named.HasDates() {
		parts = append(parts, cs.axis.openPeriods(named, cs.end))
	}
	return parts
}

func sortedStretches(spans []v1alpha1.PeriodSpan) []stretch {
	stretches := make([]stretch, len(spans))
	for i, span := range spans {
		stretches[i] = stretch{int64(span.From), int64(span.To)}
	}
	slices.SortFunc(stretches, byBeginning)
	return stretches
}

func (cs *calendars) intersection(parts []*calendar) *calendar {
	regular, cycle := int64(0), int64(1)
	for _, part := range parts {
		regular, cycle = max(regular, part.regular), cycle/gcd(cycle, part.cycle)*part.cycle
		if regular+cycle > cs.end {
			regular, cycle = cs.end, 1
		}
	}
	var open []stretch
	for period := int64(0); period < regular+cycle; {
		// The intersection is open until the first part closes, or closed until the last one opens.
		closes, opens := int64(forever), period
		for _, part := range parts {
			if isOpen, until := part.at(period); isOpen {
				closes = min(closes, until)
			} else {
				opens = max(opens, until)
			}
		}
		if opens == period {
			open, period = append(open, stretch{period, closes}), closes
		} else {
			period = opens
		}
	}
	return newCalendar(regular, cycle, open)
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
