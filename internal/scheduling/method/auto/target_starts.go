package auto

import (
	"slices"

	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// targetShare of the first members begin from the target starts, if there are any.
const targetShare = 0.3

// noTarget marks an activity that has no start to keep to.
const noTarget scheduling.Period = -1

// setTargetStarts notes where each activity should start: at its pin or, if the
// scalarisation can reward that, at its baseline. It leaves none if no activity has either.
func (b *breeder) setTargetStarts() {
	b.targetStarts = b.targetStarts[:0]
	for j, activity := range b.Instance.Activities {
		target := noTarget
		if activity.Pinned() {
			target = b.Instance.Earliest.Start[j]
		} else if baseline := activity.Spec.BaselineStart; baseline != nil && b.scalarisation.rewardsWaiting {
			target = max(*baseline, b.Instance.Earliest.Start[j])
		}
		b.targetStarts = append(b.targetStarts, target)
	}
	if slices.Max(b.targetStarts) == noTarget {
		b.targetStarts = b.targetStarts[:0]
	}
}

// restoreTargetStart takes an activity that has missed its target start, gives another
// mode to it or to one that is in its way, and asks for every target start again.
func (b *breeder) restoreTargetStart(mother, father *individual) {
	missed := b.list[:0]
	for j, target := range b.targetStarts {
		if target != noTarget && mother.Start[j] != target && b.Instance.Has(mother.Schedule, scheduling.ActivityID(j)) {
			missed = append(missed, scheduling.ActivityID(j))
		}
	}
	if len(missed) == 0 {
		b.mutate(mother, father)
		return
	}
	// The earlier of two is more likely a cause of the others than an effect.
	j := search.Pick(b.Rand, missed)
	if other := search.Pick(b.Rand, missed); b.targetStarts[other] < b.targetStarts[j] {
		j = other
	}
	wanted := b.Instance.Modes[mother.Mode[j]].StartingAt(b.targetStarts[j])
	overlapping := b.list[:0]
	for _, k := range b.Instance.MultiMode {
		if k == j || mother.Start[k] <= wanted.Finish && wanted.Start < mother.Finish[k] {
			overlapping = append(overlapping, k)
		}
	}
	b.inherit(mother)
	for more := len(overlapping) > 0; more; more = b.Rand.IntN(3) == 0 {
		k := search.Pick(b.Rand, overlapping)
		b.candidate.Mode[k] = b.OtherMode(k, b.candidate.Mode[k], b.Rand)
	}
	for k, target := range b.targetStarts {
		b.times[k] = target
		if target == noTarget {
			b.times[k] = mother.Start[k]
		}
	}
	b.decodeTimes()
}

// startAtTargets begins a first member from the target starts, in modes that end before
// their successors' targets. Many take the longest such mode, which tends to need least.
func (b *breeder) startAtTargets() {
	in, longModeChance := b.Instance, 2*b.Rand.Float64()
	for _, j := range in.MultiMode {
		preferLong := b.Rand.Chance(longModeChance)
		for _, m := range in.Activities[j].Modes {
			longer := in.Modes[m].Duration > in.Modes[b.candidate.Mode[j]].Duration
			if !longer && b.overruns(j, b.candidate.Mode[j]) || longer && preferLong && !b.overruns(j, m) {
				b.candidate.Mode[j] = m
			}
		}
	}
	copy(b.times, b.targetStarts)
	b.decodeTimes()
}

// overruns reports whether a mode that starts at its target would push a successor off its own.
func (b *breeder) overruns(j scheduling.ActivityID, mode scheduling.ModeID) bool {
	in := b.Instance
	if b.targetStarts[j] == noTarget {
		return false
	}
	times := in.Modes[mode].StartingAt(b.targetStarts[j])
	for _, arc := range in.Successors[j] {
		target, successor := b.targetStarts[arc.Other], in.Modes[b.candidate.Mode[arc.Other]].ProcessingTime
		if target != noTarget && arc.EarliestStart(times, successor) > target {
			return true
		}
	}
	return false
}
