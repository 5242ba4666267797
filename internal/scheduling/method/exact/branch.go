package exact

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// branch is the decision of a serial schedule generation scheme. It settles the projects, and then gives
// the activity that can start first a mode and that start. It follows a plan's choices where it can.
func (e *encoding) branch(guide *scheduling.Schedule) (decision lcg.Literal, found bool) {
	s := e.solver
	for _, p := range e.in.Optional {
		if included := e.included[p]; !s.Holds(included) && !s.Fails(included) {
			if guide.LeftOut[p] {
				return included.Not(), true
			}
			return included, true
		}
	}
	next, first, last := -1, scheduling.Period(0), scheduling.Period(0)
	for j := range e.activities {
		a := &e.activities[j]
		earliest, latest := a.start.Earliest(s), a.start.Latest(s)
		if (next < 0 || earliest < first || earliest == first && latest < last) && s.Holds(a.included) && (earliest < latest || !slices.ContainsFunc(a.modes, s.Holds)) {
			next, first, last = j, earliest, latest
		}
	}
	s.Count(2 * len(e.activities))
	if next < 0 {
		return lcg.True, false
	}
	a := &e.activities[next]
	if slices.ContainsFunc(a.modes, s.Holds) {
		return a.start.AtMost(first), true
	}
	if mode := a.modes[slices.Index(e.in.Activities[next].Modes, guide.Mode[next])]; !s.Fails(mode) {
		return mode, true
	}
	return a.modes[slices.IndexFunc(a.modes, func(mode lcg.Literal) bool { return !s.Fails(mode) })], true
}

// prefer makes the search try a plan's side of each split first. This is solution-guided search (Demirović et al. 2018).
func (e *encoding) prefer(guide *scheduling.Schedule) {
	s := e.solver
	for j, a := range e.activities {
		if a.included == lcg.False {
			continue
		}
		chosen := slices.Index(e.in.Activities[j].Modes, guide.Mode[j])
		for members, literal := range a.subsets { // Each has a variable of its own, so their order does not matter.
			if members[chosen] == 0 {
				literal = literal.Not()
			}
			s.PreferLiteral(literal)
		}
		for _, mode := range a.modes {
			s.PreferLiteral(mode.Not())
		}
		s.PreferLiteral(a.modes[chosen])
		s.Prefer(a.finish.View, int64(guide.Finish[j]))
		s.Prefer(a.start.View, int64(guide.Start[j]))
	}
	for _, p := range e.in.Optional {
		if s.PreferLiteral(e.included[p]); guide.LeftOut[p] {
			s.PreferLiteral(e.included[p].Not())
		}
	}
}

// read overwrites a schedule with the solution, and appends the literals that fix it.
func (e *encoding) read(s *scheduling.Schedule, literals []lcg.Literal) []lcg.Literal {
	for _, p := range e.in.Optional {
		if s.LeftOut[p] = !e.solver.Holds(e.included[p]); s.LeftOut[p] {
			literals = append(literals, e.included[p].Not())
		}
	}
	for j, a := range e.activities {
		if chosen := slices.IndexFunc(a.modes, e.solver.Holds); chosen >= 0 {
			start := a.start.Earliest(e.solver)
			s.Mode[j] = e.in.Activities[j].Modes[chosen]
			s.Set(scheduling.ActivityID(j), e.in.Modes[s.Mode[j]].StartingAt(start))
			literals = append(literals, a.modes[chosen], a.start.AtLeast(start), a.start.AtMost(start))
		}
	}
	e.in.SetSpan(s)
	return literals
}
