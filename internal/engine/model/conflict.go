package model

import "github.com/paretoplan/paretoplan/internal/engine/search"

// Conflict says why no plan exists, in at most MaxConflictLength numbers that only the model interprets.
type Conflict []int64

// MaxConflictLength is the most numbers that a conflict has.
const MaxConflictLength = 1024

// ConflictFinder is an Instance that can say why a search has proved that no plan keeps its rules and some constraints.
type ConflictFinder interface {
	// FindConflict searches until the meter stops, or sooner, and may find nothing. The proof took so many evaluations.
	FindConflict(constraints []Constraint, meter *search.Meter, proofCost int64) Conflict
	// ExplainConflict returns a message for the user, without a search. It does not trust the numbers,
	// and is empty if they are no conflict of this problem.
	ExplainConflict([]Constraint, Conflict) string
	// Advise is for an instance that is Infeasible without a search. It says what would be enough for a plan, as
	// far as a brief search of a fixed length finds out, or else nothing.
	Advise([]Constraint) string
}
