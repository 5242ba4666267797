// Package rollout is the model of how much of each project to build in each period
// (Sustainability 2018, 10, 2385). It compiles a manifest into the form that the
// methods below it search.
package rollout

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// The objectives.
const (
	Benefit v1alpha1.ObjectiveName = "benefit"
	Cost    v1alpha1.ObjectiveName = "cost"
)

// Instance is a valid problem. It is never changed, and so is safe for concurrent use.
type Instance struct {
	Spec     *v1alpha1.Rollout
	Periods  int
	Projects []Project

	Predecessors, Successors portfolio.Precedence
	// Optional holds the projects that a plan may leave out.
	Optional []int
	// TotalBudget is infinite if the problem sets none.
	TotalBudget float64
	// Ideal holds totals that no plan beats.
	Ideal Totals
	// Infeasible is the proof that no plan exists, or nil.
	Infeasible error
}

// Totals are a plan's objectives.
type Totals struct{ Benefit, Cost float64 }

// AppendPoint appends the totals that some objectives name, rounded, and with benefit negated.
func (t Totals) AppendPoint(point pareto.Point, objectives []v1alpha1.ObjectiveName) pareto.Point {
	for _, name := range objectives {
		value := t.Cost
		if name == Benefit {
			value = -t.Benefit
		}
		point = append(point, pareto.Round(value))
	}
	return point
}

// Project is an investment, with its defaults filled in.
type Project struct {
	Name      string
	Separable bool
	// Optional is true if a plan may leave it out, which a required successor forbids. Partial
	// is true if a plan may also build only some of its units.
	Optional, Partial bool
	// Units is how many it has, and MinLot the fewest that a period of its span builds.
	Units, MinLot float64
	UnitBenefit   float64
	// LongestDuration is the most periods that it can take.
	LongestDuration int

	// No plan starts or finishes it sooner, or builds it for less than its share of MinCost.
	earliestStart, earliestFinish int
	MinCost                       float64

	unitCost, saving float64
	maxDuration      int
}

// Price returns what a unit costs if the project takes some periods.
func (p *Project) Price(duration int) float64 {
	return p.unitCost - float64(p.saving*float64(p.maxDuration-duration))
}

// Cost returns what the whole project costs if it takes some periods.
func (p *Project) Cost(duration int) float64 { return float64(p.Units * p.Price(duration)) }

// LeastUnits returns the fewest units that the project builds if it takes some periods.
func (p *Project) LeastUnits(duration int) float64 {
	if p.Partial {
		return float64(duration)
	}
	return p.Units
}

// LeastCost returns what those units cost.
func (p *Project) LeastCost(duration int) float64 {
	return float64(p.LeastUnits(duration) * p.Price(duration))
}

// UnitsIn returns how many units the project builds in all, given those of each period.
func (p *Project) UnitsIn(amounts []float64) float64 {
	if p.Partial {
		return portfolio.Sum(amounts)
	}
	return p.Units
}

// Yield returns what the project brings in each period once it is complete.
func (p *Project) Yield() float64 { return float64(p.Units * p.UnitBenefit) }

// BenefitCostRatio is the most that the project yields in a period for each unit of money.
func (p *Project) BenefitCostRatio() float64 { return p.Yield() / p.MinCost }

// RewardsDelay reports whether taking longer can make the project cheaper or less harmful.
func (p *Project) RewardsDelay() bool { return p.saving < 0 || p.UnitBenefit < 0 }

// Span is the periods in which a project is built. The zero Span is that of an unbuilt project.
type Span struct{ First, Duration int }

// Last returns the span's last period.
func (s Span) Last() int { return s.First + s.Duration - 1 }

// Holds reports whether a period is in the span.
func (s Span) Holds(t int) bool { return s.First <= t && t <= s.Last() }

// Window is what other projects leave of a project's first and last period.
type Window struct{ MinFirst, MaxFirst, MinLast, MaxLast int }

// Window returns what a project's built neighbours leave it. One that is built in part may
// finish before a separable predecessor does.
func (in *Instance) Window(j int, spans []Span) Window {
	p := &in.Projects[j]
	w := Window{p.earliestStart, in.Periods - 1, p.earliestFinish, in.Periods - 1}
	for _, i := range in.Predecessors[j] {
		switch span := spans[i]; {
		case span.Duration == 0:
		case in.Projects[i].Separable && p.Partial:
			w.MinFirst = max(w.MinFirst, span.First)
		case in.Projects[i].Separable:
			w.MinFirst, w.MinLast = max(w.MinFirst, span.First), max(w.MinLast, span.Last())
		default:
			w.MinFirst = max(w.MinFirst, span.Last())
		}
	}
	for _, later := range in.Successors[j] {
		switch span := spans[later]; {
		case span.Duration == 0:
		case p.Separable && in.Projects[later].Partial:
			w.MaxFirst = min(w.MaxFirst, span.First)
		case p.Separable:
			w.MaxFirst, w.MaxLast = min(w.MaxFirst, span.First), min(w.MaxLast, span.Last())
		default:
			w.MaxLast = min(w.MaxLast, span.First)
		}
	}
	return w
}

// Admits reports whether a span lies in the window.
func (w Window) Admits(s Span) bool {
	return w.MinFirst <= s.First && s.First <= w.MaxFirst && w.MinLast <= s.Last() && s.Last() <= w.MaxLast
}
