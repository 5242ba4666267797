package mspdi

import (
	"strings"

	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// warnOfAnnotations warns of notes, hyperlinks, codes and custom fields, on which no plan depends.
func (p *projectReader) warnOfAnnotations(row record, about planner.Subject) {
	for _, remark := range [...]struct{ element, what string }{
		{"Notes", "notes are left out"},
		{"HyperlinkAddress", "hyperlinks are left out"},
		{"OutlineCode", "outline codes are left out"},
	} {
		for _, child := range row.fields.list {
			if child.name == remark.element && !child.isEmpty() {
				p.AddMinor(remark.what, about)
			}
		}
	}
	for field := range row.each("ExtendedAttribute") {
		if !strings.HasPrefix(p.aliases[field.Word("FieldID")], ownAliasPrefix) {
			p.AddMinor("the values of custom fields are left out", about)
		}
	}
}

// warnOfLeveling warns of the delays and priorities that steered Project's own resource leveling.
func (p *projectReader) warnOfLeveling(row record, t *task) {
	const defaultPriority = 500
	if t.hasLevelingDelay && !t.Started {
		p.Add("delays from leveling are left out, since the plan is leveled afresh", t.Activity)
	}
	if priority := row.lenient().Number("Priority"); priority != defaultPriority && priority != 0 {
		p.Add("priorities for leveling are left out", t.Activity)
	}
}

// warnOfUnreadable warns of any fault that lenient records have met since it was last called.
func (p *projectReader) warnOfUnreadable(about planner.Subject) {
	if p.document.unreadable.Err != nil {
		p.Add("costs, work, percentages or baselines that cannot be read are left out", about)
		p.document.unreadable.Err = nil
	}
}
