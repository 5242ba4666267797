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
	hirable      []hirableRow
}

// hirableRow is a row whose capacity depends on the extra units that a schedule allows.
type hirableRow struct {
	row, resource int
	extra         scheduling.Extra
	// regular has the resource's own amount for each of the row's steps before the horizon.
	regular    temporal.Profile
	most, unit scheduling.Amount
	// units is what the row holds now.
	units int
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
		runsShort := slices.ContainsFunc(resource.Regular, func(step temporal.Step) bool { return step.Amount < most[r] })
		if unit[r] > 0 && runsShort {
			rowOf[r] = len(s.rows)
			s.addRow(r, &resource, most[r], unit[r])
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

func (s *supply) addRow(r int, resource *scheduling.Resource, most, unit scheduling.Amount) {
	var row temporal.Profile
	for _, step := range resource.Capacity {
		if step.From < s.horizon {
			row = append(row, temporal.Step{From: step.From, Amount: min(step.Amount, most) / unit})
		}
	}
	if extra := resource.Extra; extra.Capacity > 0 {
		s.hirable = append(s.hirable, hirableRow{len(s.rows), r, extra, resource.Regular[:len(row)], most, unit, extra.Units()})
	}
	s.rows = append(s.rows, append(row, temporal.Step{From: s.horizon, Amount: min(resource.Peak, most) / unit}))
}

// allow gives the rows some extra units, by resource, and reports whether that changes any.
func (s *supply) allow(units []int) (changed bool) {
	for i := range s.hirable {
		h := &s.hirable[i]
		if h.units == units[h.resource] {
			continue
		}
		h.units, changed = units[h.resource], true
		for k, step := range h.regular {
			s.rows[h.row][k].Amount = min(step.Amount+h.extra.Allowed(h.units), h.most) / h.unit
		}
	}
	return changed
}

// mirrored returns the supply with time running back from the horizon.
func (s *supply) mirrored() *supply {
	mirror := *s
	mirror.rows, mirror.demands, mirror.hirable = nil, nil, slices.Clone(s.hirable)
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
	for i, h := range s.hirable {
		mirror.hirable[i].regular = slices.Clone(h.regular)
		slices.Reverse(mirror.hirable[i].regular)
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
