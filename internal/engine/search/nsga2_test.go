package search

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

func TestNSGA2SpreadsOverAWholeFront(t *testing.T) {
	const length = 15
	e := newBitStrings(length, 20_000, onesThenZeros)
	p := NewPopulation(e, GASettings{PopulationSize: 40, CrossoverRate: 0.9, MutationRate: 0.07}, SelectionPressure{Tournament, KeepBest}, e.meter, NewRand(1, 0))
	p.Evolve()
	for ones := range length + 1 {
		want := pareto.Point{float64(-ones), float64(ones - length)}
		if !slices.ContainsFunc(p.Members(), func(m *Individual[[]bool]) bool { return slices.Equal(m.Point, want) }) {
			t.Errorf("the last population lacks %v", want)
		}
	}
}

func TestRankingGoesByFrontThenByCrowdingThenByViolation(t *testing.T) {
	scores := []Score{
		{Point: pareto.Point{0, 0}, Violation: 2},
		{Point: pareto.Point{5, 5}, Violation: 0},
		{Point: pareto.Point{1, 9}, Violation: 0},
		{Point: pareto.Point{9, 9}, Violation: 1},
		{Point: pareto.Point{0, 10}, Violation: 0},
		{Point: pareto.Point{4, 4}, Violation: 0},
		{Point: pareto.Point{10, 0}, Violation: 0},
		{Point: pareto.Point{1, 1}, Violation: 1},
	}
	var population []*Individual[int]
	for i, score := range scores {
		population = append(population, &Individual[int]{Genome: i, Score: score})
	}
	new(ranking[int]).sort(population)
	var order, ranks []int
	for _, member := range population {
		order, ranks = append(order, member.Genome), append(ranks, member.Rank)
	}
	if !slices.Equal(order, []int{4, 6, 5, 2, 1, 3, 7, 0}) || !slices.Equal(ranks, []int{1, 1, 1, 1, 2, 3, 3, 4}) {
		t.Errorf("the order is %v, with the ranks %v", order, ranks)
	}
}

func TestRankingPutsSoftViolationAfterViolationAndBeforeTheObjectives(t *testing.T) {
	var population []*Individual[int]
	for i, score := range []Score{
		{Point: pareto.Point{0, 0}, Violation: 0.5},
		{Point: pareto.Point{1, 1}, SoftViolation: 9},
		{Point: pareto.Point{2, 2}, SoftViolation: 4},
		{Point: pareto.Point{8, 8}, SoftViolation: 3},
		{Point: pareto.Point{7, 7}, SoftViolation: 3},
	} {
		population = append(population, &Individual[int]{Genome: i, Score: score})
	}
	wheel := roulette[int]{weights: []float64{1, 1}}
	wheel.load(population)
	if !slices.IsSortedFunc(wheel.costs, func(a, b float64) int { return cmp.Compare(b, a) }) {
		t.Errorf("the weighted costs are %v, want them falling", wheel.costs)
	}
	new(ranking[int]).sort(population)
	for i, member := range population {
		if member.Genome != 4-i || member.Rank != i+1 {
			t.Errorf("place %d has member %d, of rank %d", i, member.Genome, member.Rank)
		}
	}
}

// rankedPopulation returns a sorted population whose genomes are their places, each on a front of its own.
func rankedPopulation(size int, pressure SelectionPressure, rand *Rand) *Population[int] {
	p := &Population[int]{breeder: breeder[int]{rand: rand}, pressure: pressure, size: size}
	for i := range 2 * size {
		p.pool = append(p.pool, &Individual[int]{Genome: i, Score: Score{Point: pareto.Point{float64(i)}}, Rank: i + 1})
	}
	return p
}

func closeTo(a, b float64) bool { return math.Abs(a-b) < 0.015 }

func TestEachSelectionPicksMothersWithItsChancesAndAnotherFather(t *testing.T) {
	const draws = 20_000
	for selection, want := range map[Selection][]float64{
		Tournament: {7.0 / 16, 5.0 / 16, 3.0 / 16, 1.0 / 16},
		Roulette:   {0.9 / 3, 0.8 / 3, 0.7 / 3, 0.6 / 3},
	} {
		parents, got := rankedPopulation(4, SelectionPressure{Selection: selection}, NewRand(1, 0)).parents(), make([]float64, 4)
		for range draws {
			mother, father := parents()
			got[mother] += 1.0 / draws
			if mother == father {
				t.Fatalf("%s mates %d with itself", selection, mother)
			}
		}
		if !slices.EqualFunc(got, want, closeTo) {
			t.Errorf("%s gives the chances %v, want %v", selection, got, want)
		}
	}
}

func TestEachReductionKeepsMembersWithItsChances(t *testing.T) {
	const draws, third = 20_000, 1.0 / 3
	for reduction, want := range map[Reduction][]float64{
		KeepBest:   {1, 1, 1, 1, 0, 0, 0, 0},
		KeepElite:  {1, 1, third, third, third, third, third, third},
		KeepRandom: slices.Repeat([]float64{0.5}, 8),
	} {
		got, rand := make([]float64, 8), NewRand(1, 0)
		for range draws {
			p := rankedPopulation(4, SelectionPressure{Reduction: reduction}, rand)
			p.reduce()
			for place, member := range p.Members() {
				got[member.Genome] += 1.0 / draws
				if member.Rank != place+1 {
					t.Fatalf("%s leaves the rank %d at place %d", reduction, member.Rank, place)
				}
			}
		}
		if !slices.EqualFunc(got, want, closeTo) {
			t.Errorf("%s gives the chances %v, want %v", reduction, got, want)
		}
	}
}

func TestImprovingEvaluatesWhatChangedAndSortsAgain(t *testing.T) {
	e := newBitStrings(30, 100, func(genome []bool) Score { return Score{Point: pareto.Point{countOnes(genome)}} })
	p := NewPopulation(e, GASettings{PopulationSize: 10}, SelectionPressure{Tournament, KeepBest}, e.meter, NewRand(1, 0))
	last := p.Members()[9]
	p.Improve([]int{8, 9}, func(member *Individual[[]bool]) bool {
		if member == last {
			clear(member.Genome)
		}
		return member == last
	})
	if first := p.Members()[0]; first != last || first.Point[0] != 0 || e.meter.Evaluations() != 11 {
		t.Errorf("the first member is %v after %d evaluations", first, e.meter.Evaluations())
	}
}
