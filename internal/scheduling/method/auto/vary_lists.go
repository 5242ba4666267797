package auto

import (
	"math/bits"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

const (
	maxShifts      = 5
	maxModeChanges = 3
)

// crossover is a two-point crossover that keeps both ends of the mother's list. The activities
// between them take the father's order and modes, which disturbs little outside them.
func (b *breeder) crossover(mother, father *individual) {
	backward := b.Rand.Bool()
	copy(b.list, mother.list(b.Workspace, backward))
	b.takeChoices(mother.Schedule)
	n := len(b.Lists.Included(b.list, &mother.Choices))
	length := n/4 + b.Rand.IntN(n/2+1)
	window := b.list[b.Rand.IntN(n-length+1):][:length]
	b.Lists.Reorder(window, father.list(b.Workspace, backward))
	if len(b.Instance.MultiMode) > 0 {
		copy(b.candidate.Mode, mother.Mode)
		for _, j := range window {
			if b.Instance.Has(father.Schedule, j) {
				b.candidate.Mode[j] = father.Mode[j]
			}
		}
		b.changeModes(b.Rand.IntN(maxModeChanges + 1))
	}
	b.shiftInList(b.Rand.IntN(maxShifts + 1))
	b.decode(backward, mother.Schedule)
}

// mutate changes one thing in the mother: some modes, some positions in her list, or when
// a project runs.
func (b *breeder) mutate(mother, _ *individual) {
	b.inherit(mother)
	if len(b.Instance.Projects) > 1 && b.Rand.IntN(3) == 0 {
		b.moveProject(mother.Schedule)
		b.decodeForward()
		return
	}
	backward := b.Rand.Bool()
	copy(b.list, mother.list(b.Workspace, backward))
	if len(b.Instance.MultiMode) > 0 && b.Rand.IntN(3) > 0 {
		b.changeModes(1 + b.Rand.IntN(maxModeChanges))
	} else {
		b.shiftInList(1 + b.Rand.IntN(maxShifts))
	}
	b.decode(backward, mother.Schedule)
}

func (b *breeder) shiftInList(count int) {
	included := b.Lists.Included(b.list, &b.candidate.Choices)
	for range count {
		b.Lists.Shift(included, b.Rand)
	}
}

// moveProject lists a schedule as if one project ran earlier or later, or had swapped with another.
func (b *breeder) moveProject(s *scheduling.Schedule) {
	moved, other := b.anyProject(), b.anyProject()
	copy(b.times, s.Start)
	_, finish := s.Span(moved)
	_, otherFinish := s.Span(other)
	if finish == otherFinish || b.Rand.Bool() {
		addTo(b.times[moved.First:moved.End], b.randomStep(s.Makespan-s.Begin))
	} else {
		addTo(b.times[moved.First:moved.End], otherFinish-finish)
		addTo(b.times[other.First:other.End], finish-otherFinish)
	}
	b.Lists.ByTime(b.list, b.times, b.Rand)
}

// listProjectByProject gives the projects random offsets, so that they overlap to a random degree.
func (b *breeder) listProjectByProject() {
	in := b.Instance
	spread := b.Rand.IntN(int(in.SerialLength) + 1)
	for _, project := range in.Projects {
		offset := scheduling.Period(b.Rand.IntN(spread))
		for j := project.First; j < project.End; j++ {
			b.times[j] = offset + in.Earliest.Start[j]
		}
	}
	b.Lists.ByTime(b.list, b.times, b.Rand)
}

// randomStep returns a number of periods up to about most, either way.
// Each order of magnitude is as likely as another.
func (b *breeder) randomStep(most scheduling.Period) scheduling.Period {
	size := 1 + b.Rand.IntN(b.randomMagnitude(int(most))+1)
	return search.Pick(b.Rand, []scheduling.Period{-1, 1}) * scheduling.Period(size)
}

// randomSize returns a number from 1 to most, in the same way.
func (b *breeder) randomSize(most int) int { return 1 + b.Rand.IntN(b.randomMagnitude(most)) }

func (b *breeder) randomMagnitude(most int) int { return most >> b.Rand.IntN(bits.Len(uint(most))) }

func addTo(times []scheduling.Period, step scheduling.Period) {
	for i := range times {
		times[i] += step
	}
}
