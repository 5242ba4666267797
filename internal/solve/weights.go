package solve

import (
	"maps"
	"math"
	"slices"

	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	finestStep = 1e-6
	// tolerance allows for steps and ranges that binary fractions do not hold exactly.
	tolerance = 1e-6
)

// weightSets returns the sets that some settings describe, or one more than MaxTasks of them.
func (p *Problem) weightSets(sets v1alpha1.WeightSets, place fault.Place, invalid *fault.Invalid) []v1alpha1.Weights {
	if len(sets.Values) > 0 {
		if sets.Step != nil || len(sets.Ranges) > 0 {
			invalid.Addf(place, "has values as well as step or ranges; give one or the other")
		}
		for i, weights := range sets.Values {
			p.validateWeights(weights, place.Field("values").Index(i), invalid)
		}
		return sets.Values
	}

	step := ptr.Deref(sets.Step, p.defaultStep())
	parts := math.Round(1 / step)
	if !(step >= finestStep && step <= 1 && math.Abs(float64(parts*step)-1) <= tolerance) {
		invalid.Addf(place.Field("step"), "is %v; use a step that divides 1, such as 0.25 or 0.01", step)
		return nil
	}
	for _, name := range slices.Sorted(maps.Keys(sets.Ranges)) {
		p.validateChosen(name, place.Field("ranges"), invalid)
		if least, most := sets.Ranges[name].Min, ptr.Deref(sets.Ranges[name].Max, 1); !(0 <= least && least <= most && most <= 1) {
			invalid.Addf(place.Field("ranges").Field(string(name)), "runs from %v to %v; use weights from 0 to 1, the lower first", least, most)
			return nil
		}
	}
	l := simplexLattice{names: p.objectives.Names(), parts: int(parts)}
	for _, name := range l.names {
		l.least = append(l.least, int(math.Ceil(float64(sets.Ranges[name].Min*parts)-tolerance)))
		l.most = append(l.most, int(math.Floor(float64(ptr.Deref(sets.Ranges[name].Max, 1)*parts)+tolerance)))
	}
	l.enumerate(nil, l.parts)
	if len(l.sets) == 0 {
		invalid.Addf(place.Field("ranges"), "no multiples of %v within these ranges add up to 1; widen them, or use a finer step", step)
	}
	return l.sets
}

// validateWeights records what is wrong with some weights of the objectives.
func (p *Problem) validateWeights(weights v1alpha1.Weights, place fault.Place, invalid *fault.Invalid) {
	p.validateFactors("weight", weights, place, invalid)
}

// validateFactors records what is wrong with weights or prices.
func (p *Problem) validateFactors(what string, factors map[v1alpha1.ObjectiveName]float64, place fault.Place, invalid *fault.Invalid) {
	allZero := true
	for _, name := range slices.Sorted(maps.Keys(factors)) {
		p.validateChosen(name, place, invalid)
		if factor := factors[name]; !(factor >= 0 && factor <= math.MaxFloat32) {
			invalid.Addf(place.Field(string(name)), "is %v; use a number that is not negative, such as 0.5", factor)
		}
		allZero = allZero && factors[name] == 0
	}
	if allZero {
		invalid.Addf(place, "gives no objective a %s above 0", what)
	}
}

// validateChosen records a name that is not one of the chosen objectives.
func (p *Problem) validateChosen(name v1alpha1.ObjectiveName, place fault.Place, invalid *fault.Invalid) {
	switch chosen := p.objectives.Names(); {
	case slices.Contains(chosen, name):
	case slices.Contains(model.ObjectiveSpace(p.instance.Objectives()).Names(), name):
		invalid.Addf(place, "%q is not among the objectives %q; add it there, or remove it here", name, chosen)
	default:
		invalid.Addf(place, "%v", fault.Unknown("objective", name, chosen))
	}
}

// defaultStep gives five sets for two objectives, and at most 21 for more.
func (p *Problem) defaultStep() float64 {
	if len(p.objectives) <= 2 {
		return 0.25
	}
	return 0.5
}

// simplexLattice lists the ways to divide equal parts of a whole among the objectives
// (Das and Dennis 1998), within a range of parts for each.
type simplexLattice struct {
	names       []v1alpha1.ObjectiveName
	parts       int
	least, most []int
	sets        []v1alpha1.Weights
}

// enumerate adds each set that begins with some shares, and divides the parts that are left.
func (l *simplexLattice) enumerate(shares []int, left int) {
	k := len(shares)
	if k == len(l.names) {
		weights := v1alpha1.Weights{}
		for i, share := range shares {
			weights[l.names[i]] = float64(share) / float64(l.parts)
		}
		l.sets = append(l.sets, weights)
		return
	}
	// Leaving the others what they can take means that no branch is a dead end.
	low, high := left, left
	for i := k + 1; i < len(l.names); i++ {
		if l.least[i] > l.most[i] {
			return
		}
		low, high = low-l.most[i], high-l.least[i]
	}
	for share := min(high, l.most[k]); share >= max(low, l.least[k]) && len(l.sets) <= MaxTasks; share-- {
		l.enumerate(append(shares, share), left-share)
	}
}
