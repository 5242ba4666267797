// Package xer reads the XER files that Primavera P6 exports: tables of its database, as text.
package xer

import (
	"cmp"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// Recognizes reports whether text begins as an XER file does.
func Recognizes(text string) bool { return strings.HasPrefix(strings.TrimSpace(text), headerMark) }

// Read returns the model in an XER file, whose text may be in a code page, and
// warnings of what the model cannot hold.
func Read(text string, options planner.Options) (*v1alpha1.Scheduling, []string, error) {
	if !Recognizes(text) {
		return nil, nil, fault.At(fault.Line(1), "an XER file begins with %s", headerMark)
	}
	tables, err := parse(text)
	if err != nil {
		return nil, nil, err
	}
	if err := limit.Check(len(tables.records("TASK")), limit.Activities, "tasks"); err != nil {
		return nil, nil, err
	}
	guessed, err := tables.decodeNames(options.Encoding)
	if err != nil {
		return nil, nil, err
	}
	r := &reader{db: tables}
	r.readCalendars()
	r.readProjects()
	r.readActivities()
	r.readLinks()
	r.readResources()
	r.readExpenses()
	r.warnOfUnreadTables()
	if r.db.Err != nil {
		return nil, nil, r.db.Err
	}
	model, warnings, err := r.Model(options)
	return model, append(guessed, warnings...), err
}

// reader fills a planner.File from the tables. The keys of its maps are P6's ids.
type reader struct {
	db *database
	planner.File
	calendars       *planner.Calendars
	defaultCalendar *planner.Calendar
	projects        map[string]*project
	activities      map[string]*activity
}

type project struct {
	planner.Project
	calendar *planner.Calendar
	// lagCalendar is P6's word for the calendar that lags are counted on.
	lagCalendar string
	// overridesLogic is true if progress out of sequence frees an activity's successors too.
	overridesLogic bool
	isBaseline     bool
	// isExternal is true of a project that is in the file only for its links to others.
	isExternal bool
}

func (r *reader) readProjects() {
	r.projects = map[string]*project{}
	for _, row := range r.db.records("PROJECT", "proj_id") {
		p := &project{
			Project:    planner.Project{Name: row.Word("proj_short_name"), Start: row.Moment("plan_start_date"), Due: row.Moment("plan_end_date")},
			calendar:   r.calendars.Find(row.Word("clndr_id"), r.defaultCalendar),
			isBaseline: row.Has("orig_proj_id"),
			isExternal: row.Word("export_flag") == "N",
		}
		p.StatusDate = row.Moment("last_recalc_date")
		if p.isBaseline {
			r.Add("projects that are baselines of others are left out", planner.Name(p.Name))
		}
		r.projects[row.Word("proj_id")] = p
	}
	for _, row := range r.db.records("SCHEDOPTIONS") {
		if p := r.projects[row.Word("proj_id")]; p != nil {
			p.lagCalendar = row.Word("sched_calendar_on_relationship_lag")
			p.overridesLogic = row.Word("sched_progress_override") == "Y"
		}
	}
	for _, row := range r.db.records("PROJWBS") {
		if row.Word("proj_node_flag") != "Y" {
			r.AddMinor("levels of the work breakdown are left out, and their tasks kept", planner.Name(row.Word("wbs_name")))
		}
	}
}

// knownTables are the tables that are read, and those that say nothing about a plan.
var knownTables = []string{
	"CALENDAR", "PROJECT", "SCHEDOPTIONS", "PROJWBS", "TASK", "TASKPRED", "RSRC", "RSRCRATE", "ROLES", "ROLERATE", "TASKRSRC", "PROJCOST",
	"CURRTYPE", "OBS", "POBS", "FINTMPL", "FINDATES", "COSTTYPE", "UMEASURE", "MEMOTYPE", "UDFTYPE", "ACTVTYPE", "ACTVCODE",
	"PCATTYPE", "PCATVAL", "RCATTYPE", "RCATVAL", "RSRCCURVDATA", "APPLYACTOPTIONS",
}

func (r *reader) warnOfUnreadTables() {
	for _, t := range r.db.tables {
		if slices.Contains(knownTables, t.name) {
			continue
		}
		for range t.rows {
			r.AddMinor("rows of other tables, such as notes, codes and steps, are left out", planner.Name(strings.ToValidUTF8(cmp.Or(t.name, "?"), "?")))
		}
	}
}
