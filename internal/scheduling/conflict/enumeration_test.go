package conflict

import (
	"context"
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
)

var problems = flag.Int64("problems", 20, "how many random problems of each shape are held to enumeration")

var shapes = map[string]schedulingtest.Shape{
	"plain":      schedulingtest.Tiny,
	"money":      schedulingtest.TinyWithMoney,
	"everything": {Projects: 2, Activities: 2, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 7, WorkingTime: true, Money: true},
	"crowded":    {Projects: 1, Activities: 4, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 5},
}

// longestEnumerated is the longest horizon within which the tests try every plan.
const longestEnumerated = 9

func newProblem(t *testing.T, spec *v1alpha1.Scheduling, constraints ...model.Constraint) *Problem {
	t.Helper()
	in, err := scheduling.Compile(spec)
	if err != nil {
		t.Fatal(err)
	}
	return NewProblem(spec, in, constraints)
}

func newMeter(evaluations int64) *search.Meter {
	return search.NewMeter(context.Background(), search.Budget{Evaluations: evaluations}, 1000)
}

func inPoint(objective v1alpha1.ObjectiveName, values v1alpha1.Values) float64 {
	return pareto.Round(negateMaximized(objective, values[objective]))
}

// hasPlan tries every plan, with some slack for rounding in the constraints' limits.
func (v variant) hasPlan(slack float64) bool {
	spec := *v.spec
	spec.Horizon = new(min(*spec.Horizon, longestEnumerated))
	return slices.ContainsFunc(schedulingtest.Enumerate(&spec), func(values v1alpha1.Values) bool {
		return !slices.ContainsFunc(v.constraints, func(c model.Constraint) bool { return inPoint(c.Objective, values) > c.Limit+slack })
	})
}

// randomWithoutPlan takes the plans from a random problem: by a deadline, by a constraint, or by two constraints together.
func randomWithoutPlan(seed int64, shape schedulingtest.Shape) variant {
	v, rand := variant{spec: schedulingtest.Random(seed, shape)}, search.NewRand(seed, 1)
	plans := schedulingtest.Enumerate(v.spec)
	justUnder := func(objective v1alpha1.ObjectiveName) model.Constraint {
		best := math.Inf(1)
		for _, values := range plans {
			best = min(best, inPoint(objective, values))
		}
		return model.Constraint{Objective: objective, Limit: pareto.Round(best - 0.01)}
	}
	objectives := scheduling.Objectives()
	search.Shuffle(rand, objectives)
	switch way := rand.IntN(4); {
	case len(plans) == 0:
	case way == 0:
		limit := inPoint(objectives[1].Name, search.Pick(rand, plans)) + 0.001
		plans = slices.DeleteFunc(plans, func(values v1alpha1.Values) bool { return inPoint(objectives[1].Name, values) > limit })
		v.constraints = []model.Constraint{justUnder(objectives[0].Name), {Objective: objectives[1].Name, Limit: pareto.Round(limit)}}
	case way == 1 || justUnder(scheduling.Makespan).Limit < 0:
		v.constraints = []model.Constraint{justUnder(objectives[0].Name)}
	default:
		for p := range v.spec.Projects {
			if project, last := &v.spec.Projects[p], int32(justUnder(scheduling.Makespan).Limit); project.Deadline == nil || *project.Deadline > last {
				project.Deadline = &last
			}
		}
	}
	return v
}

// justUnder returns the change that falls just short of a remedy.
func (f *finder) justUnder(r remedy) remedy {
	if requirement := f.requirements[r.requirement]; requirement.kind == constraint {
		r.amount = int64(math.Float64bits(r.limit() - 1e-4))
	} else {
		step, _ := f.stepsOf(requirement)
		r.amount -= max(1, step/2)
	}
	return r
}

func TestConflictsAndRemediesAgreeWithEnumeration(t *testing.T) {
	const rounding = 2e-6
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			var shrunk, enough, least int
			for seed := range *problems {
				v := randomWithoutPlan(seed, shape)
				// Every third search runs out of budget at some point.
				f := newProblem(t, v.spec, v.constraints...).newFinder(newMeter([]int64{30_000, 30_000, 500 + 100*(seed%30)}[seed%3]), 0)
				c := f.find()
				if !slices.Equal(c.members, f.allRequirements()) {
					shrunk++
				}
				message := f.Explain(c.encode())
				if f.relaxedTo(c.members).hasPlan(0) {
					t.Fatalf("seed %d: a plan refutes: %s", seed, message)
				}
				for i, r := range c.remedies {
					if eased := f.eased(r); *eased.spec.Horizon <= longestEnumerated {
						if enough++; !eased.hasPlan(rounding) {
							t.Fatalf("seed %d: remedy %d is not enough: %s", seed, i+1, message)
						}
					}
					if r.isLeast {
						if least++; f.eased(f.justUnder(r)).hasPlan(0) {
							t.Fatalf("seed %d: less than remedy %d is enough: %s", seed, i+1, message)
						}
					}
				}
			}
			if min(shrunk, enough, least) < int(*problems)/4 {
				t.Errorf("only %d conflicts, %d remedies and %d least remedies were held to enumeration", shrunk, enough, least)
			}
		})
	}
}

func TestRelaxationKeepsEveryPlanAndWorsensNoConstrainedValue(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			checked := 0
			for seed := range *problems {
				spec, rand := schedulingtest.Random(seed, shape), search.NewRand(seed, 1)
				var plans [][]v1alpha1.PlannedActivity
				schedulingtest.VisitPlans(spec, func(rows []v1alpha1.PlannedActivity, _ v1alpha1.Values) { plans = append(plans, rows) })
				if len(plans) == 0 {
					continue
				}
				for _, objective := range scheduling.Objectives() {
					f := newProblem(t, spec, model.Constraint{Objective: objective.Name}).newFinder(newMeter(1), 0)
					set := f.allRequirements()
					for i := 1; i < len(set); i++ { // The first is the constraint.
						set[i] = set[i] && rand.Chance(0.6)
					}
					if !f.canRelaxTo(set) {
						continue
					}
					plan := search.Pick(rand, plans)
					before, _ := check.Plan(spec, plan)
					after, broken := check.Plan(f.relaxedTo(set).spec, plan)
					if checked++; len(broken) > 0 || inPoint(objective.Name, after.Values) > inPoint(objective.Name, before.Values)+2e-6 {
						t.Fatalf("seed %d: %s went from %v to %v, and the plan breaks %v", seed, objective.Name, before.Values[objective.Name], after.Values[objective.Name], broken)
					}
				}
			}
			if checked == 0 {
				t.Error("no plan was checked")
			}
		})
	}
}
