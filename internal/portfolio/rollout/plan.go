package rollout

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// Plan is a plan that a search changes project by project, with incremental accounts.
type Plan struct {
	in    *Instance
	Spans []Span
	// Amounts holds, for each project, the units that it builds in each period of its span.
	Amounts [][]float64
	Accounts
}

// Accounts are what a plan keeps up to date as projects come and go.
type Accounts struct {
	// Residual holds what is not yet spent of each budget.
	Residual []float64
	// commissioned holds the yield that comes into service at the end of each period.
	commissioned []float64
	Totals
	// Unbuilt is how many required projects have no span, and reserved the least that they cost.
	Unbuilt  int
	reserved float64
}

// CopyFrom overwrites the accounts with others.
func (a *Accounts) CopyFrom(other *Accounts) {
	a.Residual = append(a.Residual[:0], other.Residual...)
	a.commissioned = append(a.commissioned[:0], other.commissioned...)
	a.Totals, a.Unbuilt, a.reserved = other.Totals, other.Unbuilt, other.reserved
}

// NewPlan returns an empty plan.
func (in *Instance) NewPlan() *Plan {
	plan := &Plan{in: in, Spans: make([]Span, len(in.Projects)), Amounts: make([][]float64, len(in.Projects))}
	plan.Residual, plan.commissioned = make([]float64, in.Periods), make([]float64, in.Periods)
	plan.Clear()
	return plan
}

// Clear empties the plan.
func (plan *Plan) Clear() {
	clear(plan.Spans)
	clear(plan.commissioned)
	copy(plan.Residual, plan.in.Spec.Budgets)
	plan.Totals, plan.Unbuilt, plan.reserved = Totals{}, len(plan.Spans)-len(plan.in.Optional), plan.in.Ideal.Cost
}

// Built reports whether a project is in the plan.
func (plan *Plan) Built(j int) bool { return plan.Spans[j].Duration > 0 }

// Complete reports whether all of a project is in the plan.
func (plan *Plan) Complete(j int) bool {
	p := &plan.in.Projects[j]
	return plan.Built(j) && p.UnitsIn(plan.Amounts[j]) == p.Units
}

// RulesOut reports whether the plan leaves out an optional predecessor of a project.
func (plan *Plan) RulesOut(j int) bool {
	return slices.ContainsFunc(plan.in.Predecessors[j], func(i int) bool { return plan.in.Projects[i].Optional && !plan.Built(i) })
}

// Add builds a project that is unbuilt: some units in each period from first on.
func (plan *Plan) Add(j, first int, amounts []float64) {
	plan.Spans[j] = Span{first, len(amounts)}
	plan.Amounts[j] = append(plan.Amounts[j][:0], amounts...)
	plan.updateAccounts(j, 1)
}

// Remove takes out a project that is built.
func (plan *Plan) Remove(j int) {
	plan.updateAccounts(j, -1)
	plan.Spans[j] = Span{}
}

// updateAccounts adds a project to the accounts if sign is 1, and subtracts it if sign is -1.
func (plan *Plan) updateAccounts(j int, sign float64) {
	p, span := &plan.in.Projects[j], plan.Spans[j]
	price := sign * p.Price(span.Duration)
	for age, units := range plan.Amounts[j] {
		plan.Residual[span.First+age] -= float64(units * price)
		if p.Separable {
			plan.commissioned[span.First+age] += float64(sign * units * p.UnitBenefit)
		}
	}
	if !p.Separable {
		plan.commissioned[span.Last()] += float64(sign * p.Yield())
	}
	own := plan.in.TotalsOf(j, span.First, plan.Amounts[j])
	plan.Benefit += float64(sign * own.Benefit)
	plan.Cost += float64(sign * own.Cost)
	if !p.Optional {
		plan.Unbuilt -= int(sign)
		plan.reserved -= float64(sign * p.MinCost)
	}
}

// TotalsOf returns what a project brings and costs if it builds some units in each period from first on.
func (in *Instance) TotalsOf(j, first int, amounts []float64) Totals {
	p := &in.Projects[j]
	built := p.UnitsIn(amounts)
	service := float64(built * float64(in.Periods-first-len(amounts)))
	if p.Separable {
		for age, units := range amounts {
			service += float64(units * float64(len(amounts)-1-age))
		}
	}
	return Totals{float64(service * p.UnitBenefit), float64(built * p.Price(len(amounts)))}
}

// Violation says how far the plan is from building the required projects within the budgets
// and the targets. Precedence is not in it, since an Allocator and [Plan.RulesOut] keep that.
func (plan *Plan) Violation() float64 {
	spec := plan.in.Spec
	violation := excess(plan.Cost, plan.in.TotalBudget) + excess(spec.TotalTarget, plan.Benefit)
	for t, left := range plan.Residual {
		if left < 0 {
			violation += excess(spec.Budgets[t]-left, spec.Budgets[t])
		}
	}
	benefit := 0.0
	for t, target := range spec.Targets {
		violation += excess(target, benefit)
		benefit += plan.commissioned[t]
	}
	if plan.Unbuilt > 0 {
		violation++
		for j := range plan.Spans {
			if !plan.Built(j) && plan.in.required(j) {
				violation += plan.in.Projects[j].MinCost / plan.in.Ideal.Cost
			}
		}
	}
	return violation
}

// excess returns by what share of their size an amount passes a limit, or 0.
func excess(amount, limit float64) float64 {
	if amount <= limit+portfolio.Tolerance(limit) {
		return 0
	}
	return (amount - limit) / max(math.Abs(amount), math.Abs(limit))
}

// AppendDecisions appends, for each project, its first period, its duration and its amounts.
func (plan *Plan) AppendDecisions(decisions model.Decisions) model.Decisions {
	for j, span := range plan.Spans {
		decisions = append(decisions, float64(span.First), float64(span.Duration))
		decisions = append(decisions, plan.Amounts[j][:span.Duration]...)
	}
	return decisions
}

// Load replaces the plan with well-formed decisions, and works out its accounts afresh.
func (plan *Plan) Load(decisions model.Decisions) {
	plan.Clear()
	for j := range plan.Spans {
		first, duration := int(decisions[0]), int(decisions[1])
		if duration > 0 {
			plan.Add(j, first, decisions[2:2+duration])
		}
		decisions = decisions[2+duration:]
	}
}

// PeriodBenefits returns the benefit of each period.
func (plan *Plan) PeriodBenefits() []float64 {
	benefits := make([]float64, plan.in.Periods)
	for t := 1; t < len(benefits); t++ {
		benefits[t] = benefits[t-1] + plan.commissioned[t-1]
	}
	return benefits
}
