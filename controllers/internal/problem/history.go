package problem

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"k8s.io/apimachinery/pkg/api/equality"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/apimachinery/pkg/util/validation"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	solverrun "github.com/paretoplan/paretoplan/controllers/internal/run"
)

const (
	defaultHistoryLimit = 3

	// annotationSequence orders a problem's runs, which creation times, in whole
	// seconds, cannot.
	annotationSequence = "paretoplan.io/sequence"
	// superseded is the value of the cancel annotation when the problem has set it.
	superseded = "superseded by an edit of the problem"
)

// history is the runs that a problem has made, newest first.
type history []*v1alpha1.SolverRun

// listRuns returns a problem's history, once the problem has adopted the runs that it should.
func (r *Reconciler) listRuns(ctx context.Context, reader client.Reader, problem *v1alpha1.SchedulingProblem, selector client.ListOption) (history, error) {
	var list v1alpha1.SolverRunList
	if err := reader.List(ctx, &list, client.InNamespace(problem.Namespace), selector); err != nil {
		return nil, fmt.Errorf("listing the problem's runs: %w", err)
	}
	if err := r.adoptRuns(ctx, problem, list.Items); err != nil {
		return nil, err
	}
	var runs history
	for i := range list.Items {
		if run := &list.Items[i]; metav1.IsControlledBy(run, problem) {
			runs = append(runs, run)
		}
	}
	slices.SortFunc(runs, func(a, b *v1alpha1.SolverRun) int {
		return cmp.Or(cmp.Compare(sequence(b), sequence(a)), cmp.Compare(a.Name, b.Name))
	})
	return runs, nil
}

func sequence(run *v1alpha1.SolverRun) int {
	number, _ := strconv.Atoi(run.Annotations[annotationSequence]) // A run with no number is the oldest.
	return number
}

func isFinished(run *v1alpha1.SolverRun) bool { return solverrun.PhaseOf(run) == solverrun.Finished }

func isReady(run *v1alpha1.SolverRun) bool {
	return kube.StateOf(run.Status.Health).Condition == v1alpha1.ConditionReady
}

// awaitsRestore reports whether a run is restoring and has not been refused, as by a limit. One
// that has is cancelled like any other.
func awaitsRestore(run *v1alpha1.SolverRun) bool {
	state := kube.StateOf(run.Status.Health)
	return solverrun.IsRestoring(run) && (state.Condition != v1alpha1.ConditionStalled || isFinished(run))
}

func hasFront(run *v1alpha1.SolverRun) bool {
	return run.Status.Plans > 0 && !solverrun.IsRestoring(run)
}

func (h history) find(match func(*v1alpha1.SolverRun) bool) *v1alpha1.SolverRun {
	if i := slices.IndexFunc(h, match); i >= 0 {
		return h[i]
	}
	return nil
}

func (h history) named(name string) *v1alpha1.SolverRun {
	return h.find(func(run *v1alpha1.SolverRun) bool { return run.Name == name })
}

// withLastFront returns the run whose plans the problem shows, or else the newest that has any.
func (h history) withLastFront(problem *v1alpha1.SchedulingProblem) *v1alpha1.SolverRun {
	if run := h.named(problem.Status.FrontOf.Run); run != nil && hasFront(run) {
		return run
	}
	return h.find(hasFront)
}

// forRevision returns the run that stands for a revision, or nil if it needs one. A restore that comes
// late can leave two. The one that was solved first then stands, since its front may have been signed.
func (h history) forRevision(revision string, pods v1alpha1.Pods) *v1alpha1.SolverRun {
	fit := slices.DeleteFunc(slices.Clone(h), func(run *v1alpha1.SolverRun) bool { return !canStandFor(run, revision, pods) })
	solved := slices.DeleteFunc(slices.Clone(fit), func(run *v1alpha1.SolverRun) bool {
		return kube.StateOf(run.Status.Health).Reason != v1alpha1.ReasonSolved || !isFinished(run)
	})
	switch {
	case len(solved) > 0:
		return slices.MinFunc(solved, func(a, b *v1alpha1.SolverRun) int {
			return a.Status.CompletionTime.Compare(b.Status.CompletionTime.Time)
		})
	case len(fit) > 0:
		return fit[0]
	default:
		return nil
	}
}

func canStandFor(run *v1alpha1.SolverRun, revision string, pods v1alpha1.Pods) bool {
	if run.Labels[v1alpha1.LabelRevision] != revision || run.DeletionTimestamp != nil {
		return false
	}
	why, cancelled := run.Annotations[v1alpha1.AnnotationCancel]
	hasSamePods := equality.Semantic.DeepEqual(run.Spec.Solver.Pods, pods)
	switch reason := kube.StateOf(run.Status.Health).Reason; {
	case awaitsRestore(run):
		return why != superseded // It may yet turn out to be solved.
	case reason == v1alpha1.ReasonSolved, reason == v1alpha1.ReasonInfeasible, reason == v1alpha1.ReasonNoPlanFound:
		return true
	case reason == v1alpha1.ReasonPartiallySolved:
		return hasSamePods
	case reason == v1alpha1.ReasonDataLost: // It is solved again, unless a user has stopped it.
		return hasSamePods && cancelled && why != superseded
	default:
		return hasSamePods && why != superseded
	}
}

// createRun creates the run of a revision.
func (r *Reconciler) createRun(ctx context.Context, problem *v1alpha1.SchedulingProblem, rev revision) (*v1alpha1.SolverRun, error) {
	// The cache may not yet show a run that was just made.
	ofProblem := client.MatchingLabels{v1alpha1.LabelProblem: kube.LabelValue(problem.Name)}
	runs, err := r.listRuns(ctx, r.Client.Live, problem, ofProblem)
	if err != nil {
		return nil, err
	}
	if run := runs.forRevision(rev.digest, problem.Spec.Solver.Pods); run != nil {
		return run, nil
	}

	number := "1"
	if len(runs) > 0 {
		number = strconv.Itoa(sequence(runs[0]) + 1)
	}
	run := &v1alpha1.SolverRun{
		ObjectMeta: metav1.ObjectMeta{
			Name:        kube.ChildName(problem.Name, validation.DNS1123LabelMaxLength, string(problem.UID), rev.digest, number),
			Labels:      labels.Merge(labels.Set(ofProblem), labels.Set{kube.LabelManagedBy: kube.OperatorName, v1alpha1.LabelRevision: rev.digest}),
			Annotations: map[string]string{annotationSequence: number},
		},
		Spec: v1alpha1.SolverRunSpec{
			ProblemRef:  v1alpha1.ProblemReference{Name: problem.Name},
			Objectives:  slices.Clone(rev.objectives),
			Constraints: rev.constraints.DeepCopy(),
			Solver:      rev.solverOf(problem),
		},
	}
	if previous := runs.withLastFront(problem); previous != nil {
		run.Annotations[solverrun.AnnotationPrevious] = previous.Name
	}
	if err := r.Client.ChildrenOf(problem).Create(ctx, run); err != nil {
		return nil, err
	}
	r.Client.Event(ctx, problem, kube.EventRunCreated, fmt.Sprintf("made the run %s for generation %d", run.Name, problem.Generation))
	return run, nil
}

// keepingOrder ranks runs by how much would be lost with them, so that a burst of edits, whose
// runs are cancelled at once, pushes no solved run out of the history.
func keepingOrder(run *v1alpha1.SolverRun) int {
	switch {
	case isReady(run):
		return 0
	case hasFront(run):
		return 1
	default:
		return 2
	}
}

// pruneHistory cancels the runs that the problem has left behind, and deletes those
// past its history limit.
func (r *Reconciler) pruneHistory(ctx context.Context, problem *v1alpha1.SchedulingProblem, runs history) error {
	if problem.Status.Revision == "" {
		return nil // While the source cannot be read, any run may turn out to be current.
	}
	remaining := ptr.Deref(problem.Spec.HistoryLimit, defaultHistoryLimit)
	// An invalid preference is of the same revision, and no reason to lose its run.
	current := runs.forRevision(problem.Status.Revision, problem.Spec.Solver.Pods)

	byWorth := func(a, b *v1alpha1.SolverRun) int { return cmp.Compare(keepingOrder(a), keepingOrder(b)) }

	var errs []error
	for _, run := range slices.SortedStableFunc(slices.Values(runs), byWorth) {
		if run == current || run.Name == problem.Status.Run || awaitsRestore(run) {
			continue
		}
		isLost := kube.StateOf(run.Status.Health).Reason == v1alpha1.ReasonDataLost
		if isLost && kube.IsFromBackup(run) && run.Labels[v1alpha1.LabelRevision] == problem.Status.Revision {
			continue // The rest of the backup may yet come, with the front that the problem had.
		}
		remaining--
		switch {
		case remaining < 0 && isFinished(run) && run.Name != problem.Status.FrontOf.Run && run != runs.withLastFront(problem):
			errs = append(errs, r.Client.ChildrenOf(problem).Delete(ctx, run))
		case isLost && !metav1.HasAnnotation(run.ObjectMeta, v1alpha1.AnnotationCancel):
			// It stands for no revision as it is, and was not cancelled if its result comes back.
		case !isReady(run):
			errs = append(errs, r.supersede(ctx, run))
		}
	}
	return errors.Join(errs...)
}

// supersede stops a run if it is unfinished, and marks it as not to be gone back to.
func (r *Reconciler) supersede(ctx context.Context, run *v1alpha1.SolverRun) error {
	if run.Annotations[v1alpha1.AnnotationCancel] == superseded {
		return nil
	}
	marked := run.DeepCopy()
	metav1.SetMetaDataAnnotation(&marked.ObjectMeta, v1alpha1.AnnotationCancel, superseded)
	return kube.IgnoreStale(r.Client.Patch(ctx, marked, client.MergeFromWithOptions(run, client.MergeFromWithOptimisticLock{})))
}
