package htmlreport

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// fileNotes are what the reader of a planner's file changed, assumed or left out.
type fileNotes struct{ MovingDates, Others []v1alpha1.Note }

// fileNotesOf returns nil if there are none.
func fileNotesOf(model v1alpha1.Model) *fileNotes {
	notes := model.Notes()
	if len(notes) == 0 {
		return nil
	}
	moving := v1alpha1.CountMovingDates(notes)
	return &fileNotes{notes[:moving], notes[moving:]}
}

// Changes counts the ways in which the problem differs from its file that can move dates. It is empty if there are none.
func (n *fileNotes) Changes() string {
	if n == nil || len(n.MovingDates) == 0 {
		return ""
	}
	return noun{"way", "ways"}.count(len(n.MovingDates))
}
