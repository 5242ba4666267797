package conflict

import (
	"cmp"
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// kind says what a requirement is. A message names the kinds in this order. A task report refers
// to requirements by their place in it, so it must not change.
type kind int

const (
	constraint kind = iota
	projectDeadline
	deadline
	horizon
	// capacity limits the sum of those needs for a resource that are in the same set.
	capacity
	pinnedStart
	pinnedMode
	release
	notBefore
	maxLag
	// link is a link without its maximum lag.
	link
	need
	// everyDeadline stands for all deadlines and the horizon in a remedy, and is in no conflict.
	everyDeadline
)

// requirement is a part of a problem that a plan must keep, and without which the problem only gains
// plans. Durations, calendars and the status date are no such parts. Nor are the pins before the status
// date, since that work could not start so soon without them.
type requirement struct {
	kind kind
	// index is that of the constraint, the project, the resource, or the link among the activity's predecessors.
	index    int
	activity scheduling.ActivityID
	// period is the date or the lag that it sets.
	period scheduling.Period
}

// requirementSet says for each of a problem's requirements whether it is a member.
type requirementSet []bool

func (p *Problem) allRequirements() requirementSet {
	set := make(requirementSet, len(p.requirements))
	for i, r := range p.requirements {
		set[i] = r.kind != everyDeadline
	}
	return set
}

// membersOf returns the places of a set's requirements of some kinds.
func (p *Problem) membersOf(set requirementSet, kinds ...kind) (members []int) {
	for i, r := range p.requirements {
		if set[i] && slices.Contains(kinds, r.kind) {
			members = append(members, i)
		}
	}
	return members
}

func (p *Problem) listRequirements() {
	p.totalNeeds = make([]scheduling.Amount, len(p.in.Resources))
	for k := range p.constraints {
		p.add(requirement{kind: constraint, index: k})
	}
	if p.spec.Horizon != nil {
		p.add(requirement{kind: horizon, period: *p.spec.Horizon})
	}
	for r := range p.spec.Resources {
		p.add(requirement{kind: capacity, index: r})
	}
	for i, project := range p.in.Projects {
		if project.Spec.Deadline != nil {
			p.add(requirement{kind: projectDeadline, index: i, period: *project.Spec.Deadline})
		}
		if project.Spec.Release != 0 {
			p.add(requirement{kind: release, index: i, period: project.Spec.Release})
		}
	}
	for j := range p.in.Activities {
		p.listRequirementsOf(scheduling.ActivityID(j))
	}
	p.add(requirement{kind: everyDeadline})
	slices.SortStableFunc(p.requirements, func(a, b requirement) int {
		if a.kind == need && b.kind == need {
			return cmp.Compare(a.index, b.index)
		}
		return cmp.Compare(a.kind, b.kind)
	})
}

func (p *Problem) listRequirementsOf(j scheduling.ActivityID) {
	spec := p.in.Activities[j].Spec
	if spec.Deadline != nil {
		p.add(requirement{kind: deadline, activity: j, period: *spec.Deadline})
	}
	if spec.NotBefore > 0 {
		p.add(requirement{kind: notBefore, activity: j, period: spec.NotBefore})
	}
	if pin := spec.Pinned.Start; pin == nil || *pin >= p.in.StatusDate {
		if pin != nil {
			p.add(requirement{kind: pinnedStart, activity: j, period: *pin})
		}
		if spec.Pinned.Mode != "" {
			p.add(requirement{kind: pinnedMode, activity: j})
		}
	}
	for k, arc := range p.in.Predecessors[j] {
		p.add(requirement{link, k, j, arc.Lag})
		if arc.HasMaxLag {
			p.add(requirement{maxLag, k, j, arc.MaxLag})
		}
	}
	needs := p.needsOf(j)
	for _, r := range slices.Sorted(maps.Keys(needs)) {
		p.totalNeeds[r] += needs[r].Most
		p.add(requirement{kind: need, index: r, activity: j})
	}
}

func (p *Problem) add(r requirement) { p.requirements = append(p.requirements, r) }

// needsOf includes the modes that presolving has ruled out, since a relaxation may bring them back.
func (p *Problem) needsOf(j scheduling.ActivityID) map[int]scheduling.NeedRange {
	activity := &p.in.Activities[j]
	modes := make([]scheduling.ModeID, activity.ModeCount())
	for i := range modes {
		modes[i] = activity.FirstMode + scheduling.ModeID(i)
	}
	return p.in.NeedRanges(modes)
}

// arcOf returns the link of a requirement whose kind is link or maxLag.
func (p *Problem) arcOf(r requirement) temporal.Arc { return p.in.Predecessors[r.activity][r.index] }

// copySpec returns a manifest to change, whose activities list all their predecessors as links, in the order of the instance.
func (p *Problem) copySpec() *v1alpha1.Scheduling {
	spec := p.spec.DeepCopy()
	for j := range p.in.Activities {
		activity := p.activityIn(spec, scheduling.ActivityID(j))
		var links []v1alpha1.Link
		for _, name := range activity.After {
			links = append(links, v1alpha1.Link{Activity: name})
		}
		activity.After, activity.Links = nil, append(links, activity.Links...)
	}
	return spec
}

func (p *Problem) activityIn(spec *v1alpha1.Scheduling, j scheduling.ActivityID) *v1alpha1.Activity {
	project := p.in.Activities[j].Project
	return &spec.Projects[project].Activities[j-p.in.Projects[project].First]
}
