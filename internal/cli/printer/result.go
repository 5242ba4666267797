package printer

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/summary"
)

var senseWords = map[v1alpha1.Sense]string{v1alpha1.Minimize: "min", v1alpha1.Maximize: "max"}

// Result writes a result's front, and then the recommended plan.
func Result(w io.Writer, result *v1alpha1.Result) error {
	if len(result.Front) == 0 {
		return nil
	}
	summarizer, err := summary.New(result)
	if err != nil {
		return err
	}
	fmt.Fprintf(w, "%s: %s, %s (%s in %.1fs)\n\n", Escape(result.Problem),
		result.Outcome, Count(len(result.Front), "plan"), Count(result.Evaluations, "evaluation"), result.Seconds)
	writeTable(w, frontColumns(result))
	writeNotes(w, frontNotes(result))
	writeTables(w, choiceTables(result, summarizer))

	i := slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })
	if i < 0 {
		return nil
	}
	tables, err := planTables(result.Spec, result.Front[i])
	if err != nil {
		return err
	}
	notes, err := fileNotes(result, result.Front[i])
	if err != nil {
		return err
	}
	writeNotes(w, notes)
	fmt.Fprintf(w, "\n* Recommended plan %s:\n", Escape(string(result.Recommended)))
	if summarizer.CanLeaveOut() && len(tables[0][0].cells) == 0 {
		writeNotes(w, []string{"It leaves out every project."})
	}
	writeTables(w, slices.Concat(tables, summaryTables(summarizer, result.Front[i])))
	return nil
}

// planTables lays out a plan as its model asks. The first table lists what the plan does.
func planTables(model v1alpha1.Model, plan v1alpha1.Plan) ([][]column, error) {
	switch {
	case model.Scheduling != nil:
		return schedulingTables(model.Scheduling, plan)
	case model.Selection != nil:
		return selectionTables(model.Selection, plan), nil
	case model.Rollout != nil:
		return rolloutTables(model.Rollout, plan), nil
	}
	return nil, errors.New("there is no table for this problem's plans; use -o json or -o yaml")
}

// planColumn gives the ids of some plans, and marks the recommended one.
func planColumn(result *v1alpha1.Result, plans []v1alpha1.Plan) column {
	return textColumn("  PLAN", plans, func(plan v1alpha1.Plan) string {
		if plan.ID == result.Recommended {
			return "* " + string(plan.ID)
		}
		return "  " + string(plan.ID)
	})
}

func frontColumns(result *v1alpha1.Result) []column {
	front := result.Front
	columns := []column{planColumn(result, front)}
	for _, objective := range result.Objectives {
		title := fmt.Sprintf("%s (%s)", objective.Name, senseWords[objective.Sense])
		columns = append(columns, numberColumn(title, front, func(plan v1alpha1.Plan) *float64 { return new(plan.Values[objective.Name]) }))
	}
	if _, isPrimary := PrimaryLateness(result.Front[0].Values, result.Objectives); isPrimary {
		columns = append(columns, numberColumn(string(scheduling.Lateness), front, func(plan v1alpha1.Plan) *float64 { return new(plan.Values[scheduling.Lateness]) }))
	}
	return append(columns, textColumn("FOUND BY", front, func(plan v1alpha1.Plan) string { return Join(plan.FoundBy) }))
}

// PrimaryLateness returns the lateness among a plan's values if that is no objective, and so comes before them all.
func PrimaryLateness(values v1alpha1.Values, objectives []v1alpha1.Objective) (lateness float64, isPrimary bool) {
	lateness, exists := values[scheduling.Lateness]
	return lateness, exists && !slices.ContainsFunc(objectives, func(o v1alpha1.Objective) bool { return o.Name == scheduling.Lateness })
}

func frontNotes(result *v1alpha1.Result) (notes []string) {
	bounded := "no plan"
	if _, isPrimary := PrimaryLateness(result.Front[0].Values, result.Objectives); isPrimary {
		bounded = "no plan with so little lateness"
	}
	for _, objective := range result.Objectives {
		if gap := solve.Gap(objective, result.Front); gap != nil && result.Outcome != v1alpha1.Optimal {
			notes = append(notes, fmt.Sprintf("Bound on %s: %s can beat %s, a gap of %.1f%%.",
				objective.Name, bounded, formatValue(*objective.Bound), *gap))
		}
	}
	if result.Thinned {
		notes = append(notes, "More plans were found; the front is thinned.")
	}
	if len(result.Prices) > 0 && len(result.Front) > 1 {
		notes = append(notes, describePrices(result.Prices))
	}
	return notes
}
