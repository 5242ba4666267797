package run

import (
	"encoding/json"
	"slices"
	"strconv"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// The bounds on a status, as its schema has them.
const (
	maxListedPlans      = 500
	maxListedAlgorithms = 64
	maxListedFailures   = 20
	maxInlinePlanBytes  = 32 << 10
	maxShownNameBytes   = 40
)

// interimSummary returns as much of a result as a status shows while its run is unfinished.
func interimSummary(result *v1alpha1.Result) v1alpha1.Summary {
	return v1alpha1.Summary{
		Outcome:     result.Outcome,
		Objectives:  result.Objectives,
		Plans:       int32(len(result.Front)),
		Front:       sample(solve.PlanSummaries(result.Front), result.Recommended),
		Thinned:     result.Thinned,
		Recommended: result.Recommended,
		Evaluations: result.Evaluations,
		Seconds:     result.Seconds,
		Algorithms:  kube.First(result.Algorithms, maxListedAlgorithms),
	}
}

// FinalSummary adds what a status shows once the result is stored.
func FinalSummary(result *v1alpha1.Result, missing []v1alpha1.FailedTask, stored v1alpha1.Stored) v1alpha1.Summary {
	summary := interimSummary(result)
	summary.Missing, summary.Result = kube.First(missing, maxListedFailures), &stored
	for _, plan := range result.Front {
		if plan.ID != result.Recommended {
			continue
		}
		if data, err := json.Marshal(plan); err == nil && len(data) <= maxInlinePlanBytes {
			summary.RecommendedPlan = &plan
		}
	}
	return summary
}

// RecommendedValues returns the values of a summary's recommended plan, as a column shows them.
func RecommendedValues(summary v1alpha1.Summary) string {
	i := slices.IndexFunc(summary.Front, func(plan v1alpha1.PlanSummary) bool { return plan.ID == summary.Recommended })
	if i < 0 {
		return ""
	}
	values := summary.Front[i].Values
	var pairs []string
	for _, name := range solve.ValueNames(summary.Objectives, values) {
		pairs = append(pairs, kube.Truncate(string(name), maxShownNameBytes)+"="+strconv.FormatFloat(values[name], 'f', -1, 64))
	}
	return strings.Join(pairs, ",")
}

// sample returns the plans that a status lists: all if they fit, otherwise both
// ends, the recommended plan and an even spread.
func sample(front []v1alpha1.PlanSummary, recommended v1alpha1.PlanID) []v1alpha1.PlanSummary {
	if len(front) <= maxListedPlans {
		return front
	}
	const steps = maxListedPlans - 2 // One place is the recommended plan's.
	picked := make([]bool, len(front))
	for step := range steps + 1 {
		picked[step*(len(front)-1)/steps] = true
	}
	var listed []v1alpha1.PlanSummary
	for i, plan := range front {
		if picked[i] || plan.ID == recommended {
			listed = append(listed, plan)
		}
	}
	return listed
}
