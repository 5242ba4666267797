package auto

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// maxSpanSteps is the most steps of work that go into improving on a span that fits. It
// binds only with many periods, where the work on all spans grows as their cube.
const maxSpanSteps = 1 << 15

// neighbourhood implements annealing.Neighbourhood. Its plan always keeps the budgets of the periods and
// precedence, but may leave required projects unbuilt, or miss the targets, the total budget or a constraint.
type neighbourhood struct {
	w         *rollout.Workspace
	in        *rollout.Instance
	rand      *search.Rand
	plan      *rollout.Plan
	allocator *rollout.Allocator
	// directions hold a weight for each total.
	directions []rollout.Totals
	// randomPace is the pace that can lead to any amounts.
	randomPace rollout.Pace

	// A move's projects, with a mark on those that it has yet to put in order.
	removed, ordered []int
	waiting          []bool
	keys             []float64
	// What they were before the move.
	remembered []bool
	spans      []rollout.Span
	amounts    [][]float64
	accounts   rollout.Accounts

	// bestAmounts is room for buildBest.
	bestAmounts []float64
}

func newNeighbourhood(w *rollout.Workspace) *neighbourhood {
	projects, plan := len(w.Instance.Projects), w.Instance.NewPlan()
	n := &neighbourhood{
		w: w, in: w.Instance, rand: w.Rand, plan: plan, allocator: plan.NewAllocator(&w.Work),
		waiting: make([]bool, projects), keys: make([]float64, projects),
		remembered: make([]bool, projects), spans: make([]rollout.Span, projects), amounts: make([][]float64, projects),
	}
	n.randomPace = func(fewest, most float64) float64 {
		// Half of the draws fall beyond the ends, and so on them.
		share := float64(2*n.rand.Float64()) - 0.5
		return min(max(fewest+float64(share*(most-fewest)), fewest), most)
	}
	return n
}

func (n *neighbourhood) AddDirection(weights []float64) {
	var direction rollout.Totals
	for k, name := range n.w.Objectives {
		if name == rollout.Benefit {
			direction.Benefit = weights[k]
		} else {
			direction.Cost = weights[k]
		}
	}
	n.directions = append(n.directions, direction)
}

// Construct takes the projects by benefit-cost ratio, or the costliest first if all are required and only
// cost counts. While no plan is known it may follow the warm start, or chance, instead.
func (n *neighbourhood) Construct(direction int) search.Score {
	weights := n.directions[direction]
	order := n.in.Predecessors.Sorted(func(j int) float64 {
		if weights.Benefit == 0 && len(n.in.Optional) == 0 {
			return -n.in.Projects[j].MinCost
		}
		return -n.in.Projects[j].BenefitCostRatio()
	})
	switch noPlan := len(n.w.Points()) == 0; {
	case noPlan && len(n.w.WarmStart) > 0 && n.rand.Bool():
		order = search.Pick(n.rand, n.w.WarmStart)
	case noPlan && direction < len(n.directions)-1:
		order = n.in.Predecessors.Sorted(func(int) float64 { return n.rand.Float64() })
	}
	n.plan.Clear()
	if len(n.in.Optional) > 0 {
		n.constructWithOptional(order, weights)
	} else {
		for _, j := range order {
			n.buildBest(j, weights, rollout.FrontLoaded)
		}
	}
	return n.w.Evaluate(n.plan, n.plan.Violation())
}

func (n *neighbourhood) Load(decisions model.Decisions) search.Score {
	n.plan.Load(decisions)
	return n.w.Score(n.plan, n.plan.Violation())
}

func (n *neighbourhood) Undo() {
	for _, j := range n.removed {
		n.plan.Spans[j] = n.spans[j]
		n.plan.Amounts[j], n.amounts[j] = n.amounts[j], n.plan.Amounts[j]
	}
	n.plan.CopyFrom(&n.accounts)
}

// buildBest gives an unbuilt project the span with the least weighted sum, the earliest
// of equals, among those that it tries within maxSpanSteps.
func (n *neighbourhood) buildBest(j int, weights rollout.Totals, pace rollout.Pace) (built bool) {
	p, window := &n.in.Projects[j], n.in.Window(j, n.plan.Spans)
	least, chosen, settled := math.Inf(1), 0, false
	deadline := n.w.Work.Steps() + maxSpanSteps
	for first := window.MinFirst; first <= window.MaxFirst && !settled; first++ {
		for span := range n.allocator.CandidateSpans(j, first, window) {
			amounts, fits := n.allocator.Allocate(j, span, pace)
			if !fits {
				continue
			}
			own := n.in.TotalsOf(j, first, amounts)
			if sum := weightedSum(weights, own); sum < least {
				least, chosen = sum, first
				n.bestAmounts = append(n.bestAmounts[:0], amounts...)
			}
			outOfSteps := n.w.Work.Steps() > deadline
			if outOfSteps || !p.RewardsDelay() && !n.allocator.CouldBuildMore(j, amounts) {
				settled = outOfSteps || p.Cost(span.Duration) <= p.MinCost
				break
			}
		}
	}
	built = !math.IsInf(least, 1)
	if built {
		n.plan.Add(j, chosen, n.bestAmounts)
	}
	return built
}

func weightedSum(weights, totals rollout.Totals) float64 {
	return float64(weights.Cost*totals.Cost) - float64(weights.Benefit*totals.Benefit)
}

// buildAtRandom gives an unbuilt project a random span that fits, the shorter the likelier.
func (n *neighbourhood) buildAtRandom(j int, pace rollout.Pace) (built bool) {
	window := n.in.Window(j, n.plan.Spans)
	first := window.MinFirst + n.rand.IntN(max(0, window.MaxFirst-window.MinFirst+1))
	for span := range n.allocator.CandidateSpans(j, first, window) {
		if n.rand.IntN(4) == 0 {
			continue
		}
		if amounts, fits := n.allocator.Allocate(j, span, pace); fits {
			n.plan.Add(j, first, amounts)
			return true
		}
	}
	return false
}

// remove takes a project out of the plan, and remembers it for Undo.
func (n *neighbourhood) remove(j int) {
	if n.waiting[j] {
		return
	}
	n.waiting[j] = true
	n.remember(j)
	if n.plan.Built(j) {
		n.plan.Remove(j)
	}
}

// remember notes what a project was before the move, unless the move has changed it already.
func (n *neighbourhood) remember(j int) {
	if n.remembered[j] {
		return
	}
	n.remembered[j] = true
	n.removed = append(n.removed, j)
	n.spans[j] = n.plan.Spans[j]
	n.amounts[j] = append(n.amounts[j][:0], n.plan.Amounts[j]...)
}

// recreateOrder returns the removed projects in the order in which they are built again:
// at random, or with some noise by cost or by benefit-cost ratio.
func (n *neighbourhood) recreateOrder() []int {
	switch rule := n.rand.IntN(4); rule {
	case 0, 1:
		search.Shuffle(n.rand, n.removed)
	default:
		for _, j := range n.removed {
			key := n.in.Projects[j].BenefitCostRatio()
			if rule == 2 {
				key = n.in.Projects[j].MinCost
			}
			n.keys[j] = key * (2 + n.rand.Float64())
		}
		slices.SortStableFunc(n.removed, func(a, b int) int { return cmp.Compare(n.keys[b], n.keys[a]) })
	}
	n.ordered = n.in.Predecessors.AppendFeasible(n.ordered[:0], n.removed, n.waiting)
	return n.ordered
}
