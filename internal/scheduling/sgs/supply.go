package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// supply holds the renewable resources that can run short, as rows in the smallest
// whole numbers that give the same plans.
type supply struct {
	// rows have their peak capacity from the horizon on, so that everything fits somewhere.
	rows    []temporal.Profile
	demands []demand // by mode
	horizon scheduling.Period
	// length is a period that no pass goes beyond, if no mode has a calendar. Otherwise it is
	// about the most periods that a pass looks at.
	length       int
	hasCalendars bool
}

// demand is what a mode takes. The resources of its needs are rows.
type demand struct {
	temporal.ProcessingTime
	needs []scheduling.Need
}

func newSupply(in *scheduling.Instance) *supply {
	// By resource, most is the sum of the largest needs, and unit divides every need.
	most, unit := make([]scheduling.Amount, len(in.Resources)), make([]scheduling.Amount, len(in.Resources))
	for _, activity := range in.Activities {
		for r, need := range in.NeedRanges(activity.Modes) {
			most[r] += need.Most
		}
		for _, m := range activity.Modes {
			for _, need := range in.Modes[m].Holds {
				unit[need.Resource] = temporal.GCD(unit[need.Resource], need.Amount)
			}
		}
	}

	s := &supply{demands: make([]demand, len(in.Modes)), horizon: in.Horizon, length: int(in.Horizon) + int(in.SerialLength)}
	s.hasCalendars = slices.ContainsFunc(in.Modes, func(m scheduling.Mode) bool { return m.Calendar != nil })
	if s.hasCalendars {
		s.length = int(lastChange(in)) + int(in.SerialLength)
	}
	rowOf := map[int]int{}
	for r, resource := range in.Resources {
		runsShort := slices.ContainsFunc(resource.Capacity, func(step temporal.Step) bool { return step.Amount < most[r] })
		if unit[r] > 0 && runsShort {
			rowOf[r] = len(s.rows)
			s.addRow(&resource, most[r], unit[r])
		}
	}
	for _, activity := range in.Activities {
		for _, m := range activity.Modes {
			s.demands[m].ProcessingTime = in.Modes[m].ProcessingTime
			for _, need := range in.Modes[m].Holds {
				if row, kept := rowOf[need.Resource]; kept {
					s.demands[m].needs = append(s.demands[m].needs, scheduling.Need{Resource: row, Amount: need.Amount / unit[need.Resource], WhilePaused: need.WhilePaused})
				}
			}
		}
	}
	return s
}

func (s *supply) addRow(resource *scheduling.Resource, most, unit scheduling.Amount) {
	var row temporal.Profile
	for _, step := range resource.Capacity {
		if step.From < s.horizon {
			row = append(row, temporal.Step{From: step.From, Amount: min(step.Amount, most) / unit})
		}
	}
	s.rows = append(s.rows, append(row, temporal.Step{From: s.horizon, Amount: min(resource.Peak, most) / unit}))
}

// mirrored returns the supply with time running back from the horizon.
func (s *supply) mirrored() *supply {
	mirror := *s
	mirror.rows, mirror.demands = nil, nil
	for _, d := range s.demands {
		mirror.demands = append(mirror.demands, demand{d.Mirrored(s.horizon), d.needs})
	}
	for _, row := range s.rows {
		var steps temporal.Profile
		for i := len(row) - 1; i > 0; i-- {
			steps = append(steps, temporal.Step{From: s.horizon - row[i].From, Amount: row[i-1].Amount})
		}
		mirror.rows = append(mirror.rows, append(steps, row[len(row)-1]))
	}
	return &mirror
}

// peak returns the largest amount in any row.
func (s *supply) peak() scheduling.Amount {
	var peak scheduling.Amount
	for _, row := range s.rows {
		peak = max(peak, row.Peak())
	}
	return peak
}

// lastChange returns the last period within the horizon in which a capacity changes.
func lastChange(in *scheduling.Instance) (last scheduling.Period) {
	for _, resource := range in.Resources {
		last = max(last, resource.Capacity[resource.Capacity.Index(in.Horizon)].From)
	}
	return last
}
