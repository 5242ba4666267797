package mspdi

import (
	"cmp"
	"math"
	"strings"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// pendingLink is a link from a task that may come later in the file.
type pendingLink struct {
	planner.Link
	uid string
	// crossProjectName is a file's path and a task's ID, if the task is in another project.
	crossProjectName string
	percent          float64
}

// readLinks counts a lag on its successor's own calendar, or else the project's, and never on a resource's.
func (p *projectReader) readLinks(row record, t *task) {
	for written := range row.each("PredecessorLink") {
		link := pendingLink{uid: written.Word("PredecessorUID")}
		link.Type = linkTypes[written.code("Type", 1, len(linkTypes)-1)]
		link.Calendar = cmp.Or(t.ownCalendar, p.calendar)
		format := written.timeFormat("LagFormat")
		if format.isElapsed() {
			link.Calendar = planner.TwentyFourHours
		}
		if lag := written.Number("LinkLag"); format.isPercent() {
			link.percent = lag
		} else {
			link.Lag = written.Minutes("LinkLag", lag/tenthsInMinute)
		}
		if written.flag("CrossProject", false) {
			link.crossProjectName = cmp.Or(written.Word("CrossProjectName"), "?")
		}
		if link.uid != "" || link.crossProjectName != "" {
			t.links, t.MayLead = append(t.links, link), true
		}
	}
}

func (r *reader) resolveLinks() {
	for _, t := range r.tasks {
		for _, link := range t.links {
			if from := t.project.predecessor(link); from != nil {
				link.From = from.Activity
				link.Lag += from.share(link.percent)
			}
			if link.From != nil && (encloses(link.From, t.Activity) || encloses(t.Activity, link.From)) {
				r.Add("links of a task with itself or with its own summary are left out, since Project allows none", t.Activity)
				continue
			}
			if t.isManual && !t.Started && t.isAheadOf(link.Link) {
				r.Add("manually scheduled tasks that are ahead of their links are moved to keep them", t.Activity)
			}
			t.Links = append(t.Links, link.Link)
		}
	}
}

func (p *projectReader) predecessor(link pendingLink) *task {
	from := p.taskWith(link.uid)
	if link.crossProjectName == "" {
		return from
	}
	if from != nil && from.Kind != planner.External {
		from = nil // The id is one of the other file's.
	}
	return cmp.Or(p.insertedTasks[crossProjectKey(link.crossProjectName)], from)
}

// share returns a percentage of the task's duration.
func (t *task) share(percent float64) int64 {
	// A larger lag would pass the last year anyway.
	const maxLag = 10_000 * 366 * calendar.MinutesInDay
	return int64(min(max(math.Round(float64(t.Duration)*percent/100), -maxLag), maxLag))
}

// isAheadOf reports whether the stored dates break one of the task's links.
func (t *task) isAheadOf(link planner.Link) bool {
	if link.From == nil || link.From.Kind == planner.Inactive {
		return false
	}
	from, to := temporal.EndsOf(link.Type)
	before, after := link.From.Start, t.Start
	if from == temporal.Finish {
		before = link.From.Finish
	}
	if to == temporal.Finish {
		after = t.Finish
	}
	return !before.IsZero() && !after.IsZero() && t.Calendar.Between(after, link.AfterLag(before)) > 0
}

// crossProjectKey keeps the file's name and the ID of C:\plans\north.mpp\12, since
// one file goes by several paths.
func crossProjectKey(name string) string {
	parts := strings.Split(strings.ToLower(strings.ReplaceAll(name, "/", `\`)), `\`)
	return strings.Join(parts[max(len(parts)-2, 0):], `\`)
}
