package mspdi

import (
	"regexp"
	"slices"
	"strconv"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// task is an activity, with what is known of it until the rest of the file has been read.
type task struct {
	*planner.Activity
	outlineEntry
	source  element
	project *projectReader
	// storedStart and storedFinish stay as the file has them, whatever becomes of the activity's.
	storedStart, storedFinish time.Time
	// ownCalendar is nil for a task that names none.
	ownCalendar *planner.Calendar
	constraint  constraintType
	links       []pendingLink
	assignments []assignment
	// crew is set if the task's resources have different calendars.
	crew *crew
	// totalCost includes that of the assignments.
	totalCost float64
	accrual   accrual

	isManual, hasFixedDuration, hasLevelingDelay bool
	// isExported is true of a task that an export wrote, which says what kind of milestone it is.
	isExported bool
}

var constraints = map[constraintType]planner.Constraint{
	mustStartOn:         {Bound: planner.Exactly},
	mustFinishOn:        {Bound: planner.Exactly, End: temporal.Finish},
	startNoEarlierThan:  {Bound: planner.NoEarlier},
	startNoLaterThan:    {Bound: planner.NoLater},
	finishNoEarlierThan: {Bound: planner.NoEarlier, End: temporal.Finish},
	finishNoLaterThan:   {Bound: planner.NoLater, End: temporal.Finish},
	startOn:             {Bound: planner.Exactly},
	finishOn:            {Bound: planner.Exactly, End: temporal.Finish},
}

// readTasks returns the tasks in the file's order.
func (p *projectReader) readTasks() (tasks []*task) {
	for row := range p.header.eachIn("Tasks", "Task") {
		if row.flag("IsNull", false) {
			continue
		}
		if p.tasksRead++; p.document.exceeds(p.tasksRead, limit.Activities, "tasks") {
			break
		}
		t := p.readTask(row)
		tasks, p.byUID[row.Word("UID")] = append(tasks, t), append(p.byUID[row.Word("UID")], t)
		if p.insertedAt != nil {
			p.insertedTasks[crossProjectKey(p.insertedAt.subprojectName+`\`+row.Word("ID"))] = t
		}
	}
	// Project 2007 knows no inactive tasks, and programs that write for it may leave the flag at 0.
	if !slices.ContainsFunc(tasks, func(t *task) bool { return t.Kind == planner.Work && t.level > 0 }) {
		for _, t := range tasks {
			if t.Kind == planner.Inactive {
				t.Kind = planner.Work
				p.Add("inactive tasks are planned, since the file has no active one", t.Activity)
			}
		}
	}
	return tasks
}

func (p *projectReader) readTask(row record) *task {
	t := &task{
		Activity: &planner.Activity{
			Name: row.Word("UID"), ID: row.Word("ID"), Title: row.Text("Name"), Project: p.project,
			Start: row.Moment("Start"), Finish: row.Moment("Finish"), Mode: planner.Mode{Cost: row.money("FixedCost")},
		},
		outlineEntry: readOutlineEntry(row), source: row.fields.parent, project: p,
		totalCost: row.money("Cost"), accrual: row.accrual("FixedCostAccrual"),
		isManual: row.flag("Manual", false), hasFixedDuration: row.Word("Type") == strconv.Itoa(fixedDuration),
		hasLevelingDelay: row.lenient().Number("LevelingDelay") != 0,
	}
	t.storedStart, t.storedFinish = t.Start, t.Finish
	switch {
	case row.flag("ExternalTask", false):
		t.Kind = planner.External
	case !row.flag("Active", true):
		t.Kind = planner.Inactive
	}
	p.readTaskCalendar(row, t)
	p.readDuration(row, t)
	readProgress(row, t.Activity)
	p.readConstraints(row, t)
	p.readBaselines(row, t.Activity)
	p.readLinks(row, t)
	p.readOwnFields(row, t)
	p.warnOfLeveling(row, t)
	p.warnOfAnnotations(row, t.Activity)
	p.warnOfUnreadable(t.Activity)
	return t
}

// readTaskCalendar follows Project: the resources' calendars replace the project's, and narrow a task's own.
func (p *projectReader) readTaskCalendar(row record, t *task) {
	t.ownCalendar = p.calendars.Required(row.Word("CalendarUID"), nil)
	switch {
	case row.timeFormat("DurationFormat").isElapsed():
		t.Calendar, t.CalendarRule = planner.TwentyFourHours, planner.OwnCalendar
	case t.ownCalendar == nil:
		t.Calendar, t.CalendarRule = p.calendar, planner.ResourceCalendars
	case row.flag("IgnoreResourceCalendar", false):
		t.Calendar, t.CalendarRule = t.ownCalendar, planner.OwnCalendar
	default:
		t.Calendar, t.CalendarRule = t.ownCalendar, planner.AllCalendars
	}
}

var daysPattern = regexp.MustCompile(`^P(?:0Y)?(?:0M)?(\d+)D(T(?:\d+H)?(?:\d+M)?(?:\d+S)?)?$`)

// readDuration goes by the stored dates where the duration is missing, malformed or in days.
func (p *projectReader) readDuration(row record, t *task) {
	text := row.Word("Duration")
	_, inHours := parseHours(text)
	days := daysPattern.FindStringSubmatch(text)
	switch {
	case !inHours && t.hasStoredDates():
		t.Duration = max(t.Calendar.Between(t.Start, t.Finish), 0)
		if text != "" {
			p.Add("durations that are not in hours, as PT8H30M0S is, are measured between the task's dates", t.Activity)
		} else if row.flag("Milestone", false) {
			t.Duration = 0
		}
	case !inHours && days != nil:
		count, _ := strconv.ParseFloat(days[1], 64) // The pattern admits only digits.
		hours, _ := parseHours("P" + days[2])
		day := t.Calendar.MinutesIn(v1alpha1.Day)
		if hours > 0 { // So .NET writes 40 hours: P1DT16H.
			day = calendar.MinutesInDay
		}
		t.Duration = row.Minutes("Duration", float64(count*day)+float64(hours*calendar.MinutesInHour))
		p.Add("durations in days count working days, as in P5D, or 24 hours if hours follow, as in P1DT16H", t.Activity)
	default:
		t.Duration = row.minutes("Duration")
	}
}

func (t *task) hasStoredDates() bool { return !t.storedStart.IsZero() && !t.storedFinish.IsZero() }

func (p *projectReader) readConstraints(row record, t *task) {
	if row.Word("ConstraintType") != "-1" {
		t.constraint = constraintType(row.code("ConstraintType", 0, int(finishOn)))
	}
	constraint, hasDate := constraints[t.constraint]
	switch {
	case t.isManual:
		// Leveling may delay a manually scheduled task, but nothing brings it forward.
		t.Constraints, t.MayLead = []planner.Constraint{{Bound: planner.NoEarlier, At: t.Start}}, true
	case hasDate:
		if constraint.At = row.optionalDate("ConstraintDate"); constraint.At.IsZero() {
			p.Add("constraints without a date are left out", t.Activity)
			break
		}
		t.Constraints, t.MayLead = []planner.Constraint{constraint}, true
	case t.constraint == asLateAsPossible && p.project.Due.IsZero() && !t.Started:
		p.KeepFromStartingEarly(t.Activity)
	}
	if deadline := row.optionalDate("Deadline"); !deadline.IsZero() {
		t.Constraints = append(t.Constraints, planner.Constraint{Bound: planner.NoLater, End: temporal.Finish, At: deadline})
	}
}

func (p *projectReader) readBaselines(row record, activity *planner.Activity) {
	for baseline := range row.each("Baseline") {
		baseline = baseline.lenient()
		isFirst := baseline.Number("Number") == 0
		if isFirst {
			activity.BaselineStart, activity.BaselineFinish = baseline.optionalDate("Start"), baseline.optionalDate("Finish")
		}
		if !isFirst || baseline.Has("Work") || baseline.Has("Cost") {
			p.AddMinor("baselines are left out, but for the dates of the first", activity)
		}
	}
}

// settleMilestone finds whether a task of no duration opens or closes its working time. Project has no
// field for that: it puts the task at the very moment of whatever holds it back.
func (t *task) settleMilestone() {
	if t.Kind != planner.Work || t.Duration > 0 || t.isExported {
		return
	}
	follows := slices.ContainsFunc(t.Links, func(link planner.Link) bool {
		end, _ := temporal.EndsOf(link.Type)
		return link.From != nil && link.From.Milestone != v1alpha1.StartMilestone && (end == temporal.Finish || link.From.Duration == 0)
	})
	closes := follows
	if on := t.Calendar.Timetable; !t.Start.IsZero() && worksUntil(on, t.Start) != worksAt(on, t.Start) {
		closes = worksUntil(on, t.Start)
	}
	t.Milestone = v1alpha1.StartMilestone
	if closes {
		t.Milestone = v1alpha1.FinishMilestone
	}
	if closes && follows && t.ownCalendar == nil {
		t.Calendar = nil // It follows its predecessor even into a day off.
	}
}

// worksAt reports whether a timetable works in the minute after a moment, and worksUntil in the minute before it.
func worksAt(timetable *calendar.Timetable, moment time.Time) bool {
	return timetable.Between(moment, moment.Add(time.Minute)) > 0
}

func worksUntil(timetable *calendar.Timetable, moment time.Time) bool {
	return worksAt(timetable, moment.Add(-time.Minute))
}
