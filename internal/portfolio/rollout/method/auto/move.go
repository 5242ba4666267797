package auto

import (
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// A project is built in a random span, and at a random pace, each by a chance that the
// move draws from these. As it may take any number of projects, it can lead to every plan.
var randomChances = []float64{0, 0, 0.1, 0.1, 0.2, 0.2, 0.3, 0.8}

// Move ruins part of the plan, and recreates it one project after another.
func (n *neighbourhood) Move(direction int) search.Score {
	n.accounts.CopyFrom(&n.plan.Accounts)
	for _, j := range n.removed {
		n.remembered[j] = false
	}
	n.removed = n.removed[:0]
	n.ruin()

	weights := n.directions[direction]
	if n.rand.IntN(4) == 0 {
		// The totals are limits as well as objectives, so each sometimes counts alone.
		weights = search.Pick(n.rand, []rollout.Totals{{Benefit: 1}, {Cost: 1}})
	}
	randomChance := search.Pick(n.rand, randomChances)
	if len(n.in.Optional) > 0 {
		n.recreateWithOptional(weights, randomChance)
	} else {
		n.recreate(weights, randomChance)
	}
	return n.w.Evaluate(n.plan, n.plan.Violation())
}

func (n *neighbourhood) recreate(weights rollout.Totals, randomChance float64) {
	for _, j := range n.recreateOrder() {
		pace := n.pace(j, randomChance)
		built := n.rand.Chance(randomChance) && n.buildAtRandom(j, pace) || n.buildBest(j, weights, pace)
		if !built && n.accounts.Unbuilt == 0 {
			return // the plan is worse than it was, whatever follows
		}
	}
}

// pace is mostly front-loaded for a separable project. Any other gains nothing by that.
func (n *neighbourhood) pace(j int, randomChance float64) rollout.Pace {
	switch {
	case n.rand.Chance(randomChance):
		return n.randomPace
	case !n.in.Projects[j].Separable && n.rand.Bool():
		return rollout.BackLoaded
	}
	return rollout.FrontLoaded
}

// ruin removes a project, often a required one that is unbuilt if there is any, and some that compete
// with it for money or that hold it in place.
func (n *neighbourhood) ruin() {
	projects := len(n.in.Projects)
	first := n.rand.IntN(projects)
	if n.plan.Unbuilt > 0 && n.rand.Bool() {
		for n.plan.Built(first) || n.in.Projects[first].Optional {
			first = (first + 1) % projects
		}
	}
	here := n.rand.IntN(n.in.Periods)
	if span := n.plan.Spans[first]; span.Duration > 0 {
		here = span.First + n.rand.IntN(span.Duration)
	}
	there := n.rand.IntN(n.in.Periods)
	if n.rand.IntN(4) > 0 {
		there = here + n.rand.IntN(3) - 1
	}
	n.removeWithRelated(first)

	most := 4
	for most < projects && n.rand.IntN(3) == 0 {
		most *= 2
	}
	anywhere := n.rand.IntN(4) == 0
	count := 1 + n.rand.IntN(most)
	for tries := count * n.in.Periods; tries > 0 && len(n.removed) <= count; tries-- {
		j := n.rand.IntN(projects)
		if span := n.plan.Spans[j]; anywhere || span.Holds(here) || span.Holds(there) {
			n.removeWithRelated(j)
		}
	}
}

// removeWithRelated removes a project and, by chance, a chain of its predecessors or successors.
func (n *neighbourhood) removeWithRelated(j int) {
	n.remove(j)
	for _, related := range [...][]int{n.in.Predecessors[j], n.in.Successors[j]} {
		if len(related) > 0 && n.rand.IntN(3) == 0 {
			n.removeWithRelated(search.Pick(n.rand, related))
		}
	}
}
