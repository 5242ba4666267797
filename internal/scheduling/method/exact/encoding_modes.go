package exact

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
)

// addModes makes exactly one of an activity's modes hold if it is in the plan, and none if not.
func (e *encoding) addModes(j scheduling.ActivityID) {
	a, count := &e.activities[j], len(e.in.Activities[j].Modes)
	switch {
	case count == 1:
		a.modes = []lcg.Literal{a.included}
	case count == 2 && a.included == lcg.True:
		first := e.solver.NewBoolean()
		a.modes = []lcg.Literal{first, first.Not()}
	default:
		cases := []lcg.Literal{a.included.Not()}
		for range count {
			mode := e.solver.NewBoolean()
			for _, other := range cases {
				e.solver.AddClause(mode.Not(), other.Not())
			}
			cases = append(cases, mode)
		}
		e.solver.AddClause(cases...)
		a.modes = cases[1:]
	}
}

// anyMode returns the literal that an activity is in the plan, in a mode that passes a test. A reason
// that names such a set, as "it takes 5 periods or more", says more than one that names a mode
// (Szeredi and Schutt 2016).
func (e *encoding) anyMode(j scheduling.ActivityID, passes func(*scheduling.Mode) bool) lcg.Literal {
	a := &e.activities[j]
	var inside, outside []lcg.Literal
	members := make([]byte, len(a.modes))
	for i, mode := range a.modes {
		if passes(&e.in.Modes[e.in.Activities[j].Modes[i]]) {
			inside, members[i] = append(inside, mode), 1
		} else {
			outside = append(outside, mode)
		}
	}
	if a.included != lcg.True {
		outside = append(outside, a.included.Not())
	}
	switch {
	case len(inside) == 0:
		return lcg.False
	case len(outside) == 0:
		return lcg.True
	case len(inside) == 1:
		return inside[0]
	case len(outside) == 1:
		return outside[0].Not()
	}
	subset, known := a.subsets[string(members)]
	if !known {
		subset = e.solver.NewBoolean()
		e.addDisjunction(subset, inside)
		e.addDisjunction(subset.Not(), outside)
		if a.subsets == nil {
			a.subsets = map[string]lcg.Literal{}
		}
		a.subsets[string(members)] = subset
	}
	return subset
}

// addDisjunction makes a literal hold exactly if one of some others does.
func (e *encoding) addDisjunction(whole lcg.Literal, parts []lcg.Literal) {
	for _, part := range parts {
		e.solver.AddClause(part.Not(), whole)
	}
	e.solver.AddClause(append(slices.Clip(parts), whole.Not())...)
}

// byMode returns a term with an alternative for each of an activity's modes. It is 0 if the activity is left out.
func (e *encoding) byMode(j scheduling.ActivityID, alternative func(chosen lcg.Literal, mode *scheduling.Mode) propagator.Alternative) propagator.Term {
	a := &e.activities[j]
	var term propagator.Term
	for i, chosen := range a.modes {
		term = append(term, alternative(chosen, &e.in.Modes[e.in.Activities[j].Modes[i]]))
	}
	return orZero(a.included, term...)
}

// constantByMode is byMode for a value that depends on the mode alone.
func (e *encoding) constantByMode(j scheduling.ActivityID, value func(*scheduling.Mode) float64) propagator.Term {
	return e.byMode(j, func(chosen lcg.Literal, mode *scheduling.Mode) propagator.Alternative {
		return propagator.Constant(chosen, value(mode))
	})
}

// orZero completes the alternatives of something that a plan may leave out.
func orZero(included lcg.Literal, alternatives ...propagator.Alternative) propagator.Term {
	if included == lcg.True {
		return alternatives
	}
	return append(alternatives, propagator.Constant(included.Not(), 0))
}
