package conflict

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
)

// shrink drops the members of some kinds that the conflict can do without.
func (f *finder) shrink(kinds ...kind) {
	if candidates := f.membersOf(f.members, kinds...); len(candidates) > 0 && !f.tryToDrop(candidates) {
		f.dropSomeOf(candidates)
	}
}

// dropSomeOf takes members that cannot all be dropped. It divides and conquers as QuickXplain does
// (Junker 2004), so that keeping k of n takes about 2k·log(n/k) questions.
func (f *finder) dropSomeOf(candidates []int) {
	if len(candidates) == 1 || f.isSpent() {
		return
	}
	first, second := candidates[:len(candidates)/2], candidates[len(candidates)/2:]
	if f.tryToDrop(second) {
		f.dropSomeOf(first)
		return
	}
	f.dropSomeOf(second)
	if !f.tryToDrop(first) {
		f.dropSomeOf(first)
	}
}

// tryToDrop drops some members if it can prove that the others still have no plan.
func (f *finder) tryToDrop(candidates []int) bool {
	rest := slices.Clone(f.members)
	for _, i := range candidates {
		rest[i] = false
	}
	if f.isSpent() || !f.canRelaxTo(rest) {
		return false
	}
	verdict := f.decide(f.relaxedTo(rest), exact.New().Search)
	if verdict == infeasible {
		f.members = rest
	}
	f.hasDecided = f.hasDecided || verdict != undecided
	return verdict == infeasible
}

// dropNeedsWithoutCapacity needs no proof, since those needs bind nothing.
func (f *finder) dropNeedsWithoutCapacity() {
	limited := f.limitedResources(f.members)
	for _, i := range f.membersOf(f.members, need) {
		f.members[i] = limited[f.requirements[i].index]
	}
}
