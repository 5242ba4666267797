// Package workspace is what every scheduling method works in. Each pass of the
// decoder goes through it, so that none escapes the budget and no good plan is lost.
package workspace

import (
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/sgs"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// SearchSpec is what a method is asked to do.
type SearchSpec struct {
	Instance    *scheduling.Instance
	Objectives  []scheduling.Objective
	Constraints []model.Constraint
	// Weights has one for each objective, for a method that takes them.
	Weights []float64
	// WarmStart holds the schedules to start from. They may break rules.
	WarmStart []*scheduling.Schedule
	Meter     *search.Meter
	Rand      *search.Rand
}

// Workspace serves one search, on one goroutine.
//
// Its passes decode a list with the plan's modes, score the plan, offer it to the
// archive and spend one evaluation, or more for unscheduling. Once the meter has stopped
// they do nothing, so a method need only look at the meter between its steps.
type Workspace struct {
	SearchSpec
	Lists   *activitylist.Operators
	Archive *pareto.Archive[*scheduling.Schedule]
	// Consumption holds the non-renewable consumption of the modes which were last decoded or repaired.
	Consumption *scheduling.Consumption
	// Constrained has the objective of each constraint.
	Constrained []scheduling.Objective
	Tracker     *model.ConstraintTracker

	decoder *sgs.Decoder
	scorer  *scheduling.Scorer
	// values holds the last plan's values: those of the objectives, and then those that are constrained.
	values pareto.Point
	// prefersEarlyStarts is true if ties in the archive go to the plan that starts its work sooner.
	prefersEarlyStarts bool
	// rewardsWaiting is false if a backward pass is only a means to a forward one.
	rewardsWaiting bool
	bounds         pareto.Point
	proved         bool
	improvements   int64
	// lateness is nil unless lateness comes before the objectives.
	lateness *latenessFirst
	// passes counts the passes, which may cost more than one evaluation each, and charged the evaluations of other work.
	passes, charged int64
}

// Plan is a schedule with its score. Its soft violation is its lateness, if that comes before the objectives.
type Plan struct {
	*scheduling.Schedule
	search.Score
	// Excess is the part of the violation that comes from non-renewable resources.
	Excess float64
}

// CopyFrom overwrites p with another plan.
func (p *Plan) CopyFrom(other *Plan) {
	p.Schedule.CopyFrom(other.Schedule)
	p.Score.CopyFrom(other.Score)
	p.Excess = other.Excess
}

// New returns a workspace whose archive keeps at least archiveSize plans of a larger front.
func New(spec SearchSpec, archiveSize int) *Workspace {
	in := spec.Instance
	spec.Objectives = in.Specialised(spec.Objectives)
	var constrained []scheduling.Objective
	for _, constraint := range spec.Constraints {
		constrained = append(constrained, in.Specialised(scheduling.ObjectivesNamed(constraint.Objective))...)
	}
	measured := slices.Concat(spec.Objectives, constrained)
	w := &Workspace{
		SearchSpec:     spec,
		Lists:          activitylist.New(in),
		Archive:        pareto.NewArchive(archiveSize, in.NewSchedule),
		Consumption:    in.NewConsumption(),
		decoder:        sgs.New(in),
		lateness:       newLatenessFirst(in, spec.Objectives),
		scorer:         in.NewScorer(measured),
		values:         make(pareto.Point, len(measured)),
		bounds:         boundsOf(in, spec.Objectives),
		Constrained:    constrained,
		Tracker:        model.NewConstraintTracker(spec.Constraints),
		rewardsWaiting: scheduling.AnyRewardsWaiting(measured),
		// Other problems keep the first plan that they find, as their results must not change.
		prefersEarlyStarts: in.HasChoices() || !in.HasSimpleCashFlows() || len(constrained) > 0,
	}
	return w
}

// NewPlan makes room for a plan.
func (w *Workspace) NewPlan() *Plan {
	return &Plan{Schedule: w.Instance.NewSchedule(), Score: search.Score{Point: make(pareto.Point, len(w.Objectives))}}
}

// Forward starts each activity as soon as it can.
func (w *Workspace) Forward(list activitylist.List, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.Forward(list, p.Schedule), true)
	}
}

// ForwardFrom is Forward with a further limit on each start.
func (w *Workspace) ForwardFrom(list activitylist.List, notBefore []scheduling.Period, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.ForwardFrom(list, notBefore, p.Schedule), true)
	}
}

// ForwardInOrder is Forward, but starts no activity before one that is listed earlier.
func (w *Workspace) ForwardInOrder(list activitylist.List, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.ForwardInOrder(list, p.Schedule), true)
	}
}

// ForwardParallel is the parallel schedule generation scheme. The list breaks ties.
func (w *Workspace) ForwardParallel(list activitylist.List, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.ForwardParallel(list, p.Schedule), true)
	}
}

// Backward finishes each activity as late as it can by end.
func (w *Workspace) Backward(list activitylist.List, end scheduling.Period, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.Backward(list, end, p.Schedule), w.rewardsWaiting)
	}
}

// BackwardFrom is Backward with an end for each activity.
func (w *Workspace) BackwardFrom(list activitylist.List, notAfter []scheduling.Period, p *Plan) {
	if !w.Meter.Stopped() {
		w.evaluate(p, w.decoder.BackwardFrom(list, notAfter, p.Schedule), w.rewardsWaiting)
	}
}

// MaxLeftShift returns by how many open periods of a calendar releases let a whole plan move earlier.
func (w *Workspace) MaxLeftShift(p *Plan, counted *temporal.Calendar) scheduling.Period {
	return w.decoder.MaxLeftShift(p.Schedule, counted)
}

// Keep scores a plan that is known to keep every rule of the model, and offers it to the archive
// if it keeps the constraints too.
func (w *Workspace) Keep(p *Plan) {
	p.Violation = 0
	if w.score(p); p.Violation == 0 {
		w.offerToArchive(p)
	}
}

// Front returns the best plans so far.
func (w *Workspace) Front() model.Front {
	return model.Front{
		Points:       w.Archive.Points(),
		Decisions:    func(i int) model.Decisions { return w.Instance.Decisions(w.Archive.Items()[i]) },
		NearMisses:   w.Tracker.NearMisses(),
		Thinned:      w.Archive.Thinned(),
		Proved:       w.proved,
		Bounds:       w.bounds,
		PrimaryBound: w.LatenessBound(),
	}
}

// Improvements returns how many plans the archive has admitted.
func (w *Workspace) Improvements() int64 { return w.improvements }

// PassTime is roughly how long a pass over some activities takes.
func PassTime(activities int) time.Duration {
	return time.Duration(activities+10) * 30 * time.Nanosecond
}

// EvaluationsPerPass returns what a pass has cost on average.
func (w *Workspace) EvaluationsPerPass() float64 {
	return max(1, float64(w.Meter.Evaluations()-w.charged)/float64(max(w.passes, 1)))
}

// evaluate scores a plan that a pass has just decoded, and charges the pass.
func (w *Workspace) evaluate(p *Plan, violation int64, archive bool) {
	w.Consumption.Follow(&p.Choices)
	p.Excess = w.Consumption.Load(p.Mode)
	p.Violation = float64(violation) + p.Excess
	w.score(p)
	if archive && p.Violation == 0 {
		w.offerToArchive(p)
	}
	w.passes++
	w.Meter.Spend()
	for extra := w.decoder.ExtraPasses(); extra > 0 && !w.Meter.Stopped(); extra-- {
		w.Meter.Spend()
	}
}

// score sets a plan's values, and adds the constraints that it misses to its violation.
func (w *Workspace) score(p *Plan) {
	if len(w.Constraints) == 0 {
		w.scorer.Score(p.Schedule, p.Point)
	} else {
		w.scoreWithConstraints(p)
	}
	if w.lateness != nil {
		p.SoftViolation = w.lateness.measure(p.Schedule)
	}
}

func (w *Workspace) scoreWithConstraints(p *Plan) {
	w.scorer.Score(p.Schedule, w.values)
	constrained := w.values[copy(p.Point, w.values):]
	violation := w.Tracker.Violation(constrained)
	if violation > 0 && p.Violation == 0 && len(w.Archive.Points()) == 0 {
		w.Tracker.OfferNearMiss(constrained, func() model.Decisions { return w.Instance.Decisions(p.Schedule) })
	}
	p.Violation += violation
}

func (w *Workspace) offerToArchive(p *Plan) {
	if w.lateness != nil {
		if p.SoftViolation > w.lateness.least {
			return
		}
		if p.SoftViolation < w.lateness.least {
			w.lateness.least = p.SoftViolation
			w.Archive.Clear()
		}
	}
	kept, admitted := w.Archive.Offer(p.Point)
	if !admitted {
		if w.prefersEarlyStarts {
			w.breakTie(p)
		}
		return
	}
	kept.CopyFrom(p.Schedule)
	w.improvements++
	w.finishAtBounds()
}

// breakTie replaces the archive's plan with the same values, if this one starts its work sooner.
// A planner expects to find the float after an activity, and not used up.
func (w *Workspace) breakTie(p *Plan) {
	kept, tied := w.Archive.Equal(p.Point)
	if !tied {
		return
	}
	var later int64
	for j, start := range p.Start {
		later += int64(start - kept.Start[j])
	}
	if later < 0 {
		kept.CopyFrom(p.Schedule)
	}
}
