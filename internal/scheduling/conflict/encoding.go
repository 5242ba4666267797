package conflict

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// A conflict travels as the count of its remedies, three numbers for each of those (the requirement, the
// amount, and 1 if that is the least), and then the first and the end of each run of members.
const numbersPerRemedy = 3

// encode returns nil if the conflict is too long to be of use.
func (c conflict) encode() model.Conflict {
	numbers := model.Conflict{int64(len(c.remedies))}
	for _, r := range c.remedies {
		var isLeast int64
		if r.isLeast {
			isLeast = 1
		}
		numbers = append(numbers, int64(r.requirement), r.amount, isLeast)
	}
	// The last requirement is never a member, so every run ends.
	for i, isMember := range c.members {
		if isMember != (i > 0 && c.members[i-1]) {
			numbers = append(numbers, int64(i))
		}
	}
	if len(numbers) > model.MaxConflictLength {
		return nil
	}
	return numbers
}

// decode does not trust the numbers.
func (p *Problem) decode(numbers model.Conflict) (c conflict, valid bool) {
	if len(numbers) == 0 || numbers[0] < 0 || numbers[0] > maxRemedies || int64(len(numbers)) <= 1+numbersPerRemedy*numbers[0] {
		return conflict{}, false
	}
	remedies, runs := numbers[1:1+numbersPerRemedy*numbers[0]], numbers[1+numbersPerRemedy*numbers[0]:]
	count := int64(len(p.requirements))
	if len(runs)%2 != 0 || !slices.IsSorted(runs) || runs[0] < 0 || runs[len(runs)-1] >= count {
		return conflict{}, false
	}
	c.members = make(requirementSet, count)
	for run := range slices.Chunk(runs, 2) {
		for i := run[0]; i < run[1]; i++ {
			c.members[i] = true
		}
	}
	for fields := range slices.Chunk(remedies, numbersPerRemedy) {
		r := remedy{int(fields[0]), fields[1], fields[2] == 1}
		if fields[0] < 0 || fields[0] >= count || !p.eases(r) {
			return conflict{}, false
		}
		c.remedies = append(c.remedies, r)
	}
	return c, true
}

// eases reports whether a remedy makes its requirement easier to keep, by an amount that a search could find.
func (p *Problem) eases(change remedy) bool {
	var most int64
	switch r := p.requirements[change.requirement]; r.kind {
	case constraint:
		return change.limit() > p.constraints[r.index].Limit && !math.IsInf(change.limit(), 0)
	case link, need:
	case capacity:
		most = int64(p.totalNeeds[r.index])
	case release, notBefore:
		most = int64(r.period)
	default:
		most = temporal.MaxPeriod
	}
	return 0 < change.amount && change.amount <= most
}
