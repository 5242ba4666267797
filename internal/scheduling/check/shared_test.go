package check_test

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/sgs"
)

// trial is a problem with some plans, as testdata/score.py reads it.
type trial struct {
	Seed    int64                `json:"seed"`
	Problem *v1alpha1.Scheduling `json:"problem"`
	Plans   []rows               `json:"plans"`
}

// newTrial decodes a plan, and then changes one activity at a time. It goes on from a change
// only if that breaks no more rules, so the plans stay close to the edge of what is feasible.
func newTrial(sample schedulingtest.Sample, plans int) trial {
	in, rand := sample.Instance, search.NewRand(sample.Seed, 1)
	lists, schedule := activitylist.New(in), in.NewSchedule()
	list := lists.NewList()
	lists.Random(list, rand)
	schedule.Choices = schedulingtest.RandomChoices(in, rand)
	sgs.New(in).Forward(list, schedule)

	tr := trial{Seed: sample.Seed, Problem: sample.Spec}
	current, fewest := in.Rows(schedule), math.MaxInt
	var included []int
	for j, activity := range in.Activities {
		if !schedule.LeavesOut(activity.Project) {
			included = append(included, j)
		}
	}
	if len(current) == 0 {
		tr.Plans = []rows{current}
		return tr
	}
	for range plans {
		plan, i := slices.Clone(current), rand.IntN(len(current))
		row, step := &plan[i], search.Pick(rand, []int32{-3, -2, -1, -1, 0, 1, 1, 2, 3})
		switch rand.IntN(9) {
		case 0:
			row.Start += step
		case 1:
			row.Finish += step
		case 2:
			row.Start, row.Finish = row.Start+step, row.Finish+step
		case 3:
			without := row.Project
			tr.Plans = append(tr.Plans, slices.DeleteFunc(plan, func(row v1alpha1.PlannedActivity) bool { return row.Project == without }))
			continue
		default:
			mode := &in.Modes[search.Pick(rand, in.Activities[included[i]].Modes)]
			run := mode.StartingAt(row.Start + step)
			row.Mode, row.Start, row.Finish = mode.Name, run.Start, run.Finish
		}
		tr.Plans = append(tr.Plans, plan)
		if _, broken := check.Plan(sample.Spec, plan); len(broken) <= fewest {
			current, fewest = plan, len(broken)
		}
	}
	return tr
}

func TestTheIndependentCheckerGivesTheSameVerdictsAndValues(t *testing.T) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	var trials []trial
	var input bytes.Buffer
	for _, set := range []struct {
		shape    schedulingtest.Shape
		problems int
	}{
		{schedulingtest.TinyOnCalendars, 200},
		{schedulingtest.SmallOnCalendars, 50},
		{schedulingtest.Small, 10},
		{schedulingtest.TinyWithEverything, 300},
		{schedulingtest.SmallWithEverything, 60},
		{schedulingtest.SmallWithMoney, 40},
	} {
		for sample := range schedulingtest.Samples(t, set.shape, set.problems) {
			trials = append(trials, newTrial(sample, 15))
			if err := json.NewEncoder(&input).Encode(trials[len(trials)-1]); err != nil {
				t.Fatal(err)
			}
		}
	}
	scorer := exec.CommandContext(t.Context(), "python3", "-B", filepath.Join("testdata", "score.py"), filepath.Join(shared, "check"))
	scorer.Stdin, scorer.Stderr = &input, t.Output()
	output, err := scorer.Output()
	if err != nil {
		t.Fatal(err)
	}

	answers, feasible, infeasible := json.NewDecoder(bytes.NewReader(output)), 0, 0
	for _, tr := range trials {
		for _, plan := range tr.Plans {
			var theirs struct {
				Values v1alpha1.Values `json:"values"`
				Broken string          `json:"broken"`
			}
			if err := answers.Decode(&theirs); err != nil {
				t.Fatal(err)
			}
			score, broken := check.Plan(tr.Problem, plan)
			if len(broken) > 0 != (theirs.Broken != "") {
				t.Fatalf("seed %d: we find %v and they find %q in %v", tr.Seed, broken, theirs.Broken, plan)
			}
			if len(broken) > 0 {
				infeasible++
				continue
			}
			feasible++
			for _, objective := range scheduling.Objectives() {
				if value, given := theirs.Values[objective.Name]; !given || !score.Agrees(objective.Name, value) {
					t.Errorf("seed %d: %s is %v for us and %v for them in %v", tr.Seed, objective.Name, score.Values[objective.Name], value, plan)
				}
			}
		}
	}
	if min(feasible, infeasible) < (feasible+infeasible)/5 {
		t.Errorf("%d plans were feasible and %d were not, want many of each", feasible, infeasible)
	}
}
