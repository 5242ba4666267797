package mspdi

import (
	"cmp"
	"math"
	"strings"

	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// pendingLink is a link from an activity that may come later in the file.
type pendingLink struct {
	planner.Link
	successor *planner.Activity
	project   *projectReader
	uid       string
	// crossProjectName is a file's path and an activity's ID, if the activity is in another project.
	crossProjectName string
	percent          float64
}

func (p *projectReader) readLinks(row record, activity *planner.Activity) {
	for written := range row.each("PredecessorLink") {
		link := pendingLink{successor: activity, project: p, uid: written.Word("PredecessorUID")}
		link.Type = linkTypes[written.code("Type", 1, len(linkTypes)-1)]
		link.Calendar = p.calendars.Find(row.Word("CalendarUID"), p.calendar)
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
		p.links = append(p.links, link)
		activity.MayLead = true
	}
}

func (r *reader) resolveLinks() {
	// A larger lag would pass the last year anyway.
	const maxLag = 10_000 * 366 * calendar.MinutesInDay
	for _, link := range r.links {
		link.From = link.project.activities[link.uid]
		if link.crossProjectName != "" {
			if link.From != nil && link.From.Kind != planner.External {
				link.From = nil
			}
			link.From = cmp.Or(r.insertedActivities[crossProjectKey(link.crossProjectName)], link.From)
		}
		if link.From != nil && link.percent != 0 {
			link.Lag = int64(min(max(math.Round(float64(link.From.Duration)*link.percent/100), -maxLag), maxLag))
		}
		link.successor.Links = append(link.successor.Links, link.Link)
	}
}

// crossProjectKey keeps the file's name and the ID of C:\plans\north.mpp\12, since
// one file goes by several paths.
func crossProjectKey(name string) string {
	parts := strings.Split(strings.ToLower(strings.ReplaceAll(name, "/", `\`)), `\`)
	return strings.Join(parts[max(len(parts)-2, 0):], `\`)
}
