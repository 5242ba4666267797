package solve

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// claim is what a task says of the plans that it did not report. The checker cannot confirm
// that, but any checked plan can refute it.
type claim struct {
	// task counts the reports that the merger was given before this one.
	task int
	// primary is the value of the task's front, or infinite. The bounds say nothing of plans with a greater one.
	primary float64
	bounds  bounds
	// If the task has proved its front, points holds that, sorted.
	isProof, isThinned bool
	points             []pareto.Point
}

// canProve reports whether an algorithm has an exact search. No other's claims are believed.
func (p *Problem) canProve(name v1alpha1.AlgorithmName) bool {
	return slices.ContainsFunc(p.model.Algorithms, func(a model.Algorithm) bool { return a.Name == name && a.Proves })
}

// claimsProof reports whether a task says that its front is the best, and could know.
func (p *Problem) claimsProof(r ReportedTask) bool {
	return r.Report.Proved && r.Report.Done && p.canProve(r.Task.Algorithm)
}

// newClaim returns the claim of a task whose plans have passed the checker.
func (p *Problem) newClaim(task int, r ReportedTask, checked []candidate) claim {
	c := claim{
		task: task, primary: leastPrimaryValue(checked),
		bounds:  r.Report.bounds(),
		isProof: p.claimsProof(r), isThinned: r.Report.Thinned,
	}
	if c.isProof {
		c.points = pointsOf(withPrimaryValue(checked, c.primary))
		slices.SortFunc(c.points, slices.Compare)
	}
	return c
}

// refutation returns how one of some checked plans refutes a claim, or nil. The front is that of all of them.
func (p *Problem) refutation(c claim, plans, front []candidate) error {
	for _, plan := range plans {
		if p.primary != "" && plan.beatsPrimary(c.bounds.primary) {
			return refutedBound(p.primary, c.bounds.primary, plan.primary)
		}
		for k, bound := range c.bounds.point {
			if plan.primary <= c.primary && plan.beats(k, bound) {
				return refutedBound(p.objectives[k].Name, p.negateMaximized(k, bound), p.negateMaximized(k, plan.point[k]))
			}
		}
	}
	i := slices.IndexFunc(front, c.proofMisses)
	switch {
	case i < 0:
		return nil
	case len(c.points) == 0:
		return errors.New("it claims that no plan exists, but a checked plan has " + p.describe(front[i]))
	}
	return errors.New("it claims that no plan can improve its front, but a checked plan has " + p.describe(front[i]))
}

func refutedBound(objective v1alpha1.ObjectiveName, bound, value float64) error {
	return fmt.Errorf("it claims a bound of %s on %s, but a checked plan has %s", formatValue(bound), objective, formatValue(value))
}

// proofMisses reports whether the claim is a proof, and a plan of the merged front is one that it rules out.
func (c claim) proofMisses(plan candidate) bool {
	if !c.isProof {
		return false
	}
	if plan.primary != c.primary {
		return math.IsInf(c.primary, 1) || plan.beatsPrimary(c.primary)
	}
	if _, isListed := slices.BinarySearchFunc(c.points, plan.point, slices.Compare); isListed {
		return false
	}
	if c.isThinned { // The plan may be one of those that were left out, unless it dominates one that was not.
		return slices.ContainsFunc(c.points, func(point pareto.Point) bool { return plan.point.Covers(point) && plan.beatsAny(point) })
	}
	return !slices.ContainsFunc(c.points, func(point pareto.Point) bool { return !plan.beatsAny(point) })
}

// describe lists a plan's values for a message.
func (p *Problem) describe(c candidate) string {
	var pairs []string
	values := p.valuesOf(c)
	for _, name := range ValueNames(p.objectives, values) {
		pairs = append(pairs, string(name)+" "+formatValue(values[name]))
	}
	return strings.Join(pairs, ", ")
}

// beats reports whether a checked plan's value of objective k is better than a search's by more than rounding.
func (c candidate) beats(k int, value float64) bool {
	return isClearlyLess(c.point[k], value, c.noise[k])
}

func (c candidate) beatsAny(point pareto.Point) bool {
	for k, value := range point {
		if c.beats(k, value) {
			return true
		}
	}
	return false
}

func (c candidate) beatsPrimary(value float64) bool { return isClearlyLess(c.primary, value, 0) }

// isClearlyLess allows for the rounding of both values.
func isClearlyLess(checked, claimed, noise float64) bool {
	return claimed-checked > 2*(model.Tolerance(checked)+noise)
}

// extremes returns, without its decisions, the best in each objective of some plans with one primary value.
// If any of those plans refutes a bound, then one of these does.
func extremes(plans []candidate) (best []candidate) {
	for _, plan := range plans {
		plan.decisions = nil
		for k, value := range plan.point {
			if k == len(best) {
				best = append(best, plan)
			} else if value < best[k].point[k] {
				best[k] = plan
			}
		}
	}
	return best
}
