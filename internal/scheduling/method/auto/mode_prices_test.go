package auto

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

func TestPricesFavourWhatServesTheObjective(t *testing.T) {
	const choice = "modes: [{name: slow, duration: 6, needs: {crew: 1}}, {name: rush, duration: 3, cost: 10, needs: {crew: 3, steel: 1}}]"
	// Only the first activity is on the critical path.
	const site = "projects: [{name: p, activities: [{name: a, " + choice + "}, {name: b, " + choice + "}, {name: cure, duration: 9, after: [a]}]}]\n"
	resources := func(crew, steel string) string {
		return "resources: [{name: crew, capacity: " + crew + "}, {name: steel, kind: NonRenewable, capacity: " + steel + "}]\n"
	}
	for _, c := range []struct {
		name, text string
		objective  v1alpha1.ObjectiveName
		want       []string
	}{
		{"scarce steel goes to the critical path", site + resources("9", "1"), "makespan", []string{"rush", "slow"}},
		{"money likes the slow modes", site + resources("9", "2"), "cost", []string{"slow", "slow"}},
		{"a deadline is worth paying for", site + resources("9", "2") + "horizon: 12", "cost", []string{"rush", "slow"}},
		{
			"a busy crew is spared",
			"projects: [{name: p, activities: [{name: a, " + choice + "}, {name: b, " + choice + "}, {name: c, duration: 9, needs: {crew: 3}}]}]\n" + resources("3", "2"),
			"makespan",
			[]string{"slow", "slow"},
		},
	} {
		in, objectives := schedulingtest.Compile(t, schedulingtest.Parse(t, c.text)), scheduling.ObjectivesNamed(c.objective)
		meter := search.NewMeter(t.Context(), search.Budget{Evaluations: 50_000}, 100)
		b := newBreeder(workspace.New(workspace.SearchSpec{Instance: in, Objectives: objectives, Meter: meter, Rand: search.NewRand(1, 0)}, 1), 0)
		b.setScalarisation(singleObjective(b.Workspace, 0))
		b.setPrices(1, b.likelyChoices())
		b.prices.chooseCheapest(in, b.candidate.Mode, 0, b.Rand)
		if got := []string{in.Modes[b.candidate.Mode[0]].Name, in.Modes[b.candidate.Mode[1]].Name}; !slices.Equal(got, c.want) {
			t.Errorf("%s: the cheapest modes are %q, want %q", c.name, got, c.want)
		}
	}
}
