package auto

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/vector"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// individual is a member of the population, or a child.
type individual struct {
	*workspace.Plan
	// fitness is the scalarised value plus the penalty. Less is better.
	fitness float64
	// late is the same plan justified to the right, where a pass has done that. A
	// forward pass in its order justifies a child at no cost.
	late *scheduling.Schedule
	// signature holds each activity's early and late start, added up and quantised. Unlike
	// either start alone, the sum does not tell plans apart that differ only in their slack.
	signature []uint8
	// forward and backward are its lists for a pass in each direction, or empty until they are needed.
	forward, backward activitylist.List
}

func newIndividual(w *workspace.Workspace) *individual {
	n := len(w.Instance.Activities)
	return &individual{
		Plan: w.NewPlan(), late: w.Instance.NewSchedule(), signature: make([]uint8, (n/vector.Bytes+1)*vector.Bytes),
		forward: make(activitylist.List, 0, n), backward: make(activitylist.List, 0, n),
	}
}

// setSchedule overwrites the individual's schedules, for use as a parent.
func (m *individual) setSchedule(s *scheduling.Schedule) {
	m.Schedule.CopyFrom(s)
	m.late.CopyFrom(s)
	m.clearLists()
}

func (m *individual) clearLists() { m.forward, m.backward = m.forward[:0], m.backward[:0] }

// list orders the activities as they are when justified against the direction of the next
// pass. Sorting costs a fifth of a pass, so ties are drawn anew only now and then.
func (m *individual) list(w *workspace.Workspace, backward bool) activitylist.List {
	const usesOfAList = 8
	if w.Rand.IntN(usesOfAList) == 0 {
		m.clearLists()
	}
	if backward {
		if len(m.backward) == 0 {
			m.backward = m.backward[:len(m.Start)]
			w.Lists.ByFinish(m.backward, m.Schedule, w.Rand)
		}
		return m.backward
	}
	if len(m.forward) == 0 {
		m.forward = m.forward[:len(m.Start)]
		w.Lists.ByStart(m.forward, m.late, w.Rand)
	}
	return m.forward
}

func (m *individual) updateSignature(q quantiser, working *temporal.Calendar) {
	signature, lateStarts := m.signature[:len(m.Start)], m.late.Start[:len(m.Start)]
	shift := working.OpenBefore(m.Makespan) - working.OpenBefore(m.late.Makespan)
	for j, start := range m.Start {
		signature[j] = q.quantise(working.OpenBefore(start) + working.OpenBefore(lateStarts[j]) + shift)
	}
}

// quantiser turns periods into bytes, which compare five times as fast. Its errors
// cancel out in a distance, which adds up many differences. Its value is the
// number of levels in 2^32 periods.
type quantiser int64

// newQuantiser returns the finest quantiser that reaches a period.
func newQuantiser(reach scheduling.Period) quantiser {
	return quantiser(math.MaxUint8 << 32 / int64(max(reach, math.MaxUint8)))
}

func (q quantiser) quantise(period scheduling.Period) uint8 {
	return uint8(min(int64(max(period, 0))*int64(q)>>32, math.MaxUint8))
}

// resolution returns how many periods lie between two levels.
func (q quantiser) resolution() float64 { return 1 << 32 / float64(q) }
