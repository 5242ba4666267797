// Package campaign reconciles a BenchmarkCampaign: it takes a snapshot of the instances,
// hands the trials to shards, checks what the shards report, and stores a row for each trial.
//
// The status is the one record of where each trial is: waiting, in a shard, or in a row.
// The controller stores a shard's rows, then records them in the status, and only then
// deletes the shard. A crash between two steps therefore loses no trial and counts none twice.
package campaign

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/equality"
	"k8s.io/apimachinery/pkg/labels"
	"sigs.k8s.io/controller-runtime/pkg/builder"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/controller-runtime/pkg/handler"
	"sigs.k8s.io/controller-runtime/pkg/manager"
	"sigs.k8s.io/controller-runtime/pkg/predicate"
	"sigs.k8s.io/controller-runtime/pkg/reconcile"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
)

// Reconciler reconciles campaigns.
type Reconciler struct {
	Client  *kube.Client
	Sources *sources.Reader
	Jobs    workload.JobOptions
	Limits  workload.Limits

	cache kube.VersionedCache[*cachedCampaign]
}

// SetupWithManager adds the controller to a manager.
func (r *Reconciler) SetupWithManager(mgr manager.Manager) error {
	// The pods of a drained shard outlast their Job, so a label leads to their campaign.
	ofPod := func(ctx context.Context, pod client.Object) []reconcile.Request {
		label := pod.GetLabels()[v1alpha1.LabelCampaign]
		if label == "" {
			return nil
		}
		isOwner := func(c *v1alpha1.BenchmarkCampaign) bool { return kube.LabelValue(c.Name) == label }
		return kube.ListRequests(ctx, r.Client, &v1alpha1.BenchmarkCampaignList{}, isOwner, client.InNamespace(pod.GetNamespace()))
	}
	ofInstance := func(ctx context.Context, instance client.Object) []reconcile.Request {
		lacksSnapshot := func(c *v1alpha1.BenchmarkCampaign) bool {
			return phaseOf(c) == pending || kube.StateOf(c.Status.Health).Reason == v1alpha1.ReasonDataLost
		}
		return kube.ListRequests(ctx, r.Client, &v1alpha1.BenchmarkCampaignList{}, lacksSnapshot, client.InNamespace(instance.GetNamespace()))
	}
	b := kube.NewController(mgr, &v1alpha1.BenchmarkCampaign{}).
		Watches(&corev1.Pod{}, handler.EnqueueRequestsFromMapFunc(ofPod)).
		Watches(&v1alpha1.SchedulingProblem{}, handler.EnqueueRequestsFromMapFunc(ofInstance),
			builder.WithPredicates(predicate.Or(predicate.GenerationChangedPredicate{}, predicate.LabelChangedPredicate{}))).
		WatchesRawSource(r.Sources.Watch(ofInstance))
	b = kube.WatchOrphans(b, r.Client, v1alpha1.LabelCampaign, &v1alpha1.BenchmarkCampaignList{})
	return workload.Watch(b, r.Client, "BenchmarkCampaign").Complete(r)
}

// Reconcile implements reconcile.Reconciler.
func (r *Reconciler) Reconcile(ctx context.Context, request reconcile.Request) (reconcile.Result, error) {
	// Whatever the status does not name is deleted, so a stale one will not do.
	before := &v1alpha1.BenchmarkCampaign{}
	if err := r.Client.Live.Get(ctx, request.NamespacedName, before); err != nil || before.DeletionTimestamp != nil {
		r.cache.Delete(request.NamespacedName)
		return reconcile.Result{}, client.IgnoreNotFound(err)
	}

	campaign := before.DeepCopy()
	l := r.newLifecycle(campaign)
	state, err := kube.OrErrorState(l.advance(ctx))
	if err != nil {
		return reconcile.Result{}, err
	}
	if state == kube.Busy {
		return reconcile.Result{RequeueAfter: kube.PollInterval}, nil
	}
	status := &campaign.Status
	status.Workers = int32(len(status.Shards))
	status.Selector = labels.Set{v1alpha1.LabelCampaign: kube.LabelValue(campaign.Name)}.String()
	l.followUp.RequeueAfter(r.Client.SetConditions(&status.Health, campaign.Generation, state))

	if status.Input != nil && !l.isRestoring {
		if err := savedStatusOf(campaign).Save(ctx, r.Client, before, campaign); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
	}
	if !equality.Semantic.DeepEqual(before.Status, *status) {
		if err := r.Client.PatchStatus(ctx, before, campaign); err != nil {
			return reconcile.Result{}, kube.IgnoreStale(err)
		}
		r.recordChanges(ctx, before, campaign)
	}
	l.followUp.RunDeferred()
	if l.isRestoring {
		return l.followUp.Result(), nil // The status does not yet name what is to be kept.
	}
	if err := l.prune(ctx); err != nil {
		return reconcile.Result{}, err
	}
	if phaseOf(campaign) == finished {
		r.cache.Delete(request.NamespacedName)
	}
	return l.followUp.Result(), nil
}

// recordChanges records the events for a status that has been written.
func (r *Reconciler) recordChanges(ctx context.Context, before, campaign *v1alpha1.BenchmarkCampaign) {
	if phaseOf(before) == pending && phaseOf(campaign) != pending && !kube.IsFromBackup(campaign) {
		r.Client.Event(ctx, campaign, kube.EventStarted, "took a copy of the instances, for "+kube.Count(campaign.Status.Progress.Runs, "run"))
	}
	r.Client.RecordWarnings(ctx, campaign, before.Status.Warnings, campaign.Status.Warnings)
	r.Client.RecordTransition(ctx, campaign, kube.StateOf(before.Status.Health), kube.StateOf(campaign.Status.Health))
}
