package temporal

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// Planned is an activity as a plan runs it.
type Planned struct {
	Activity *v1alpha1.Activity
	Mode     v1alpha1.Mode
	// Calendar holds the periods in which the activity can work in that mode.
	Calendar *Calendar
	Run      Interval
}

// Planned joins an activity with its row of a plan. The error is for a mode that it does not have.
func (w *WorkingTime) Planned(activity *v1alpha1.Activity, row v1alpha1.PlannedActivity) (Planned, error) {
	modes := ModesOf(activity)
	i := slices.IndexFunc(modes, func(m v1alpha1.Mode) bool { return m.Name == row.Mode || len(modes) == 1 })
	if i < 0 {
		return Planned{}, fault.At("", "activity %q of project %q has no mode %q", row.Name, row.Project, row.Mode)
	}
	return Planned{activity, modes[i], w.ProcessingTime(activity, modes[i]).Calendar, Interval{row.Start, row.Finish}}, nil
}

// Paused counts the periods between the activity's start and its finish in which it does not work.
func (p Planned) Paused() Period {
	return p.Run.Finish - p.Run.Start - p.Calendar.OpenDuring(p.Run)
}
