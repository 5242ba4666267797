package search

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// scaleSample is how many random plans show the range of each objective.
const scaleSample = 32

// WeightedGASettings are those of the genetic algorithm on a weighted sum in the green
// project planning paper (Sustainability 2018, 10, 2385).
type WeightedGASettings struct {
	GA    GASettings
	scale bool
}

// NewWeightedGASettings returns the paper's settings, except that objectives are scaled.
func NewWeightedGASettings() *WeightedGASettings {
	return &WeightedGASettings{GA: GASettings{PopulationSize: 100, CrossoverRate: 0.6, MutationRate: 0.01}, scale: true}
}

// Parameters binds the settings, and lists the parameters of an encoding's operators among them.
func (s *WeightedGASettings) Parameters(operators ...parameter.Parameter) []parameter.Parameter {
	scale := parameter.Bool("scaleObjectives", &s.scale, "Divides each objective by its range over random plans before it is weighed")
	return append(append(s.GA.Parameters("100"), operators...), scale)
}

// Weights returns a task's weights, scaled if the settings say so.
func Weights[Genome any](s *WeightedGASettings, encoding Encoding[Genome], weights []float64, meter *Meter) []float64 {
	if !s.scale {
		return weights
	}
	return ScaleWeights(encoding, weights, meter)
}

// ScaleWeights divides each weight by the range of its objective over some random
// plans, so that large units do not outweigh small ones. The plans do not depend on the seed,
// so that a weight means the same in every task.
func ScaleWeights[Genome any](encoding Encoding[Genome], weights []float64, meter *Meter) []float64 {
	genome, rand := encoding.New(), NewRand(0, 0)
	var sample []pareto.Point
	for len(sample) < scaleSample && !meter.Stopped() {
		encoding.Randomize(genome, rand)
		sample = append(sample, slices.Clone(encoding.Evaluate(genome).Point))
	}
	scaled := slices.Clone(weights)
	best, worst := pareto.Extent(sample)
	for k := range best {
		scaled[k] /= cmp.Or(worst[k]-best[k], 1)
	}
	return scaled
}

// WeightedGA is a generational genetic algorithm that minimises a weighted sum of
// the objectives. Parents are picked by roulette wheel, and the best always survives (elitism).
func WeightedGA[Genome any](encoding Encoding[Genome], settings GASettings, weights []float64, meter *Meter, rand *Rand) {
	b := breeder[Genome]{settings, encoding, meter, rand}
	parents := b.initialPopulation()
	if !b.running(0) {
		return
	}
	children, spare := b.allocate(b.PopulationSize), encoding.New()
	wheel := roulette[Genome]{weights: weights}
	spin := func() (mother, father Genome) {
		return parents[wheel.spin(rand)].Genome, parents[wheel.spin(rand)].Genome
	}
	for generation := 0; b.running(generation); generation++ {
		best := wheel.load(parents)
		if !b.breed(children[1:], spare, spin) {
			return
		}
		children[0], parents[best] = parents[best], children[0]
		parents, children = children, parents
	}
}

// roulette picks an individual with a chance that grows with its lead over the worst.
type roulette[Genome any] struct {
	weights []float64
	costs   []float64
	edges   []float64 // where each individual's slice of the wheel ends
}

// load divides the wheel among a population, and returns the index of its best.
func (r *roulette[Genome]) load(population []*Individual[Genome]) (best int) {
	r.setCosts(population)
	least, most := slices.Min(r.costs), slices.Max(r.costs)
	minShare := cmp.Or((most-least)/float64(len(population)), 1) // the worst has a chance too
	r.edges = r.edges[:0]
	edge := 0.0
	for _, cost := range r.costs {
		edge += most - cost + minShare
		r.edges = append(r.edges, edge)
	}
	return slices.Index(r.costs, least)
}

// setCosts sets each cost to the weighted sum. Plans that break a rule cost more
// than any that does not, and more the further off they are. Between the two come the plans
// that miss soft constraints by more than another does.
func (r *roulette[Genome]) setCosts(population []*Individual[Genome]) {
	r.costs = r.costs[:0]
	least, most := math.Inf(1), math.Inf(-1)
	for _, member := range population {
		cost := pareto.Dot(r.weights, member.Point)
		r.costs = append(r.costs, cost)
		least, most = min(least, cost), max(most, cost)
	}
	leastSoft, leastHard := leastSoftViolation(population), 1.0
	for _, member := range population {
		leastHard = min(leastHard, cmp.Or(member.Violation, 1))
	}
	for i, member := range population {
		violation := member.Violation
		if beyond := member.SoftViolation - leastSoft; violation == 0 {
			violation = leastHard * beyond / (1 + beyond)
		}
		if violation > 0 {
			r.costs[i] = most + float64(cmp.Or(most-least, 1)*violation)
		}
	}
}

func (r *roulette[Genome]) spin(rand *Rand) int {
	i, _ := slices.BinarySearch(r.edges, rand.Float64()*r.edges[len(r.edges)-1])
	return i
}
