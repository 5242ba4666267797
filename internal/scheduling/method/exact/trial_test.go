package exact_test

import (
	"slices"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/lcg"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// wholeFront is an archive size that thins no front of these tests.
const wholeFront = 10_000

// trial is a problem with objectives and constraints, and with plans to which a search's claims are held.
type trial struct {
	*testing.T
	seed        int64
	rand        *search.Rand
	spec        *v1alpha1.Scheduling
	in          *scheduling.Instance
	objectives  []scheduling.Objective
	constraints []model.Constraint
	// plans keep every rule and constraint.
	plans []plan
}

// plan has the scorer's values, which other tests hold to the checker's, so that no comparison needs a tolerance.
type plan struct {
	*scheduling.Schedule
	point pareto.Point
	// lateness is 0 unless it comes before the objectives.
	lateness float64
}

// chooseObjectives draws up to three.
func (tr *trial) chooseObjectives() {
	all := scheduling.Objectives()
	search.Shuffle(tr.rand, all)
	tr.objectives = all[:1+tr.rand.IntN(3)]
}

// constrain may add constraints at or just under the values of some schedules. It returns the schedules that keep them.
func (tr *trial) constrain(schedules []*scheduling.Schedule) []*scheduling.Schedule {
	all := scheduling.Objectives()
	search.Shuffle(tr.rand, all)
	for _, objective := range all {
		if len(schedules) == 0 || !tr.rand.Chance(0.35) {
			break
		}
		valueOf := tr.measure(objective)
		limit := valueOf(search.Pick(tr.rand, schedules)) - search.Pick(tr.rand, []float64{0, 0, 1e-7, 0.5})
		tr.constraints = append(tr.constraints, model.Constraint{Objective: objective.Name, Limit: limit})
		schedules = slices.DeleteFunc(schedules, func(s *scheduling.Schedule) bool { return valueOf(s) > limit })
	}
	return schedules
}

func (tr *trial) measure(objective scheduling.Objective) func(*scheduling.Schedule) float64 {
	scorer, point := tr.in.NewScorer([]scheduling.Objective{objective}), make(pareto.Point, 1)
	return func(s *scheduling.Schedule) float64 {
		scorer.Score(s, point)
		return point[0]
	}
}

// setPlans scores some schedules, and puts them in a random order.
func (tr *trial) setPlans(schedules []*scheduling.Schedule) {
	search.Shuffle(tr.rand, schedules)
	scorer, latenessOf := tr.in.NewScorer(tr.objectives), tr.measure(scheduling.ObjectivesNamed(scheduling.Lateness)[0])
	isLateness := func(o scheduling.Objective) bool { return o.Name == scheduling.Lateness }
	for _, schedule := range schedules {
		p := plan{Schedule: schedule, point: make(pareto.Point, len(tr.objectives))}
		if scorer.Score(schedule, p.point); !slices.ContainsFunc(tr.objectives, isLateness) {
			p.lateness = latenessOf(schedule)
		}
		tr.plans = append(tr.plans, p)
	}
}

func (tr *trial) newWorkspace(evaluations int64, archiveSize int) *workspace.Workspace {
	return workspace.New(workspace.SearchSpec{
		Instance: tr.in, Objectives: tr.objectives, Constraints: tr.constraints, Rand: search.NewRand(tr.seed, 1),
		Meter: search.NewMeter(tr.Context(), search.Budget{Evaluations: evaluations}, 1000),
	}, archiveSize)
}

func (tr *trial) failf(format string, args ...any) {
	tr.Helper()
	var names []v1alpha1.ObjectiveName
	for _, objective := range tr.objectives {
		names = append(names, objective.Name)
	}
	tr.Fatalf("seed %d, for %v within %v: "+format, append([]any{tr.seed, names, tr.constraints}, args...)...)
}

func isCovered(w *workspace.Workspace, p plan) bool {
	return p.lateness > w.LeastLateness() || p.lateness == w.LeastLateness() && w.Archive.Covers(p.point)
}

// holdClaims fails the test if a plan refutes a workspace's bounds or proof, or if its front breaks a rule.
func (tr *trial) holdClaims(w *workspace.Workspace) {
	tr.Helper()
	front := w.Front()
	for _, p := range tr.plans {
		switch {
		case p.lateness < front.PrimaryBound:
			tr.failf("a lateness of %v beats the bound of %v", p.lateness, front.PrimaryBound)
		case p.lateness <= w.LeastLateness() && !front.Bounds.Covers(p.point):
			tr.failf("the point %v beats the bounds %v", p.point, front.Bounds)
		case front.Proved && !isCovered(w, p):
			tr.failf("the proved front %v lacks %v", front.Points, p.point)
		}
	}
	for _, found := range w.Archive.Items() {
		if _, broken := check.Plan(tr.spec, tr.in.Rows(found)); len(broken) > 0 {
			tr.failf("the plan %v breaks a rule: %v", tr.in.Rows(found), broken)
		}
	}
}

// holdClauses runs a search from above and from below, until it or its budget ends. It fails the test at a reason
// or a learned clause that rules out a plan which the archive does not cover, and returns how many it has tried.
func (tr *trial) holdClauses(w *workspace.Workspace, s *exact.Search) (tried int) {
	const mostPlans = 60
	// The plans of the front come first, as they stay uncovered for longest.
	best := pareto.NewArchive(mostPlans/4, func() *plan { return new(plan) })
	for _, p := range tr.plans {
		if kept, admitted := best.Offer(append(pareto.Point{p.lateness}, p.point...)); admitted {
			*kept = p
		}
	}
	plans := slices.Clone(tr.plans[:min(len(tr.plans), mostPlans/2)])
	for _, p := range best.Items() {
		plans = append(plans, *p)
	}
	var assignments []exact.Assignment
	for _, p := range plans {
		assignments = append(assignments, s.Assignment(p.Schedule, p.point, p.lateness))
	}
	s.Trace(func(clause []lcg.Literal) {
		tried++
		for i, p := range plans {
			if !assignments[i].Satisfies(clause) && !isCovered(w, p) {
				tr.failf("a clause of %d literals rules out the plan %v", len(clause), tr.in.Rows(p.Schedule))
			}
		}
	})
	for fromBelow := false; !s.Ended() && !w.Meter.Stopped(); fromBelow = !fromBelow {
		if fromBelow {
			s.RaiseBound()
		} else {
			s.Improve()
		}
	}
	return tried
}
