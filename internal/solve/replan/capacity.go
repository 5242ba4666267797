package replan

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// needsOf returns what a mode holds of the renewable resources, in order of their names.
func (n *network) needsOf(mode v1alpha1.Mode) (needs []temporal.Need) {
	for _, name := range slices.Sorted(maps.Keys(mode.Needs)) {
		if resource := n.resources[name]; resource.Kind != v1alpha1.NonRenewable && mode.Needs[name] > 0 {
			needs = append(needs, temporal.Need{Resource: resource.index, Amount: temporal.ToAmount(mode.Needs[name]), WhilePaused: resource.HeldWhilePaused})
		}
	}
	return needs
}

// capacityAsItWas returns the capacity to simulate with. A planner who lowers a capacity,
// and gives no dates, means from now on: the past had as much as the old problem says.
// It also had what the old plan hired. Work that is under way may hire all that it needs to go on.
func (r *replanner) capacityAsItWas(resource *v1alpha1.Resource) temporal.Profile {
	old := r.old.resources[resource.Name]
	capacity := temporal.Profile{{From: temporal.Always, Amount: temporal.ToAmount(resource.Capacity)}}
	raisePast := func(from, to temporal.Period, oldCapacity float64) {
		capacity.Set(temporal.Interval{Start: from, Finish: min(to, r.now)}, temporal.ToAmount(max(oldCapacity, resource.Capacity)))
	}
	raisePast(temporal.Always, temporal.Never, old.Capacity)
	for _, change := range old.Changes {
		during := temporal.IntervalOf(change)
		raisePast(r.axis.translate(during.Start), r.axis.translate(during.Finish), change.Capacity)
	}
	capacity.Apply(resource.Changes)
	if hired := r.hired[resource.Name]; hired > 0 || resource.Extra != nil {
		capacity.Add(temporal.Interval{Start: temporal.Always, Finish: r.now}, hired)
		capacity.Add(temporal.Interval{Start: r.now, Finish: temporal.Never}, extraOf(resource))
	}
	return r.withoutLimitInHistory(capacity)
}

// loadsOfStartedWork returns how much of each resource the started activities hold.
func (n *network) loadsOfStartedWork() (profiles []temporal.Profile) {
	loads := make([]temporal.Load, len(n.spec.Resources))
	for _, a := range n.activities {
		if !a.started {
			continue
		}
		work := n.processingTime(a, a.mode).Calendar
		for _, need := range n.needsOf(a.mode) {
			for stretch := range need.HeldOn(work).Stretches(a.time) {
				loads[need.Resource].Add(stretch, need.Amount)
			}
		}
	}
	for i := range loads {
		profiles = append(profiles, loads[i].Profile(temporal.Always))
	}
	return profiles
}

// admitOverloads lets started work have as much of each resource as it took. That is more
// than the problem allows only in the past, since work that lacks a resource has been split.
func (r *replanner) admitOverloads() {
	for i, load := range r.edited.loadsOfStartedWork() {
		r.admitOverload(&r.edited.spec.Resources[i], load)
	}
}

func (r *replanner) admitOverload(resource *v1alpha1.Resource, load temporal.Profile) {
	capacity := r.withoutLimitInHistory(temporal.CapacityOf(resource))
	// The first and the last step of the overload are zero, as those of the load are.
	overload := temporal.Combine(load, capacity, func(a, b temporal.Amount) temporal.Amount { return max(0, a-b-extraOf(resource)) })
	if len(overload) == 1 {
		return
	}
	// A raised capacity would hide the overload from the report on a planner's file.
	r.writesStatusDate = r.writesStatusDate || r.edited.spec.Import != nil
	remedy := "that is before the new status date, so it binds nothing"
	if !r.writesStatusDate {
		remedy = "the capacity is raised to match, in the past only"
		raised := temporal.Combine(capacity, overload, func(a, b temporal.Amount) temporal.Amount { return a + b })
		resource.Changes = raised.Changes(temporal.ToAmount(resource.Capacity))
	}
	r.warnings.addf(aboutLimits, "started work took more of %q than the problem has, %s; %s",
		resource.Name, r.axis.formatWindow(temporal.Start, overload[1].From, overload[len(overload)-1].From-1), remedy)
}
