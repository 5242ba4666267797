package xer

import (
	"cmp"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

type project struct {
	planner.Project
	scheduleOptions
	calendarID string
	// wbsSeparator stands between the levels of a WBS code.
	wbsSeparator string
	// isExternal is true of a project that is in the file only for its links to others.
	isExternal bool
	baseline   *project
	// isBaseline is true of a copy that was kept of another project. Its tasks are kept by their codes.
	isBaseline bool
	tasks      map[string]record
}

// scheduleOptions are P6's settings for a project.
type scheduleOptions struct {
	lagCalendar   lagCalendar
	outOfSequence outOfSequenceRule
	// lagsFromEarlyStart is true if what is left of a start-to-start lag waits for the predecessor's remaining work.
	lagsFromEarlyStart   bool
	ignoresOtherProjects bool
	usesExpectedFinishes bool
}

// outOfSequenceRule says what becomes of the links to work that did not wait for them.
type outOfSequenceRule int

const (
	retainedLogic outOfSequenceRule = iota
	// actualDatesRule retains the logic only until the work has finished.
	actualDatesRule
	progressOverride
)

func newProject(name string) *project {
	return &project{
		Project: planner.Project{Name: name}, wbsSeparator: ".", tasks: map[string]record{},
		scheduleOptions: scheduleOptions{lagsFromEarlyStart: true, usesExpectedFinishes: true}, // As in a new project of P6.
	}
}

func (r *reader) readProjects() {
	r.projects = map[string]*project{}
	rows := r.db.records("PROJECT", "proj_id")
	for _, row := range rows {
		p := newProject(row.Word("proj_short_name"))
		p.StatusDate, p.Due = row.Moment("last_recalc_date"), row.Moment("plan_end_date")
		p.Start = cmp.Or(row.Moment("plan_start_date"), p.StatusDate)
		p.calendarID, p.isExternal = row.Word("clndr_id"), row.is("export_flag", "N")
		p.wbsSeparator = cmp.Or(row.Word("name_sep_char"), p.wbsSeparator)
		r.projects[row.Word("proj_id")] = p
	}
	for _, row := range rows {
		r.findBaseline(row)
	}
	for _, row := range r.db.records("SCHEDOPTIONS") {
		if p := r.findProject(row); p != nil {
			p.scheduleOptions = readScheduleOptions(row)
		}
	}
}

// findBaseline ties a project to its baseline. Either of them may name the other.
func (r *reader) findBaseline(row record) {
	p, original, baseline := r.projects[row.Word("proj_id")], r.projects[row.Word("orig_proj_id")], r.projects[row.Word("sum_base_proj_id")]
	if row.Has("orig_proj_id") && original != nil && original != p && !original.isBaseline {
		p.isBaseline = true
		r.AddMinor("projects that are baselines of others are not planned", planner.Name(p.Name))
	}
	switch {
	case !row.Has("sum_base_proj_id") || p.isBaseline || baseline == p:
	case baseline == nil:
		r.AddMinor("projects whose baseline is not in the file have no approved dates", planner.Name(p.Name))
	default:
		p.baseline, baseline.isBaseline = baseline, true
		r.AddMinor("projects that are baselines of others are not planned", planner.Name(baseline.Name))
	}
}

func readScheduleOptions(row record) scheduleOptions {
	options := scheduleOptions{
		lagCalendar:          oneOf(row, "sched_calendar_on_relationship_lag", lagCalendars),
		lagsFromEarlyStart:   !row.is("sched_lag_early_start_flag", "N"),
		ignoresOtherProjects: row.is("sched_outer_depend_type", "SD_None"),
		usesExpectedFinishes: !row.is("sched_use_expect_end_flag", "N"),
	}
	if row.is("sched_progress_override", "Y") {
		options.outOfSequence = progressOverride
	} else if row.is("sched_retained_logic", "N") {
		options.outOfSequence = actualDatesRule
	}
	return options
}

// findProject returns the project that a row names or, if it names none, the only one.
func (r *reader) findProject(row record) *project {
	if !row.Has("proj_id") && len(r.projects) == 1 {
		for _, only := range r.projects {
			return only
		}
	}
	return r.projects[row.Word("proj_id")]
}

// projectOf returns the project of a task, which it adds if the file lacks it.
func (r *reader) projectOf(task record) *project {
	p := r.findProject(task)
	if id := task.Word("proj_id"); p == nil {
		p = newProject(id)
		r.projects[id] = p
		r.Add("projects that are not in the file have no start, so their tasks start no earlier than they do in the file", planner.Name(cmp.Or(id, "project")))
	}
	return p
}
