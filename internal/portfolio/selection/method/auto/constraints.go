package auto

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
)

const (
	// maxRepairs is the most choices that a move forces for the sake of the constraints.
	maxRepairs = 8
	// repairCandidates is how many projects are compared for each of them.
	repairCandidates = 12
)

// repairConstraints forces choices that bring the plan nearer to a constraint that it misses.
func (n *neighbourhood) repairConstraints(rule *priorityRule) {
	for range maxRepairs {
		k, missed := n.plan.MissedObjective()
		if !missed || len(n.eligible) == 0 {
			return
		}
		switch repair, found := n.cheapestRepair(rule, k); {
		case !found:
			return
		case repair.start == selection.Unchosen:
			n.drop(repair.project)
			n.forced[repair.project] = true
		default:
			n.force(rule, repair.project, repair.start)
		}
	}
}

// cheapestRepair returns, of some random choices that improve objective k, the one that adds
// least to the priced sum for each unit of that improvement.
func (n *neighbourhood) cheapestRepair(rule *priorityRule, k int) (cheapest change, found bool) {
	value := func(j, start int) float64 {
		if start == selection.Unchosen {
			return 0
		}
		return n.w.Values.Of(j, start)[k]
	}
	least := math.Inf(1)
	for range repairCandidates {
		j := search.Pick(n.rand, n.eligible)
		p := &n.in.Projects[j]
		for _, start := range [...]int{p.RandomStart(n.rand), selection.Unchosen} {
			gain := value(j, n.plan.Starts[j]) - value(j, start)
			if gain <= 0 || n.forced[j] || p.Required && start == selection.Unchosen {
				continue
			}
			if price := n.pricedDelta(rule, j, start) / gain; price < least {
				cheapest, least, found = change{j, start}, price, true
			}
		}
	}
	return cheapest, found
}
