package selection

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// Plan is a plan that a search changes project by project, with incremental accounts.
// It takes any start from a project's earliest to its latest, whatever other rule that breaks.
type Plan struct {
	in     *Instance
	values *ValueTable
	// Starts holds each project's start, or Unchosen.
	Starts []int
	Accounts
}

// Accounts are what a plan keeps up to date as projects come and go.
type Accounts struct {
	// Residual holds what is not yet spent of each period's funds.
	Residual []float64
	// Sum holds the objectives, unrounded.
	Sum pareto.Point
	// Missing is how many required projects are not chosen.
	Missing int
}

// CopyFrom overwrites the accounts with others.
func (a *Accounts) CopyFrom(other *Accounts) {
	a.Residual = append(a.Residual[:0], other.Residual...)
	a.Sum = append(a.Sum[:0], other.Sum...)
	a.Missing = other.Missing
}

// NewPlan returns an empty plan.
func (v *ValueTable) NewPlan() *Plan {
	plan := &Plan{in: v.in, values: v, Starts: make([]int, len(v.in.Projects))}
	plan.Accounts = Accounts{Residual: make([]float64, v.in.Periods), Sum: make(pareto.Point, v.Count)}
	plan.Clear()
	return plan
}

// Clear empties the plan.
func (plan *Plan) Clear() {
	plan.Missing = 0
	for j := range plan.Starts {
		plan.Starts[j] = Unchosen
		if plan.in.required(j) {
			plan.Missing++
		}
	}
	copy(plan.Residual, plan.in.Funds)
	clear(plan.Sum)
}

// Add chooses a project that is not chosen.
func (plan *Plan) Add(j, start int) {
	plan.Starts[j] = start
	plan.updateAccounts(j, start, 1)
}

// Remove drops a project that is chosen.
func (plan *Plan) Remove(j int) {
	plan.updateAccounts(j, plan.Starts[j], -1)
	plan.Starts[j] = Unchosen
}

// updateAccounts adds a project to the accounts if sign is 1, and subtracts it if sign is -1.
func (plan *Plan) updateAccounts(j, start int, sign float64) {
	p, residual := &plan.in.Projects[j], plan.Residual[start:]
	for age, outlay := range p.Outlays[:min(len(p.Outlays), len(residual))] {
		residual[age] -= float64(sign * outlay)
	}
	for k, value := range plan.values.Of(j, start) {
		plan.Sum[k] += float64(sign * value)
	}
	if saving := float64(sign * plan.saving(p, start)); saving != 0 {
		for t := start; t < plan.in.SavingEnd(start); t++ {
			plan.Residual[t] += saving
		}
		if plan.values.CostIndex >= 0 {
			plan.Sum[plan.values.CostIndex] -= saving
		}
	}
	if p.Required {
		plan.Missing -= int(sign)
	}
}

func (plan *Plan) saving(p *Project, start int) (saving float64) {
	for _, partner := range p.Partners {
		if plan.Starts[partner.Project] == start {
			saving += partner.Saving
		}
	}
	return saving
}

// affords reports whether the funds that are left carry a project that is not chosen.
func (plan *Plan) affords(j, start int) bool {
	p, residual := &plan.in.Projects[j], plan.Residual[start:]
	saving, savingPeriods := plan.saving(p, start), plan.in.SavingEnd(start)-start
	// With carry-over the last period is the likeliest to fall short.
	for age, outlay := range slices.Backward(p.Outlays[:min(len(p.Outlays), len(residual))]) {
		if age < savingPeriods {
			outlay -= saving
		}
		if outlay > residual[age] {
			return false
		}
	}
	return true
}

// keepsLimits is false if an optional project that is not chosen would worsen an objective to a value past its limit.
func (plan *Plan) keepsLimits(j, start int) bool {
	p := &plan.in.Projects[j]
	for _, limit := range plan.values.limits {
		added := plan.values.Of(j, start)[limit.Index]
		if limit.Index == plan.values.CostIndex {
			added -= plan.saving(p, start)
		}
		if added > 0 && plan.Sum[limit.Index]+added > limit.Most {
			return p.Required
		}
	}
	return true
}

// MissedObjective returns the index of an objective that is past its limit, if any is.
func (plan *Plan) MissedObjective() (k int, missed bool) {
	for _, limit := range plan.values.limits {
		if plan.Sum[limit.Index] > limit.Most {
			return limit.Index, true
		}
	}
	return 0, false
}

// Window returns the starts that a project's predecessors, and its chosen successors
// and conflicts, leave it. There are none if first is past last.
func (plan *Plan) Window(j int) (first, last int) {
	in := plan.in
	p := &in.Projects[j]
	first, last = p.EarliestStart, p.LatestStart
	for _, i := range in.Predecessors[j] {
		if !plan.Chosen(i) {
			return 0, -1
		}
		first = max(first, plan.Starts[i]+in.Projects[i].Duration())
	}
	for _, later := range in.Successors[j] {
		if plan.Chosen(later) {
			last = min(last, plan.Starts[later]-p.Duration())
		}
	}
	if slices.ContainsFunc(p.Conflicts, plan.Chosen) {
		return 0, -1
	}
	return first, last
}

// FirstFit returns the first of some starts with which a project that is not chosen
// would break no rule and keep the limits, or Unchosen.
func (plan *Plan) FirstFit(j int, starts []int) int {
	if first, last := plan.Window(j); first <= last {
		for _, start := range starts {
			if first <= start && start <= last && plan.affords(j, start) && (len(plan.values.limits) == 0 || plan.keepsLimits(j, start)) {
				return start
			}
		}
	}
	return Unchosen
}

// Chosen reports whether a project is in the plan.
func (plan *Plan) Chosen(j int) bool { return plan.Starts[j] != Unchosen }

// Shortfall counts the missing projects, and adds each period's overdraft as a share of what it spends.
func (plan *Plan) Shortfall() float64 {
	shortfall := float64(plan.Missing)
	for t, residual := range plan.Residual {
		if residual < 0 {
			shortfall -= residual / (plan.in.Funds[t] - residual)
		}
	}
	return shortfall
}

// Violation is the shortfall, and one for each project that breaks a precedence or an exclusion.
func (plan *Plan) Violation() float64 {
	violation := plan.Shortfall()
	for j, start := range plan.Starts {
		if start == Unchosen {
			continue
		}
		if first, last := plan.Window(j); start < first || start > last {
			violation++
		}
	}
	return violation
}

// AppendDecisions appends one more than each start, so that 0 stands for Unchosen.
func (plan *Plan) AppendDecisions(decisions model.Decisions) model.Decisions {
	for _, start := range plan.Starts {
		decisions = append(decisions, float64(start+1))
	}
	return decisions
}

// Load replaces the plan with some decisions, and works out its accounts afresh. A start
// that its project cannot have gives way to the nearest that it can.
func (plan *Plan) Load(decisions model.Decisions) {
	plan.Clear()
	for j, decision := range decisions {
		if p := &plan.in.Projects[j]; decision > 0 && p.StartCount() > 0 {
			plan.Add(j, min(max(int(decision)-1, p.EarliestStart), p.LatestStart))
		}
	}
}

// AppendPoint appends the objectives, rounded. They are those of the plan's value table.
func (plan *Plan) AppendPoint(point pareto.Point, _ []v1alpha1.ObjectiveName) pareto.Point {
	return pareto.AppendRounded(point, plan.Sum)
}
