package exact

import (
	"context"
	"flag"
	"math"
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact/propagator"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

var (
	firstSeed = flag.Int64("first-seed", 0, "the seed of the first random problem of each shape")
	problems  = flag.Int64("problems", 120, "how many random problems of each shape are held to enumeration")
)

var shapes = map[string]schedulingtest.Shape{
	"plain":      schedulingtest.Tiny,
	"calendars":  schedulingtest.TinyOnCalendars,
	"money":      schedulingtest.TinyWithMoney,
	"everything": schedulingtest.TinyWithEverything,
	// In these, several activities compete for a resource at once.
	"crowded": {Projects: 1, Activities: 5, Modes: 2, Resources: 2, Duration: 3, Capacity: 8, Horizon: 6},
}

// truePlan is a feasible plan, as enumeration and the checker know it.
type truePlan struct {
	schedule *scheduling.Schedule
	values   v1alpha1.Values
	point    pareto.Point
	lateness float64
}

func inPoint(objective scheduling.Objective, values v1alpha1.Values) float64 {
	if objective.Maximize {
		return pareto.Round(-values[objective.Name])
	}
	return pareto.Round(values[objective.Name])
}

// randomTask gives a problem random objectives, and perhaps a constraint at some plan's value. It returns the plans that keep that.
func randomTask(seed int64, in *scheduling.Instance, plans []truePlan) (*workspace.Workspace, []truePlan) {
	rand, all := search.NewRand(seed, 1), scheduling.Objectives()
	search.Shuffle(rand, all)
	spec := workspace.SearchSpec{
		Instance: in, Objectives: all[:1+rand.IntN(3)], Rand: rand,
		Meter: search.NewMeter(context.Background(), search.Budget{Evaluations: 10_000_000}, 1000),
	}
	if constrained := search.Pick(rand, all); len(plans) > 0 && rand.IntN(3) == 0 {
		limit := inPoint(constrained, search.Pick(rand, plans).values) + search.Pick(rand, []float64{0.001, -0.5})
		spec.Constraints = []model.Constraint{{Objective: constrained.Name, Limit: limit}}
		plans = slices.DeleteFunc(plans, func(p truePlan) bool { return inPoint(constrained, p.values) > limit })
	}
	w := workspace.New(spec, 1000)
	for i := range plans {
		for _, objective := range w.Objectives {
			plans[i].point = append(plans[i].point, inPoint(objective, plans[i].values))
		}
		if w.LatenessComesFirst() {
			plans[i].lateness = pareto.Round(plans[i].values[scheduling.Lateness])
		}
	}
	return w, plans
}

// The checker and the scorer may round a value to different neighbours.
func nearlyCovers(a, b pareto.Point) bool {
	for k := range a {
		if a[k] > b[k]+2e-6 {
			return false
		}
	}
	return true
}

func isCovered(w *workspace.Workspace, plan truePlan) bool {
	return plan.lateness > w.LeastLateness() ||
		plan.lateness == w.LeastLateness() && slices.ContainsFunc(w.Archive.Points(), func(p pareto.Point) bool { return nearlyCovers(p, plan.point) })
}

// assignment returns the value that each variable stands for in a plan. It lacks those that the plan leaves free.
func (s *Search) assignment(plan truePlan, highest map[lcg.View]int64) map[lcg.View]int64 {
	values, schedule := map[lcg.View]int64{}, plan.schedule
	set := func(view lcg.View, value int64) {
		if view>>1 != 0 {
			values[view], values[view.Negated()] = value, -value
		}
	}
	setLiteral := func(l lcg.Literal, holds bool) {
		if set(l.View(), l.Value()); !holds {
			set(l.View(), l.Value()-1)
		}
	}
	setPoint := func(p *propagator.Point, period scheduling.Period) {
		if p != nil {
			set(p.View, int64(period-p.Offset))
		}
	}
	for j, a := range s.activities {
		has := s.in.Has(schedule, scheduling.ActivityID(j))
		chosen := slices.Index(s.in.Activities[j].Modes, schedule.Mode[j])
		for i, mode := range a.modes {
			setLiteral(mode, has && i == chosen)
		}
		for members, subset := range a.subsets {
			setLiteral(subset, has && members[chosen] == 1)
		}
		if setLiteral(a.included, has); has {
			setPoint(&a.start, schedule.Start[j])
			setPoint(&a.finish, schedule.Finish[j])
		}
	}
	for p, times := range s.projects {
		if start, finish := schedule.Span(s.in.Projects[p]); !schedule.LeavesOut(p) {
			setPoint(times.start, start)
			setPoint(times.finish, finish)
			setPoint(times.length, finish-start)
		}
	}
	for r, hire := range s.in.NewScorer(nil).Hires(schedule) {
		set(s.hired[r], int64(hire.Units))
		set(s.overtime[r], int64(math.Round(hire.Cost(scheduling.Extra{UnitCost: 1e4}))))
	}
	for k, m := range s.objectives {
		set(m.view, min(m.floor(plan.point[k]), highest[m.view]))
	}
	if s.lateness != nil {
		set(s.lateness.view, min(s.lateness.floor(plan.lateness), highest[s.lateness.view]))
	}
	return values
}

// holdClausesToPlans fails the test at a reason or a learned clause that a plan breaks, unless the archive covers that plan.
func holdClausesToPlans(t *testing.T, seed int64, s *Search, plans []truePlan) (checked *int) {
	highest := map[lcg.View]int64{}
	for view := range lcg.View(s.solver.Views()) {
		highest[view] = s.solver.Upper(view)
	}
	const mostPlans = 150
	plans = slices.Clone(plans)
	search.Shuffle(search.NewRand(seed, 2), plans)
	var assignments []map[lcg.View]int64
	for _, plan := range plans[:min(len(plans), mostPlans)] {
		assignments = append(assignments, s.assignment(plan, highest))
	}
	checked = new(0)
	s.solver.Trace = func(clause []lcg.Literal) {
		for i, values := range assignments {
			if isCovered(s.w, plans[i]) {
				continue
			}
			if *checked++; !slices.ContainsFunc(clause, func(l lcg.Literal) bool {
				value, known := values[l.View()]
				return value >= l.Value() || !known && l.View()>>1 != 0
			}) {
				t.Fatalf("seed %d: a clause of %d literals rules out the plan %v", seed, len(clause), s.in.Rows(plans[i].schedule))
			}
		}
	}
	return checked
}

func holdBoundsToPlans(t *testing.T, seed int64, w *workspace.Workspace, plans []truePlan) {
	for _, plan := range plans {
		if plan.lateness < w.LatenessBound() {
			t.Fatalf("seed %d: a lateness of %v beats the bound of %v", seed, plan.lateness, w.LatenessBound())
		}
		if bounds := w.Front().Bounds; plan.lateness <= w.LeastLateness() && !nearlyCovers(bounds, plan.point) {
			t.Fatalf("seed %d: the point %v beats the bounds %v", seed, plan.point, bounds)
		}
	}
}

// holdToEnumeration returns how many clauses it has held to a plan.
func holdToEnumeration(t *testing.T, seed int64, shape schedulingtest.Shape) int {
	spec := schedulingtest.Random(seed, shape)
	in, err := scheduling.Compile(spec)
	if err != nil {
		t.Fatalf("seed %d: %v", seed, err)
	}
	if presolve.Apply(in) != nil {
		return 0
	}
	var plans []truePlan
	schedulingtest.VisitPlans(spec, func(rows []v1alpha1.PlannedActivity, values v1alpha1.Values) {
		plans = append(plans, truePlan{schedule: in.ScheduleOf(rows), values: values})
	})
	w, plans := randomTask(seed, in, plans)
	s := NewSearch(w)
	checked := holdClausesToPlans(t, seed, s, plans)
	for fromBelow := false; !s.Ended() && !w.Meter.Stopped(); fromBelow = !fromBelow {
		if fromBelow {
			s.RaiseBound()
		} else {
			s.Improve()
		}
		holdBoundsToPlans(t, seed, w, plans)
	}
	if !w.Front().Proved {
		t.Fatalf("seed %d: no proof after %d evaluations", seed, w.Meter.Evaluations())
	}
	for _, plan := range plans {
		if !isCovered(w, plan) {
			t.Fatalf("seed %d: the proved front %v lacks %v", seed, w.Archive.Points(), plan.point)
		}
	}
	for _, found := range w.Archive.Items() {
		if rows := in.Rows(found); !slices.ContainsFunc(plans, func(p truePlan) bool { return slices.Equal(in.Rows(p.schedule), rows) }) {
			t.Fatalf("seed %d: the plan %v breaks a rule", seed, rows)
		}
	}
	return *checked
}

func TestFrontsBoundsAndClausesAgreeWithEnumeration(t *testing.T) {
	for name, shape := range shapes {
		t.Run(name, func(t *testing.T) {
			checked := 0
			for seed := range *problems {
				checked += holdToEnumeration(t, *firstSeed+seed, shape)
			}
			if checked == 0 {
				t.Error("no clause was held to a plan")
			}
		})
	}
}
