package auto

import (
	"cmp"
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// The penalty moves by penaltyStep to keep feasibleShare of the members feasible. It
// stays within these multiples of how much the first members' values differ.
const (
	feasibleShare                           = 0.3
	penaltyStep                             = 1.1
	leastPenalty, firstPenalty, mostPenalty = 1e-3, 0.1, 1e5
)

// penaltyManager gives every plan a fitness, also one that breaks rules, by an adaptive penalty.
type penaltyManager struct {
	w             *workspace.Workspace
	working       *temporal.Calendar
	scalarisation *scalarisation
	// penalty is the cost of each unit of violation, and scale how much the first members differ.
	penalty, scale float64
	// targetMakespan is a makespan below which breaking a rule earns nothing more.
	targetMakespan float64
	// loadShares holds, by mode, the share of all capacity that it takes. It is nil unless ties are broken.
	loadShares []float64
}

// newPenaltyManager puts feasibility first, until it is calibrated.
func newPenaltyManager(w *workspace.Workspace, working *temporal.Calendar, sc *scalarisation) penaltyManager {
	in, m := w.Instance, penaltyManager{w: w, working: working, scalarisation: sc, penalty: math.MaxFloat32, targetMakespan: math.Inf(-1)}
	if sc.makespanOnly && len(in.MultiMode) > 0 {
		m.loadShares = loadShares(in)
	}
	return m
}

// judge counts lateness beyond the least so far as a violation, unless it is the value.
func (m *penaltyManager) judge(p *workspace.Plan) (value, violation float64) {
	switch sc := m.scalarisation; {
	case sc.latenessOnly:
		return p.SoftViolation, p.Violation
	case sc.makespanOnly:
		value = float64(m.working.OpenBefore(p.Makespan))
	default:
		value = sc.value(p.Point)
	}
	violation = p.Violation + m.scalarisation.pastLimit(p.Point)
	if least := m.w.LeastLateness(); p.SoftViolation > least {
		return value, violation + p.SoftViolation - least
	}
	return value, violation
}

func (m *penaltyManager) fitness(p *workspace.Plan) float64 {
	value, violation := m.judge(p)
	fitness := max(value, m.targetMakespan) + float64(m.penalty*violation)
	if m.loadShares == nil {
		return fitness
	}
	// Of two plans of one length, the one with less to do in its last period is nearer to losing it.
	for j, finish := range p.Finish {
		if finish == p.Makespan && m.w.Instance.Has(p.Schedule, scheduling.ActivityID(j)) {
			fitness += m.loadShares[p.Mode[j]]
		}
	}
	return fitness
}

// calibrate sets the penalty's scale from the first members.
func (m *penaltyManager) calibrate(initial []*individual) {
	least, most := math.Inf(1), math.Inf(-1)
	for _, member := range initial {
		value, _ := m.judge(member.Plan)
		least, most = min(least, value), max(most, value)
	}
	m.scale = cmp.Or(most-least, 1)
	m.penalty = firstPenalty * m.scale
}

// adapt keeps the search on the border of the feasible plans, where the best ones lie.
func (m *penaltyManager) adapt(members []*individual, bestValue float64) {
	if m.scalarisation.makespanOnly && !math.IsInf(bestValue, 1) {
		m.targetMakespan = float64(m.working.OpenBefore(scheduling.Period(bestValue)) - 1)
	}
	feasible := 0
	for _, member := range members {
		if _, violation := m.judge(member.Plan); violation == 0 {
			feasible++
		}
	}
	if float64(feasible) < feasibleShare*float64(len(members)) {
		m.penalty = min(m.penalty*penaltyStep, m.scale*mostPenalty)
	} else {
		m.penalty = max(m.penalty/penaltyStep, m.scale*leastPenalty)
	}
}

func loadShares(in *scheduling.Instance) []float64 {
	capacity := 1.0
	for _, r := range in.Renewables {
		capacity += float64(in.Resources[r].Peak)
	}
	shares := make([]float64, len(in.Modes))
	for m, mode := range in.Modes {
		for _, need := range mode.Holds {
			shares[m] += float64(need.Amount) / capacity
		}
	}
	return shares
}
