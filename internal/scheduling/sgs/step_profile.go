package sgs

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// stepProfile is a profile that stores only the periods in which a row changes. It takes
// any amount and any horizon.
type stepProfile struct {
	supply   *supply
	residual temporal.Residual
}

// newStepProfile makes room for all the steps that a pass can add, if nothing pauses or is placed twice.
func newStepProfile(s *supply) profile {
	users := make([]int, len(s.rows))
	for _, demand := range s.demands {
		for _, need := range demand.needs {
			users[need.Resource]++
		}
	}
	p := &stepProfile{supply: s}
	for r, row := range s.rows {
		p.residual = append(p.residual, slices.Grow(slices.Clone(row), 2*users[r]))
	}
	return p
}

func (p *stepProfile) fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	demand := &p.supply.demands[mode]
	start, _, _ := p.residual.FirstFit(demand.needs, demand.ProcessingTime, from) // Every mode fits after the horizon.
	return demand.StartingAt(start)
}

func (p *stepProfile) place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval {
	demand, run := &p.supply.demands[mode], p.fit(mode, from)
	p.residual.Take(demand.needs, demand.Calendar, run)
	return run
}

func (p *stepProfile) remove(mode scheduling.ModeID, run temporal.Interval) {
	demand := &p.supply.demands[mode]
	p.residual.GiveBack(demand.needs, demand.Calendar, run)
}

func (p *stepProfile) release(_, _ scheduling.Period) { p.reload() }

func (p *stepProfile) reload() {
	for r, row := range p.supply.rows {
		p.residual[r] = append(p.residual[r][:0], row...)
	}
}
