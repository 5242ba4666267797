package conflict

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

// No two lifts fit on the crane, so they take 6 periods.
const (
	crane = `resources: [{name: crane, capacity: 5}, {name: van, capacity: 1}]`
	lifts = `{name: a, duration: 2, needs: {crane: 3}}, {name: b, duration: 2, needs: {crane: 3}}, {name: c, duration: 2, needs: {crane: 3}},
		{name: tidy, duration: 1, needs: {crane: 1, van: 1}, deadline: 4}`
	lateLifts = `{` + crane + `, projects: [{name: yard, deadline: 5, activities: [` + lifts + `]}]}`
)

func TestMessageNamesTheConflictAndWhatIsEnough(t *testing.T) {
	tests := map[string]struct {
		problem     string
		constraints []model.Constraint
		want        string
	}{
		"a deadline and a capacity": {
			problem: lateLifts,
			want: `these cannot all hold: the deadline of project "yard", period 5; the capacity of "crane", 5, for "a", "b" and "c". ` +
				`It would be enough to move the deadline of project "yard" to period 6, the earliest that can be met; or to raise the capacity of "crane" to 6, the least that will do`,
		},
		"a horizon, in dates": {
			problem: `{horizon: 5, calendar: {start: 2027-03-01, unit: Day}, ` + crane + `, projects: [{name: yard, activities: [` + lifts + `]}]}`,
			want: `these cannot all hold: the horizon, period 5 (2027-03-05); the capacity of "crane", 5, for "a", "b" and "c". ` +
				`It would be enough to move the horizon to period 6 (2027-03-08), the earliest that can be met; or to raise the capacity of "crane" to 6, the least that will do`,
		},
		"a chain from a notBefore, and changing and extra capacity": {
			problem: `{resources: [{name: crane, capacity: 1, extra: {capacity: 0.5}, changes: [{from: 9, capacity: 0}]}], projects: [{name: yard, activities: [
				{name: permit, duration: 1, notBefore: 2}, {name: fence, duration: 1},
				{name: a, duration: 2, needs: {crane: 1}, after: [fence, permit]},
				{name: b, duration: 2, needs: {crane: 1}, links: [{activity: permit, lag: 1}]},
				{name: open, duration: 0, after: [a, b], deadline: 6}]}]}`,
			want: `these cannot all hold: the deadline of "open", period 6; the capacity of "crane", 1 with its changes and 0.5 extra, for "a" and "b"; the notBefore of "permit", period 2; the links "permit" → "a", "permit" → "b" (lag 1), "a" → "open" and "b" → "open". ` +
				`It would be enough to move the deadline of "open" to period 7, the earliest that can be met; or to raise the capacity of "crane" by 0.5 in every period, the least that will do; or to move the notBefore of "permit" to period 1, the latest that will do`,
		},
		"maximum lags": {
			problem: `{resources: [{name: pump, capacity: 1}], projects: [{name: slab, activities: [
				{name: mix, duration: 1},
				{name: a, duration: 2, needs: {pump: 1}, links: [{activity: mix, maxLag: 3}]},
				{name: b, duration: 2, needs: {pump: 1}, links: [{activity: mix, maxLag: 3}]},
				{name: c, duration: 2, needs: {pump: 1}, links: [{activity: mix, maxLag: 3}]}]}]}`,
			want: `these cannot all hold: the capacity of "pump", 1, for "a", "b" and "c"; the maxLag of 3 from "mix" to "a"; the maxLag of 3 from "mix" to "b"; the maxLag of 3 from "mix" to "c"; the links "mix" → "a", "mix" → "b" and "mix" → "c". ` +
				`It would be enough to raise the capacity of "pump" to 2, the least that will do; or to raise the maxLag from "mix" to "a" to 4, the least that will do; or to raise the maxLag from "mix" to "b" to 4, the least that will do`,
		},
		"pins and a material": {
			problem: `{resources: [{name: steel, kind: NonRenewable, capacity: 5}], projects: [{name: hall, activities: [
				{name: frame, modes: [{name: slow, duration: 4, needs: {steel: 1}}, {name: quick, duration: 2, needs: {steel: 3}}]},
				{name: roof, after: [frame], pinned: {start: 2, mode: steel}, modes: [{name: wood, duration: 1}, {name: steel, duration: 1, needs: {steel: 3}}]}]}]}`,
			want: `these cannot all hold: the capacity of "steel", 5, for "frame" and "roof"; the pinned start of "roof", period 2; the pinned mode "steel" of "roof"; the link "frame" → "roof". ` +
				`It would be enough to raise the capacity of "steel" to 6, the least that will do; or to remove the pinned start of "roof"; or to remove the pinned mode "steel" of "roof"`,
		},
		"history, which no remedy moves": {
			problem: `{statusDate: 1, resources: [{name: crane, capacity: 1}], projects: [{name: yard, deadline: 4, activities: [
				{name: begun, duration: 3, needs: {crane: 1}, pinned: {start: 0}}, {name: next, duration: 2, needs: {crane: 1}}]}]}`,
			want: `these cannot all hold, given the progress up to the status date: the deadline of project "yard", period 4; the capacity of "crane", 1, for "begun" and "next". ` +
				`It would be enough to move the deadline of project "yard" to period 5, the earliest that can be met; or to raise the capacity of "crane" to 2, the least that will do`,
		},
		"two conflicts, so that no one change is enough": {
			problem: `{resources: [{name: x, capacity: 1}, {name: z, capacity: 1}], projects: [
				{name: east, deadline: 3, activities: [{name: a, duration: 2, needs: {x: 1}}, {name: b, duration: 2, needs: {x: 1}}]},
				{name: west, deadline: 4, activities: [{name: a, duration: 3, needs: {z: 1}}, {name: b, duration: 3, needs: {z: 1}}]}]}`,
			want: `these cannot all hold: the deadline of project "east", period 3; the capacity of "x", 1, for "east/a" and "east/b". ` +
				`It would be enough to move every deadline 2 periods later, the least that will do`,
		},
		"two of three constraints": {
			problem: `{projects: [{name: hut, payment: 10, activities: [{name: build, modes: [{name: slow, duration: 4, cost: 1}, {name: quick, duration: 2, cost: 3.5}]}]}]}`,
			constraints: []model.Constraint{
				{Objective: scheduling.Cost, Limit: 9}, {Objective: scheduling.Makespan, Limit: 3}, {Objective: scheduling.NPV, Limit: -8},
			},
			want: `these cannot all hold: the constraint makespan at most 3; the constraint npv at least 8. ` +
				`It would be enough to ease the constraint on makespan to 4, the best that a plan can reach; or to ease the constraint on npv to 6.5, the best that a plan can reach`,
		},
	}
	for name, test := range tests {
		t.Run(name, func(t *testing.T) {
			p := newProblem(t, schedulingtest.Parse(t, test.problem), test.constraints...)
			if got := p.Explain(p.Find(newMeter(100_000), 0)); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestMessageCountsWhatItCannotList(t *testing.T) {
	var activities []string
	for j := range 40 {
		activities = append(activities, fmt.Sprintf(`{name: a%d, duration: 1, needs: {crane: 1}, deadline: 39}`, j))
	}
	p := newProblem(t, schedulingtest.Parse(t, `{resources: [{name: crane, capacity: 1}], projects: [{name: yard, activities: [`+strings.Join(activities, ",")+`]}]}`))
	got := p.Explain(p.Find(newMeter(100_000), 0))
	for _, want := range []string{`"a4", period 39; 35 more of that kind; `, `"a9" and 30 more.`} {
		if !strings.Contains(got, want) {
			t.Errorf("%q is not in: %s", want, got)
		}
	}
}

func TestFindKeepsToItsBudgetAndRepeatsItself(t *testing.T) {
	p := newProblem(t, schedulingtest.Parse(t, lateLifts))
	for _, budget := range []int64{1, 150, 700, 2000, 100_000} {
		meter := newMeter(budget)
		first, second := p.Find(meter, 0), p.Find(newMeter(budget), 0)
		if meter.Evaluations() > budget || !slices.Equal(first, second) {
			t.Errorf("a budget of %d: spent %d, and found %v and then %v", budget, meter.Evaluations(), first, second)
		}
		if tooSmall := budget < 2*compileCost; tooSmall != (first == nil) {
			t.Errorf("a budget of %d: found %v", budget, first)
		}
	}
}

func TestCancelledSearchEndsWithoutHalfAnAnswer(t *testing.T) {
	for _, cancelAt := range []int64{0, 1000} {
		ctx, cancel := context.WithCancel(t.Context())
		meter := search.NewMeter(ctx, search.Budget{}, 1)
		meter.OnTick = func() {
			if meter.Evaluations() >= cancelAt {
				cancel()
			}
		}
		found := newProblem(t, schedulingtest.Parse(t, lateLifts)).Find(meter, 0)
		if cancel(); found != nil || meter.Evaluations() > cancelAt+1 {
			t.Errorf("cancelled after %d evaluations, it found %v in %d", cancelAt, found, meter.Evaluations())
		}
	}
}

func TestExplainRefusesNumbersThatAreNoConflict(t *testing.T) {
	p := newProblem(t, schedulingtest.Parse(t, lateLifts), model.Constraint{Objective: scheduling.Cost, Limit: 3})
	count, bits := int64(len(p.requirements)), func(limit float64) int64 { return int64(math.Float64bits(limit)) }
	if valid := (model.Conflict{2, 0, bits(4), 0, 1, 1, 1, 0, 2}); p.Explain(valid) == "" {
		t.Errorf("%v is refused", valid)
	}
	for name, numbers := range map[string]model.Conflict{
		"nothing":                 nil,
		"no members":              {0, 1, 1},
		"half a run":              {0, 1},
		"a run backwards":         {0, 2, 1},
		"a negative member":       {0, -1, 1},
		"a member past the end":   {0, 0, count},
		"a negative count":        {-1, 0, 2},
		"a huge count":            {math.MaxInt64, 0, 2},
		"half a remedy":           {1, 0, 2},
		"a remedy past the end":   {1, count, 1, 0, 0, 2},
		"a remedy for a need":     {1, count - 2, 1, 0, 0, 2},
		"an earlier deadline":     {1, 1, -1, 0, 0, 2},
		"a deadline out of range": {1, 1, math.MaxInt64, 0, 0, 2},
		"a stricter limit":        {1, 0, bits(2), 0, 0, 2},
		"a limit of NaN":          {1, 0, bits(math.NaN()), 0, 0, 2},
		"an infinite limit":       {1, 0, bits(math.Inf(1)), 0, 0, 2},
	} {
		if message := p.Explain(numbers); message != "" {
			t.Errorf("%s: %s", name, message)
		}
	}
}
