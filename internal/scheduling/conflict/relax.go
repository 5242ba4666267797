package conflict

import (
	"fmt"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// variant is the problem with some requirements dropped or eased.
type variant struct {
	spec        *v1alpha1.Scheduling
	constraints []model.Constraint
}

// setOpenHorizon takes the whole problem's default. That of a relaxation may be shorter, and would then rule out plans.
func (f *finder) setOpenHorizon() {
	f.openHorizon = f.in.Horizon
	if f.spec.Horizon == nil {
		return
	}
	open := *f.spec
	open.Horizon = nil
	in, err := scheduling.Compile(&open)
	if f.horizonIsFixed = err != nil; err == nil {
		f.openHorizon = max(f.openHorizon, in.Horizon)
	}
}

// canRelaxTo is false if dropping all but a set would change what one of its constraints measures.
func (f *finder) canRelaxTo(set requirementSet) bool {
	dropped := map[kind]bool{}
	limited := f.limitedResources(set)
	for i, r := range f.requirements {
		dropped[r.kind] = dropped[r.kind] || !set[i] && (r.kind != need || limited[r.index])
	}
	changesMeaning := func(i int) bool {
		objective := f.constraints[f.requirements[i].index].Objective
		return objective == scheduling.TotalProjectDelay && (dropped[link] || dropped[release]) ||
			dropped[need] && (objective == scheduling.DemandDeviation || len(f.in.Hirable) > 0)
	}
	return (!f.horizonIsFixed || !dropped[horizon]) && !slices.ContainsFunc(f.membersOf(set, constraint), changesMeaning)
}

// limitedResources says for each resource whether its capacity is in a set.
func (p *Problem) limitedResources(set requirementSet) []bool {
	limited := make([]bool, len(p.in.Resources))
	for _, i := range p.membersOf(set, capacity) {
		limited[p.requirements[i].index] = true
	}
	return limited
}

// relaxedTo returns the problem that has only the requirements of a set.
func (f *finder) relaxedTo(set requirementSet) variant {
	v := variant{spec: f.copySpec()}
	v.spec.Horizon = new(f.in.Horizon)
	for i, r := range f.requirements {
		if !set[i] {
			f.drop(v.spec, r)
		} else if r.kind == constraint {
			v.constraints = append(v.constraints, f.constraints[r.index])
		}
	}
	// From the last to the first, so that the others keep their places.
	for i, r := range slices.Backward(f.requirements) {
		if activity := f.activityIn(v.spec, r.activity); r.kind == link && !set[i] && activity.Links[r.index].MaxLag == nil {
			activity.Links = slices.Delete(activity.Links, r.index, r.index+1)
		}
	}
	f.dropNeeds(v.spec, set)
	return v
}

func (f *finder) drop(spec *v1alpha1.Scheduling, r requirement) {
	switch activity := f.activityIn(spec, r.activity); r.kind {
	case projectDeadline:
		spec.Projects[r.index].Deadline = nil
	case deadline:
		activity.Deadline = nil
	case horizon:
		spec.Horizon = new(f.openHorizon)
	case capacity:
		spec.Resources[r.index] = f.unlimited(r.index)
	case pinnedStart:
		activity.Pinned.Start = nil
	case pinnedMode:
		activity.Pinned.Mode = ""
	case release:
		spec.Projects[r.index].Release = 0
	case notBefore:
		activity.NotBefore = 0
	case maxLag:
		activity.Links[r.index].MaxLag = nil
	case link: // It stays if it has a maximum lag, with a lag that binds nothing.
		activity.Links[r.index].Lag = min(r.period, -f.openHorizon)
	case constraint, need, everyDeadline:
	}
}

// dropNeeds moves each need that is not in a set to an unlimited copy of its resource. Without
// the need, the activity would lose the resource's calendar and cost.
func (f *finder) dropNeeds(spec *v1alpha1.Scheduling, set requirementSet) {
	limited, copies := f.limitedResources(set), map[int]string{}
	for i, r := range f.requirements {
		if r.kind != need || set[i] || !limited[r.index] {
			continue
		}
		name := spec.Resources[r.index].Name
		if copies[r.index] == "" {
			unlimited := f.unlimited(r.index)
			unlimited.Name = fmt.Sprintf("unlimited copy of resource %d", r.index)
			spec.Resources, copies[r.index] = append(spec.Resources, unlimited), unlimited.Name
		}
		for _, mode := range temporal.ModesOf(f.activityIn(spec, r.activity)) {
			if amount, needed := mode.Needs[name]; needed {
				mode.Needs[copies[r.index]] = amount
				delete(mode.Needs, name)
			}
		}
	}
}

// unlimited returns a resource with room for all activities at once.
func (p *Problem) unlimited(r int) v1alpha1.Resource {
	resource := p.spec.Resources[r]
	resource.Capacity, resource.Changes, resource.Extra = math.Ceil(p.totalNeeds[r].Float()), nil, nil
	return resource
}
