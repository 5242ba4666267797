package propagator_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
)

// noVariables is a model with nothing to decide. It notes whether its one solution is left.
type noVariables struct{ solved bool }

func (*noVariables) Branch() (lcg.Literal, bool) { return lcg.True, false }
func (*noVariables) Spend(int64) bool            { return true }
func (m *noVariables) Solution() ([]lcg.Literal, bool) {
	m.solved = true
	return nil, false
}

// The error of rounding grows with the number of terms, and equal terms all round the same way.
func TestRoundingRulesOutNoSumThatJustKeepsItsLimit(t *testing.T) {
	const terms = 20_000
	keeps := func(amount, limit int64) bool {
		solver, model := lcg.New(), &noVariables{}
		propagator.NewSums(solver).Add(slices.Repeat([]propagator.Term{{propagator.Constant(lcg.True, float64(amount))}}, terms), float64(limit))
		solver.Search(model, lcg.True, 1)
		return model.solved
	}
	for _, amount := range []int64{1, 10_000_000_001, 49_999_999_999_809, 49_999_999_999_873} {
		if !keeps(amount, terms*amount) || keeps(amount, (terms-1)*amount) {
			t.Errorf("%d terms of %d should keep a limit of their sum, and none that is one term less", terms, amount)
		}
	}
}
