package mspdi

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// ownField is a custom field in which an export keeps what Project has no element for. It is read by its alias.
type ownField struct {
	id          int
	name, alias string
}

const ownAliasPrefix = "paretoplan "

var (
	activityField  = ownField{188743731, "Text1", ownAliasPrefix + "activity"}
	projectField   = ownField{188743734, "Text2", ownAliasPrefix + "project"}
	modeField      = ownField{188743737, "Text3", ownAliasPrefix + "mode"}
	idField        = ownField{188743740, "Text4", ownAliasPrefix + "id"}
	milestoneField = ownField{188743743, "Text5", ownAliasPrefix + "milestone"}
	deadlineField  = ownField{188743746, "Text6", ownAliasPrefix + "deadline"}
	// These two are written only for a name that Project would not take as it is.
	titleField    = ownField{188743747, "Text7", ownAliasPrefix + "title"}
	resourceField = ownField{205520904, "Text1", ownAliasPrefix + "resource"}

	ownFields = []ownField{activityField, projectField, modeField, idField, milestoneField, deadlineField, titleField, resourceField}
)

// hardDeadline is the value of deadlineField for a Deadline that may not be missed.
const hardDeadline = "hard"

// xmlFields are the custom fields of a task or a resource.
type xmlFields []xmlCustomField

// set adds a value, unless it is empty. One that XML cannot hold, or that Project would trim, is quoted and escaped.
func (f *xmlFields) set(field ownField, value string) {
	if strings.ContainsFunc(value, isUnprintable) || value != strings.TrimSpace(value) || strings.HasPrefix(value, `"`) {
		value = strconv.Quote(value)
	}
	if value != "" {
		*f = append(*f, xmlCustomField{FieldID: field.id, Value: value})
	}
}

// ownValue returns what set has written, or "".
func (p *projectReader) ownValue(row record, field ownField) string {
	if !p.hasOwnFields {
		return ""
	}
	for written := range row.each("ExtendedAttribute") {
		if p.aliases[written.Word("FieldID")] != field.alias {
			continue
		}
		value := written.Text("Value")
		if unquoted, err := strconv.Unquote(value); err == nil && value[0] == '"' {
			return unquoted
		}
		return value
	}
	return ""
}

// readOwnFields gives a task that was exported what it had in the model. Its constraints must have been read.
func (p *projectReader) readOwnFields(row record, t *task) {
	t.Title = cmp.Or(p.ownValue(row, titleField), t.Title)
	if name := p.ownValue(row, projectField); name != "" {
		t.isProject, t.exported.Name = true, name
	}
	if name := p.ownValue(row, activityField); name != "" {
		t.Name, t.ID, t.ModeName = name, p.ownValue(row, idField), p.ownValue(row, modeField)
		t.isExported = true
		p.pinHistory(t)
	}
	if kind := v1alpha1.MilestoneKind(p.ownValue(row, milestoneField)); t.Duration == 0 && (kind == v1alpha1.StartMilestone || kind == v1alpha1.FinishMilestone) {
		t.Milestone = kind
	}
	if p.ownValue(row, deadlineField) != hardDeadline {
		return
	}
	deadline := planner.Constraint{Bound: planner.NoLater, End: temporal.Finish, At: row.optionalDate("Deadline")}
	switch i := slices.Index(t.Constraints, deadline); {
	case i < 0:
	case t.isProject:
		t.exported.Deadline, t.Constraints = deadline.At, slices.Delete(t.Constraints, i, i+1)
	default:
		t.Constraints[i].Bound = planner.StrictlyNoLater
	}
}

// pinHistory keeps a task where an export holds it before the status date. That is work which a re-plan took for done.
func (p *projectReader) pinHistory(t *task) {
	i := slices.Index(t.Constraints, planner.Constraint{Bound: planner.Exactly, At: t.Start})
	if i >= 0 && !t.Started && !t.Start.After(p.header.optionalDate("StatusDate")) {
		t.PinnedStart, t.Constraints = t.Start, slices.Delete(t.Constraints, i, i+1)
	}
}
