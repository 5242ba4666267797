package scheduling

import (
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxCashFlows bounds the invoices and stretches of work of a plan, which scoring it lists.
const maxCashFlows = 1_000_000

func (v *validator) extra(place fault.Place, resource *v1alpha1.Resource) {
	switch extra := resource.Extra; {
	case extra == nil:
	case resource.Kind == v1alpha1.NonRenewable:
		v.Addf(place, "%q is NonRenewable, so it is used up and cannot be hired; remove extra, and raise its capacity to all that can be bought", resource.Name)
	default:
		v.amount(place.Field("capacity"), extra.Capacity)
		v.price(place.Field("hireCost"), extra.HireCost, "paid for each unit hired")
		v.price(place.Field("unitCost"), extra.UnitCost, "paid for an extra unit in each period, on top of the resource's own unitCost")
	}
}

func (v *validator) contractTerms(place fault.Place, project *v1alpha1.Project) {
	v.price(place.Field("overhead"), project.Overhead, "paid for each period of the project")
	v.price(place.Field("penalty"), project.Penalty, "paid for each period after due")
	v.price(place.Field("bonus"), project.Bonus, "received for each period before due")
	if project.Due == nil && project.Penalty != 0 {
		v.Addf(place.Field("penalty"), "project %q has no due date to be late for; give it due, or remove the penalty", project.Name)
	}
	if project.Due == nil && project.Bonus != 0 {
		v.Addf(place.Field("bonus"), "project %q has no due date to be early for; give it due, or remove the bonus", project.Name)
	}
	if project.Billing != nil {
		v.billing(place.Field("billing"), project.Billing)
	}
}

func (v *validator) billing(place fault.Place, billing *v1alpha1.Billing) {
	if every := ptr.Deref(billing.Every, 1); every < 1 {
		v.Addf(place.Field("every"), "%d is below 1; give the number of periods between invoices, or leave it out to invoice in every period", every)
	} else {
		v.period(place.Field("every"), &every)
	}
	v.length(place.Field("delay"), &billing.Delay)
	if retention := billing.Retention; !(retention >= 0 && retention <= 1) {
		v.Addf(place.Field("retention"), "%s is not between 0 and 1; write 5%% as 0.05", FormatNumber(retention))
	}
}

// price checks money whose field already says whether it is paid or received.
func (v *validator) price(place fault.Place, price float64, meaning string) {
	if price < 0 {
		v.Addf(place, "%s is negative; write what is %s, which is 0 or more", FormatNumber(price), meaning)
		return
	}
	v.money(place, price)
}

// checkCashFlowCount refuses a problem whose plans would have too many cash flows. It counts those of
// activities that all start as soon as their calendars allow.
func (in *Instance) checkCashFlowCount() error {
	var count int
	for _, activity := range in.Activities {
		var most int
		for _, m := range activity.Modes {
			most = max(most, in.cashFlowCount(&activity, &in.Modes[m]))
		}
		if count += most; count <= maxCashFlows {
			continue
		}
		if in.AccruesEvenly {
			return fault.At(root.Field("accrual"), "with Even, a plan's invoices and stretches of work are past the limit of %d; raise billing.every, use a longer period, or let money accrue at the Finish", maxCashFlows)
		}
		return fault.At(root.Field("resources"), "the activities that may use extra capacity pause so often that their stretches of work are past the limit of %d; use a longer period, or remove extra", maxCashFlows)
	}
	return nil
}

func (in *Instance) cashFlowCount(activity *Activity, mode *Mode) (count int) {
	mayHire := slices.ContainsFunc(mode.Holds, func(need Need) bool { return in.Resources[need.Resource].Extra.Capacity > 0 })
	if !in.AccruesEvenly && !mayHire {
		return 0
	}
	run := mode.StartingAt(0)
	run = temporal.Interval{Start: min(run.Start, in.Horizon), Finish: min(run.Finish, in.Horizon)}
	if mode.Pauses() {
		count = mode.Calendar.CountStretches(run)
	}
	if every := in.Projects[activity.Project].Billing.Every; in.AccruesEvenly && every > 1 && activity.Spec.Revenue != 0 {
		count += int(min(mode.Duration, (run.Finish-run.Start)/every))
	}
	return count
}
