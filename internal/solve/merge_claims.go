package solve

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// addClaim keeps a task's claim until all plans are known.
func (m *Merger) addClaim(c claim) {
	const perPoint, perValue = 24, 8
	hasSamePoints := func(other claim) bool { return slices.EqualFunc(c.points, other.points, slices.Equal) }
	if i := slices.IndexFunc(m.claims, hasSamePoints); i >= 0 {
		c.points = m.claims[i].points // Replicas prove the same front.
	} else {
		m.claimBytes += len(c.points) * (perPoint + perValue*len(m.problem.objectives))
	}
	m.claims = append(m.claims, c)
}

// refuteClaims returns a rejection for each claim that a checked plan refutes, given the whole front.
func (m *Merger) refuteClaims(front []candidate) (refuted []Rejection) {
	if len(m.claims) == 0 {
		return nil
	}
	p, primary := m.problem, leastPrimaryValue(front)
	plans := slices.Concat(extremes(front), m.extremes)
	for _, incumbent := range p.incumbents {
		if incumbent.primary > primary { // The front covers the others.
			if checked, err := p.checkReportedPlan(p.reportedPlan(incumbent)); err == nil {
				plans = append(plans, checked)
			}
		}
	}
	// The order of the reports must not decide which plan a message names.
	slices.SortFunc(plans, compareCandidates)
	for _, c := range m.claims {
		if err := p.refutation(c, plans, front); err != nil {
			refuted = append(refuted, Rejection{Task: c.task, Err: err, IsOfClaim: true})
		}
	}
	return refuted
}

// bestBounds returns the best of presolving's bounds and those of some claims, which no plan of the whole front refutes.
func (p *Problem) bestBounds(claims []claim, front []candidate) bounds {
	var claimed bounds
	for _, c := range claims {
		claimed = claimed.raise(c.bounds)
	}
	// A search's rounding may differ from the checker's.
	if best, _ := pareto.Extent(pointsOf(front)); best != nil {
		for k, bound := range claimed.point {
			claimed.point[k] = min(bound, best[k])
		}
	}
	return p.presolvedBounds().raise(claimed)
}

// conflict returns the first conflict of a task that claims a proof.
func (m *Merger) conflict() model.Conflict {
	for _, r := range m.tasks {
		if len(r.Report.Conflict) > 0 && m.problem.claimsProof(r) {
			return r.Report.Conflict
		}
	}
	return nil
}

// describeRefuted says why a result has no search's bounds or proof, whatever the order of the reports.
func describeRefuted(refuted []Rejection) string {
	var causes []string
	for _, r := range refuted {
		causes = append(causes, r.Err.Error())
	}
	return "no search's bounds or proof are believed, since one search is refuted: " + slices.Min(causes)
}
