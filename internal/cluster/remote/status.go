package remote

import (
	"context"
	"fmt"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// status is what the statuses of a problem and of a run have in common.
type status struct {
	v1alpha1.Summary

	ref       Ref
	condition metav1.Condition
	progress  *v1alpha1.Progress
	warnings  []string
	// spec is that of a problem. It is nil for a run, whose result stays as it was solved.
	spec *v1alpha1.SchedulingProblemSpec
	// earlierRun is the run that the summary comes from, if not the current one.
	earlierRun string
}

func readStatus(ctx context.Context, client *apiclient.Client, ref Ref) (status, error) {
	switch ref.Kind {
	case Problem:
		var problem v1alpha1.SchedulingProblem
		err := client.Get(ctx, apiclient.Problems, ref.Name, &problem)
		s := problem.Status
		read := status{Summary: s.Summary, ref: ref, condition: trueCondition(s.Health, problem.Generation), progress: s.Progress, warnings: s.Warnings, spec: &problem.Spec}
		if s.FrontOf.Run != s.Run {
			read.earlierRun = s.FrontOf.Run
		}
		return read, err
	case Run:
		var run v1alpha1.SolverRun
		err := client.Get(ctx, apiclient.Runs, ref.Name, &run)
		s := run.Status
		return status{Summary: s.Summary, ref: ref, condition: trueCondition(s.Health, run.Generation), progress: s.Progress}, err
	}
	return status{}, fault.At("", "%s", fault.Unknown("kind", ref.Kind, []Kind{Problem, Run}))
}

// trueCondition returns the condition that is true of a generation.
func trueCondition(health v1alpha1.Health, generation int64) metav1.Condition {
	for _, condition := range health.Conditions {
		if condition.Status == metav1.ConditionTrue && health.ObservedGeneration == generation {
			return condition
		}
	}
	return metav1.Condition{Type: v1alpha1.ConditionReconciling, Message: "the operator has not seen it yet"}
}

// checkHasResult says why there is no result to read, if there is none.
func (s status) checkHasResult() error {
	var hint string
	if s.earlierRun != "" && s.Result != nil {
		hint = fmt.Sprintf("\n%s has the front of an earlier revision", Ref{Kind: Run, Name: s.earlierRun})
	}
	switch {
	case s.condition.Type == v1alpha1.ConditionReconciling:
		inProgress := &inProgressError{ref: s.ref, progress: Progress{Message: s.condition.Message}, hint: hint}
		if s.progress != nil {
			inProgress.progress.Fraction = float64(s.progress.Percent) / 100
		}
		return inProgress
	// A result that is lost or refused is still named, in case a backup brings it back.
	case s.Result != nil && s.earlierRun == "" && v1alpha1.Reason(s.condition.Reason) != v1alpha1.ReasonDataLost:
		return nil
	default:
		return stalledBy(s.ref, s.condition, hint)
	}
}

// stalledBy returns the error for a condition under which there is no result until someone acts.
func stalledBy(ref Ref, condition metav1.Condition, hint string) error {
	if reason := v1alpha1.Reason(condition.Reason); reason == v1alpha1.ReasonInvalidSpec || reason == v1alpha1.ReasonTooLarge {
		return stalledError{fault.At("", "%s is invalid: %s%s", ref, condition.Message, hint)}
	}
	return stalledError{fmt.Errorf("%s has no result (%s): %s%s", ref, condition.Reason, condition.Message, hint)}
}

// inProgressError means that the result is on its way.
type inProgressError struct {
	ref      Ref
	progress Progress
	hint     string
}

func (e *inProgressError) Error() string {
	return fmt.Sprintf("%s is not solved yet (%s); add --wait to wait for it%s", e.ref, e.progress.Message, e.hint)
}

// stalledError means that there will be no result until someone acts.
type stalledError struct{ error }

func (e stalledError) Unwrap() error { return e.error }
