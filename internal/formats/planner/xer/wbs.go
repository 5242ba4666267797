package xer

import (
	"cmp"
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// maxCodeBytes bounds the depth of a WBS too. P6 allows 50 levels of 40 characters.
const maxCodeBytes = 4096

// wbsElement returns an element of the WBS as a summary, which it adds after those above it. It is nil if the id names none.
func (r *reader) wbsElement(id string, p *project) *planner.Activity {
	element, isKnown := r.wbsElements[id]
	row, exists := r.wbsRows[id]
	if isKnown || !exists || id == "" {
		return element
	}
	r.wbsElements[id] = nil // An element may be its own parent.
	code := cmp.Or(row.Word("wbs_short_name"), id)
	element = &planner.Activity{Title: row.Word("wbs_name"), Kind: planner.Summary, Project: &p.Project, IsProject: row.is("proj_node_flag", "Y")}
	if !element.IsProject {
		element.Parent = r.wbsElement(row.Word("parent_wbs_id"), p)
	}
	// Other programs write the whole code, where P6 writes its last part.
	if parent := element.Parent; parent != nil && !strings.HasPrefix(code, parent.ID+p.wbsSeparator) {
		code = parent.ID + p.wbsSeparator + code
	}
	if len(code) > maxCodeBytes {
		row.Failf("parent_wbs_id", "the WBS code is longer than the limit of %d bytes", maxCodeBytes)
		return nil
	}
	element.Name, element.ID = code, code
	r.wbsElements[id], r.Activities = element, append(r.Activities, element)
	return element
}
