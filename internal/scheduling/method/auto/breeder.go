package auto

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/activitylist"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

// breeder makes one child at a time. A child takes several passes over a candidate
// plan, and is the best plan that any of them gave.
type breeder struct {
	*workspace.Workspace
	scalarisation *scalarisation
	penalties     penaltyManager
	operators     operatorSelector
	prices        modePrices
	prover        prover
	// modeWheel is a roulette wheel, on which a cheap mode has more slots.
	modeWheel []modeChoice
	// targetStarts is by activity, or empty if no activity has a target start.
	targetStarts []scheduling.Period
	// working holds the periods in which any mode can work.
	working *temporal.Calendar
	// softDeadlines lists the activities that have one.
	softDeadlines []scheduling.ActivityID
	// These serve the greedy choice of optional projects. yields is by project, or nil until it is needed.
	yields       []float64
	ranks        []rankedProject
	lateProjects []int
	// incumbent is the least scalarised value in the archive, as of so many improvements and some lateness.
	incumbent, lateness float64
	improvements        int64
	// meanGain is a moving average of what justification takes off a child's fitness.
	meanGain float64

	candidate *workspace.Plan
	child     *individual
	// cutoff is a fitness above which the child cannot survive.
	cutoff float64
	// rightJustified is true once a backward pass has given the child its late schedule.
	rightJustified bool

	// list and times are what the next pass decodes: an order, and a start or finish for each activity.
	list  activitylist.List
	times []scheduling.Period
}

func newBreeder(w *workspace.Workspace, exactShare float64) *breeder {
	return &breeder{
		Workspace:     w,
		prover:        newProver(w.Instance, exactShare),
		prices:        make(modePrices, len(w.Instance.Modes)),
		working:       workingPeriods(w.Instance),
		softDeadlines: withSoftDeadlines(w.Instance),
		candidate:     w.NewPlan(),
		child:         newIndividual(w),
		list:          w.Lists.NewList(),
		times:         make([]scheduling.Period, len(w.Instance.Activities)),
	}
}

// setScalarisation also resets the penalty, and selects the operators that can lower its value.
func (b *breeder) setScalarisation(sc *scalarisation) {
	b.scalarisation = sc
	b.penalties = newPenaltyManager(b.Workspace, b.working, sc)
	b.meanGain = 0
	b.incumbent, b.improvements = math.Inf(1), -1
	b.operators = operatorSelector{}
	b.operators.add((*breeder).crossover)
	if len(b.Instance.Projects) > 1 || !sc.makespanOnly || len(b.Constraints) > 0 {
		b.operators.add((*breeder).mutate)
	}
	if sc.rewardsWaiting || b.Lists.Overlaps {
		b.operators.add((*breeder).perturbStarts)
	}
	if len(b.Instance.Optional) > 0 {
		b.operators.add((*breeder).changeProjects)
	}
	if all := b.Instance.NewChoices(); sc.extraLimit > 0 && (!sc.ignoresExtra || sc.extraLimit < all.ExtraUnits()) {
		b.operators.add((*breeder).changeExtra)
	}
	b.setTargetStarts()
	if len(b.targetStarts) > 0 && len(b.Instance.MultiMode) > 0 {
		b.operators.add((*breeder).restoreTargetStart)
	}
}

// bestValue returns the scalarised value of the best feasible plan so far.
func (b *breeder) bestValue() float64 {
	if b.scalarisation.latenessOnly {
		return b.LeastLateness()
	}
	if b.improvements != b.Improvements() {
		if b.lateness != b.LeastLateness() {
			b.incumbent = math.Inf(1)
		}
		b.improvements, b.lateness = b.Improvements(), b.LeastLateness()
		for _, point := range b.Archive.Points() {
			if b.scalarisation.pastLimit(point) == 0 {
				b.incumbent = min(b.incumbent, b.scalarisation.value(point))
			}
		}
	}
	return b.incumbent
}

// bestPlan returns the plan of the least scalarised value in the archive, which must not be empty.
func (b *breeder) bestPlan() *scheduling.Schedule {
	points, best := b.Archive.Points(), 0
	for i, point := range points {
		if b.scalarisation.value(point) < b.scalarisation.value(points[best]) {
			best = i
		}
	}
	return b.Archive.Items()[best]
}

// done reports whether the budget is spent or the scalarisation's bound is met.
func (b *breeder) done() bool { return b.Meter.Stopped() || b.bestValue() <= b.scalarisation.bound() }

// expectedEvaluations returns how many the whole budget allows.
func (b *breeder) expectedEvaluations() float64 {
	return float64(b.Meter.Expected(workspace.PassTime(len(b.Instance.Activities))))
}

// expectedPasses returns how many passes a share of the budget allows, beside the exact search.
func (b *breeder) expectedPasses(share float64) float64 {
	if b.prover.due != math.MaxInt64 {
		share *= 1 - b.exactShare()
	}
	return b.expectedEvaluations() * share / b.EvaluationsPerPass()
}

// breed makes a child by one of the operators, and returns which.
func (b *breeder) breed(mother, father *individual, cutoff float64) application {
	b.resetChild(cutoff)
	chosen, before := b.operators.choose(b.Rand), b.Meter.Evaluations()
	b.operators.records[chosen].operator(b, mother, father)
	return application{chosen, b.Meter.Evaluations() - before}
}

// inherit gives the candidate a parent's modes and choices.
func (b *breeder) inherit(parent *individual) {
	copy(b.candidate.Mode, parent.Mode)
	b.takeChoices(parent.Schedule)
}

// takeChoices gives the candidate a schedule's choices, as far as they suit the scalarisation.
func (b *breeder) takeChoices(s *scheduling.Schedule) {
	if b.Instance.HasChoices() {
		b.candidate.CopyChoices(&s.Choices)
		b.fitExtraToLimit(s)
	}
}

// individualFrom makes a child that is a known schedule, repaired if it breaks a rule.
func (b *breeder) individualFrom(known *scheduling.Schedule) {
	b.resetChild(math.Inf(1))
	copy(b.candidate.Mode, known.Mode)
	b.takeChoices(known)
	b.RepairModes(b.candidate.Mode, &b.candidate.Choices, b.Rand)
	b.Lists.ByTime(b.list, known.Start, b.Rand)
	b.ForwardFrom(b.list, known.Start, b.candidate)
	b.keepIfBetter()
	b.Forward(b.list, b.candidate)
	b.keepIfBetter()
}

// randomIndividual makes a child with no parents.
func (b *breeder) randomIndividual() {
	b.resetChild(math.Inf(1))
	b.randomExtra()
	b.randomModes()
	switch {
	case len(b.Instance.Optional) > 0:
		b.randomProjects()
	case len(b.targetStarts) > 0 && b.Rand.Chance(targetShare):
		b.startAtTargets()
	case len(b.softDeadlines) > 0 && b.Rand.Chance(softDeadlineShare):
		b.listBySoftDeadlines()
		b.decodeForward()
	case len(b.Instance.Projects) > 1 && b.Rand.Bool():
		b.listProjectByProject()
		b.decodeForward()
	case b.Rand.Bool() || len(b.Instance.Projects) > 1:
		b.Lists.SampleForward(b.list, b.Rand)
		b.decodeForward()
	default:
		b.Lists.SampleBackward(b.list, b.Rand)
		b.Backward(b.list, b.Instance.Horizon, b.candidate)
		b.keepLate()
		b.justifyLeft()
	}
}

func (b *breeder) resetChild(cutoff float64) {
	b.cutoff = cutoff
	b.rightJustified = false
	b.child.fitness = math.Inf(1)
	b.child.clearLists()
}

// keepIfBetter makes the candidate the child, unless an earlier pass did better.
func (b *breeder) keepIfBetter() {
	b.noteCandidate()
	fitness := b.penalties.fitness(b.candidate)
	if fitness > b.child.fitness {
		return
	}
	b.child.CopyFrom(b.candidate)
	b.child.fitness = fitness
	if !b.rightJustified {
		b.child.late.CopyFrom(b.candidate.Schedule)
	}
}
