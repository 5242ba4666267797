package spreadsheet

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/calendar"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// An activity is read from one row of the activity table, or from one row for each of its modes.
type activity struct {
	planner.Activity
	rows []record
	// id and label are as the file gives them. Either may be empty.
	id, label string
	project   *project
	parent    *activity
	// Only a summary has children.
	children []*activity
	// inactive is true of an activity that is left out of the schedule.
	inactive bool
	// hasPredecessor is true if the activity, or a summary above it, has one.
	hasPredecessor bool
}

func (a *activity) firstRow() record { return a.rows[0] }

func (a *activity) place() fault.Place { return a.firstRow().place() }

func (a *activity) isSummary() bool { return len(a.children) > 0 }

// cell returns a field's first cell that holds something, in any of the activity's rows.
func (a *activity) cell(f *field) cell {
	for _, rec := range a.rows {
		if c := rec.cell(f); !c.isEmpty() {
			return c
		}
	}
	return a.firstRow().cell(f)
}

func (a *activity) hasValue(f *field) bool { return !a.cell(f).isEmpty() }

// normalizeID makes 7.0, 007 and #7 the same as 7.
func normalizeID(text string) string {
	text = strings.TrimSuffix(text, ".0")
	if number, err := strconv.Atoi(strings.TrimPrefix(text, "#")); err == nil {
		return strconv.Itoa(number)
	}
	return text
}

// filledDown are the fields that a program, or a formula, fills in for every row, even one that holds no task.
var filledDown = []*field{id, issueID, activityType, inProject, value, workCalendar, taskMode, percentComplete, remainingDuration}

// collectActivities groups the rows into activities. A row that names no project belongs to the
// project of the row above.
func (s *scheduleReader) collectActivities(records []record) {
	type identity struct {
		project   *project
		id, label string
	}
	known := map[identity]*activity{}
	projectName := defaultProjectName
	var last *activity
	for _, rec := range records {
		projectName = cmp.Or(rec.cell(inProject).Text, projectName)
		a := &activity{rows: []record{rec}, id: normalizeID(rec.cell(id).Text), label: cmp.Or(rec.cell(activityName).Text, rec.cell(title).Text)}
		isMode := rec.hasValue(mode)
		switch unnamed := a.id == "" && a.label == ""; {
		case a.label == "" && rec.hasOnly(append(filledDown, wbs)...) && (unnamed || rec.table.has(activityName)):
			// The row is numbered but not yet filled in, or it only names a project.
			continue
		case unnamed && isMode && last != nil:
			last.rows = append(last.rows, rec)
			continue
		case unnamed:
			s.faults.Addf(rec.place(), "the task has no name")
			continue
		}

		a.project = s.projectNamed(projectName, rec)
		key := identity{project: a.project, id: a.id}
		if a.id == "" {
			key.label = a.label
		}
		switch same := known[key]; {
		case same != nil && isMode && !slices.ContainsFunc(same.rows, func(r record) bool { return r.cell(mode).Text == rec.cell(mode).Text }):
			same.rows = append(same.rows, rec)
			last = same
		case same != nil && a.id != "":
			s.faults.Addf(rec.cell(id).place(), "%s has the ID %q too; give each task its own, or name their modes in a column %q",
				same.place(), a.id, mode.title)
		default:
			a.inactive = rec.hasValue(active) && !s.boolean(rec.cell(active))
			known[key] = a
			last = a
			s.activities = append(s.activities, a)
		}
	}
}

// dropHeadings leaves out the rows that describe no work, and gives each project its activities.
func (s *scheduleReader) dropHeadings() {
	isHeading := func(a *activity) bool {
		// A footer such as "Prepared by:" begins in the first column, whichever that is.
		lacksID := a.id == "" || strings.ContainsAny(a.id, " :")
		return lacksID && !a.isSummary() && a.firstRow().hasOnly(append(filledDown, activityName, title)...)
	}
	// A note indented below an activity does not make that activity a summary.
	for _, a := range slices.Backward(s.activities) {
		a.children = slices.DeleteFunc(a.children, isHeading)
	}
	s.activities = slices.DeleteFunc(s.activities, func(a *activity) bool {
		if isHeading(a) {
			s.warnings.addMinorf(a.place(), nameOnlyWarning)
		}
		return isHeading(a)
	})
	for _, a := range s.activities {
		a.inactive = a.inactive || a.parent != nil && a.parent.inactive
		a.Project, a.Place, a.Calendar, a.Name = &a.project.Project, a.place(), s.axis.Work, cmp.Or(a.label, a.id)
		a.ID, a.Title = a.id, a.label
		if a.parent != nil {
			a.Parent = &a.parent.Activity
		}
		switch {
		case a.inactive:
			a.Kind = planner.Inactive
		case a.isEmptySummary():
			a.inactive, a.Kind = true, planner.Summary
			s.warnings.addMinorf(a.place(), "a summary row was left out, since nothing says which tasks are in it")
		default:
			a.project.activities = append(a.project.activities, a)
			if a.isSummary() {
				a.Kind = planner.Summary
			} else if a.firstRow().hasHammockType() {
				a.Kind = planner.Hammock
			}
		}
	}
}

// nameActivities names each activity by its ID if IDs are codes, and otherwise by its label. Numeric
// IDs change when a row is inserted, and re-planning matches activities by name.
func (s *scheduleReader) nameActivities() {
	// An export has the names in the column Task, whatever its IDs are.
	isExport := s.isExport()
	coded := !isExport && slices.ContainsFunc(s.activities, func(a *activity) bool { return strings.ContainsFunc(a.id, unicode.IsLetter) })
	for _, p := range s.projects {
		uses := map[string]int{}
		for _, a := range p.activities {
			a.Name = cmp.Or(a.label, a.id)
			if coded {
				a.Name = cmp.Or(a.id, a.label)
			}
			a.Title = a.label
			if a.Title == a.Name {
				a.Title = a.cell(title).Text
			}
			if a.Title == a.Name {
				a.Title = ""
			}
			if a.isSummary() {
				a.ID, a.Title = cmp.Or(a.cell(wbs).Text, a.id), a.label
				if isExport {
					continue
				}
			}
			uses[a.Name]++
			p.usedNames[a.Name] = true
		}
		seen := map[string]int{}
		for _, a := range p.activities {
			if name := a.Name; uses[name] > 1 {
				seen[name]++
				a.Name = p.unusedName(name, cmp.Or(a.id, strconv.Itoa(seen[name])))
			}
			a.Title = cmp.Or(a.Title, a.Name) // Notes go by it. The model leaves out one that only repeats the name.
		}
	}
}

// unusedName returns a name with a remark after it, repeated until no activity has it.
func (p *project) unusedName(name, remark string) string {
	name += " (" + remark + ")"
	for p.usedNames[name] {
		name += " (" + remark + ")"
	}
	p.usedNames[name] = true
	return name
}

// readModes reads the duration, the needs and the cost of each of an activity's modes.
func (s *scheduleReader) readModes(a *activity) {
	switch {
	case a.inactive:
		return
	case a.isSummary():
		if a.hasValue(duration) && !s.main.has(outlineLevel) && !s.main.has(wbs) {
			s.warnings.addf(a.place(), "a summary row was read for its links and deadlines; its duration and cost are those of its tasks")
		}
		if c := a.cell(needs); !c.isEmpty() {
			s.warnings.addf(c.place(), summaryNeedsWarning)
		}
		a.Cost = s.number(a.cell(fixedCost))
		if income := a.cell(revenue); !income.isEmpty() {
			s.warnings.addMinorf(income.place(), "the revenue of a summary row was taken for the sum of its tasks'")
		}
		return
	}
	if a == s.activities[len(s.activities)-1] && totalLabel.MatchString(a.label) && a.firstRow().hasOnly(id, activityName, title, duration, activityCost) {
		s.warnings.addf(a.place(), "the last row was read as a task; if it holds totals, clear its %s", id.title)
	}
	a.Revenue = s.number(a.cell(revenue))
	a.OtherModes = make([]planner.Mode, len(a.rows)-1)
	for i, m := range a.Modes() {
		rec := a.rows[i]
		m.ModeName, m.Cost = rec.cell(mode).Text, s.costOf(rec)
		if m.ModeName == "" && len(a.rows) > 1 {
			s.faults.Addf(rec.cell(mode).place(), "the task has several rows, so each needs the name of its mode")
		}
		m.Duration, m.Calendar = s.durationOf(rec, cmp.Or(s.calendars.named(rec.cell(workCalendar)), s.axis.Work))
		s.readNeeds(rec, m)
	}
	a.Continuous = s.boolean(a.cell(continuous))
	if a.Duration == 0 {
		a.Milestone, _ = milestoneKinds.Find(a.cell(milestone).Text)
	}
}

// followResources settles whose calendars an activity works on, once its needs are known. A mode
// that names none works on that of its resources, and its days are theirs.
func (s *scheduleReader) followResources(a *activity) {
	inElapsedTime := !slices.ContainsFunc(a.Modes(), func(m *planner.Mode) bool { return m.Calendar != planner.TwentyFourHours })
	if a.Kind != planner.Work || s.boolean(a.cell(ignoreResourceCalendars)) || inElapsedTime {
		return
	}
	a.CalendarRule = planner.AllCalendars
	for i, m := range a.Modes() {
		first := slices.IndexFunc(m.Assignments, func(need planner.Assignment) bool { return need.Resource.Calendar != nil })
		if first >= 0 && m.Duration > 0 && s.calendars.named(a.rows[i].cell(workCalendar)) == nil && s.faults.Err() == nil {
			m.Duration, m.Calendar = s.durationOf(a.rows[i], m.Assignments[first].Resource.Calendar)
		}
	}
	if !slices.ContainsFunc(a.rows, func(rec record) bool { return !locale.IsPlaceholder(rec.cell(workCalendar).Text) }) {
		a.CalendarRule = planner.ResourceCalendars
	}
}

var milestoneKinds = locale.NewWords(map[v1alpha1.MilestoneKind]string{
	v1alpha1.StartMilestone:  "Start, Start milestone",
	v1alpha1.FinishMilestone: "Finish, Finish milestone",
})

func (r record) isMilestone() bool {
	yes, _ := locale.ParseBool(r.cell(milestone).Text)
	return yes || r.hasMilestoneType() || milestoneKinds.Has(r.cell(milestone).Text)
}

func (s *scheduleReader) durationOf(rec record, on *planner.Calendar) (int64, *planner.Calendar) {
	c := rec.cell(duration)
	switch hasStart, hasFinish := rec.hasValue(start), rec.hasValue(finish); {
	case !c.isEmpty() && s.countsCalendarDays:
		return s.calendarDaysIn(rec, on)
	case !c.isEmpty():
		return s.durationIn(c, on)
	case rec.isMilestone():
		return 0, on
	case hasStart != hasFinish && !rec.table.has(duration):
		s.warnings.addf(rec.place(), "a task with one date was taken to last that day; to say otherwise, give both, or add the column %s", duration.title)
		return int64(minutesIn(locale.Day, on)), on
	case !hasStart || !hasFinish:
		s.faults.Addf(c.place(), "the task has no duration; a milestone has 0")
		return 0, on
	}
	first, last := s.spanBetween(rec.cell(start), rec.cell(finish), on)
	switch {
	case s.hasTimesOfDay():
		return on.Between(first, last), on
	case s.period.unit == locale.Week:
		return int64(math.Round((s.dates.Elapsed(last) - s.dates.Elapsed(first)) * s.period.minutes(on))), on
	}
	return workdayMinutes(on, calendar.DayOf(first), calendar.DayOf(last)), on
}
