package portfolio

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
)

// proofArchiveSize is how many plans an archive keeps for an exact search. A proof
// needs the whole front, since a dropped plan may dominate one that comes later.
const proofArchiveSize = 1000

// Plan is a model's own form of a plan, with incremental accounts.
type Plan interface {
	// AppendDecisions appends the plan's compact form.
	AppendDecisions(model.Decisions) model.Decisions
	// Load replaces the plan with well-formed decisions, and works out its accounts afresh.
	Load(model.Decisions)
	// AppendPoint appends the objectives that the search measures, rounded, and negated where more is better.
	AppendPoint(pareto.Point, []v1alpha1.ObjectiveName) pareto.Point
	// Violation is how far the plan is from keeping every rule: 0 if it does.
	Violation() float64
}

// Workspace keeps the non-dominated plans of one search, on one goroutine. Each model embeds it in its own.
type Workspace struct {
	model.SearchSpec
	// WarmStart holds the plans to start from, each as one number for each project. They may break rules.
	WarmStart [][]int
	// Limits has one for each constraint.
	Limits []Limit

	measured []v1alpha1.ObjectiveName
	tracker  *model.ConstraintTracker
	archive  *pareto.Archive[*model.Decisions]
	// ideal holds each objective's bound.
	ideal        pareto.Point
	improvements int64
	// enlarged is true while the archive has room for a proof.
	enlarged, proved bool

	// These are reused from one score to the next.
	fresh                            Plan
	decisions                        model.Decisions
	values, freshValues, constrained pareto.Point
}

// NewWorkspace returns a workspace that ends the search if a plan meets the ideal. It overwrites spare as it likes.
func NewWorkspace(spec model.SearchSpec, ideal pareto.Point, spare Plan) *Workspace {
	archive := pareto.NewArchive(spec.ArchiveSize, func() *model.Decisions { return new(model.Decisions) })
	w := &Workspace{SearchSpec: spec, tracker: model.NewConstraintTracker(spec.Constraints), archive: archive, ideal: ideal, fresh: spare}
	w.measured, w.Limits = Measured(spec)
	return w
}

// CopyWarmStart overwrites genes with plan i of the warm start, and reports whether there is one.
func (w *Workspace) CopyWarmStart(genes []int, i int) bool {
	if i < len(w.WarmStart) {
		copy(genes, w.WarmStart[i])
	}
	return i < len(w.WarmStart)
}

// Points returns the points of the best plans so far, valid until the next offer.
func (w *Workspace) Points() []pareto.Point { return w.archive.Points() }

// Decisions returns the plan of a point, valid until the next offer.
func (w *Workspace) Decisions(i int) model.Decisions { return *w.archive.Items()[i] }

// Improvements returns how many plans have been admitted.
func (w *Workspace) Improvements() int64 { return w.improvements }

// Covers reports whether a known plan is at least as good as a rounded point.
func (w *Workspace) Covers(point pareto.Point) bool { return w.archive.Covers(point) }

// Score returns the score of a plan with some violation of the model's rules, valid until the next
// call. Its SoftViolation is that of the constraints. It offers the plan if that keeps both
// and is new to the front.
func (w *Workspace) Score(plan Plan, violation float64) search.Score {
	w.values = plan.AppendPoint(w.values[:0], w.measured)
	score := search.Score{Point: w.values[:len(w.Objectives)], Violation: violation}
	if violation == 0 && len(w.Limits) > 0 {
		score.SoftViolation = w.judgeConstraints(plan, w.values)
	}
	if Feasible(score) && !w.Covers(score.Point) {
		// Incremental accounts gather rounding errors, so the plan is worked out afresh.
		w.decisions = plan.AppendDecisions(w.decisions[:0])
		w.fresh.Load(w.decisions)
		if w.fresh.Violation() == 0 {
			w.Offer(w.fresh, w.decisions)
		}
	}
	return score
}

// Feasible reports whether a score is that of a plan which keeps every rule and constraint.
func Feasible(score search.Score) bool { return score.Violation == 0 && score.SoftViolation == 0 }

// judgeConstraints returns by how much a plan that keeps every rule misses the constraints.
// While the front is empty, it remembers the nearest misses.
func (w *Workspace) judgeConstraints(plan Plan, values pareto.Point) (violation float64) {
	w.constrained = w.constrained[:0]
	for _, limit := range w.Limits {
		w.constrained = append(w.constrained, values[limit.Index])
	}
	violation = w.tracker.Violation(w.constrained)
	if violation > 0 && len(w.Points()) == 0 {
		w.tracker.OfferNearMiss(w.constrained, func() model.Decisions { return plan.AppendDecisions(nil) })
	}
	return violation
}

// Evaluate is Score at the price of one evaluation.
func (w *Workspace) Evaluate(plan Plan, violation float64) search.Score {
	score := w.Score(plan, violation)
	w.Meter.Spend()
	return score
}

// Offer takes a plan that keeps every rule, freshly loaded from its decisions. It keeps a copy of
// those, unless the plan misses a constraint or a known one covers its rounded point.
func (w *Workspace) Offer(plan Plan, decisions model.Decisions) {
	w.freshValues = plan.AppendPoint(w.freshValues[:0], w.measured)
	if w.judgeConstraints(plan, w.freshValues) > 0 {
		return
	}
	point := w.freshValues[:len(w.Objectives)]
	kept, admitted := w.archive.Offer(point)
	if !admitted {
		return
	}
	*kept = append((*kept)[:0], decisions...)
	w.improvements++
	if w.enlarged && !w.Provable() {
		w.archive.Resize(w.ArchiveSize) // a proof is out of reach, and a small archive is quicker
		w.enlarged = false
	}
	if point.Covers(w.ideal) {
		w.Meter.Finish()
	}
}

// PrepareProof makes room for a whole front.
func (w *Workspace) PrepareProof() {
	w.archive.Grow(proofArchiveSize)
	w.enlarged = true
}

// Provable reports whether no plan has yet been dropped for want of room.
func (w *Workspace) Provable() bool { return !w.archive.Thinned() }

// ConcludeProof is for a search that has offered or ruled out every plan. It ends the
// task with a proof, if the whole front is still here.
func (w *Workspace) ConcludeProof() {
	if w.Provable() {
		w.proved = true
		w.Meter.Finish()
	}
}

// nearMisses leaves out any that keeps the rules only by the rounding errors of incremental accounts.
func (w *Workspace) nearMisses() []model.Decisions {
	if len(w.Points()) > 0 {
		return nil
	}
	return slices.DeleteFunc(w.tracker.NearMisses(), func(decisions model.Decisions) bool {
		w.fresh.Load(decisions)
		return w.fresh.Violation() > 0
	})
}

// Front returns the best plans so far.
func (w *Workspace) Front() model.Front {
	return model.Front{
		Points:     w.Points(),
		Decisions:  func(i int) model.Decisions { return slices.Clone(w.Decisions(i)) },
		NearMisses: w.nearMisses(),
		Thinned:    w.archive.Thinned(),
		Proved:     w.proved,
	}
}
