package problem

import (
	"cmp"
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/api/equality"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	solverrun "github.com/paretoplan/paretoplan/controllers/internal/run"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// mirrorRun copies a run's status into its problem's, and returns its state. The
// problem keeps the front that it has until the run has something to show.
func (r *Reconciler) mirrorRun(ctx context.Context, problem *v1alpha1.SchedulingProblem, rev revision, run *v1alpha1.SolverRun) (kube.State, error) {
	status := &problem.Status
	status.Run, status.Progress = run.Name, run.Status.Progress
	if awaitsRestore(run) {
		return kube.Restoring(fmt.Sprintf("the SolverRun %q", run.Name)), nil
	}

	if run.Status.Outcome != "" {
		origin := v1alpha1.Origin{Generation: problem.Generation, SourceSHA256: rev.sourceSHA256, Run: run.Name}
		isMirrored := status.FrontOf == origin && status.Result != nil && equality.Semantic.DeepEqual(status.Result, run.Status.Result)
		if !isMirrored {
			summary, err := r.summaryFor(ctx, run, rev.solverOf(problem))
			if err != nil {
				return kube.State{}, err
			}
			status.FrontOf, status.Summary = origin, summary
		}
	}

	return cmp.Or(kube.StateOf(run.Status.Health), solverrun.SettingUp), nil
}

// setColumns fills in the fields that repeat the rest of a status for `kubectl get`.
func setColumns(status *v1alpha1.SchedulingProblemStatus) {
	status.RecommendedValues, status.Stale = solverrun.RecommendedValues(status.Summary), nil
	if status.Plans > 0 {
		status.Stale = new(status.FrontOf.Run != status.Run)
	}
}

// summaryFor returns a run's summary, with the plan that a solver's preference or prices pick.
func (r *Reconciler) summaryFor(ctx context.Context, run *v1alpha1.SolverRun, solver v1alpha1.Solver) (v1alpha1.Summary, error) {
	summary := run.Status.Summary
	if len(summary.Front) == 0 || solve.RecommendsAlike(solver, run.Spec.Solver) {
		return summary, nil
	}
	if summary.Result == nil || kube.StateOf(run.Status.Health).Reason == v1alpha1.ReasonDataLost {
		summary.Recommended = solve.Recommend(summary.Objectives, summary.Front, solver)
		summary.RecommendedPlan = nil
		return summary, nil
	}

	// The status may list only a sample of the front, and has one plan in full.
	result, err := kube.Load[v1alpha1.Result](ctx, r.Client.ChildrenOf(run), *summary.Result)
	if err != nil {
		return v1alpha1.Summary{}, err
	}
	result.Recommended = solve.Recommend(result.Objectives, solve.PlanSummaries(result.Front), solver)
	return solverrun.FinalSummary(result, summary.Missing, *summary.Result), nil
}
