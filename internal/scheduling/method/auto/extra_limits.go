package auto

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// These are the shares of the budget at which the stages for a front against extraCapacity end: the
// two extremes, a short round over the limits that shows which resources to raise, and a long one.
const (
	extraExtremesEnd = 0.05
	shortRoundEnd    = 0.2
	longRoundEnd     = 0.92
)

// maxExtraLimits is how many limits get a search of their own in one round.
const maxExtraLimits = 24

// extraObjective returns the index of extraCapacity if it is one of two objectives, and otherwise noObjective.
func extraObjective(w *workspace.Workspace) int {
	if len(w.Objectives) != 2 || len(w.Instance.Hirable) == 0 {
		return noObjective
	}
	return slices.IndexFunc(w.Objectives, func(o scheduling.Objective) bool { return o.Name == scheduling.ExtraCapacity })
}

// searchExtraLimits is the ε-constraint method (Haimes et al. 1971). Extra capacity has few values, so
// the other objective is minimised under each limit on it, while the units move between resources.
func (p *population) searchExtraLimits(k int, begin float64) {
	w := p.breeder.Workspace
	p.evolve(singleObjective(w, k), stageEnd(w, afterShareOfRest(begin, extraExtremesEnd), 2))
	p.evolve(singleObjective(w, 1-k), afterShareOfRest(begin, extraExtremesEnd))
	for _, end := range []float64{shortRoundEnd, longRoundEnd} {
		best, worst := pareto.Extent(w.Archive.Points())
		// One unit beyond each end of the front may yet prove possible, or useful.
		low, high := int(max(best[k]-1, w.Bound(k), 0)), min(int(worst[k])+1, mostExtra(w))
		count := min(high-low+1, maxExtraLimits)
		for i := range count {
			sc := singleObjective(w, 1-k)
			sc.extraObjective, sc.extraLimit = k, low+(high-low)*i/max(count-1, 1)
			p.evolve(sc, stageEnd(w, afterShareOfRest(begin, end), count-i))
		}
	}
}

// mostExtra returns how many extra units the resources have, and the constraints allow.
func mostExtra(w *workspace.Workspace) int {
	all := w.Instance.NewChoices()
	most := float64(all.ExtraUnits())
	for _, constraint := range w.Constraints {
		if constraint.Objective == scheduling.ExtraCapacity {
			most = min(most, max(0, math.Floor(constraint.Limit)))
		}
	}
	return int(most)
}

// pastLimit returns by how many units a point exceeds the limit on an objective extraCapacity.
func (sc *scalarisation) pastLimit(point pareto.Point) float64 {
	if sc.extraObjective == noObjective {
		return 0
	}
	return max(0, point[sc.extraObjective]-float64(sc.extraLimit))
}

func (sc *scalarisation) distanceToLimit(s *scheduling.Schedule) int {
	return max(s.ExtraUnits()-sc.extraLimit, sc.extraLimit-s.ExtraUnits())
}
