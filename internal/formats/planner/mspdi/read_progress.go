package mspdi

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// readProgress follows Project, where a percentage alone makes the stored dates actual ones.
func readProgress(row record, activity *planner.Activity) {
	started, finished, percent := row.optionalDate("ActualStart"), row.optionalDate("ActualFinish"), row.lenient().Amount("PercentComplete")
	if started.IsZero() && finished.IsZero() && percent == 0 {
		return
	}
	activity.Start, activity.Finish = cmp.Or(started, activity.Start, finished), cmp.Or(finished, activity.Finish)
	if activity.Start.IsZero() {
		return
	}
	activity.Started, activity.PercentComplete = true, percent
	activity.Finished = !finished.IsZero() || percent >= complete && !activity.Finish.IsZero()
	if row.Has("RemainingDuration") || row.Has("PercentComplete") {
		activity.Remaining = new(minutesLeft(row, activity))
	}
	if stop, resume := row.optionalDate("Stop"), row.optionalDate("Resume"); !stop.IsZero() && activity.Calendar.Between(stop, resume) > 0 {
		activity.Stop, activity.Resume = stop, resume
	}
}

// minutesLeft returns the remaining duration or, if the file lacks that, what the percentage leaves.
func minutesLeft(row record, activity *planner.Activity) int64 {
	if left := row.lenient().minutes("RemainingDuration"); left > 0 || activity.Finished {
		return left
	}
	return row.Minutes("Duration", float64(activity.Duration)*max(1-activity.PercentComplete/complete, 0))
}

// resumeIfOverdue rounds what is left of an overdue task of whole days up to whole
// days, lest a percentage turn a plan in days into one in hours.
func (p *projectReader) resumeIfOverdue(t *task) {
	if day := t.Calendar.Usual().Minutes(); t.Remaining != nil && t.Duration%day == 0 && t.Calendar.Between(t.Project.StatusDate, t.Finish) <= 0 {
		*t.Remaining = (*t.Remaining + day - 1) / day * day
	}
	p.ResumeIfOverdue(t.Activity)
}

// applyStatusDate keeps work out of the past, in a project whose progress is tracked.
// Project does so only when it is asked to.
func (p *projectReader) applyStatusDate(tasks []*task) {
	status := p.header.optionalDate("StatusDate")
	hasStarted := func(t *task) bool { return t.Kind == planner.Work && t.Started }
	isOverdue := func(t *task) bool {
		return t.Kind == planner.Work && !t.Started && t.PinnedStart.IsZero() && t.Calendar.Between(cmp.Or(t.Start, t.Project.Start, status), status) > 0
	}
	if !status.IsZero() && !slices.ContainsFunc(tasks, hasStarted) && slices.ContainsFunc(tasks, isOverdue) {
		p.Add("status dates of projects without any progress are left out", planner.Name(p.project.Name))
		return
	}
	for _, t := range tasks {
		switch {
		case !status.IsZero():
			t.Project.StatusDate = status
			p.resumeIfOverdue(t)
			if !t.Start.IsZero() && isOverdue(t) {
				p.Add("tasks that should have started by the status date are moved after it", t.Activity)
			}
		case hasStarted(t) && !t.Finished && t.Duration > 0:
			p.Add("with no status date, tasks under way count as done at their finish, even if that has passed", t.Activity)
		}
	}
}
