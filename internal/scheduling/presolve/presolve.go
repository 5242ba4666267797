// Package presolve finds what can be known of an instance without a search: each
// activity's time window, the modes that no plan can use, proofs that no plan exists,
// and bounds on the objectives.
package presolve

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// Apply completes a compiled instance: it sets the time windows, drops the modes that cannot run
// in them, and rules out the optional projects that no plan can have. If it proves that no plan
// exists, it returns the proof as a message for the user. The instance must then not be searched or bounded.
func Apply(in *scheduling.Instance) (infeasible error) {
	if err := narrowAndProve(in, newArcNetwork(in), 1); err != nil {
		return err
	}
	probe(in)
	for j, activity := range in.Activities {
		if len(activity.Modes) > 1 {
			in.MultiMode = append(in.MultiMode, scheduling.ActivityID(j))
		}
	}
	in.MakespanBound = sync.OnceValue(func() scheduling.Period { return makespanBound(in) })
	return nil
}

// narrowAndProve sets the windows and modes of a network's activities, and looks for a proof that the
// mandatory ones have no plan. It is one of some runs that share the limits on effort.
func narrowAndProve(in *scheduling.Instance, network *arcNetwork, runs int) (infeasible error) {
	w := newWindows(in, network, windowEffort/runs)
	if err := w.tighten(); err != nil {
		return err
	}
	added, err := w.addSequences(in, disjunctionEffort/runs)
	if added && err == nil {
		err = w.tighten()
	}
	if err != nil {
		return err
	}
	return cmp.Or(proveShortage(in, workloads(in, mandatory(in))), proveJointExhaustion(in, exhaustionEffort/runs))
}

// hasWorkingTime reports whether a problem has calendars, maximum lags or a status date. Only
// such problems get the reasoning that repeats itself. The windows and bounds of the others steer
// searches whose results must stay the same from release to release.
func hasWorkingTime(in *scheduling.Instance) bool {
	return in.HasMaxLags || in.StatusDate > 0 ||
		slices.ContainsFunc(in.Modes, func(m scheduling.Mode) bool { return m.Calendar != nil }) ||
		slices.ContainsFunc(in.Predecessors, func(arcs []temporal.Arc) bool {
			return slices.ContainsFunc(arcs, func(a temporal.Arc) bool { return a.Calendar != nil })
		})
}

// sizeOf counts what a pass over an instance looks at: its modes, resources and links.
func sizeOf(in *scheduling.Instance) int {
	size := len(in.Modes) + len(in.Resources)
	for _, arcs := range in.Predecessors {
		size += len(arcs)
	}
	return size
}

// proveShortage looks for a resource that is too scarce for any plan.
func proveShortage(in *scheduling.Instance, loads [][]workload) error {
	needs := leastNeeds(in)
	for r := range in.Resources {
		if err := proveShortageOf(in, r, needs[r], loads[r]); err != nil {
			return fmt.Errorf("%s: %w", scheduling.ResourcePlace(r), err)
		}
	}
	return nil
}

func proveShortageOf(in *scheduling.Instance, r int, needs []activityNeed, loads []workload) error {
	if !in.Resources[r].Renewable {
		return proveExhaustion(&in.Resources[r], needs)
	}
	err := proveByCompulsoryParts(in, r, needs)
	for i := 0; err == nil && i < len(loads); i++ {
		err = proveByWork(in, loads[i])
	}
	return err
}

// activityNeed is the least that one activity needs of one resource, over its modes.
type activityNeed struct {
	activity scheduling.ActivityID
	amount   scheduling.Amount
}

// leastNeeds returns, for each resource, what the activities need of it in every plan.
func leastNeeds(in *scheduling.Instance) [][]activityNeed {
	needs := make([][]activityNeed, len(in.Resources))
	for j, activity := range mandatory(in) {
		for r, need := range in.NeedRanges(activity.Modes) {
			if need.Least > 0 {
				needs[r] = append(needs[r], activityNeed{j, need.Least})
			}
		}
	}
	return needs
}

// withExtra says in a message that a capacity includes the extra one, if the resource has any.
func withExtra(resource *scheduling.Resource) string {
	if resource.Extra.Capacity == 0 {
		return ""
	}
	return " with all its extra capacity"
}

func formatAmount(amount scheduling.Amount) string { return scheduling.FormatNumber(amount.Float()) }
