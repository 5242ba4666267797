package scheduling_test

import (
	"fmt"
	"slices"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestTheDefaultHorizonCountsEveryNamedPeriodAndLagThatKeepsApart(t *testing.T) {
	linked := func(fields string) string {
		return dig + ", {name: pour, duration: 2, links: [{activity: dig, " + fields + "}]}"
	}
	for name, c := range map[string]struct {
		text string
		want scheduling.Period
	}{
		"a status date":          {problem("statusDate: 20", dig), 23},
		"a soft deadline":        {problem("", "{name: dig, duration: 3, softDeadline: 30}"), 33},
		"a positive maximum lag": {problem("", linked("lag: 1, maxLag: 9")), 6},
		"a negative maximum lag": {problem("", linked("lag: -9, maxLag: -7")), 12},
	} {
		if in, err := scheduling.Compile(schedulingtest.Parse(t, c.text)); err != nil {
			t.Errorf("%s: %v", name, err)
		} else if in.Horizon != c.want {
			t.Errorf("%s: the horizon is %d, want %d", name, in.Horizon, c.want)
		}
	}
}

// wantBestPlansWithinDefaultHorizon enumerates a problem well past its default horizon, and
// wants every plan matched by one within it, in all the objectives that reward haste at once.
func wantBestPlansWithinDefaultHorizon(t *testing.T, spec *v1alpha1.Scheduling, in *scheduling.Instance) (feasible bool) {
	t.Helper()
	const further = 12
	// Cost is among them even where waiting can save some: it takes only so long to reach the best periods.
	horizon, objectives := in.Horizon, scheduling.Objectives()
	spec.Horizon = new(horizon + further)
	plans := schedulingtest.Enumerate(spec)
	slices.SortStableFunc(plans, func(a, b v1alpha1.Values) int { return int(a[scheduling.Makespan] - b[scheduling.Makespan]) })
	var within []v1alpha1.Values
	for _, plan := range plans {
		matches := func(other v1alpha1.Values) bool {
			return !slices.ContainsFunc(objectives, func(o scheduling.Objective) bool { return !o.RewardsWaiting && other[o.Name] > plan[o.Name]+1e-9 })
		}
		if slices.ContainsFunc(within, matches) {
			continue
		}
		if plan[scheduling.Makespan] > float64(horizon) {
			text, _ := yaml.Marshal(spec)
			t.Fatalf("the default horizon of %d rules out a best plan, with %v, of\n%s", horizon, plan, text)
		}
		within = append(within, plan)
	}
	return len(plans) > 0
}

func TestTheDefaultHorizonAllowsForWaits(t *testing.T) {
	for name, text := range map[string]string{
		"a milestone whose last closure takes the end of an open period": problem(
			"calendars: [{name: rota, cycle: {length: 5, open: [{from: 4, to: 5}]}, closed: [{from: 0, to: 5}]}]",
			"{name: go, duration: 0, notBefore: 1, calendar: rota}"),
		"an exact lag between calendars that seldom agree": problem(
			"calendars: [{name: a, cycle: {length: 4, open: [{from: 0, to: 1}]}}, {name: b, cycle: {length: 5, open: [{from: 2, to: 3}]}}]",
			"{name: batch, duration: 1, calendar: a}, {name: pour, duration: 1, calendar: b, links: [{activity: batch, maxLag: 0}]}"),
	} {
		t.Run(name, func(t *testing.T) {
			spec := schedulingtest.Parse(t, text)
			in, err := scheduling.Compile(spec)
			if err != nil {
				t.Fatal(err)
			}
			if !wantBestPlansWithinDefaultHorizon(t, spec, in) {
				t.Error("the problem has no plan")
			}
		})
	}
}

// onSparseCalendars returns a few short activities that mostly wait, and so come close to the default horizon.
func onSparseCalendars(seed int64) *v1alpha1.Scheduling {
	random := search.NewRand(seed, 0)
	below := func(n int32) int32 { return int32(random.IntN(int(n))) }
	someCalendar := func() string { return search.Pick(random, []string{"", "a", "a", "b", "b"}) }
	spec := &v1alpha1.Scheduling{Resources: []v1alpha1.Resource{{Name: "crew", Capacity: 1, UnitCost: 1, HeldWhilePaused: random.Bool()}}}
	for _, name := range []string{"a", "b"} {
		length := 2 + below(4)
		from := below(length)
		named := v1alpha1.NamedCalendar{Name: name, Cycle: &v1alpha1.Cycle{Length: length, Open: []v1alpha1.PeriodSpan{{From: from, To: min(from+1+below(2), length)}}}}
		if random.Chance(0.3) {
			named.Closed = []v1alpha1.PeriodSpan{{To: 1 + below(5)}}
		}
		spec.Calendars = append(spec.Calendars, named)
	}
	var activities []v1alpha1.Activity
	for j := range search.Pick(random, []int{1, 2, 2, 2, 3}) {
		a := v1alpha1.Activity{Name: fmt.Sprint(j), Duration: new(below(3)), Calendar: someCalendar(), Continuous: random.Chance(0.2), NotBefore: below(3)}
		a.Needs = map[string]float64{"crew": float64(below(2))}
		if *a.Duration == 0 && random.Bool() {
			a.Milestone = v1alpha1.StartMilestone
		}
		if j > 0 && random.Chance(0.9) {
			link := v1alpha1.Link{Activity: fmt.Sprint(random.IntN(j)), Lag: below(5) - 2, Calendar: someCalendar()}
			link.Type = search.Pick(random, []v1alpha1.LinkType{v1alpha1.FinishToStart, v1alpha1.StartToStart, v1alpha1.FinishToFinish, v1alpha1.StartToFinish})
			if random.Bool() {
				link.MaxLag = new(link.Lag + below(2))
			}
			a.Links = append(a.Links, link)
		}
		activities = append(activities, a)
	}
	spec.Projects = []v1alpha1.Project{{Name: "north", Activities: activities}}
	return spec
}

// pricedOnSparseCalendars is onSparseCalendars with costs that depend on when the activities run.
func pricedOnSparseCalendars(seed int64) *v1alpha1.Scheduling {
	spec, random := onSparseCalendars(seed), search.NewRand(seed, 1)
	spec.Projects[0].Overhead = float64(random.IntN(2))
	spec.Resources[0] = v1alpha1.Resource{
		Name: "crew", Capacity: float64(random.IntN(2)), HeldWhilePaused: random.Bool(),
		Extra: &v1alpha1.ExtraCapacity{Capacity: 1, HireCost: float64(random.IntN(2)), UnitCost: float64(random.IntN(2))},
	}
	return spec
}

func TestALongerHorizonGivesNoBetterPlan(t *testing.T) {
	// Longer horizons would take too long to enumerate.
	const longest = 16
	mixed := schedulingtest.TinyOnCalendars
	mixed.Activities, mixed.Horizon = 1, 4
	withMoney := mixed
	withMoney.Money = true
	for name, c := range map[string]struct {
		random func(seed int64) *v1alpha1.Scheduling
		count  int
	}{
		"on sparse calendars":    {onSparseCalendars, 40},
		"with every field":       {func(seed int64) *v1alpha1.Scheduling { return schedulingtest.Random(seed, mixed) }, 15},
		"with prices":            {pricedOnSparseCalendars, 20},
		"with money and choices": {func(seed int64) *v1alpha1.Scheduling { return schedulingtest.Random(seed, withMoney) }, 15},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := int64(0); c.count > 0; seed++ {
				spec := c.random(seed)
				spec.Horizon = nil
				in, err := scheduling.Compile(spec)
				if err != nil || len(spec.Calendars) == 0 || in.Horizon > longest {
					continue
				}
				if wantBestPlansWithinDefaultHorizon(t, spec, in) {
					c.count--
				}
			}
		})
	}
}

func TestTheDefaultHorizonLetsWorkWaitForAStretchWithoutAPricedPause(t *testing.T) {
	in := schedulingtest.Compile(t, schedulingtest.Parse(t, `
calendars:
- name: tides
  cycle: {length: 12, open: [{from: 0, to: 1}, {from: 2, to: 3}, {from: 4, to: 5}, {from: 6, to: 7}, {from: 8, to: 10}]}
resources: [{name: dock, capacity: 1, unitCost: 1, heldWhilePaused: true}]
projects: [{name: site, activities: [{name: lift, duration: 2, calendar: tides, needs: {dock: 1}}]}]`))
	if in.Horizon < 10 {
		t.Errorf("the horizon is %d, but the only run without a pause finishes at 10", in.Horizon)
	}
}

func TestTheDefaultHorizonLetsWorkWaitToSaveOverheadOrExtraCapacity(t *testing.T) {
	const tides = `
calendars:
- name: tides
  cycle: {length: 12, open: [{from: 0, to: 1}, {from: 2, to: 3}, {from: 4, to: 5}, {from: 6, to: 7}, {from: 8, to: 10}]}
`
	for name, text := range map[string]string{
		"overhead": "projects: [{name: site, overhead: 1, activities: [{name: lift, duration: 2, calendar: tides}]}]",
		"extra capacity": `resources: [{name: dock, capacity: 0, heldWhilePaused: true, extra: {capacity: 1, unitCost: 1}}]
projects: [{name: site, activities: [{name: lift, duration: 2, calendar: tides, needs: {dock: 1}}]}]`,
	} {
		if in := schedulingtest.Compile(t, schedulingtest.Parse(t, tides+text)); in.Horizon < 10 {
			t.Errorf("%s: the horizon is %d, but the only run without a pause finishes at 10", name, in.Horizon)
		}
	}
}
