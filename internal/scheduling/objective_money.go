package scheduling

import "github.com/paretoplan/paretoplan/internal/scheduling/temporal"

func (sc *Scorer) cost(s *Schedule) float64 {
	sum := 0.0
	for p, project := range sc.in.Projects {
		if !s.LeavesOut(p) {
			for j := project.First; j < project.End; j++ {
				sum += sc.in.Modes[s.Mode[j]].CostDuring(s.Of(j))
			}
		}
	}
	for p, project := range sc.in.Projects {
		if s.LeavesOut(p) {
			continue
		}
		sum += project.Spec.Investment
		if project.HasContractTerms() {
			start, finish := s.Span(project)
			sum += float64(project.Spec.Overhead*float64(finish-start)) + project.PenaltyAt(finish)
		}
	}
	if sc.hasPricedExtra {
		hires := sc.hiresOf(s)
		for _, r := range sc.in.Hirable {
			sum += hires[r].Cost(sc.in.Resources[r].Extra)
		}
	}
	return sum
}

// NetCash returns what an activity earns, less what it costs without a pause.
func (in *Instance) NetCash(j ActivityID, m ModeID) float64 {
	return in.Activities[j].Spec.Revenue - in.Modes[m].Cost
}

func (sc *Scorer) netPresentValue(s *Schedule) float64 {
	if sc.hasSimpleCashFlows {
		return sc.simpleNetPresentValue(s)
	}
	return sc.presentValueOf(sc.cashFlowsOf(s))
}

func (sc *Scorer) presentValueOf(flows []CashFlow) (sum float64) {
	for _, flow := range flows {
		sum += sc.discount.PresentValueOfEach(flow.Amount, flow.Interval)
	}
	return sum
}

// simpleNetPresentValue spares the most common problems the time that listing their cash flows takes.
func (sc *Scorer) simpleNetPresentValue(s *Schedule) float64 {
	sum := sc.sumOverProjects(s, func(p *Project, start, finish Period) float64 {
		return sc.discount.PresentValue(p.Spec.Payment, finish) - sc.discount.PresentValue(p.Spec.Investment, start)
	})
	for p, project := range sc.in.Projects {
		if s.LeavesOut(p) {
			continue
		}
		for j := project.First; j < project.End; j++ {
			sum += sc.discount.PresentValue(sc.in.Activities[j].Spec.Revenue-sc.in.Modes[s.Mode[j]].CostDuring(s.Of(j)), s.Finish[j])
		}
	}
	return sum
}

// peakCashNeed is the lowest that the balance of the discounted cash flows falls, negated. Between
// the periods in which some cash flow begins or ends the balance only rises or only falls, so the sweep skips them.
func (sc *Scorer) peakCashNeed(s *Schedule) float64 {
	flows := sc.cashFlowsOf(s)
	sc.events.clear()
	for i, flow := range flows {
		sc.events.add(flow.Start, i)
		if flow.Finish > flow.Start+1 {
			sc.events.add(flow.Finish-1, i)
		}
	}
	// rate is what the flows that are under way bring in each period.
	var balance, peakNeed, rate float64
	underWay, events := 0, sc.events.sorted()
	for i, e := range events {
		flow, period := &flows[e.index()], e.period()
		if period == flow.Start {
			balance += sc.discount.PresentValue(flow.Amount, period)
			if flow.Finish > period+1 {
				rate, underWay = rate+flow.Amount, underWay+1
			}
		} else if rate, underWay = rate-flow.Amount, underWay-1; underWay == 0 {
			rate = 0 // and not what rounding has left
		}
		if i+1 < len(events) && events[i+1].period() == period {
			continue
		}
		peakNeed = max(peakNeed, -balance)
		if underWay > 0 {
			next := events[i+1].period()
			balance += sc.discount.PresentValueOfEach(rate, temporal.Interval{Start: period + 1, Finish: next})
			peakNeed = max(peakNeed, -balance)
			balance += sc.discount.PresentValue(rate, next)
		}
	}
	return peakNeed
}
