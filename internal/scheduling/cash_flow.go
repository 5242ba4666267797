package scheduling

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Billing says when the revenue of a project's activities is received.
type Billing struct {
	Every, Delay Period
	Retention    float64
}

// onArising is the billing of a project that gives none.
var onArising = Billing{Every: 1}

func billingOf(project *v1alpha1.Project) Billing {
	if project.Billing == nil {
		return onArising
	}
	return Billing{ptr.Deref(project.Billing.Every, 1), project.Billing.Delay, project.Billing.Retention}
}

// Invoiced returns the period of the invoice for revenue that arises in a period.
func (b Billing) Invoiced(arises Period) Period {
	return (max(0, arises) + b.Every - 1) / b.Every * b.Every
}

// LastCashFlow returns the period after which no plan pays or receives anything.
func (in *Instance) LastCashFlow() Period {
	last := in.Horizon
	for _, p := range in.Projects {
		last = max(last, p.Billing.Invoiced(in.Horizon)+p.Billing.Delay)
	}
	return last
}

// HasContractTerms reports whether the project has an overhead, a penalty or a bonus.
func (p *Project) HasContractTerms() bool {
	return p.Spec.Overhead != 0 || p.Spec.Penalty != 0 || p.Spec.Bonus != 0
}

// PenaltyAt returns the penalty for a finish, or the bonus negated.
func (p *Project) PenaltyAt(finish Period) float64 {
	late := float64(finish - ptr.Deref(p.Spec.Due, finish))
	if late > 0 {
		return float64(late * p.Spec.Penalty)
	}
	return float64(late * p.Spec.Bonus)
}

// HasRunningCosts reports whether any cost depends on how long a project takes, or on extra capacity.
func (in *Instance) HasRunningCosts() bool {
	return slices.ContainsFunc(in.Projects, (*Project).HasContractTerms) || in.HasPricedExtra()
}

// HasSimpleCashFlows reports whether the only cash flows are the projects' investments and
// payments, and the activities' costs and revenue at their finishes.
func (in *Instance) HasSimpleCashFlows() bool {
	return !in.AccruesEvenly && !in.HasRunningCosts() && !slices.ContainsFunc(in.Projects, func(p *Project) bool { return p.Billing != onArising })
}

// CashFlow is an amount that is received in each period of an interval. It is negative if it is paid.
type CashFlow struct {
	temporal.Interval
	Amount float64
}

// CashFlows returns all that a schedule receives and pays, undiscounted and in no order of time.
// It is valid until the scorer's next call.
func (sc *Scorer) CashFlows(s *Schedule) []CashFlow {
	sc.flowsKnown, sc.hiresKnown = false, false
	return sc.cashFlowsOf(s)
}

// cashFlowsOf is CashFlows for the schedule that is being scored, which several measures may ask for.
func (sc *Scorer) cashFlowsOf(s *Schedule) []CashFlow {
	if sc.flowsKnown {
		return sc.flows
	}
	sc.flows, sc.flowsKnown = sc.flows[:0], true
	for p, project := range sc.in.Projects {
		if !s.LeavesOut(p) {
			sc.addProjectFlows(s, project)
		}
	}
	for p, project := range sc.in.Projects {
		for j := project.First; j < project.End && !s.LeavesOut(p); j++ {
			sc.addActivityFlows(s, j, project.Billing)
		}
	}
	if sc.hasPricedExtra {
		sc.addHireFlows(s)
	}
	return sc.flows
}

// receive adds an amount in one period.
func (sc *Scorer) receive(period Period, amount float64) {
	sc.receiveAtEnds(temporal.Interval{Start: period - 1, Finish: period}, amount)
}

// receiveAtEnds adds an amount at the end of each period of an interval.
func (sc *Scorer) receiveAtEnds(during temporal.Interval, amount float64) {
	if amount != 0 && during.Start < during.Finish {
		sc.flows = append(sc.flows, CashFlow{temporal.Interval{Start: during.Start + 1, Finish: during.Finish + 1}, amount})
	}
}

func (sc *Scorer) addProjectFlows(s *Schedule, p *Project) {
	start, finish := s.Span(p)
	sc.receive(start, -p.Spec.Investment)
	sc.receive(finish, p.Spec.Payment-p.PenaltyAt(finish))
	sc.receiveAtEnds(temporal.Interval{Start: start, Finish: finish}, -p.Spec.Overhead)
	sc.receive(finish+p.Billing.Delay, p.Billing.Retention*p.Revenue)
}

func (sc *Scorer) addActivityFlows(s *Schedule, j ActivityID, billing Billing) {
	mode, run := &sc.in.Modes[s.Mode[j]], s.Of(j)
	sc.accrueDuring(mode, run, mode.CostDuring(run), sc.in.Activities[j].Spec.Revenue, billing)
}

// AccruedValue returns the present value of a cost and a revenue that arise with one run of a mode,
// without the retention.
func (sc *Scorer) AccruedValue(mode *Mode, run temporal.Interval, cost, revenue float64, billing Billing) float64 {
	sc.flows, sc.flowsKnown = sc.flows[:0], false
	sc.accrueDuring(mode, run, cost, revenue, billing)
	return sc.presentValueOf(sc.flows)
}

func (sc *Scorer) accrueDuring(mode *Mode, run temporal.Interval, cost, revenue float64, billing Billing) {
	revenue = float64(revenue * (1 - billing.Retention))
	switch {
	case !sc.in.AccruesEvenly || mode.Duration == 0:
		sc.accrue(temporal.Interval{Start: run.Finish - 1, Finish: run.Finish}, cost, revenue, billing)
	case run.Finish-run.Start == mode.Duration:
		sc.accrue(run, cost/float64(mode.Duration), revenue/float64(mode.Duration), billing)
	default:
		for stretch := range mode.Calendar.Stretches(run) {
			sc.accrue(stretch, cost/float64(mode.Duration), revenue/float64(mode.Duration), billing)
		}
	}
}

// accrue adds a cost and a revenue that arise at the end of each period of an interval.
func (sc *Scorer) accrue(during temporal.Interval, cost, revenue float64, billing Billing) {
	if revenue == 0 || billing.Every == 1 && billing.Delay == 0 {
		sc.receiveAtEnds(during, revenue-cost)
		return
	}
	sc.receiveAtEnds(during, -cost)
	if billing.Every == 1 {
		sc.receiveAtEnds(temporal.Interval{Start: during.Start + billing.Delay, Finish: during.Finish + billing.Delay}, revenue)
		return
	}
	for from, invoiced := during.Start, billing.Invoiced(during.Start+1); from < during.Finish; from, invoiced = invoiced, invoiced+billing.Every {
		sc.receive(invoiced+billing.Delay, revenue*float64(min(invoiced, during.Finish)-from))
	}
}

func (sc *Scorer) addHireFlows(s *Schedule) {
	hires := sc.hiresOf(s)
	for _, r := range sc.in.Hirable {
		hire, prices := hires[r], sc.in.Resources[r].Extra
		if hire.Units > 0 {
			sc.receive(hire.Uses[0].Start, -prices.HireCost*float64(hire.Units))
		}
		for _, use := range hire.Uses {
			sc.receiveAtEnds(use.Interval, -prices.UnitCost*use.Amount.Float())
		}
	}
}
