package branchbound

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
)

// variable is what a project builds in a period. The simplex sees it as the share of the
// project that is built there beyond fewest units. An optional project has one more, after
// those of its periods: the units that it never builds, in a period past the last and at no price.
type variable struct {
	project, period int
	fewest, most    float64
	price           float64
	// idleThrough is the last period in which what is built here yields nothing.
	idleThrough int
}

// relaxation is the linear program of the most benefit that a branch could hold if units could be split.
// A project without a span may use any period at its lowest price, and yield at once.
type relaxation struct {
	in        *rollout.Instance
	costLimit float64
	simplex   simplex
	// variables are by project and then by period, and units holds what the solution builds in each.
	variables []variable
	units     []float64
}

// setSpans makes the variables for the spans that are decided, and the projects that are left out.
func (r *relaxation) setSpans(spans []rollout.Span, leftOut []bool) {
	r.variables = r.variables[:0]
	for j, span := range spans {
		project := &r.in.Projects[j]
		v := variable{project: j, most: math.Inf(1), fewest: project.MinLot, price: project.Price(span.Duration)}
		finish, mostUnbuilt := span.Last(), project.Units
		if span.Duration > 0 {
			mostUnbuilt -= project.LeastUnits(span.Duration)
		} else if !leftOut[j] {
			window := r.in.Window(j, spans)
			span = rollout.Span{First: window.MinFirst, Duration: r.in.Periods - window.MinFirst}
			v.fewest, v.price = 0, project.MinCost/project.Units
			finish = window.MinLast
			if project.UnitBenefit < 0 {
				finish = r.in.Periods - 1
			}
		}
		for v.period = span.First; v.period <= span.Last(); v.period++ {
			v.idleThrough = v.period
			if !project.Separable {
				v.idleThrough = max(v.period, finish)
			}
			r.variables = append(r.variables, v)
		}
		if project.Optional {
			r.variables = append(r.variables, variable{project: j, period: r.in.Periods, most: mostUnbuilt, idleThrough: r.in.Periods - 1})
		}
	}
}

func (r *relaxation) unitBenefit(v *variable) float64 {
	return float64(r.in.Projects[v.project].UnitBenefit * float64(r.in.Periods-1-v.idleThrough))
}

// solve sets the units, and returns their benefit.
func (r *relaxation) solve() (benefit float64, _ status) {
	// Costs count from a project's best period, which leaves none negative.
	costs := r.simplex.reset(len(r.variables))
	for i := range r.variables {
		v := &r.variables[i]
		project := &r.in.Projects[v.project]
		best := max(0, float64(project.UnitBenefit*float64(r.in.Periods-1)))
		costs[i] = (best - r.unitBenefit(v)) * project.Units
	}
	r.requireCompletion()
	r.requireBudgetsAndTargets()
	r.requirePrecedence()
	for i := range r.variables {
		if v := &r.variables[i]; !math.IsInf(v.most, 1) {
			r.simplex.addRow(v.most - v.fewest)[i] = r.in.Projects[v.project].Units
		}
	}

	r.units = slices.Grow(r.units[:0], len(r.variables))[:len(r.variables)]
	if outcome := r.simplex.solve(r.units); outcome != optimal {
		return 0, outcome
	}
	for i := range r.variables {
		v := &r.variables[i]
		r.units[i] = min(v.most, v.fewest+float64(r.units[i]*r.in.Projects[v.project].Units))
		benefit += float64(r.units[i] * r.unitBenefit(v))
	}
	return benefit, optimal
}

// require adds the constraint that the units of the variables, each times a weight, add up to no more than limit.
func (r *relaxation) require(limit float64, weight func(*variable) float64) {
	row := r.simplex.addRow(0)
	for i := range r.variables {
		v := &r.variables[i]
		if each := weight(v); each != 0 {
			row[i] = each * r.in.Projects[v.project].Units
			limit -= float64(each * v.fewest)
		}
	}
	*r.simplex.limit(len(r.simplex.basic) - 1) = limit
}

// when returns a weight if a condition holds, and otherwise 0.
func when(condition bool, weight float64) float64 {
	if condition {
		return weight
	}
	return 0
}

func (r *relaxation) requireCompletion() {
	for j := range r.in.Projects {
		for _, sign := range [...]float64{1, -1} {
			r.require(sign*r.in.Projects[j].Units, func(v *variable) float64 { return when(v.project == j, sign) })
		}
	}
}

func (r *relaxation) requireBudgetsAndTargets() {
	for t, budget := range r.in.Spec.Budgets {
		r.require(budget, func(v *variable) float64 { return when(v.period == t, v.price) })
	}
	// Without optional projects the spans settle the cost.
	if len(r.in.Optional) > 0 && !math.IsInf(r.costLimit, 1) {
		r.require(r.costLimit, func(v *variable) float64 { return v.price })
	}
	for t, target := range r.in.Spec.Targets {
		r.require(-target, func(v *variable) float64 { return when(v.idleThrough < t, -r.in.Projects[v.project].UnitBenefit) })
	}
}

// requirePrecedence covers separable and optional predecessors. The spans enforce the others.
func (r *relaxation) requirePrecedence() {
	for j, predecessors := range r.in.Predecessors {
		for _, i := range predecessors {
			periods := 0
			if earlier := &r.in.Projects[i]; earlier.Optional {
				periods = r.in.Periods
			} else if earlier.Separable {
				periods = r.in.Periods - 1 // by the last it is complete
			}
			for t := range periods {
				r.require(0, func(v *variable) float64 {
					return when(v.period <= t, when(v.project == j, 1)-when(v.project == i, 1)) / r.in.Projects[v.project].Units
				})
			}
		}
	}
}
