package xer

import (
	"cmp"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

func (r *reader) listCalendars() {
	r.calendars, r.unusedCalendars = planner.NewCalendars(&r.Notes), map[string]record{}
	for _, row := range r.db.records("CALENDAR", "clndr_id") {
		r.unusedCalendars[row.Word("clndr_id")] = row
		if row.is("default_flag", "Y") {
			r.defaultCalendarID = row.Word("clndr_id")
		}
	}
}

// calendar returns the first of some calendars that the file has, or else the standard one.
func (r *reader) calendar(ids ...string) *planner.Calendar {
	for _, id := range ids {
		r.defineCalendar(id)
		if found := r.calendars.Required(id, nil); found != nil {
			return found
		}
	}
	return planner.Standard
}

// defineCalendar reads a calendar and its bases when they are first used, so that damage to the others does no harm.
func (r *reader) defineCalendar(id string) {
	row, isUnused := r.unusedCalendars[id]
	if !isUnused {
		return
	}
	delete(r.unusedCalendars, id)
	data := calendarData{Definition: r.calendars.Define(id, row.Word("clndr_name"), row.Word("base_clndr_id"))}
	name := planner.Name(cmp.Or(data.Name, id))
	if err := data.parse(row.Text("clndr_data")); err != nil {
		row.Failf("clndr_data", "the calendar %q is damaged: %v; open and save it in P6, and export the file again", name, err)
	}
	if data.hasUndatedException {
		r.AddMinor("exceptions of calendars that have no date are left out", name)
	}
	r.defineCalendar(data.BaseID)
	if len(data.Week) == 0 && r.calendars.Find(data.BaseID, nil) == nil {
		r.Add("calendars that give no working times are taken as Monday to Friday, 08:00 to 17:00", name)
	}
}
