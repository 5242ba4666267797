package auto

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/method/exact"
)

// exactShareName is the parameter for the exact search's share, and adaptiveShare its value unless the user sets it.
const exactShareName, adaptiveShare = "exactShare", -1

const (
	// The exact search has these shares of the budget at least and at most, while no plan is known, and
	// at least while a proof is in reach.
	leastShare, mostShare, noPlanShare, inReachShare = 0.06, 0.9, 0.6, 0.6
	// Within smallGap of the bound, a proof always counts as in reach.
	smallGap = 0.015
	// What the first few conflicts prove comes from propagation, and says nothing of what search will add.
	firstConflicts = 50
	// So much goes into the bound for each evaluation that goes into better plans: where a proof is likely,
	// and where the genetic algorithm is the better way to plans.
	belowForProof, belowForBound = 0.5, 8
	// The genetic algorithm gains little after so many passes for each pair of modes.
	passesPerPair = 30
	// Past so many activities, the exact search's share shrinks with the square of their number. The first
	// is for objectives that reward haste, and the second for any other.
	provableActivities, provableWithWaiting = 150, 12
	// headStart is how many evaluations the genetic algorithm makes first, as those often suffice.
	headStart = 300
)

// prover runs the exact search between the children of the genetic algorithm. The two share the
// workspace: plans of either tighten the search of the other, and a bound can end a stage.
type prover struct {
	fixedShare float64
	search     *exact.Search
	// due is the count of evaluations at which the search has its next restart.
	due int64
	// These count the evaluations that went into better plans, and into the bound.
	fromAbove, fromBelow int64
	// firstBound is that of the first objective before search raised it.
	firstBound float64
	// nearest is the schedule with the least violation so far. It guides the search until there is a plan.
	nearest        *scheduling.Schedule
	leastViolation float64
}

func newProver(in *scheduling.Instance, share float64) prover {
	if share == 0 || !exact.Fits(in) {
		return prover{due: math.MaxInt64}
	}
	return prover{fixedShare: share, due: headStart, leastViolation: math.Inf(1)}
}

// noteCandidate keeps the candidate if it is the nearest to feasible so far.
func (b *breeder) noteCandidate() {
	if p := &b.prover; b.candidate.Violation < p.leastViolation && !b.Meter.Stopped() {
		if p.nearest == nil {
			p.nearest = b.Instance.NewSchedule()
		}
		p.nearest.CopyFrom(b.candidate.Schedule)
		p.leastViolation = b.candidate.Violation
	}
}

// prove gives the exact search its turn if that is due, and reports whether it found a plan.
func (b *breeder) prove() bool {
	p, improvements := &b.prover, b.Improvements()
	for b.Meter.Evaluations() >= p.due && !b.Meter.Stopped() {
		begin, share := b.Meter.Evaluations(), b.exactShare()
		if p.search == nil {
			if float64(begin)*share < headStart*leastShare { // Encoding the problem would take more than its share.
				p.due = 2 * begin
				break
			}
			p.search = exact.NewSearch(b.Workspace)
		}
		if p.nearest != nil && len(b.Archive.Points()) == 0 {
			p.search.Follow(p.nearest)
		}
		spent := &p.fromAbove
		if b.wantsBound() {
			spent = &p.fromBelow
			p.search.RaiseBound()
		} else {
			p.search.Improve()
		}
		if p.search.Conflicts() < firstConflicts || p.fromAbove+p.fromBelow == 0 {
			p.firstBound = b.Bound(0)
		}
		b.Charge(1) // A restart may take less than that.
		cost := b.Meter.Evaluations() - begin
		*spent += cost
		if p.due = begin + int64(min(float64(cost)/share, math.MaxInt32)); p.search.Ended() {
			p.search, p.due = nil, math.MaxInt64
		}
	}
	return b.Improvements() > improvements
}

// wantsBound says whether the next restart should work from below.
func (b *breeder) wantsBound() bool {
	ratio := belowForProof
	if b.shareByNeed() < inReachShare && !b.proofInReach() {
		ratio = belowForBound
	}
	return float64(b.prover.fromBelow) <= ratio*float64(b.prover.fromAbove)
}

// exactShare returns how much of the budget the exact search gets for now.
func (b *breeder) exactShare() float64 {
	switch {
	case b.prover.fixedShare != adaptiveShare:
		return b.prover.fixedShare
	case len(b.Archive.Points()) == 0 && len(b.Tracker.NearMisses()) == 0:
		return noPlanShare
	}
	share := b.shareByNeed()
	if b.proofInReach() {
		share = max(share, inReachShare)
	}
	provable := float64(provableActivities)
	if all := slices.Concat(b.Objectives, b.Constrained); scheduling.AnyRewardsWaiting(all) || !exact.Propagates(all) {
		provable = provableWithWaiting
	}
	ratio := min(1, provable/float64(len(b.Instance.Activities)))
	return share * ratio * ratio
}

// shareByNeed is the share of the budget that the genetic algorithm can spare.
func (b *breeder) shareByNeed() float64 {
	size := float64(len(b.Instance.Modes) * len(b.Objectives) * len(b.Objectives))
	return max(leastShare, min(1-passesPerPair*size*size/b.expectedEvaluations(), mostShare))
}

// proofInReach reports whether the only objective's gap is small, or no more than search has closed of it.
func (b *breeder) proofInReach() bool {
	points := b.Archive.Points()
	if len(b.Objectives) > 1 || len(points) == 0 || math.IsInf(b.Bound(0), -1) {
		return false
	}
	value, bound := points[0][0], b.Bound(0)
	return value-bound <= smallGap*math.Abs(value) || b.prover.search != nil && value-bound <= bound-b.prover.firstBound
}
