package biea

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// evaluator makes and measures the individuals of one search, without allocating after the first.
type evaluator struct {
	*workspace.Workspace
	// plan holds the last list that was decoded.
	plan *workspace.Plan

	// Scratch space.
	neighbour *individual
	waiting   activitylist.List
}

func newEvaluator(w *workspace.Workspace) *evaluator {
	e := &evaluator{Workspace: w, plan: w.NewPlan(), waiting: w.Lists.NewList()}
	e.neighbour = e.newIndividuals(1)[0]
	return e
}

func (e *evaluator) newIndividuals(count int) []*individual {
	members := make([]*individual, count)
	for i := range members {
		members[i] = &individual{
			list:    e.Lists.NewList(),
			modes:   slices.Clone(e.plan.Mode),
			choices: e.Instance.NewChoices(),
			keys:    make([]float64, len(e.Instance.Activities)),
		}
	}
	return members
}

// randomize gives a member any order, which breaks links unless it is repaired
// (figure 3.4).
func (e *evaluator) randomize(m *individual, repair bool) {
	for position := range m.list {
		other := e.Rand.IntN(position + 1)
		m.list[position], m.list[other] = m.list[other], m.list[position]
	}
	if repair {
		e.Lists.RepairBackward(m.list)
	}
	e.RandomModes(m.modes, e.Rand)
	e.RandomChoices(&m.choices, e.Rand)
	e.RepairModes(m.modes, &m.choices, e.Rand)
}

// oneChoice is the rate of mutation that changes one of the choices on average.
func (e *evaluator) oneChoice() float64 {
	return 1 / float64(max(1, len(e.Instance.Optional)+len(e.Instance.Hirable)))
}

// evaluate measures any member. A list that breaks links costs no evaluation.
func (e *evaluator) evaluate(m *individual) {
	if brokenLinks := e.Lists.BrokenLinks(m.list); brokenLinks > 0 {
		m.setFitness(fitness{brokenLinks: brokenLinks})
	} else {
		e.decode(m)
	}
}

// decode measures a member whose list keeps every link.
func (e *evaluator) decode(m *individual) {
	if e.Meter.Stopped() {
		m.setFitness(unevaluated)
		return
	}
	copy(e.plan.Mode, m.modes)
	e.plan.CopyChoices(&m.choices)
	e.Forward(m.list, e.plan)
	m.setFitness(fitness{violation: e.plan.Violation, lateness: e.plan.SoftViolation, value: e.plan.Point[0]})
}
