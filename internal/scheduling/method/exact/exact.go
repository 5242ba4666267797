// Package exact proves what no heuristic can: that a front is complete, that no plan beats a bound, or
// that none exists. It encodes the whole scheduling model (encoding*.go) for the clause-learning solver of
// package lcg, in the manner of Schutt, Feydy, Stuckey and Wallace (2011, 2013).
//
// An objective enters the encoding as a relaxation (relax_*.go), which may be empty. The workspace scores
// every solution itself, and the solver then rules that solution out. So a weak relaxation makes a
// proof slow, down to plain enumeration, but never wrong.
package exact

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/parameter"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// fromBelowAfter is the share of the budget after which every other restart works on the bound.
const fromBelowAfter = 0.3

// Method is the exact search alone.
type Method struct{}

// New returns the method, which has no settings.
func New() *Method { return &Method{} }

// Parameters binds the method's settings.
func (*Method) Parameters() []parameter.Parameter { return nil }

// Search runs the method. A problem that is too large for it gets the one plan of a priority rule.
func (*Method) Search(w *workspace.Workspace) {
	list := w.Lists.NewList()
	w.Lists.ByTime(list, w.Instance.Latest.Start, w.Rand)
	w.Forward(list, w.NewPlan())
	if w.Meter.Stopped() || !Fits(w.Instance) {
		return
	}
	s := NewSearch(w)
	for fromBelow := false; !s.Ended() && !w.Meter.Stopped(); fromBelow = !fromBelow && w.Meter.Used() > fromBelowAfter {
		if fromBelow {
			s.RaiseBound()
		} else {
			s.Improve()
		}
	}
}

// Propagates reports whether the search can rule plans out by all of some objectives, without trying each plan.
func Propagates(objectives []scheduling.Objective) bool {
	return !slices.ContainsFunc(objectives, func(o scheduling.Objective) bool { return !hasRelaxation(o) })
}
