// Package bounds holds the best known bounds on the optima of benchmark instances, and
// reads them from CSV. A campaign measures its gaps against them.
package bounds

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Table holds each instance's bound, by the instance's name.
type Table map[string]Bound

// Bound encloses an optimum. Either end may be unknown.
type Bound struct {
	Lower *float64 `json:"lower,omitempty"`
	Upper *float64 `json:"upper,omitempty"`
}

// Best returns the end that some plan has reached.
func (b Bound) Best(sense v1alpha1.Sense) *float64 {
	if sense == v1alpha1.Maximize {
		return b.Lower
	}
	return b.Upper
}

// IsBeatenBy reports whether a row lies beyond the end that has been proved, which no plan should pass.
// A plan that misses soft deadlines may: the bound speaks of the least late plans alone.
func (b Bound) IsBeatenBy(row v1alpha1.Row) bool {
	if row.Outcome == v1alpha1.RunFailed || row.Plans == 0 || row.PrimaryValue() > 0 {
		return false
	}
	objective := row.Objectives[0]
	value := row.Values[objective.Name]
	if objective.Sense == v1alpha1.Maximize {
		return b.Upper != nil && value > pareto.Round(*b.Upper)
	}
	return b.Lower != nil && value < pareto.Round(*b.Lower)
}
