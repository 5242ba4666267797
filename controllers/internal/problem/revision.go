package problem

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	solverrun "github.com/paretoplan/paretoplan/controllers/internal/run"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// maxInlineBytes leaves room for a status in the 1.5 MiB that etcd takes.
const maxInlineBytes = 1 << 20

// revision is what is known of a problem's spec once it is read and validated.
type revision struct {
	// digest is empty if the source cannot be parsed.
	digest       string
	sourceSHA256 string
	objectives   []v1alpha1.ObjectiveName
	constraints  v1alpha1.Constraints
	// prices may come from the source. They are no part of the digest.
	prices   v1alpha1.Prices
	warnings []string
	// invalid is why the revision cannot be solved, if it cannot.
	invalid error
}

// solverOf returns a copy of a problem's solver settings, with the revision's prices.
func (rev revision) solverOf(problem *v1alpha1.SchedulingProblem) v1alpha1.Solver {
	solver := *problem.Spec.Solver.DeepCopy()
	solver.Prices = rev.prices.DeepCopy()
	return solver
}

// revisionOf reads and validates a problem, once for each change, or says why that has to wait.
func (r *Reconciler) revisionOf(ctx context.Context, problem *v1alpha1.SchedulingProblem) (rev revision, wait kube.State, err error) {
	key := client.ObjectKeyFromObject(problem)
	version, err := r.Sources.Version(ctx, problem)
	if err != nil {
		return rev, wait, err
	}
	if cached, ok := r.revisions.Get(key, version); ok {
		return cached, wait, nil
	}

	resolved, wait, err := r.Sources.Resolve(ctx, problem)
	switch _, isInvalid := errors.AsType[*fault.Invalid](err); {
	case isInvalid:
		rev.invalid = err
	case err != nil || !wait.IsZero():
		return rev, wait, err
	default:
		rev = revision{
			sourceSHA256: resolved.SourceSHA256,
			objectives:   resolved.Spec.Objectives, constraints: resolved.Spec.Constraints, prices: resolved.Spec.Solver.Prices,
		}
		rev.warnings, rev.invalid = validate(problem, resolved.Spec)
		others := slices.Concat(resolved.Warnings, rev.warnings)
		rev.warnings = kube.TruncateWarnings(protocol.ProblemWarnings(problem.Name, resolved.Spec.Notes(), others, kube.MaxWarnings))
		if rev.digest, err = solverrun.RevisionDigest(resolved.Spec); err != nil {
			return rev, wait, err
		}
	}
	r.revisions.Put(key, version, rev)
	return rev, wait, nil
}

func validate(problem *v1alpha1.SchedulingProblem, spec v1alpha1.SchedulingProblemSpec) (warnings []string, err error) {
	inline, err := json.Marshal(problem.Spec)
	if err != nil {
		return nil, err
	}
	if len(inline) > maxInlineBytes {
		return nil, kube.Errorf(v1alpha1.ReasonTooLarge,
			"the spec takes %d KiB, and at most %d KiB may stand inline; apply the output of `paretoplan convert --pack`, which moves the model to ConfigMaps",
			len(inline)>>10, maxInlineBytes>>10)
	}
	compiled, err := solve.Compile(problem.Name, spec)
	if err != nil {
		return nil, err
	}
	return compiled.Warnings(), nil
}
