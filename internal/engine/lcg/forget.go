package lcg

import (
	"cmp"
	"slices"
)

const (
	// maxLiterals is about the most that the clauses have together.
	maxLiterals = 1 << 20
	// The solver first keeps so many learned clauses, and some more each time that it has forgotten any.
	firstMostLearned, moreLearned = 4000, 500
	// glueLevels is the most levels of a clause that is kept even if it is not used.
	glueLevels = 3
)

func (c *clauseStore) isFull() bool { return len(c.literals) > maxLiterals }

// forget runs at the root. If there are too many learned clauses it drops half: those that have gone
// unused for longest, in proportion to the levels that they span (Audemard and Simon 2009).
func (s *Solver) forget() {
	c := &s.clauses
	if c.learned < c.mostLearned && !c.isFull() {
		return
	}
	staleness := func(h header) int64 {
		if h.levels <= glueLevels {
			return int64(h.levels)
		}
		return int64(h.levels) * (1 + int64(uint32(int32(s.conflicts)-h.used)))
	}
	kept := slices.Clone(c.headers)
	slices.SortStableFunc(kept, func(a, b header) int { return cmp.Compare(staleness(a), staleness(b)) })
	kept = kept[:len(kept)-(c.learned+1)/2]
	slices.SortFunc(kept, func(a, b header) int { return cmp.Compare(a.first, b.first) })

	for i := range s.variables {
		clear(s.variables[i].watches) // The lists let go of their memory, as the clauses will watch other literals.
	}
	s.Count(len(c.literals))
	literals := c.literals
	*c = clauseStore{headers: c.headers[:0], literals: literals[:0], seen: c.seen, mostLearned: c.mostLearned + moreLearned}
	for _, h := range kept {
		s.addAtRoot(append(s.analysis.learned[:0], literals[h.first:][:h.size]...), h)
	}
	s.overflowed = s.overflowed || c.isFull() && c.learned == 0
}
