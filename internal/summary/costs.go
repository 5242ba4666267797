package summary

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Cost is a part of a schedule's cost, undiscounted. That of a bonus is negative.
type Cost struct {
	Name   string
	Amount float64
}

// Costs returns the parts of a schedule's cost that are not 0, and last their total. It returns
// nothing for a problem without an overhead, a penalty, a bonus or a price of extra capacity.
func (s *Summarizer) Costs(plan v1alpha1.Plan) []Cost {
	in := s.instance
	if in == nil || !in.HasRunningCosts() {
		return nil
	}
	schedule := in.ScheduleOf(plan.Activities)
	var work, investment, overhead, penalty, bonus, extra float64
	for p, project := range in.Projects {
		if schedule.LeavesOut(p) {
			continue
		}
		for j := project.First; j < project.End; j++ {
			work += in.Modes[schedule.Mode[j]].CostDuring(schedule.Of(j))
		}
		start, finish := schedule.Span(project)
		investment += project.Spec.Investment
		overhead += project.Spec.Overhead * float64(finish-start)
		penalty += max(0, project.PenaltyAt(finish))
		bonus += min(0, project.PenaltyAt(finish))
	}
	for r, hire := range s.scorer.Hires(schedule) {
		extra += hire.Cost(in.Resources[r].Extra)
	}
	parts := []Cost{{"Work", work}, {"Investment", investment}, {"Overhead", overhead}, {"Penalty", penalty}, {"Bonus", bonus}, {"Extra capacity", extra}}
	parts = slices.DeleteFunc(parts, func(part Cost) bool { return part.Amount == 0 })
	return append(parts, Cost{"Total", work + investment + overhead + penalty + bonus + extra})
}
