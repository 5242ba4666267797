package mspdi

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxOutlineLevel bounds the work of passing a summary's links to the activities below it.
const maxOutlineLevel = 100

var constraints = map[constraintType]planner.Constraint{
	mustStartOn:         {Bound: planner.Exactly},
	mustFinishOn:        {Bound: planner.Exactly, End: temporal.Finish},
	startNoEarlierThan:  {Bound: planner.NoEarlier},
	startNoLaterThan:    {Bound: planner.NoLater},
	finishNoEarlierThan: {Bound: planner.NoEarlier, End: temporal.Finish},
	finishNoLaterThan:   {Bound: planner.NoLater, End: temporal.Finish},
}

// outlineEntry is an activity that those after it may be indented under.
type outlineEntry struct {
	*planner.Activity
	level int
	// isProject is true if the activities below make a project of their own.
	isProject bool
	// exported is what an export says of that project.
	exported planner.Project
}

func (p *projectReader) readActivities(insertedAt *planner.Activity) {
	var outline []outlineEntry
	for row := range p.header.eachIn("Tasks", "Task") {
		if row.flag("IsNull", false) || row.fields.exceeds(len(p.Activities)+1, limit.Activities, "tasks") {
			continue
		}
		activity := p.readActivity(row)
		next := outlineEntry{Activity: activity, level: row.code("OutlineLevel", 1, maxOutlineLevel), isProject: row.flag("IsSubproject", false)}
		if row.Word("UID") == "0" && (next.level == 0 || row.flag("Summary", false) && !row.Has("OutlineLevel")) {
			activity.Kind, activity.IsProject = planner.Summary, true
			next.level = 0
		} else {
			next.level = max(next.level, 1)
		}
		for len(outline) > 0 && outline[len(outline)-1].level >= next.level {
			outline = outline[:len(outline)-1]
		}
		activity.Parent = insertedAt
		if len(outline) > 0 {
			p.nestUnder(activity, &outline[len(outline)-1])
		}
		p.readConstraints(row, activity)
		p.readOwnFields(row, &next)
		p.readBaselines(row, activity)
		p.readLinks(row, activity)
		p.warnOfLeveling(row, activity)
		p.warnOfAnnotations(row, activity)
		p.readInserted(row, activity)
		outline = append(outline, next)
	}
	for _, activity := range p.subprojects {
		if activity.Kind == planner.Work {
			p.Add("subprojects that were saved collapsed count as one task each; expand them in Project, and save again", activity)
		}
	}
}

// nestUnder puts an activity under a parent, which becomes a summary.
func (p *projectReader) nestUnder(activity *planner.Activity, parent *outlineEntry) {
	if parent.Kind == planner.Work {
		parent.Kind = planner.Summary
		if parent.isProject {
			parent.Project = &planner.Project{Name: cmp.Or(parent.exported.Name, parent.Title), Start: p.project.Start, Deadline: parent.exported.Deadline}
			parent.IsProject = true
		}
	}
	activity.Parent, activity.Project = parent.Activity, parent.Project
	if parent.Kind == planner.Inactive {
		activity.Kind = planner.Inactive
	}
}

func (p *projectReader) readActivity(row record) *planner.Activity {
	uid := row.Word("UID")
	activity := &planner.Activity{
		Name: uid, Title: row.Text("Name"), Project: p.project,
		Mode:  planner.Mode{Duration: row.minutes("Duration"), Calendar: p.calendars.Required(row.Word("CalendarUID"), p.calendar), Cost: row.money("FixedCost")},
		Start: row.Moment("Start"), Finish: row.Moment("Finish"), CalendarRule: planner.ResourceCalendars,
	}
	if p.calendars.Find(row.Word("CalendarUID"), nil) != nil {
		activity.CalendarRule = planner.AllCalendars
		if row.flag("IgnoreResourceCalendar", false) {
			activity.CalendarRule = planner.OwnCalendar
		}
	}
	if !row.Has("Duration") && !activity.Start.IsZero() && !activity.Finish.IsZero() {
		activity.Duration = max(activity.Calendar.Between(activity.Start, activity.Finish), 0)
	} else if row.timeFormat("DurationFormat").isElapsed() {
		activity.Calendar, activity.CalendarRule = planner.TwentyFourHours, planner.OwnCalendar
	}
	switch {
	case row.flag("ExternalTask", false):
		activity.Kind = planner.External
	case !row.flag("Active", true):
		activity.Kind = planner.Inactive
	}
	readProgress(row, activity)
	if activity.Started {
		activity.Remaining = new(minutesLeft(row, activity))
	}
	activity.AccruesEarly = activity.Cost != 0 && row.accruesEarly("FixedCostAccrual")
	if cost := row.money("Cost"); cost != 0 {
		p.totalCosts[activity] = cost
	}
	if uid != "" && p.activities[uid] != nil {
		row.Failf("UID", "%q is the id of an earlier task too; save the file again", uid)
	}
	p.activities[uid] = activity
	p.Activities = append(p.Activities, activity)
	if p.fileName != "" {
		p.insertedActivities[crossProjectKey(p.fileName+`\`+row.Word("ID"))] = activity
	}
	return activity
}

func readProgress(row record, activity *planner.Activity) {
	started, finished := row.optionalDate("ActualStart"), row.optionalDate("ActualFinish")
	if !started.IsZero() || !finished.IsZero() || row.Number("PercentComplete") > 0 {
		activity.Start, activity.Finish = cmp.Or(started, activity.Start, finished), cmp.Or(finished, activity.Finish)
		activity.Started, activity.Finished = !activity.Start.IsZero(), !finished.IsZero()
	}
}

// minutesLeft returns the remaining duration, or 0 if the file does not give it. For an activity of
// whole days it is rounded up to whole days, lest a percentage turn a plan in days into one in hours.
func minutesLeft(row record, activity *planner.Activity) int64 {
	left := row.minutes("RemainingDuration")
	if !row.Has("RemainingDuration") && row.Has("PercentComplete") {
		left = row.Minutes("PercentComplete", float64(activity.Duration)*max(1-row.Number("PercentComplete")/100, 0))
	}
	if day := activity.Calendar.Usual().Minutes(); activity.Duration%day == 0 {
		return (left + day - 1) / day * day
	}
	return left
}

func (p *projectReader) readConstraints(row record, activity *planner.Activity) {
	kind := constraintType(row.code("ConstraintType", 0, int(finishNoLaterThan)))
	constraint, hasDate := constraints[kind]
	switch {
	case row.flag("Manual", false):
		// Leveling may delay a manually scheduled activity, but nothing brings it forward.
		activity.Constraints = []planner.Constraint{{Bound: planner.NoEarlier, At: activity.Start}}
		activity.MayLead = true
	case hasDate:
		constraint.At = row.optionalDate("ConstraintDate")
		activity.Constraints = []planner.Constraint{constraint}
		activity.MayLead = true
	case kind == asLateAsPossible && p.project.Due.IsZero() && !activity.Started:
		p.KeepFromStartingEarly(activity)
	}
	if deadline := row.optionalDate("Deadline"); !deadline.IsZero() {
		activity.Constraints = append(activity.Constraints, planner.Constraint{Bound: planner.NoLater, End: temporal.Finish, At: deadline})
	}
}

func (p *projectReader) readBaselines(row record, activity *planner.Activity) {
	for baseline := range row.each("Baseline") {
		isFirst := baseline.Number("Number") == 0
		if isFirst {
			activity.BaselineStart, activity.BaselineFinish = baseline.optionalDate("Start"), baseline.optionalDate("Finish")
		}
		if !isFirst || baseline.Has("Work") || baseline.Has("Cost") {
			p.AddMinor("baselines are left out, but for the dates of the first", activity)
		}
	}
}

// applyStatusDate keeps work out of the past, in a project whose progress is tracked.
// Project does so only when it is asked to.
func (p *projectReader) applyStatusDate(activities []*planner.Activity) {
	status := p.header.optionalDate("StatusDate")
	if !slices.ContainsFunc(activities, func(a *planner.Activity) bool { return a.Started }) {
		return
	}
	for _, activity := range activities {
		if status.IsZero() {
			if activity.Kind == planner.Work && activity.Started && *activity.Remaining > 0 && !activity.Finished {
				p.Add("with no status date, tasks under way count as done at their finish, even if that has passed", activity)
			}
			continue
		}
		activity.Project.StatusDate = status
		p.ResumeIfOverdue(activity)
		if activity.Kind != planner.Work || activity.Started {
			continue
		}
		if !activity.Start.IsZero() && activity.Start.Before(status) {
			p.Add("tasks that should have started by the status date are moved after it", activity)
		}
	}
}

// readInserted reads a subproject, which the file holds only if it was expanded on saving.
func (p *projectReader) readInserted(row record, activity *planner.Activity) {
	for header := range row.each(rootName) {
		if activity.Kind == planner.Work {
			activity.Kind = planner.Summary
			p.readProject(header, activity, row.Word("SubprojectName"))
		}
	}
	if row.flag("IsSubproject", false) {
		p.subprojects = append(p.subprojects, activity)
	}
}
