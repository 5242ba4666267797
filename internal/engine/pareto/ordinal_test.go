package pareto_test

import (
	"math"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

func TestOrdinalsNumberTheRoundedValuesInOrderAndWithoutGaps(t *testing.T) {
	rand := search.NewRand(1, 0)
	for exponent := -7; exponent <= 15; exponent++ {
		values := []float64{0, math.Pow10(exponent), -math.Pow10(exponent)}
		for range 200 {
			values = append(values, (2*rand.Float64()-1)*math.Pow10(exponent))
		}
		for _, value := range values {
			value = pareto.Round(value)
			ordinal := pareto.Ordinal(value)
			if got := pareto.FromOrdinal(ordinal); got != value {
				t.Fatalf("%v has the ordinal %d, which stands for %v", value, ordinal, got)
			}
			for _, step := range []int64{-1, 1} {
				next := pareto.FromOrdinal(ordinal + step)
				between := pareto.Round(value + (next-value)*rand.Float64())
				if (next-value)*float64(step) <= 0 || pareto.Round(next) != next || pareto.Ordinal(next) != ordinal+step || between != value && between != next {
					t.Fatalf("%v has the neighbour %v, and a value between them rounds to %v", value, next, between)
				}
			}
		}
	}
}
