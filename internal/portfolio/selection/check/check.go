// Package check checks a plan against the rules of the selection model, and works out
// its objective values. It reads the manifest itself, shares no code with the
// decoders or the compiler, and is written to be plainly right rather than fast.
package check

import (
	"fmt"
	"math"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// A sum may be off by tolerance, and by noise for each unit of its terms.
const (
	tolerance = 1e-6
	noise     = 1e-12
)

// Account is what a plan does with the money of one period.
type Account struct {
	// Available is the period's budget, with what was carried over.
	Available, Spent, Left float64
	// Items add up to Spent.
	Items []Item
	// magnitude is the size of all the terms that Left was made from, which bounds its rounding error.
	magnitude float64
}

// Item is a period's cost of one project, or the saving of two, as a negative cost.
type Item struct {
	Projects []string
	Cost     float64
}

type plan struct {
	problem  *v1alpha1.Selection
	projects map[string]*v1alpha1.Candidate
	starts   map[string]int
	broken   []error
}

// Plan returns the score of a plan for a valid problem, or the rules that it breaks.
func Plan(problem *v1alpha1.Selection, rows []v1alpha1.PlannedProject) (model.Score, []error) {
	p := read(problem, rows)
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	for i := range problem.Projects {
		p.checkProject(&problem.Projects[i])
	}
	accounts := p.accounts()
	for t, account := range accounts {
		if account.Left < -tolerance-float64(noise*account.magnitude) {
			p.breaks("period %s spends %v, but has only %v", p.label(t), pareto.Round(account.Spent), pareto.Round(account.Available))
		}
	}
	if len(p.broken) > 0 {
		return model.Score{}, p.broken
	}
	return p.score(accounts), nil
}

// Accounts returns a plan's account of each period. It passes over rows that have no place in the problem.
func Accounts(problem *v1alpha1.Selection, rows []v1alpha1.PlannedProject) []Account {
	return read(problem, rows).accounts()
}

func (p *plan) breaks(format string, args ...any) {
	p.broken = append(p.broken, fmt.Errorf(format, args...))
}

func (p *plan) label(t int) string { return p.problem.PeriodNames.Label(t) }

func read(problem *v1alpha1.Selection, rows []v1alpha1.PlannedProject) *plan {
	p := &plan{problem: problem, projects: map[string]*v1alpha1.Candidate{}, starts: map[string]int{}}
	for i := range problem.Projects {
		p.projects[problem.Projects[i].Name] = &problem.Projects[i]
	}
	for _, row := range rows {
		project, known := p.projects[row.Name]
		switch _, twice := p.starts[row.Name]; {
		case !known:
			p.breaks("%q is not in the problem", row.Name)
		case twice:
			p.breaks("%q is chosen twice", row.Name)
		case row.Start == nil || row.Built != nil:
			p.breaks("%q must have a start, and no built", row.Name)
		case *row.Start < 0 || int(*row.Start)+len(project.Costs) > len(problem.Budgets):
			p.breaks("%q starts in period %s and takes %d, but the budgets cover periods %s to %s",
				row.Name, p.label(int(*row.Start)), len(project.Costs), p.label(0), p.label(len(problem.Budgets)-1))
		default:
			p.starts[row.Name] = int(*row.Start)
		}
	}
	return p
}

func (p *plan) checkProject(project *v1alpha1.Candidate) {
	start, chosen := p.starts[project.Name]
	if !chosen {
		if project.Mandatory {
			p.breaks("%q is mandatory, but is not chosen", project.Name)
		}
		return
	}
	for _, name := range project.After {
		if earlier, chosen := p.starts[name]; !chosen {
			p.breaks("%q comes after %q, which is not chosen", project.Name, name)
		} else if finish := earlier + len(p.projects[name].Costs); start < finish {
			p.breaks("%q starts in period %s, but %q runs through period %s", project.Name, p.label(start), name, p.label(finish-1))
		}
	}
	for _, name := range project.Excludes {
		if _, chosen := p.starts[name]; chosen {
			p.breaks("%q excludes %q, but both are chosen", project.Name, name)
		}
	}
}

func (p *plan) accounts() []Account {
	accounts := make([]Account, len(p.problem.Budgets))
	spend := func(t int, amount float64, projects ...string) {
		accounts[t].Items = append(accounts[t].Items, Item{projects, amount})
		accounts[t].Spent += amount
		accounts[t].magnitude += math.Abs(amount)
	}
	for _, project := range p.problem.Projects {
		if start, chosen := p.starts[project.Name]; chosen {
			for age, cost := range project.Costs {
				spend(start+age, cost, project.Name)
			}
		}
	}
	for _, synergy := range p.problem.Synergies {
		a, hasA := p.starts[synergy.Projects[0]]
		if b, hasB := p.starts[synergy.Projects[1]]; hasA && hasB && a == b {
			spend(a, -synergy.Saving, synergy.Projects...)
		}
	}
	var carried Account
	for t, budget := range p.problem.Budgets {
		account := &accounts[t]
		account.Available = carried.Left + budget
		account.Left = account.Available - account.Spent
		account.magnitude += carried.magnitude + budget
		if p.problem.CarryOver == nil || *p.problem.CarryOver {
			carried = *account
		}
	}
	return accounts
}

func (p *plan) score(accounts []Account) model.Score {
	score := model.Score{Values: v1alpha1.Values{}, Noise: v1alpha1.Values{}}
	add := func(objective v1alpha1.ObjectiveName, value, size float64) {
		score.Values[objective] += value
		score.Noise[objective] += float64(noise * size)
	}
	for _, account := range accounts {
		add("cost", account.Spent, account.magnitude)
	}
	for _, criterion := range p.problem.Criteria {
		add(criterion.Name, 0, 0)
	}
	for _, project := range p.problem.Projects {
		start, chosen := p.starts[project.Name]
		if !chosen {
			continue
		}
		for criterion, byStart := range project.Benefits {
			value := byStart[0]
			if len(byStart) > 1 {
				value = byStart[start]
			}
			add(criterion, value, math.Abs(value))
		}
	}
	return score
}
