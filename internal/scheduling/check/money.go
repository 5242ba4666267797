package check

import (
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// scoreMoney returns the size of all cash flows, by which their sums may be inexact.
func (p *plan) scoreMoney(values v1alpha1.Values) (turnover float64) {
	l := &ledger{rate: p.problem.DiscountRate}
	for _, activities := range p.projects {
		l.enterProject(activities)
	}
	for _, a := range p.all {
		l.pay(p.accrued(a, a.mode.Cost))
		l.bill(p.accrued(a, a.activity.Revenue), a.project.Billing)
	}
	for i := range p.problem.Resources {
		resource := &p.problem.Resources[i]
		for _, a := range p.users[resource.Name] {
			periods := float64(a.holdsOn(resource).count(a.start, a.finish))
			if resource.Kind == v1alpha1.NonRenewable {
				periods = 1
			}
			l.pay(p.accrued(a, float64(resource.UnitCost*a.mode.Needs[resource.Name]*periods)))
		}
		units, uses := p.extraInUse(resource)
		if units > 0 {
			l.pay(at(uses[0].from, float64(resource.Extra.HireCost*float64(units))))
		}
		for _, use := range uses {
			l.pay(flow{stretch: use.stretch, amount: float64(resource.Extra.UnitCost * (use.load - use.capacity).float())})
		}
	}
	l.settle()
	values["cost"], values["npv"], values["peakCashNeed"] = l.cost, l.balance, l.peakNeed
	return l.turnover
}

// accrued returns when one of an activity's costs, or its revenue, arises.
func (p *plan) accrued(a *placed, total float64) flow {
	if p.problem.Accrual != v1alpha1.AccrualEven || a.mode.Duration == 0 {
		return at(a.finish, total)
	}
	return flow{stretch{a.start, a.finish}, a.pausesOn, total / float64(a.mode.Duration)}
}

// enterProject enters the flows that depend on a project's start and finish.
func (l *ledger) enterProject(activities []*placed) {
	project := activities[0].project
	start, finish := span(activities)
	l.pay(at(start, project.Investment))
	l.receive(at(finish, project.Payment))
	l.pay(flow{stretch: stretch{start, finish}, amount: project.Overhead})
	if project.Due != nil {
		due := int64(*project.Due)
		l.pay(at(finish, float64(project.Penalty*float64(max(0, finish-due)))))
		l.pay(at(finish, float64(-project.Bonus*float64(max(0, due-finish)))))
	}
	if terms := project.Billing; terms != nil {
		for _, a := range activities {
			l.receive(at(finish+int64(terms.Delay), float64(terms.Retention*a.activity.Revenue)))
		}
	}
}

// bill enters what the invoices for some revenue bring, which is all but the retention.
func (l *ledger) bill(revenue flow, terms *v1alpha1.Billing) {
	if terms == nil || revenue.amount == 0 {
		l.receive(revenue)
		return
	}
	every, delay, paid := int64(ptr.Deref(terms.Every, 1)), int64(terms.Delay), float64(revenue.amount*(1-terms.Retention))
	for from := revenue.from; from < revenue.to; {
		works, until := revenue.on.at(from)
		switch {
		case !works:
		case every == 1:
			l.receive(flow{stretch: stretch{from + delay, min(until, revenue.to) + delay}, amount: paid})
		default:
			// The next invoice holds what arises from the end of this period until its date.
			until = (from + every) / every * every
			l.receive(at(until+delay, float64(paid*float64(revenue.periodsIn(stretch{from, until})))))
		}
		from = until
	}
}
