package propagator

import (
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// Precedences keeps points in time apart, by the label-correcting method for longest paths. A lag
// on a calendar is a function that never falls, and explains as easily as a constant (Kreter,
// Schutt and Stuckey 2017).
type Precedences struct {
	solver *lcg.Solver
	source lcg.Source
	// pushes has the precedences with a constant lag and no condition, which most are, in both directions.
	pushes    index[push]
	others    []precedence
	concerned index[int32]
	begun     bool
}

// push says that a view is at least another plus a lag.
type push struct {
	to  lcg.View
	lag int32
}

// precedence says that to ≥ after(from), if a condition holds.
type precedence struct {
	condition lcg.Literal
	from, to  lcg.View
	lag       int64
	// function takes the place of lag, if it is set.
	function func(from int64) int64
}

func (p *precedence) after(from int64) int64 {
	if p.function != nil {
		return p.function(from)
	}
	return from + p.lag
}

// The hint of a push has its view, negated with ^, and its lag. That of another precedence has its
// index, and one of these.
const (
	raisedTo = iota
	loweredFrom
	refutedCondition
)

// NewPrecedences registers the propagator.
func NewPrecedences(s *lcg.Solver) *Precedences {
	p := &Precedences{solver: s}
	p.source = s.Register(p)
	return p
}

// AddLag requires to ≥ from + lag, if a condition holds.
func (p *Precedences) AddLag(condition lcg.Literal, from, to Point, lag scheduling.Period) {
	lag += from.Offset - to.Offset
	if p.solver.Holds(condition) {
		p.pushes.add(from.View, push{to.View, lag})
		p.pushes.add(to.View.Negated(), push{from.View.Negated(), lag})
		return
	}
	p.add(precedence{condition: condition, from: from.View, to: to.View, lag: int64(lag)})
}

// AddFunction requires to ≥ after(from), if a condition holds. The function must never fall.
func (p *Precedences) AddFunction(condition lcg.Literal, from, to Point, after func(scheduling.Period) scheduling.Period) {
	p.add(precedence{condition: condition, from: from.View, to: to.View, function: func(value int64) int64 {
		return int64(after(scheduling.Period(value)+from.Offset)) - int64(to.Offset)
	}})
}

func (p *Precedences) add(other precedence) {
	if p.solver.Fails(other.condition) {
		return
	}
	for _, view := range []lcg.View{other.from, other.to.Negated(), other.condition.View()} {
		p.concerned.add(view, int32(len(p.others)))
	}
	p.others = append(p.others, other)
}

// Propagate implements lcg.Propagator.
func (p *Precedences) Propagate(events []lcg.Event) bool {
	if !p.begun {
		p.begun = true
		for view := range lcg.View(p.solver.Views()) {
			if !p.propagateView(view) {
				return false
			}
		}
	}
	for i := range events {
		// A later event of the same view will do the work.
		if l := events[i].Literal; l.Value() == p.solver.Lower(l.View()) && !p.propagateView(l.View()) {
			return false
		}
	}
	return true
}

func (p *Precedences) propagateView(view lcg.View) bool {
	s, pushes, concerned := p.solver, p.pushes.of(view), p.concerned.of(view)
	s.Count(len(pushes) + 3*len(concerned))
	for _, push := range pushes {
		if !s.Imply(lcg.AtLeast(push.to, s.Lower(view)+int64(push.lag)), p.source, lcg.Hint{Constraint: int32(^view), Detail: push.lag}) {
			return false
		}
	}
	for _, i := range concerned {
		if !s.Fails(p.others[i].condition) && !p.propagateOther(i) {
			return false
		}
	}
	return true
}

func (p *Precedences) propagateOther(i int32) bool {
	s, other := p.solver, &p.others[i]
	least, most := other.after(s.Lower(other.from)), s.Upper(other.to)
	if !s.Holds(other.condition) {
		return least <= most || s.Imply(other.condition.Not(), p.source, lcg.Hint{Constraint: i, Detail: refutedCondition})
	}
	if !s.Imply(lcg.AtLeast(other.to, least), p.source, lcg.Hint{Constraint: i, Detail: raisedTo}) {
		return false
	}
	return other.after(s.Upper(other.from)) <= most ||
		s.Imply(lcg.AtMost(other.from, p.firstReaching(other, most+1, s.Upper(other.from))-1), p.source, lcg.Hint{Constraint: i, Detail: loweredFrom})
}

// firstReaching returns the least value of from that pushes to as far as a value, which high does.
func (p *Precedences) firstReaching(other *precedence, value, high int64) int64 {
	const stepsPerSearch = 100
	if other.function == nil {
		return value - other.lag
	}
	p.solver.Count(stepsPerSearch)
	return firstPassing(p.solver.RootLower(other.from), high, func(from int64) bool { return other.function(from) >= value })
}

// Undo implements lcg.Propagator.
func (*Precedences) Undo([]lcg.Event) {}

// Explain implements lcg.Propagator.
func (p *Precedences) Explain(implied lcg.Literal, hint lcg.Hint, before int) {
	s := p.solver
	if hint.Constraint < 0 {
		s.Because(lcg.AtLeast(lcg.View(^hint.Constraint), implied.Value()-int64(hint.Detail)))
		return
	}
	switch other := &p.others[hint.Constraint]; hint.Detail {
	case raisedTo:
		s.Because(other.condition)
		s.Because(lcg.AtLeast(other.from, p.firstReaching(other, implied.Value(), s.LowerBefore(other.from, before))))
	case loweredFrom:
		s.Because(other.condition)
		s.Because(lcg.AtMost(other.to, other.after(implied.Not().Value())-1))
	case refutedCondition:
		from := s.LowerBefore(other.from, before)
		s.Because(lcg.AtLeast(other.from, from))
		s.Because(lcg.AtMost(other.to, other.after(from)-1))
	}
}
