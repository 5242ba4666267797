package htmlreport

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// extraSteps is the table of what extra capacity buys. It has a plan for each number of units that any plan hires.
type extraSteps struct {
	Steps []extraStep
	// Columns follow those of each step's own fields.
	Columns []extraColumn
	// Choice says which plan stands for those that hire as many units. It is empty if there is never more than one.
	Choice string
}

type extraStep struct {
	Plan  frontPlan
	Units int
	// Changes says how the hires differ from those of the step before, as in "crane +1".
	Changes []string

	summary planSummary
	finish  int32
}

type extraColumn struct {
	Title string
	Cells []string
}

// extraSteps returns nil unless the plans hire different numbers of units.
func (s schedulingView) extraSteps(plans []v1alpha1.Plan, f *front, all *summaries) *extraSteps {
	if all == nil {
		return nil
	}
	steps := make([]extraStep, len(plans))
	for i, own := range all.Plans {
		steps[i] = extraStep{Plan: f.Plans[i], summary: own, finish: lastFinishOf(plans[i : i+1])}
		for _, hire := range own.Hires {
			steps[i].Units += hire.Units
		}
	}
	slices.SortStableFunc(steps, func(a, b extraStep) int {
		return cmp.Or(cmp.Compare(a.Units, b.Units), cmp.Compare(len(a.summary.LeftOut), len(b.summary.LeftOut)), cmp.Compare(a.finish, b.finish))
	})
	if steps = slices.CompactFunc(steps, func(a, b extraStep) bool { return a.Units == b.Units }); len(steps) < 2 {
		return nil
	}
	var before []hireRow
	for i, step := range steps {
		steps[i].Changes, before = hireChanges(before, step.summary.Hires), step.summary.Hires
	}
	table := &extraSteps{Steps: steps}
	if len(steps) < len(plans) {
		table.Choice = "the shortest"
		if all.CanLeaveOut {
			table.Choice = "the shortest of those with the most projects"
		}
	}
	s.addTimeColumns(table)
	if all.CanLeaveOut {
		table.addColumn("Projects", func(step, _ extraStep) string {
			return formatWhole(len(s.problem.Projects) - len(step.summary.LeftOut))
		})
	}
	table.addObjectiveColumns(f.Objectives)
	return table
}

// hireChanges lists the resources that are hired more, and then those that are hired less.
func hireChanges(before, after []hireRow) []string {
	added := map[string]int{}
	for _, hire := range after {
		added[hire.Resource] += hire.Units
	}
	for _, hire := range before {
		added[hire.Resource] -= hire.Units
	}
	var changes []string
	for _, hire := range after {
		if units := added[hire.Resource]; units > 0 {
			changes = append(changes, fmt.Sprintf("%s +%d", hire.Resource, units))
		}
	}
	for _, hire := range before {
		if units := added[hire.Resource]; units < 0 {
			changes = append(changes, fmt.Sprintf("%s −%d", hire.Resource, -units))
		}
	}
	return changes
}

// addColumn gives cell each step with the one before it, and the first with itself.
func (t *extraSteps) addColumn(title string, cell func(step, before extraStep) string) {
	column := extraColumn{Title: title}
	for i, step := range t.Steps {
		column.Cells = append(column.Cells, cell(step, t.Steps[max(0, i-1)]))
	}
	t.Columns = append(t.Columns, column)
}

func (s schedulingView) addTimeColumns(t *extraSteps) {
	t.addColumn("Finish", func(step, _ extraStep) string {
		switch {
		case len(step.summary.LeftOut) == len(s.problem.Projects):
			return missing
		case s.axis == nil:
			return formatWhole(int(step.finish))
		}
		_, date := s.axis.Span(0, step.finish)
		return formatMoment(date)
	})
	t.addColumn("Time gained", func(step, before extraStep) string { return s.timeGained(step, before, 1) })
	if first, last := t.Steps[0], t.Steps[len(t.Steps)-1]; last.Units-first.Units >= len(t.Steps) {
		t.addColumn("For each unit", func(step, before extraStep) string { return s.timeGained(step, before, step.Units-before.Units) })
	}
	t.addColumn("Gained in all", func(step, _ extraStep) string { return s.timeGained(step, t.Steps[0], 1) })
}

// timeGained words how much sooner a step finishes than an earlier one, shared among some units. On an axis of
// hours or minutes that is calendar time, since hundreds of the axis's hours tell a reader little.
func (s schedulingView) timeGained(step, earlier extraStep, units int) string {
	switch {
	case step.Units == earlier.Units:
		return ""
	case step.finish == earlier.finish:
		return "none"
	}
	sooner, later := min(step.finish, earlier.finish), max(step.finish, earlier.finish)
	text := s.length(float64(later-sooner) / float64(units))
	if s.axis != nil && s.axis.HasTimesOfDay() {
		_, from := s.axis.Times(0, sooner)
		_, to := s.axis.Times(0, later)
		text = scheduling.DescribeTime(to.Sub(from) / time.Duration(units))
	}
	if step.finish > earlier.finish {
		return text + " lost"
	}
	return text
}

// addObjectiveColumns gives the values, and their changes, of the objectives that no other column has.
func (t *extraSteps) addObjectiveColumns(objectives []objective) {
	for k, o := range objectives {
		if o.Name == scheduling.Makespan || o.Name == scheduling.ExtraCapacity {
			continue
		}
		title := o.Label
		if o.Unit != "" {
			title += " (" + o.Unit + ")"
		}
		t.addColumn(title, func(step, before extraStep) string {
			own := step.Plan.Scores[k]
			change := roundTo(own.Value, o.decimals) - roundTo(before.Plan.Scores[k].Value, o.decimals)
			if change == 0 {
				return own.Text
			}
			return fmt.Sprintf("%s (%s)", own.Text, strings.Replace("+"+o.format(change), "+−", "−", 1))
		})
	}
}
