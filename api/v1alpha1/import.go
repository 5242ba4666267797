package v1alpha1

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Import records the planner's file that a model was read from. It binds nothing.
type Import struct {
	// Format is the file's format, such as xer.
	// +optional
	Format string `json:"format,omitempty"`

	// SHA256 is the digest of the file, once unpacked. A plan is written back only into that file.
	// +optional
	SHA256 string `json:"sha256,omitempty"`

	// Options are those that the file was read with.
	// +optional
	Options ReadOptions `json:"options,omitzero"`

	// Finish is when the last activity finishes by the dates that the file stores.
	// +optional
	Finish DateTime `json:"finish,omitempty"`

	// Notes say what the reader changed, assumed or left out.
	// +optional
	Notes []Note `json:"notes,omitempty"`
}

// Note is one kind of difference between a file and the model that was read from it.
type Note struct {
	// Message says what differs, and what stands in its place.
	Message string `json:"message"`

	// MovesDates is true if the difference can give an activity other dates.
	// +optional
	MovesDates bool `json:"movesDates,omitempty"`

	// Activities are all those that the note is about. They need not be in the model.
	// +optional
	Activities []NotedActivity `json:"activities,omitempty"`

	// Names are those of the resources, calendars or projects that the note is about.
	// +optional
	Names []string `json:"names,omitempty"`

	// Places are the rows or cells of a spreadsheet that the note is about.
	// +optional
	Places []string `json:"places,omitempty"`
}

// NotedActivity names an activity as its file does.
type NotedActivity struct {
	// Project is the name of the activity's project.
	// +optional
	Project string `json:"project,omitempty"`

	// ID is the id that the planner sees in the file.
	// +optional
	ID string `json:"id,omitempty"`

	// Title is the activity's name in the file.
	// +optional
	Title string `json:"title,omitempty"`
}

// Import returns the record of the file that the model was read from, or nil.
func (m Model) Import() *Import {
	switch {
	case m.Scheduling != nil:
		return m.Scheduling.Import
	case m.Selection != nil:
		return m.Selection.Import
	case m.Rollout != nil:
		return m.Rollout.Import
	}
	return nil
}

// Notes returns those of the model's import, with the ones that can move a date first.
func (m Model) Notes() []Note {
	record := m.Import()
	if record == nil {
		return nil
	}
	return SortedNotes(record.Notes)
}

// SortedNotes returns some notes with those that can move a date first, since a status lists only a few.
func SortedNotes(notes []Note) []Note {
	var moving, others []Note
	for _, note := range notes {
		if note.MovesDates {
			moving = append(moving, note)
		} else {
			others = append(others, note)
		}
	}
	return append(moving, others...)
}

// CountMovingDates returns how many of some notes can move a date.
func CountMovingDates(notes []Note) (count int) {
	for _, note := range notes {
		if note.MovesDates {
			count++
		}
	}
	return count
}

const (
	movesDatesMark  = "can move dates: "
	movesNoDateMark = "moves no date: "
)

// NoteWarnings words each note as a warning, which begins with whether it can move a date.
func NoteWarnings(notes []Note) (warnings []string) {
	for _, note := range notes {
		mark := movesNoDateMark
		if note.MovesDates {
			mark = movesDatesMark
		}
		warnings = append(warnings, mark+note.String())
	}
	return warnings
}

// IsNoteWarning reports whether a warning is one that NoteWarnings gives.
func IsNoteWarning(warning string) bool {
	return strings.HasPrefix(warning, movesDatesMark) || strings.HasPrefix(warning, movesNoDateMark)
}

// maxExamples is how many activities and names String shows.
const maxExamples = 3

// IsAbridged reports whether String leaves out anything, such as the ids of the activities.
func (n Note) IsAbridged() bool {
	return len(n.Activities) > 0 || len(n.Names) > maxExamples || len(n.Places) > 1
}

// String gives the note in a line or two, with the first of what it is about, and a count of its
// activities or else of its names.
func (n Note) String() string {
	switch len(n.Places) {
	case 0:
	case 1:
		return fmt.Sprintf("%s: %s", n.Places[0], n.Message)
	default:
		return fmt.Sprintf("%s and %d more: %s", n.Places[0], len(n.Places)-1, n.Message)
	}
	var examples []string
	show := func(name string) {
		if quoted := strconv.Quote(name); len(examples) <= maxExamples && !slices.Contains(examples, quoted) {
			examples = append(examples, quoted)
		}
	}
	for _, name := range n.Names {
		show(name)
	}
	for _, activity := range n.Activities {
		show(cmp.Or(activity.Title, activity.ID))
	}
	if len(examples) == 0 {
		return n.Message
	}
	listed := strings.Join(examples[:min(len(examples), maxExamples)], ", ")
	if len(examples) > maxExamples {
		listed += " and others"
	}
	return fmt.Sprintf("%s (%d: %s)", n.Message, cmp.Or(len(n.Activities), len(n.Names)), listed)
}
