package analysis

import (
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func late(row v1alpha1.Row, lateness float64) v1alpha1.Row {
	if row.Values == nil {
		row.Values = v1alpha1.Values{}
	}
	row.PrimaryObjective, row.Values["lateness"] = "lateness", lateness
	return row
}

func TestALaterTrialRanksBehindWhateverItsOtherValues(t *testing.T) {
	rows := campaignRows(makespan, once(50), once(40), once(55))
	for i, lateness := range []float64{2, 3, 2} {
		rows[i] = late(rows[i], lateness)
		rows[i].BestKnown = new(50.0)
	}

	summary := summarize(t, RowsOf(rows))

	stop := summary.Stops[0]
	equal(t, "the main measure", stop.Measures[0].Name, v1alpha1.MeasureGap)
	for i, want := range []struct {
		rank, lateness float64
		gap            *float64
		reached        int32
	}{{1, 2, new(0.0), 1}, {3, 3, nil, 0}, {2, 2, new(10.0), 0}} {
		equal(t, "the rank", stop.Measures[0].Standings[i].MeanRank, want.rank)
		equal(t, "the gap to the best found", measured(t, summary, "gapToBestFound").Standings[i].Mean, want.gap)
		equal(t, "the lateness", *measured(t, summary, "lateness").Standings[i].Mean, want.lateness)
		equal(t, "the best known", *stop.Variants[i].BestKnown, v1alpha1.BestKnownCounts{Runs: 1, Reached: want.reached})
		equal(t, "the runs with no plan", stop.Variants[i].NoPlan, 0)
	}
	if notes := strings.Join(summary.Notes, "\n"); !strings.Contains(notes, "1 of 3 runs have more lateness") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestALaterFrontHasNoPartInTheCombinedFrontInAnyOrderOfRows(t *testing.T) {
	punctual, later := late(front("x", "a", []float64{20, 100}), 0), late(front("x", "b", []float64{10, 200}, []float64{90, 300}), 1)
	alone, err := NewReferenceSets(t.Context(), RowsOf([]v1alpha1.Row{punctual}))
	if err != nil {
		t.Fatal(err)
	}
	want := alone.Indicators(punctual)
	rows := []v1alpha1.Row{later, front("y", "a", []float64{1, 1}), later, punctual}
	for range 2 {
		references, err := NewReferenceSets(t.Context(), RowsOf(rows))
		if err != nil {
			t.Fatal(err)
		}
		equal(t, "the punctual front", references.Indicators(punctual), want)
		equal(t, "the later front", references.Indicators(later), &v1alpha1.Indicators{Reference: want.Reference})
		slices.Reverse(rows)
	}
}

func TestTuningSeeksTheLeastLateness(t *testing.T) {
	result, err := tune(t, func(rate, size float64) v1alpha1.Row {
		return late(valued(makespan, 500-bowl(rate, size)), bowl(rate, size))
	})
	if err != nil {
		t.Fatal(err)
	}
	equal(t, "the parameters", result.Recommended, v1alpha1.Parameters{"rate": "0.3", "size": "37"})
}
