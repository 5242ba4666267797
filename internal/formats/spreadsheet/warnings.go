package spreadsheet

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

const (
	nameOnlyWarning     = "a row with nothing but a name was taken for a heading"
	midweekWarning      = "a date was moved to the %s of its week; to keep it, use --time-unit Day"
	summaryNeedsWarning = "the resources of a summary row were not read"
)

// descriptiveTitles are those of columns that cannot move a date. Any other that is not read might.
var descriptiveTitles = locale.NewWords(map[bool]string{true: "Notes"})

// warnings gives each message one note, with all its places. The zero value is ready to use.
type warnings struct {
	inOrder   []*v1alpha1.Note
	byMessage map[string]*v1alpha1.Note
	// at holds the notes of each place.
	at map[fault.Place][]*v1alpha1.Note
}

// addf notes something that can move a date.
func (w *warnings) addf(place fault.Place, format string, args ...any) {
	w.add(place, fmt.Sprintf(format, args...)).MovesDates = true
}

// addMinorf notes something that cannot.
func (w *warnings) addMinorf(place fault.Place, format string, args ...any) {
	w.add(place, fmt.Sprintf(format, args...))
}

func (w *warnings) add(place fault.Place, message string) *v1alpha1.Note {
	if w.byMessage == nil {
		w.byMessage, w.at = map[string]*v1alpha1.Note{}, map[fault.Place][]*v1alpha1.Note{}
	}
	note := w.byMessage[message]
	if note == nil {
		note = &v1alpha1.Note{Message: message}
		w.byMessage[message], w.inOrder = note, append(w.inOrder, note)
	}
	if place != "" && !slices.Contains(w.at[place], note) {
		note.Places, w.at[place] = append(note.Places, string(place)), append(w.at[place], note)
	}
	return note
}

// nameActivities gives each note the activities in whose rows its places are.
func (w *warnings) nameActivities(activities []*activity) {
	if len(w.at) == 0 {
		return
	}
	for _, a := range activities {
		var notes []*v1alpha1.Note
		for _, rec := range a.rows {
			notes = append(notes, w.at[rec.place()]...)
			for index := range rec.row.Cells {
				notes = append(notes, w.at[rec.table.sheet.CellPlace(rec.row.Number, index)]...)
			}
		}
		for i, note := range notes {
			if !slices.Contains(notes[:i], note) {
				note.Activities = append(note.Activities, v1alpha1.NotedActivity{Project: a.project.Name, ID: cmp.Or(a.ID, a.Name), Title: a.label})
			}
		}
	}
}

// with returns the notes and some others, with those that can move a date first.
func (w *warnings) with(others []v1alpha1.Note) []v1alpha1.Note {
	own := mapSlice(w.inOrder, func(note *v1alpha1.Note) v1alpha1.Note { return *note })
	return v1alpha1.SortedNotes(append(own, others...))
}

// warnOfUnread names the columns that hold something and were not read.
func (r *reader) warnOfUnread() {
	for _, t := range r.tables {
		var major, minor []column
		for _, c := range t.unread {
			switch {
			case c.matchIn(t.kind.fields).field == built: // An export has one for each named period.
			case !slices.ContainsFunc(t.rows, func(row grid.Row) bool { return !row.Cell(c.index).IsBlank() }):
			case r.main.kind != activityTable || descriptiveTitles[c.key] || descriptiveTitles[c.stem]:
				minor = append(minor, c)
			default:
				major = append(major, c)
			}
		}
		if major != nil {
			r.warnings.addf(t.place(), "these columns were not read: %s; to read one, use --column FIELD=TITLE", quoteTitles(major))
		}
		if minor != nil {
			r.warnings.addMinorf(t.place(), "these columns were not read: %s", quoteTitles(minor))
		}
	}
}

// shortList joins the first few items, and counts the rest.
func shortList(items []string) string {
	const most = 12
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}
