package rollout

import (
	"iter"
	"math"

	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Pace picks how many units are complete by the end of a period, from the fewest and
// the most that let the project finish. A separable project rounds that down.
type Pace func(fewest, most float64) float64

// FrontLoaded builds as soon as it can.
func FrontLoaded(_, most float64) float64 { return most }

// BackLoaded builds as late as it can.
func BackLoaded(fewest, _ float64) float64 { return fewest }

// shareNoise is the share of a project by which sums of its amounts may be off.
const shareNoise = 1e-12

// Allocator divides a project's units among the periods of a span, within what a plan's other projects leave.
type Allocator struct {
	// SpendingLimit is the most that a plan may come to cost by an optional project, counting
	// the required projects that it has yet to build. It is infinite at first.
	SpendingLimit float64

	plan *Plan
	work *WorkCounter
	// These are by period of the span. The units complete by then must be from fewest to most.
	affordable, fewest, most, shares, amounts []float64
}

// NewAllocator returns an allocator that works on the plan.
func (plan *Plan) NewAllocator(work *WorkCounter) *Allocator {
	buffer := func() []float64 { return make([]float64, plan.in.Periods) }
	return &Allocator{math.Inf(1), plan, work, buffer(), buffer(), buffer(), buffer(), buffer()}
}

// Allocate returns amounts for an unbuilt project, if any fit a span that its window
// admits. They are valid until the next call.
func (a *Allocator) Allocate(j int, span Span, pace Pace) (amounts []float64, fits bool) {
	plan := a.plan
	p, budgets := &plan.in.Projects[j], plan.in.Spec.Budgets[span.First:]
	price := p.Price(span.Duration)
	a.work.Add(span.Duration * (1 + len(plan.in.Predecessors[j]) + len(plan.in.Successors[j])))
	for age := range span.Duration {
		a.affordable[age] = p.affordable(plan.Residual[span.First+age], budgets[age], price)
		a.fewest[age], a.most[age] = 0, p.Units
	}
	a.keepPrecedence(j, span)
	last := span.Duration - 1
	switch {
	case p.Partial:
		a.fewest[last] = a.unitsForSuccessors(j)
		a.most[last] = min(a.most[last], math.Floor(a.allowance()/price))
	case p.Optional && p.Cost(span.Duration) > a.allowance():
		return nil, false
	default:
		a.fewest[last] = p.Units
	}
	for age := last; age > 0; age-- {
		a.fewest[age-1] = max(a.fewest[age-1], a.fewest[age]-a.affordable[age])
		a.most[age-1] = min(a.most[age-1], a.most[age]-p.MinLot)
	}

	done := 0.0
	for age := range span.Duration {
		fewest, paid := max(a.fewest[age], done+p.MinLot), done+a.affordable[age]
		if fewest > a.most[age]+float64(shareNoise*p.Units) ||
			fewest > paid && (p.Separable || (fewest-paid)*price > portfolio.Tolerance(budgets[age])/2) {
			return nil, false
		}
		next := min(p.Units, pace(fewest, max(fewest, min(a.most[age], paid))))
		if p.Separable {
			next = math.Floor(next)
		}
		a.amounts[age] = next - done
		done = next
	}
	return a.amounts[:span.Duration], true
}

// allowance returns what the spending limit leaves for one more optional project.
func (a *Allocator) allowance() float64 { return a.SpendingLimit - a.plan.Cost - a.plan.reserved }

// CouldBuildMore reports whether some amounts leave units of an unbuilt project over, which the spending limit would pay for.
func (a *Allocator) CouldBuildMore(j int, amounts []float64) bool {
	p := &a.plan.in.Projects[j]
	return p.Partial && p.UnitsIn(amounts)+1 <= min(p.Units, a.allowance()/p.Price(len(amounts)))
}

// unitsForSuccessors returns how many units a separable project must build in the end, to stay ahead of its built successors.
func (a *Allocator) unitsForSuccessors(j int) (units float64) {
	in := a.plan.in
	for _, later := range in.Successors[j] {
		if p, successor := &in.Projects[j], &in.Projects[later]; a.plan.Built(later) {
			share := successor.UnitsIn(a.plan.Amounts[later]) / successor.Units
			units = max(units, math.Ceil(float64(p.Units*share)-float64(shareNoise*p.Units)))
		}
	}
	return units
}

// keepPrecedence holds a project behind its separable predecessors and, if it is
// separable itself, ahead of its successors. Windows enforce the other precedences.
func (a *Allocator) keepPrecedence(j int, span Span) {
	plan := a.plan
	p := &plan.in.Projects[j]
	noise := float64(shareNoise * p.Units)
	for _, i := range plan.in.Predecessors[j] {
		if plan.Built(i) && plan.in.Projects[i].Separable {
			for age, share := range a.sharesOf(i, span) {
				most := float64(p.Units * share)
				if p.Separable {
					most = math.Floor(most + noise)
				}
				a.most[age] = min(a.most[age], most)
			}
		}
	}
	for _, later := range plan.in.Successors[j] {
		if plan.Built(later) && p.Separable {
			for age, share := range a.sharesOf(later, span) {
				a.fewest[age] = max(a.fewest[age], math.Ceil(float64(p.Units*share)-noise))
			}
		}
	}
}

// sharesOf returns how much of a built project is complete by the end of each period
// of a span. They are valid until the next call.
func (a *Allocator) sharesOf(j int, span Span) []float64 {
	plan, shares := a.plan, a.shares[:span.Duration]
	p, own := &plan.in.Projects[j], plan.Spans[j]
	done, next, final := 0.0, 0, 1.0
	if p.Partial {
		final = p.UnitsIn(plan.Amounts[j]) / p.Units
	}
	for age := range shares {
		t := span.First + age
		if t >= own.Last() {
			shares[age] = final
			continue
		}
		for ; own.First+next <= t; next++ {
			done += plan.Amounts[j][next]
		}
		shares[age] = done / p.Units
	}
	return shares
}

// CandidateSpans yields, the shortest first, the spans from some period on that a window
// admits and that have enough money left in all. Allocate may still refuse them.
// It yields none once the search must stop, which leaves the project unbuilt.
func (a *Allocator) CandidateSpans(j, first int, window Window) iter.Seq[Span] {
	plan := a.plan
	return func(yield func(Span) bool) {
		p := &plan.in.Projects[j]
		var money, unitPrice float64
		if p.Separable {
			unitPrice = min(p.Price(1), p.Price(p.LongestDuration))
		}
		for span := (Span{first, 1}); span.Duration <= p.LongestDuration && span.Last() <= window.MaxLast; span.Duration++ {
			left, tolerance := plan.Residual[span.Last()], portfolio.Tolerance(plan.in.Spec.Budgets[span.Last()])
			a.work.Add(1)
			if left <= 0 || left+tolerance < unitPrice || a.work.Stopped() {
				return
			}
			money += left + tolerance
			if money >= p.LeastCost(span.Duration) && window.Admits(span) && !yield(span) {
				return
			}
		}
	}
}
