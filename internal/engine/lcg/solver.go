// Package lcg is a solver for integer constraints by lazy clause generation (Ohrimenko, Stuckey and
// Codish 2009). Propagators narrow the bounds of variables, and say why when they are asked. From each
// conflict the solver learns a clause, as a SAT solver does. Clauses are made of bounds themselves, with
// no Boolean variable to stand for each, so that memory does not grow with the domains.
//
// The package knows no model. All its work is counted in steps, and is the same on every machine.
package lcg

import "slices"

// maxEvents bounds the trail, which bounds that creep around a cycle could fill with a whole domain.
const maxEvents = 1 << 18

// Propagator narrows bounds by one kind of constraint. It learns what has changed from the trail.
type Propagator interface {
	// Propagate calls Solver.Imply with all that follows from the events, and returns false at a conflict.
	// Its first call, which may have no events, must look at every constraint.
	Propagate(events []Event) bool
	// Undo follows a backtrack, with the events that Propagate has seen and that no longer hold.
	Undo(events []Event)
	// Explain calls Solver.Because with literals that held before the event with some index, and
	// that imply a literal. That may be weaker than the one which was implied with the hint.
	Explain(implied Literal, hint Hint, before int)
}

// Source names who implied a literal: a propagator, or the solver itself.
type Source int16

const (
	decided Source = -1 - iota
	byClause
)

// Hint is what a propagator needs to explain a literal later. The propagator gives the fields their meaning.
type Hint struct{ Constraint, Detail int32 }

// Event is a rise of a view's lower bound.
type Event struct {
	// Literal is the new bound, and old the one before.
	Literal, old Literal
	hint         Hint
	// previous is the index of the view's event before this one, or noEvent.
	previous, level int32
	source          Source
}

const noEvent = -1

// Solver holds the variables, the constraints and what has been learned. It serves one goroutine.
type Solver struct {
	// Trace, if set, gets each reason as a clause, and each learned clause.
	Trace func(clause []Literal)

	// These are by view: its bound now and at the root, and its last event.
	lower, root []Literal
	lastEvent   []int32
	variables   []variable
	trail       []Event
	// levels holds the length of the trail before each decision.
	levels []int32

	propagators []Propagator
	// seen holds how many events each propagator has had, or noEvent before its first call.
	seen []int
	// reason holds the literals of a conflict, or of the last explanation.
	reason []Literal

	clauses  clauseStore
	analysis analysis
	// bump is what a conflict adds to the activity of a split.
	bump float32

	steps, conflicts    int64
	refuted, overflowed bool
}

// New returns a solver with no constraint.
func New() *Solver {
	s := &Solver{bump: 1, clauses: clauseStore{mostLearned: firstMostLearned}}
	s.NewVariable(0, 0) // Zero
	return s
}

// NewVariable returns a variable with some bounds, which must not exceed MaxValue in size. Past
// MaxVariables it returns Zero, and the solver is full.
func (s *Solver) NewVariable(least, most int64) View {
	if len(s.variables) == MaxVariables {
		s.overflowed = true
		return Zero
	}
	view := View(len(s.lower))
	s.lower = append(s.lower, AtLeast(view, least), AtMost(view, most))
	s.root = append(s.root, s.lower[view:]...)
	s.lastEvent = append(s.lastEvent, noEvent, noEvent)
	s.variables = append(s.variables, variable{preferred: least})
	s.refuted = s.refuted || least > most
	return view
}

// NewBoolean returns the literal of a new variable that is 0 or 1.
func (s *Solver) NewBoolean() Literal { return AtLeast(s.NewVariable(0, 1), 1) }

// Views returns how many views there are. They are numbered from 0.
func (s *Solver) Views() int { return len(s.lower) }

// Register adds a propagator. The earlier ones run first, and so should be the cheaper.
func (s *Solver) Register(p Propagator) Source {
	s.propagators, s.seen = append(s.propagators, p), append(s.seen, noEvent)
	return Source(len(s.propagators) - 1)
}

// Lower returns a view's lower bound.
func (s *Solver) Lower(v View) int64 { return s.lower[v].Value() }

// Upper returns a view's upper bound.
func (s *Solver) Upper(v View) int64 { return -s.lower[v^1].Value() }

// Decisions returns how many are in force, which is none at the root.
func (s *Solver) Decisions() int { return len(s.levels) }

// RootLower returns the lower bound that holds without any decision.
func (s *Solver) RootLower(v View) int64 { return s.root[v].Value() }

// LowerBefore returns the lower bound that a view had before the event with some index.
func (s *Solver) LowerBefore(v View, before int) int64 {
	bound := s.lower[v]
	for e := s.lastEvent[v]; int(e) >= before; e = s.trail[e].previous {
		bound = s.trail[e].old
	}
	return bound.Value()
}

// Holds reports whether the bounds make a literal true.
func (s *Solver) Holds(l Literal) bool { return s.lower[l&viewMask] >= l }

// Fails reports whether the bounds make a literal false.
func (s *Solver) Fails(l Literal) bool { return s.lower[l&viewMask^1]+l >= 1<<viewBits }

// Since returns the index of the event that made a true literal so, or -1 if it holds at the root.
func (s *Solver) Since(l Literal) int {
	if s.root[l&viewMask] >= l {
		return noEvent
	}
	e := s.lastEvent[l&viewMask]
	for s.trail[e].old >= l {
		e = s.trail[e].previous
	}
	return int(e)
}

// HeldBefore reports whether a literal was true before the event with some index.
func (s *Solver) HeldBefore(l Literal, before int) bool { return s.Holds(l) && s.Since(l) < before }

// Count adds a propagator's work to the solver's. A step is about one look at a bound or a period.
func (s *Solver) Count(steps int) { s.steps += int64(steps) }

// Imply makes a literal true. It returns false at a conflict, and the propagator must then return at once.
func (s *Solver) Imply(l Literal, source Source, hint Hint) bool {
	return s.Holds(l) || s.raise(l, source, hint)
}

func (s *Solver) raise(l Literal, source Source, hint Hint) bool {
	if s.Fails(l) {
		s.reason = s.reason[:0]
		s.explain(l, source, hint, len(s.trail))
		s.Because(l.Not())
		return false
	}
	if len(s.trail) == maxEvents {
		s.overflowed = true
		return false
	}
	v := l.View()
	s.trail = append(s.trail, Event{l, s.lower[v], hint, s.lastEvent[v], int32(len(s.levels)), source})
	s.lower[v], s.lastEvent[v] = l, int32(len(s.trail)-1)
	if s.Decisions() == 0 {
		s.root[v] = l
	}
	return true
}

// Because adds a true literal to the explanation that a propagator is giving.
func (s *Solver) Because(l Literal) {
	if s.root[l&viewMask] < l {
		s.reason = append(s.reason, l)
	}
}

// explain appends to the reason why a literal holds.
func (s *Solver) explain(l Literal, source Source, hint Hint, before int) {
	first := len(s.reason)
	switch source {
	case decided:
		return
	case byClause:
		s.explainByClause(l, clauseRef(hint.Constraint))
	default:
		s.propagators[source].Explain(l, hint, before)
	}
	s.Count(stepsPerReason * (1 + len(s.reason) - first))
	if s.Trace != nil {
		clause := []Literal{l}
		for _, cause := range s.reason[first:] {
			clause = append(clause, cause.Not())
		}
		s.Trace(clause)
	}
}

// propagate runs the clauses and the propagators until nothing changes, or returns false at a conflict.
func (s *Solver) propagate() bool {
	for i := 0; ; {
		if !s.propagateClauses() {
			return false
		}
		for i < len(s.seen) && s.seen[i] == len(s.trail) {
			i++
		}
		if i == len(s.seen) {
			return true
		}
		events, known := s.trail[max(0, s.seen[i]):], len(s.trail)
		s.seen[i] = known
		if !s.propagators[i].Propagate(events) {
			return false
		}
		if len(s.trail) > known {
			i = 0
		}
	}
}

func (s *Solver) decide(l Literal) {
	s.levels = append(s.levels, int32(len(s.trail)))
	s.raise(l, decided, Hint{})
}

// backtrack keeps the first so many decisions, and what followed from them.
func (s *Solver) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	kept := int(s.levels[level])
	for i := len(s.trail) - 1; i >= kept; i-- {
		e := &s.trail[i]
		s.lower[e.old.View()], s.lastEvent[e.old.View()] = e.old, e.previous
	}
	undone := s.trail
	s.trail, s.levels, s.clauses.seen = s.trail[:kept], s.levels[:level], min(s.clauses.seen, kept)
	for i, p := range s.propagators {
		if s.seen[i] > kept {
			p.Undo(undone[kept:s.seen[i]])
			s.seen[i] = kept
		}
	}
}

// dropRootEvents empties the trail once all have seen it. No reason ever asks for an event of the root.
func (s *Solver) dropRootEvents() {
	if s.clauses.seen < len(s.trail) || slices.ContainsFunc(s.seen, func(seen int) bool { return seen < len(s.trail) }) {
		return
	}
	for _, e := range s.trail {
		s.lastEvent[e.Literal.View()] = noEvent
	}
	s.trail, s.clauses.seen = s.trail[:0], 0
	clear(s.seen)
}
