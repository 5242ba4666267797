package exact

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// discounts are the least and the most that a unit of money is worth in any period.
type discounts struct{ least, most float64 }

var undiscounted = discounts{1, 1}

// cheapest returns the least that a cost can be worth.
func (d discounts) cheapest(cost float64) float64 {
	return min(float64(cost*d.least), float64(cost*d.most))
}

func (e *encoding) relaxCost() relaxation {
	r := relaxation{terms: slices.Concat(e.forEachActivity(e.costOfActivity), e.contractTerms(undiscounted), e.hireTerms(undiscounted)), isWhole: true}
	for _, mode := range e.in.Modes {
		r.isWhole = r.isWhole && areWhole(mode.Cost, mode.PauseCost)
	}
	for p, project := range e.in.Projects {
		spec := project.Spec
		r.terms = append(r.terms, orZero(e.included[p], propagator.Constant(e.included[p], spec.Investment)))
		r.isWhole = r.isWhole && areWhole(spec.Investment, spec.Overhead, spec.Penalty, spec.Bonus)
	}
	for _, resource := range e.in.Resources {
		r.isWhole = r.isWhole && areWhole(resource.Extra.HireCost) && resource.Extra.UnitCost == 0
	}
	return r
}

func (e *encoding) costOfActivity(j scheduling.ActivityID) propagator.Term {
	var length *propagator.Point
	return e.byMode(j, func(chosen lcg.Literal, mode *scheduling.Mode) propagator.Alternative {
		if mode.PauseCost == 0 {
			return propagator.Constant(chosen, mode.Cost)
		}
		a := &e.activities[j]
		return e.ofPoint(chosen, once(&length, func() propagator.Point { return e.newLength(a.start, a.finish, 0) }), func(length scheduling.Period) float64 {
			return mode.CostDuring(temporal.Interval{Finish: max(length, mode.Duration)})
		})
	})
}

// contractTerms returns the projects' overhead, penalties and bonuses.
func (e *encoding) contractTerms(d discounts) (terms []propagator.Term) {
	for p, project := range e.in.Projects {
		spec, due := project.Spec, ptr.Deref(project.Spec.Due, 0)
		if project.RuledOut {
			continue
		}
		if spec.Overhead != 0 {
			terms = append(terms, e.ofProject(p, e.projectLength, func(length scheduling.Period) float64 { return d.cheapest(spec.Overhead) * float64(length) }))
		}
		if spec.Penalty != 0 {
			terms = append(terms, e.ofProject(p, e.projectFinish, func(finish scheduling.Period) float64 { return d.cheapest(project.PenaltyAt(max(finish, due))) }))
		}
		if spec.Bonus != 0 {
			terms = append(terms, e.ofProject(p, e.projectFinish, func(finish scheduling.Period) float64 { return d.cheapest(project.PenaltyAt(min(finish, due))) }))
		}
	}
	return terms
}

// hireTerms returns what extra capacity costs.
func (e *encoding) hireTerms(d discounts) (terms []propagator.Term) {
	for _, r := range e.in.Hirable {
		extra := e.in.Resources[r].Extra
		terms = append(terms, e.multiple(e.hired[r], d.cheapest(extra.HireCost)))
		price, most := d.cheapest(extra.UnitCost)/temporal.AmountScale, float64(extra.Capacity)*float64(e.in.Horizon)
		if price <= 0 || most > lcg.MaxValue {
			terms = append(terms, propagator.Term{propagator.Constant(lcg.True, min(0, price*most))})
			continue
		}
		if _, known := e.overtime[r]; !known {
			e.overtime[r] = e.solver.NewVariable(0, int64(most))
			propagator.BoundOvertime(e.timetable, r, e.overtime[r])
		}
		terms = append(terms, e.multiple(e.overtime[r], price))
	}
	return terms
}

// relaxNetPresentValue bounds each cash flow by the best time that its own activity or project leaves it.
func (e *encoding) relaxNetPresentValue() relaxation {
	table, scorer := e.in.NewDiscountTable(), e.in.NewScorer(nil)
	last := table.PresentValue(1, e.in.LastCashFlow())
	d := discounts{min(1, last), max(1, last)}
	terms := slices.Concat(e.contractTerms(d), e.hireTerms(d))
	for p, project := range e.in.Projects {
		if project.RuledOut {
			continue
		}
		billing := project.Billing
		terms = append(terms,
			e.ofProject(p, e.projectStart, func(start scheduling.Period) float64 { return table.PresentValue(project.Spec.Investment, start) }),
			e.ofProject(p, e.projectFinish, func(finish scheduling.Period) float64 { return -table.PresentValue(project.Spec.Payment, finish) }),
			e.ofProject(p, e.projectFinish, func(finish scheduling.Period) float64 {
				return -table.PresentValue(billing.Retention*project.Revenue, finish+billing.Delay)
			}))
		for j := project.First; j < project.End; j++ {
			revenue := e.in.Activities[j].Spec.Revenue
			if billing.Every > 1 || billing.Delay > 0 { // Together they need not move one way with time.
				terms = append(terms, e.accrued(scorer, j, 0, revenue))
				revenue = 0
			}
			terms = append(terms, e.accrued(scorer, j, 1, revenue))
		}
	}
	return relaxation{terms: terms}
}

// accrued returns the present value of a share of an activity's least cost, less that of a revenue.
func (e *encoding) accrued(scorer *scheduling.Scorer, j scheduling.ActivityID, costShare, revenue float64) propagator.Term {
	a, billing := &e.activities[j], e.in.Projects[e.in.Activities[j].Project].Billing
	return e.byMode(j, func(chosen lcg.Literal, mode *scheduling.Mode) propagator.Alternative {
		cost := costShare * min(mode.Cost, mode.CostDuring(temporal.Interval{Finish: max(e.in.Horizon, mode.Duration)}))
		if !e.in.AccruesEvenly {
			return e.ofPoint(chosen, a.finish, func(finish scheduling.Period) float64 {
				return -scorer.AccruedValue(mode, temporal.Interval{Start: finish, Finish: finish}, cost, revenue, billing)
			})
		}
		latest := mode.FinishingAt(e.in.Horizon).Start
		return e.ofPoint(chosen, a.start, func(start scheduling.Period) float64 {
			return -scorer.AccruedValue(mode, mode.StartingAt(min(start, latest)), cost, revenue, billing)
		})
	})
}
