package mspdi

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// maxOutlineLevel bounds the work of passing a summary's links to the activities below it.
const maxOutlineLevel = 100

// outlineEntry is what a task says of its place in the outline.
type outlineEntry struct {
	level int
	// row holds the task's ID, and number the parts of its outline number. Each is nil if it is missing.
	row, number []int
	wbsCode     string
	// claimsSummary is true of a task that is marked as one, whether or not it has tasks below it.
	claimsSummary bool
	// isProject is true if the tasks below make a project of their own.
	isProject bool
	// exported is what an export says of that project.
	exported planner.Project
	// isSubproject is true of a task that stands for another file. It holds that only if it was saved expanded.
	isSubproject   bool
	subprojectName string
	subproject     element
}

func readOutlineEntry(row record) outlineEntry {
	e := outlineEntry{
		row: parseNumbers(row.Word("ID")), number: parseNumbers(row.Word("OutlineNumber")), wbsCode: cmp.Or(row.Word("WBS"), row.Word("OutlineNumber")),
		claimsSummary: row.flag("Summary", false), isSubproject: row.flag("IsSubproject", false),
		subprojectName: row.Word("SubprojectName"), subproject: row.fields.find(rootName),
	}
	e.isProject = e.isSubproject
	e.level = row.code("OutlineLevel", min(max(len(e.number), 1), maxOutlineLevel), maxOutlineLevel)
	switch isFirst := row.Word("UID") == "0"; {
	case isFirst && e.claimsSummary && !row.Has("OutlineLevel"):
		e.level = 0
	case !isFirst && !row.flag("Summary", true):
		e.level = max(e.level, 1) // Some programs write 0 for a task that is under no other.
	}
	return e
}

// parseNumbers parses a number such as 2.10.1. It returns nil for anything else.
func parseNumbers(text string) (parts []int) {
	for part := range strings.SplitSeq(text, ".") {
		number, err := strconv.Atoi(part)
		if err != nil || len(parts) > maxOutlineLevel {
			return nil
		}
		parts = append(parts, number)
	}
	return parts
}

// inOutlineOrder returns the tasks as Project lists them, which some programs do not write them in.
func inOutlineOrder(tasks []*task) []*task {
	sortedBy := func(key func(*task) []int) []*task {
		compare := func(a, b *task) int { return slices.Compare(key(a), key(b)) }
		sorted := slices.SortedFunc(slices.Values(tasks), compare)
		for i, t := range sorted {
			if key(t) == nil || i > 0 && compare(sorted[i-1], t) == 0 {
				return nil
			}
		}
		return sorted
	}
	byID := sortedBy(func(t *task) []int { return t.row })
	byNumber := sortedBy(func(t *task) []int {
		if len(t.number) != max(t.level, 1) {
			return nil
		}
		return t.number
	})
	switch {
	case slices.Equal(byID, tasks), byID == nil && byNumber == nil:
		return tasks
	case byNumber != nil:
		return byNumber
	}
	return byID
}

// buildOutline adds the tasks to the file, each under the last before it that has a lower level.
func (p *projectReader) buildOutline(tasks []*task) {
	tasks = inOutlineOrder(tasks)
	isRoot := func(t *task) bool { return t.level == 0 }
	var above []*task
	for i, t := range tasks {
		for len(above) > 0 && above[len(above)-1].level >= t.level {
			above = above[:len(above)-1]
		}
		if len(above) > 0 {
			t.nestUnder(above[len(above)-1])
		} else if p.insertedAt != nil {
			t.Parent = p.insertedAt.Activity
		}
		above = append(above, t)
		p.tasks, p.Activities = append(p.tasks, t), append(p.Activities, t.Activity)
		hasChildren := i+1 < len(tasks) && tasks[i+1].level > t.level
		switch {
		case i == 0 && isRoot(t) && !slices.ContainsFunc(tasks[1:], isRoot) && (hasChildren || t.claimsSummary || t.Duration == 0):
			t.becomeSummary()
			t.IsProject = true
		case t.Kind != planner.Work:
		case !t.subproject.isEmpty():
			t.becomeSummary()
			p.readProject(t.subproject, t)
		case hasChildren:
			t.becomeSummary()
			if t.isProject {
				t.Project = &planner.Project{Name: cmp.Or(t.exported.Name, t.Title), Start: p.project.Start, Deadline: t.exported.Deadline}
				t.IsProject = true
			}
		case t.isSubproject:
			p.Add("subprojects that were saved collapsed count as one task each; expand them in Project, and save again", t.Activity)
		}
	}
}

func (t *task) becomeSummary() { t.Kind, t.ID = planner.Summary, cmp.Or(t.wbsCode, t.ID) }

func (t *task) nestUnder(parent *task) {
	t.Parent, t.Project = parent.Activity, parent.Project
	if parent.Kind == planner.Inactive {
		t.Kind = planner.Inactive
	}
}

// encloses reports whether one activity is another, or a summary above it.
func encloses(outer, inner *planner.Activity) bool {
	for inner != nil && inner != outer {
		inner = inner.Parent
	}
	return inner != nil
}
