// Package temporal says what time means in a schedule: which periods are open, when a mode
// finishes, what a link and its lags allow, the passes of the critical path method, and
// capacity over time.
//
// The engine, the readers of planners' files and re-planning all use it, so that they
// cannot disagree. The checker does not, so that an error here cannot hide from it.
package temporal

import "math"

// Period is a point in time, or a length of time. It is an alias, so that slices of
// periods can go to the vector kernels and into the API's types.
type Period = int32

const (
	// MaxPeriod is the last period that a problem may name.
	MaxPeriod = 100_000_000
	// Always is before every period of a valid problem.
	Always Period = math.MinInt32
	// Never is after every period of a valid problem.
	Never Period = math.MaxInt32
)

// Interval is the periods from Start up to, but not including, Finish.
type Interval struct{ Start, Finish Period }

// End is one of the two ends of an activity.
type End uint8

// The ends of an activity.
const (
	Start End = iota
	Finish
)

// Opposite returns the other end, which is what an end becomes when time runs backward.
func (e End) Opposite() End { return Finish - e }

// At returns the period at one end of the interval.
func (i Interval) At(end End) Period {
	if end == Finish {
		return i.Finish
	}
	return i.Start
}

// Mirrored returns the interval as it is when time runs back from a pivot.
func (i Interval) Mirrored(pivot Period) Interval { return Interval{pivot - i.Finish, pivot - i.Start} }
