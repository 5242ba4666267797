package genetic

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

type backwardForwardSettings struct {
	when        timing
	stallRounds int
}

func (s *backwardForwardSettings) parameters() []parameter.Parameter {
	return []parameter.Parameter{
		s.when.parameter("backwardForward", "the backward-forward pass"),
		parameter.Int("idleRounds", &s.stallRounds, 1, 1000, "The pass leaves a plan after this many rounds in a row without a gain"),
	}
}

// backwardForward is the backward-forward pass of section 5.2.1 of the thesis. It is
// forward-backward improvement (Li and Willis 1992): a round justifies a plan to the right
// and then to the left, and changes no mode.
type backwardForward struct {
	stallRounds int
	w           *workspace.Workspace
	// reached holds the points that were new when the pass on one plan reached them.
	reached []pareto.Point
	// lateness is that of the plan as it came. A later one is no gain.
	lateness float64

	list    activitylist.List
	starts  []scheduling.Period
	shifted *workspace.Plan
}

func newBackwardForward(w *workspace.Workspace, settings backwardForwardSettings) *backwardForward {
	return &backwardForward{
		stallRounds: settings.stallRounds,
		w:           w,
		list:        w.Lists.NewList(),
		starts:      make([]scheduling.Period, len(w.Instance.Activities)),
		shifted:     w.NewPlan(),
	}
}

func (p *backwardForward) cost() int {
	const passesInRound, gainsExpected = 3, 4
	return passesInRound * gainsExpected * p.stallRounds
}

func (p *backwardForward) improve(g *genome, plan *workspace.Plan) {
	w := p.w
	p.reached, p.lateness = p.reached[:0], plan.SoftViolation
	for stalled := 0; stalled < p.stallRounds && !w.Meter.Stopped(); {
		known := len(p.reached)
		w.Lists.ByFinish(p.list, plan.Schedule, w.Rand)
		w.Backward(p.list, plan.Makespan, plan)
		p.record(p.shiftLeft(plan))

		w.Lists.ByStart(p.list, plan.Schedule, w.Rand)
		w.Forward(p.list, plan)
		p.record(plan)
		if p.admits(plan) {
			copy(g.list, p.list)
		}
		stalled++
		if len(p.reached) > known {
			stalled = 0
		}
	}
}

// shiftLeft returns a plan that is justified to the right, moved as a whole to begin as
// early as it may. It is decoded afresh, as capacities and calendars change over time.
func (p *backwardForward) shiftLeft(plan *workspace.Plan) *workspace.Plan {
	gap := p.w.MaxLeftShift(plan, nil)
	if gap <= 0 {
		return plan
	}
	for j, start := range plan.Start {
		p.starts[j] = start - gap
	}
	copy(p.shifted.Mode, plan.Mode)
	p.shifted.CopyChoices(&plan.Choices)
	p.w.ForwardFrom(p.list, p.starts, p.shifted)
	return p.shifted
}

func (p *backwardForward) admits(plan *workspace.Plan) bool {
	return plan.Violation == 0 && plan.SoftViolation <= p.lateness
}

// record adds a feasible plan's point to those reached, unless one of them is as good.
func (p *backwardForward) record(plan *workspace.Plan) {
	if p.admits(plan) && !slices.ContainsFunc(p.reached, func(point pareto.Point) bool { return point.Covers(plan.Point) }) {
		p.reached = append(p.reached, slices.Clone(plan.Point))
	}
}
