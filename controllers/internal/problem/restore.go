package problem

import (
	"context"
	"fmt"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	solverrun "github.com/paretoplan/paretoplan/controllers/internal/run"
)

// savedRuns names the runs that a problem's status draws on. A problem from a backup waits for
// them, where a new one would be solved at once.
type savedRuns struct {
	Run string `json:"run,omitempty"`
	// StaleFrontOf is the earlier run whose front the problem shows, if it shows one.
	StaleFrontOf string `json:"staleFrontOf,omitempty"`
}

func savedStatusOf(problem *v1alpha1.SchedulingProblem) kube.SavedStatus[savedRuns] {
	runs := savedRuns{Run: problem.Status.Run}
	if shown := problem.Status.FrontOf.Run; shown != runs.Run {
		runs.StaleFrontOf = shown
	}
	return kube.SavedStatus[savedRuns]{UID: problem.UID, Manifest: manifestDigest(problem), Status: runs}
}

// manifestDigest leaves out the spec, since a run is found by its revision.
func manifestDigest(problem *v1alpha1.SchedulingProblem) string {
	return kube.ManifestDigest(problem, struct{}{})
}

// runsToRestore returns the saved runs of a problem from a backup that has yet to be taken up again.
func runsToRestore(problem *v1alpha1.SchedulingProblem) savedRuns {
	saved := kube.ReadSavedStatus[savedRuns](problem)
	if saved.UID == problem.UID || saved.Manifest != manifestDigest(problem) {
		return savedRuns{} // It is not from a backup, or its manifest is a copy of another problem's.
	}
	return saved.Status
}

// adoptRuns adopts the runs that were made for an earlier problem of this name, as a Deployment
// adopts ReplicaSets. A run that still names that problem as its owner is adopted only after a
// restore. Otherwise it is about to be collected, and whoever deleted the problem wants a new front.
func (r *Reconciler) adoptRuns(ctx context.Context, problem *v1alpha1.SchedulingProblem, all []v1alpha1.SolverRun) error {
	children := r.Client.ChildrenOf(problem)
	for i := range all {
		run := &all[i]
		if !solverrun.IsOfRevision(run) || run.Spec.ProblemRef.Name != problem.Name || run.DeletionTimestamp != nil || !children.HasNoLivingOwner(run) {
			continue
		}
		if metav1.GetControllerOfNoCopy(run) == nil || solverrun.IsRestoring(run) || kube.IsFromBackup(run) || runsToRestore(problem).Run == run.Name {
			if err := children.Adopt(ctx, run); err != nil {
				return err
			}
		}
	}
	return nil
}

// awaitSavedRuns returns the state in which a problem from a backup waits for its runs, and for how
// long at most. The state is zero once they have come, the time is up, or someone edits the problem.
func (r *Reconciler) awaitSavedRuns(problem *v1alpha1.SchedulingProblem, runs history) (wait kube.State, left time.Duration) {
	saved := runsToRestore(problem)
	left = r.Client.RestoreTimeLeft(problem)
	for _, name := range []string{saved.Run, saved.StaleFrontOf} {
		run := runs.named(name)
		if name != "" && (run == nil || awaitsRestore(run)) && left > 0 && problem.Generation == 1 {
			return kube.Restoring(fmt.Sprintf("the SolverRun %q", name)), left
		}
	}
	return kube.State{}, 0
}

// restoreStaleFront shows again the earlier front that a problem showed before its backup.
func restoreStaleFront(problem *v1alpha1.SchedulingProblem, runs history) {
	if run := runs.named(runsToRestore(problem).StaleFrontOf); run != nil && hasFront(run) {
		problem.Status.Summary = run.Status.Summary
		problem.Status.FrontOf = v1alpha1.Origin{SourceSHA256: run.Status.SourceSHA256, Run: run.Name}
	}
}
