package protocol

import (
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	// otherWarningsKept is how many other warnings stay in a status, however many notes there are.
	otherWarningsKept = 3
	notesHint         = "to see every note with all that it is about, run: "
)

// ProblemWarnings returns a problem's notes and its other warnings, for a status that holds so
// many. The notes that can move a date come first, and the last warning says where to get them all.
func ProblemWarnings(problem string, notes []v1alpha1.Note, others []string, most int) []string {
	if len(notes) == 0 {
		return others
	}
	listed := notes[:min(len(notes), most-1-min(len(others), otherWarningsKept))]
	warnings := v1alpha1.NoteWarnings(listed)
	warnings = append(warnings, others[:min(len(others), most-1-len(listed))]...)
	hint := fmt.Sprintf("%sparetoplan get problem/%s --notes", notesHint, problem)
	if len(listed) < len(notes) {
		hint += fmt.Sprintf(" (%d of %d are shown here)", len(listed), len(notes))
	}
	return append(warnings, hint)
}

// WithoutNotes returns the other warnings among those of ProblemWarnings.
func WithoutNotes(warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(warnings), func(warning string) bool {
		return v1alpha1.IsNoteWarning(warning) || strings.HasPrefix(warning, notesHint)
	})
}
