package auto

import (
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// perturbation changes the wanted starts or the candidate's modes.
type perturbation func(b *breeder, father *scheduling.Schedule)

var perturbations = []perturbation{
	(*breeder).shiftActivity,
	(*breeder).shiftProject,
	(*breeder).shiftSide,
	(*breeder).alignActivity,
	(*breeder).swapActivities,
	(*breeder).changeOneMode,
	(*breeder).restoreBaseline,
	(*breeder).inheritProject,
}

// perturbStarts asks for the mother's own starts with a few changes, and lets the decoder
// push aside what no longer fits. Unlike a list alone, that can reach every feasible plan.
func (b *breeder) perturbStarts(mother, father *individual) {
	b.inherit(mother)
	if len(b.Instance.Hirable) > 0 && b.Rand.Bool() { // Work that moves earlier may then hire just where it overlaps.
		b.raiseExtra(mother.Schedule, b.scalarisation.extraLimit)
	}
	copy(b.times, mother.Start)
	for more := true; more; more = b.Rand.IntN(3) == 0 {
		search.Pick(b.Rand, perturbations)(b, father.Schedule)
	}
	in := b.Instance
	if b.Rand.Bool() {
		b.decodeTimes()
		return
	}
	for j, start := range b.times {
		b.times[j] = max(in.Modes[mother.Mode[j]].StartingAt(start).Finish, in.Earliest.Finish[j])
	}
	b.Lists.ByTime(b.list, b.times, b.Rand)
	b.BackwardFrom(b.list, b.times, b.candidate)
	if !b.scalarisation.rewardsWaiting {
		b.justifyLeft()
		return
	}
	b.keepIfBetter()
}

// decodeTimes starts each activity at its wanted time, or as soon after as it can.
func (b *breeder) decodeTimes() {
	for j, start := range b.times {
		b.times[j] = min(start, b.Instance.Latest.Start[j])
	}
	b.Lists.ByTime(b.list, b.times, b.Rand)
	b.ForwardFrom(b.list, b.times, b.candidate)
	b.keepIfBetter()
}

// anyActivity returns one that is in the candidate's plan, unless few are.
func (b *breeder) anyActivity() int {
	for draws := 1; ; draws++ {
		if j := b.Rand.IntN(len(b.times)); draws == maxDraws || b.Instance.Has(b.candidate.Schedule, scheduling.ActivityID(j)) {
			return j
		}
	}
}

// anyProject is the same for projects.
func (b *breeder) anyProject() *scheduling.Project {
	for draws := 1; ; draws++ {
		if p := b.Rand.IntN(len(b.Instance.Projects)); draws == maxDraws || !b.candidate.LeavesOut(p) {
			return b.Instance.Projects[p]
		}
	}
}

// setStart sets a wanted start, but not outside the horizon.
func (b *breeder) setStart(j int, start scheduling.Period) {
	b.times[j] = max(0, min(start, b.Instance.Horizon))
}

func (b *breeder) shiftActivity(*scheduling.Schedule) {
	j := b.anyActivity()
	b.setStart(j, b.times[j]+b.randomStep(b.Instance.Horizon))
}

func (b *breeder) shiftProject(*scheduling.Schedule) {
	project, step := b.anyProject(), b.randomStep(b.Instance.Horizon)
	for j := project.First; j < project.End; j++ {
		b.setStart(int(j), b.times[j]+step)
	}
}

// shiftSide moves all that starts on one side of an activity, in its project or in all.
func (b *breeder) shiftSide(*scheduling.Schedule) {
	pivot, step, later := b.anyActivity(), b.randomStep(b.Instance.Horizon), b.Rand.Bool()
	first, end, border := 0, len(b.times), b.times[pivot]
	if b.Rand.Bool() {
		project := b.Instance.Projects[b.Instance.Activities[pivot].Project]
		first, end = int(project.First), int(project.End)
	}
	for j := first; j < end; j++ {
		if b.times[j] == border || b.times[j] > border == later {
			b.setStart(j, b.times[j]+step)
		}
	}
}

// alignActivity starts one activity with another, or where that one ends.
func (b *breeder) alignActivity(*scheduling.Schedule) {
	j, other := b.anyActivity(), b.anyActivity()
	b.times[j] = b.times[other]
	if b.Rand.Bool() {
		b.setStart(j, b.Instance.Modes[b.candidate.Mode[other]].StartingAt(b.times[other]).Finish)
	}
}

func (b *breeder) swapActivities(*scheduling.Schedule) {
	j, other := b.anyActivity(), b.anyActivity()
	b.times[j], b.times[other] = b.times[other], b.times[j]
}

func (b *breeder) changeOneMode(father *scheduling.Schedule) {
	if len(b.Instance.MultiMode) == 0 {
		b.shiftActivity(father)
		return
	}
	b.changeModes(1)
}

func (b *breeder) restoreBaseline(father *scheduling.Schedule) {
	j := b.anyActivity()
	if baseline := b.Instance.Activities[j].Spec.BaselineStart; baseline != nil {
		b.times[j] = *baseline
	} else {
		b.shiftActivity(father)
	}
}

// inheritProject takes a range of one project's activities from the father, or all of them.
func (b *breeder) inheritProject(father *scheduling.Schedule) {
	project := b.anyProject()
	first, end := int(project.First), int(project.End)
	if len(b.Instance.Projects) == 1 || b.Rand.Bool() {
		first += b.Rand.IntN(end - first)
		end -= b.Rand.IntN(end - first)
	}
	copy(b.times[first:end], father.Start[first:])
	copy(b.candidate.Mode[first:end], father.Mode[first:])
}
