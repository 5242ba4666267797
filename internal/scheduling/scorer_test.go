package scheduling_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/sgs"
)

func TestTheScorerAgreesWithTheChecker(t *testing.T) {
	for name, shape := range map[string]schedulingtest.Shape{
		"small":              schedulingtest.Small,
		"tiny on calendars":  schedulingtest.TinyOnCalendars,
		"small on calendars": schedulingtest.SmallOnCalendars,
	} {
		t.Run(name, func(t *testing.T) { compareWithChecker(t, shape) })
	}
}

func compareWithChecker(t *testing.T, shape schedulingtest.Shape) {
	objectives, compared := scheduling.Objectives(), 0
	for sample := range schedulingtest.Samples(t, shape, 300) {
		in, rand := sample.Instance, search.NewRand(sample.Seed, 0)
		lists, s, scorer := activitylist.New(in), in.NewSchedule(), in.NewScorer(objectives)
		list, point := lists.NewList(), make(pareto.Point, len(objectives))
		lists.Random(list, rand)
		for j := range in.Activities {
			s.Mode[j] = search.Pick(rand, in.Activities[j].Modes)
		}
		if sgs.New(in).Forward(list, s) > 0 {
			continue
		}
		truth, broken := check.Plan(sample.Spec, in.Rows(s))
		if excess := in.NewConsumption().Load(s.Mode); excess > 0 != (len(broken) > 0) {
			t.Fatalf("seed %d: the excess is %v, but the checker says %v", sample.Seed, excess, broken)
		} else if excess > 0 {
			continue
		}
		compared++
		scorer.Score(s, point)
		for k, objective := range objectives {
			if objective.Maximize {
				point[k] = -point[k]
			}
			if !truth.Agrees(objective.Name, point[k]) {
				t.Errorf("seed %d: %s is %v, want %v", sample.Seed, objective.Name, point[k], truth.Values[objective.Name])
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d plans were feasible", compared)
	}
}
