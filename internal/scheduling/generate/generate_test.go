package generate

import (
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
)

func with(change func(*Settings)) Settings {
	s := Defaults()
	change(&s)
	return s
}

func mustGenerate(t *testing.T, s Settings) *v1alpha1.Scheduling {
	t.Helper()
	model, err := Scheduling(s)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

// requireFeasible holds the plan that runs one activity at a time, each in its
// minimal mode, to the plain checker.
func requireFeasible(t *testing.T, s Settings) {
	t.Helper()
	model := mustGenerate(t, s)
	if _, err := scheduling.Compile(model); err != nil {
		t.Fatalf("%+v: %v", s, err)
	}
	projects := drawProjects(s)
	times, err := serialPlan(model, projects)
	if err != nil {
		t.Fatal(err)
	}
	var plan []v1alpha1.PlannedActivity
	for i, p := range projects {
		for j, a := range p.activities {
			minimal := a.minimalMode()
			row := v1alpha1.PlannedActivity{Project: number(i), Name: number(j), Start: times[i][j].Start, Finish: times[i][j].Finish}
			if s.Modes > 1 {
				row.Mode = number(slices.IndexFunc(a.modes, func(m mode) bool { return m.duration == minimal.duration }))
			}
			plan = append(plan, row)
		}
	}
	if _, broken := check.Plan(model, plan); len(broken) > 0 {
		t.Fatalf("%+v: %v", s, broken[0])
	}
}

func TestEveryInstanceHasAFeasiblePlan(t *testing.T) {
	random := search.NewRand(1, 0)
	resources := func(fewest int) Resources {
		strength := search.Pick(random, []*float64{nil, new(0.0), new(random.Float64())})
		return Resources{Count: fewest + random.IntN(4), Factor: random.Float64(), Strength: strength}
	}
	for seed := range int64(300) {
		requireFeasible(t, with(func(s *Settings) {
			s.Seed, s.Projects, s.Activities = seed, 1+random.IntN(4), []int{1 + random.IntN(12)}
			s.Modes, s.Predecessors = 1+random.IntN(maxDuration), 1+2*random.Float64()
			s.Renewable, s.NonRenewable, s.CapacityFactor = resources(1), resources(0), 1.2*random.Float64()
			s.ContractShare, s.Extra = float64(seed%3)/2, Extra{Units: int(seed % 4), Price: float64(seed % 5)}
			s.Calendars = random.IntN(len(calendars()) + 1)
			s.MaxLags = MaxLags{Share: search.Pick(random, []float64{0, 0.3, 1}), Slack: random.IntN(3)}
		}))
	}
	requireFeasible(t, with(func(s *Settings) { s.Projects, s.Activities = 50, []int{120} }))
}

func TestTheSetsHaveThePapersShapes(t *testing.T) {
	for set, want := range map[Set]struct{ instances, fewest, most int }{
		SetA: {81, 140, 140}, SetB: {84, 100, 600}, SetC: {27, 236, 300},
	} {
		presets := set.Presets()
		var sizes []int
		for _, preset := range presets {
			sizes = append(sizes, preset.totalActivities())
		}
		if len(sizes) != want.instances || slices.Min(sizes) != want.fewest || slices.Max(sizes) != want.most {
			t.Errorf("set %s has sizes %v, want %+v", set, sizes, want)
		}
		requireFeasible(t, presets[0].Settings)
		requireFeasible(t, presets[len(presets)-1].Settings)
	}
}

// Published results name instances by their settings, so these digests may never change.
func TestSettingsAlwaysGiveTheSameInstance(t *testing.T) {
	for want, s := range map[string]Settings{
		"7fdb2b019646ca95": Defaults(),
		"5b429cf495aae495": with(func(s *Settings) { s.Seed = 2 }),
		"158758700c5a6c5f": SetC.Presets()[4].Settings,
		"3b3a61445f252244": with(func(s *Settings) { s.Calendars, s.MaxLags.Share = 5, 0.3 }),
		"471b6a6e965609d1": with(func(s *Settings) { s.ContractShare, s.Extra, s.FitShare = 0.5, Extra{4, 0.5}, 0.5 }),
	} {
		data, err := json.Marshal(mustGenerate(t, s))
		if err != nil {
			t.Fatal(err)
		}
		if got := fmt.Sprintf("%.8x", sha256.Sum256(data)); got != want {
			t.Errorf("got digest %s, want %s", got, want)
		}
	}
}

func TestADifficultyFactorChangesOneThingAlone(t *testing.T) {
	for field, c := range map[string]struct {
		owner  any
		easier func(*Settings)
		value  func(*v1alpha1.Scheduling) float64
	}{
		"Capacity": {v1alpha1.Resource{}, func(s *Settings) { s.CapacityFactor += 0.2 }, func(m *v1alpha1.Scheduling) float64 { return m.Resources[0].Capacity }},
		"Due":      {v1alpha1.Project{}, func(s *Settings) { s.DueFactor += 0.2 }, func(m *v1alpha1.Scheduling) float64 { return float64(*m.Projects[0].Due) }},
		"Payment":  {v1alpha1.Project{}, func(s *Settings) { s.PaymentFactor += 0.2 }, func(m *v1alpha1.Scheduling) float64 { return m.Projects[0].Payment }},
	} {
		usual, easy := mustGenerate(t, Defaults()), mustGenerate(t, with(c.easier))
		if c.value(easy) <= c.value(usual) {
			t.Errorf("%s went from %v to %v", field, c.value(usual), c.value(easy))
		}
		if diff := cmp.Diff(usual, easy, cmpopts.IgnoreFields(c.owner, field)); diff != "" {
			t.Errorf("more than %s changed:\n%s", field, diff)
		}
	}
}

func TestCalendarsChangeNothingElse(t *testing.T) {
	model := mustGenerate(t, with(func(s *Settings) { s.Calendars = 3 }))
	used := map[string]bool{}
	for _, p := range model.Projects {
		for j := range p.Activities {
			used[p.Activities[j].Calendar], p.Activities[j].Calendar = true, ""
		}
	}
	if diff := cmp.Diff(map[string]bool{"five days": true, "six days": true, "seven days": true}, used); diff != "" {
		t.Errorf("the activities' calendars (-want +got):\n%s", diff)
	}
	model.Calendar, model.Calendars = nil, nil
	if diff := cmp.Diff(mustGenerate(t, Defaults()), model); diff != "" {
		t.Errorf("more than the calendars changed:\n%s", diff)
	}
}

func TestTheShareOfLinksAskedForGetAMaximumLagAndNothingElseChanges(t *testing.T) {
	const share, slack = 0.3, 4
	plain := with(func(s *Settings) { s.Projects = 40 })
	lagged := plain
	lagged.MaxLags = MaxLags{Share: share, Slack: slack}
	model := mustGenerate(t, lagged)
	var links int
	var maxLags []int32
	for _, p := range model.Projects {
		for j := range p.Activities {
			a := &p.Activities[j]
			for _, link := range a.Links {
				a.After, maxLags = append(a.After, link.Activity), append(maxLags, *link.MaxLag)
			}
			a.Links, links = nil, links+len(a.After)
		}
	}
	if got := float64(len(maxLags)) / float64(links); math.Abs(got-share) > 0.05 {
		t.Fatalf("a share of %v of the links has a maximum lag, want %v", got, share)
	}
	if least := slices.Min(maxLags); least != slack {
		t.Errorf("the least maximum lag is %d, want the slack of %d between neighbours", least, slack)
	}
	if diff := cmp.Diff(mustGenerate(t, plain), model, cmpopts.SortSlices(strings.Compare)); diff != "" {
		t.Errorf("more than the maximum lags changed:\n%s", diff)
	}
}

func TestAContractBillsMostOfThePaymentAndKeepsItsSum(t *testing.T) {
	plain, model := mustGenerate(t, Defaults()), mustGenerate(t, with(func(s *Settings) { s.ContractShare = 1 }))
	for i, p := range model.Projects {
		var revenue float64
		for _, a := range p.Activities {
			revenue += a.Revenue
		}
		if revenue+p.Payment != plain.Projects[i].Payment || revenue < p.Payment || min(p.Overhead, p.Penalty, p.Bonus) <= 0 || p.Billing == nil {
			t.Errorf("a payment of %v became a revenue of %v in %+v", plain.Projects[i].Payment, revenue, p)
		}
	}
}

func TestTheHorizonFitsTheShareOfTheWorkAskedFor(t *testing.T) {
	for _, strength := range []*float64{nil, new(0.03)} {
		for _, share := range []float64{0.25, 0.5, 1} {
			model := mustGenerate(t, with(func(s *Settings) {
				s.Projects, s.Modes, s.Renewable.Count, s.Renewable.Strength, s.FitShare = 30, 1, 1, strength, share
			}))
			var work float64
			for _, p := range model.Projects {
				for _, a := range p.Activities {
					work += float64(*a.Duration) * a.Needs["R1"]
				}
			}
			if got := model.Resources[0].Capacity * float64(*model.Horizon) / work; math.Abs(got-share) > 0.02 {
				t.Errorf("the horizon fits %v of the work, want %v", got, share)
			}
			if _, broken := check.Plan(model, nil); len(broken) > 0 {
				t.Errorf("the projects are not all optional: %v", broken[0])
			}
		}
	}
}

func TestEstimatesAndDemandsWorkedOutByHand(t *testing.T) {
	// The first and the third activity start at once, and the second follows the first.
	p := newProject([]activity{
		{modes: []mode{{1, []int{4}, []int{1}}}},
		{predecessors: []int{0}, modes: []mode{{1, []int{2}, []int{3}}}},
		{modes: []mode{{2, []int{5}, []int{0}}}},
	})
	s := Settings{Projects: 1, Activities: []int{3}, Renewable: Resources{Count: 1}, NonRenewable: Resources{Count: 1}, DiscountRate: 0.1}
	want := estimates{
		held: []float64{(4 + 2 + 10) / 2}, consumed: []float64{4},
		projects: []projectEstimates{{finish: 2, cost: 15 + 15 + 30, costAtFinish: 15*1.1 + 15 + 30, growth: 1.21}},
	}
	got := estimate(search.NewRand(1, 0), []project{p}, s)
	if diff := cmp.Diff(want, got, cmp.AllowUnexported(estimates{}, projectEstimates{}), cmpopts.EquateApprox(1e-12, 0)); diff != "" {
		t.Errorf("the estimates (-want +got):\n%s", diff)
	}

	p.activities[0].modes = append(p.activities[0].modes, mode{3, []int{1}, []int{6}})
	held, consumed := renewableDemand([]project{p}, 0), nonRenewableDemand([]project{p}, 0)
	if held != (demand{least: 5, most: 9, minimal: 5}) || consumed != (demand{least: 4, most: 9, minimal: 4}) {
		t.Errorf("got demands %+v and %+v", held, consumed)
	}
	if got := held.capacity(0, new(0.5), 1); got != 7 {
		t.Errorf("strength 0.5 gives capacity %v, want 7", got)
	}
}

func TestNetworksHaveTheLinksAskedForAndNoneThatOthersImply(t *testing.T) {
	const size = 120
	for _, mean := range []float64{1, 1.5, 2} {
		network := drawNetwork(search.NewRand(1, 0), size, mean)
		var leadsTo func(from, to int) bool
		leadsTo = func(from, to int) bool {
			return slices.ContainsFunc(network[to], func(p int) bool { return p == from || p > from && leadsTo(from, p) })
		}
		for a, predecessors := range network {
			for i, p := range predecessors {
				if slices.ContainsFunc(predecessors[i+1:], func(q int) bool { return p == q || leadsTo(p, q) }) {
					t.Errorf("the link from %d to %d is implied", p, a)
				}
			}
		}
		if got := float64(len(slices.Concat(network...))) / (size - firstActivities); math.Abs(got-mean) > 0.15 {
			t.Errorf("got %v predecessors on average, want %v", got, mean)
		}
	}
}

func TestModesNeedTheShareOfResourcesAskedFor(t *testing.T) {
	const modes, draws, count = 3, 1000, 4
	random := search.NewRand(1, 0)
	for _, factor := range []float64{0.25, 0.6, 1} {
		needed := 0.0
		for range draws {
			for _, need := range slices.Concat(drawNeeds(random, modes, Resources{Count: count, Factor: factor})...) {
				needed += float64(min(need, 1))
			}
		}
		if got := needed / (modes * draws * count); math.Abs(got-factor) > 0.01 {
			t.Errorf("got a resource factor of %v, want %v", got, factor)
		}
	}
}

func TestLog10AgreesWithTheLibrary(t *testing.T) {
	for _, x := range []float64{1, 1.5, 10, 20, 999, 20000} {
		if got := log10(x); math.Abs(got-math.Log10(x)) > 1e-11 {
			t.Errorf("log10(%v) is %v, want %v", x, got, math.Log10(x))
		}
	}
}

func TestBadSettingsAreRefusedByName(t *testing.T) {
	for want, change := range map[string]func(*Settings){
		"projects: must be from 1 to 20000, not 0":     func(s *Settings) { s.Projects = 0 },
		"discountRate: over some":                      func(s *Settings) { s.Activities, s.Predecessors, s.DiscountRate = []int{300}, 3, 0.1 },
		"activities: give one size":                    func(s *Settings) { s.Activities = nil },
		"activities: the projects would have 30000":    func(s *Settings) { s.Activities = []int{3000} },
		"dueFactor: must be from 0 to 10, not NaN":     func(s *Settings) { s.DueFactor = math.NaN() },
		"nonRenewableStrength: must be from 0 to 1":    func(s *Settings) { s.NonRenewable.Strength = new(2.0) },
		"calendars: must be from 0 to 5, not 6":        func(s *Settings) { s.Calendars = 6 },
		"maxLagShare: must be from 0 to 1":             func(s *Settings) { s.MaxLags.Share = 20 },
		"fitShare: must be from 0 to 1, not 50":        func(s *Settings) { s.FitShare = 50 },
		"maxLagSlack: must be from 0 to 1000":          func(s *Settings) { s.MaxLags.Slack = -1 },
		"is 600000, and the most is 400000; ask for f": func(s *Settings) { s.Activities, s.Modes = []int{1000}, 10 },
	} {
		if _, err := Scheduling(with(change)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
