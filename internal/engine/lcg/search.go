package lcg

// These weigh the solver's own work in steps.
const (
	stepsPerEvent  = 12
	stepsPerVisit  = 6
	stepsPerReason = 8
)

// Model is what a search needs of the problem, beside its constraints.
type Model interface {
	// Branch returns a literal to decide if no open split has been in a conflict. It returns false if
	// the bounds fix a solution.
	Branch() (decision Literal, found bool)
	// Solution takes note of that solution. It returns true literals that fix it, which the search then
	// rules out, and whether the search should restart so that the model can add constraints.
	Solution() (literals []Literal, restart bool)
	// Spend is told of the steps since its last call, and returns false if the search must stop.
	Spend(steps int64) bool
}

// Status says why a search has returned.
type Status int

const (
	// Open means that solutions may be left.
	Open Status = iota
	// Exhausted means that no solution is left.
	Exhausted
	// Full means that the problem does not fit into the solver's limits of memory.
	Full
)

// Search looks for solutions in which an assumption holds, until so many conflicts have passed or the
// assumption is refuted. It returns to the root, where all that it has learned holds without the assumption.
func (s *Solver) Search(model Model, assumption Literal, conflicts int64) Status {
	for end := s.conflicts + conflicts; !s.refuted && !s.overflowed; {
		goOn := model.Spend(s.steps)
		s.steps = 0
		if !s.propagate() {
			s.refuted = !s.overflowed && !s.learn() && !s.overflowed
			continue
		}
		if !goOn || s.conflicts >= end || s.clauses.isFull() || s.Fails(assumption) {
			break
		}
		if decision, found := s.choose(model, assumption); found {
			s.decide(decision)
		} else if s.ruleOut(model) {
			end = 0
		}
	}
	s.backtrack(0)
	switch {
	case s.overflowed:
		return Full
	case s.refuted:
		return Exhausted
	}
	s.dropRootEvents()
	s.forget()
	return Open
}

func (s *Solver) choose(model Model, assumption Literal) (decision Literal, found bool) {
	if !s.Holds(assumption) {
		return assumption, true
	}
	if decision, found = s.mostActive(); found {
		return decision, true
	}
	return model.Branch()
}

// ruleOut hands a solution to the model, and treats it as a conflict.
func (s *Solver) ruleOut(model Model) (restart bool) {
	literals, restart := model.Solution()
	s.reason = s.reason[:0]
	for _, l := range literals {
		s.Because(l)
	}
	s.refuted = !s.learn() && !s.overflowed
	return restart
}

// Conflicts returns how many there have been.
func (s *Solver) Conflicts() int64 { return s.conflicts }

// Luby returns the ith length, from 1, of the sequence 1, 1, 2, 1, 1, 2, 4, … for restarts
// (Luby, Sinclair and Zuckerman 1993).
func Luby(i int64) int64 {
	for {
		length := int64(1)
		for length < i {
			length = 2*length + 1
		}
		if length == i {
			return (length + 1) / 2
		}
		i -= length / 2
	}
}
