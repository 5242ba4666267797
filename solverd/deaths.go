package solverd

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// maxDeaths is how many pods a trial may kill, as by taking too much memory, before it
// becomes a row like any other failure.
const maxDeaths = 3

// deaths has an entry for each pod that died in trials that a shard has yet to finish.
//
// With each report, a pod says how many trials it will have finished by the next, at most.
// That number is its entry if it dies, so a pod that finishes as many has passed whatever
// killed it. Until then each pod takes smaller steps than the one before. The last reports
// after every trial, which shows the one that kills it.
type deaths []int32

// deathsIn returns those of a shard's task, which has some number of trials.
func deathsIn(status v1alpha1.SolverTaskStatus, trials int32) deaths {
	// A pod of v0.1.0 did not say how far it would go.
	d := slices.Repeat(deaths{trials}, int(min(status.Attempts, maxDeaths)))
	copy(d, status.AttemptedRuns)
	return d
}

// recordIn is the reverse of deathsIn.
func (d deaths) recordIn(status *v1alpha1.SolverTaskStatus) {
	status.Attempts, status.AttemptedRuns = int32(len(d)), d
}

// after returns the deaths that still count once some trials are finished.
func (d deaths) after(finished int32) deaths {
	return slices.DeleteFunc(slices.Clone(d), func(attempted int32) bool { return attempted <= finished })
}

// maxStep returns the most trials that a pod may run between two reports.
func (d deaths) maxStep(finished int32) int32 {
	switch len(d) {
	case 0:
		return math.MaxInt32
	case 1:
		// The square root leaves this pod and the next about equally few reports to make.
		return int32(math.Ceil(math.Sqrt(float64(d[0] - finished))))
	default:
		return 1
	}
}
