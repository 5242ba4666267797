package auto

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

const (
	// maxPrefixes is about how many plans a construction offers on its way, each with more projects than the last.
	maxPrefixes = 128
	// maxCandidates is the most optional projects that a move tries to bring in, and candidateDraws
	// how many it draws for each.
	maxCandidates  = 4
	candidateDraws = 3
	// maxHalvings is how often a step of the spending limit may be halved, from the cost of a project.
	maxHalvings = 10
)

// funding is the rule by which optional projects are built.
type funding int

const (
	// ifProfitable builds a project if that improves the weighted sum.
	ifProfitable funding = iota
	// upToLimit builds whatever brings a benefit, until the spending limit is reached. That leads
	// to the plans that no weighted sum favours, and to those that meet the targets.
	upToLimit
)

// constructWithOptional builds the projects of an order that are profitable, and then anew all that fit.
func (n *neighbourhood) constructWithOptional(order []int, weights rollout.Totals) {
	n.allocator.SpendingLimit = n.w.CostLimit
	for _, j := range order {
		n.build(j, weights, rollout.FrontLoaded, ifProfitable)
	}
	n.fill(order, weights)
	if len(n.w.Objectives) == 1 { // no mixed direction puts a price on money
		totals := n.plan.Totals
		for _, share := range [...]float64{0.25, 0.5} {
			n.fill(order, shadowPriced(totals, share))
		}
	}
}

// shadowPriced returns weights for a plan under a spending limit, where what one project saves pays
// for another. They price money at a share of its mean return.
func shadowPriced(totals rollout.Totals, share float64) rollout.Totals {
	weights := rollout.Totals{Benefit: 1}
	if totals.Benefit > 0 && totals.Cost > 0 {
		weights.Cost = share * totals.Benefit / totals.Cost
	}
	return weights
}

// fill offers the plan, and replaces it with the required projects and then all others that fit.
// It offers the cheaper plans that it passes on the way.
func (n *neighbourhood) fill(order []int, weights rollout.Totals) {
	n.w.Score(n.plan, n.plan.Violation())
	n.plan.Clear()
	for _, j := range order {
		if !n.in.Projects[j].Optional {
			n.buildBest(j, weights, rollout.FrontLoaded)
		}
	}
	for i, j := range order {
		if i%(1+len(order)/maxPrefixes) == 0 {
			n.w.Score(n.plan, n.plan.Violation())
		}
		if n.in.Projects[j].Optional {
			n.build(j, weights, rollout.FrontLoaded, upToLimit)
		}
	}
}

// build gives an unbuilt project its best span. It leaves out an optional project that the
// funding rule rejects, unless that may serve a successor.
func (n *neighbourhood) build(j int, weights rollout.Totals, pace rollout.Pace, rule funding) (built bool) {
	p := &n.in.Projects[j]
	if !p.Optional {
		return n.buildBest(j, weights, pace)
	}
	if rule == upToLimit && p.Partial && weights.Benefit == 0 {
		weights = rollout.Totals{Benefit: 1} // or else it would build as little as it can
	}
	if n.plan.RulesOut(j) || !n.buildBest(j, weights, pace) {
		return false
	}
	own := n.in.TotalsOf(j, n.plan.Spans[j].First, n.plan.Amounts[j])
	funded := own.Benefit > 0 && (rule == upToLimit || weightedSum(weights, own) < 0)
	if successors := n.in.Successors[j]; funded || len(successors) > 0 && (slices.ContainsFunc(successors, n.plan.Built) || n.rand.Bool()) {
		return true
	}
	n.plan.Remove(j)
	return false
}

// recreateWithOptional is the second half of a move, which also decides what to leave out.
func (n *neighbourhood) recreateWithOptional(weights rollout.Totals, randomChance float64) {
	n.addCandidates()
	rule := n.drawFunding()
	if rule == upToLimit {
		weights = shadowPriced(n.accounts.Totals, max(0, float64(1.5*n.rand.Float64())-0.5)) // 0 in a third of the moves
	}
	for _, j := range n.recreateOrder() {
		pace, optional := n.pace(j, randomChance), n.in.Projects[j].Optional
		leftOut := optional && (n.plan.RulesOut(j) || n.rand.Chance(randomChance/2))
		built := !leftOut && (n.rand.Chance(randomChance) && n.buildAtRandom(j, pace) || n.build(j, weights, pace, rule))
		if optional && !built {
			n.leaveOutSuccessors(j)
		}
	}
}

// addCandidates adds to a move some projects that are left out or built in part, the better
// their benefit-cost ratio the likelier.
func (n *neighbourhood) addCandidates() {
	for range n.rand.IntN(maxCandidates + 1) {
		best, ratio := -1, math.Inf(-1)
		for range candidateDraws {
			j := search.Pick(n.rand, n.in.Optional)
			if p := &n.in.Projects[j]; !n.plan.Complete(j) && p.BenefitCostRatio() > ratio {
				best, ratio = j, p.BenefitCostRatio()
			}
		}
		if best >= 0 {
			n.addCandidate(best)
		}
	}
}

// addCandidate adds a project to a move, with the predecessors that may hold it back.
func (n *neighbourhood) addCandidate(j int) {
	n.remove(j)
	for _, i := range n.in.Predecessors[j] {
		if !n.waiting[i] && !n.plan.Complete(i) {
			n.addCandidate(i)
		}
	}
}

// drawFunding returns the rule of a move, and sets its spending limit: none of its own,
// what the plan cost before, or a step of any size from that.
func (n *neighbourhood) drawFunding() funding {
	limit, rule := math.Inf(1), upToLimit
	switch n.rand.IntN(6) {
	case 0:
		rule = ifProfitable
	case 1:
	case 2, 3:
		limit = n.accounts.Cost + portfolio.Tolerance(n.accounts.Cost)
	default:
		step := math.Ldexp(n.in.Projects[search.Pick(n.rand, n.removed)].MinCost, 1-n.rand.IntN(maxHalvings))
		limit = n.accounts.Cost + float64(step*(float64(2*n.rand.Float64())-1))
	}
	n.allocator.SpendingLimit = min(limit, n.w.CostLimit)
	return rule
}

// leaveOutSuccessors takes out of the plan what a project that is left out rules out.
func (n *neighbourhood) leaveOutSuccessors(j int) {
	for _, later := range n.in.Successors[j] {
		if n.plan.Built(later) {
			n.remember(later)
			n.plan.Remove(later)
			n.leaveOutSuccessors(later)
		}
	}
}
