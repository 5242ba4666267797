package run

import (
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// Phase is where a run is in its life. It is not stored: PhaseOf derives it.
//
// A run goes from Pending through Starting and Running to Finished. Cancelling it cuts
// that short, by way of Withdrawn or Cancelling.
type Phase string

const (
	// Pending is a run that has yet to take its snapshot of the problem.
	Pending Phase = "Pending"
	// Starting is a run with a snapshot, whose tasks and Job have yet to be created.
	Starting Phase = "Starting"
	// Running is a run whose Job has been created.
	Running Phase = "Running"
	// Cancelling is a cancelled run with a snapshot. It finishes with what its tasks have reported.
	Cancelling Phase = "Cancelling"
	// Withdrawn is a cancelled run with no snapshot. It finishes with nothing.
	Withdrawn Phase = "Withdrawn"
	// Finished is a run that has ended, well or not. Its conditions say how.
	Finished Phase = "Finished"
)

// PhaseOf returns the phase that a run's status and cancel annotation stand for.
func PhaseOf(run *v1alpha1.SolverRun) Phase {
	hasSnapshot := run.Status.Problem != nil
	switch {
	case run.Status.CompletionTime != nil:
		return Finished
	case isCancelled(run) && hasSnapshot:
		return Cancelling
	case isCancelled(run):
		return Withdrawn
	case !hasSnapshot:
		return Pending
	case run.Status.Progress == nil:
		return Starting
	default:
		return Running
	}
}

func isCancelled(run *v1alpha1.SolverRun) bool {
	return metav1.HasAnnotation(run.ObjectMeta, v1alpha1.AnnotationCancel)
}
