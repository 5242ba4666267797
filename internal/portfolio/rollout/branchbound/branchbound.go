// Package branchbound finds the whole front of a rollout by depth-first branch and bound
// (Land and Doig 1960). It first branches on each project's span or on leaving it out, then on
// the fractional units of the separable projects, and last on how much is built of those that
// may be built in part. The linear programming relaxation bounds the benefit throughout.
package branchbound

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// noise is the share by which a linear program's numbers may be off.
const noise = 1e-9

type tree struct {
	w          *rollout.Workspace
	in         *rollout.Instance
	step       func() bool
	relaxation relaxation
	plan       *rollout.Plan
	// order has the costliest projects first, behind their predecessors.
	order   []int
	spans   []rollout.Span
	leftOut []bool
	point   pareto.Point
	// resolution is the least by which two plans' benefits can differ, or 0.
	resolution float64
	// unresolved is true once rounding errors have kept a branch from being searched or ruled out.
	unresolved bool
}

// Search offers or rules out every plan, unless step, which it calls for each linear
// program, tells it to give up. It reports whether it came to its end with every branch resolved.
func Search(w *rollout.Workspace, step func() bool) (complete bool) {
	in := w.Instance
	t := &tree{
		w: w, in: in, step: step, plan: in.NewPlan(), spans: make([]rollout.Span, len(in.Projects)), leftOut: make([]bool, len(in.Projects)),
		relaxation: relaxation{in: in, costLimit: w.CostLimit, simplex: simplex{work: &w.Work}},
	}
	t.order = in.Predecessors.Sorted(func(j int) float64 { return -in.Projects[j].MinCost })
	var yields []float64
	for j := range in.Projects {
		if p := &in.Projects[j]; p.Separable {
			yields = append(yields, p.UnitBenefit)
		} else {
			yields = append(yields, p.Yield())
		}
	}
	t.resolution = portfolio.Resolution(yields)
	return t.branchOnSpan(0, in.Ideal) && !t.unresolved
}

// branchOnSpan searches a branch in which no plan beats bound. Like the other steps,
// it returns false if the search is to be given up.
func (t *tree) branchOnSpan(depth int, bound rollout.Totals) (goOn bool) {
	if t.cutOff(bound) {
		return true
	}
	t.relaxation.setSpans(t.spans, t.leftOut)
	if depth == len(t.order) {
		return t.branchOnUnits(bound)
	}
	if open, goOn := t.tightenBound(&bound); !open {
		return goOn
	}
	j := t.order[depth]
	p, window := &t.in.Projects[j], t.in.Window(j, t.spans)
	// The bound counts the least cost of a required project, and nothing for an optional one.
	counted := when(!p.Optional, p.MinCost)
	ruledOut := slices.ContainsFunc(t.in.Predecessors[j], func(i int) bool { return t.leftOut[i] })
	for duration := 1; duration <= p.LongestDuration && !ruledOut; duration++ {
		child := rollout.Totals{Benefit: bound.Benefit, Cost: bound.Cost + (p.LeastCost(duration) - counted)}
		for span := range t.in.SpansAlone(j, duration) {
			t.spans[j] = span
			if window.Admits(span) && !t.branchOnSpan(depth+1, child) {
				return false
			}
		}
	}
	t.spans[j] = rollout.Span{}
	if !p.Optional {
		return true
	}
	t.leftOut[j] = true
	goOn = t.branchOnSpan(depth+1, bound)
	t.leftOut[j] = false
	return goOn
}

// branchOnUnits searches the plans that have the spans of the relaxation's variables.
func (t *tree) branchOnUnits(bound rollout.Totals) (goOn bool) {
	if t.cutOff(bound) {
		return true
	}
	if open, goOn := t.tightenBound(&bound); !open {
		return goOn
	}
	i, found := t.costliestFractional()
	if !found {
		t.offer()
		return t.branchOnTotal(bound)
	}
	return t.split(i, math.Floor(t.relaxation.units[i]), bound)
}

// branchOnTotal searches a branch whose greatest benefit is known, for the cheaper plans that build less.
func (t *tree) branchOnTotal(bound rollout.Totals) (goOn bool) {
	chosen, mostSaved := 0, 0.0
	for i, v := range t.relaxation.variables {
		if p := &t.in.Projects[v.project]; v.period == t.in.Periods && p.Partial {
			if saved := (v.most - math.Round(t.relaxation.units[i])) * p.Price(t.spans[v.project].Duration); saved > mostSaved {
				chosen, mostSaved = i, saved
			}
		}
	}
	if mostSaved == 0 || t.cutOff(bound) {
		return true
	}
	return t.split(chosen, math.Floor((math.Round(t.relaxation.units[chosen])+t.relaxation.variables[chosen].most)/2), bound)
}

// split searches the branch in which a variable is at most below, and then that in which it is more.
func (t *tree) split(i int, below float64, bound rollout.Totals) (goOn bool) {
	v := &t.relaxation.variables[i]
	parent, lower := *v, bound
	if v.period == t.in.Periods { // fewer units may stay unbuilt
		lower.Cost += float64((v.most - below) * t.in.Projects[v.project].Price(t.spans[v.project].Duration))
	}
	v.most = below
	if !t.branchOnUnits(lower) {
		return false
	}
	v.fewest, v.most = below+1, parent.most
	goOn = t.branchOnUnits(bound)
	*v = parent
	return goOn
}

// tightenBound solves the relaxation and tightens the bound. It reports whether the branch is still worth searching.
func (t *tree) tightenBound(bound *rollout.Totals) (open, goOn bool) {
	benefit, status := t.relaxation.solve()
	if !t.step() {
		return false, false
	}
	if status != optimal {
		t.unresolved = t.unresolved || status == undecided
		return false, true
	}
	if t.resolution > 0 {
		benefit = float64(math.Floor((benefit+float64(noise*(math.Abs(benefit)+1)))/t.resolution) * t.resolution)
	}
	bound.Benefit = min(bound.Benefit, benefit)
	return !t.cutOff(*bound), true
}

// cutOff reports whether a branch with that bound can hold no feasible plan that is new to the front.
func (t *tree) cutOff(bound rollout.Totals) bool {
	target := t.w.LeastBenefit
	t.point = bound.AppendPoint(t.point[:0], t.w.Objectives)
	return bound.Cost > t.w.CostLimit ||
		bound.Benefit < target-float64(noise*(math.Abs(target)+1)) ||
		t.w.Covers(t.point)
}

// costliestFractional returns, of the variables that must be whole but are not, the one with the costliest unit.
func (t *tree) costliestFractional() (costliest int, found bool) {
	for i, v := range t.relaxation.variables {
		p, units := &t.in.Projects[v.project], t.relaxation.units[i]
		fractional := p.Separable && math.Abs(units-math.Round(units)) > noise+float64(p.Units*feasibilityTolerance)
		if fractional && (!found || v.price > t.relaxation.variables[costliest].price) {
			costliest, found = i, true
		}
	}
	return costliest, found
}

// offer makes a plan of the solution, and clears it of rounding errors.
func (t *tree) offer() {
	t.plan.Clear()
	rest := t.relaxation.units
	for j, span := range t.spans {
		p, amounts := &t.in.Projects[j], rest[:span.Duration]
		rest = rest[span.Duration:]
		units, total := p.Units, 0.0
		if p.Optional {
			if p.Partial {
				units -= math.Round(rest[0])
			}
			rest = rest[1:]
		}
		if t.leftOut[j] {
			continue
		}
		for age := range amounts {
			if p.Separable {
				amounts[age] = math.Round(amounts[age])
			}
			total += amounts[age]
		}
		if p.Separable && total != units {
			t.unresolved = true
			return
		}
		amounts[slices.Index(amounts, slices.Max(amounts))] += units - total
		t.plan.Add(j, span.First, amounts)
	}
	if !portfolio.Feasible(t.w.Score(t.plan, t.plan.Violation())) {
		t.unresolved = true
	}
}
