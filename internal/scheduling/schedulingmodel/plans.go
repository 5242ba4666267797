package schedulingmodel

import (
	"fmt"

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
