package replan

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// usesWorkingTime is true if a problem has progress, or anything that binds and v0.1.0 lacks. Its re-plan
// then gets a statusDate. That of any other problem stays as v0.1.0 wrote it, and says the same
// with a notBefore for all work to come, and with capacities that are raised in the past.
func (n *network) usesWorkingTime() bool {
	spec := n.spec
	// Nothing can name a calendar unless there are some.
	return len(spec.Calendars) > 0 || spec.StatusDate != 0 ||
		spec.Calendar != nil && (spec.Calendar.Unit == v1alpha1.Minute || spec.Calendar.Step != nil || hasNightShift(spec.Calendar)) ||
		slices.ContainsFunc(spec.Resources, func(r v1alpha1.Resource) bool {
			return r.HeldWhilePaused || slices.ContainsFunc(r.Changes, func(c v1alpha1.CapacityChange) bool { return c.Stated != nil })
		}) ||
		slices.ContainsFunc(n.activities, func(a *activity) bool {
			return a.IgnoreResourceCalendars || a.Continuous || a.Milestone != "" || a.SoftDeadline != nil || a.Weight != nil || a.hasMaxLag() ||
				a.Progress != nil
		})
}

// hasStatusDate tells a status date in period 0 from none, which the model cannot. Every project of P6 has one.
func (r *replanner) hasStatusDate() bool {
	origin := r.edited.spec.Import
	return r.statusDate > 0 || origin != nil && origin.Format == "xer"
}

// isHistory is true of a period before the edited problem's own status date, if it has one.
func (r *replanner) isHistory(p temporal.Period) bool { return r.statusDate > 0 && p < r.statusDate }

// keepStatusDate moves a now that is history up to the status date, which never goes back.
func (r *replanner) keepStatusDate(now string) {
	if r.isHistory(r.now) {
		r.now = r.statusDate
		r.warnings.addf(aboutTime, "%s is before the problem's status date, so the new plan takes over at that, %s", now, r.axis.format(r.now))
	}
}

// withoutLimitInHistory lifts a capacity before the edited problem's own status date, where load binds nothing.
func (r *replanner) withoutLimitInHistory(capacity temporal.Profile) temporal.Profile {
	if r.statusDate > 0 {
		capacity.Set(temporal.Interval{Start: temporal.Always, Finish: r.statusDate}, temporal.ToAmount(math.MaxFloat32))
	}
	return capacity
}

// holdBackUntilNow keeps the work to come out of the past.
func (r *replanner) holdBackUntilNow() {
	if r.writesStatusDate {
		r.edited.spec.StatusDate = r.now
		return
	}
	for _, a := range r.edited.activities {
		if !a.started {
			a.NotBefore = max(a.NotBefore, r.now)
		}
	}
}
