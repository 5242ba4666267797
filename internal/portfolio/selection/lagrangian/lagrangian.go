// Package lagrangian is the Lagrangian relaxation of selection (Fisher 1981). Multipliers
// put a price on the constraints that tie projects together: budgets, precedence, exclusion
// and the limits on objectives. Each project can then choose its start alone, which bounds
// a weighted sum of the objectives and shows which starts are worth their money.
package lagrangian

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/selection"
)

const (
	// The step size shrinks from firstStep to 0. It is scaled to each kind of multiplier.
	firstStep = 0.5
	// momentum is the share of its earlier direction that a multiplier keeps.
	momentum = 0.7
	// scaleDecay is the share of its scale that a period keeps from one iteration to the next.
	scaleDecay = 0.98
)

// Relaxation is a weighted sum with multipliers in place of constraints. No plan's sum is
// below Bound plus the reduced costs of its choices. So if all weights are 0, a Bound above 0
// shows that there is no plan.
type Relaxation struct {
	Weights []float64
	Bound   float64
	// Magnitude is the size of the terms of Bound, and so tells how far rounding may have moved it.
	Magnitude float64

	periods int
	// priced holds the priced value of each start, and least that of each project's best choice.
	priced, least []float64
}

// PricedValue returns what a start adds to the weighted sum, with the multipliers' terms.
func (r *Relaxation) PricedValue(j, start int) float64 {
	if start == selection.Unchosen {
		return 0
	}
	return r.priced[j*r.periods+start]
}

// ReducedCost returns how much worse a choice is than a project's best.
func (r *Relaxation) ReducedCost(j, start int) float64 { return r.PricedValue(j, start) - r.least[j] }

// multiplier is what it costs to break a constraint by one unit.
type multiplier struct{ value, direction float64 }

// update moves a multiplier along the subgradient: its constraint's excess, scaled to about -1 to 1.
func (m *multiplier) update(excess, step float64) {
	m.direction = float64(momentum*m.direction) + float64((1-momentum)*excess)
	m.value = max(0, m.value+float64(step*m.direction))
}

// precedence has a multiplier for each period t, on the constraint that the later project
// starts by t only if the earlier one has finished by then.
type precedence struct {
	earlier, later int
	multipliers    []multiplier
}

type exclusion struct {
	a, b int
	multiplier
}

// objectiveLimit is a constraint on an objective.
type objectiveLimit struct {
	portfolio.Limit
	multiplier
	// meanSize is that of what a start adds to the objective, and scale is as for a period.
	meanSize, scale float64
}

// dual solves the Lagrangian dual by the subgradient method: it searches for the multipliers of the best bound.
type dual struct {
	w           *selection.Workspace
	current     Relaxation
	budgets     []multiplier
	precedences []precedence
	exclusions  []exclusion
	limits      []objectiveLimit

	// weights holds the weight of each measured objective, with the multiplier of its limit.
	weights []float64
	// choices holds each project's best start under the current multipliers.
	choices []int
	// By period, moneyPrice is the price of spending, and spent what the choices spend.
	moneyPrice, spent []float64
	// scale divides each period's excess. It decays slowly, or else oscillating choices would bias the multiplier.
	scale []float64
}

// Solve takes some subgradient steps, each for one evaluation, and returns the best
// relaxation. With no iterations every multiplier is 0.
func Solve(w *selection.Workspace, weights []float64, iterations int) *Relaxation {
	d := newDual(w, weights)
	d.solveSubproblems()
	best := d.current
	best.priced, best.least = slices.Clone(best.priced), slices.Clone(best.least)
	value, cost := d.meanSize(d.current.PricedValue), d.meanSize(func(j, _ int) float64 { return w.Instance.Projects[j].TotalCost })
	for iteration := 0; iteration < iterations && !w.Meter.Stopped(); iteration++ {
		left := 1 - float64(iteration)/float64(iterations)
		d.updateMultipliers(firstStep*left*left*value, cost)
		d.solveSubproblems()
		if d.current.Bound > best.Bound {
			best.Bound, best.Magnitude = d.current.Bound, d.current.Magnitude
			copy(best.priced, d.current.priced)
			copy(best.least, d.current.least)
		}
		w.Meter.Spend()
	}
	return &best
}

func newDual(w *selection.Workspace, weights []float64) *dual {
	in := w.Instance
	projects, periods := len(in.Projects), in.Periods
	d := &dual{
		w: w, budgets: make([]multiplier, periods), choices: make([]int, projects),
		moneyPrice: make([]float64, periods), spent: make([]float64, periods), scale: make([]float64, periods),
		current: Relaxation{Weights: weights, periods: periods, priced: make([]float64, projects*periods), least: make([]float64, projects)},
	}
	d.weights = make([]float64, w.Values.Count)
	for _, limit := range w.Limits {
		d.limits = append(d.limits, objectiveLimit{Limit: limit, meanSize: d.meanSize(func(j, start int) float64 { return w.Values.Of(j, start)[limit.Index] })})
	}
	for j := range in.Projects {
		if in.Projects[j].StartCount() == 0 {
			continue
		}
		for _, i := range in.Predecessors[j] {
			d.precedences = append(d.precedences, precedence{i, j, make([]multiplier, in.Projects[j].LatestStart+1)})
		}
		for _, conflict := range in.Projects[j].Conflicts {
			if conflict < j {
				d.exclusions = append(d.exclusions, exclusion{a: conflict, b: j})
			}
		}
	}
	return d
}

// meanSize returns the mean size of some amount over all starts of all projects, or 1 in place of 0.
func (d *dual) meanSize(amount func(j, start int) float64) float64 {
	var total, count float64
	for j := range d.choices {
		p := &d.w.Instance.Projects[j]
		for start := p.EarliestStart; start <= p.LatestStart; start++ {
			total += math.Abs(amount(j, start))
			count++
		}
	}
	return cmp.Or(total/max(count, 1), 1)
}

// solveSubproblems lets each project take its best start, and works out the bound.
func (d *dual) solveSubproblems() {
	in, r := d.w.Instance, &d.current
	r.Bound = 0
	clear(d.weights[copy(d.weights, r.Weights):])
	for _, limit := range d.limits {
		d.weights[limit.Index] += limit.value
	}
	d.priceBudgets()
	d.pricePrecedences()
	for _, exclusion := range d.exclusions {
		r.Bound -= exclusion.value
		for t := range in.Periods {
			r.priced[exclusion.a*in.Periods+t] += exclusion.value
			r.priced[exclusion.b*in.Periods+t] += exclusion.value
		}
	}
	r.Magnitude = -r.Bound
	for _, limit := range d.limits {
		r.Bound -= float64(limit.value * limit.Most)
		r.Magnitude += math.Abs(limit.value * limit.Most)
	}
	for j := range in.Projects {
		p, choice := &in.Projects[j], selection.Unchosen
		if p.Required {
			choice = p.EarliestStart
		}
		for start := p.EarliestStart; start <= p.LatestStart; start++ {
			if r.PricedValue(j, start) < r.PricedValue(j, choice) {
				choice = start
			}
		}
		d.choices[j], r.least[j] = choice, r.PricedValue(j, choice)
		r.Bound += r.least[j]
		r.Magnitude += math.Abs(r.least[j])
	}
}

// priceBudgets sets each start's priced value, as if every synergy's saving were made.
// Each of a synergy's two projects is credited with half of the saving.
func (d *dual) priceBudgets() {
	in, r := d.w.Instance, &d.current
	for t, budget := range slices.Backward(d.budgets) {
		r.Bound -= float64(budget.value * in.Funds[t])
		d.moneyPrice[t] = budget.value
		if in.CarryOver && t+1 < in.Periods {
			d.moneyPrice[t] += d.moneyPrice[t+1]
		}
	}
	costWeight := 0.0
	if k := d.w.Values.CostIndex; k >= 0 {
		costWeight = d.weights[k]
	}
	for j := range in.Projects {
		p := &in.Projects[j]
		saving := p.BestSaving(func(partner int) bool { return in.Projects[partner].StartCount() > 0 }) / 2
		for start := p.EarliestStart; start <= p.LatestStart; start++ {
			r.priced[j*in.Periods+start] = d.w.Values.Weighted(d.weights, j, start) +
				pareto.Dot(p.Costs, d.moneyPrice[start:]) - float64(saving*(d.moneyPrice[start]+costWeight))
		}
	}
}

func (d *dual) pricePrecedences() {
	in, priced := d.w.Instance, d.current.priced
	for _, precedence := range d.precedences {
		duration, charge := in.Projects[precedence.earlier].Duration(), 0.0
		for t := len(precedence.multipliers) - 1; t >= duration; t-- {
			charge += precedence.multipliers[t].value
			priced[precedence.later*in.Periods+t] += charge
			priced[precedence.earlier*in.Periods+t-duration] -= charge
		}
	}
}

// updateMultipliers raises the multiplier of each constraint that the choices break, and lowers those with room to spare.
func (d *dual) updateMultipliers(step, meanCost float64) {
	in := d.w.Instance
	clear(d.spent)
	for j, start := range d.choices {
		for t := start; start != selection.Unchosen && t < in.Periods; t++ {
			d.spent[t] += in.Projects[j].Outlay(start, t)
		}
	}
	for t, funds := range in.Funds {
		d.scale[t] = max(funds, math.Abs(d.spent[t]), float64(scaleDecay*d.scale[t]))
		d.budgets[t].update((d.spent[t]-funds)/d.scale[t], step/meanCost)
	}
	for _, precedence := range d.precedences {
		duration := in.Projects[precedence.earlier].Duration()
		for t := duration; t < len(precedence.multipliers); t++ {
			precedence.multipliers[t].update(d.startedBy(precedence.later, t)-d.startedBy(precedence.earlier, t-duration), step/2)
		}
	}
	for i := range d.exclusions {
		e := &d.exclusions[i]
		e.update(d.startedBy(e.a, in.Periods)+d.startedBy(e.b, in.Periods)-1, step)
	}
	for i := range d.limits {
		limit, total := &d.limits[i], 0.0
		for j, start := range d.choices {
			if start != selection.Unchosen {
				total += d.w.Values.Of(j, start)[limit.Index]
			}
		}
		limit.scale = max(limit.meanSize, math.Abs(limit.Most), math.Abs(total), float64(scaleDecay*limit.scale))
		limit.update((total-limit.Most)/limit.scale, step/limit.meanSize)
	}
}

// startedBy is 1 if a project's choice is to start in period t or sooner.
func (d *dual) startedBy(j, t int) float64 {
	if start := d.choices[j]; start != selection.Unchosen && start <= t {
		return 1
	}
	return 0
}
