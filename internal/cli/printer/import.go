package printer

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// NoteSubjects lists all that a note is about, indented to stand under it.
func NoteSubjects(w io.Writer, note v1alpha1.Note) {
	type row = v1alpha1.NotedActivity
	var list strings.Builder
	if rows := note.Activities; len(rows) > 0 {
		writeTable(&list, []column{
			textColumn("PROJECT", rows, func(r row) string { return r.Project }),
			textColumn("ID", rows, func(r row) string { return r.ID }),
			textColumn("TITLE", rows, func(r row) string { return r.Title }),
		})
	}
	for _, subject := range slices.Concat(note.Names, note.Places) {
		fmt.Fprintln(&list, Escape(subject))
	}
	for line := range strings.Lines(list.String()) {
		fmt.Fprint(w, "  ", line)
	}
}

// AsRead names a problem whose reader has changed what can move a date, so that a proof or a check
// is not taken for one of the file. It is empty for any other problem.
func AsRead(model v1alpha1.Model) string {
	changes := v1alpha1.CountMovingDates(model.Notes())
	if changes == 0 {
		return ""
	}
	return fmt.Sprintf("the problem as it was read, which differs from its file in %s that can move dates", Count(changes, "way"))
}

// fileNotes says how a result and one of its plans stand to the file that the problem was read from.
func fileNotes(result *v1alpha1.Result, plan v1alpha1.Plan) (notes []string, _ error) {
	if asRead := AsRead(result.Spec); asRead != "" {
		notes = append(notes, fmt.Sprintf("%q holds for %s.", result.Outcome, asRead))
	}
	variance, err := scheduling.FinishVarianceOf(result.Spec.Scheduling, plan.Activities)
	if variance != nil {
		notes = append(notes, variance.Describe(func(date string) string { return date }))
	}
	return notes, err
}
