package propagator

import (
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Timetable keeps the renewable resources by timetabling. An activity surely runs from its latest
// start to its earliest finish, and others are pushed past the periods that such compulsory parts fill.
// Its reasons name one period each (Schutt, Feydy, Stuckey and Wallace 2011).
type Timetable struct {
	solver     *lcg.Solver
	source     lcg.Source
	resources  []resource
	activities []activity
	// demands has those of each activity side by side.
	demands []demand
	// concerned lists activities. moved has those whose bounds have changed.
	concerned index[int32]
	moved     workList
	// filled spans the periods that have lost capacity since the last pushes.
	filled temporal.Interval
	// holders is scratch space for an explanation.
	holders []holder
}

// Resource is a renewable resource, with the variable for the whole extra units that it may use.
type Resource struct {
	*scheduling.Resource
	Hired lcg.View
}

type resource struct {
	Resource
	spare   spare
	demands []int32
	// extra is what the upper bound of the hired units allows.
	extra scheduling.Amount
}

// Demand is what an activity needs of one resource, in the open periods of one calendar.
type Demand struct {
	Resource int
	Calendar *temporal.Calendar
	// Levels rise. The condition of each implies that of the one before.
	Levels []Level
}

// Level says that a demand is at least an amount, if a condition holds.
type Level struct {
	Condition lcg.Literal
	Amount    scheduling.Amount
}

type demand struct {
	Demand
	activity int32
	// held is the amount that its compulsory part takes, and level how many levels are known to hold.
	held  scheduling.Amount
	level int
}

type activity struct {
	start, finish Point
	first, end    int32 // its demands
	// part is its compulsory part as the resources have it.
	part temporal.Interval
	// isConditional is true if any of its levels has a condition.
	isConditional bool
}

// NewTimetable registers the propagator. It keeps a cell for each of so many periods, or steps if that is 0.
func NewTimetable(s *lcg.Solver, resources []Resource, cells scheduling.Period) *Timetable {
	t := &Timetable{solver: s}
	t.source = s.Register(t)
	for _, r := range resources {
		t.resources = append(t.resources, resource{Resource: r, spare: newSpare(r.Regular, cells)})
	}
	return t
}

// Add makes an activity hold its demands from its start to its finish.
func (t *Timetable) Add(start, finish Point, demands []Demand) {
	if len(demands) == 0 {
		return
	}
	j, a := int32(len(t.activities)), activity{start: start, finish: finish, first: int32(len(t.demands))}
	concerns := map[lcg.View]bool{start.View: true, start.View.Negated(): true, finish.View: true, finish.View.Negated(): true}
	for _, d := range demands {
		t.resources[d.Resource].demands = append(t.resources[d.Resource].demands, int32(len(t.demands)))
		t.demands = append(t.demands, demand{Demand: d, activity: j})
		for _, level := range d.Levels {
			concerns[level.Condition.View()], a.isConditional = true, a.isConditional || level.Condition != lcg.True
		}
	}
	for view := range concerns { // Each view gets its own entry, so their order does not matter.
		t.concerned.add(view, j)
	}
	a.end = int32(len(t.demands))
	t.activities = append(t.activities, a)
	t.moved.grow()
	for i := a.first; i < a.end; i++ {
		t.updateLevel(&t.demands[i])
	}
}

func (t *Timetable) noteMoves(events []lcg.Event) {
	for i := range events {
		for _, j := range t.concerned.of(events[i].Literal.View()) {
			t.moved.add(j)
		}
	}
}

// Undo implements lcg.Propagator. The bounds are back where nothing was left to push.
func (t *Timetable) Undo(events []lcg.Event) {
	t.noteMoves(events)
	for _, j := range t.moved.items {
		t.updatePart(&t.activities[j])
	}
	t.updateExtra()
	t.moved.clear()
	t.filled = temporal.Interval{Start: temporal.Never}
}

// Propagate implements lcg.Propagator.
func (t *Timetable) Propagate(events []lcg.Event) bool {
	t.noteMoves(events)
	t.updateExtra()
	for _, j := range t.moved.items {
		if a := &t.activities[j]; t.updatePart(a) && !t.checkOverload(a) {
			return false
		}
	}
	if t.filled.Start < t.filled.Finish {
		t.addAffected()
	}
	for _, j := range t.moved.items {
		if !t.narrow(&t.activities[j]) {
			return false
		}
	}
	t.moved.clear()
	t.filled = temporal.Interval{Start: temporal.Never}
	return true
}

func (t *Timetable) updateExtra() {
	for i := range t.resources {
		r := &t.resources[i]
		if extra := r.Extra.Allowed(int(t.solver.Upper(r.Hired))); extra != r.extra {
			r.extra, t.filled = extra, temporal.Interval{Finish: temporal.Never}
		}
	}
}

// updateLevel sets what a demand is known to need.
func (t *Timetable) updateLevel(d *demand) {
	for d.held, d.level = 0, 0; d.level < len(d.Levels) && t.solver.Holds(d.Levels[d.level].Condition); d.level++ {
		d.held = d.Levels[d.level].Amount
	}
}

// updatePart brings the resources in line with an activity's bounds, and reports whether it takes anything anew.
func (t *Timetable) updatePart(a *activity) (changed bool) {
	old, part := a.part, temporal.Interval{Start: a.start.Latest(t.solver), Finish: a.finish.Earliest(t.solver)}
	if part.Start >= part.Finish {
		part = temporal.Interval{}
	}
	if part == old && !a.isConditional {
		return false
	}
	for i := a.first; i < a.end; i++ {
		d := &t.demands[i]
		held := d.held
		if a.isConditional {
			t.updateLevel(d)
		}
		if part != old || d.held != held {
			spare := &t.resources[d.Resource].spare
			spare.add(old, d.Calendar, held)
			spare.add(part, d.Calendar, -d.held)
			changed = true
		}
	}
	t.solver.Count(stepsPerDemand * int(a.end-a.first))
	if a.part = part; !changed || part == (temporal.Interval{}) {
		return false
	}
	t.filled = temporal.Interval{Start: min(t.filled.Start, part.Start), Finish: max(t.filled.Finish, part.Finish)}
	return true
}

// stepsPerDemand is the work of a look at the periods of one demand.
const stepsPerDemand = 6

// checkOverload hires what the compulsory parts need during an activity's. That fails if too little can be hired.
func (t *Timetable) checkOverload(a *activity) bool {
	for i := a.first; i < a.end; i++ {
		d := &t.demands[i]
		r := &t.resources[d.Resource]
		for during := a.part; ; {
			hired := r.Extra.Allowed(int(t.solver.Lower(r.Hired)))
			if during.Start = r.spare.firstBelow(during, nil, -hired); during.Start == noPeriod {
				break
			}
			units := int64(r.Extra.Units() + 1)
			if lack := -r.spare.at(during.Start); lack <= r.Extra.Capacity {
				units = int64(scheduling.WholeUnits(lack))
			}
			if !t.solver.Imply(lcg.AtLeast(r.Hired, min(units, t.solver.Upper(r.Hired)+1)), t.source, hint(i, overloaded, during.Start)) {
				return false
			}
		}
	}
	return true
}

// addAffected counts the activities as moved whose earliest or latest run meets the filled periods.
func (t *Timetable) addAffected() {
	s, filled := t.solver, t.filled
	for j := range t.activities {
		a := &t.activities[j]
		first, last := a.start.Earliest(s), a.finish.Latest(s)
		if first < filled.Finish && last > filled.Start && (last-first > a.part.Finish-a.part.Start || a.isConditional) &&
			(a.finish.Earliest(s) > filled.Start || a.start.Latest(s) < filled.Finish) {
			t.moved.add(int32(j))
		}
	}
	s.Count(len(t.activities))
}

// narrow pushes an activity's bounds off the periods that have no room for it, and rules out the
// levels that its compulsory part has no room for.
func (t *Timetable) narrow(a *activity) bool {
	s := t.solver
	s.Count(stepsPerDemand * int(a.end-a.first))
	early := temporal.Interval{Start: a.start.Earliest(s), Finish: min(a.finish.Earliest(s), a.start.Latest(s))}
	late := temporal.Interval{Start: max(a.start.Latest(s), a.finish.Earliest(s)), Finish: a.finish.Latest(s)}
	for i := a.first; i < a.end; i++ {
		d := &t.demands[i]
		r := &t.resources[d.Resource]
		if d.held > 0 {
			if period := r.spare.lastBelow(early, d.Calendar, d.held-r.extra); period != noPeriod {
				if !s.Imply(a.start.AtLeast(period+1), t.source, hint(i, pushedLater, period)) {
					return false
				}
				early.Start = period + 1
			}
			if period := r.spare.firstBelow(late, d.Calendar, d.held-r.extra); period != noPeriod {
				if !s.Imply(a.finish.AtMost(period), t.source, hint(i, pushedEarlier, period)) {
					return false
				}
				late.Finish = period
			}
		}
		for _, level := range d.Levels[d.level:] {
			if s.Fails(level.Condition) {
				break
			}
			period := r.spare.firstBelow(a.part, d.Calendar, level.Amount-d.held-r.extra)
			if period != noPeriod && !s.Imply(level.Condition.Not(), t.source, hint(i, lowered, period)) {
				return false
			}
		}
	}
	return true
}
