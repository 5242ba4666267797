package rollout

import (
	"fmt"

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
	return fmt.Errorf("%s; raise the budgets, or give it more time", text)
}

// proveBudgetShortfall returns a proof that the projects cost more than there is.
func (in *Instance) proveBudgetShortfall() error {
	cost := portfolio.FormatNumber(in.Ideal.Cost)
	if budgets := portfolio.Sum(in.Spec.Budgets); exceeds(in.Ideal.Cost, budgets) {
		return fmt.Errorf("the projects cost at least %s, but the budgets add up to %s; raise the budgets, or remove a project", cost, portfolio.FormatNumber(budgets))
	}
	if exceeds(in.Ideal.Cost, in.TotalBudget) {
		return fmt.Errorf("the projects cost at least %s, but totalBudget is %s; raise it, or remove a project", cost, portfolio.FormatNumber(in.TotalBudget))
	}
	return nil
}

// proveTargetsUnreachable returns a proof that a target is above its bound.
func (in *Instance) proveTargetsUnreachable(benefits []float64) error {
	for t, target := range in.Spec.Targets {
		switch {
		case !exceeds(target, benefits[t]):
		case t == 0:
			return fmt.Errorf("the target of %s in period %s cannot be reached, since a project yields only after the period in which it is built; make that target 0",
				portfolio.FormatNumber(target), in.Spec.PeriodNames.Label(t))
		default:
			return fmt.Errorf("the target of %s in period %s cannot be reached: what can be built before then yields %s at most; lower the target, or raise the earlier budgets",
				portfolio.FormatNumber(target), in.Spec.PeriodNames.Label(t), portfolio.FormatNumber(benefits[t]))
		}
	}
	if exceeds(in.Spec.TotalTarget, in.Ideal.Benefit) {
		return fmt.Errorf("the totalTarget of %s cannot be reached: no plan yields more than %s; lower it, or raise the budgets",
			portfolio.FormatNumber(in.Spec.TotalTarget), portfolio.FormatNumber(in.Ideal.Benefit))
	}
	return nil
}
