// Package propagator holds the constraints of the exact search. Each narrows bounds, and explains
// that to package lcg when a conflict asks. All variables and constraints come before the first search.
package propagator

import (
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// Point is a point in time: a variable plus a constant. The start and the finish of an activity of
// fixed length thus share one variable.
type Point struct {
	View   lcg.View
	Offset scheduling.Period
}

// AtLeast returns the literal that the point is no sooner than a period.
func (p Point) AtLeast(period scheduling.Period) lcg.Literal {
	return lcg.AtLeast(p.View, int64(period-p.Offset))
}

// AtMost returns the literal that the point is no later than a period.
func (p Point) AtMost(period scheduling.Period) lcg.Literal {
	return lcg.AtMost(p.View, int64(period-p.Offset))
}

// Earliest returns the point's lower bound.
func (p Point) Earliest(s *lcg.Solver) scheduling.Period {
	return scheduling.Period(s.Lower(p.View)) + p.Offset
}

// Latest returns the point's upper bound.
func (p Point) Latest(s *lcg.Solver) scheduling.Period {
	return scheduling.Period(s.Upper(p.View)) + p.Offset
}

// firstPassing returns the least value from low to high that passes a test, which high does and
// all values after one that does.
func firstPassing(low, high int64, passes func(int64) bool) int64 {
	for low < high {
		if middle := low + (high-low)/2; passes(middle) {
			high = middle
		} else {
			low = middle + 1
		}
	}
	return high
}

// index lists, by view, the constraints that its lower bound concerns.
type index[Entry any] [][]Entry

func (x *index[Entry]) add(view lcg.View, entry Entry) {
	*x = append(*x, make([][]Entry, max(0, int(view)+1-len(*x)))...)
	(*x)[view] = append((*x)[view], entry)
}

func (x index[Entry]) of(view lcg.View) []Entry {
	if int(view) < len(x) {
		return x[view]
	}
	return nil
}

// workList holds each of some numbered items once at most.
type workList struct {
	items  []int32
	listed []bool
}

// grow makes room for one more item, and lists it.
func (l *workList) grow() {
	l.items, l.listed = append(l.items, int32(len(l.listed))), append(l.listed, true)
}

func (l *workList) add(item int32) {
	if !l.listed[item] {
		l.items, l.listed[item] = append(l.items, item), true
	}
}

func (l *workList) clear() {
	for _, item := range l.items {
		l.listed[item] = false
	}
	l.items = l.items[:0]
}
