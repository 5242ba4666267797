package xer

import (
	"cmp"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// Each code repeats those above it, so a small file could ask for much memory.
const maxLevels, maxCodeBytes = 100, 2048

// wbsElement returns an element of the WBS as a summary, which it adds after those above it. It is nil if the id names none.
func (r *reader) wbsElement(id string, p *project, levelsBelow int) *planner.Activity {
	element, isKnown := r.wbsElements[id]
	row, exists := r.wbsRows[id]
	if isKnown || !exists || id == "" {
		return element
	}
	r.wbsElements[id] = nil // An element may be its own parent.
	code := cmp.Or(row.Word("wbs_short_name"), id)
	element = &planner.Activity{Title: row.Word("wbs_name"), Kind: planner.Summary, Project: &p.Project, IsProject: row.is("proj_node_flag", "Y")}
	if !element.IsProject && levelsBelow < maxLevels {
		element.Parent = r.wbsElement(row.Word("parent_wbs_id"), p, levelsBelow+1)
	}
	// Other programs write the whole code, where P6 writes its last part.
	if parent := element.Parent; parent != nil && !strings.HasPrefix(code, parent.ID+p.wbsSeparator) {
		code = parent.ID + p.wbsSeparator + code
	}
	if levelsBelow == maxLevels || len(code) > maxCodeBytes {
		row.Failf("parent_wbs_id", "the WBS passes the limit of %d levels, or of %d bytes in a code", maxLevels, maxCodeBytes)
	}
	if r.db.Err != nil {
		return nil
	}
	element.Name, element.ID = code, code
	r.wbsElements[id], r.Activities = element, append(r.Activities, element)
	return element
}
