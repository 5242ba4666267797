package solve

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// A near miss keeps every rule of its model, but not every constraint. A task with an empty front
// reports its nearest ones as plans without values, so that the result can say what was reached.

// nearMisses keeps the nearest of the near misses that it is given, by the checker's values.
type nearMisses struct {
	problem *Problem
	tracker *model.ConstraintTracker
}

func (p *Problem) newNearMisses() nearMisses {
	return nearMisses{p, model.NewConstraintTracker(p.searchConstraints())}
}

// holdsNearMisses reports whether a report's plans are near misses, in place of a front.
func (p *Problem) holdsNearMisses(report TaskReport) bool {
	return len(p.constraints) > 0 && report.FrontSize() == 0
}

// reportedNearMisses returns as many near misses as a task report has room for.
func reportedNearMisses(misses []model.Decisions) (plans []ReportedPlan) {
	for _, decisions := range misses {
		plans = append(plans, ReportedPlan{Decisions: decisions})
	}
	return plans[:min(len(plans), plansThatFit(plans))]
}

// add scores some near misses, and returns an error for each that breaks a rule of the model.
func (n nearMisses) add(plans []ReportedPlan) (rejected []error) {
	for i, plan := range plans {
		score, err := n.problem.checkRules(plan.Decisions)
		if err != nil {
			rejected = append(rejected, fmt.Errorf("near miss %d: %w", i+1, err))
		} else if point := n.point(score.Values); n.tracker.Violation(point) > 0 {
			n.tracker.OfferNearMiss(point, func() model.Decisions { return plan.Decisions })
		}
	}
	return rejected
}

// point returns a plan's constrained values, as the tracker takes them.
func (n nearMisses) point(values v1alpha1.Values) (point pareto.Point) {
	for _, c := range n.problem.constraints {
		point = append(point, c.minimized(values[c.Name]))
	}
	return point
}

// explain says which constraints no plan keeps, and how near one came. It is empty if
// neither a near miss nor a bound shows that the constraints are the cause.
func (n nearMisses) explain(proved bool) string {
	var reached []v1alpha1.Values
	for _, decisions := range n.tracker.NearMisses() {
		score, _ := n.problem.checkRules(decisions) // add has checked them
		reached = append(reached, score.Values)
	}
	noPlan, advice := "no plan was found that keeps", "search for longer, or ease"
	if proved {
		noPlan, advice = "no plan keeps", "ease"
	}
	switch missed := n.missedAlone(reached); {
	case len(missed) > 0 && len(n.problem.constraints) == 1:
		return fmt.Sprintf("%s the constraint %s; %s it", noPlan, missed[0], advice)
	case len(missed) > 0: // A proof is about all of them together, and may not hold of each one that was missed.
		return fmt.Sprintf("%s all constraints; %s %s", noPlan, advice, strings.Join(missed, " and "))
	case len(reached) > 0:
		return fmt.Sprintf("%s all constraints at once, though each was kept by some plan; the nearest plan has %s; %s one", noPlan, n.describeNearest(reached), advice)
	}
	return ""
}

// missedAlone describes each constraint that no plan has kept, with the evidence.
func (n nearMisses) missedAlone(reached []v1alpha1.Values) (missed []string) {
	for _, c := range n.problem.constraints {
		var evidence []string
		if len(reached) > 0 {
			best := slices.MinFunc(reached, func(a, b v1alpha1.Values) int { return cmp.Compare(c.minimized(a[c.Name]), c.minimized(b[c.Name])) })
			if !c.admits(best[c.Name]) {
				evidence = append(evidence, "the best value reached is "+formatValue(best[c.Name]))
			}
		}
		if bound, refutes := n.problem.refutingBound(c); refutes {
			evidence = append(evidence, "no plan can beat the bound of "+formatValue(bound))
		}
		if len(evidence) > 0 {
			missed = append(missed, fmt.Sprintf("%v (%s)", c, strings.Join(evidence, ", and ")))
		}
	}
	return missed
}

// describeNearest gives the constrained values of the plan with the least violation.
func (n nearMisses) describeNearest(reached []v1alpha1.Values) string {
	nearest := slices.MinFunc(reached, func(a, b v1alpha1.Values) int {
		return cmp.Compare(n.tracker.Violation(n.point(a)), n.tracker.Violation(n.point(b)))
	})
	var values []string
	for _, c := range n.problem.constraints {
		values = append(values, fmt.Sprintf("%s for %v", formatValue(nearest[c.Name]), c))
	}
	return strings.Join(values, ", and ")
}
