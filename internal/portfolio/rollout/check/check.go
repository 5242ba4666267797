// Package check checks a plan against the rules of the rollout model, and works out its
// objective values. It reads the manifest itself, shares no code with the decoders
// or the compiler, and is written to be plainly right rather than fast.
package check

import (
	"fmt"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// A sum may be off by tolerance, and by noise for each unit of its size.
const (
	tolerance = 1e-6
	noise     = 1e-12
)

// Account is what a plan spends and yields in one period.
type Account struct {
	Spent, Benefit float64
	Items          []Item
}

// Item is what a period builds of a project, out of all its units, and what that costs.
type Item struct {
	Project            string
	Built, Units, Cost float64
}

// build is a project with what a plan builds of it.
type build struct {
	*v1alpha1.Investment
	units       float64
	maxDuration int
	built       []float64
	first, last int
}

type plan struct {
	problem *v1alpha1.Rollout
	builds  []*build
	byName  map[string]*build
	broken  []error
}

// Plan returns the score of a plan for a valid problem, or the rules that it breaks.
func Plan(problem *v1alpha1.Rollout, rows []v1alpha1.PlannedProject) (model.Score, []error) {
	p := read(problem, rows)
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	size := 0.0
	for _, b := range p.builds {
		if !b.leftOut() {
			p.checkProject(b)
			p.checkPrecedence(b)
		}
		size += float64(math.Abs(b.UnitBenefit) * b.units * float64(len(b.built)))
	}
	total := p.checkAccounts()
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	return model.Score{Values: v1alpha1.Values{"benefit": total.Benefit, "cost": total.Spent}, Noise: v1alpha1.Values{"benefit": noise * size}}, nil
}

// Accounts returns a plan's account of each period. It passes over rows that have no place in the problem.
func Accounts(problem *v1alpha1.Rollout, rows []v1alpha1.PlannedProject) []Account {
	return read(problem, rows).accounts()
}

func (p *plan) breaks(format string, args ...any) {
	p.broken = append(p.broken, fmt.Errorf(format, args...))
}

func (p *plan) label(t int) string { return p.problem.PeriodNames.Label(t) }

func above(amount, limit float64) bool {
	return !(amount <= limit+tolerance+float64(noise*math.Abs(limit)))
}

// read matches the plan's rows with the problem's projects.
func read(problem *v1alpha1.Rollout, rows []v1alpha1.PlannedProject) *plan {
	p := &plan{problem: problem, byName: map[string]*build{}}
	unmatched := map[string]v1alpha1.PlannedProject{}
	for _, row := range rows {
		if _, twice := unmatched[row.Name]; twice {
			p.breaks("%q is planned twice", row.Name)
		}
		unmatched[row.Name] = row
	}
	for i := range problem.Projects {
		project := &problem.Projects[i]
		switch row, found := unmatched[project.Name]; {
		case !found:
			p.breaks("%q is missing", project.Name)
		case len(row.Built) != len(problem.Budgets) || row.Start != nil:
			p.breaks("%q must have a value in built for each of the %d periods, and no start", project.Name, len(problem.Budgets))
		default:
			p.byName[project.Name] = newBuild(project, row.Built)
			p.builds = append(p.builds, p.byName[project.Name])
		}
		delete(unmatched, project.Name)
	}
	for _, row := range rows {
		if _, stray := unmatched[row.Name]; stray {
			p.breaks("%q is not in the problem", row.Name)
		}
	}
	return p
}

func newBuild(project *v1alpha1.Investment, built []float64) *build {
	b := &build{Investment: project, units: ptr.Deref(project.Units, 1), built: built, first: len(built), last: -1}
	b.maxDuration = int(ptr.Deref(project.MaxDuration, int32(len(built))))
	for t, units := range built {
		if units > 0 {
			b.first, b.last = min(b.first, t), t
		}
	}
	return b
}

func (b *build) duration() int { return b.last - b.first + 1 }

func (b *build) leftOut() bool {
	return b.Optional && !slices.ContainsFunc(b.built, func(units float64) bool { return units != 0 })
}

func (p *plan) checkProject(b *build) {
	total := 0.0
	for t, units := range b.built {
		total += units
		switch {
		case units < 0:
			p.breaks("%q builds %v in period %s, which is negative", b.Name, units, p.label(t))
		case units == 0 && b.first < t && t < b.last:
			p.breaks("%q pauses in period %s", b.Name, p.label(t))
		case b.Separable && units != math.Trunc(units):
			p.breaks("%q is built in whole units, but builds %v in period %s", b.Name, units, p.label(t))
		}
	}
	if inPart := b.Optional && b.Separable && total < b.units; !inPart && !(math.Abs(total-b.units) < tolerance) {
		p.breaks("%q builds %v of its %v units", b.Name, total, b.units)
	}
	if b.duration() > b.maxDuration {
		p.breaks("%q takes %d periods, but its maxDuration is %d", b.Name, b.duration(), b.maxDuration)
	}
}

func (p *plan) checkPrecedence(b *build) {
	for _, name := range b.After {
		earlier := p.byName[name]
		if earlier.leftOut() {
			p.breaks("%q comes after %q, which is left out", b.Name, name)
			continue
		}
		if !earlier.Separable && b.first < earlier.last {
			p.breaks("%q starts in period %s, but %q runs through period %s", b.Name, p.label(b.first), name, p.label(earlier.last))
			continue
		}
		var own, ahead float64
		for t := range b.built {
			own += b.built[t]
			ahead += earlier.built[t]
			if above(own/b.units, ahead/earlier.units) {
				p.breaks("%q is further on than %q by the end of period %s", b.Name, name, p.label(t))
				break
			}
		}
	}
}

func (p *plan) accounts() []Account {
	accounts := make([]Account, len(p.problem.Budgets))
	for _, b := range p.builds {
		price := b.UnitCost - float64(b.SavingPerPeriod*float64(b.maxDuration-b.duration()))
		inService := 0.0
		for t, units := range b.built {
			if cost := float64(units * price); units != 0 {
				accounts[t].Spent += cost
				accounts[t].Items = append(accounts[t].Items, Item{b.Name, units, b.units, cost})
			}
			accounts[t].Benefit += float64(inService * b.UnitBenefit)
			if b.Separable {
				inService += units
			} else if t == b.last {
				inService = b.units
			}
		}
	}
	return accounts
}

// checkAccounts returns the sum of all periods.
func (p *plan) checkAccounts() (total Account) {
	for t, account := range p.accounts() {
		total.Spent += account.Spent
		total.Benefit += account.Benefit
		if budget := p.problem.Budgets[t]; above(account.Spent, budget) {
			p.breaks("period %s spends %v, but its budget is %v", p.label(t), pareto.Round(account.Spent), budget)
		}
		if t < len(p.problem.Targets) && above(p.problem.Targets[t], account.Benefit) {
			p.breaks("period %s yields %v, but its target is %v", p.label(t), pareto.Round(account.Benefit), p.problem.Targets[t])
		}
	}
	if budget := p.problem.TotalBudget; budget != nil && above(total.Spent, *budget) {
		p.breaks("it spends %v, but totalBudget is %v", pareto.Round(total.Spent), *budget)
	}
	if above(p.problem.TotalTarget, total.Benefit) {
		p.breaks("it yields %v, but totalTarget is %v", pareto.Round(total.Benefit), p.problem.TotalTarget)
	}
	return total
}
