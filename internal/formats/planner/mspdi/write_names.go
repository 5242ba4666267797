package mspdi

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// The most characters that Project takes in a name.
const (
	maxNameLength         = 255
	maxCalendarNameLength = 51
)

// Project lists a task's resources as "Crew[200%],Crane", or with semicolons, and so refuses those marks in a name.
var withoutListMarks = strings.NewReplacer(", ", " ", "; ", " ", ",", " ", ";", " ", "[", "(", "]", ")")

func isUnprintable(r rune) bool { return unicode.IsControl(r) || r == '\ufffe' || r == '\uffff' }

// shownName returns a name on one line, in at most some characters.
func shownName(name string, length int) string {
	var shown []rune
	for _, r := range name {
		if isUnprintable(r) {
			r = ' '
		}
		shown = append(shown, r)
	}
	if len(shown) > length {
		shown = append(shown[:length-1], '…')
	}
	return cmp.Or(strings.TrimSpace(string(shown)), "?")
}

// distinctNames holds the names of resources or of calendars, which Project tells apart in any letter case.
type distinctNames map[string]bool

// reserve is shownName, but numbers a name that is taken.
func (taken distinctNames) reserve(name string, length int) string {
	shown := shownName(name, length)
	for n := 2; taken[strings.ToLower(shown)]; n++ {
		number := fmt.Sprintf(" (%d)", n)
		shown = shownName(name, length-len(number)) + number
	}
	taken[strings.ToLower(shown)] = true
	return shown
}

// keepName puts a name in a custom field, if Project shows another.
func (w *writer) keepName(fields *xmlFields, field ownField, name, shown string) {
	if shown != name {
		fields.set(field, name)
		w.AddMinor("names that Project would not take are changed, and kept in a custom field", planner.Name(shown))
	}
}
