package schedulingmodel

import (
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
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
	s := in.NewSchedule()
	for _, optional := range in.Optional {
		s.LeftOut[optional] = in.LeavesOut(decisions, in.Projects[optional].First)
	}
	for j, activity := range in.Activities {
		if s.LeavesOut(activity.Project) {
			continue
		}
		index, isMode := decisions.Integer(2*j, activity.ModeCount()-1)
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
	in.SetSpan(s)
	return s, nil
}

func (p instance) planOf(s *scheduling.Schedule) v1alpha1.Plan {
	return v1alpha1.Plan{Activities: p.in.Rows(s)}
}
