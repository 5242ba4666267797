// Package remote fetches the result of a problem, a run or a campaign from a cluster.
package remote

import (
	"context"
	"errors"
	"fmt"
	"sync"
	"time"

	corev1 "k8s.io/api/core/v1"
	apierrors "k8s.io/apimachinery/pkg/api/errors"
	"k8s.io/client-go/rest"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/apiclient"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/fault"
)

const (
	pollInterval = 500 * time.Millisecond
	// outageTimeout is how long a wait outlasts a server that is away, or a part that
	// the operator has yet to store again.
	outageTimeout = 2 * time.Minute
)

// Kind is a kind of resource that has a result.
type Kind string

// The kinds that have a result.
const (
	Problem  Kind = "problem"
	Run      Kind = "run"
	Campaign Kind = "campaign"
)

// Ref names a problem, a run or a campaign.
type Ref struct {
	Kind      Kind
	Namespace string
	Name      string
}

// String returns the name as a user types it.
func (r Ref) String() string { return string(r.Kind) + "/" + r.Name }

// Options say how to get a result.
type Options struct {
	// Wait waits for work that goes on by itself. Otherwise that is an error.
	Wait bool
	// WaitForCreation makes Wait also wait for a resource that does not exist.
	WaitForCreation bool
	// Progress, if set, is called now and then during a wait.
	Progress func(Progress)
	// Warn, if set, is told each warning in the status that a result is read from, but for the notes
	// that the result holds. It is also told, once, if the wait is for a resource that does not exist.
	Warn func(string)
}

func (o Options) warn(warnings ...string) {
	for _, warning := range warnings {
		if o.Warn != nil {
			o.Warn(warning)
		}
	}
}

// Progress says how far the work has come.
type Progress struct {
	// Fraction is the share of the budget that is spent, from 0 to 1.
	Fraction float64
	// Message is that of the resource's condition.
	Message string
}

// errPartMissing marks a result that is not all there, which the operator repairs.
var errPartMissing = errors.New("a part of the result is missing")

// Get returns the result of a problem or a run for its current spec, and never that
// of an earlier one. If the result lacks the work of some tasks, its Message says so.
// A fault in the spec is a *fault.Invalid.
func Get(ctx context.Context, config *rest.Config, ref Ref, options Options) (v1alpha1.Result, error) {
	return poll(ctx, config, ref, options, func(client *apiclient.Client) (v1alpha1.Result, error) { return fetch(ctx, client, ref, options) })
}

// poll tries to read something: once, or with Wait for as long as it may yet come.
func poll[T any](ctx context.Context, config *rest.Config, ref Ref, options Options, try func(*apiclient.Client) (T, error)) (none T, _ error) {
	client, err := apiclient.New(config, ref.Namespace)
	if err != nil {
		return none, err
	}
	warnOfAbsence := sync.OnceFunc(func() {
		options.warn(fmt.Sprintf("%s does not exist in the namespace %s; waiting for it", ref, ref.Namespace))
	})
	// Until the server has answered, a failure more likely means a wrong address than an outage.
	var lastHeard time.Time
	for {
		result, err := try(client)
		inProgress, isInProgress := errors.AsType[*inProgressError](err)
		switch {
		case err == nil || !options.Wait:
			return result, err
		case isInProgress:
			lastHeard = time.Now()
			if options.Progress != nil {
				options.Progress(inProgress.progress)
			}
		case options.WaitForCreation && apierrors.IsNotFound(err):
			lastHeard = time.Now()
			warnOfAbsence()
		case !isTransient(err):
			return result, err
		case lastHeard.IsZero() && errors.Is(err, errPartMissing):
			lastHeard = time.Now()
		case time.Since(lastHeard) > outageTimeout:
			return result, err
		}
		select {
		case <-ctx.Done():
			return none, ctx.Err()
		case <-time.After(pollInterval):
		}
	}
}

func isTransient(err error) bool {
	if _, isStalled := errors.AsType[stalledError](err); isStalled || errors.Is(err, fault.ErrVersion) {
		return false
	}
	// A credential plugin's token may expire in a long wait. client-go then gets
	// another, but does not repeat the request.
	return !apiclient.IsRefusal(err) || apierrors.IsUnauthorized(err)
}

func fetch(ctx context.Context, client *apiclient.Client, ref Ref, options Options) (v1alpha1.Result, error) {
	status, err := readStatus(ctx, client, ref)
	if err != nil {
		return v1alpha1.Result{}, err
	}
	if err := status.checkHasResult(); err != nil {
		return v1alpha1.Result{}, err
	}
	result, err := store.Load[v1alpha1.Result](*status.Result, partGetter(ctx, client))
	if err != nil {
		return v1alpha1.Result{}, fmt.Errorf("reading the result of %s: %w", ref, err)
	}
	// An edit of the preference or the prices changes the status alone.
	result.Recommended = status.Recommended
	if len(result.Front) > 0 && v1alpha1.Reason(status.condition.Reason) != v1alpha1.ReasonSolved {
		result.Message = status.condition.Message
	}
	if status.spec != nil {
		result.Prices = status.spec.Solver.Prices
		if err := refreshNonBinding(ctx, client, *status.spec, result); err != nil && status.spec.Source != nil {
			options.warn(fmt.Sprintf("the result has the notes and ids of the file as it was solved, since the source does not give them now: %v", err))
		}
	}
	if len(result.Spec.Notes()) > 0 {
		status.warnings = protocol.WithoutNotes(status.warnings)
	}
	options.warn(status.warnings...)
	return *result, nil
}

func partGetter(ctx context.Context, client *apiclient.Client) store.Getter {
	return func(name string, part *corev1.ConfigMap) error {
		err := client.Get(ctx, apiclient.ConfigMaps, name, part)
		if apierrors.IsNotFound(err) {
			return fmt.Errorf("%w: the ConfigMap %q", errPartMissing, name)
		}
		return err
	}
}
