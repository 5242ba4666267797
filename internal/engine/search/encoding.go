package search

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Encoding is a genetic representation with its operators. A Genome is a pointer or a
// slice that the methods overwrite, so that a generation allocates nothing.
type Encoding[Genome any] interface {
	// New makes room for a genome.
	New() Genome
	// Copy overwrites one genome with another.
	Copy(to, from Genome)
	// Randomize overwrites a genome with a random one.
	Randomize(genome Genome, rand *Rand)
	// Seed overwrites a genome with member i of the initial population, if the encoding
	// has that many in store, as from a warm start. The other members are random.
	Seed(genome Genome, i int) bool
	// Cross overwrites two children with complementary mixes of their parents.
	Cross(daughter, son, mother, father Genome, rand *Rand)
	// Mutate changes each gene with a probability.
	Mutate(genome Genome, rate float64, rand *Rand)
	// Evaluate spends one evaluation, and keeps the plan if it is worth keeping.
	// The score is valid until the next call.
	Evaluate(genome Genome) Score
}

// Score says how good a plan is.
type Score struct {
	Point pareto.Point
	// Violation is how far the plan is from keeping every rule: 0 if it does.
	Violation float64
	// SoftViolation is the same for the soft constraints. It counts after Violation, and before Point.
	SoftViolation float64
}

// compareViolations orders scores by the rules that they break, and then by the soft constraints.
func (s *Score) compareViolations(other *Score) int {
	return cmp.Or(cmp.Compare(s.Violation, other.Violation), cmp.Compare(s.SoftViolation, other.SoftViolation))
}

// leastSoftViolation returns that of the members that keep every rule, or infinity if none does.
// Only those that have it are compared by their objectives.
func leastSoftViolation[Genome any](population []*Individual[Genome]) float64 {
	least := math.Inf(1)
	for _, member := range population {
		if member.Violation == 0 {
			least = min(least, member.SoftViolation)
		}
	}
	return least
}

// CopyFrom overwrites the score with another, and reuses its own memory.
func (s *Score) CopyFrom(other Score) {
	s.Point = append(s.Point[:0], other.Point...)
	s.Violation, s.SoftViolation = other.Violation, other.SoftViolation
}

// Individual is a genome with what selection needs to know of it.
type Individual[Genome any] struct {
	Genome Genome
	Score
	// Rank is 1 on the first front, 2 on the next, and so on. Only NSGA-II sets it.
	Rank     int
	crowding float64
}
