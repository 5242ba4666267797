package schedulingmodel

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxShiftRounds ends the shifting of a plan whose modes or pins cannot keep every maximum lag.
const maxShiftRounds = 10

// Nearest gives a new activity its first usable mode, and the first start that its links
// allow. An old one keeps its start, unless calendars or maximum lags move it later.
func (p instance) Nearest(plan v1alpha1.Plan) (decisions model.Decisions, related bool) {
	type key struct{ project, activity string }
	rows := make(map[key]v1alpha1.PlannedActivity, len(plan.Activities))
	for _, row := range plan.Activities {
		rows[key{row.Project, row.Name}] = row
	}
	in, s := p.in, p.in.NewSchedule()
	for _, j := range in.Order {
		activity := &in.Activities[j]
		row, found := rows[key{in.Projects[activity.Project].Spec.Name, activity.Spec.Name}]
		start := row.Start
		if found {
			related = true
			s.Mode[j] = p.nearestMode(activity, row)
		} else {
			start, _ = s.EarliestStart(in.Predecessors[j], in.Modes[s.Mode[j]].ProcessingTime, in.Earliest.Start[j])
		}
		s.Set(j, p.startingNear(s.Mode[j], start))
	}
	p.leaveOutMissing(s, plan)
	if len(p.spec.Calendars) > 0 || in.HasMaxLags {
		p.shiftRightToKeepLinks(s)
	}
	return in.Decisions(s), related || len(plan.Activities)+len(plan.Projects) == 0 && len(in.Optional) > 0
}

// leaveOutMissing leaves out the optional projects of which a plan has nothing, unless another brings them along.
func (p instance) leaveOutMissing(s *scheduling.Schedule, plan v1alpha1.Plan) {
	planned := map[string]bool{}
	for _, row := range plan.Activities {
		planned[row.Project] = true
	}
	for _, optional := range p.in.Optional {
		p.in.LeaveOut(&s.Choices, optional)
	}
	for _, optional := range p.in.Optional {
		if planned[p.in.Projects[optional].Spec.Name] {
			p.in.Include(&s.Choices, optional)
		}
	}
}

// nearestMode takes, for a mode that is gone, one that may be the same renamed: one that would
// finish when it did or else, since the calendars may be new, one that works for as long.
func (p instance) nearestMode(activity *scheduling.Activity, row v1alpha1.PlannedActivity) scheduling.ModeID {
	for _, matches := range []func(*scheduling.Mode) bool{
		func(m *scheduling.Mode) bool { return m.Name == row.Mode },
		func(m *scheduling.Mode) bool {
			return 0 <= row.Start && row.Start <= p.in.Horizon && m.StartingAt(row.Start) == temporal.Interval{Start: row.Start, Finish: row.Finish}
		},
		func(m *scheduling.Mode) bool { return m.Duration == row.Finish-row.Start },
	} {
		if i := slices.IndexFunc(activity.Modes, func(m scheduling.ModeID) bool { return matches(&p.in.Modes[m]) }); i >= 0 {
			return activity.Modes[i]
		}
	}
	return activity.Modes[0]
}

// startingNear returns when a mode runs from its first possible start in a period or after it.
// If that is past the horizon, which Decode refuses, it takes the last start before.
func (p instance) startingNear(m scheduling.ModeID, start scheduling.Period) temporal.Interval {
	mode, horizon := &p.in.Modes[m], p.in.Horizon
	if times := mode.StartingAt(max(0, min(start, horizon))); times.Start <= horizon {
		return times
	}
	return mode.Latest(temporal.Start, horizon)
}

// shiftRightToKeepLinks passes on the delays that closed periods cause: to successors by their
// lags, and back to predecessors by their maximum lags. That keeps the order of the old plan,
// which is what a search takes from it. A plan that keeps its links stays as it is.
func (p instance) shiftRightToKeepLinks(s *scheduling.Schedule) {
	in, hasMoved := p.in, true
	delay := func(j scheduling.ActivityID, start scheduling.Period) {
		if times := p.startingNear(s.Mode[j], start); times.Start > s.Start[j] && !in.Activities[j].Pinned() {
			s.Set(j, times)
			hasMoved = true
		}
	}
	for round := 0; hasMoved && round < maxShiftRounds; round++ {
		hasMoved = false
		for _, j := range slices.Backward(in.Order) {
			for _, arc := range in.Successors[j] {
				if arc.HasMaxLag && in.Has(s, arc.Other) {
					delay(j, in.Modes[s.Mode[j]].Earliest(arc.From, arc.BeforeMaxLag(s.Of(arc.Other))).Start)
				}
			}
		}
		for _, j := range in.Order {
			start, _ := s.EarliestStart(in.Predecessors[j], in.Modes[s.Mode[j]].ProcessingTime, s.Start[j])
			delay(j, start)
		}
	}
}
