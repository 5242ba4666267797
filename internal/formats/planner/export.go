package planner

import "github.com/paretoplan/paretoplan/api/v1alpha1"

// OutlineRow is an element of a project's WBS, or else one of its activities.
type OutlineRow struct {
	// Level is 1 for a row that no element holds.
	Level    int
	Element  *v1alpha1.WBSElement
	Activity *v1alpha1.Activity
}

// OutlineRows lists a valid project as a planner's tool shows it: each element of the WBS above what
// it holds, in the order of the activities. An element that holds no activity would pass for one, and is left out.
func OutlineRows(project *v1alpha1.Project) (rows []OutlineRow) {
	unlisted := map[string]*v1alpha1.WBSElement{}
	for i := range project.WBS {
		unlisted[project.WBS[i].Code] = &project.WBS[i]
	}
	below := map[string][]OutlineRow{}
	for i := range project.Activities {
		code := project.Activities[i].WBS
		below[code] = append(below[code], OutlineRow{Activity: &project.Activities[i]})
		for element := unlisted[code]; element != nil; element = unlisted[element.Parent] {
			delete(unlisted, element.Code)
			below[element.Parent] = append(below[element.Parent], OutlineRow{Element: element})
		}
	}
	var list func(code string, level int)
	list = func(code string, level int) {
		for _, row := range below[code] {
			row.Level = level
			rows = append(rows, row)
			if row.Element != nil {
				list(row.Element.Code, level+1)
			}
		}
	}
	list("", 1)
	return rows
}

// HasApprovedBaseline reports whether any activity has approved dates. If none has, an export shows
// each baselineStart in their place.
func HasApprovedBaseline(model *v1alpha1.Scheduling) bool {
	for _, project := range model.Projects {
		for i := range project.Activities {
			if project.Activities[i].ApprovedBaseline != (v1alpha1.Baseline{}) {
				return true
			}
		}
	}
	return false
}
