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
			if child.name == remark.element && child.to > child.from {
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
func (p *projectReader) warnOfLeveling(row record, about planner.Subject) {
	const defaultPriority = 500
	if row.Number("LevelingDelay") != 0 {
		p.Add("delays from leveling are left out, since the plan is leveled afresh", about)
	}
	if priority := row.Number("Priority"); priority != defaultPriority && priority != 0 {
		p.Add("priorities for leveling are left out", about)
	}
}
