package lcg

import "slices"

// clauseRef is an index of clauseStore.headers.
type clauseRef int32

// clauseStore holds the clauses of the model, and the learned ones.
type clauseStore struct {
	headers []header
	// literals has those of each clause side by side. The first two of each are watched.
	literals []Literal
	// seen is how many events have been propagated.
	seen int
	// learned counts the learned clauses, of which some are forgotten once there are mostLearned.
	learned, mostLearned int
}

type header struct {
	first, size int32
	// levels is how many decision levels a learned clause spanned, and is 0 for a clause of the model.
	levels int32
	// used is the conflict in which the clause last took part.
	used int32
}

func (c *clauseStore) at(ref clauseRef) []Literal {
	h := &c.headers[ref]
	return c.literals[h.first : h.first+h.size]
}

// watch is a clause to visit when one of its watched literals fails (Moskewicz et al. 2001).
type watch struct {
	// blocker is a literal of the clause. While it holds, the clause needs no visit.
	blocker Literal
	// Both repeat the clause's header, which spares the look at it.
	first, size int32
	clause      clauseRef
}

// AddClause requires one of some literals to hold. It must not be called during a search.
func (s *Solver) AddClause(literals ...Literal) {
	if s.overflowed {
		return
	}
	s.analysis.learned = append(s.analysis.learned[:0], literals...)
	clause := s.analysis.learned
	// Of the literals of one view, only the weakest counts.
	slices.SortFunc(clause, func(a, b Literal) int {
		if a.View() != b.View() {
			return int(a.View() - b.View())
		}
		return int(max(-1, min(1, a.Value()-b.Value())))
	})
	s.addAtRoot(slices.CompactFunc(clause, func(a, b Literal) bool { return a.View() == b.View() }), header{})
	s.overflowed = s.overflowed || len(s.clauses.literals) > 2*maxLiterals
}

// addAtRoot stores what the root leaves open of a clause, which it may overwrite.
func (s *Solver) addAtRoot(clause []Literal, h header) {
	if slices.ContainsFunc(clause, s.Holds) {
		return
	}
	switch clause = slices.DeleteFunc(clause, s.Fails); len(clause) {
	case 0:
		s.refuted = true
	case 1:
		s.raise(clause[0], decided, Hint{})
	default:
		s.store(clause, h)
	}
}

func (s *Solver) store(clause []Literal, h header) clauseRef {
	c := &s.clauses
	h.first, h.size = int32(len(c.literals)), int32(len(clause))
	ref := clauseRef(len(c.headers))
	c.headers, c.literals = append(c.headers, h), append(c.literals, clause...)
	if h.levels > 0 {
		c.learned++
	}
	clause = c.at(ref)
	s.watch(clause[0], watch{clause[1], h.first, h.size, ref})
	s.watch(clause[1], watch{clause[0], h.first, h.size, ref})
	return ref
}

func (s *Solver) watch(l Literal, w watch) {
	if s.root[l&viewMask] >= l { // It never fails, and its split may lie outside the buckets.
		return
	}
	v := s.variableOf(l.View())
	list := &v.watches[2*v.bucket(l.split())+int(l.View().Negated()&1)]
	*list = append(*list, w)
}

// propagateClauses is unit propagation. It returns false at a conflict.
func (s *Solver) propagateClauses() bool {
	for c := &s.clauses; c.seen < len(s.trail); c.seen++ {
		now, old := s.trail[c.seen].Literal, s.trail[c.seen].old
		view := now.View()
		v := &s.variables[view.variable()]
		s.steps += stepsPerEvent
		if v.watches == nil {
			continue
		}
		first, last := old.Value(), now.Value()-1
		if view.isNegated() {
			first, last = -now.Value(), -old.Value()-1
		}
		for b, end := max(0, v.bucket(first)), min(v.bucket(last), len(v.activities)-1); b <= end; b++ {
			if list := &v.watches[2*b+int(view&1)]; len(*list) > 0 && !s.visit(list, view.Negated()) {
				return false
			}
		}
	}
	return true
}

// visit goes through the clauses that watch a literal of a view, which may have failed.
func (s *Solver) visit(list *[]watch, view View) bool {
	watches, lower, looks := *list, s.lower, len(*list)
	defer func() { *list, s.steps = watches, s.steps+int64(looks) }()
	for i := 0; i < len(watches); i++ {
		w := &watches[i]
		if lower[w.blocker&viewMask] >= w.blocker {
			continue
		}
		clause := s.clauses.literals[w.first:][:w.size]
		if clause[0].View() == view {
			clause[0], clause[1] = clause[1], clause[0]
		}
		w.blocker, looks = clause[0], looks+stepsPerVisit
		if s.Holds(clause[0]) || !s.Fails(clause[1]) { // The second may only share its bucket with one that failed.
			continue
		}
		other := 2
		for other < len(clause) && lower[clause[other]&viewMask^1]+clause[other] >= 1<<viewBits {
			other++
		}
		looks += other
		if other == len(clause) {
			if !s.raise(clause[0], byClause, Hint{Constraint: int32(w.clause)}) {
				return false
			}
			continue
		}
		clause[1], clause[other] = clause[other], clause[1]
		s.watch(clause[1], *w)
		*w, watches = watches[len(watches)-1], watches[:len(watches)-1]
		i--
	}
	return true
}

func (s *Solver) explainByClause(implied Literal, ref clauseRef) {
	s.clauses.headers[ref].used = int32(s.conflicts)
	for _, l := range s.clauses.at(ref) {
		if l.View() != implied.View() {
			s.Because(l.Not())
		}
	}
}
