package solve

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// WarmStart returns plans of this problem, or of an earlier revision, in the form that
// Search starts from, and as many as a report can hold. It leaves out those that share
// no name with the problem.
func (p *Problem) WarmStart(plans []v1alpha1.Plan) TaskReport {
	all := p.adapt(plans)
	room := min(plansThatFit(all), maxReportPlans)
	points := p.claimedPoints(all)
	if len(points) <= room {
		return TaskReport{Plans: all[:min(len(all), room)]}
	}
	return TaskReport{Plans: atIndices(all, new(pareto.Crowding).Thin(points, room))}
}

// MatchesAny reports whether a warm start from some plans would have anything to go on.
func (p *Problem) MatchesAny(plans []v1alpha1.Plan) bool {
	return slices.ContainsFunc(plans, func(plan v1alpha1.Plan) bool {
		_, related := p.instance.Nearest(plan)
		return related
	})
}

// adapt fits earlier plans to the problem. First come the feasible, non-dominated ones,
// with their values. A sample of the rest follows, without values.
func (p *Problem) adapt(plans []v1alpha1.Plan) []ReportedPlan {
	var feasible []candidate
	var rest []ReportedPlan
	for _, plan := range plans {
		decisions, related := p.instance.Nearest(plan)
		if !related {
			continue
		}
		score, err := p.checkDecisions(decisions)
		if err != nil {
			rest = append(rest, ReportedPlan{Decisions: decisions})
			continue
		}
		feasible = append(feasible, p.checkedCandidate(decisions, score))
	}

	var best []ReportedPlan
	front := nonDominated(feasible)
	for i, c := range feasible {
		if slices.Contains(front, i) {
			best = append(best, p.reportedPlan(c))
		} else {
			rest = append(rest, ReportedPlan{Decisions: c.decisions})
		}
	}
	return append(best, evenSample(rest, max(0, p.archiveSize()-len(best)))...)
}

// evenSample returns at most size of some plans, evenly spread and with both ends.
func evenSample(plans []ReportedPlan, size int) []ReportedPlan {
	sample := make([]ReportedPlan, min(len(plans), size))
	for i := range sample {
		sample[i] = plans[i*(len(plans)-1)/max(len(sample)-1, 1)]
	}
	return sample
}

// WithIncumbents returns the same problem, but one whose searches and merges never fall
// below the feasible plans of a task report from WarmStart, however much they are thinned.
func (p *Problem) WithIncumbents(warm TaskReport) *Problem {
	other := *p
	other.incumbents = p.claimedCandidates(warm.Plans)
	return &other
}

// incumbentPoints returns the points that a front with some primary value has to cover.
func (p *Problem) incumbentPoints(primary float64) []pareto.Point {
	return pointsOf(withPrimaryValue(p.incumbents, primary))
}

// addIncumbents adds the incumbents that no candidate covers. A search
// keeps them at first, but its archive may later drop them for want of room.
func (p *Problem) addIncumbents(candidates []candidate) []candidate {
	for _, incumbent := range p.incumbents {
		if slices.ContainsFunc(candidates, func(c candidate) bool { return c.covers(incumbent) }) {
			continue
		}
		if checked, err := p.checkReportedPlan(p.reportedPlan(incumbent)); err == nil {
			candidates = append(candidates, checked)
		}
	}
	return candidates
}
