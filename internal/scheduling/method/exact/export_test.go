package exact

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
)

// Trace hands each reason and each learned clause to a function.
func (s *Search) Trace(trace func(clause []lcg.Literal)) { s.solver.Trace = trace }

// UsesCells reports whether the timetable has a cell for each period, and not steps.
func (s *Search) UsesCells() bool { return s.cells() > 0 }

// Assignment holds, by view, the value that it stands for in a plan. A view that the plan leaves free has
// the highest value, as does its negation, so that every literal of it holds.
type Assignment []int64

// Satisfies reports whether some literal of a clause holds.
func (a Assignment) Satisfies(clause []lcg.Literal) bool {
	return slices.ContainsFunc(clause, func(l lcg.Literal) bool { return a[l.View()] >= l.Value() })
}

func (a Assignment) set(view lcg.View, value int64) {
	if view != lcg.Zero && view != lcg.Zero.Negated() {
		a[view], a[view.Negated()] = value, -value
	}
}

func (a Assignment) setLiteral(l lcg.Literal, holds bool) {
	if holds {
		a.set(l.View(), l.Value())
	} else {
		a.set(l.View(), l.Value()-1)
	}
}

func (a Assignment) setPoint(p *propagator.Point, period scheduling.Period) {
	if p != nil {
		a.set(p.View, int64(period-p.Offset))
	}
}

// Assignment returns that of a plan with some values. It must be called before the first restart.
func (s *Search) Assignment(schedule *scheduling.Schedule, point pareto.Point, lateness float64) Assignment {
	values := Assignment(slices.Repeat([]int64{math.MaxInt64}, s.solver.Views()))
	values[lcg.Zero], values[lcg.Zero.Negated()] = 0, 0
	for j, a := range s.activities {
		has := s.in.Has(schedule, scheduling.ActivityID(j))
		chosen := slices.Index(s.in.Activities[j].Modes, schedule.Mode[j])
		for i, mode := range a.modes {
			values.setLiteral(mode, has && i == chosen)
		}
		for members, subset := range a.subsets {
			values.setLiteral(subset, has && members[chosen] == 1)
		}
		if values.setLiteral(a.included, has); has {
			values.setPoint(&a.start, schedule.Start[j])
			values.setPoint(&a.finish, schedule.Finish[j])
		}
	}
	for p, times := range s.projects {
		if start, finish := schedule.Span(s.in.Projects[p]); !schedule.LeavesOut(p) {
			values.setPoint(times.start, start)
			values.setPoint(times.finish, finish)
			values.setPoint(times.length, finish-start)
		}
	}
	for r, hire := range s.in.NewScorer(nil).Hires(schedule) {
		values.set(s.hired[r], int64(hire.Units))
		var work int64
		for _, use := range hire.Uses {
			work += int64(use.Amount) * int64(use.Finish-use.Start)
		}
		values.set(s.overtime[r], work)
	}
	// A measure goes no higher than its relaxation can.
	setMeasure := func(m measure, value float64) { values.set(m.view, min(m.floor(value), s.solver.Upper(m.view))) }
	for k, m := range s.objectives {
		setMeasure(m, point[k])
	}
	if s.lateness != nil {
		setMeasure(*s.lateness, lateness)
	}
	return values
}
