package solve

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
)

// idDigits is how much of its digest a plan's id has, unless another plan's begins alike.
const idDigits = 8

// plansOf returns the plans of a front in full.
func (p *Problem) plansOf(front []candidate) []v1alpha1.Plan {
	plans, digests := make([]v1alpha1.Plan, len(front)), make([]string, len(front))
	for i, c := range front {
		plans[i], _ = p.instance.Decode(c.decisions) // the checker has read them
		digests[i] = planDigest(plans[i])
	}
	for i, id := range planIDs(digests) {
		plans[i].PlanSummary = v1alpha1.PlanSummary{ID: id, Values: p.valuesOf(front[i]), FoundBy: front[i].foundBy}
	}
	return plans
}

// planDigest digests a plan that has no summary yet.
func planDigest(plan v1alpha1.Plan) string {
	content, _ := json.Marshal(plan) // a checked plan holds only text and finite numbers
	digest := sha256.Sum256(content)
	return hex.EncodeToString(digest[:])
}

// planIDs shortens the digests of a front's plans. Those that would clash stay twice as long,
// as often as it takes.
func planIDs(digests []string) []v1alpha1.PlanID {
	ids := make([]v1alpha1.PlanID, len(digests))
	for digits := hex.EncodedLen(sha256.Size); digits >= idDigits; digits /= 2 {
		count := map[string]int{}
		for _, digest := range digests {
			count[digest[:digits]]++
		}
		for i, digest := range digests {
			if id := digest[:digits]; count[id] == 1 || ids[i] == "" {
				ids[i] = v1alpha1.PlanID(id)
			}
		}
	}
	return ids
}

// ValueNames returns the names of a plan's values in the order in which they are shown: the
// objectives, and then the primary objective if the plan has a value of one.
func ValueNames(objectives []v1alpha1.Objective, values v1alpha1.Values) []v1alpha1.ObjectiveName {
	names := model.ObjectiveSpace(objectives).Names()
	for _, name := range slices.Sorted(maps.Keys(values)) {
		if !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return names
}

// PlanSummaries returns the summary of each plan.
func PlanSummaries(front []v1alpha1.Plan) []v1alpha1.PlanSummary {
	summaries := make([]v1alpha1.PlanSummary, len(front))
	for i, plan := range front {
		summaries[i] = plan.PlanSummary
	}
	return summaries
}
