package planner

import (
	"math"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// timeAxis measures the moments and the minutes of a file in the periods of its model.
type timeAxis struct {
	*calendar.Calendar
	// main is the calendar that most work is on. Its shifts say how much of a day has passed.
	main *Calendar
	// isShared is true if every calendar stands for the axis, whatever its own times.
	isShared bool
}

// rounding is math.Ceil, math.Floor or math.Round.
type rounding func(float64) float64

const (
	// periodLimit is past what the engine takes, and small enough that sums of a few periods do not overflow.
	periodLimit = temporal.MaxPeriod + 1
	// farFuture is where dates such as 31 December 9999 begin, which stand for "never".
	farFuture = temporal.MaxPeriod / 10
)

// toPeriod rounds, and leaves it to the engine to refuse a number past periodLimit.
func toPeriod(periods float64, round rounding) temporal.Period {
	if IsWhole(periods) {
		round = math.Round
	}
	return temporal.Period(min(max(round(periods), -periodLimit), periodLimit))
}

// IsWhole reports whether some periods are a whole number, but for the error of a float.
func IsWhole(periods float64) bool {
	// A minute is more than this of any period, and the error of a float less.
	const noise = 1e-6
	return math.Abs(periods-math.Round(periods)) < noise
}

// position returns the periods from period 0 to a moment.
func (t *timeAxis) position(moment time.Time) float64 {
	day := calendar.DayOf(moment)
	if t.Unit() != v1alpha1.Day || len(t.Timetable().On(day)) == 0 {
		return t.Elapsed(moment)
	}
	// The axis may hold all 24 hours, and a day is still over when its work is.
	shifts := t.main.On(day)
	if len(shifts) == 0 {
		shifts = t.main.Usual()
	}
	done := shifts.Before(int(moment.Sub(day.At(0)) / time.Minute))
	return float64(t.StartOn(moment)) + float64(done)/float64(shifts.Minutes())
}

// length returns the periods that some minutes of a calendar take.
func (t *timeAxis) length(minutes int64, on *Calendar) float64 {
	switch {
	case minutes == 0:
		return 0
	case t.isShared && on == TwentyFourHours:
		return float64(minutes) / on.MinutesIn(v1alpha1.Week) * t.main.MinutesIn(v1alpha1.Week) / t.periodMinutes(t.main)
	}
	return float64(minutes) / t.periodMinutes(on)
}

func (t *timeAxis) periodMinutes(on *Calendar) float64 {
	if t.HasTimesOfDay() {
		return t.PeriodMinutes()
	}
	return on.MinutesIn(t.Unit())
}

// dateTime writes the moment of one end of some work, as precisely as the axis has it.
func (t *timeAxis) dateTime(moment time.Time, end temporal.End) v1alpha1.DateTime {
	switch {
	case moment.IsZero():
		return ""
	case t.HasTimesOfDay():
		return v1alpha1.DateTime(moment.Format("2006-01-02 15:04"))
	case end == temporal.Finish:
		moment = moment.Add(-time.Minute)
	}
	return v1alpha1.DateTime(calendar.DayOf(moment).Date())
}

// earlier passes over a moment that is zero.
func earlier(a, b time.Time) time.Time {
	if a.IsZero() || !b.IsZero() && b.Before(a) {
		return b
	}
	return a
}
