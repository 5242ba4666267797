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

// Recognizes reports whether text begins as an XER file does. Some programs leave out the header.
func Recognizes(text string) bool {
	text = strings.TrimSpace(text)
	return strings.HasPrefix(text, headerMark) || strings.HasPrefix(text, tableMark+"\t")
}

// Read returns the model in an XER file, whose text may be in a code page, and
// warnings of what the model cannot hold.
func Read(text string, options planner.Options) (*v1alpha1.Scheduling, []string, error) {
	r, guesses, err := read(text, options.Encoding)
	if err != nil {
		return nil, nil, err
	}
	lowered, err := r.Lower(options)
	if err != nil {
		return nil, nil, err
	}
	record := lowered.Model.Import
	for _, guess := range guesses {
		record.Notes = append(record.Notes, v1alpha1.Note{Message: guess})
	}
	return lowered.Model, planner.Warnings(record.Notes), nil
}

// reader fills a planner.File from the tables. The keys of its maps are P6's ids.
type reader struct {
	db *database
	planner.File
	// harmless keeps the first fault in rows that no date of a plan depends on.
	harmless planner.FirstError

	calendars *planner.Calendars
	// unusedCalendars holds the rows of those that nothing has asked for yet.
	unusedCalendars   map[string]record
	defaultCalendarID string
	projects          map[string]*project
	wbsRows           map[string]record
	wbsElements       map[string]*planner.Activity
	// activities holds the tasks that are not in a baseline, and planned lists them in the file's order.
	activities   map[string]*activity
	planned      []*activity
	isInBaseline map[string]bool
}

// read returns a file in the planner's form, and what was guessed of its encoding.
func read(text, encoding string) (r *reader, guesses []string, err error) {
	if !Recognizes(text) {
		return nil, nil, fault.At(fault.Line(1), "an XER file begins with %s", headerMark)
	}
	db, err := parse(text)
	if err != nil {
		return nil, nil, err
	}
	if err := limit.Check(len(db.records("TASK")), limit.Activities, "tasks"); err != nil {
		return nil, nil, err
	}
	if guesses, err = db.decodeNames(encoding); err != nil {
		return nil, nil, err
	}
	r = &reader{
		db: db, wbsRows: db.byID("PROJWBS", "wbs_id"), wbsElements: map[string]*planner.Activity{},
		activities: map[string]*activity{}, isInBaseline: map[string]bool{},
	}
	r.listCalendars()
	r.readProjects()
	r.readActivities()
	r.readLinks()
	r.readResources()
	r.readExpenses()
	r.noteWhatIsUnread()
	return r, guesses, db.Err
}

var (
	readTables = []string{"CALENDAR", "PROJECT", "SCHEDOPTIONS", "PROJWBS", "TASK", "TASKPRED", "RSRC", "RSRCRATE", "ROLES", "ROLERATE", "TASKRSRC", "PROJCOST"}
	// dictionaryTables say nothing about a plan.
	dictionaryTables = []string{
		"CURRTYPE", "OBS", "POBS", "FINTMPL", "FINDATES", "COSTTYPE", "UMEASURE", "MEMOTYPE", "UDFTYPE", "ACTVTYPE", "ACTVCODE",
		"PCATTYPE", "PCATVAL", "RCATTYPE", "RCATVAL", "RSRCCURVDATA", "APPLYACTOPTIONS",
	}
)

func (r *reader) noteWhatIsUnread() {
	var name planner.Name
	for _, t := range r.db.tables {
		name = planner.Name(strings.ToValidUTF8(cmp.Or(t.name, "?"), "?"))
		switch {
		case slices.Contains(readTables, t.name):
			if i := slices.IndexFunc(t.rows, (*row).overflows); i >= 0 {
				r.Add("cells past the last field of their table are left out", name+planner.Name(", "+fault.Line(t.rows[i].line)))
			}
		case len(t.rows) > 0 && !slices.Contains(dictionaryTables, t.name):
			r.AddMinor("other tables, such as notes, codes and steps, are left out", name)
		}
	}
	if !r.db.hasEnd {
		r.Add("the file does not end in "+endMark+", so it may have been cut short after its last table", name)
	}
	if r.harmless.Err != nil {
		r.AddMinor("damaged values in baselines, and in the rates of idle resources, are left out", planner.Name(r.harmless.Err.Error()))
	}
}
