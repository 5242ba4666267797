package solve

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// candidate is a feasible plan that may join a front.
type candidate struct {
	// primary is the value of the primary objective, and point has those of the chosen ones.
	primary float64
	point   pareto.Point
	// noise is the checker's, for each value of the point.
	noise     [MaxObjectives]float64
	decisions model.Decisions
	foundBy   []v1alpha1.AlgorithmName
	// proved is true if it comes from a search that has shown its front to be the best.
	proved bool
}

// bytes returns about how much memory a candidate takes.
func (c candidate) bytes() int {
	const overhead, perNumber = 256, 8
	return overhead + perNumber*len(c.decisions)
}

// covers reports whether a candidate is at least as good as another.
func (c candidate) covers(other candidate) bool {
	return c.primary < other.primary || c.primary == other.primary && c.point.Covers(other.point)
}

// compareCandidates orders plans by their primary values, and then by their points.
func compareCandidates(a, b candidate) int {
	return cmp.Or(cmp.Compare(a.primary, b.primary), slices.Compare(a.point, b.point))
}

// checkedCandidate returns a plan with the checker's values.
func (p *Problem) checkedCandidate(decisions model.Decisions, score model.Score) candidate {
	c := candidate{point: pareto.AppendRounded(nil, p.objectives.Point(score.Values)), decisions: decisions}
	for k, objective := range p.objectives {
		c.noise[k] = score.Noise[objective.Name]
	}
	if p.primary != "" {
		c.primary = pareto.Round(score.Values[p.primary])
	}
	return c
}

// claimedCandidates takes the plans that claim values at their word.
func (p *Problem) claimedCandidates(plans []ReportedPlan) (candidates []candidate) {
	for _, plan := range plans {
		if len(plan.Values) == len(p.objectives) {
			candidates = append(candidates, candidate{primary: p.primaryValue(plan.Decisions), point: p.objectives.NegateMaximized(plan.Values), decisions: plan.Decisions})
		}
	}
	return candidates
}

// claimedPoints returns the points that plans claim, up to the first that has no values.
func (p *Problem) claimedPoints(plans []ReportedPlan) (points []pareto.Point) {
	for _, plan := range plans {
		if len(plan.Values) != len(p.objectives) {
			break
		}
		points = append(points, p.objectives.NegateMaximized(plan.Values))
	}
	return points
}

func (p *Problem) reportedPlan(c candidate) ReportedPlan {
	return ReportedPlan{Values: p.objectives.NegateMaximized(c.point), Decisions: c.decisions}
}

// valuesOf returns a candidate's values as users see them.
func (p *Problem) valuesOf(c candidate) v1alpha1.Values {
	values := p.objectives.Values(c.point)
	if p.primary != "" {
		values[p.primary] = c.primary
	}
	return values
}

// nonDominated returns the indices of the candidates that have the least primary value and that
// no other such dominates, best first by the first objective. Of equal ones it keeps the first.
func nonDominated(candidates []candidate) []int {
	var indices []int
	least := leastPrimaryValue(candidates)
	for i, c := range candidates {
		if c.primary == least {
			indices = append(indices, i)
		}
	}
	return atIndices(indices, pareto.NonDominated(pointsOf(atIndices(candidates, indices))))
}

func pointsOf(candidates []candidate) []pareto.Point {
	points := make([]pareto.Point, len(candidates))
	for i, c := range candidates {
		points[i] = c.point
	}
	return points
}
