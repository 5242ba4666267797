package temporal

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// Dates returns when an activity that works on a calendar begins and ends, in the form that
// one of the time axis's methods gives. A Finish milestone is dated by the open period that it
// closes, and any other by the one that it opens. So is a Finish milestone that closes none,
// since what it waits for may have ended while its calendar was closed.
func Dates[Date comparable](activity *v1alpha1.Activity, work *Calendar, run Interval, onAxis func(start, finish Period) (from, to Date)) (from, to Date) {
	if run.Finish > run.Start {
		return onAxis(run.Start, run.Finish)
	}
	work = work.WithoutHorizon() // The next open period may lie past it.
	before := work.OpenBefore(run.Start)
	if activity.Milestone == v1alpha1.FinishMilestone && before > 0 && work.IsOpen(run.Start-1) {
		_, to = onAxis(run.Start-1, run.Start)
		return to, to
	}
	opened := work.OpenPeriod(before)
	if opened >= endless { // The calendar never opens again.
		opened = run.Start
	}
	return onAxis(opened, opened)
}
