package exact

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// The variables in this file are tied to the plan on one side only: a finish is at least that of
// each activity, and no more is needed to bound an objective that rewards haste.

// projectTimes holds those of a project's variables that have been made.
type projectTimes struct{ start, finish, length *propagator.Point }

// once returns what a pointer holds, and first fills it if it is nil.
func once(point **propagator.Point, create func() propagator.Point) propagator.Point {
	if *point == nil {
		*point = new(create())
	}
	return **point
}

func (e *encoding) makespanPoint() propagator.Point {
	return once(&e.makespan, func() propagator.Point {
		makespan := e.newPoint(min(e.in.MakespanBound(), e.in.Horizon), e.in.Horizon)
		e.addFinishes(0, scheduling.ActivityID(len(e.activities)), makespan)
		e.boundMakespanByWork(makespan)
		return makespan
	})
}

func (e *encoding) projectFinish(p int) propagator.Point {
	return once(&e.projects[p].finish, func() propagator.Point {
		first, end := e.in.Projects[p].First, e.in.Projects[p].End
		finish := e.newPoint(slices.Max(e.in.Earliest.Finish[first:end]), slices.Max(e.in.Latest.Finish[first:end]))
		e.addFinishes(first, end, finish)
		return finish
	})
}

// addFinishes puts a point after some activities. It skips those that one of their own project follows.
func (e *encoding) addFinishes(first, end scheduling.ActivityID, point propagator.Point) {
	for j := first; j < end; j++ {
		if !slices.ContainsFunc(e.in.Successors[j], func(arc temporal.Arc) bool {
			return arc.From == temporal.Finish && arc.Lag >= 0 && e.in.Activities[arc.Other].Project == e.in.Activities[j].Project
		}) {
			e.precedences.AddLag(e.activities[j].included, e.activities[j].finish, point, 0)
		}
	}
}

func (e *encoding) projectStart(p int) propagator.Point {
	return once(&e.projects[p].start, func() propagator.Point {
		first, end := e.in.Projects[p].First, e.in.Projects[p].End
		start := e.newPoint(slices.Min(e.in.Earliest.Start[first:end]), slices.Max(e.in.Latest.Start[first:end]))
		for j := first; j < end; j++ {
			e.precedences.AddLag(e.anyMode(j, func(m *scheduling.Mode) bool { return m.Duration > 0 }), start, e.activities[j].start, 0)
		}
		return start
	})
}

// projectLength is the time from a project's start to its finish.
func (e *encoding) projectLength(p int) propagator.Point {
	return once(&e.projects[p].length, func() propagator.Point {
		if e.leastFlowTimes == nil {
			e.leastFlowTimes = presolve.LeastFlowTimes(e.in)
		}
		return e.newLength(e.projectStart(p), e.projectFinish(p), e.leastFlowTimes[p])
	})
}

// newLength returns a variable that is at least the time between two points, and at least some length.
func (e *encoding) newLength(start, finish propagator.Point, least scheduling.Period) propagator.Point {
	length := e.newPoint(least, finish.Latest(e.solver)-start.Earliest(e.solver))
	e.sums.Add([]propagator.Term{e.linear(finish, 1), e.linear(start, -1), e.linear(length, -1)}, 0)
	return length
}

func (e *encoding) linear(point propagator.Point, factor float64) propagator.Term {
	return propagator.Term{e.ofPoint(lcg.True, point, func(period scheduling.Period) float64 { return factor * float64(period) })}
}

// ofPoint returns the alternative whose value is a function of a point, which either never falls or never rises.
func (e *encoding) ofPoint(condition lcg.Literal, point propagator.Point, value func(scheduling.Period) float64) propagator.Alternative {
	return e.ofView(condition, point.View, func(x int64) float64 { return value(scheduling.Period(x) + point.Offset) })
}

// ofView is ofPoint for any variable.
func (e *encoding) ofView(condition lcg.Literal, view lcg.View, value func(int64) float64) propagator.Alternative {
	if value(e.solver.Lower(view)) > value(e.solver.Upper(view)) {
		return propagator.Alternative{Condition: condition, View: view.Negated(), Function: func(x int64) float64 { return value(-x) }}
	}
	return propagator.Alternative{Condition: condition, View: view, Function: value}
}
