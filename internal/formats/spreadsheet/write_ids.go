package spreadsheet

import (
	"cmp"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/spreadsheet/grid"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

type activityKey struct{ project, activity string }

// activityIDs are what the column ID holds, and what links name activities by.
type activityIDs struct {
	of map[activityKey]string
	// uses counts the activities that have an id, in all projects.
	uses map[string]int
	// hideNames is true if the reader would take the ids for the activities' names, and they are not.
	hideNames bool
}

// fileCode matches a name that was an id in a planner's file, such as 17 or A1010.
var fileCode = regexp.MustCompile(`^[\pL\d][\pL\d._-]*$`)

// idsOf keeps each id that the user knows, if it tells an activity from the others of its project. The rest get numbers.
func idsOf(model *v1alpha1.Scheduling) activityIDs {
	ids := activityIDs{of: map[activityKey]string{}, uses: map[string]int{}}
	for _, project := range model.Projects {
		taken := map[string]bool{}
		for _, a := range project.Activities {
			own := a.ID
			if own == "" && model.Import != nil && fileCode.MatchString(a.Name) && (a.Title != "" || strings.ContainsFunc(a.Name, unicode.IsDigit)) {
				own = a.Name
			}
			own = locale.Clean(own)
			if key := idKey(own); own != "" && !locale.IsPlaceholder(own) && !taken[key] {
				taken[key], ids.of[activityKey{project.Name, a.Name}] = true, own
				ids.uses[key]++
			}
		}
	}
	number, lettered, renamed := 0, false, false
	for _, project := range model.Projects {
		for _, a := range project.Activities {
			key := activityKey{project.Name, a.Name}
			for ids.of[key] == "" {
				if number++; ids.uses[strconv.Itoa(number)] == 0 {
					ids.of[key] = strconv.Itoa(number)
				}
			}
			lettered, renamed = lettered || strings.ContainsFunc(ids.of[key], unicode.IsLetter), renamed || ids.of[key] != a.Name
		}
	}
	ids.hideNames = lettered && renamed
	return ids
}

// idKey is the same for ids that the reader takes for one.
func idKey(id string) string { return fold(normalizeID(id)) }

func isCount(text string) bool {
	number, err := strconv.Atoi(text)
	return err == nil && number >= 0 && strconv.Itoa(number) == text
}

func (ids activityIDs) cell(key activityKey) grid.Cell {
	if isCount(ids.of[key]) {
		return grid.Cell{Kind: grid.Number, Text: ids.of[key]}
	}
	return textCell(ids.of[key])
}

// link begins an item in a list of predecessors, for an activity of some project. More may follow it directly.
func (ids activityIDs) link(project string, l v1alpha1.Link) string {
	from := cmp.Or(l.Project, project)
	name := ids.of[activityKey{from, l.Activity}]
	if from != project && ids.uses[idKey(name)] > 1 {
		name = from + "/" + name
	}
	if isCount(name) {
		return name
	}
	return locale.Quote(name) + " "
}
