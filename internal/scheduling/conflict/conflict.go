// Package conflict says why a problem has no plan: it finds a few of its requirements that cannot
// all hold, and the changes that would each be enough.
//
// Presolving turns deadlines and pins into time windows, so they cannot be assumptions of the exact
// search. Each question is therefore put as a manifest of its own, which is compiled and searched.
// A requirement leaves the conflict only with a proof that the rest has no plan, and a remedy
// enters it only with a plan that the checker accepts. A small budget makes an answer longer, but never wrong.
package conflict

import (
	"context"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/search"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/workspace"
)

const (
	// The search for a conflict may cost so many times the proof that there is one, and as much
	// again as placing so many activities.
	proofsPerConflict, placementsPerConflict = 10, 6_000_000
	// Where presolving has named the cause, the search for remedies costs as much as placing so many activities.
	placementsPerAdvice = 1_000_000
	// The parts of a search may take these shares of the budget that is left when they begin.
	limitsShare, remediesShare, needsShare = 0.5, 0.6, 0.6
)

// MaxAdvisedActivities is the most for which the budget of Advise can try a few variants.
const MaxAdvisedActivities = 1000

// Problem is a problem that has no plan, with its requirements.
type Problem struct {
	spec         *v1alpha1.Scheduling
	in           *scheduling.Instance
	constraints  []model.Constraint
	requirements []requirement
	// totalNeeds has, for each resource, the most that all activities together can need.
	totalNeeds []scheduling.Amount
}

// conflict holds requirements that no plan keeps, whatever becomes of the others.
type conflict struct {
	members  requirementSet
	remedies []remedy
}

// NewProblem takes a manifest as the user wrote it, and its instance.
func NewProblem(spec *v1alpha1.Scheduling, in *scheduling.Instance, constraints []model.Constraint) *Problem {
	p := &Problem{spec: v1alpha1.Model{Scheduling: spec}.Binding().Scheduling, in: in, constraints: constraints}
	p.listRequirements()
	return p
}

// Find returns a conflict, given that the proof that there is one took so many evaluations. It returns
// nil if it has learned nothing more, or is cancelled: another task has then usually found the whole answer.
func (p *Problem) Find(meter *search.Meter, proofCost int64) model.Conflict {
	if meter.Poll() {
		return nil
	}
	f := p.newFinder(meter, proofCost)
	c := f.find()
	if meter.Interrupted() || !f.hasDecided && len(c.remedies) == 0 || !slices.Contains(c.members, true) {
		return nil
	}
	return c.encode()
}

// Advise returns a sentence on what would be enough, or nothing. Its search is brief and always the same, so it needs no task.
func (p *Problem) Advise() string {
	evaluations := int64(placementsPerAdvice / (len(p.in.Activities) + 10))
	meter := search.NewMeter(context.Background(), search.Budget{Evaluations: evaluations}, int(evaluations))
	return p.describeRemedies(p.newFinder(meter, 0).shrinkLimitsAndFindRemedies(1))
}

// finder holds the state of one search for a conflict.
type finder struct {
	*Problem
	meter     *search.Meter
	proofCost int64
	// allowance is how many evaluations the meter may count, even if its budget is larger.
	allowance int64
	// These are shares of the budget: that at which the present part of the search ends, and that
	// which the last variant took to compile. Compiling cannot be interrupted.
	partEnd, compileShare float64
	// openHorizon takes the place of the horizon if that is dropped. Where no default can be worked
	// out, horizonIsFixed is true.
	openHorizon    scheduling.Period
	horizonIsFixed bool
	// members are always proved to have no plan.
	members requirementSet
	// hasDecided is true once any relaxation is known to have a plan, or to have none.
	hasDecided bool
}

func (p *Problem) newFinder(meter *search.Meter, proofCost int64) *finder {
	activities := len(p.in.Activities)
	f := &finder{
		Problem: p, meter: meter, proofCost: proofCost, members: p.allRequirements(),
		allowance: min(proofsPerConflict*proofCost+int64(placementsPerConflict/(activities+10)), meter.Expected(workspace.PassTime(activities))),
	}
	f.compileShare = compileCost / float64(max(1, f.allowance))
	f.setOpenHorizon()
	return f
}

// find drops the kinds of requirement in turn. The remedies come before the needs and the links,
// which are many, and matter less to a planner.
func (f *finder) find() conflict {
	remedies := f.shrinkLimitsAndFindRemedies(remediesShare)
	f.allow(needsShare)
	f.shrink(need)
	f.allow(1)
	f.shrink(link)
	return conflict{f.members, remedies}
}

// shrinkLimitsAndFindRemedies gives the remedies a share of the budget that the limits leave.
func (f *finder) shrinkLimitsAndFindRemedies(share float64) []remedy {
	f.allow(limitsShare)
	f.shrink(constraint)
	f.shrink(projectDeadline, deadline, horizon, pinnedStart, pinnedMode, release, notBefore)
	f.shrink(capacity)
	f.shrink(maxLag)
	f.dropNeedsWithoutCapacity()
	f.allow(share)
	return f.findRemedies()
}

// allow gives the next part of the search a share of the budget that is left.
func (f *finder) allow(share float64) { f.partEnd = f.used() + float64(share*(1-f.used())) }

// used returns the share that is spent of the allowance or of the meter's budget, whichever is larger.
func (f *finder) used() float64 {
	return max(f.meter.Used(), float64(f.meter.Evaluations())/float64(max(1, f.allowance)))
}

// isSpent reports whether the present part has no room for another variant.
func (f *finder) isSpent() bool { return f.meter.Stopped() || f.used()+f.compileShare >= f.partEnd }
