package workspace

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

// boundsOf returns what presolving knows of some objectives, as a point. An unknown bound is −∞.
func boundsOf(in *scheduling.Instance, objectives []scheduling.Objective) (bounds pareto.Point) {
	for _, objective := range objectives {
		bound, known := presolve.Ideal(in, objective)
		if !known {
			bound = math.Inf(-1)
		}
		bounds = append(bounds, bound)
	}
	return bounds
}

// Bound returns a value of objective k that no plan beats, as a point has it. Where lateness comes first,
// it speaks of the plans that are no later than the archive's.
func (w *Workspace) Bound(k int) float64 { return w.bounds[k] }

// RaiseBound takes a value of objective k that no plan beats, unless a plan of the archive covers that plan.
func (w *Workspace) RaiseBound(k int, bound float64) {
	for _, point := range w.Archive.Points() {
		bound = min(bound, point[k])
	}
	w.bounds[k] = max(w.bounds[k], bound)
	w.finishAtBounds()
}

// RaiseLatenessBound is RaiseBound for the lateness that comes before the objectives.
func (w *Workspace) RaiseLatenessBound(bound float64) {
	w.lateness.bound = max(w.lateness.bound, min(bound, w.lateness.least))
	w.finishAtBounds()
}

// finishAtBounds ends the search with a proof if a plan meets the bound of every objective, and that of lateness.
func (w *Workspace) finishAtBounds() {
	if points := w.Archive.Points(); len(points) == 1 && points[0].Covers(w.bounds) && !w.LatenessMayFall() {
		w.proved = true
		w.Meter.Finish()
	}
}

// ConcludeProof is for a search that has offered or ruled out every plan. It ends the task with a
// proof, unless the archive has had to drop some of the front.
func (w *Workspace) ConcludeProof() {
	if len(w.Archive.Points()) > 0 {
		for k := range w.bounds {
			w.RaiseBound(k, math.Inf(1))
		}
		if w.lateness != nil {
			w.RaiseLatenessBound(math.Inf(1))
		}
	}
	if !w.Archive.Thinned() {
		w.proved = true
		w.Meter.Finish()
	}
}

// Charge spends evaluations on work other than passes, as far as the budget goes.
func (w *Workspace) Charge(evaluations int64) {
	for ; evaluations > 0 && !w.Meter.Stopped(); evaluations-- {
		w.charged++
		w.Meter.Spend()
	}
}
