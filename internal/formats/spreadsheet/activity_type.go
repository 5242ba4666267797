package spreadsheet

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// The values of a column Activity type that make a row something other than plain work.
var (
	milestoneTypes = locale.NewWords(map[bool]string{true: "Milestone, Start milestone, Finish milestone"})
	hammockTypes   = locale.NewWords(map[bool]string{true: "Level of effort"})
)

func (r record) hasMilestoneType() bool { return milestoneTypes.Has(r.cell(activityType).Text) }

func (r record) hasHammockType() bool { return hammockTypes.Has(r.cell(activityType).Text) }

// settleType reads a column Type as the type of each row, if it has such values.
func (t *table) settleType() {
	isType := func(c cell) bool { return milestoneTypes.Has(c.Text) || hammockTypes.Has(c.Text) }
	if t.has(linkType) && !t.has(activityType) && slices.ContainsFunc(t.valuesIn(t.columns[linkType][0]), isType) {
		t.columns[activityType] = t.columns[linkType]
		delete(t.columns, linkType)
	}
}
