package presolve

import (
	"maps"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// supply is the work that a capacity can do for activities that work only on some calendar.
type supply struct {
	calendar *temporal.Calendar
	// capacity counts the calendar's open periods alone.
	capacity temporal.Profile
	// before holds the work that can be done before each of its steps.
	before []float64
}

func newSupply(capacity temporal.Profile, calendar *temporal.Calendar) supply {
	s := supply{calendar, slices.Clone(capacity), make([]float64, len(capacity))}
	for i, step := range capacity {
		s.capacity[i].From = calendar.OpenBefore(step.From)
		if i > 0 {
			s.before[i] = s.before[i-1] + workUntil(s.capacity[i-1], s.capacity[i].From)
		}
	}
	return s
}

// workBefore returns the work that can be done before a period.
func (s supply) workBefore(period scheduling.Period) float64 {
	open := s.calendar.OpenBefore(period)
	i := s.capacity.Index(open)
	return s.before[i] + workUntil(s.capacity[i], open)
}

// timeFor returns a period before which some work cannot be done, if it begins at a period.
func (s supply) timeFor(work float64, from scheduling.Period) scheduling.Period {
	work = float64(work * (1 - workTolerance))
	if work <= 0 {
		return from
	}
	open := s.calendar.OpenBefore(from)
	for i := s.capacity.Index(open); i < len(s.capacity); i++ {
		step := temporal.Step{From: max(open, s.capacity[i].From), Amount: s.capacity[i].Amount}
		supplied := workUntil(step, s.capacity.Interval(i).Finish)
		if supplied >= work {
			return finishOf(s.calendar, step.From+scheduling.Period(math.Ceil(work/float64(step.Amount))))
		}
		work -= supplied
	}
	return temporal.Never
}

// workUntil returns the work that a step of a capacity can do before a period.
func workUntil(step temporal.Step, end scheduling.Period) float64 {
	return float64(float64(step.Amount) * float64(end-step.From))
}

// finishOf returns when the first so many open periods of a calendar are over.
func finishOf(calendar *temporal.Calendar, open scheduling.Period) scheduling.Period {
	return calendar.OpenPeriod(open-1) + 1
}

// calendarSet is the calendars of some modes.
type calendarSet map[*temporal.Calendar]bool

// union returns the periods in which any of the modes can work, or more if those take long to find.
func (set calendarSet) union(in *scheduling.Instance) *temporal.Calendar {
	// The unions for all resources together read no more periods than this.
	const mostPeriods = 400_000_000
	return temporal.Union(slices.Collect(maps.Keys(set)), in.Horizon, scheduling.Period(mostPeriods/max(1, len(set)*len(in.Renewables))))
}
