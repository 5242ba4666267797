// Package controllers is the operator: a SchedulingProblem gets a SolverRun for
// each revision, and a SolverRun gets its tasks solved by the pods of a Job. A
// BenchmarkCampaign gets a task and a Job for each shard of its trials. The
// reconcilers are the packages problem, run and campaign under internal.
//
// Each reconciler observes, acts, writes its status once, and only then records
// events and deletes what is no longer needed. What they keep in memory only
// saves work, so the manager may be killed at any point.
package controllers

import (
	"cmp"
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
	"k8s.io/utils/clock"
	"sigs.k8s.io/controller-runtime/pkg/cache"
	"sigs.k8s.io/controller-runtime/pkg/healthz"
	"sigs.k8s.io/controller-runtime/pkg/manager"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/campaign"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/metrics"
	"github.com/paretoplan/paretoplan/controllers/internal/problem"
	"github.com/paretoplan/paretoplan/controllers/internal/run"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

// The defaults of Options.
const (
	defaultNodeWait    = 15 * time.Minute
	defaultRestoreWait = time.Minute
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
	// NodeWait is how long a pod that no node fits may wait for a new one before that sets
	// Stalled. The default is 15 minutes.
	NodeWait time.Duration
	// RestoreWait is how long an object from a backup waits for what was stored with it,
	// before the rest counts as lost. The default is a minute.
	RestoreWait time.Duration
	// FinishedJobTTL is how long the Job and the pods of a finished run are kept. 0 means
	// as long as the run.
	FinishedJobTTL time.Duration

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
	settings.Scheme, settings.Cache = scheme, kube.CacheOptions(options.Namespaces)
	settings.LeaderElectionReleaseOnCancel = true

	mgr, err := manager.New(config, settings)
	if err != nil {
		return nil, fmt.Errorf("making the manager: %w", err)
	}
	c := &kube.Client{
		Client: mgr.GetClient(), Live: mgr.GetAPIReader(), Recorder: mgr.GetEventRecorder(kube.OperatorName),
		Clock: clock.RealClock{}, Semaphores: kube.NewSemaphores(), StallAfter: options.StallAfter,
		RestoreWait: cmp.Or(options.RestoreWait, defaultRestoreWait),
	}
	reader, err := sources.NewReader(mgr, c, options.Namespaces)
	if err != nil {
		return nil, fmt.Errorf("watching sources: %w", err)
	}
	if err := kube.AddIndexes(ctx, mgr.GetFieldIndexer()); err != nil {
		return nil, fmt.Errorf("watching resources (are the CRDs installed?): %w", err)
	}
	jobs := workload.JobOptions{
		Image: options.Image, ImagePullPolicy: options.ImagePullPolicy, ImagePullSecrets: options.ImagePullSecrets,
		ReplaceAfter: max(4*options.StallAfter, time.Second), NodeWait: cmp.Or(options.NodeWait, defaultNodeWait),
	}
	limits := workload.Limits{MaxPods: options.MaxPods, MaxRuns: options.MaxRuns, MaxActivities: options.MaxActivities, MaxTime: options.MaxTime}
	return mgr, errors.Join(
		(&problem.Reconciler{Client: c, Sources: reader}).SetupWithManager(mgr),
		(&run.Reconciler{Client: c, Sources: reader, Jobs: jobs, Limits: limits, FinishedJobTTL: options.FinishedJobTTL}).SetupWithManager(mgr),
		(&campaign.Reconciler{Client: c, Sources: reader, Jobs: jobs, Limits: limits}).SetupWithManager(mgr),
		mgr.Add(metrics.Collector{Cache: mgr.GetCache()}),
		mgr.AddHealthzCheck("ping", healthz.Ping),
		mgr.AddReadyzCheck("cache", cacheSynced(mgr.GetCache())),
	)
}

func cacheSynced(c cache.Cache) healthz.Checker {
	return func(request *http.Request) error {
		ctx, cancel := context.WithTimeout(request.Context(), time.Second/2)
		defer cancel()
		if !c.WaitForCacheSync(ctx) {
			return errors.New("the cache is not filled yet")
		}
		return nil
	}
}
