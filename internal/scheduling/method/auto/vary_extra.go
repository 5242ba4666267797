package auto

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// changeExtra hires more of one resource, less of one, or both, and decodes the mother's list again.
func (b *breeder) changeExtra(mother, father *individual) {
	b.inherit(mother)
	b.SetExtraToUse(&b.candidate.Choices, mother.Schedule)
	switch draw := b.Rand.IntN(4); {
	case draw == 0 && !slices.Equal(mother.Extra, father.Extra):
		copy(b.candidate.Extra, father.Extra)
	case draw == 1 && !b.scalarisation.ignoresExtra:
		b.raiseExtra(mother.Schedule, b.scalarisation.extraLimit)
	case draw == 2 && !b.scalarisation.ignoresExtra:
		b.lowerExtra(b.candidate.ExtraUnits())
	default:
		b.raiseExtra(mother.Schedule, b.lowerExtra(b.candidate.ExtraUnits()))
	}
	b.fitExtraToLimit(mother.Schedule)
	backward := b.Rand.Bool()
	copy(b.list, mother.list(b.Workspace, backward))
	b.decode(backward, mother.Schedule)
}

// randomExtra draws a first member's extra units afresh, or takes those of a known plan.
func (b *breeder) randomExtra() {
	known, c := b.candidate.Schedule, &b.candidate.Choices
	if c.Extra == nil {
		return
	}
	clear(c.Extra)
	switch plans := b.Archive.Items(); {
	case len(plans) == 0 && b.Rand.Bool(): // Feasible plans are easiest to find with all of it.
		for _, r := range b.Instance.Hirable {
			c.Extra[r] = b.Instance.Resources[r].Extra.Units()
		}
	case len(plans) > 0 && b.Rand.Bool():
		known = b.nearerToLimit()
		copy(c.Extra, known.Extra)
	case !b.scalarisation.ignoresExtra && b.Rand.IntN(3) > 0:
		for units := b.Rand.IntN(b.scalarisation.extraLimit + 1); units > 0; {
			units -= b.raiseExtra(known, units)
		}
	}
	b.fitExtraToLimit(known)
}

// nearerToLimit returns the one of a few plans of the archive whose extra units are nearest to the limit.
func (b *breeder) nearerToLimit() *scheduling.Schedule {
	const rivals = 3
	nearest := search.Pick(b.Rand, b.Archive.Items())
	for range rivals {
		if rival := search.Pick(b.Rand, b.Archive.Items()); b.scalarisation.distanceToLimit(rival) < b.scalarisation.distanceToLimit(nearest) {
			nearest = rival
		}
	}
	return nearest
}

// fitExtraToLimit takes away the candidate's extra units beyond the scalarisation's limit. If they
// cost nothing, it adds units up to the limit, where a schedule waits for them.
func (b *breeder) fitExtraToLimit(s *scheduling.Schedule) {
	spare := b.scalarisation.extraLimit - b.candidate.ExtraUnits()
	for spare < 0 {
		spare += b.lowerExtra(-spare)
	}
	for spare > 0 && b.scalarisation.ignoresExtra {
		spare -= b.raiseExtra(s, spare)
	}
}

// lowerExtra takes up to so many units from a resource that has any, and returns how many.
func (b *breeder) lowerExtra(most int) (units int) {
	extra := b.candidate.Extra
	if r, found := b.anyHirable(func(r int) bool { return extra[r] > 0 }); found {
		units = b.randomSize(min(most, extra[r]))
		extra[r] -= units
	}
	return units
}

// raiseExtra adds up to so many units to a resource that has room, and returns how many. It prefers
// one that an activity of a schedule may be waiting for.
func (b *breeder) raiseExtra(s *scheduling.Schedule, most int) (units int) {
	in, extra := b.Instance, b.candidate.Extra
	room := func(r int) int { return in.Resources[r].Extra.Units() - extra[r] }
	r, found := b.anyHirable(func(r int) bool { return room(r) > 0 })
	if !found || most == 0 {
		return 0
	}
	for range maxDraws {
		j := scheduling.ActivityID(b.anyActivity())
		mode := &in.Modes[s.Mode[j]]
		if ready, _ := s.EarliestStart(in.Predecessors[j], mode.ProcessingTime, in.Earliest.Start[j]); ready < s.Start[j] && len(mode.Holds) > 0 && in.Has(s, j) {
			if needed := search.Pick(b.Rand, mode.Holds).Resource; room(needed) > 0 {
				r = needed
				break
			}
		}
	}
	units = b.randomSize(min(most, room(r)))
	extra[r] += units
	return units
}

// anyHirable returns a random one of the resources with extra capacity that pass a test.
func (b *breeder) anyHirable(passes func(resource int) bool) (resource int, found bool) {
	count := 0
	for _, r := range b.Instance.Hirable {
		if passes(r) {
			if count++; b.Rand.IntN(count) == 0 {
				resource = r
			}
		}
	}
	return resource, count > 0
}
