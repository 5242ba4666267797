package presolve

import (
	"cmp"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// makespanBound is the largest of the critical path bound and the bounds from the resources' work.
func makespanBound(in *scheduling.Instance) scheduling.Period {
	bound := lagrangianBound(in)
	for j := range mandatory(in) {
		bound = max(bound, in.Earliest.Finish[j])
	}
	tails, loads := tailsIn(in, in.Network), workloads(in, mandatory(in))
	for _, load := range slices.Concat(loads...) {
		supply := newSupply(in.Resources[load.resource].Capacity, load.calendar)
		bound = max(bound, supply.timeFor(load.work(), 0), headAndTailBound(in, load, tails))
	}
	if hasWorkingTime(in) {
		return destructiveBound(in, loads, bound)
	}
	return bound
}

// tailsIn returns each activity's tail: how long the links of a network make a plan go on
// after the activity has finished, whenever that is.
func tailsIn(in *scheduling.Instance, network *temporal.Network) []scheduling.Period {
	var lengths []temporal.ProcessingTime
	latest := onTheAxis(in, network).BackwardPass(func(j scheduling.ActivityID) []temporal.ProcessingTime {
		lengths = lengths[:0]
		for _, m := range in.Activities[j].Modes {
			_, most := pauseRange(in, j, &in.Modes[m])
			lengths = append(lengths, temporal.ProcessingTime{Duration: in.Modes[m].Duration}, temporal.ProcessingTime{Duration: in.Modes[m].Duration + most})
		}
		return lengths
	}, 0)
	tails := latest.Finish // of a plan that ends at period 0
	for j, finish := range tails {
		tails[j] = -finish
	}
	return tails
}

// onTheAxis returns the links of a network that hold in every plan with their predecessors, even if
// their lags count every period. Closed periods only lengthen a positive lag, but let a negative one
// reach back any distance.
func onTheAxis(in *scheduling.Instance, network *temporal.Network) *temporal.Network {
	return network.Rewrite(func(predecessor, successor scheduling.ActivityID, link temporal.Link) (temporal.Link, bool) {
		return temporal.Link{From: link.From, To: link.To, Lag: link.Lag}, (link.Calendar == nil || link.Lag >= 0) && implies(in, predecessor, successor)
	})
}

// pauseRange returns the fewest and the most periods for which an activity can pause in a mode:
// the closed ones of its compulsory part, and of its time window.
func pauseRange(in *scheduling.Instance, j scheduling.ActivityID, mode *scheduling.Mode) (fewest, most scheduling.Period) {
	if !mode.Pauses() {
		return 0, 0
	}
	closed := func(during temporal.Interval) scheduling.Period {
		return max(0, during.Finish-during.Start-mode.Calendar.OpenDuring(during))
	}
	return closed(compulsoryPart(in, j)), closed(temporal.Interval{Start: in.Earliest.Start[j], Finish: in.Latest.Finish[j]})
}

// headAndTailBound takes the activities that have at least some head and at least some
// tail. The resource must do all their work in between.
func headAndTailBound(in *scheduling.Instance, load workload, tails []scheduling.Period) (bound scheduling.Period) {
	items := slices.SortedStableFunc(slices.Values(load.items), func(a, b activityWork) int { return cmp.Compare(tails[b.activity], tails[a.activity]) })
	atPeak := load.supplyAtPeak(in)
	for _, head := range sampleHeads(in, items) {
		work := 0.0
		for _, item := range items {
			if in.Earliest.Start[item.activity] >= head {
				work += item.work
				bound = max(bound, atPeak.timeFor(work, head)+tails[item.activity])
			}
		}
	}
	return bound
}

// destructiveBound raises a bound past each horizon within which it proves that no plan exists
// (Klein and Scholl 1999). Unlike a tail, that knows which closed periods an activity meets.
func destructiveBound(in *scheduling.Instance, loads [][]workload, bound scheduling.Period) scheduling.Period {
	network, effort, checkEffort := newArcNetwork(in).withoutOptional(in), windowEffort/2, 0
	for _, load := range slices.Concat(loads...) {
		checkEffort += maxHeads*len(load.items) + placementEffort*len(in.Resources[load.resource].Capacity)
	}
	if _, infeasible := network.addSequences(in, disjunctionEffort); infeasible != nil {
		return bound
	}
	// The step doubles until a horizon stands, and halves from then on.
	for step, stands := scheduling.Period(1), in.Horizon; bound < stands && effort > 0; step = min(2*step, (stands-bound+1)/2) {
		w := newWindows(within(in, bound+step-1), network, effort)
		if w.tighten() != nil || proveShortage(w.in, loads) != nil {
			bound += step
		} else {
			stands = bound + step - 1
		}
		effort = w.effort - checkEffort
	}
	return bound
}

// within returns a copy of an instance with a shorter horizon, whose windows and modes may be changed.
func within(in *scheduling.Instance, horizon scheduling.Period) *scheduling.Instance {
	shorter := *in
	shorter.Horizon, shorter.Activities = horizon, slices.Clone(in.Activities)
	return &shorter
}
