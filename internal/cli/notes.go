package cli

import (
	"bufio"
	"slices"

	"github.com/spf13/cobra"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cli/printer"
)

const notesFlag = "notes"

func addNotesFlag(cmd *cobra.Command) {
	cmd.Flags().Bool(notesFlag, false, "under each note on a planner's file, list every task, name or cell that it is about")
}

// warnOfNotes tells what the reader of a model's file changed, for a command that has the flag --notes.
func warnOfNotes(cmd *cobra.Command, model v1alpha1.Model) {
	inFull, _ := cmd.Flags().GetBool(notesFlag)
	notes := model.Notes()
	w := bufio.NewWriter(cmd.ErrOrStderr())
	for i, warning := range v1alpha1.NoteWarnings(notes) {
		printMessage(w, "warning", warning)
		if inFull {
			printer.NoteSubjects(w, notes[i])
		}
	}
	if !inFull && slices.ContainsFunc(notes, v1alpha1.Note.IsAbridged) {
		printMessage(w, "hint", "--notes lists all that these warnings are about, with each task's id and project")
	}
	_ = w.Flush() // Like any warning, these fail no command.
}
