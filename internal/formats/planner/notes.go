package planner

import (
	"cmp"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Notes collects what a model cannot hold as the file has it. The zero value is ready to use.
type Notes struct {
	entries   []*entry
	byMessage map[string]*entry
}

type entry struct {
	message    string
	movesDates bool
	subjects   []Subject
	listed     map[Subject]bool
}

// Subject is what a note is about: an *Activity, or the Name of anything else.
type Subject interface{ addTo(*v1alpha1.Note) }

// Name is that of a resource, a calendar, a project or a table.
type Name string

func (n Name) addTo(note *v1alpha1.Note) { note.Names = append(note.Names, strings.Clone(string(n))) }

func (a *Activity) addTo(note *v1alpha1.Note) {
	if a.Project != nil && !a.Project.isLeftOut {
		// A piece of the file's text would keep all of it in memory.
		note.Activities = append(note.Activities, v1alpha1.NotedActivity{
			Project: strings.Clone(a.Project.Name), ID: strings.Clone(cmp.Or(a.ID, a.Name)), Title: strings.Clone(a.Title),
		})
	}
}

// Add notes a difference that can move a date. The message says what differs and what is done
// about it, in the plural.
func (n *Notes) Add(message string, about Subject) { n.add(message, true, about) }

// AddMinor is Add for a difference that moves no date, such as a remark that is left out.
func (n *Notes) AddMinor(message string, about Subject) { n.add(message, false, about) }

func (n *Notes) add(message string, movesDates bool, about Subject) {
	if activity, is := about.(*Activity); is {
		about = activity.inFile()
	}
	e := n.byMessage[message]
	if e == nil {
		if n.byMessage == nil {
			n.byMessage = map[string]*entry{}
		}
		e = &entry{message: message, movesDates: movesDates, listed: map[Subject]bool{}}
		n.entries, n.byMessage[message] = append(n.entries, e), e
	}
	if !e.listed[about] {
		e.listed[about] = true
		e.subjects = append(e.subjects, about)
	}
}

// List returns the notes, with those that can move a date first.
func (n *Notes) List() []v1alpha1.Note {
	var notes []v1alpha1.Note
	for _, e := range n.entries {
		note := v1alpha1.Note{Message: e.message, MovesDates: e.movesDates}
		for _, subject := range e.subjects {
			subject.addTo(&note)
		}
		if note.Activities != nil || note.Names != nil {
			notes = append(notes, note)
		}
	}
	return v1alpha1.SortedNotes(notes)
}

// ImportIn returns the field in which a model records its file.
func ImportIn(model *v1alpha1.Model) **v1alpha1.Import {
	switch {
	case model.Scheduling != nil:
		return &model.Scheduling.Import
	case model.Selection != nil:
		return &model.Selection.Import
	}
	return &model.Rollout.Import
}

// ImportOf returns a model's record of its file, which it adds if there is none.
func ImportOf(model *v1alpha1.Model) *v1alpha1.Import {
	record := ImportIn(model)
	*record = cmp.Or(*record, &v1alpha1.Import{})
	return *record
}

// Warnings gives each note a sentence.
func Warnings(notes []v1alpha1.Note) (warnings []string) {
	for _, note := range notes {
		warnings = append(warnings, note.String())
	}
	return warnings
}
