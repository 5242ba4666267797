package workspace

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// latenessFirst is the state of a search in which lateness comes before the objectives. The
// archive then holds only plans of the least lateness so far.
type latenessFirst struct {
	scorer       *scheduling.Scorer
	point        pareto.Point
	least, bound float64
}

// newLatenessFirst returns nil if there is no soft deadline, or lateness is an objective.
func newLatenessFirst(in *scheduling.Instance, objectives []scheduling.Objective) *latenessFirst {
	if !in.HasSoftDeadlines() || slices.ContainsFunc(objectives, func(o scheduling.Objective) bool { return o.Name == scheduling.Lateness }) {
		return nil
	}
	lateness := scheduling.ObjectivesNamed(scheduling.Lateness)
	bound, _ := presolve.Bound(in, lateness[0])
	return &latenessFirst{scorer: in.NewScorer(lateness), point: make(pareto.Point, 1), least: math.Inf(1), bound: bound}
}

func (l *latenessFirst) measure(s *scheduling.Schedule) float64 {
	l.scorer.Score(s, l.point)
	return l.point[0]
}

// LeastLateness returns the soft violation of the archive's plans.
func (w *Workspace) LeastLateness() float64 {
	if w.lateness == nil {
		return 0
	}
	return w.lateness.least
}

// LatenessMayFall reports whether lateness comes first, and has not met its bound.
func (w *Workspace) LatenessMayFall() bool {
	return w.lateness != nil && w.lateness.least > w.lateness.bound
}

// LatenessComesFirst reports whether the archive holds only plans of the least lateness so far.
func (w *Workspace) LatenessComesFirst() bool { return w.lateness != nil }

// LatenessBound returns a soft violation that no plan beats.
func (w *Workspace) LatenessBound() float64 {
	if w.lateness == nil {
		return 0
	}
	return w.lateness.bound
}
