package scheduling_test

import (
	"math"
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
		"small":                 schedulingtest.Small,
		"tiny on calendars":     schedulingtest.TinyOnCalendars,
		"small on calendars":    schedulingtest.SmallOnCalendars,
		"small with money":      schedulingtest.SmallWithMoney,
		"tiny with everything":  schedulingtest.TinyWithEverything,
		"small with everything": schedulingtest.SmallWithEverything,
		"long with money":       {Projects: 2, Activities: 3, Modes: 1, Resources: 2, Duration: 3000, Capacity: 12, Money: true},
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
		s.Choices = schedulingtest.RandomChoices(in, rand)
		if sgs.New(in).Forward(list, s) > 0 {
			continue
		}
		truth, broken := check.Plan(sample.Spec, in.Rows(s))
		consumption := in.NewConsumption()
		consumption.Follow(&s.Choices)
		if excess := consumption.Load(s.Mode); excess > 0 != (len(broken) > 0) {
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
		if cash, units := presentValue(in, scorer.CashFlows(s)), hiredUnits(scorer.Hires(s)); !truth.Agrees(scheduling.NPV, cash) || !truth.Agrees(scheduling.ExtraCapacity, units) {
			t.Errorf("seed %d: the cash flows are worth %v and %v units are hired, but the values are %v", sample.Seed, cash, units, truth.Values)
		}
		for _, r := range in.Hirable {
			if units := scorer.Hires(s)[r].Units; units > s.Extra[r] {
				t.Errorf("seed %d: %d units of resource %d are hired, but the choices allow %d", sample.Seed, units, r, s.Extra[r])
			}
		}
	}
	if compared < 100 {
		t.Errorf("only %d plans were feasible", compared)
	}
}

func presentValue(in *scheduling.Instance, flows []scheduling.CashFlow) (sum float64) {
	for _, flow := range flows {
		for period := flow.Start; period < flow.Finish; period++ {
			sum += flow.Amount * math.Pow(1+in.DiscountRate, -float64(period))
		}
	}
	return sum
}

func hiredUnits(hires []scheduling.Hire) (units float64) {
	for _, hire := range hires {
		units += float64(hire.Units)
	}
	return units
}
