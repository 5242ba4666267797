package spreadsheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

func (a *activity) isDated() bool { return a.hasValue(start) || a.hasValue(finish) }

// nestByTotals finds the rows without dates that sum up the dated rows below them, or such totals, if
// there are at least some number of those. It reports whether it has found any.
func (s *scheduleReader) nestByTotals(least int) (found bool) {
	// below holds the rows further down that have no parent, with the nearest last.
	var below []*activity
	for _, a := range slices.Backward(s.activities) {
		if a.parent != nil {
			continue
		}
		if !a.isDated() && !a.isSummary() && !a.hasValue(predecessors) && !a.hasValue(successors) && !a.hasValue(needs) {
			var parts []*activity
			for _, part := range slices.Backward(below) {
				if part.project != a.project || !part.isDated() && !part.isSummary() || part.isSummary() != below[len(below)-1].isSummary() {
					break
				}
				parts = append(parts, part)
			}
			if len(parts) >= least && (s.isTotalOf(a, parts) || s.isSpanOf(a, parts)) && !s.isWorkBeside(a, parts) {
				s.warnings.addf(a.place(), "a row without dates was taken for the total of those below it; if it is a task, give it a %s", start.title)
				for _, part := range parts {
					a.addChild(part)
				}
				below, found = below[:len(below)-len(parts)], true
			}
		}
		below = append(below, a)
	}
	return found
}

// isWorkBeside reports whether a row shows itself a task, whatever its duration: some of the others
// wait for it, or it has a cost that is not theirs.
func (s *scheduleReader) isWorkBeside(a *activity, others []*activity) bool {
	if cost, _ := s.typedAmount(a.cell(activityCost)); cost.value != 0 && !s.isSum(activityCost, a, others) {
		return true
	}
	number := cmp.Or(a.id, strconv.Itoa(a.firstRow().row.Number-s.main.header.Number))
	isIt := func(name string) bool {
		return normalizeID(name) == number || a.label != "" && fold(name) == fold(a.label)
	}
	return slices.ContainsFunc(others, func(other *activity) bool {
		return slices.ContainsFunc(splitLinks(other.cell(predecessors), isIt), func(item cell) bool {
			name, _ := parseLink(item, isIt)
			return isIt(name)
		})
	})
}

// isTotalOf reports whether a row's duration, or else its cost, is the sum of some others'.
func (s *scheduleReader) isTotalOf(a *activity, parts []*activity) bool {
	if a.hasValue(duration) {
		return s.isSum(duration, a, parts)
	}
	return s.isSum(activityCost, a, parts)
}

func (s *scheduleReader) isSum(f *field, a *activity, parts []*activity) bool {
	total, ok := s.typedAmount(a.cell(f))
	var sum float64
	for _, part := range parts {
		amount, _ := s.typedAmount(part.cell(f))
		sum, ok = sum+amount.value, ok && (amount.value == 0 || amount.unit == total.unit)
	}
	return ok && sum > 0 && locale.RoundOffNoise(sum) == total.value
}

// isSpanOf reports whether a row's duration is the workdays from the first start of some others to
// their last finish. It is not if one of them lasts as long, which any task might.
func (s *scheduleReader) isSpanOf(a *activity, parts []*activity) bool {
	days, ok := s.daysInDuration(a.firstRow())
	first, end := calendar.Day(math.MaxInt32), calendar.Day(math.MinInt32)
	for _, part := range parts {
		begins, ends, isDated := s.datesIn(part.firstRow())
		own, hasDays := s.daysInDuration(part.firstRow())
		ok = ok && isDated && hasDays && own < days
		first, end = min(first, calendar.DayOf(begins.Time)), max(end, calendar.DayOf(ends.Time)+1)
	}
	return ok && s.axis.Work.WorkdaysBetween(first, end) == int64(days)
}
