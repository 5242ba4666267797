package schedulingtest_test

import (
	"encoding/json"
	"regexp"
	"testing"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

func TestProblemsOnCalendarsAreValidAndUseEveryField(t *testing.T) {
	for _, shape := range []schedulingtest.Shape{schedulingtest.TinyOnCalendars, schedulingtest.SmallOnCalendars} {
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
		for _, field := range []string{
			`"cycle"`, `"closed"`, `"specialDays"`, `"holidays"`, `"step"`, `"ignoreResourceCalendars"`, `"heldWhilePaused"`, `"unitCost":-`, `"continuous"`,
			`"milestone":"Start"`, `"milestone":"Finish"`, `"maxLag":-`, `"maxLag":\d+,"calendar"`, `"softDeadline":\d+,"weight"`, `"statusDate"`,
		} {
			if !regexp.MustCompile(field).Match(all) {
				t.Errorf("no problem of the shape %+v has %s", shape, field)
			}
		}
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
