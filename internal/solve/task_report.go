package solve

import (
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/model"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// TaskReport is what a task has found so far. It also serves as a checkpoint.
type TaskReport struct {
	Evaluations int64
	Elapsed     time.Duration
	// Done is true once the task needs no more time.
	Done bool
	// Thinned is true if plans were left out for want of room.
	Thinned bool
	// Proved is true if the search has shown that no plan can improve on these.
	Proved bool
	// Plans are the front or, while no plan keeps the constraints, near misses without values.
	Plans []ReportedPlan
	// Bounds and PrimaryBound are those of a [model.Front] with these plans.
	Bounds       pareto.Point
	PrimaryBound float64
	// Conflict may say why there is no plan, if that is proved.
	Conflict model.Conflict
}

// ReportedPlan is a plan in compact form, with the values that its task claims for it.
type ReportedPlan struct {
	// Values are as users see them, in the order of the chosen objectives.
	Values    []float64
	Decisions model.Decisions
}

// ReportedTask is a task with what it reported.
type ReportedTask struct {
	Task   v1alpha1.Task
	Report TaskReport
}

// FrontSize counts the plans that claim values, and so leaves out near misses.
func (r TaskReport) FrontSize() (size int) {
	for _, plan := range r.Plans {
		if len(plan.Values) > 0 {
			size++
		}
	}
	return size
}

// Used returns the share of a budget that the task has spent.
func (r TaskReport) Used(stop v1alpha1.Stop) float64 {
	if r.Done {
		return 1
	}
	var used float64
	if stop.Evaluations != nil {
		used = float64(r.Evaluations) / float64(*stop.Evaluations)
	}
	if stop.Time != nil {
		used = max(used, float64(r.Elapsed)/float64(stop.Time.Duration))
	}
	return min(used, 1)
}
