package schedulingmodel

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func (p instance) Decode(decisions model.Decisions) (v1alpha1.Plan, error) {
	s, err := p.scheduleOf(decisions)
	if err != nil {
		return v1alpha1.Plan{}, err
	}
	return p.planOf(s), nil
}

// scheduleOf returns exactly the modes and starts of some decisions, or else an error.
func (p instance) scheduleOf(decisions model.Decisions) (*scheduling.Schedule, error) {
	in := p.in
	if len(decisions) != 2*len(in.Activities) {
		return nil, fmt.Errorf("it has %d decisions for %d activities", len(decisions), len(in.Activities))
	}
	s := &scheduling.Schedule{Mode: make([]scheduling.ModeID, len(in.Activities)), Times: temporal.NewTimes(len(in.Activities))}
	for j, activity := range in.Activities {
		index, isMode := decisions.Integer(2*j, max(0, len(activity.Spec.Modes)-1))
		start, isStart := decisions.Integer(2*j+1, int(in.Horizon))
		if !isMode || !isStart {
			return nil, fmt.Errorf("%q cannot start in period %v in mode number %v", activity.Spec.Name, decisions[2*j+1], decisions[2*j]+1)
		}
		s.Mode[j] = activity.FirstMode + scheduling.ModeID(index)
		times := in.Modes[s.Mode[j]].StartingAt(scheduling.Period(start))
		if int(times.Start) != start {
			return nil, fmt.Errorf("the calendar of %q does not let it start in %s", activity.Spec.Name, in.StartLabel(scheduling.Period(start)))
		}
		s.Set(scheduling.ActivityID(j), times)
	}
	return s, nil
}

func (p instance) planOf(s *scheduling.Schedule) v1alpha1.Plan {
	rows := make([]v1alpha1.PlannedActivity, len(p.in.Activities))
	for j, activity := range p.in.Activities {
		rows[j] = v1alpha1.PlannedActivity{
			Project: p.in.Projects[activity.Project].Spec.Name, Name: activity.Spec.Name,
			Mode: p.in.Modes[s.Mode[j]].Name, Start: s.Start[j], Finish: s.Finish[j],
		}
	}
	return v1alpha1.Plan{Activities: rows}
}

// Nearest gives a new activity its first usable mode, and the first start that its
// links allow. For a mode that is gone it takes one as long, which may be the same renamed.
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
		s.Set(j, in.Modes[s.Mode[j]].StartingAt(max(0, min(start, in.Horizon))))
	}
	return in.Decisions(s), related
}

func (p instance) nearestMode(activity *scheduling.Activity, row v1alpha1.PlannedActivity) scheduling.ModeID {
	modes := activity.Modes
	i := slices.IndexFunc(modes, func(m scheduling.ModeID) bool { return p.in.Modes[m].Name == row.Mode })
	if i < 0 {
		i = slices.IndexFunc(modes, func(m scheduling.ModeID) bool { return p.in.Modes[m].Duration == row.Finish-row.Start })
	}
	return modes[max(i, 0)]
}
