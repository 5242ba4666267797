package presolve_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// besideCore returns a problem with the mandatory project core, and some others.
func besideCore(projects string) string {
	return `{horizon: 10, resources: [{name: crew, capacity: 1, extra: {capacity: 1}}, {name: steel, kind: NonRenewable, capacity: 10}],
		projects: [{name: core, activities: [{name: dig, duration: 3, needs: {crew: 2, steel: 6}}]}, ` + projects + `]}`
}

// withWing is besideCore for one optional project.
func withWing(activities string) string {
	return besideCore("{name: wing, optional: true, activities: [" + activities + "]}")
}

func TestAnOptionalProjectThatCannotBeInAPlanIsRuledOutWithTheCause(t *testing.T) {
	for _, c := range []struct{ name, text, want string }{
		{"no mode fits", withWing("{name: a, duration: 1, needs: {crew: 3}}"), `needs 3 of "crew", whose capacity is 2 with all its extra capacity`},
		{"a deadline", withWing("{name: a, duration: 1, deadline: 3, links: [{project: core, activity: dig}]}"), `"core/dig" → "wing/a"`},
		{"a pin", withWing("{name: a, duration: 1, pinned: {start: 2}, links: [{project: core, activity: dig}]}"), "is pinned to period 2"},
		{"a positive cycle", withWing(`{name: a, duration: 1}, {name: b, duration: 2, after: [a]},
			{name: c, duration: 1, after: [b], links: [{activity: a, maxLag: 1}]}`), "cannot all hold"},
		{"a positive cycle through a mandatory project", withWing(`{name: a, duration: 2, links: [{project: core, activity: dig}]},
			{name: b, duration: 1, after: [a], links: [{project: core, activity: dig, maxLag: 1}]}`), "cannot all hold"},
		{"a pair with no order", withWing(`{name: a, duration: 2, needs: {crew: 2}},
			{name: b, duration: 2, needs: {crew: 1}, links: [{activity: a, type: StartToStart, maxLag: 1}]}`), "do not let either finish"},
		{"a material that the mandatory project takes", withWing("{name: a, duration: 1, needs: {steel: 5}}"), `need 11 of "steel"`},
		{"work beside that of the mandatory project", withWing(alike(4, "duration: 2, needs: {crew: 2}")), "more than it has with all its extra capacity"},
		{"a link from such a project", besideCore(`{name: wing, optional: true, activities: [{name: a, duration: 1, links: [{project: base, activity: a}]}]},
			{name: base, optional: true, activities: [{name: a, duration: 11}]}`), `it has a link from project "base"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := schedulingtest.Compile(t, schedulingtest.Parse(t, c.text))
			if core, wing := in.Projects[0], in.Projects[1]; core.RuledOut || !wing.RuledOut {
				t.Errorf("core is ruled out: %t, and wing: %t", core.RuledOut, wing.RuledOut)
			}
			wantWords(t, in.Projects[1].WhyRuledOut, []string{c.want})
		})
	}
}

func TestAnOptionalSuccessorLeavesItsPredecessorsWindowAlone(t *testing.T) {
	in := schedulingtest.Compile(t, schedulingtest.Parse(t, withWing("{name: a, duration: 1, pinned: {start: 6}, links: [{project: core, activity: dig, maxLag: 0}]}")))
	if earliest, latest := in.Earliest.Start[0], in.Latest.Start[0]; earliest != 0 || latest != 7 || in.Projects[1].RuledOut || in.MakespanBound() != 3 {
		t.Errorf("dig starts from %d to %d, the makespan bound is %d, and wing is ruled out by %v", earliest, latest, in.MakespanBound(), in.Projects[1].WhyRuledOut)
	}
}

func TestManyProjectsAreRuledOutThoughFewAreExplained(t *testing.T) {
	const count = 500
	var projects strings.Builder
	for p := range count {
		fmt.Fprintf(&projects, "{name: p%d, optional: true, activities: [{name: a, duration: 11}]},", p)
	}
	explained := 0
	for _, p := range schedulingtest.Compile(t, schedulingtest.Parse(t, besideCore(projects.String()))).Projects[1:] {
		if !p.RuledOut {
			t.Fatalf("%s is not ruled out", p.Spec.Name)
		}
		explained += strings.Count(p.WhyRuledOut.Error(), "the horizon")
	}
	if explained == 0 || explained > count/10 {
		t.Errorf("%d of %d are explained", explained, count)
	}
}

func TestRuledOutProjectsKeepOneModeAndOpenWindows(t *testing.T) {
	ruledOut := 0
	for sample := range schedulingtest.Samples(t, schedulingtest.SmallWithEverything, 200) {
		for _, p := range sample.Projects {
			if !p.RuledOut {
				continue
			}
			ruledOut++
			if !p.Optional || slices.ContainsFunc(p.Successors, func(s int) bool { return !sample.Projects[s].RuledOut }) {
				t.Fatalf("seed %d: %s is ruled out, but a plan may need it", sample.Seed, p.Spec.Name)
			}
			for j := p.First; j < p.End; j++ {
				times := []scheduling.Period{0, sample.Earliest.Start[j], sample.Earliest.Finish[j], sample.Latest.Start[j], sample.Latest.Finish[j], sample.Horizon}
				if modes := sample.Activities[j].Modes; len(modes) != 1 || slices.Contains(sample.MultiMode, j) || !slices.IsSorted(times) {
					t.Fatalf("seed %d: activity %d has the modes %v and the times %v", sample.Seed, j, modes, times)
				}
			}
		}
	}
	if ruledOut == 0 {
		t.Error("no project was ruled out")
	}
}
