package propagator

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// noPeriod stands where a search finds none.
const noPeriod scheduling.Period = -1

// spare is what the compulsory parts leave of a resource's regular capacity. It has a cell for each
// period if the horizon is short, which is quicker, and otherwise a step for each change.
type spare struct {
	cells []scheduling.Amount
	steps temporal.Profile
	// compactAt is the number of steps at which those that repeat an amount are dropped.
	compactAt int
}

func newSpare(capacity temporal.Profile, cells scheduling.Period) spare {
	if cells == 0 {
		return spare{steps: slices.Clone(capacity)}
	}
	s := spare{cells: make([]scheduling.Amount, cells)}
	for period := range cells {
		s.cells[period] = capacity.At(period)
	}
	return s
}

func (s *spare) at(period scheduling.Period) scheduling.Amount {
	if s.cells != nil {
		return s.cells[period]
	}
	return s.steps.At(period)
}

// add adds an amount to the periods of an interval that are open on a calendar.
func (s *spare) add(during temporal.Interval, on *temporal.Calendar, amount scheduling.Amount) {
	if s.cells != nil && on == nil {
		cells := s.cells[during.Start:during.Finish]
		for i := range cells {
			cells[i] += amount
		}
		return
	}
	for stretch := range on.Stretches(during) {
		if s.cells != nil {
			s.add(stretch, nil, amount)
		} else {
			s.steps.Add(stretch, amount)
		}
	}
	if len(s.steps) > s.compactAt {
		s.steps = slices.CompactFunc(s.steps, func(a, b temporal.Step) bool { return a.Amount == b.Amount })
		s.compactAt = 2 * len(s.steps)
	}
}

// firstBelow returns the first period of an interval that is open on a calendar and has less than an amount.
func (s *spare) firstBelow(during temporal.Interval, on *temporal.Calendar, amount scheduling.Amount) scheduling.Period {
	if s.cells != nil {
		for period := during.Start; period < during.Finish; period++ {
			if s.cells[period] < amount && (on == nil || on.IsOpen(period)) {
				return period
			}
		}
		return noPeriod
	}
	for i := s.steps.Index(during.Start); i < len(s.steps) && s.steps[i].From < during.Finish; i++ {
		if s.steps[i].Amount < amount {
			if period := on.NextOpen(max(s.steps[i].From, during.Start)); period < min(s.steps.Interval(i).Finish, during.Finish) {
				return period
			}
		}
	}
	return noPeriod
}

// lastBelow is firstBelow from the other end.
func (s *spare) lastBelow(during temporal.Interval, on *temporal.Calendar, amount scheduling.Amount) scheduling.Period {
	if s.cells != nil {
		for period := during.Finish - 1; period >= during.Start; period-- {
			if s.cells[period] < amount && (on == nil || on.IsOpen(period)) {
				return period
			}
		}
		return noPeriod
	}
	for i := s.steps.Index(during.Finish - 1); i >= 0 && s.steps.Interval(i).Finish > during.Start; i-- {
		if s.steps[i].Amount < amount {
			if period := on.OpenPeriod(on.OpenBefore(min(s.steps.Interval(i).Finish, during.Finish)) - 1); period >= max(s.steps[i].From, during.Start) {
				return period
			}
		}
	}
	return noPeriod
}

// deficit adds up what is below 0 over all periods.
func (s *spare) deficit() (sum scheduling.Amount) {
	for _, amount := range s.cells {
		sum -= min(0, amount)
	}
	for i, step := range s.steps {
		if during := s.steps.Interval(i); step.Amount < 0 {
			sum -= step.Amount * scheduling.Amount(during.Finish-during.Start)
		}
	}
	return sum
}
