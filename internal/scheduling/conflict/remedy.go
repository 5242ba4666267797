package conflict

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/auto"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// A conflict has at most so many remedies, and so many of one kind.
const maxRemedies, maxRemediesOfKind = 4, 2

// remedy is a change to one requirement with which the whole problem has a plan.
type remedy struct {
	// requirement is its place in the problem's list.
	requirement int
	// amount is the periods by which a date or a lag moves, the Amount that a capacity gains, or the
	// bits of a constraint's new limit. For a pin, which is removed, it is 1.
	amount int64
	// isLeast is true if it is proved that no smaller change is enough.
	isLeast bool
}

func (r remedy) limit() float64 { return math.Float64frombits(uint64(r.amount)) }

// findRemedies eases the conflict's members one at a time. None is enough if the problem has another
// conflict without it, as when several projects are each too late. All deadlines then move together.
func (f *finder) findRemedies() (remedies []remedy) {
	found := map[kind]int{}
	for i, r := range f.requirements {
		isCandidate := f.members[i] && r.kind != link && r.kind != need
		if r.kind == everyDeadline {
			isCandidate = len(remedies) == 0 && len(f.deadlines(f.members)) > 0 && len(f.deadlines(f.allRequirements())) > 1
		}
		if !isCandidate || found[r.kind] == maxRemediesOfKind || len(remedies) == maxRemedies || f.isSpent() {
			continue
		}
		ease := f.bisect
		if r.kind == constraint {
			ease = f.optimize
		}
		if remedy, isEnough := ease(i); isEnough {
			remedies = append(remedies, remedy)
			found[r.kind]++
		}
	}
	return remedies
}

func (p *Problem) deadlines(set requirementSet) []int {
	return p.membersOf(set, projectDeadline, deadline, horizon)
}

// bisect looks for the least change to a requirement that is enough.
func (f *finder) bisect(i int) (found remedy, isEnough bool) {
	r := f.requirements[i]
	step, most := f.stepsOf(r)
	try := func(steps int64) verdict {
		return f.decide(f.eased(remedy{requirement: i, amount: steps * step}), auto.New().Search)
	}
	if most <= 0 || f.isSpent() || try(most) != feasible {
		return remedy{}, false
	}
	if r.kind == pinnedStart || r.kind == pinnedMode {
		return remedy{requirement: i, amount: 1}, true
	}
	tooFew, enough, isProved := int64(0), most, true
	for enough-tooFew > 1 && !f.isSpent() {
		middle := min(2*tooFew+1, (tooFew+enough)/2) // Most remedies are small.
		if verdict := try(middle); verdict == feasible {
			enough = middle
		} else {
			tooFew, isProved = middle, verdict == infeasible
		}
	}
	// Only a later deadline is sure to change no constrained value, and not to shorten the default horizon.
	onlyGainsPlans := len(f.constraints) == 0 || slices.Contains([]kind{projectDeadline, deadline, horizon, everyDeadline}, r.kind)
	hasEnded := enough-tooFew == 1
	// Where the search began is true, but is no advice.
	return remedy{i, enough * step, hasEnded && isProved && onlyGainsPlans}, hasEnded || enough < most
}

// stepsOf returns the least change to a requirement that can matter, and after how many of those it binds nothing.
func (f *finder) stepsOf(r requirement) (step, steps int64) {
	switch r.kind {
	case capacity:
		unit := f.commonUnit(r.index)
		return int64(unit), int64(f.totalNeeds[r.index] / unit)
	case pinnedStart, pinnedMode:
		return 1, 1
	case release, notBefore:
		return 1, int64(r.period)
	default:
		return 1, int64(f.openHorizon - r.period)
	}
}

// commonUnit returns the largest amount that divides all needs for a resource, and all its capacities.
func (p *Problem) commonUnit(r int) (unit scheduling.Amount) {
	for _, mode := range p.in.Modes {
		unit = temporal.GCD(unit, scheduling.AmountOf(mode.Holds, r)+scheduling.AmountOf(mode.Consumes, r))
	}
	for _, step := range temporal.CapacityOf(&p.spec.Resources[r]) {
		unit = temporal.GCD(unit, step.Amount)
	}
	return max(1, temporal.GCD(unit, p.in.Resources[r].Extra.Capacity))
}

// optimize looks for the best value of a constraint's objective that the other requirements allow.
func (f *finder) optimize(i int) (found remedy, isEnough bool) {
	k := f.requirements[i].index
	objectives := []v1alpha1.ObjectiveName{f.constraints[k].Objective}
	if f.in.HasSoftDeadlines() && objectives[0] != scheduling.Lateness {
		objectives = append(objectives, scheduling.Lateness) // It would otherwise come first.
	}
	w, _ := f.newWorkspace(variant{f.spec, slices.Delete(slices.Clone(f.constraints), k, k+1)}, objectives...)
	if w == nil {
		return remedy{}, false
	}
	auto.New().Search(w)
	best, limit := -1, math.Inf(1)
	for plan, point := range w.Archive.Points() {
		if point[0] < limit {
			best, limit = plan, point[0]
		}
	}
	found = remedy{i, int64(math.Float64bits(limit)), w.Front().Proved && !w.Front().Thinned}
	return found, best >= 0 && f.eased(found).accepts(w.Instance, w.Archive.Items()[best])
}

// eased returns the whole problem with a remedy applied.
func (p *Problem) eased(change remedy) variant {
	v := variant{p.copySpec(), slices.Clone(p.constraints)}
	switch r := p.requirements[change.requirement]; r.kind {
	case constraint:
		v.constraints[r.index].Limit = change.limit()
	case everyDeadline:
		for _, i := range p.deadlines(p.allRequirements()) {
			p.ease(v.spec, p.requirements[i], change.amount)
		}
	default:
		p.ease(v.spec, r, change.amount)
	}
	return v
}

func (p *Problem) ease(spec *v1alpha1.Scheduling, r requirement, amount int64) {
	switch activity := p.activityIn(spec, r.activity); r.kind {
	case projectDeadline:
		spec.Projects[r.index].Deadline = new(r.movedBy(amount))
	case deadline:
		activity.Deadline = new(r.movedBy(amount))
	case horizon:
		spec.Horizon = new(r.movedBy(amount))
	case capacity:
		resource := &spec.Resources[r.index]
		resource.Capacity = raised(resource.Capacity, amount)
		for i, change := range resource.Changes {
			resource.Changes[i].Capacity = raised(change.Capacity, amount)
		}
	case pinnedStart:
		activity.Pinned.Start = nil
	case pinnedMode:
		activity.Pinned.Mode = ""
	case release:
		spec.Projects[r.index].Release = r.movedBy(amount)
	case notBefore:
		activity.NotBefore = r.movedBy(amount)
	case maxLag:
		activity.Links[r.index].MaxLag = new(r.movedBy(amount))
	case constraint, link, need, everyDeadline:
	}
}

// movedBy returns a requirement's date or lag once it is eased by so many periods.
func (r requirement) movedBy(periods int64) scheduling.Period {
	if r.kind == release || r.kind == notBefore {
		periods = -periods
	}
	return r.period + scheduling.Period(periods)
}

func raised(capacity float64, amount int64) float64 {
	return (temporal.ToAmount(capacity) + scheduling.Amount(amount)).Float()
}
