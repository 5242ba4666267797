package auto

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// Justification moves every activity as far to one side as it can go, in the order of its
// times. That closes gaps, and never lengthens the schedule. A pass to the right and then
// one to the left are double justification (Valls et al. 2005), which is also known as
// forward-backward improvement (Li and Willis 1992).

const (
	// gainWindow is over how many children the gain of justification is averaged.
	gainWindow = 64
	// maxGainFactor is the multiple of that mean gain that a child may hope for.
	maxGainFactor = 1.5
)

// justificationCutoff is the highest fitness after a first pass with which a child may yet survive.
func (b *breeder) justificationCutoff() float64 { return b.cutoff + float64(maxGainFactor*b.meanGain) }

// decode turns the list into a child. A backward pass justifies against the finishes of another schedule.
func (b *breeder) decode(backward bool, against *scheduling.Schedule) {
	if !backward {
		b.decodeForward()
		return
	}
	b.justifyRight(against)
	if !b.scalarisation.makespanOnly || b.backwardFitness() <= b.justificationCutoff() {
		b.justifyLeft()
	}
}

// decodeForward decodes the list, and doubly justifies the result if it may survive.
func (b *breeder) decodeForward() {
	b.Forward(b.list, b.candidate)
	b.keepIfBetter()
	first := b.child.fitness
	if first > b.justificationCutoff() || b.Meter.Stopped() { // Once stopped, the candidate may not have been decoded.
		return
	}
	b.Lists.ByFinish(b.list, b.candidate.Schedule, b.Rand)
	b.proposeModes()
	b.justifyRight(b.candidate.Schedule)
	// A last pass seldom gains more than a period.
	if !b.scalarisation.makespanOnly || b.backwardFitness() <= b.cutoff+1 {
		b.justifyLeft()
	}
	if b.cutoff < math.Inf(1) {
		b.meanGain += float64((first - b.child.fitness - b.meanGain) / gainWindow)
	}
}

// backwardFitness is the fitness of a backward pass's candidate, by its length.
func (b *breeder) backwardFitness() float64 {
	return float64(b.working.OpenBefore(b.candidate.Makespan)-b.MaxLeftShift(b.candidate, b.working)) + float64(b.penalties.penalty*b.candidate.Excess)
}

// justifyLeft follows a backward pass with a forward one.
func (b *breeder) justifyLeft() {
	b.Lists.ByStart(b.list, b.candidate.Schedule, b.Rand)
	b.proposeModes()
	b.Forward(b.list, b.candidate)
	b.keepIfBetter()
	if b.scalarisation.rewardsWaiting {
		b.delayCosts()
	}
}

// justifyRight decodes the list backward from the finishes that count for the objectives.
func (b *breeder) justifyRight(s *scheduling.Schedule) {
	switch toMakespan := b.scalarisation.makespanOnly || len(b.Instance.Projects) == 1; {
	case toMakespan && len(b.softDeadlines) == 0:
		b.Backward(b.list, s.Makespan, b.candidate)
	case toMakespan:
		for j := range b.times {
			b.times[j] = s.Makespan
		}
		b.justifyRightToTimes(s)
	default:
		b.setTimesToProjectFinishes(s)
		b.justifyRightToTimes(s)
	}
	b.keepLate()
	if b.scalarisation.rewardsWaiting {
		b.keepIfBetter()
	}
}

func (b *breeder) justifyRightToTimes(s *scheduling.Schedule) {
	b.keepSoftDeadlines(s)
	b.BackwardFrom(b.list, b.times, b.candidate)
}

// keepLate makes the candidate the child's late schedule.
func (b *breeder) keepLate() {
	b.child.late.CopyFrom(b.candidate.Schedule)
	b.rightJustified = true
}

// delayCosts justifies the candidate to the right, but delays nothing that brings in money.
func (b *breeder) delayCosts() {
	b.setTimesToProjectFinishes(b.candidate.Schedule)
	for j, mode := range b.candidate.Mode {
		if b.Instance.NetCash(scheduling.ActivityID(j), mode) > 0 {
			b.times[j] = b.candidate.Finish[j]
		}
	}
	b.Lists.ByFinish(b.list, b.candidate.Schedule, b.Rand)
	b.justifyRightToTimes(b.candidate.Schedule)
	b.keepIfBetter()
}

func (b *breeder) setTimesToProjectFinishes(s *scheduling.Schedule) {
	for _, project := range b.Instance.Projects {
		finish := slices.Max(s.Finish[project.First:project.End])
		for j := project.First; j < project.End; j++ {
			b.times[j] = finish
		}
	}
}
