package genetic

import (
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

func TestEntropyMatchesValuesWorkedOutByHand(t *testing.T) {
	e := paperEncoding(unlinked(t, 3))
	members := []*member{
		{Genome: &genome{list: []scheduling.ActivityID{0, 1, 2}, modes: []scheduling.ModeID{0, 2, 4}}},
		{Genome: &genome{list: []scheduling.ActivityID{0, 1, 2}, modes: []scheduling.ModeID{0, 2, 5}}},
		{Genome: &genome{list: []scheduling.ActivityID{0, 2, 1}, modes: []scheduling.ModeID{0, 2, 4}}},
		{Genome: &genome{list: []scheduling.ActivityID{1, 0, 2}, modes: []scheduling.ModeID{0, 3, 5}}},
	}
	threeToOne := -0.75*math.Log(0.75) - 0.25*math.Log(0.25)
	for name, c := range map[string]struct{ got, want geneStatistics }{
		"lists": {e.listStatistics(members), geneStatistics{(2*threeToOne + 1.5*math.Ln2) / math.Log(3) / 3, []int{8, 8, 5, 5}}},
		"modes": {e.modeStatistics(members), geneStatistics{(0 + threeToOne/math.Ln2 + 1) / 3, []int{9, 9, 9, 7}}},
		"twins": {e.listStatistics([]*member{members[0], members[1]}), geneStatistics{0, []int{6, 6}}},
	} {
		if math.Abs(c.got.entropy-c.want.entropy) > 1e-12 || !slices.Equal(c.got.likeness, c.want.likeness) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestDistancesAreScaledAddedAndAveragedOverPairs(t *testing.T) {
	points := scaledBySize([]pareto.Point{{10, -100}, {7, -60}, {7, -100}, {10, -100}})
	mean := meanDistance(points)
	if want := (0.5 + 0.3 + 0 + 0.4 + 0.5 + 0.3) / 6; math.Abs(mean-want) > 1e-12 {
		t.Errorf("the mean distance is %v, want %v", mean, want)
	}
	counts := neighboursWithin(points, mean)
	if want := []int{2, 0, 2, 2}; !slices.Equal(counts, want) {
		t.Errorf("the neighbours are %v, want %v", counts, want)
	}
	if got, want := highest(counts, 0.5), []int{3, 2}; !slices.Equal(got, want) {
		t.Errorf("the members to replace are %v, want %v", got, want)
	}
}

func TestTheGridKeepsTheFirstOfEachCell(t *testing.T) {
	// The gaps in the first objective are 0, 1, 2, 6 and 11.
	points := []pareto.Point{{1, 0}, {0, 0}, {3, 0}, {9, 0}, {20, 0}, {1, 0}}
	for width, want := range map[gridWidth][]int{meanGap: {1, 2, 5}, lowerQuartileGap: {5}, upperQuartileGap: {1, 2, 5}} {
		if got := duplicatesByCell(points, width); !slices.Equal(got, want) {
			t.Errorf("%s: the duplicates are %v, want %v", width, got, want)
		}
	}
	points[2][1] = 50
	if got, want := duplicatesByCell(points, meanGap), []int{1, 5}; !slices.Equal(got, want) {
		t.Errorf("with a second objective the duplicates are %v, want %v", got, want)
	}
}

func TestEachWayRenewsAPopulationOfClonesAndLeavesAVariedOne(t *testing.T) {
	for variant, want := range map[string]struct{ varied, clones int64 }{
		"":                                    {0, 0},
		"entropyDiversity=true modeEntropy=0": {0, 10},
		"entropyDiversity=true activityEntropy=0":    {0, 10},
		"distanceDiversity=true":                     {0, 10},
		"gridDiversity=true gridWidth=lowerQuartile": {0, 39},
	} {
		h := hybridWith(t, "populationSize=40 "+variant).start(newWorkspace(portfolio(t, 1), "makespan npv", ample))
		renewed := func() int64 {
			before := h.w.Meter.Evaluations()
			h.diversify()
			return h.w.Meter.Evaluations() - before
		}
		varied, first := renewed(), h.population.Members()[0].Genome
		h.population.Improve(positions(40), func(m *member) bool { h.Copy(m.Genome, first); return true })
		if clones := renewed(); varied != want.varied || clones != want.clones {
			t.Errorf("%q renews %d of a random population and %d clones, want %v", variant, varied, clones, want)
		}
	}
}
