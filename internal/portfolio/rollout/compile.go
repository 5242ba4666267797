package rollout

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Compile validates a problem, and keeps a pointer to it. The error is a *fault.Invalid.
func Compile(spec *v1alpha1.Rollout) (*Instance, error) {
	after, order, err := validate(spec)
	if err != nil {
		return nil, err
	}
	in := &Instance{Spec: spec, Periods: len(spec.Budgets), Predecessors: after, Successors: after.Reverse(), TotalBudget: totalBudget(spec)}
	for _, project := range spec.Projects {
		in.Projects = append(in.Projects, newProject(project, in.Periods))
	}
	in.markOptional(order)
	in.setMinLots()
	in.Infeasible = in.findBounds(order)
	return in, nil
}

// Relaxed returns the instance of a problem that differs only in having a looser total
// budget or targets. It shares the bounds of the projects, which are slow to find and do not depend on those.
func (in *Instance) Relaxed(spec *v1alpha1.Rollout) *Instance {
	relaxed := *in
	relaxed.Spec, relaxed.TotalBudget = spec, totalBudget(spec)
	relaxed.Ideal.Benefit = portfolio.Sum(relaxed.benefitBounds())
	return &relaxed
}

// markOptional finds the projects that a plan may leave out. A project that is built in full
// needs its predecessors in full, whatever their own field says.
func (in *Instance) markOptional(topologicalOrder []int) {
	for _, j := range slices.Backward(topologicalOrder) {
		if p := &in.Projects[j]; in.Spec.Projects[j].Optional && !slices.ContainsFunc(in.Successors[j], in.required) {
			p.Optional, p.Partial = true, p.Separable
			in.Optional = append(in.Optional, j)
		}
	}
}

func (in *Instance) required(j int) bool { return !in.Projects[j].Optional }

func totalBudget(spec *v1alpha1.Rollout) float64 { return ptr.Deref(spec.TotalBudget, math.Inf(1)) }

// findBounds sets the bounds of each project and of the totals. The error is a proof that no plan exists.
func (in *Instance) findBounds(topologicalOrder []int) error {
	for _, j := range topologicalOrder {
		if proof := in.boundProject(j); proof != nil {
			return proof
		}
		if in.required(j) {
			in.Ideal.Cost += in.Projects[j].MinCost
		}
	}
	benefits := in.benefitBounds()
	in.Ideal.Benefit = portfolio.Sum(benefits)
	return cmp.Or(in.proveBudgetShortfall(), in.proveTargetsUnreachable(benefits))
}

func newProject(spec v1alpha1.Investment, periods int) Project {
	p := Project{
		Name: spec.Name, Separable: spec.Separable, Units: ptr.Deref(spec.Units, 1), MinLot: 1, UnitBenefit: spec.UnitBenefit,
		unitCost: spec.UnitCost, saving: spec.SavingPerPeriod, maxDuration: int(ptr.Deref(spec.MaxDuration, int32(periods))),
	}
	p.LongestDuration = min(p.maxDuration, periods)
	if p.Separable && p.Units < float64(p.LongestDuration) {
		p.LongestDuration = int(p.Units)
	}
	return p
}

// affordable returns how many of a project's units some money, out of a period's budget, pays for.
func (p *Project) affordable(money, budget, price float64) float64 {
	if p.Separable {
		return math.Floor((money + float64(portfolio.Tolerance(budget)/2)) / price)
	}
	return money / price
}

// SpansAlone yields the spans of some duration, the earliest first, that the budgets
// could carry if there were no other project.
func (in *Instance) SpansAlone(j, duration int) iter.Seq[Span] {
	p := &in.Projects[j]
	return func(yield func(Span) bool) {
		const leeway = 1 - 1e-9 // for the rounding of the running sum
		units := func(t int) float64 {
			return min(p.Units, p.affordable(in.Spec.Budgets[t], in.Spec.Budgets[t], p.Price(duration)))
		}
		streak, capacity := 0, 0.0
		for t := p.earliestStart; t < in.Periods; t++ {
			if units(t) < p.MinLot*leeway {
				streak, capacity = 0, 0
				continue
			}
			streak++
			capacity += units(t)
			if streak > duration {
				capacity -= units(t - duration)
			}
			if streak >= duration && capacity >= p.LeastUnits(duration)*leeway && !yield(Span{t - duration + 1, duration}) {
				return
			}
		}
	}
}

// boundProject finds how soon and for how little a project can be built, once that is known
// of its predecessors. The error is for a required project that cannot be built at all.
// An optional one then has an empty window, as have its successors.
func (in *Instance) boundProject(j int) error {
	p, earliestFinish := &in.Projects[j], 0
	for _, i := range in.Predecessors[j] {
		earlier := &in.Projects[i]
		if !p.Partial {
			earliestFinish = max(earliestFinish, earlier.earliestFinish)
		}
		p.earliestStart = max(p.earliestStart, earlier.earliestStart)
		if !earlier.Separable {
			p.earliestStart = max(p.earliestStart, earlier.earliestFinish)
		}
	}
	start, finish, cost := in.Periods, in.Periods, math.Inf(1)
	for duration := 1; duration <= p.LongestDuration; duration++ {
		for span := range in.SpansAlone(j, duration) {
			if span.Last() >= earliestFinish {
				start, finish, cost = min(start, span.First), min(finish, span.Last()), min(cost, p.Cost(duration))
				break
			}
		}
	}
	if start == in.Periods {
		if in.required(j) {
			return in.unbuildableError(j)
		}
		cost = p.MaxCost()
	}
	p.earliestStart, p.earliestFinish, p.MinCost = start, finish, cost
	return nil
}

// benefitBounds returns an upper bound on each period's benefit. It solves a fractional
// knapsack: all earlier money goes to the best ratios among the projects that can yield by then.
func (in *Instance) benefitBounds() []float64 {
	byRatio := portfolio.SortedBy(len(in.Projects), func(j int) float64 { return -in.Projects[j].BenefitCostRatio() })
	benefits, spendable := make([]float64, in.Periods), 0.0
	for t, budget := range in.Spec.Budgets {
		money := min(spendable, in.TotalBudget+portfolio.Tolerance(in.TotalBudget))
		for _, j := range byRatio {
			if p := &in.Projects[j]; p.UnitBenefit > 0 && (p.earliestFinish < t || p.Separable && p.earliestStart < t) {
				spent := min(money, p.MinCost)
				benefits[t] += float64(p.Yield() * (spent / p.MinCost))
				money -= spent
			}
		}
		spendable += budget
	}
	return benefits
}
