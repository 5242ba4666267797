package scheduling

func (sc *Scorer) cost(s *Schedule) float64 {
	sum := 0.0
	for j, m := range s.Mode {
		sum += sc.in.Modes[m].CostDuring(s.Of(ActivityID(j)))
	}
	for _, p := range sc.in.Projects {
		sum += p.Spec.Investment
	}
	return sum
}

// NetCash returns what an activity brings in at its finish, less what it costs without a pause.
func (in *Instance) NetCash(j ActivityID, m ModeID) float64 {
	return in.Activities[j].Spec.Revenue - in.Modes[m].Cost
}

// netCashIn is NetCash with the pauses of a schedule.
func (in *Instance) netCashIn(s *Schedule, j ActivityID) float64 {
	return in.Activities[j].Spec.Revenue - in.Modes[s.Mode[j]].CostDuring(s.Of(j))
}

func (sc *Scorer) netPresentValue(s *Schedule) float64 {
	sum := sc.sumOverProjects(s, func(p *Project, start, finish Period) float64 {
		return sc.discount.PresentValue(p.Spec.Payment, finish) - sc.discount.PresentValue(p.Spec.Investment, start)
	})
	for j := range s.Mode {
		sum += sc.discount.PresentValue(sc.in.netCashIn(s, ActivityID(j)), s.Finish[j])
	}
	return sum
}

// peakCashNeed is the lowest that the balance of the discounted cash flows falls, negated.
func (sc *Scorer) peakCashNeed(s *Schedule) float64 {
	sc.events, sc.flows = sc.events[:0], sc.flows[:0]
	addFlow := func(amount float64, period Period) {
		if amount != 0 {
			sc.events = append(sc.events, newEvent(period, len(sc.flows)))
			sc.flows = append(sc.flows, sc.discount.PresentValue(amount, period))
		}
	}
	for _, p := range sc.in.Projects {
		start, finish := s.Span(p)
		addFlow(-p.Spec.Investment, start)
		addFlow(p.Spec.Payment, finish)
	}
	for j := range s.Mode {
		addFlow(sc.in.netCashIn(s, ActivityID(j)), s.Finish[j])
	}

	var balance, peakNeed float64
	events := sc.sortedEvents()
	for i, e := range events {
		balance += sc.flows[e.index()]
		if i+1 == len(events) || events[i+1].period() != e.period() {
			peakNeed = max(peakNeed, -balance)
		}
	}
	return peakNeed
}
