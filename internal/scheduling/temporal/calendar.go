package temporal

import (
	"iter"
	"math/bits"
)

// Calendar says which periods are open for work. A nil calendar is always open.
//
// Every calendar is open before period 0, and again from its end on, which lies past the
// horizon. So any work fits somewhere, and a search can measure by how much it is too late.
type Calendar struct {
	table *periodTable
	// origin is where the table's period 0 begins. In a mirrored calendar its time runs back from there.
	origin   Period
	mirrored bool
}

// Mirrored returns the calendar as it is when time runs back from a pivot.
func (c *Calendar) Mirrored(pivot Period) *Calendar {
	if c == nil {
		return nil
	}
	return &Calendar{c.table, pivot - c.origin, !c.mirrored}
}

// Bits returns a bit for each of the 64 periods from one on, which is set if it is open.
func (c *Calendar) Bits(from Period) uint64 {
	switch {
	case c == nil:
		return allOpen
	case c.mirrored:
		return bits.Reverse64(c.table.bits(c.origin - from - wordBits))
	}
	return c.table.bits(from - c.origin)
}

// IsOpen reports whether a period is open.
func (c *Calendar) IsOpen(period Period) bool { return c.Bits(period)&1 == 1 }

// OpenBefore counts the open periods before one. It counts from period 0, unless the calendar is mirrored.
func (c *Calendar) OpenBefore(period Period) Period {
	if c == nil { // Alone, this much is inlined.
		return period
	}
	return c.rank(period)
}

func (c *Calendar) rank(period Period) Period {
	if c.mirrored {
		return -c.table.rank(c.origin - period)
	}
	return c.table.rank(period - c.origin)
}

// OpenPeriod is the inverse of OpenBefore: it returns the open period that has so many before it.
func (c *Calendar) OpenPeriod(before Period) Period {
	switch {
	case c == nil:
		return before
	case c.mirrored:
		return c.origin - 1 - c.table.find(-before-1)
	}
	return c.origin + c.table.find(before)
}

// OpenDuring counts the open periods of an interval.
func (c *Calendar) OpenDuring(during Interval) Period {
	return c.OpenBefore(during.Finish) - c.OpenBefore(during.Start)
}

// NextOpen returns the first open period from one on.
func (c *Calendar) NextOpen(from Period) Period {
	if open := c.Bits(from); open != 0 {
		return from + Period(bits.TrailingZeros64(open))
	}
	return c.OpenPeriod(c.OpenBefore(from))
}

// firstClosed returns the first closed period of an interval, or else its finish.
func (c *Calendar) firstClosed(during Interval) Period {
	for from := during.Start; c != nil && from < during.Finish; from += wordBits {
		if closed := ^c.Bits(from); closed != 0 {
			return min(from+Period(bits.TrailingZeros64(closed)), during.Finish)
		}
	}
	return during.Finish
}

// Stretches yields the runs of open periods within an interval, in order.
func (c *Calendar) Stretches(during Interval) iter.Seq[Interval] {
	return func(yield func(Interval) bool) {
		for from := c.NextOpen(during.Start); from < during.Finish; {
			to := c.firstClosed(Interval{from, during.Finish})
			if !yield(Interval{from, to}) || to == during.Finish {
				return
			}
			from = c.NextOpen(to)
		}
	}
}

// CountStretches returns how many runs of open periods begin within an interval.
func (c *Calendar) CountStretches(during Interval) (count int) {
	for from := during.Start; from < during.Finish; from += wordBits {
		beginnings := c.Bits(from) &^ c.Bits(from-1)
		count += bits.OnesCount64(beginnings &^ (allOpen << (during.Finish - from)))
	}
	return count
}

// nextStretch returns the first start, from a period on, of so many open periods in a row.
func (c *Calendar) nextStretch(from, length Period) Period {
	regular := Interval{c.origin + c.table.Regular, c.origin + c.table.end}
	if c.mirrored {
		regular = Interval{c.origin - c.table.end, c.origin - c.table.Regular}
	}
	for start := c.NextOpen(from); ; start = c.NextOpen(start) {
		closed := c.firstClosed(Interval{start, start + length})
		if closed == start+length {
			return start
		}
		start = closed
		if start > max(from, regular.Start)+c.table.Cycle {
			start = max(start, regular.Finish-length) // What one cycle lacks, they all lack.
		}
	}
}

// Repetition says how a calendar goes on: from period Regular on, it repeats every Cycle periods.
type Repetition struct{ Regular, Cycle Period }

// With returns how two calendars repeat together. A cycle past MaxPeriod counts as that.
func (r Repetition) With(other Repetition) Repetition {
	cycle := int64(r.Cycle/GCD(r.Cycle, other.Cycle)) * int64(other.Cycle)
	return Repetition{max(r.Regular, other.Regular), Period(min(cycle, MaxPeriod))}
}

// Repetition returns how a calendar that is not mirrored goes on.
func (c *Calendar) Repetition() Repetition {
	if c == nil {
		return Repetition{Cycle: 1}
	}
	return c.table.Repetition
}

// GCD returns the greatest common divisor.
func GCD[Number ~int32 | ~int64](a, b Number) Number {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
