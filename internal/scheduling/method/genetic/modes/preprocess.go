package modes

import (
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// regular lists the regular objectives: only finishes decide them, and an earlier
// finish never harms. Under any other, a slower or larger mode may be on the front.
var regular = []v1alpha1.ObjectiveName{scheduling.Makespan, scheduling.MeanCompletionTime, scheduling.MeanWeightedTardiness, scheduling.TotalProjectDelay, scheduling.Lateness}

// Preprocess drops the non-executable modes, redundant non-renewable resources and inefficient
// modes of Sprecher, Hartmann and Drexl (1997). Presolving has already dropped the modes
// that exceed a renewable resource.
func (as *Assigner) Preprocess(objectives []scheduling.Objective) {
	onlyTimeCounts := !slices.ContainsFunc(objectives, func(o scheduling.Objective) bool { return !slices.Contains(regular, o.Name) })
	as.dropNonExecutable()
	for again := true; again; {
		as.dropRedundantResources()
		again = onlyTimeCounts && as.dropInefficient()
	}
	as.MultiMode = slices.DeleteFunc(as.MultiMode, func(j scheduling.ActivityID) bool { return len(as.Choices[j]) == 1 })
}

// needRanges returns the least and the most that each activity's choices take of
// each resource, and their sums by resource.
func (as *Assigner) needRanges() (each []map[int]scheduling.NeedRange, sums []scheduling.NeedRange) {
	sums = make([]scheduling.NeedRange, len(as.in.Resources))
	for j, choices := range as.Choices {
		ranges := as.in.NeedRanges(choices)
		for r, need := range ranges {
			if as.in.Projects[as.in.Activities[j].Project].Optional {
				need.Least = 0
				ranges[r] = need
			}
			sums[r].Least += need.Least
			sums[r].Most += need.Most
		}
		each = append(each, ranges)
	}
	return each, sums
}

// dropNonExecutable drops the modes that exceed a non-renewable resource even if all
// other activities spare it.
func (as *Assigner) dropNonExecutable() {
	each, sums := as.needRanges()
	for _, j := range as.MultiMode {
		executable := slices.DeleteFunc(slices.Clone(as.Choices[j]), func(m scheduling.ModeID) bool {
			return slices.ContainsFunc(as.in.Modes[m].Consumes, func(need scheduling.Need) bool {
				others := sums[need.Resource].Least - each[j][need.Resource].Least
				return others+need.Amount > as.in.Resources[need.Resource].Peak
			})
		})
		if len(executable) > 0 { // Otherwise no plan exists, but a genome still needs a mode.
			as.Choices[j] = executable
		}
	}
}

func (as *Assigner) dropRedundantResources() {
	_, sums := as.needRanges()
	as.nonRenewables = slices.DeleteFunc(as.nonRenewables, func(r int) bool { return sums[r].Most <= as.in.Resources[r].Peak })
}

// dropInefficient drops the modes that another dominates. Of equal modes, the first stays.
func (as *Assigner) dropInefficient() (dropped bool) {
	for _, j := range as.MultiMode {
		for i, m := range slices.Backward(as.Choices[j]) {
			if slices.ContainsFunc(as.Choices[j], func(other scheduling.ModeID) bool { return other != m && as.dominates(j, other, m) }) {
				as.Choices[j] = slices.Delete(as.Choices[j], i, i+1)
				dropped = true
			}
		}
	}
	return dropped
}

// dominates reports whether any feasible plan stays so, with no later finish, if an
// activity changes to a better mode and keeps its start.
func (as *Assigner) dominates(j scheduling.ActivityID, better, worse scheduling.ModeID) bool {
	a, b := &as.in.Modes[better], &as.in.Modes[worse]
	mayFinishSooner := !slices.ContainsFunc(as.in.Predecessors[j], func(arc temporal.Arc) bool { return arc.To == temporal.Finish }) &&
		!slices.ContainsFunc(as.in.Successors[j], func(arc temporal.Arc) bool { return arc.HasMaxLag && arc.From == temporal.Finish })
	return a.Calendar == b.Calendar && (a.Duration == b.Duration || a.Duration < b.Duration && mayFinishSooner) &&
		!slices.ContainsFunc(a.Holds, func(need scheduling.Need) bool { return need.Amount > scheduling.AmountOf(b.Holds, need.Resource) }) &&
		!slices.ContainsFunc(as.nonRenewables, func(r int) bool { return as.use(better, r) > as.use(worse, r) })
}
