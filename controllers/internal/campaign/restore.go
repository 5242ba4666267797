package campaign

import (
	"context"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// savedStatusOf returns what a backup needs of a campaign's status. The rest follows from the rows.
func savedStatusOf(campaign *v1alpha1.BenchmarkCampaign) kube.SavedStatus[v1alpha1.BenchmarkCampaignStatus] {
	status := campaign.Status
	return kube.SavedStatus[v1alpha1.BenchmarkCampaignStatus]{
		UID: campaign.UID, Manifest: kube.ManifestDigest(campaign, campaign.Spec.Experiment),
		Status: v1alpha1.BenchmarkCampaignStatus{
			Input: status.Input, Rows: status.Rows, Shards: status.Shards, ShardsMade: status.ShardsMade,
			StartTime: status.StartTime, CompletionTime: status.CompletionTime, Warnings: status.Warnings,
		},
	}
}

// statusToRestore returns the status that a campaign from a backup is to go on from: the one that
// was restored with it, or else the saved one.
func statusToRestore(campaign *v1alpha1.BenchmarkCampaign) (_ v1alpha1.BenchmarkCampaignStatus, isRestoring bool) {
	if campaign.Status.Input != nil {
		return campaign.Status, kube.IsFromBackup(campaign) && campaign.Status.RestoredUID != campaign.UID
	}
	saved := kube.ReadSavedStatus[v1alpha1.BenchmarkCampaignStatus](campaign)
	return saved.Status, kube.IsNamedFor(saved.Status.Input, campaign) && saved.Manifest == kube.ManifestDigest(campaign, campaign.Spec.Experiment)
}

// restore takes up a campaign from a backup, or says why that has to wait. Until it succeeds,
// the status stays as it came.
func (l *lifecycle) restore(ctx context.Context) (wait kube.State, err error) {
	original := l.campaign.Status
	status, _ := statusToRestore(l.campaign)
	l.campaign.Status = *status.DeepCopy()
	l.campaign.Status.Health = original.Health
	wait, err = l.takeUpChildren(ctx)
	if kube.IsLost(err) {
		wait, err = snapshotLost(err), nil
	}
	if err != nil || !wait.IsZero() {
		l.campaign.Status = original
		return wait, err
	}
	l.isRestoring = false
	if kube.IsFromBackup(l.campaign) {
		l.campaign.Status.RestoredUID = l.campaign.UID
		note := fmt.Sprintf("goes on from what was stored before the backup, with %s done", kube.Count(l.campaign.Status.Progress.Done, "run"))
		l.followUp.Defer(func() { l.children.Client.Event(ctx, l.campaign, kube.EventRestored, note) })
	}
	return wait, nil
}

// takeUpChildren waits for all that the status names, and then counts the rows that have come.
func (l *lifecycle) takeUpChildren(ctx context.Context) (wait kube.State, err error) {
	status := &l.campaign.Status
	if wait, err = l.claimWorkload(ctx); err != nil || !wait.IsZero() {
		return wait, err
	}
	var tasks []string
	for _, shard := range status.Shards {
		tasks = append(tasks, protocol.TaskName(shardName(l.campaign, shard), 0))
	}
	if wait, err = l.children.AwaitRestore(ctx, l.followUp, l.namedInStatus(), tasks); err != nil || !wait.IsZero() {
		return wait, err
	}
	input, err := kube.Load[protocol.CampaignInput](ctx, l.children, *status.Input)
	if kube.IsLost(err) {
		if _, wait, err = l.saveSnapshotAgain(ctx); err != nil || !wait.IsZero() {
			return wait, err
		}
		input, err = kube.Load[protocol.CampaignInput](ctx, l.children, *status.Input)
	}
	if err != nil {
		return wait, err
	}
	if input.Campaign == nil || len(input.Bundles) == 0 {
		return wait, fmt.Errorf("%w: %s hold no campaign", store.ErrDamaged, status.Input.ConfigMaps)
	}
	if wait, err = l.children.AwaitRestore(ctx, l.followUp, storedBundles(input), nil); err != nil || !wait.IsZero() {
		return wait, err
	}

	if err := l.rows.addUnlisted(ctx); err != nil {
		return wait, err
	}
	if err := l.rows.recount(ctx, input); err != nil {
		return wait, err
	}
	if status.Progress.Backlog > 0 {
		return l.admitRestored(ctx, input)
	}
	return wait, l.rows.summarize(ctx, &cachedCampaign{input: input})
}

// admitRestored holds a snapshot from a backup to this cluster's limits, as start does a new one.
func (l *lifecycle) admitRestored(ctx context.Context, input *protocol.CampaignInput) (wait kube.State, _ error) {
	limits, c := l.reconciler.Limits, input.Campaign
	if limits.MaxRuns > 0 && c.Len() > limits.MaxRuns {
		return wait, kube.Errorf(v1alpha1.ReasonLimitExceeded, "the campaign has %d runs, but the administrator's limit maxRuns is %d", c.Len(), limits.MaxRuns)
	}
	if err := admitStops(c, limits); err != nil || limits.MaxActivities == 0 {
		return wait, err
	}
	semaphore := l.children.Client.Semaphores.CampaignSnapshot
	if !semaphore.TryAcquire(1) {
		return kube.Busy, nil
	}
	defer semaphore.Release(1)
	instances := l.rows.instancesOf(ctx, input)
	for i, entry := range c.Instances {
		instance, err := instances.Instance(i)
		if kube.IsLost(err) {
			continue // repair deals with that.
		}
		if err == nil && instance.Err() == nil {
			err = admitInstance(entry.Name, instance, limits)
		}
		if err != nil {
			return wait, err
		}
	}
	return wait, nil
}

// claimWorkload deals with the tasks, Jobs and RBAC objects that a restore has brought, however late.
// A task that was made after the status was saved may have the name of a shard with other trials.
func (l *lifecycle) claimWorkload(ctx context.Context) (wait kube.State, _ error) {
	status := &l.campaign.Status
	return l.children.ClaimWorkload(ctx, func(task *v1alpha1.SolverTask) bool {
		return task.Spec.Shard != nil && task.Spec.ProblemSHA256 == status.Input.SHA256 &&
			slices.ContainsFunc(status.Shards, func(shard v1alpha1.Shard) bool {
				return task.Name == protocol.TaskName(shardName(l.campaign, shard), 0) && task.Spec.Shard.RunRange == shard.RunRange
			})
	})
}
