package lcg

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// lister is a model that lists the values of some variables in each solution.
type lister struct {
	*Solver
	views     []View
	solutions map[[maxListed]int64]bool
	// budget is the steps that are left.
	budget int64
}

const maxListed = 4

func newLister() *lister {
	return &lister{Solver: New(), solutions: map[[maxListed]int64]bool{}, budget: 1 << 60}
}

func (m *lister) add(least, most int64) View {
	m.views = append(m.views, m.NewVariable(least, most))
	return m.views[len(m.views)-1]
}

func (m *lister) Branch() (Literal, bool) {
	for _, v := range m.views {
		if least, most := m.Lower(v), m.Upper(v); least < most {
			return AtMost(v, least+(most-least)/2), true
		}
	}
	return True, false
}

func (m *lister) Solution() (literals []Literal, restart bool) {
	var values [maxListed]int64
	for i, v := range m.views {
		values[i], literals = m.Lower(v), append(literals, AtLeast(v, m.Lower(v)), AtMost(v, m.Lower(v)))
	}
	m.solutions[values] = true
	return literals, false
}

func (m *lister) Spend(steps int64) bool {
	m.budget -= steps
	return m.budget > 0
}

// finish restarts until the search has ended, or has refuted an assumption.
func (m *lister) finish(assumption Literal) (status Status) {
	for i := int64(1); status == Open && !m.Fails(assumption); i++ {
		status = m.Search(m, assumption, 10*Luby(i))
	}
	return status
}

// pigeonholes has no solution, and takes many conflicts to show it.
func pigeonholes(holes int64) *lister {
	m := newLister()
	for range holes + 1 {
		pigeon := m.add(1, holes)
		for _, other := range m.views[:len(m.views)-1] {
			for hole := int64(1); hole <= holes; hole++ {
				m.AddClause(AtMost(pigeon, hole-1), AtLeast(pigeon, hole+1), AtMost(other, hole-1), AtLeast(other, hole+1))
			}
		}
	}
	return m
}

func TestALiteralHoldsExactlyWhenItsNegationFails(t *testing.T) {
	for _, value := range []int64{-MaxValue, -1, 0, 7, MaxValue} {
		s := New()
		v := s.NewVariable(value, value)
		for _, bound := range []int64{-MaxValue, value - 1, value, value + 1, MaxValue} {
			for l, want := range map[Literal]bool{AtLeast(v, bound): value >= bound, AtMost(v, bound): value <= bound} {
				if s.Holds(l) != want || s.Fails(l) == want || s.Fails(l.Not()) != want || l.Not().Not() != l {
					t.Errorf("with a value of %d, view %d ≥ %d should be %v", value, l.View(), l.Value(), want)
				}
			}
		}
	}
}

// randomClauses is a problem over variables of a few values each. Those lie so far apart in some problems that
// splits share buckets, and then clauses rule out the values between them.
type randomClauses struct {
	*lister
	clauses [][]Literal
	// all holds every assignment of those values.
	all [][maxListed]int64
}

func newRandomClauses(rand *search.Rand) randomClauses {
	const values = 4
	p := randomClauses{lister: newLister(), all: make([][maxListed]int64, 1)}
	domains := make([][]int64, maxListed)
	for i := range domains {
		domains[i] = []int64{search.Pick(rand, []int64{-MaxValue, -2, 0, MaxValue / 2})}
		for len(domains[i]) < values {
			domains[i] = append(domains[i], slices.Max(domains[i])+search.Pick(rand, []int64{1, 1, 3, 1000, 1 << 40}))
		}
		v := p.add(domains[i][0], domains[i][values-1])
		var longer [][maxListed]int64
		for k, value := range domains[i] {
			if k > 0 {
				p.AddClause(AtMost(v, domains[i][k-1]), AtLeast(v, value))
			}
			for _, assignment := range p.all {
				assignment[i] = value
				longer = append(longer, assignment)
			}
		}
		p.all = longer
	}
	for range 5 + rand.IntN(25) {
		var clause []Literal
		for range 2 + rand.IntN(3) {
			i := rand.IntN(maxListed)
			l := AtLeast(p.views[i], search.Pick(rand, domains[i][1:]))
			clause = append(clause, search.Pick(rand, []Literal{l, l.Not()}))
		}
		p.clauses = append(p.clauses, clause)
		p.AddClause(clause...)
	}
	return p
}

// bruteForce returns the assignments that keep the problem's clauses, and one more literal.
func (p randomClauses) bruteForce(assumption Literal) map[[maxListed]int64]bool {
	solutions := map[[maxListed]int64]bool{}
	for _, assignment := range p.all {
		holds := func(l Literal) bool {
			if i := slices.Index(p.views, l.View()); i >= 0 {
				return assignment[i] >= l.Value()
			}
			return l == True || -assignment[slices.Index(p.views, l.View().Negated())] >= l.Value()
		}
		if holds(assumption) && !slices.ContainsFunc(p.clauses, func(clause []Literal) bool { return !slices.ContainsFunc(clause, holds) }) {
			solutions[assignment] = true
		}
	}
	return solutions
}

func TestASearchListsTheSolutionsOfItsAssumptionAndTheNextListsTheRest(t *testing.T) {
	satisfiable := 0
	const problems = 300
	for seed := range int64(problems) {
		p := newRandomClauses(search.NewRand(seed, 0))
		if seed%2 == 0 {
			p.lister.clauses.mostLearned = 1
		}
		for _, assumption := range []Literal{p.clauses[0][0], True} {
			status := p.finish(assumption)
			if diff := cmp.Diff(p.bruteForce(assumption), p.solutions); diff != "" || assumption == True && status != Exhausted {
				t.Fatalf("seed %d: the status is %v, and the solutions (-want +got)\n%s", seed, status, diff)
			}
		}
		satisfiable += min(1, len(p.solutions))
	}
	if satisfiable == 0 || satisfiable == problems {
		t.Errorf("%d of %d problems have a solution", satisfiable, problems)
	}
}

// Shortening a clause must tell a bound from a weaker one of the same variable.
func TestALearnedClauseKeepsABoundThatOnlyAStrongerOneWouldImply(t *testing.T) {
	m := newLister()
	x, y, z, clash := m.NewVariable(0, 9), m.NewBoolean(), m.NewBoolean(), m.NewBoolean()
	m.AddClause(AtMost(x, 4), y)
	m.AddClause(AtMost(x, 0), y.Not(), z.Not(), clash)
	m.AddClause(z.Not(), clash.Not())
	var learned []Literal
	m.Trace = func(clause []Literal) { learned = slices.Clone(clause) }

	m.decide(AtLeast(x, 5))
	m.propagate()
	m.decide(z)
	if m.propagate() || !m.learn() {
		t.Fatal("the decisions should conflict")
	}

	if !slices.Contains(learned, y.Not()) && !slices.Contains(learned, AtMost(x, 4)) {
		t.Errorf("the clause %v rules out z for any positive x", learned)
	}
}

func TestAProofSurvivesForgetting(t *testing.T) {
	m := pigeonholes(6)
	const mostLearned = 20
	m.clauses.mostLearned = mostLearned

	status := m.finish(True)

	if status != Exhausted || len(m.solutions) > 0 {
		t.Errorf("the status is %v, with %d solutions", status, len(m.solutions))
	}
	if m.clauses.mostLearned == mostLearned || int64(m.clauses.learned) >= m.Conflicts() {
		t.Errorf("%d clauses are left of %d conflicts", m.clauses.learned, m.Conflicts())
	}
}

func TestASearchStopsAtItsLimitsAndTheNextGoesOn(t *testing.T) {
	m := pigeonholes(6)
	if status := m.Search(m, True, 10); status != Open || m.Conflicts() < 10 || m.Conflicts() > 20 {
		t.Errorf("with a limit of 10 conflicts, the status is %v after %d", status, m.Conflicts())
	}
	m.budget = 1000
	if status := m.Search(m, True, 1<<40); status != Open || m.budget > 0 {
		t.Errorf("with a budget of steps, the status is %v with %d left", status, m.budget)
	}
	m.budget = 1 << 60
	if status := m.finish(True); status != Exhausted {
		t.Errorf("in the end, the status is %v", status)
	}
}

func TestAClauseMayHoldAtTheRootByALiteralThatItDoesNotWatch(t *testing.T) {
	m := newLister()
	a, b, c := m.add(0, 1), m.add(0, 1), m.add(0, 9)
	m.AddClause(AtLeast(a, 1), AtLeast(b, 1), AtLeast(c, 1))
	m.AddClause(AtLeast(c, 8))

	if status := m.finish(True); status != Exhausted || len(m.solutions) != 2*2*2 {
		t.Errorf("the status is %v, with %d solutions", status, len(m.solutions))
	}
}

// creep raises a variable by one at a time, as a cycle of lags does.
type creep struct {
	solver *Solver
	view   View
}

func (c creep) Propagate([]Event) bool {
	return c.solver.Imply(AtLeast(c.view, min(c.solver.Lower(c.view)+1, MaxValue/2)), 0, Hint{})
}
func (creep) Undo([]Event)               {}
func (creep) Explain(Literal, Hint, int) {}

func TestAProblemPastALimitOfMemoryIsFullAndNotExhausted(t *testing.T) {
	for name, overflow := range map[string]func(*lister){
		"variables": func(m *lister) {
			for range MaxVariables {
				m.AddClause(m.NewBoolean())
			}
		},
		"clauses": func(m *lister) {
			var clause []Literal
			for range 1000 {
				clause = append(clause, m.NewBoolean())
			}
			for range 4 * maxLiterals / len(clause) {
				m.AddClause(clause...)
			}
		},
		"events": func(m *lister) { m.Register(creep{m.Solver, m.add(0, MaxValue)}) },
	} {
		m := newLister()
		overflow(m)
		if status := m.finish(True); status != Full || len(m.clauses.literals) > 3*maxLiterals {
			t.Errorf("with too many %s, the status is %v, and the clauses have %d literals", name, status, len(m.clauses.literals))
		}
	}
}

func TestLuby(t *testing.T) {
	for i, want := range []int64{1, 1, 2, 1, 1, 2, 4, 1, 1, 2, 1, 1, 2, 4, 8, 1} {
		if got := Luby(int64(i + 1)); got != want {
			t.Errorf("length %d is %d, want %d", i+1, got, want)
		}
	}
}
