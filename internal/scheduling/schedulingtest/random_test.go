package schedulingtest_test

import (
	"encoding/json"
	"regexp"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestProblemsAreValidAndUseEveryFieldThatTheirShapeAllows(t *testing.T) {
	workingTime := []string{
		`"cycle"`, `"closed"`, `"specialDays"`, `"holidays"`, `"step"`, `"ignoreResourceCalendars"`, `"heldWhilePaused"`, `"unitCost":-`, `"continuous"`,
		`"milestone":"Start"`, `"milestone":"Finish"`, `"maxLag":-`, `"maxLag":\d+,"calendar"`, `"softDeadline":\d+,"weight"`, `"statusDate"`,
	}
	money := []string{
		`"accrual":"Even"`, `"extra":{"capacity":\d\.25,"hireCost":[\d.]+,"unitCost"`, `"optional"`, `"overhead"`, `"penalty"`, `"bonus"`, `"every":\d,"delay":\d,"retention"`,
	}
	for shape, fields := range map[schedulingtest.Shape][]string{
		schedulingtest.TinyOnCalendars: workingTime, schedulingtest.SmallOnCalendars: workingTime,
		schedulingtest.TinyWithMoney: money, schedulingtest.SmallWithEverything: slices.Concat(workingTime, money),
	} {
		var all []byte
		for seed := range int64(400) {
			spec := schedulingtest.Random(seed, shape)
			if _, err := scheduling.Compile(spec); err != nil {
				t.Fatalf("seed %d: %v", seed, err)
			}
			text, err := json.Marshal(spec)
			if err != nil {
				t.Fatal(err)
			}
			all = append(all, text...)
		}
		for _, field := range fields {
			if !regexp.MustCompile(field).Match(all) {
				t.Errorf("no problem of the shape %+v has %s", shape, field)
			}
		}
	}
}

func TestProblemsWhoseCalendarsRepeatSeldomAreValid(t *testing.T) {
	for _, shape := range []schedulingtest.Shape{schedulingtest.SmallOnCalendars, schedulingtest.SmallWithEverything} {
		for _, seed := range []int64{1583, 2425, 2555} {
			if _, err := scheduling.Compile(schedulingtest.Random(seed, shape)); err != nil {
				t.Errorf("seed %d of the shape %+v: %v", seed, shape, err)
			}
		}
	}
}

func TestEnumerationCoversEveryChoiceThatTheLinksAllow(t *testing.T) {
	var costs []float64
	for _, values := range schedulingtest.Enumerate(schedulingtest.Parse(t, `
horizon: 0
projects:
- {name: road, optional: true, investment: 1, activities: [{name: a, duration: 0}]}
- {name: park, optional: true, investment: 10, activities: [{name: a, duration: 0}]}
- {name: museum, optional: true, investment: 100, activities: [{name: a, duration: 0, links: [{project: road, activity: a}]}]}`)) {
		costs = append(costs, values["cost"])
	}
	if slices.Sort(costs); !slices.Equal(costs, []float64{0, 1, 10, 11, 101, 111}) {
		t.Errorf("the plans cost %v", costs)
	}
}

func TestManyTinyProblemsOnCalendarsAreFeasible(t *testing.T) {
	const problems = 20
	feasible := 0
	for seed := range int64(problems) {
		if len(schedulingtest.Enumerate(schedulingtest.Random(seed, schedulingtest.TinyOnCalendars))) > 0 {
			feasible++
		}
	}
	if feasible < problems/2 || feasible == problems {
		t.Errorf("%d of %d problems are feasible, want at least half but not all", feasible, problems)
	}
}
