package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/stats"
)

// Summarize compares the variants under each budget. The rows are some or all of those
// from which the reference sets were built. The campaign may be unfinished.
func (r *ReferenceSets) Summarize(ctx context.Context, rows Rows) (summary v1alpha1.CampaignSummary, err error) {
	a, err := r.aggregate(ctx, rows)
	if err != nil {
		return summary, err
	}
	for _, group := range a.groups {
		stop := v1alpha1.StopSummary{Stop: group.stop}
		variants := group.dropIncomplete(a.variants)
		for variant, name := range variants {
			stop.Variants = append(stop.Variants, group.counts[variant].summary(name))
		}
		for _, m := range group.tables {
			if err := ctx.Err(); err != nil {
				return v1alpha1.CampaignSummary{}, err
			}
			standings := m.rankVariants(variants, a.unit)
			stop.Measures = append(stop.Measures, v1alpha1.MeasureSummary{
				Measure: m.Measure, Unit: a.unit, Samples: int32(len(m.samples)),
				Standings: standings, KruskalWallis: m.kruskalWallis(len(variants)), Pairs: m.comparePairs(standings),
			})
		}
		summary.Stops = append(summary.Stops, stop)
	}
	summary.Notes = a.notes(summary.Stops)
	return summary, nil
}

func (a *aggregate) notes(stops []v1alpha1.StopSummary) (notes []string) {
	note := func(holds bool, format string, values ...any) {
		if holds {
			notes = append(notes, fmt.Sprintf(format, values...))
		}
	}
	var trials, withoutPlan int32
	for _, stop := range stops {
		for _, variant := range stop.Variants {
			trials += variant.Runs
			withoutPlan += variant.Failed + variant.NoPlan
		}
	}
	instances := len(a.references.byInstance)
	if i := slices.IndexFunc(stops, tooFewTrials); i >= 0 {
		main := stops[i].Measures[0]
		note(true, "Too few runs to tell: %d variants need at least %d %ss, and have %d.",
			len(main.Standings), stats.PairsNeeded(pairsAmong(len(main.Standings))), strings.ToLower(string(a.unit)), main.Samples)
	}
	note(instances == 1 && len(a.variants) > 1, "All runs are on one instance, so its seeds are compared, and the findings hold for it alone.")
	note(withoutPlan > 0, "%d of %d runs failed or found no plan. They rank last; gaps and values are means over the others.", withoutPlan, trials)
	note(a.beatenByPrimary > 0, "%d of %d runs have more %s than another on their instance. In every other measure they count as runs without a plan.",
		a.beatenByPrimary, trials, a.primary)
	note(a.references.unsolved > 0, "No run found a plan on %d of %d instances, which the measures leave out.", a.references.unsolved, instances)
	note(a.references.thinned > 0, "The combined front was thinned on %d of %d instances, so shares of it are approximate.", a.references.thinned, instances)
	note(a.objectivesLeftOut, "Only the first %d objectives have their values compared.", maxObjectives)
	return notes
}

func tooFewTrials(stop v1alpha1.StopSummary) bool {
	return len(stop.Measures) > 0 && len(stop.Measures[0].Pairs) > 0 && stop.Measures[0].Pairs[0].Verdict == v1alpha1.VerdictTooFewRuns
}
