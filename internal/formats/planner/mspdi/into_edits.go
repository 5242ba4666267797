package mspdi

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
)

// taskOrder is the order in which Project writes a task's elements, up to the last that is ever added. It skips
// one that is out of order. Active and Manual are not listed, since older libraries write them last.
var taskOrder = strings.Fields(`UID GUID ID Name Type IsNull CreateDate Contact WBS WBSLevel OutlineNumber OutlineLevel Priority
	Start Finish Duration ManualStart ManualFinish ManualDuration DurationFormat FreeformDurationFormat Work Stop Resume ResumeValid
	EffortDriven Recurring OverAllocated Estimated Milestone Summary DisplayAsSummary Critical IsSubproject IsSubprojectReadOnly
	SubprojectName ExternalTask ExternalTaskProject EarlyStart EarlyFinish LateStart LateFinish StartVariance FinishVariance WorkVariance
	FreeSlack TotalSlack StartSlack FinishSlack FixedCost FixedCostAccrual PercentComplete PercentWorkComplete Cost OvertimeCost
	OvertimeWork ActualStart ActualFinish ActualDuration ActualCost ActualOvertimeCost ActualWork ActualOvertimeWork RegularWork
	RemainingDuration RemainingCost RemainingWork RemainingOvertimeCost RemainingOvertimeWork ACWP CV
	ConstraintType CalendarUID ConstraintDate Deadline`)

// An edit puts markup in the place of text[start:end]. Each of the two is at the beginning or the end of a tag.
type edit struct {
	start, end int
	markup     string
}

// editor collects changes to a document.
type editor struct {
	edits []edit
	// lineEnd is that of the saved file.
	lineEnd string
}

func newEditor(saved string) *editor {
	e := &editor{lineEnd: "\n"}
	if i := strings.IndexAny(saved, "\r\n"); i >= 0 && strings.HasPrefix(saved[i:], "\r\n") {
		e.lineEnd = "\r\n"
	} else if i >= 0 {
		e.lineEnd = saved[i : i+1]
	}
	return e
}

// update changes a field, if the record has it.
func (e *editor) update(row record, name, value string) {
	switch child := row.fields.find(name); {
	case child.name == "" || row.Word(name) == value:
	case child.isEmpty():
		e.edits = append(e.edits, edit{child.start, child.end, markup(row, name, value)})
	default:
		e.edits = append(e.edits, edit{child.from, child.to, value})
	}
}

// updateDate leaves a field alone that gives the moment in another way, or that gives none.
func (e *editor) updateDate(row record, name string, moment time.Time) {
	if stored := row.lenient().optionalDate(name); !stored.IsZero() && !stored.Equal(moment) {
		e.update(row, name, moment.Format(dateTimeLayout))
	}
}

// set changes a field of a task, or adds it on a line like its neighbor's. Set fields in the order of taskOrder.
func (e *editor) set(row record, name, value string) {
	if row.fields.find(name).name != "" {
		e.update(row, name, value)
		return
	}
	earlier := taskOrder[:slices.Index(taskOrder, name)]
	at, indent := row.fields.parent.from, ""
	for _, child := range slices.Backward(row.fields.list) {
		if before := row.fields.text[:child.start]; slices.Contains(earlier, child.name) {
			at, indent = child.end, before[len(strings.TrimRight(before, " \t\n")):]
			break
		}
	}
	e.edits = append(e.edits, edit{at, at, strings.ReplaceAll(indent, "\n", e.lineEnd) + markup(row, name, value)})
}

func (e *editor) setDate(row record, name string, moment time.Time) {
	if !row.lenient().Moment(name).Equal(moment) {
		e.set(row, name, moment.Format(dateTimeLayout))
	}
}

// markup writes a child of a record, with the same namespace prefix.
func markup(row record, name, value string) string {
	parent := row.fields.parent
	qualified, _, _ := strings.Cut(strings.Fields(row.fields.text[parent.start+1 : parent.from])[0], ">")
	name = strings.TrimSuffix(qualified, parent.name) + name
	return "<" + name + ">" + value + "</" + name + ">"
}

// apply makes the edits of a text in the file that it was decoded from. The two differ in their line ends
// and code page, but have the same tags, so each place is found by the number of > before it.
func (e *editor) apply(text, saved string) (planner.Pieces, error) {
	if strings.Count(text, ">") != strings.Count(saved, ">") {
		return nil, fault.At("", "the file cannot be changed in its code page; save it as UTF-8, and solve that")
	}
	inText, inSaved := 0, 0
	seek := func(offset int) int {
		for range strings.Count(text[inText:offset], ">") {
			inSaved += strings.IndexByte(saved[inSaved:], '>') + 1
		}
		if inText = offset; text[offset-1] != '>' {
			inSaved += strings.IndexByte(saved[inSaved:], '<')
		}
		return inSaved
	}
	slices.SortStableFunc(e.edits, func(a, b edit) int { return cmp.Or(a.start-b.start, a.end-b.end) })
	written, copied := make(planner.Pieces, 0, 2*len(e.edits)+1), 0
	for _, each := range e.edits {
		written = append(written, saved[copied:seek(each.start)], each.markup)
		copied = seek(each.end)
	}
	return append(written, saved[copied:]), nil
}
