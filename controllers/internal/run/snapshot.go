package run

import (
	"cmp"
	"context"
	"fmt"

	"k8s.io/apimachinery/pkg/api/equality"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
	"github.com/paretoplan/paretoplan/internal/solve/replan"
)

const (
	// AnnotationPrevious names the run that had the problem's last front when this run was created.
	AnnotationPrevious = "paretoplan.io/previous-run"

	// defaultPods is how many pods run when the settings name no algorithm.
	defaultPods = 2
)

// snapshot is a run's own copy of its problem, before it is stored.
type snapshot struct {
	input        protocol.RunInput
	problem      *solve.Problem
	generation   int64
	sourceSHA256 string
	startedFrom  string
}

// admit refuses a run that asks for more than the administrator allows.
func (s *snapshot) admit(limits workload.Limits) error {
	if err := limits.AdmitSize("the problem", s.problem.Size()); err != nil {
		return err
	}
	if pods := len(s.input.Tasks); limits.MaxPods > 0 && pods > limits.MaxPods {
		return kube.Errorf(v1alpha1.ReasonLimitExceeded,
			"the run needs %d pods, but the administrator's limit maxPods is %d; use fewer algorithms, replicas or weight sets", pods, limits.MaxPods)
	}
	for _, task := range s.input.Tasks {
		if err := limits.AdmitStop("spec.solver.stop", task.Stop); err != nil {
			return err
		}
	}
	return workload.AdmitPods("spec.solver.pods", s.input.Spec.Solver.Pods)
}

// snapshotter takes and loads the snapshot of a run.
type snapshotter struct {
	run      *v1alpha1.SolverRun
	children kube.Children
	sources  *sources.Reader
	maxPods  int
}

// load returns the stored snapshot. One that is gone is stored again if the problem
// still gives the very same; if not, kube.IsLost(err).
func (s snapshotter) load(ctx context.Context) (*protocol.RunInput, error) {
	stored := s.run.Status.Problem
	input, loss := kube.Load[protocol.RunInput](ctx, s.children, *stored)
	if !kube.IsLost(loss) {
		return input, loss
	}
	again, wait, err := s.take(ctx, s.run.Status.StartedFrom)
	if state, err := kube.OrErrorState(wait, err); err != nil || !state.IsZero() {
		return nil, cmp.Or(err, loss)
	}
	isSame, err := kube.SaveAgain(ctx, s.children, "problem", &again.input, stored)
	if !isSame {
		return nil, loss
	}
	return &again.input, err
}

// take reads the problem as it stands and the front of a previous run, or says why that has to wait.
func (s snapshotter) take(ctx context.Context, previous string) (_ *snapshot, wait kube.State, err error) {
	earlier, wait, err := s.previousResult(ctx, previous) // This may wait, so it comes before the costly part.
	if err != nil || !wait.IsZero() {
		return nil, wait, err
	}
	resolved, wait, err := s.resolveProblem(ctx)
	if err != nil || !wait.IsZero() {
		return nil, wait, err
	}
	taken := &snapshot{generation: resolved.Generation, sourceSHA256: resolved.SourceSHA256, input: protocol.RunInput{
		APIVersion: v1alpha1.GroupVersion.String(),
		Problem:    s.run.Spec.ProblemRef.Name,
		Spec:       resolved.Spec,
	}}
	if taken.problem, err = taken.input.Compile(); err != nil {
		return nil, wait, err
	}
	if err := taken.input.SetNonBindingAside(); err != nil {
		return nil, wait, err
	}
	if taken.problem.Infeasible() != nil {
		return taken, wait, nil //nolint:nilerr // A proof is a result, and needs no task.
	}
	taken.input.Tasks = taken.problem.Tasks(min(defaultPods, cmp.Or(s.maxPods, defaultPods)))
	if earlier != nil && len(earlier.Front) > 0 && !solve.IsRepeatable(resolved.Spec.Solver.Stop) {
		taken.startedFrom = previous
		taken.input.WarmStart, err = taken.problem.WarmStart(replan.WarmStartPlans(earlier, resolved.Spec.Model)).MarshalBinary()
	}
	return taken, wait, err
}

// resolveProblem returns the problem's model with the run's objectives, constraints and settings.
func (s snapshotter) resolveProblem(ctx context.Context) (resolved sources.Resolved, wait kube.State, err error) {
	var problem v1alpha1.SchedulingProblem
	name := s.run.Spec.ProblemRef.Name
	// The cache may not yet show an edit that was applied together with the run.
	if err := s.children.Client.Live.Get(ctx, kube.SiblingKey(s.run, name), &problem); apierrors.IsNotFound(err) {
		return resolved, wait, kube.Errorf(v1alpha1.ReasonProblemNotFound, "spec.problemRef.name: there is no SchedulingProblem %q in this namespace", name)
	} else if err != nil {
		return resolved, wait, fmt.Errorf("reading the problem: %w", err)
	}
	isWhatIf := !metav1.IsControlledBy(s.run, &problem) && !IsOfRevision(s.run)
	if isWhatIf && len(s.run.Spec.Constraints) > 0 {
		problem.Spec.Constraints = s.run.Spec.Constraints // Those of a source's file still apply beside them.
	}
	resolved, wait, err = s.sources.Resolve(ctx, &problem)
	if err != nil || !wait.IsZero() {
		return resolved, wait, err
	}
	if isWhatIf {
		resolved.Spec = whatIf(resolved.Spec, s.run.Spec)
		return resolved, wait, nil
	}

	resolved.Spec = v1alpha1.SchedulingProblemSpec{
		Model: resolved.Spec.Model, Objectives: s.run.Spec.Objectives, Constraints: s.run.Spec.Constraints, Solver: s.run.Spec.Solver,
	}
	digest, err := RevisionDigest(resolved.Spec)
	if err == nil && digest != s.run.Labels[v1alpha1.LabelRevision] {
		wait = kube.Reconciling(v1alpha1.ReasonPending, "the problem has changed since this run was made")
	}
	return resolved, wait, err
}

// whatIf returns a problem with the settings that a run created by a user overrides.
func whatIf(problem v1alpha1.SchedulingProblemSpec, run v1alpha1.SolverRunSpec) v1alpha1.SchedulingProblemSpec {
	spec := v1alpha1.SchedulingProblemSpec{Model: problem.Model, Objectives: problem.Objectives, Constraints: problem.Constraints, Solver: problem.Solver}
	solver, given := &spec.Solver, run.Solver
	if len(run.Objectives) > 0 {
		spec.Objectives, solver.Preference, solver.Prices = run.Objectives, nil, nil
	}
	if len(given.Algorithms) > 0 {
		solver.Algorithms = given.Algorithms
	}
	if len(given.Preference)+len(given.Prices) > 0 {
		solver.Preference, solver.Prices = given.Preference, given.Prices
	}
	if !equality.Semantic.DeepEqual(given.Pods, v1alpha1.Pods{}) {
		solver.Pods = given.Pods
	}
	solver.Seed = cmp.Or(given.Seed, solver.Seed)
	solver.Stop = cmp.Or(given.Stop, solver.Stop)
	solver.MaxPlans = cmp.Or(given.MaxPlans, solver.MaxPlans)
	return spec
}

// previousResult returns the result of the run to start from, or nil if it is not to be had.
func (s snapshotter) previousResult(ctx context.Context, name string) (_ *v1alpha1.Result, wait kube.State, _ error) {
	if name == "" || solve.IsRepeatable(s.run.Spec.Solver.Stop) {
		return nil, wait, nil
	}
	var previous v1alpha1.SolverRun
	if err := s.children.Client.Get(ctx, kube.SiblingKey(s.run, name), &previous); err != nil {
		return nil, wait, client.IgnoreNotFound(err)
	}
	if IsRestoring(&previous) {
		return nil, kube.Polling("waiting for the run %s to be restored", name), nil
	}
	if previous.Status.Result == nil {
		return nil, waitForResult(&previous), nil
	}
	result, err := kube.Load[v1alpha1.Result](ctx, s.children.Client.ChildrenOf(&previous), *previous.Status.Result)
	if kube.IsLost(err) {
		return nil, wait, nil
	}
	return result, wait, err
}

// waitForResult returns the state in which to wait for a run's result, or zero if none will come.
func waitForResult(run *v1alpha1.SolverRun) kube.State {
	switch state := kube.StateOf(run.Status.Health); {
	case PhaseOf(run) == Finished || run.DeletionTimestamp != nil:
		return kube.State{}
	case state.Reason == v1alpha1.ReasonCreateRefused || state.Reason == v1alpha1.ReasonNameTaken || state.Condition == v1alpha1.ConditionStalled:
		return kube.Obstacle(state.Reason, "the run %s cannot hand over its front: %s", run.Name, state.Message)
	default:
		return kube.Polling("waiting for the run %s to hand over its front", run.Name)
	}
}
