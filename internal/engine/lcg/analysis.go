package lcg

import "slices"

// maxDepth limits how far minimisation follows reasons. One of several literals counts as wideDepth.
const maxDepth, wideDepth = 6, 3

// analysis is the scratch space for learning a clause.
type analysis struct {
	// needed holds, by event, the bound that the conflict needs of it. It is True for most.
	needed []Literal
	// earlier holds the events that the conflict needs from earlier levels.
	earlier []int32
	// inClause holds, by view, one more than the last of those events.
	inClause []int32
	learned  []Literal
	levels   []int32
}

// learn analyses the conflict in the reason. It learns the clause of the first unique implication point
// (Zhang et al. 2001), and jumps back to where that clause implies a literal. It returns false if
// the conflict holds at the root.
func (s *Solver) learn() bool {
	s.conflicts++
	last := noEvent
	for _, l := range s.reason {
		last = max(last, s.Since(l))
	}
	if last == noEvent {
		return false
	}
	a := &s.analysis
	a.needed = append(a.needed, make([]Literal, max(0, len(s.trail)-len(a.needed)))...)
	a.inClause = append(a.inClause, make([]int32, len(s.lower)-len(a.inClause))...)
	clause, level := s.clauseOf(s.resolve(last))
	if s.Trace != nil {
		s.Trace(clause)
	}
	s.decayActivities()
	s.backtrack(level)
	if len(clause) == 1 {
		return s.raise(clause[0], decided, Hint{})
	}
	ref := s.store(clause, header{levels: int32(len(a.levels)) + 1, used: int32(s.conflicts)})
	return s.raise(clause[0], byClause, Hint{Constraint: int32(ref)})
}

// resolve replaces the literals of the conflict's last level by their reasons, until one is left, and returns it.
func (s *Solver) resolve(last int) Literal {
	a, level, open := &s.analysis, s.trail[last].level, 0
	a.earlier = a.earlier[:0]
	for e := last + 1; ; {
		for _, l := range s.reason {
			since := s.Since(l)
			s.bumpActivity(l)
			switch {
			case a.needed[since] != True:
				l = max(l, a.needed[since])
			case s.trail[since].level == level:
				open++
			default:
				a.earlier = append(a.earlier, int32(since))
			}
			a.needed[since] = l
		}
		e--
		for a.needed[e] == True {
			e--
		}
		l := a.needed[e]
		a.needed[e] = True
		if open--; open == 0 {
			return l
		}
		s.reason = s.reason[:0]
		s.explain(l, s.trail[e].source, s.trail[e].hint, e)
	}
}

// clauseOf returns the clause that rules out a literal of the last level together with the earlier
// ones, and the highest level among those. That level's literal comes second, to be watched.
func (s *Solver) clauseOf(last Literal) (clause []Literal, level int) {
	a := &s.analysis
	for _, e := range a.earlier {
		view := a.needed[e].View()
		a.inClause[view] = max(a.inClause[view], e+1)
	}
	clause, a.levels = a.learned[:0], a.levels[:0]
	clause = append(clause, last.Not())
	for _, e := range a.earlier {
		l, at := a.needed[e], s.trail[e].level
		if a.inClause[l.View()] != e+1 || l.View() == last.View() || s.isRedundant(l, int(e), e, 0) {
			continue
		}
		clause = append(clause, l.Not())
		if int(at) > level {
			clause[1], clause[len(clause)-1], level = clause[len(clause)-1], clause[1], int(at)
		}
		if !slices.Contains(a.levels, at) {
			a.levels = append(a.levels, at)
		}
	}
	for _, e := range a.earlier {
		a.inClause[a.needed[e].View()], a.needed[e] = 0, True
	}
	a.learned = clause
	return clause, level
}

// isRedundant reports whether a literal, true since some event, follows from the clause's literals
// that are older than a limit. This is recursive minimisation (Sörensson and Biere 2009).
func (s *Solver) isRedundant(l Literal, since int, limit int32, depth int) bool {
	event := &s.trail[since]
	if event.source == decided || depth > maxDepth {
		return false
	}
	a, first := &s.analysis, len(s.reason)
	s.explain(l, event.source, event.hint, since)
	end := len(s.reason)
	if depth++; end-first > 1 {
		depth += wideDepth - 1
	}
	redundant := true
	for i := first; i < end && redundant; i++ {
		cause := s.reason[i]
		e := a.inClause[cause.View()] - 1
		redundant = e != noEvent && e < limit && a.needed[e] >= cause || s.isRedundant(cause, s.Since(cause), limit, depth)
	}
	s.reason = s.reason[:first]
	return redundant
}
