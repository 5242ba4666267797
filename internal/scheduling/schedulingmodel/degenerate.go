package schedulingmodel

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// MissingFields implements model.DegenerateObjectives.
func (p instance) MissingFields(objective v1alpha1.ObjectiveName) (fields string, missing bool) {
	in := p.in
	spends := in.HasRunningCosts() || slices.ContainsFunc(in.Modes, func(m scheduling.Mode) bool { return m.Cost != 0 }) ||
		slices.ContainsFunc(in.Projects, func(p *scheduling.Project) bool { return p.Spec.Investment != 0 })
	switch objective {
	case scheduling.Cost:
		return "cost, unitCost or investment", !spends
	case scheduling.NPV, scheduling.PeakCashNeed:
		return "cost, revenue or payment", !spends && !slices.Contains(in.DefaultObjectives(), scheduling.NPV)
	case scheduling.MeanWeightedTardiness:
		return "due", !slices.ContainsFunc(in.Projects, func(p *scheduling.Project) bool { return p.Spec.Due != nil })
	case scheduling.ExtraCapacity:
		return "extra capacity", len(in.Hirable) == 0
	case scheduling.Lateness:
		return "softDeadline", !in.HasSoftDeadlines()
	case scheduling.StartDeviation:
		return "baselineStart", !slices.ContainsFunc(in.Activities, func(a scheduling.Activity) bool { return a.Spec.BaselineStart != nil })
	case scheduling.ResourceLeveling, scheduling.DemandDeviation:
		return "need of a renewable resource", !slices.ContainsFunc(in.Modes, func(m scheduling.Mode) bool { return len(m.Holds) > 0 })
	}
	return "", false
}
