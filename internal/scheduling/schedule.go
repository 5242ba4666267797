package scheduling

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Schedule gives each activity a mode and a time. It may break rules. An activity of a project
// that is left out keeps a mode, and starts and finishes at the makespan.
type Schedule struct {
	Mode []ModeID
	temporal.Times
	// Begin is the first start, and Makespan the last finish.
	Begin, Makespan Period
	Choices
}

// NewSchedule returns a schedule with each activity in its first mode, and no times.
func (in *Instance) NewSchedule() *Schedule {
	n := len(in.Activities)
	block := make([]int32, 3*n)
	s := &Schedule{Mode: block[:n:n], Times: temporal.Times{Start: block[n : 2*n : 2*n], Finish: block[2*n:]}, Choices: in.NewChoices()}
	for j, activity := range in.Activities {
		s.Mode[j] = activity.Modes[0]
	}
	return s
}

// CopyFrom overwrites s with another schedule of the same instance.
func (s *Schedule) CopyFrom(other *Schedule) {
	copy(s.Mode, other.Mode)
	copy(s.Start, other.Start)
	copy(s.Finish, other.Finish)
	s.Begin, s.Makespan = other.Begin, other.Makespan
	s.CopyChoices(&other.Choices)
}

// Decisions returns each activity's mode, by its position in the manifest, and start. An
// activity that is left out has the position after its last mode, and the start 0.
func (in *Instance) Decisions(s *Schedule) model.Decisions {
	decisions := make(model.Decisions, 0, 2*len(s.Start))
	for j, mode := range s.Mode {
		if in.Has(s, ActivityID(j)) {
			decisions = append(decisions, float64(in.Modes[mode].Index), float64(s.Start[j]))
		} else {
			decisions = append(decisions, float64(in.Activities[j].ModeCount()), 0)
		}
	}
	return decisions
}

// LeavesOut reports whether some decisions leave an activity out.
func (in *Instance) LeavesOut(decisions model.Decisions, j ActivityID) bool {
	return decisions[2*j] == float64(in.Activities[j].ModeCount())
}

// ScheduleNear returns the schedule of some decisions, with a usable mode for each
// activity and each start moved into its window.
func (in *Instance) ScheduleNear(decisions model.Decisions) *Schedule {
	s := in.NewSchedule()
	for _, p := range in.Optional {
		if in.LeavesOut(decisions, in.Projects[p].First) {
			in.LeaveOut(&s.Choices, p)
		}
	}
	for j, activity := range in.Activities {
		for _, mode := range activity.Modes {
			if float64(in.Modes[mode].Index) == decisions[2*j] {
				s.Mode[j] = mode
			}
		}
		start := max(in.Earliest.Start[j], min(Period(decisions[2*j+1]), in.Latest.Start[j]))
		s.Set(ActivityID(j), in.Modes[s.Mode[j]].StartingAt(start))
	}
	in.SetSpan(s)
	return s
}

// ScheduleOf returns the schedule of a plan that has passed the checker.
func (in *Instance) ScheduleOf(plan []v1alpha1.PlannedActivity) *Schedule {
	rows := make(map[[2]string]v1alpha1.PlannedActivity, len(plan))
	for _, row := range plan {
		rows[[2]string{row.Project, row.Name}] = row
	}
	s := in.NewSchedule()
	for j, activity := range in.Activities {
		row, found := rows[[2]string{in.Projects[activity.Project].Spec.Name, activity.Spec.Name}]
		if !found {
			in.LeaveOut(&s.Choices, activity.Project)
		}
		for _, m := range activity.Modes {
			if in.Modes[m].Name == row.Mode {
				s.Mode[j] = m
			}
		}
		s.Start[j], s.Finish[j] = row.Start, row.Finish
	}
	in.SetSpan(s)
	return s
}

// Rows is the reverse of ScheduleOf.
func (in *Instance) Rows(s *Schedule) []v1alpha1.PlannedActivity {
	rows := make([]v1alpha1.PlannedActivity, 0, len(in.Activities))
	for j, activity := range in.Activities {
		if !s.LeavesOut(activity.Project) {
			rows = append(rows, v1alpha1.PlannedActivity{
				Project: in.Projects[activity.Project].Spec.Name, Name: activity.Spec.Name,
				Mode: in.Modes[s.Mode[j]].Name, Start: s.Start[j], Finish: s.Finish[j],
			})
		}
	}
	return rows
}

// Span returns when a project starts and finishes. It starts with its first
// activity that takes time, if it has any.
func (s *Schedule) Span(p *Project) (start, finish Period) {
	start, finish = temporal.Never, temporal.Always
	firstOfAll := temporal.Never
	for j := p.First; j < p.End; j++ {
		firstOfAll, finish = min(firstOfAll, s.Start[j]), max(finish, s.Finish[j])
		if s.Finish[j] > s.Start[j] {
			start = min(start, s.Start[j])
		}
	}
	if start == temporal.Never {
		return firstOfAll, finish
	}
	return start, finish
}
