package branchbound_test

import (
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/portfolio/portfoliotest"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/branchbound"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/check"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/method/auto"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rolloutmodel"
	"github.com/paretoplan/paretoplan/internal/portfolio/rollout/rollouttest"
)

// newWorkspace returns nil for a problem that the compiler proves to have no plan.
func newWorkspace(t *testing.T, spec *v1alpha1.Rollout, evaluations int64, constraints ...model.Constraint) (model.Instance, *rollout.Workspace) {
	t.Helper()
	problem, err := rolloutmodel.Model.Compile(v1alpha1.Model{Rollout: spec})
	if err != nil {
		t.Fatal(err)
	}
	if problem.Infeasible() != nil {
		return problem, nil
	}
	return problem, problem.NewWorkspace(model.SearchSpec{
		Objectives: problem.DefaultObjectives(), Constraints: constraints, ArchiveSize: 2000,
		Meter: search.NewMeter(t.Context(), search.Budget{Evaluations: evaluations}, 1000), Rand: search.NewRand(1, 0),
	}).(*rollout.Workspace)
}

// searchAlone returns the front that the search finds with no moves to help it, once the checker has accepted it.
func searchAlone(t *testing.T, seed int64, spec *v1alpha1.Rollout, constraints ...model.Constraint) indicator.Front {
	t.Helper()
	problem, w := newWorkspace(t, spec, 0, constraints...)
	if w == nil {
		return nil
	}
	if !branchbound.Search(w, func() bool { return true }) {
		t.Errorf("seed %d: rounding errors left a branch unresolved", seed)
	}
	for i := range w.Points() {
		plan, err := problem.Decode(w.Decisions(i))
		if _, broken := check.Plan(spec, plan.Projects); err != nil || len(broken) > 0 {
			t.Errorf("seed %d: %v %v", seed, err, broken)
		}
	}
	return indicator.Combine(w.Points())
}

var objectives = []v1alpha1.Objective{{Name: "benefit", Sense: v1alpha1.Maximize}, {Name: "cost", Sense: v1alpha1.Minimize}}

func TestAloneItCoversAllPlans(t *testing.T) {
	for seed := range int64(200) {
		spec := rollouttest.Random(1000+seed, []rollouttest.Size{rollouttest.Whole, rollouttest.Tiny}[seed%2])
		want, got := portfoliotest.Best(objectives, rollouttest.Enumerate(spec)), searchAlone(t, seed, spec)
		if indicator.Coverage(got, want) < 1 {
			t.Errorf("seed %d: the front %v does not cover %v", seed, got, want)
		}
	}
}

func TestAloneItCoversAllPlansThatLeaveOutProjectsOrKeepConstraints(t *testing.T) {
	for seed := range int64(300) {
		spec := rollouttest.Random(seed, []rollouttest.Size{rollouttest.WholeWithOptional, rollouttest.TinyWithOptional, rollouttest.Whole}[seed%5/2])
		all := rollouttest.Enumerate(spec)
		var constraints v1alpha1.Constraints
		if seed%2 == 0 {
			constraints = portfoliotest.SomeConstraints(seed, objectives, all)
		}
		want, got := portfoliotest.Best(objectives, portfoliotest.Keeping(constraints, all)), searchAlone(t, seed, spec, portfoliotest.SearchConstraints(constraints)...)
		if indicator.Coverage(got, want) < 1 {
			t.Errorf("seed %d: the front %v does not cover %v", seed, got, want)
		}
	}
}

func TestAloneItFindsWhatAutoDoesWhereNotAllPlansCanBeTried(t *testing.T) {
	for seed := range int64(150) {
		spec := rollouttest.Random(seed, rollouttest.Size{FewestProjects: 4, Projects: 6, Periods: 4, Units: 12, Separable: 0.5})
		if _, w := newWorkspace(t, spec, 2000); w != nil {
			auto.Search(w)
			if got := searchAlone(t, seed, spec); indicator.Coverage(got, w.Points()) < 1 {
				t.Errorf("seed %d: the front %v does not cover %v", seed, got, w.Points())
			}
		}
	}
}
