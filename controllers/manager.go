// Package controllers is the operator: a SchedulingProblem gets a SolverRun for
// each revision, and a SolverRun gets its tasks solved by the pods of a Job. A
// BenchmarkCampaign gets a task and a Job for each shard of its runs.
//
// Each reconciler observes, acts, writes its status once, and only then records
// events and deletes what is no longer needed. What they keep in memory only
// saves work, so the manager may be killed at any point.
package controllers

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	rbacv1 "k8s.io/api/rbac/v1"
	"k8s.io/apimachinery/pkg/runtime"
	"k8s.io/client-go/rest"
	"k8s.io/client-go/util/workqueue"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/controller"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const (
	operatorName = "paretoplan"

	// concurrentReconciles is how many objects of a kind are reconciled at once.
	// Each may hold a whole front in memory.
	concurrentReconciles = 4
	// retryInterval is the longest wait before another try at what has failed or
	// been refused.
	retryInterval = 10 * time.Second
)

// Options are the administrator's settings.
type Options struct {
	// Image holds /solverd.
	Image string
	// ImagePullPolicy is that of the solver pods.
	ImagePullPolicy corev1.PullPolicy
	// ImagePullSecrets name Secrets in each problem's namespace.
	ImagePullSecrets []string

	// Namespaces are those to serve. None means all.
	Namespaces []string

	// MaxPods limits the tasks of a run, and the workers of a campaign. For each
	// limit, 0 means none.
	MaxPods int
	// MaxRuns limits the runs of a campaign, which never has more than 500,000.
	MaxRuns int
	// MaxTime limits the time of a task, and of a campaign's run.
	MaxTime time.Duration
	// MaxActivities limits the activities of a problem, or its projects if it has none.
	MaxActivities int

	// StallAfter is how long an obstacle that may pass is waited out before it sets
	// Stalled, and how long a source's parts must rest if it has no digest. A
	// campaign waits as long, up to 5 seconds, for more problems that match its selector.
	StallAfter time.Duration

	// Manager sets leader election, probes, metrics and logging. Its scheme and
	// cache are replaced.
	Manager manager.Options
}

// NewManager returns the operator, ready to start.
func NewManager(ctx context.Context, config *rest.Config, options Options) (manager.Manager, error) {
	scheme := runtime.NewScheme()
	kinds := runtime.NewSchemeBuilder(v1alpha1.AddToScheme, corev1.AddToScheme, batchv1.AddToScheme, rbacv1.AddToScheme)
	if err := kinds.AddToScheme(scheme); err != nil {
		return nil, err
	}
	settings := options.Manager
	settings.Scheme, settings.Cache = scheme, mainCache(options.Namespaces)
	settings.LeaderElectionReleaseOnCancel = true

	mgr, err := manager.New(config, settings)
	if err != nil {
		return nil, fmt.Errorf("making the manager: %w", err)
	}
	sources, err := newSources(mgr, options)
	if err != nil {
		return nil, fmt.Errorf("watching sources: %w", err)
	}
	if err := addIndexes(ctx, mgr.GetFieldIndexer()); err != nil {
		return nil, fmt.Errorf("watching resources (are the CRDs installed?): %w", err)
	}
	c := cluster{Client: mgr.GetClient(), live: mgr.GetAPIReader(), events: mgr.GetEventRecorder(operatorName)}
	return mgr, errors.Join(
		(&problemReconciler{cluster: c, options: options, sources: sources}).setup(mgr),
		(&runReconciler{cluster: c, options: options, sources: sources, wideMerges: make(turns, 1)}).setup(mgr),
		(&campaignReconciler{cluster: c, options: options, sources: sources, freezes: make(turns, maxFreezing)}).setup(mgr),
		mgr.Add(census{mgr.GetCache()}),
		mgr.AddHealthzCheck("ping", healthz.Ping),
		mgr.AddReadyzCheck("cache", synced(mgr.GetCache())),
	)
}

func synced(c cache.Cache) healthz.Checker {
	return func(request *http.Request) error {
		ctx, cancel := context.WithTimeout(request.Context(), time.Second/2)
		defer cancel()
		if !c.WaitForCacheSync(ctx) {
			return errors.New("the cache is not filled yet")
		}
		return nil
	}
}

func controllerOptions() controller.Options {
	return controller.Options{
		MaxConcurrentReconciles: concurrentReconciles,
		// The default backs off for up to 16 minutes, long after an outage is over.
		RateLimiter: workqueue.NewTypedItemExponentialFailureRateLimiter[reconcile.Request](50*time.Millisecond, retryInterval),
	}
}
