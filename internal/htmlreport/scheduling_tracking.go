package htmlreport

import (
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// baselineData is an activity's approved baseline. Its dates are as a reader sees them.
type baselineData struct {
	Start  string `json:"start,omitempty"`
	Finish string `json:"finish,omitempty"`
	// Periods holds its start and its finish on the time axis, if there is one.
	Periods []temporal.Period `json:"periods,omitempty"`
}

// progressData is an activity's progress. Its dates are as a reader sees them.
type progressData struct {
	Start     string  `json:"start,omitempty"`
	Finish    string  `json:"finish,omitempty"`
	Percent   float64 `json:"percent"`
	Remaining *int32  `json:"remaining,omitempty"`
}

func (s schedulingView) baselineOf(approved v1alpha1.Baseline) *baselineData {
	if approved == (v1alpha1.Baseline{}) {
		return nil
	}
	described := &baselineData{Start: formatMoment(approved.Start), Finish: formatMoment(approved.Finish)}
	start, startHasTime, _ := calendar.Parse(string(approved.Start)) // Each is valid, or empty.
	finish, finishHasTime, _ := calendar.Parse(string(approved.Finish))
	if s.axis == nil || start.IsZero() || finish.IsZero() {
		return described
	}
	described.Periods = []temporal.Period{s.axis.StartOn(start), s.axis.FinishOn(finish)}
	if startHasTime && finishHasTime {
		described.Periods = []temporal.Period{s.axis.StartAt(start), s.axis.FinishAt(finish)}
	}
	return described
}

func progressOf(progress *v1alpha1.ActivityProgress) *progressData {
	if progress == nil {
		return nil
	}
	described := &progressData{
		Start: formatMoment(progress.ActualStart), Finish: formatMoment(progress.ActualFinish),
		Percent: progress.PercentComplete, Remaining: progress.RemainingDuration,
	}
	if progress.ActualFinish != "" {
		described.Percent = 100
	}
	return described
}

// statedCapacity is what there really is of a resource, without the room that was made for work that cannot move.
func statedCapacity(resource v1alpha1.Resource) temporal.Profile {
	capacity := temporal.CapacityOf(&resource)
	for _, change := range resource.Changes {
		if change.Stated != nil {
			capacity.Set(temporal.IntervalOf(change), temporal.ToAmount(*change.Stated))
		}
	}
	return capacity
}

// formatMoment is formatDate in one piece.
func formatMoment[Text ~string](text Text) string {
	day, clock := formatDate(string(text))
	return strings.TrimSpace(day + " " + clock)
}
