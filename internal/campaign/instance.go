package campaign

import (
	"context"
	"strings"
	"sync"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// Instance is one of a campaign's problems, compiled once for all its trials. It is
// safe for concurrent use.
type Instance struct {
	instanceEntry
	maxPlans *int32
	// Either problem is nil, or err is.
	problem      *solve.Problem
	err          error
	criticalPath func() *float64
}

// CompileInstance compiles the instance with an index, from what its input's Load returned.
// If the instance is bad, each of its trials fails with the reason.
func (c *Campaign) CompileInstance(index int, spec v1alpha1.SchedulingProblemSpec, loadErr error) (in *Instance) {
	in = &Instance{instanceEntry: c.Instances[index], maxPlans: c.MaxPlans, err: loadErr}
	if loadErr != nil {
		return in
	}
	defer recoverAsFault(&in.err)
	spec = instanceOf(spec)
	if len(c.Objectives) > 0 {
		spec.Objectives = c.Objectives
	}
	spec.Constraints = spec.Constraints.With(c.Constraints)
	in.problem, in.err = solve.Compile(in.Name, spec)
	in.criticalPath = sync.OnceValue(func() *float64 { return criticalPath(spec.Model, in.problem.Objectives()) })
	return in
}

// Problem returns the compiled problem, or nil for a bad instance.
func (in *Instance) Problem() *solve.Problem { return in.problem }

// Err returns why the instance is bad, or nil.
func (in *Instance) Err() error { return in.err }

// Search runs a trial on the calling goroutine. If ctx ends first, the trial has not
// finished and its result must be dropped.
func (in *Instance) Search(ctx context.Context, trial Trial) (result TrialResult, finished bool) {
	report, err := in.search(ctx, trial)
	if err != nil {
		return FailedTrial(err.Error()), true
	}
	return TrialResult{report: report}, report.Done
}

func (in *Instance) search(ctx context.Context, trial Trial) (report solve.TaskReport, err error) {
	defer recoverAsFault(&err)
	problem, err := in.problemFor(trial)
	if err != nil {
		return solve.TaskReport{}, err
	}
	return problem.SearchSequentially(ctx)
}

// problemFor returns the problem with a trial's settings.
func (in *Instance) problemFor(trial Trial) (*solve.Problem, error) {
	if in.err != nil {
		return nil, in.err
	}
	problem, err := in.problem.WithSolver(v1alpha1.Solver{
		Algorithms: []v1alpha1.Algorithm{trial.Algorithm}, Seed: &trial.Seed, Stop: trial.Stop, MaxPlans: in.maxPlans,
	})
	if err != nil { // The user wrote no solver, so the faults must not name one.
		return nil, fault.At("", "%s", strings.ReplaceAll(err.Error(), "spec.solver.algorithms[0]", "algorithm"))
	}
	return problem, nil
}

// recoverAsFault turns a panic into a fault, so that it ends one trial and not the campaign,
// and is not tried again. It must be deferred.
func recoverAsFault(err *error) {
	if cause := recover(); cause != nil {
		*err = fault.At("", "a fault in paretoplan: %v", cause)
	}
}

// criticalPath returns the critical-path bound, against which the literature measures a
// makespan. It returns nil if makespan is not the only objective.
func criticalPath(model v1alpha1.Model, objectives []v1alpha1.Objective) *float64 {
	if model.Scheduling == nil || len(objectives) != 1 || objectives[0].Name != "makespan" {
		return nil
	}
	compiled, err := scheduling.Compile(model.Scheduling)
	if err != nil {
		return nil
	}
	var longest float64
	for _, project := range compiled.Projects {
		longest = max(longest, float64(project.Spec.Release+project.CriticalPath))
	}
	return &longest
}
