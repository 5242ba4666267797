package propagator

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
)

// These shares of a sum's size are more than the rounding errors of its terms' functions, and of adding one term.
const functionNoise, noisePerTerm = 1e-13, 0x1p-51

// Alternative is the value of a term while a condition holds, such as that an activity has some mode.
type Alternative struct {
	Condition lcg.Literal
	View      lcg.View
	// Function gives the value from the view's, and must never fall.
	Function func(int64) float64

	// value is the function's at the last argument.
	argument int64
	value    float64
}

// Constant returns an alternative that depends on no variable.
func Constant(condition lcg.Literal, value float64) Alternative {
	return Alternative{Condition: condition, View: lcg.Zero, Function: func(int64) float64 { return value }}
}

func (a *Alternative) at(argument int64) float64 {
	if argument != a.argument {
		a.argument, a.value = argument, a.Function(argument)
	}
	return a.value
}

// Term is one part of a sum. Clauses must make exactly one of its alternatives' conditions hold.
type Term []Alternative

// Range returns the least and the most that the term can be.
func (t Term) Range(s *lcg.Solver) (least, most float64) {
	least, most = math.Inf(1), math.Inf(-1)
	for _, a := range t {
		if !s.Fails(a.Condition) {
			least, most = min(least, a.Function(s.Lower(a.View))), max(most, a.Function(s.Upper(a.View)))
		}
	}
	return least, most
}

// Sums keeps sums of terms within limits. It is the bounds propagation of a linear inequality
// (Harvey and Schimpf 2002), for any terms that never fall, and with reasons that drop what the slack
// allows (Feydy and Stuckey 2009).
type Sums struct {
	solver *lcg.Solver
	source lcg.Source
	sums   []sum
	// terms has those of each sum side by side.
	terms     []term
	concerned index[int32]
	// stale lists the terms whose least values may be out of date, and due the sums to propagate.
	stale, due workList
	// raised is scratch space for an explanation.
	raised []*term
}

type sum struct {
	first, end int32 // its terms
	limit      float64
}

type term struct {
	alternatives Term
	sum          int32
	// least is its value at the lower bounds. At the root it lies between rootLeast and most.
	least, rootLeast, most float64
	// then is scratch space for an explanation.
	then float64
}

// The hint has the term's index, and twice the alternative's index plus one of these.
const (
	ruledOut = iota
	bounded
)

// overLimit stands for an alternative in the hint of a sum that exceeds its limit.
const overLimit = -1

// NewSums registers the propagator.
func NewSums(s *lcg.Solver) *Sums {
	p := &Sums{solver: s}
	p.source = s.Register(p)
	return p
}

// Add requires a sum of terms to be at most a limit. It allows for rounding, so a sum may exceed it by a trace.
func (p *Sums) Add(terms []Term, limit float64) {
	first, size := int32(len(p.terms)), math.Abs(limit)
	for _, alternatives := range terms {
		least, most := alternatives.Range(p.solver)
		if size += max(-least, most); least == most {
			limit -= least
			continue
		}
		for i := range alternatives {
			a := &alternatives[i]
			a.argument = math.MinInt64
			for _, view := range []lcg.View{a.View, a.Condition.Not().View(), a.Condition.View()} {
				p.concerned.add(view, int32(len(p.terms)))
			}
		}
		p.terms = append(p.terms, term{alternatives: alternatives, sum: int32(len(p.sums)), rootLeast: least, most: most})
		p.stale.grow()
	}
	noise := functionNoise + float64(noisePerTerm*float64(len(terms)))
	if limit += float64(noise * size); int(first) < len(p.terms) {
		p.sums = append(p.sums, sum{first, int32(len(p.terms)), limit})
		p.due.grow()
	} else if limit < 0 {
		p.solver.AddClause()
	}
}

// Undo implements lcg.Propagator.
func (p *Sums) Undo(events []lcg.Event) {
	for i := range events {
		for _, t := range p.concerned.of(events[i].Literal.View()) {
			p.stale.add(t)
		}
	}
}

// Propagate implements lcg.Propagator.
func (p *Sums) Propagate(events []lcg.Event) bool {
	s := p.solver
	p.Undo(events)
	for _, i := range p.stale.items {
		t, least := &p.terms[i], math.Inf(1)
		for k := range t.alternatives {
			if a := &t.alternatives[k]; !s.Fails(a.Condition) {
				least = min(least, a.at(s.Lower(a.View)))
			}
		}
		if t.least = least; s.Decisions() == 0 {
			t.rootLeast = least
		}
		p.due.add(t.sum)
		s.Count(4 * len(t.alternatives))
	}
	p.stale.clear()
	defer p.due.clear()
	for _, i := range p.due.items {
		if !p.propagateSum(&p.sums[i]) {
			return false
		}
	}
	return true
}

func (p *Sums) propagateSum(sum *sum) bool {
	terms, slack := p.terms[sum.first:sum.end], sum.limit
	for i := range terms {
		slack -= terms[i].least
	}
	p.solver.Count(len(terms))
	if slack < 0 {
		return p.solver.Imply(lcg.False, p.source, lcg.Hint{Constraint: sum.first, Detail: overLimit})
	}
	for i := range terms {
		if t := &terms[i]; t.most > t.least+slack && !p.limitTerm(sum.first+int32(i), t.least+slack) {
			return false
		}
	}
	return true
}

// limitTerm rules out what would take a term past a value.
func (p *Sums) limitTerm(i int32, most float64) bool {
	const stepsPerValue, stepsPerSearch = 4, 80
	s := p.solver
	for k := range p.terms[i].alternatives {
		a := &p.terms[i].alternatives[k]
		s.Count(stepsPerValue)
		implied, how := lcg.True, ruledOut
		switch low, high := s.Lower(a.View), s.Upper(a.View); {
		case s.Fails(a.Condition):
		case a.at(low) > most:
			implied = a.Condition.Not()
		case low < high && s.Holds(a.Condition) && a.Function(high) > most:
			s.Count(stepsPerSearch)
			implied, how = lcg.AtMost(a.View, firstPassing(low+1, high, func(value int64) bool { return a.Function(value) > most })-1), bounded
		}
		if !s.Imply(implied, p.source, lcg.Hint{Constraint: i, Detail: int32(2*k + how)}) {
			return false
		}
	}
	return true
}

// Explain implements lcg.Propagator.
func (p *Sums) Explain(implied lcg.Literal, hint lcg.Hint, before int) {
	s, own := p.solver, &p.terms[hint.Constraint]
	terms, excess := p.terms[p.sums[own.sum].first:p.sums[own.sum].end], -p.sums[own.sum].limit
	if hint.Detail == overLimit {
		own = nil
	} else if a := &own.alternatives[hint.Detail/2]; hint.Detail%2 == bounded {
		s.Because(a.Condition)
		excess += a.Function(implied.Not().Value())
	} else {
		low := s.LowerBefore(a.View, before)
		s.Because(lcg.AtLeast(a.View, low))
		excess += a.Function(low)
	}
	p.raised = p.raised[:0]
	for i := range terms {
		if t := &terms[i]; t != own {
			t.then = p.leastBefore(t, before)
			if excess += t.then; t.then > t.rootLeast {
				p.raised = append(p.raised, t)
			}
		}
	}
	// Dropping the least gains first drops the most terms.
	slices.SortStableFunc(p.raised, func(a, b *term) int { return cmp.Compare(a.then-a.rootLeast, b.then-b.rootLeast) })
	for _, t := range p.raised {
		if gain := t.then - t.rootLeast; gain < excess {
			excess -= gain
		} else {
			p.explainTerm(t, before)
		}
	}
}

func (p *Sums) leastBefore(t *term, before int) float64 {
	if t.least == t.rootLeast {
		return t.least
	}
	s, least := p.solver, math.Inf(1)
	s.Count(4 * len(t.alternatives))
	for k := range t.alternatives {
		if a := &t.alternatives[k]; !s.HeldBefore(a.Condition.Not(), before) {
			least = min(least, a.at(s.LowerBefore(a.View, before)))
		}
	}
	return least
}

// explainTerm says why each alternative of a term was ruled out, or had at least the term's value.
func (p *Sums) explainTerm(t *term, before int) {
	s := p.solver
	for k := range t.alternatives {
		a := &t.alternatives[k]
		if low := s.LowerBefore(a.View, before); a.at(low) < t.then {
			s.Because(a.Condition.Not())
		} else if a.Function(s.RootLower(a.View)) < t.then {
			if a.Function(low-1) >= t.then {
				low = firstPassing(s.RootLower(a.View), low, func(value int64) bool { return a.Function(value) >= t.then })
			}
			s.Because(lcg.AtLeast(a.View, low))
		}
	}
}
