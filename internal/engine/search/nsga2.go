package search

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// NSGA2 is the elitist non-dominated sorting genetic algorithm of Deb et al.
// (2002). Parents are picked by binary tournament, and the better half of parents
// and children survives. Infeasible plans come last, by violation (constrained domination).
func NSGA2[Genome any](encoding Encoding[Genome], settings GASettings, meter *Meter, rand *Rand) {
	NewPopulation(encoding, settings, SelectionPressure{Tournament, KeepBest}, meter, rand).Evolve()
}

// Population is NSGA-II a generation at a time, for methods that step in between.
type Population[Genome any] struct {
	breeder[Genome]
	pressure   SelectionPressure
	ranking    ranking[Genome]
	generation int
	// pool holds the members, best first, and then room for as many children.
	pool  []*Individual[Genome]
	size  int
	spare Genome
}

// NewPopulation makes and evaluates the first generation.
func NewPopulation[Genome any](encoding Encoding[Genome], settings GASettings, pressure SelectionPressure, meter *Meter, rand *Rand) *Population[Genome] {
	p := &Population[Genome]{breeder: breeder[Genome]{settings, encoding, meter, rand}, pressure: pressure, spare: encoding.New()}
	p.pool = p.initialPopulation()
	p.size = len(p.pool)
	p.pool = append(p.pool, p.allocate(p.size)...)
	p.ranking.sort(p.Members())
	return p
}

// Members returns the population, best first. It is valid until the population changes.
func (p *Population[Genome]) Members() []*Individual[Genome] { return p.pool[:p.size] }

// Generation returns how many generations have followed the first.
func (p *Population[Genome]) Generation() int { return p.generation }

// Advance breeds the next generation. It reports false, with the members as they
// were, if the budget or the generations ran out first.
func (p *Population[Genome]) Advance() bool {
	if !p.running(p.generation) || !p.breed(p.pool[p.size:], p.spare, p.parents()) {
		return false
	}
	p.ranking.sort(p.pool)
	p.reduce()
	p.generation++
	return true
}

// Evolve advances until the budget or the generations run out.
func (p *Population[Genome]) Evolve() {
	for more := true; more; {
		more = p.Advance()
	}
}

// Improve calls change on the members at some places, evaluates those that it says
// it changed, and sorts the population again. It stops short if the budget ends.
func (p *Population[Genome]) Improve(places []int, change func(*Individual[Genome]) (changed bool)) {
	members := p.Members()
	for _, i := range places {
		if !p.meter.Stopped() && change(members[i]) && !p.meter.Stopped() {
			p.evaluate(members[i])
		}
	}
	if len(places) > 0 {
		p.ranking.sort(members)
	}
}

// ranking sorts individuals by the crowded-comparison operator, and sets their ranks.
type ranking[Genome any] struct {
	sorter               pareto.Sorter
	crowding             pareto.Crowding
	feasible, infeasible []*Individual[Genome]
	points, front        []pareto.Point
}

func (r *ranking[Genome]) sort(population []*Individual[Genome]) {
	r.feasible, r.infeasible, r.points = r.feasible[:0], r.infeasible[:0], r.points[:0]
	least := leastSoftViolation(population)
	for _, member := range population {
		if member.Violation > 0 || member.SoftViolation > least {
			r.infeasible = append(r.infeasible, member)
		} else {
			r.feasible = append(r.feasible, member)
			r.points = append(r.points, member.Point)
		}
	}

	sorted, rank := population[:0], 0
	for _, members := range r.sorter.Fronts(r.points) {
		rank++
		r.front = r.front[:0]
		for _, i := range members {
			r.front = append(r.front, r.points[i])
		}
		for i, crowding := range r.crowding.Distances(r.front) {
			member := r.feasible[members[i]]
			member.Rank, member.crowding = rank, crowding
			sorted = append(sorted, member)
		}
		slices.SortStableFunc(sorted[len(sorted)-len(members):], func(a, b *Individual[Genome]) int { return cmp.Compare(b.crowding, a.crowding) })
	}

	slices.SortStableFunc(r.infeasible, func(a, b *Individual[Genome]) int { return a.compareViolations(&b.Score) })
	for i, member := range r.infeasible {
		if i == 0 || member.compareViolations(&r.infeasible[i-1].Score) > 0 {
			rank++
		}
		member.Rank = rank
	}
	copy(population[len(sorted):], r.infeasible)
}
