package auto

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
)

const (
	// One move in unrepairedOdds is not repaired. As a move may force any number of projects
	// to any start, it can then lead to every plan.
	unrepairedOdds = 32
	// extraCandidates is how many projects, beside those that a move has changed, may take up the money that is left.
	extraCandidates = 16
	// maxChallengers is how many more projects may be compared with the first, to find one to drop.
	maxChallengers = 2
)

// Move perturbs the plan and repairs it: it forces some choices, and more if it misses a
// constraint, drops projects until the money lasts, and then inserts projects greedily.
func (n *neighbourhood) Move(direction int) search.Score {
	rule := n.rules[direction]
	n.beginMove()
	for more := len(n.eligible) > 0; more; more = n.rand.IntN(3) == 0 {
		n.perturb(rule)
	}
	if n.rand.IntN(unrepairedOdds) > 0 {
		n.repairConstraints(rule)
		n.repairBudgets(rule)
		n.w.Score(n.plan, n.plan.Shortfall())
		n.reinsert(rule)
	}
	return n.w.Evaluate(n.plan, n.plan.Shortfall())
}

// perturb forces one choice on a project, and now and then the same start on a partner.
func (n *neighbourhood) perturb(rule *priorityRule) {
	j, start := n.randomChoice()
	for range n.rand.IntN(4) {
		other, otherStart := n.randomChoice()
		if n.pricedDelta(rule, other, otherStart) < n.pricedDelta(rule, j, start) {
			j, start = other, otherStart
		}
	}
	if n.plan.Missing > 0 && n.rand.Bool() {
		j = n.randomMissing()
		start = n.in.Projects[j].RandomStart(n.rand)
	}
	if start == selection.Unchosen {
		n.drop(j)
		n.forced[j] = true
		return
	}
	n.force(rule, j, start)
	if partners := n.in.Projects[j].Partners; len(partners) > 0 && n.rand.Bool() {
		partner := search.Pick(n.rand, partners).Project
		if p := &n.in.Projects[partner]; p.EarliestStart <= start && start <= p.LatestStart {
			n.force(rule, partner, start)
		}
	}
}

// randomChoice returns a project with a start that it does not have, or with none.
func (n *neighbourhood) randomChoice() (j, start int) {
	j = search.Pick(n.rand, n.eligible)
	start = n.in.Projects[j].RandomStart(n.rand)
	if start == n.plan.Starts[j] || n.plan.Chosen(j) && n.rand.IntN(8) == 0 {
		start = selection.Unchosen
	}
	return j, start
}

// pricedDelta returns what a change of start adds to the relaxation's priced sum.
func (n *neighbourhood) pricedDelta(rule *priorityRule, j, start int) float64 {
	return rule.relaxation.PricedValue(j, start) - rule.relaxation.PricedValue(j, n.plan.Starts[j])
}

// randomMissing returns a required project that is not chosen. There must be one.
func (n *neighbourhood) randomMissing() int {
	for {
		if j := search.Pick(n.rand, n.eligible); n.in.Projects[j].Required && !n.plan.Chosen(j) {
			return j
		}
	}
}

// drop takes a project out, with all that come after it.
func (n *neighbourhood) drop(j int) {
	for _, later := range n.in.Successors[j] {
		if n.plan.Chosen(later) {
			n.drop(later)
		}
	}
	n.set(j, selection.Unchosen)
}

// force gives a project a start. It brings in or forward what must come first, and
// drops what is in the way. It fails only if the project's predecessors exclude one another.
func (n *neighbourhood) force(rule *priorityRule, j, start int) bool {
	plan, p := n.plan, &n.in.Projects[j]
	for _, i := range n.in.Predecessors[j] {
		if latest := start - n.in.Projects[i].Duration(); !plan.Chosen(i) || plan.Starts[i] > latest {
			if !n.force(rule, i, n.startBy(rule, i, latest)) {
				return false
			}
		}
	}
	for _, conflict := range p.Conflicts {
		if plan.Chosen(conflict) {
			n.drop(conflict)
		}
	}
	for _, later := range n.in.Successors[j] {
		if plan.Chosen(later) && plan.Starts[later] < start+p.Duration() {
			n.drop(later)
		}
	}
	if first, last := plan.Window(j); start < first || start > last {
		return false
	}
	n.set(j, start)
	n.forced[j] = true
	return true
}

// startBy returns a start for a project that is no later than latest: mostly the best.
func (n *neighbourhood) startBy(rule *priorityRule, j, latest int) int {
	p := &n.in.Projects[j]
	if i := slices.IndexFunc(rule.byPricedValue[j], func(start int) bool { return start <= latest }); i >= 0 && n.rand.IntN(4) > 0 {
		return rule.byPricedValue[j][i]
	}
	return p.EarliestStart + n.rand.IntN(min(latest, p.LatestStart)-p.EarliestStart+1)
}

// repairBudgets drops projects that spend overdrawn funds, the lower in priority the likelier.
func (n *neighbourhood) repairBudgets(rule *priorityRule) {
	for {
		period := slices.IndexFunc(n.plan.Residual, func(left float64) bool { return left < 0 })
		if period < 0 {
			return
		}
		dropped, found := n.randomSpender(period)
		if !found {
			return
		}
		for range n.rand.IntN(maxChallengers + 1) {
			if other, _ := n.randomSpender(period); rule.rank[other] > rule.rank[dropped] {
				dropped = other
			}
		}
		n.drop(dropped)
	}
}

// randomSpender returns a random project that spends a period's funds and is not forced.
func (n *neighbourhood) randomSpender(period int) (j int, found bool) {
	count := len(n.eligible)
	for i, from := 0, n.rand.IntN(count); i < count; i++ {
		j := n.eligible[(from+i)%count]
		if start := n.plan.Starts[j]; start != selection.Unchosen && !n.forced[j] && n.in.Projects[j].Outlay(start, period) > 0 {
			return j, true
		}
	}
	return 0, false
}

// reinsert offers the money that is left to the projects that the move dropped, and to some others.
func (n *neighbourhood) reinsert(rule *priorityRule) {
	n.waiting = n.waiting[:0]
	for _, c := range n.undoLog {
		n.waiting = append(n.waiting, rule.rank[c.project])
		for _, later := range n.in.Successors[c.project] {
			n.waiting = append(n.waiting, rule.rank[later])
		}
	}
	for range min(extraCandidates, len(n.eligible)) {
		n.waiting = append(n.waiting, rule.rank[search.Pick(n.rand, n.eligible)])
	}
	slices.Sort(n.waiting)
	n.waiting = slices.Compact(n.waiting)

	starts := rule.byPricedValue
	if n.rand.IntN(4) == 0 {
		starts = rule.byValue
	}
	for _, rank := range n.waiting {
		if j := rule.order[rank]; !n.plan.Chosen(j) && (!n.forced[j] || n.in.Projects[j].Required) {
			n.place(j, starts[j])
		}
	}
	for _, rank := range n.waiting {
		if j := rule.order[rank]; n.plan.Chosen(j) && !n.forced[j] {
			n.improveStart(j, rule.byValue[j])
		}
	}
}

// improveStart moves a chosen project to a start that ranks higher, if one fits.
func (n *neighbourhood) improveStart(j int, ranked []int) {
	start := n.plan.Starts[j]
	better := slices.Index(ranked, start)
	if better <= 0 {
		return
	}
	n.set(j, selection.Unchosen)
	n.place(j, ranked[:better])
	if !n.plan.Chosen(j) {
		n.set(j, start)
	}
}
