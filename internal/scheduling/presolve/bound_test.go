package presolve_test

import (
	"fmt"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestBoundsCountWhatEveryPlanMustDo(t *testing.T) {
	const eitherTrade = `modes: [{name: a, duration: 2, needs: {mason: 1}}, {name: b, duration: 2, needs: {joiner: 1}}]`
	const quickOrThrifty = `modes: [{name: quick, duration: 1, needs: {crew: 1, steel: 1}}, {name: thrifty, duration: 5, needs: {crew: 1}}]`
	for _, c := range []struct {
		name, problem string
		objective     v1alpha1.ObjectiveName
		want          float64
	}{
		{"what comes before and after a busy resource", problem("", `{name: plan, duration: 4},
			{name: a, duration: 3, needs: {crew: 2}, after: [plan]}, {name: b, duration: 3, needs: {crew: 1}, after: [plan]},
			{name: dry, duration: 5, after: [a, b]}, {name: sweep, duration: 1, needs: {crew: 1}}`), scheduling.Makespan, 4 + 5 + 5},
		{"work that either of two resources can do", `{resources: [{name: mason, capacity: 1}, {name: joiner, capacity: 1}],
			projects: [{name: p, activities: [` + alike(6, eitherTrade) + `]}]}`, scheduling.Makespan, 6},
		{"slow modes that a material forces", `{resources: [{name: crew, capacity: 1}, {name: steel, kind: NonRenewable, capacity: 1}],
			projects: [{name: p, activities: [` + alike(3, quickOrThrifty) + `]}]}`, scheduling.Makespan, 1 + 5 + 5},
		{"a project's own load", problem("", alike(3, "duration: 2, needs: {crew: 2}")), "meanCompletionTime", 6},
		{"a chain without the wait after its milestone", problem("", `{name: go, duration: 0},
			{name: a, duration: 3, links: [{activity: go, lag: 7}]}, {name: b, duration: 2, after: [a]}`), "meanFlowTime", 5},
		{"costs that must be paid before the payment comes", `{discountRate: 1, projects: [{name: p, investment: 8, payment: 160,
			activities: [{name: a, duration: 1, cost: 16}, {name: b, duration: 2, after: [a]}]}]}`, scheduling.NPV, -8 - 16/2 + 160/8},
		{"a loss that is best put off", `{discountRate: 1, horizon: 4, projects: [{name: p,
			activities: [{name: a, duration: 1, cost: 32}]}]}`, scheduling.NPV, -32 / 16},
	} {
		in := schedulingtest.Compile(t, schedulingtest.Parse(t, c.problem))
		if bound, _ := presolve.Bound(in, scheduling.ObjectivesNamed(c.objective)[0]); bound != c.want {
			t.Errorf("%s: the bound is %v, want %v", c.name, bound, c.want)
		}
	}
}

// alike returns activities that differ only in name.
func alike(count int, fields string) (activities string) {
	for j := range count {
		activities += fmt.Sprintf("{name: a%d, %s},", j, fields)
	}
	return activities
}

func TestMaterialsAreProvedShortExactlyWhenNoModesFit(t *testing.T) {
	const trials = 300
	short := 0
	for seed := range int64(trials) {
		rand := search.NewRand(seed, 0)
		spec := &v1alpha1.Scheduling{Horizon: new(int32(0)), Projects: []v1alpha1.Project{{Name: "p"}}}
		for r := range 2 + rand.IntN(3) {
			spec.Resources = append(spec.Resources, v1alpha1.Resource{Name: fmt.Sprint(r), Kind: v1alpha1.NonRenewable, Capacity: float64(2 + rand.IntN(6))})
		}
		for j := range 5 {
			activity := v1alpha1.Activity{Name: fmt.Sprint(j)}
			for m := range 2 {
				needs := map[string]float64{search.Pick(rand, spec.Resources).Name: float64(1 + rand.IntN(5))}
				activity.Modes = append(activity.Modes, v1alpha1.Mode{Name: fmt.Sprint(m), Needs: needs})
			}
			spec.Projects[0].Activities = append(spec.Projects[0].Activities, activity)
		}
		in, err := scheduling.Compile(spec)
		if err != nil {
			t.Fatal(err)
		}
		plans, proof := len(schedulingtest.Enumerate(spec)), presolve.Apply(in)
		if (plans == 0) != (proof != nil) {
			t.Errorf("seed %d: %d plans, and the proof %v", seed, plans, proof)
		}
		short += 1 - min(plans, 1)
	}
	if short < trials/5 || short > trials*4/5 {
		t.Errorf("%d of %d problems were short", short, trials)
	}
}
