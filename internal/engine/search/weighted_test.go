package search

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// opposed has one objective that wants no flag raised, and a far larger one that wants them all.
func opposed(genome []bool) Score {
	return Score{Point: pareto.Point{countOnes(genome), -1000 * countOnes(genome)}}
}

func TestScaledWeightsDecideWhereRawValuesWouldOutweighThem(t *testing.T) {
	for _, scale := range []bool{false, true} {
		e, weights, want := newBitStrings(30, 4000, opposed), []float64{0.8, 0.2}, 30.0
		if scale {
			weights, want = ScaleWeights(e, weights, e.meter), 0
		}
		WeightedGA(e, GASettings{PopulationSize: 20, CrossoverRate: 0.6, MutationRate: 0.02}, weights, e.meter, NewRand(1, 0))
		if !slices.ContainsFunc(e.seen, func(p pareto.Point) bool { return p[0] == want }) {
			t.Errorf("with scaling %v, it never has %v flags raised", scale, want)
		}
	}
}

func TestTheWeightedWheelFavoursTheCheapAndPutsInfeasiblePlansLast(t *testing.T) {
	var population []*Individual[int]
	for _, score := range []Score{{Point: pareto.Point{4}, Violation: 0}, {Point: pareto.Point{0}, Violation: 1}, {Point: pareto.Point{2}, Violation: 0}} {
		population = append(population, &Individual[int]{Score: score})
	}
	wheel := roulette[int]{weights: []float64{1}}
	if best := wheel.load(population); best != 2 {
		t.Errorf("the best is %d", best)
	}
	// The costs are 4, 8 and 2, so the slices are 4 + 2, 0 + 2 and 6 + 2.
	const draws = 20_000
	got, rand := make([]float64, 3), NewRand(1, 0)
	for range draws {
		got[wheel.spin(rand)] += 1.0 / draws
	}
	if want := []float64{6.0 / 16, 2.0 / 16, 8.0 / 16}; !slices.EqualFunc(got, want, closeTo) {
		t.Errorf("the chances are %v, want %v", got, want)
	}
}
