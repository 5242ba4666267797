package xer

import (
	"cmp"
	"math"
	"time"
)

// readDates reads an activity's actual dates, and those that P6 last calculated.
func (r *reader) readDates(a *activity) {
	started, finished := a.row.dates(actualDates)
	if finished.IsZero() && a.row.is("status_code", "TK_Complete") && a.Milestone == "" {
		started, finished = a.row.dates(actualDates, plannedDates, earlyDates)
		r.Add("tasks that are complete but lack an actual finish take their planned dates", &a.Activity)
	}
	if a.Milestone != "" {
		finished = cmp.Or(finished, started)
	}
	a.Started, a.Finished = !started.IsZero() || !finished.IsZero(), !finished.IsZero()
	a.RetainsLogic = a.project.outOfSequence == retainedLogic || a.project.outOfSequence == actualDatesRule && !a.Finished
	switch {
	case !a.Started:
		a.Start, a.Finish = a.row.dates(earlyDates, remainingDates, plannedDates)
		// Only the data date is a bound for P6, so the dates that it calculated may precede the project's start.
		a.MayLead = a.row.Has(earlyDates.start) && !a.project.StatusDate.IsZero()
	case a.Finished:
		a.Start, a.Finish = cmp.Or(started, finished), finished
	default:
		a.Start, a.PercentComplete = started, a.percentComplete()
		r.readRemainingWork(a)
	}
}

// readRemainingWork dates what is left of an activity under way.
func (r *reader) readRemainingWork(a *activity) {
	if a.row.Has(remainingHours) {
		a.Remaining = new(a.Duration)
	}
	if resume := a.row.Moment("resume_date"); resume.After(a.project.StatusDate) {
		a.Stop, a.Resume = a.row.Moment("suspend_date"), resume
	}
	if _, a.Finish = a.row.dates(earlyDates, remainingDates); a.Finish.IsZero() {
		a.Finish = a.forecastFinish()
	}
	r.ResumeIfOverdue(&a.Activity)
}

// forecastFinish forecasts an activity under way that P6 has not scheduled. Where its remaining
// duration is blank, the rest of the planned one remains.
func (a *activity) forecastFinish() time.Time {
	resumes := max(a.Calendar.Worked(a.Start), a.Calendar.Worked(a.project.StatusDate), a.Calendar.Worked(a.Resume))
	switch expected := a.row.Moment("expect_end_date"); {
	case a.hasExpectedFinish() && a.Calendar.Worked(expected) > resumes:
		a.Remaining = new(a.Calendar.Worked(expected) - resumes)
		return expected
	case a.Remaining == nil:
		return a.Calendar.FinishAfter(max(a.Calendar.Worked(a.Start)+a.Duration, resumes))
	}
	return a.Calendar.FinishAfter(resumes + a.Duration)
}

// percentComplete returns what P6 shows as Activity % Complete, to two decimals.
func (a *activity) percentComplete() float64 {
	const percent = 100
	whole, left := a.row.Number(plannedHours), a.row.Number(remainingHours)
	switch {
	case a.row.is("complete_pct_type", "CP_Units"):
		left = sumColumns(a.row, "remain_work_qty", "remain_equip_qty").value
		whole = left + sumColumns(a.row, "act_work_qty", "act_equip_qty").value
	case a.row.is("complete_pct_type", "CP_Phys"), !a.row.Has(remainingHours):
		return a.row.Number("phys_complete_pct")
	}
	if whole <= 0 {
		return 0
	}
	return math.Round(max(whole-left, 0)/whole*percent*percent) / percent
}
