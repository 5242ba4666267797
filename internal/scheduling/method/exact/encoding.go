package exact

import (
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// encoding is a problem as variables and constraints. Every feasible plan is a solution, with each
// further variable at the value that it stands for. The starts of a project that is left out are free.
type encoding struct {
	in          *scheduling.Instance
	solver      *lcg.Solver
	precedences *propagator.Precedences
	timetable   *propagator.Timetable
	sums        *propagator.Sums

	// included is by project, and hired by resource.
	included   []lcg.Literal
	hired      []lcg.View
	activities []activity
	works      []propagator.Work
	// These are made when an objective first needs them.
	makespan       *propagator.Point
	projects       []projectTimes
	overtime       map[int]lcg.View
	leastFlowTimes []scheduling.Period
}

// activity holds an activity's variables.
type activity struct {
	start, finish propagator.Point
	included      lcg.Literal
	// modes has a literal for each usable mode, and subsets the literal of each set of them that has one.
	modes   []lcg.Literal
	subsets map[string]lcg.Literal
}

func newEncoding(in *scheduling.Instance) *encoding {
	e := &encoding{
		in: in, solver: lcg.New(), activities: make([]activity, len(in.Activities)),
		projects: make([]projectTimes, len(in.Projects)), overtime: map[int]lcg.View{},
	}
	e.precedences = propagator.NewPrecedences(e.solver)
	e.addProjects()
	for j := range e.activities {
		e.addActivity(scheduling.ActivityID(j))
	}
	for j := range e.activities {
		e.addLinks(scheduling.ActivityID(j))
	}
	e.addRenewables()
	e.sums = propagator.NewSums(e.solver)
	e.addNonRenewables()
	e.addWork()
	return e
}

func (e *encoding) addProjects() {
	for _, project := range e.in.Projects {
		included := lcg.True
		if project.RuledOut {
			included = lcg.False
		} else if project.Optional {
			included = e.solver.NewBoolean()
		}
		e.included = append(e.included, included)
	}
	for p, project := range e.in.Projects {
		for _, predecessor := range project.Predecessors {
			e.solver.AddClause(e.included[p].Not(), e.included[predecessor])
		}
	}
}

func (e *encoding) newPoint(earliest, latest scheduling.Period) propagator.Point {
	return propagator.Point{View: e.solver.NewVariable(int64(earliest), int64(max(earliest, latest)))}
}

func (e *encoding) addActivity(j scheduling.ActivityID) {
	in, a := e.in, &e.activities[j]
	spec, project := in.Activities[j].Spec, in.Projects[in.Activities[j].Project].Spec
	if a.included = e.included[in.Activities[j].Project]; a.included == lcg.False {
		return
	}
	a.start = e.newPoint(in.Earliest.Start[j], in.Latest.Start[j])
	e.addModes(j)
	e.addRun(j)
	// Presolving need not have found all that these limits rule out.
	pin := spec.Pinned.Start
	for _, limit := range []lcg.Literal{
		a.start.AtLeast(max(in.Release(j), ptr.Deref(pin, 0))),
		a.start.AtMost(ptr.Deref(pin, in.Horizon)),
		a.finish.AtMost(min(in.Horizon, ptr.Deref(spec.Deadline, in.Horizon), ptr.Deref(project.Deadline, in.Horizon))),
	} {
		e.solver.AddClause(a.included.Not(), limit)
	}
}

// addRun ties an activity's finish to its start.
func (e *encoding) addRun(j scheduling.ActivityID) {
	in, a := e.in, &e.activities[j]
	shortest, longest := in.DurationRange(in.Activities[j].Modes)
	if shortest == longest && e.anyMode(j, func(m *scheduling.Mode) bool { return m.Calendar != nil }) == lcg.False {
		a.finish = propagator.Point{View: a.start.View, Offset: shortest}
		return
	}
	a.finish = e.newPoint(in.Earliest.Finish[j], in.Latest.Finish[j])
	durations, onCalendars := map[scheduling.Period]bool{}, map[temporal.ProcessingTime]bool{}
	for _, id := range in.Activities[j].Modes {
		run := in.Modes[id].ProcessingTime
		if !durations[run.Duration] {
			durations[run.Duration] = true
			e.precedences.AddLag(e.anyMode(j, func(m *scheduling.Mode) bool { return m.Duration >= run.Duration }), a.start, a.finish, run.Duration)
			e.precedences.AddLag(e.anyMode(j, func(m *scheduling.Mode) bool { return m.Duration <= run.Duration && !m.Pauses() }), a.finish, a.start, -run.Duration)
		}
		if run.Calendar != nil && !onCalendars[run] {
			onCalendars[run] = true
			chosen := e.anyMode(j, func(m *scheduling.Mode) bool { return m.ProcessingTime == run })
			e.precedences.AddFunction(chosen, a.start, a.finish, func(start scheduling.Period) scheduling.Period { return run.StartingAt(start).Finish })
			e.precedences.AddFunction(chosen, a.finish, a.start, func(finish scheduling.Period) scheduling.Period { return run.Earliest(temporal.Finish, finish).Start })
		}
	}
}

func (a *activity) at(end temporal.End) propagator.Point {
	if end == temporal.Finish {
		return a.finish
	}
	return a.start
}

func (e *encoding) addLinks(j scheduling.ActivityID) {
	a := &e.activities[j]
	for _, arc := range e.in.Predecessors[j] {
		from, to := e.activities[arc.Other].at(arc.From), a.at(arc.To)
		if arc.Calendar == nil || arc.Lag == 0 {
			e.precedences.AddLag(a.included, from, to, arc.Lag)
		} else {
			e.precedences.AddFunction(a.included, from, to, atPoint(arc.AfterLag))
		}
		if arc.HasMaxLag && arc.Calendar == nil {
			e.precedences.AddLag(a.included, to, from, -arc.MaxLag)
		} else if arc.HasMaxLag {
			e.precedences.AddFunction(a.included, to, from, atPoint(arc.BeforeMaxLag))
		}
	}
}

// atPoint adapts a link's function to the one end of an activity that it reads.
func atPoint(allows func(temporal.Interval) scheduling.Period) func(scheduling.Period) scheduling.Period {
	return func(period scheduling.Period) scheduling.Period {
		return allows(temporal.Interval{Start: period, Finish: period})
	}
}
