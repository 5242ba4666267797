package replan

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

func extraOf(resource *v1alpha1.Resource) temporal.Amount {
	if resource.Extra == nil {
		return 0
	}
	return temporal.ToAmount(resource.Extra.Capacity)
}

func hasPricedExtra(resource v1alpha1.Resource) bool {
	return extraOf(&resource) > 0 && (resource.Extra.HireCost != 0 || resource.Extra.UnitCost != 0)
}

func (n *network) hasExtra() bool {
	return slices.ContainsFunc(n.spec.Resources, func(r v1alpha1.Resource) bool { return extraOf(&r) > 0 })
}

// readHires notes how much extra capacity the old plan uses, so that late work is not taken to have hired more.
func (r *replanner) readHires(plan v1alpha1.Plan) error {
	if !r.old.hasExtra() {
		return nil
	}
	// The edited problem may lack the status date of an earlier re-plan, before which nothing counts as extra.
	old := *r.old.spec
	old.StatusDate = 0
	in, err := scheduling.Compile(&old)
	if err != nil {
		return err
	}
	r.hired = map[string]temporal.Amount{}
	var lost []string
	for i, hire := range in.NewScorer(nil).Hires(in.ScheduleOf(plan.Activities)) {
		resource := in.Resources[i]
		r.hired[resource.Name] = resource.Extra.Allowed(hire.Units)
		if edited, found := r.edited.resources[resource.Name]; found && hire.Units > 0 && edited.Extra == nil {
			lost = append(lost, resource.Name)
		}
	}
	if lost != nil {
		r.warnings.addf(aboutResult, "the old plan hires %q, and the problem has no such extra capacity; if that came from --extra, give the flag again", lost)
	}
	return nil
}

// paysForPastHires is true if the re-plan can do without a status date, and should: load before one is never extra, and so costs nothing.
func (r *replanner) paysForPastHires() bool {
	return slices.ContainsFunc(r.edited.spec.Resources, hasPricedExtra) && !r.hasStatusDate() &&
		!slices.ContainsFunc(r.edited.activities, func(a *activity) bool { return a.Progress != nil })
}

// warnOfHiresInHistory names the extra capacity whose price the new status date takes out of the plans' values.
func (r *replanner) warnOfHiresInHistory() {
	if !r.writesStatusDate || !r.edited.hasExtra() {
		return
	}
	for i, load := range r.edited.loadsOfStartedWork() {
		resource := &r.edited.spec.Resources[i]
		over := temporal.Combine(load, r.withoutLimitInHistory(temporal.CapacityOf(resource)), func(a, b temporal.Amount) temporal.Amount { return max(0, a-b) })
		if hasPricedExtra(*resource) && len(over) > 1 && over[1].From < r.now {
			r.warnings.addf(aboutLimits, "the extra %q used from %s until the new status date is history, so cost and cash flows no longer count its price",
				resource.Name, r.axis.format(over[1].From))
		}
	}
}
