package spreadsheet

import (
	"fmt"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	nameOnlyWarning = "a row with nothing but a name was taken for a heading"
	midweekWarning  = "a date was moved to the %s of its week; to keep it, use --time-unit Day"
)

// warnings gives each message once, with all its places.
type warnings struct {
	inOrder   []*v1alpha1.Note
	byMessage map[string]*v1alpha1.Note
}

func (w *warnings) addf(place fault.Place, format string, args ...any) {
	message := fmt.Sprintf(format, args...)
	note := w.byMessage[message]
	if note == nil {
		note = &v1alpha1.Note{Message: message, MovesDates: true}
		w.byMessage[message], w.inOrder = note, append(w.inOrder, note)
	}
	if place != "" {
		note.Places = append(note.Places, string(place))
	}
}

func (w *warnings) notes() []v1alpha1.Note {
	return mapSlice(w.inOrder, func(note *v1alpha1.Note) v1alpha1.Note { return *note })
}

// shortList joins the first few items, and counts the rest.
func shortList(items []string) string {
	const most = 12
	if len(items) <= most {
		return strings.Join(items, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(items[:most], ", "), len(items)-most)
}
