package campaign

import (
	"context"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/util/sets"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

// phase is where a campaign is in its life. It is not stored: phaseOf derives it.
type phase string

const (
	// pending is a campaign that has yet to take its snapshot of the instances.
	pending phase = "Pending"
	// running is a campaign with trials that have no row, whether or not it has workers.
	running phase = "Running"
	// finished is a campaign with a row for every trial. If rows are lost, it is running again.
	finished phase = "Finished"
)

func phaseOf(campaign *v1alpha1.BenchmarkCampaign) phase {
	switch {
	case campaign.Status.Input == nil:
		return pending
	case campaign.Status.CompletionTime == nil:
		return running
	default:
		return finished
	}
}

// cachedCampaign saves a running campaign from reading everything at each event.
type cachedCampaign struct {
	input  *protocol.CampaignInput
	memory instanceMemory
	// summarized is how many rows the summary speaks of.
	summarized int32
	// nextSummary is the earliest time for another summary, while trials are left.
	nextSummary time.Time
}

// lifecycle takes one campaign a step further, in one reconcile.
type lifecycle struct {
	reconciler *Reconciler
	// campaign is a copy, whose status the steps fill in.
	campaign  *v1alpha1.BenchmarkCampaign
	children  kube.Children
	snapshots snapshotter
	rows      rowKeeper
	followUp  *kube.FollowUp
	// cached is nil until the snapshot is loaded.
	cached *cachedCampaign
	// isRestoring is true until a campaign from a backup has been taken up again.
	isRestoring bool
}

func (r *Reconciler) newLifecycle(campaign *v1alpha1.BenchmarkCampaign) *lifecycle {
	children := r.Client.ChildrenOf(campaign)
	followUp := &kube.FollowUp{}
	_, isRestoring := statusToRestore(campaign)
	return &lifecycle{
		reconciler: r, campaign: campaign, children: children, followUp: followUp, isRestoring: isRestoring,
		snapshots: snapshotter{campaign: campaign, client: r.Client, sources: r.Sources, parsing: &parseLock{semaphore: r.Client.Semaphores.Parse}},
		rows:      rowKeeper{status: &campaign.Status, children: children, followUp: followUp},
	}
}

// advance does what the campaign's phase calls for. It fills in the status except for
// the conditions, whose state it returns.
func (l *lifecycle) advance(ctx context.Context) (state kube.State, err error) {
	prepare := l.claimWorkload
	if l.isRestoring {
		prepare = l.restore
	}
	if wait, err := prepare(ctx); err != nil || !wait.IsZero() {
		return wait, err
	}

	switch phaseOf(l.campaign) {
	case pending:
		return l.start(ctx)
	case running:
		state, err = l.runTrials(ctx)
	case finished:
		state = finalState(l.campaign.Status.Progress)
		err = l.loadCached(ctx) // It notices parts that have been deleted since.
	}
	if kube.IsLost(err) {
		l.reconciler.cache.Delete(client.ObjectKeyFromObject(l.campaign))
		l.cached = nil
		return l.repair(ctx)
	}
	return state, err
}

// start stores the campaign's snapshot, and lets the first round's trials wait.
func (l *lifecycle) start(ctx context.Context) (kube.State, error) {
	if err := workload.AdmitPods("spec.pods", l.campaign.Spec.Pods); err != nil {
		return kube.State{}, err
	}
	s, wait, err := l.snapshots.take(ctx, l.reconciler.Limits)
	if err != nil || !wait.IsZero() {
		return wait, err
	}
	stored, parts, err := kube.Pack(l.campaign, "input", &s.input)
	if err != nil {
		return kube.State{}, err
	}
	// What a refused start of another spec has left may fill the quota that refused it.
	if err := l.children.PruneParts(ctx, append(storedBundles(&s.input), &stored)...); err != nil {
		return kube.State{}, err
	}
	if err := l.children.EnsureParts(ctx, append(s.parts, parts...)); err != nil {
		return kube.State{}, err
	}
	l.cached = &cachedCampaign{input: &s.input}
	trials := int32(s.input.Campaign.Len())
	status := &l.campaign.Status
	status.Input = &stored
	status.StartTime = l.reconciler.Client.Now()
	status.Warnings = kube.TruncateWarnings(s.warnings)
	status.Progress = &v1alpha1.CampaignProgress{Runs: trials, Backlog: trials}
	status.Waiting = []v1alpha1.RunRange{{Count: int32(s.input.Campaign.Ready())}}
	return kube.Reconciling(v1alpha1.ReasonPending, "the campaign is being set up"), nil
}

// loadCached loads the snapshot, and checks that every stored part is there.
func (l *lifecycle) loadCached(ctx context.Context) error {
	stored := *l.campaign.Status.Input
	key, version := client.ObjectKeyFromObject(l.campaign), string(l.campaign.UID)+stored.SHA256
	cached, ok := l.reconciler.cache.Get(key, version)
	if !ok {
		input, err := kube.Load[protocol.CampaignInput](ctx, l.children, stored)
		if err != nil {
			return err
		}
		cached = &cachedCampaign{input: input}
		l.reconciler.cache.Put(key, version, cached)
	}
	l.cached = cached
	if err := l.children.CheckParts(ctx, l.storedValues()...); err != nil {
		return err
	}
	return l.addContentDigest(ctx)
}

// runTrials keeps the shards running, stores the rows of those that have ended, and
// begins others in their place. Each of its steps leaves the status consistent.
func (l *lifecycle) runTrials(ctx context.Context) (kube.State, error) {
	if err := l.loadCached(ctx); err != nil {
		return kube.State{}, err
	}
	limits := l.reconciler.Limits
	workers := wantedWorkers(l.campaign, limits)
	refusal := workload.AdmitPods("spec.pods", l.campaign.Spec.Pods)
	if refusal != nil {
		workers = 0 // The shards are drained, and their rows are kept.
	}
	shards := shardSyncer{
		campaign: l.campaign, input: l.cached.input, children: l.children, followUp: l.followUp,
		jobs: l.reconciler.Jobs, maxTime: limits.MaxTime, workers: workers, memory: &l.cached.memory,
	}
	if err := shards.sync(ctx); err != nil {
		return kube.State{}, err
	}
	if err := l.rows.collect(ctx, l.cached.input, shards.ended); err != nil {
		return kube.State{}, err
	}
	if err := l.startSecondRound(ctx); err != nil {
		return kube.State{}, err
	}
	begun := backlog{l.campaign, l.cached.input}.assign(workers)
	if err := l.rows.summarize(ctx, l.cached); err != nil {
		return kube.State{}, err
	}

	if status := &l.campaign.Status; status.Progress.Backlog == 0 {
		status.CompletionTime = l.reconciler.Client.Now()
		return finalState(status.Progress), nil
	}
	if refusal != nil {
		return kube.State{}, refusal
	}
	return shards.state(begun, maxWorkers(limits)), nil
}

// startSecondRound lets the tuned trials wait, once every trial of the first round has its row.
func (l *lifecycle) startSecondRound(ctx context.Context) error {
	status := &l.campaign.Status
	c := l.cached.input.Campaign
	if c.Ready() == c.Len() || int(status.Progress.Done) < c.Ready() {
		return nil
	}
	input, err := withBundleDigests(ctx, l.children, *l.cached.input)
	if err != nil {
		return err
	}
	tuned, err := l.rows.tune(ctx, *input)
	if err != nil {
		return err
	}
	stored, err := kube.Save(ctx, l.children, "input", tuned)
	if err != nil {
		return err
	}
	l.cached = &cachedCampaign{input: tuned}
	status.Input = &stored
	status.Waiting = []v1alpha1.RunRange{{First: int32(c.Ready()), Count: int32(c.Len() - c.Ready())}}
	return nil
}

// finalState returns the state in which a campaign finishes.
func finalState(progress *v1alpha1.CampaignProgress) kube.State {
	trials := kube.Count(progress.Runs, "run")
	switch progress.Failed {
	case 0:
		return kube.Ready(v1alpha1.ReasonCompleted, "%s done", trials)
	case progress.Runs:
		return kube.Stalled(v1alpha1.ReasonTasksFailed, "every one of %s failed; status.warnings has the first, and each row its reason", trials)
	default:
		return kube.Ready(v1alpha1.ReasonCompletedWithFailures, "%s done, of which %d failed; each row has its reason", trials, progress.Failed)
	}
}

// prune deletes the children that the status does not name.
func (l *lifecycle) prune(ctx context.Context) error {
	keep := sets.New[string]()
	for _, shard := range l.campaign.Status.Shards {
		name := shardName(l.campaign, shard)
		keep.Insert(name, protocol.TaskName(name, 0))
	}
	for _, list := range []client.ObjectList{&batchv1.JobList{}, &v1alpha1.SolverTaskList{}} {
		if err := l.children.Prune(ctx, list, keep); err != nil {
			return err
		}
	}
	if err := workload.PruneRBAC(ctx, l.children, keep); err != nil || l.cached == nil {
		return err // Without the snapshot, nothing tells which parts the campaign needs.
	}
	return l.children.PruneParts(ctx, l.storedValues()...)
}

// storedValues returns all that is stored for the campaign.
func (l *lifecycle) storedValues() []*v1alpha1.Stored {
	return append(storedBundles(l.cached.input), l.namedInStatus()...)
}

// namedInStatus returns the input and the batches of rows.
func (l *lifecycle) namedInStatus() []*v1alpha1.Stored {
	status := &l.campaign.Status
	all := []*v1alpha1.Stored{status.Input}
	for i := range status.Rows {
		all = append(all, &status.Rows[i].Stored)
	}
	return all
}

func storedBundles(input *protocol.CampaignInput) (all []*v1alpha1.Stored) {
	for i := range input.Bundles {
		all = append(all, &input.Bundles[i].Stored)
	}
	return all
}
