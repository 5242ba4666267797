package conflict

import (
	"context"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/check"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

const (
	// compileCost is the evaluations that compiling and presolving a variant count for.
	compileCost = 100
	// The search of a variant may cost so many times the first proof, and so many evaluations in any case.
	proofsPerSearch, leastPerSearch = 3, 3000
	// searchesPerPart is how many searches that decide nothing a part has room for, at least.
	searchesPerPart = 4
	// archiveSize is for the front of one objective against lateness.
	archiveSize = 100
)

// verdict says whether a variant has a plan.
type verdict int

const (
	undecided verdict = iota
	feasible
	infeasible
)

// method is an algorithm's search.
type method func(*workspace.Workspace)

// decide searches a variant until it has any plan.
func (f *finder) decide(v variant, searchIn method) verdict {
	w, known := f.newWorkspace(v, scheduling.Makespan)
	if w == nil {
		return known
	}
	charge := w.Meter.OnTick
	w.Meter.OnTick = func() {
		if charge(); len(w.Archive.Items()) > 0 {
			w.Meter.Finish()
		}
	}
	searchIn(w)
	switch plans := w.Archive.Items(); {
	case len(plans) > 0 && v.accepts(w.Instance, plans[0]):
		return feasible
	case len(plans) == 0 && w.Front().Proved:
		return infeasible
	}
	return undecided
}

// newWorkspace returns a workspace whose evaluations count as the finder's, or else what is known without a search.
func (f *finder) newWorkspace(v variant, objectives ...v1alpha1.ObjectiveName) (*workspace.Workspace, verdict) {
	if f.isSpent() {
		return nil, undecided
	}
	in, known := f.compile(v)
	if in == nil || f.meter.Stopped() {
		return nil, known
	}
	begin, left := f.meter.Evaluations(), int64((f.partEnd-f.used())*float64(f.allowance))
	budget := min(max(leastPerSearch, proofsPerSearch*f.proofCost), max(left/searchesPerPart, min(left, f.proofCost)))
	// It ticks at each evaluation, so that where it stops does not depend on the clock.
	meter := search.NewMeter(context.Background(), search.Budget{Evaluations: max(1, budget)}, 1)
	meter.OnTick = func() {
		if f.spend(begin + meter.Evaluations() - f.meter.Evaluations()); f.meter.Stopped() || f.used() >= f.partEnd {
			meter.Finish()
		}
	}
	return workspace.New(workspace.SearchSpec{
		Instance: in, Objectives: scheduling.ObjectivesNamed(objectives...), Constraints: v.constraints, Meter: meter, Rand: search.NewRand(0, 0),
	}, archiveSize), undecided
}

// compile returns a variant's presolved instance, or else what is known without one.
func (f *finder) compile(v variant) (*scheduling.Instance, verdict) {
	before := f.used()
	defer func() {
		f.spend(compileCost)
		f.meter.Poll()
		f.compileShare = f.used() - before
	}()
	in, err := scheduling.Compile(v.spec)
	if err != nil { // Easing can pass one of the limits on numbers.
		return nil, undecided
	}
	if presolve.Apply(in) != nil {
		return nil, infeasible
	}
	return in, undecided
}

func (f *finder) spend(evaluations int64) {
	for ; evaluations > 0 && !f.meter.Stopped(); evaluations-- {
		f.meter.Spend()
	}
}

// accepts reports whether the checker finds that a plan keeps the variant's rules and constraints.
func (v variant) accepts(in *scheduling.Instance, s *scheduling.Schedule) bool {
	spec := *v.spec
	spec.Horizon = &in.Horizon // The checker knows no default for calendars.
	score, broken := check.Plan(&spec, in.Rows(s))
	return len(broken) == 0 && !slices.ContainsFunc(v.constraints, func(c model.Constraint) bool {
		return pareto.Round(negateMaximized(c.Objective, score.Values[c.Objective])) > c.Limit && !score.Agrees(c.Objective, negateMaximized(c.Objective, c.Limit))
	})
}

// negateMaximized turns a point's value into the one that users see, and the reverse.
func negateMaximized(objective v1alpha1.ObjectiveName, value float64) float64 {
	if isMaximized(objective) {
		return 0 - value // unlike negation, this never gives -0
	}
	return value
}

func isMaximized(objective v1alpha1.ObjectiveName) bool {
	return scheduling.ObjectivesNamed(objective)[0].Maximize
}
