package rollout

import (
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/internal/portfolio"
)

// exceeds reports whether a bound is past a limit by more than any rounding explains.
func exceeds(bound, limit float64) bool { return bound > limit+float64(100*portfolio.Tolerance(limit)) }

func (in *Instance) unbuildableError(j int) error {
	p := &in.Projects[j]
	text := fmt.Sprintf("the budgets cannot carry %q, even alone: it costs at least %s", p.Name, portfolio.FormatNumber(min(p.Cost(1), p.Cost(p.LongestDuration))))
	if p.Separable {
		text += fmt.Sprintf(", in whole units of at least %s", portfolio.FormatNumber(min(p.Price(1), p.Price(p.LongestDuration))))
	}
	text += fmt.Sprintf(", and must be built in %d or fewer periods in a row", p.LongestDuration)
	if p.earliestStart > 0 {
		text += fmt.Sprintf(", from period %s on since it comes after others", in.Spec.PeriodNames.Label(p.earliestStart))
	}
	if in.Spec.Projects[j].Optional {
		later := in.Successors[j][slices.IndexFunc(in.Successors[j], in.required)]
		text += fmt.Sprintf("; it is optional, but %q comes after it and must be built", in.Projects[later].Name)
	}
	return fmt.Errorf("%s; raise the budgets, or give it more time", text)
}

// DescribeRequired says, for a message, which projects every plan builds.
func (in *Instance) DescribeRequired() string {
	if len(in.Optional) > 0 {
		return "the projects that must be built"
	}
	return "the projects"
}

// proveBudgetShortfall returns a proof that the required projects cost more than there is.
func (in *Instance) proveBudgetShortfall() error {
	cost := portfolio.FormatNumber(in.Ideal.Cost)
	if budgets := portfolio.Sum(in.Spec.Budgets); exceeds(in.Ideal.Cost, budgets) {
		return fmt.Errorf("%s cost at least %s, but the budgets add up to %s; raise the budgets, or remove a project", in.DescribeRequired(), cost, portfolio.FormatNumber(budgets))
	}
	if exceeds(in.Ideal.Cost, in.TotalBudget) {
		return fmt.Errorf("%s cost at least %s, but totalBudget is %s; raise it, or remove a project", in.DescribeRequired(), cost, portfolio.FormatNumber(in.TotalBudget))
	}
	return nil
}

// proveTargetsUnreachable returns a proof that a target is above its bound.
func (in *Instance) proveTargetsUnreachable(benefits []float64) error {
	var andTotal string
	if len(in.Optional) > 0 && in.TotalBudget < portfolio.Sum(in.Spec.Budgets) {
		andTotal = " and the totalBudget"
	}
	for t, target := range in.Spec.Targets {
		switch {
		case !exceeds(target, benefits[t]):
		case t == 0:
			return fmt.Errorf("the target of %s in period %s cannot be reached, since a project yields only after the period in which it is built; make that target 0",
				portfolio.FormatNumber(target), in.Spec.PeriodNames.Label(t))
		default:
			return fmt.Errorf("the target of %s in period %s cannot be reached: what can be built before then yields %s at most; lower the target, or raise the earlier budgets%s",
				portfolio.FormatNumber(target), in.Spec.PeriodNames.Label(t), portfolio.FormatNumber(benefits[t]), andTotal)
		}
	}
	if exceeds(in.Spec.TotalTarget, in.Ideal.Benefit) {
		return fmt.Errorf("the totalTarget of %s cannot be reached: no plan yields more than %s; lower it, or raise the budgets%s",
			portfolio.FormatNumber(in.Spec.TotalTarget), portfolio.FormatNumber(in.Ideal.Benefit), andTotal)
	}
	return nil
}
