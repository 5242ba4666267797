package campaign

import (
	"context"
	"slices"

	apierrors "k8s.io/apimachinery/pkg/api/errors"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// repair makes up for stored parts that someone has deleted. It stores the snapshot again if
// the instances still give the very same, and lets the trials whose rows are gone wait again.
func (l *lifecycle) repair(ctx context.Context) (kube.State, error) {
	input, err := l.verifySnapshot(ctx)
	if kube.IsLost(err) {
		var isSaved bool
		var wait kube.State
		isSaved, wait, err = l.saveSnapshotAgain(ctx)
		if !wait.IsZero() {
			return wait, nil
		}
		if err == nil {
			input, err = l.verifySnapshot(ctx)
		}
		if isSaved && apierrors.IsNotFound(err) {
			// Another part has gone meanwhile, or the cache has yet to miss this one.
			return kube.Polling("stored parts were gone, and are being made again"), nil
		}
	}
	if kube.IsLost(err) {
		releaseShards(&l.campaign.Status) // No shard report can be checked.
		return snapshotLost(err), nil
	}
	if err != nil {
		return kube.State{}, err
	}
	if err := l.rows.recount(ctx, input); err != nil {
		return kube.State{}, err
	}
	return kube.Polling("stored parts were gone, and the campaign goes on without them"), nil
}

func snapshotLost(err error) kube.State {
	return kube.Stalled(v1alpha1.ReasonDataLost, "the campaign's copy of its instances is gone, and they are no longer as they were: %v", err)
}

// releaseShards stops every shard, and lets its trials wait again.
func releaseShards(status *v1alpha1.BenchmarkCampaignStatus) {
	for len(status.Shards) > 0 {
		releaseShard(status, status.Shards[0], 0)
	}
}

// verifySnapshot reads the input and every bundle in full.
func (l *lifecycle) verifySnapshot(ctx context.Context) (*protocol.CampaignInput, error) {
	input, err := verify[protocol.CampaignInput](ctx, l.children, *l.campaign.Status.Input)
	if err != nil {
		return nil, err
	}
	for _, bundle := range input.Bundles {
		if _, err := verify[protocol.Bundle](ctx, l.children, bundle.Stored); err != nil {
			return nil, err
		}
	}
	return input, nil
}

func verify[T any](ctx context.Context, children kube.Children, stored v1alpha1.Stored) (*T, error) {
	if err := children.CheckParts(ctx, &stored); err != nil {
		return nil, err
	}
	return kube.Load[T](ctx, children, stored)
}

// saveSnapshotAgain stores the snapshot again, if it can be taken just as it was.
func (l *lifecycle) saveSnapshotAgain(ctx context.Context) (isSaved bool, wait kube.State, _ error) {
	s, wait, err := l.snapshots.take(ctx, workload.Limits{}) // The campaign was admitted when it started.
	if _, isUserError := kube.StateOfError(err); isUserError {
		return false, wait, nil // An instance is gone, or no longer valid.
	}
	if err != nil || !wait.IsZero() {
		return false, wait, err
	}
	status := &l.campaign.Status
	stored := *status.Input
	isSaved, err = kube.SaveAgain(ctx, l.children, "input", &s.input, &stored)
	if c := s.input.Campaign; err == nil && !isSaved && c.Ready() < c.Len() {
		var tuned *protocol.CampaignInput
		if tuned, err = l.rows.tune(ctx, s.input); err == nil {
			isSaved, err = kube.SaveAgain(ctx, l.children, "input", tuned, &stored)
		}
	}
	if err != nil || !isSaved {
		return false, wait, err
	}
	if err := l.children.EnsureParts(ctx, s.parts); err != nil {
		return false, wait, err
	}
	if stored.SHA256 != status.Input.SHA256 {
		releaseShards(status) // Their pods would look for the old parts.
	}
	status.Input = &stored
	l.children.Client.Warning(ctx, l.campaign, kube.EventRepaired, "a part of the campaign's copy of its instances was gone, and is made again")
	return true, wait, nil
}

// addContentDigest completes the status of a campaign that v0.1.0 began.
func (l *lifecycle) addContentDigest(ctx context.Context) (err error) {
	if stored := l.campaign.Status.Input; stored.ContentSHA256 == "" {
		var input *protocol.CampaignInput
		if input, err = withBundleDigests(ctx, l.children, *l.cached.input); err == nil {
			stored.ContentSHA256, err = store.ContentDigest(input)
		}
	}
	return err
}

// withBundleDigests returns an input with the digests of its bundles' content, which v0.1.0 left out.
func withBundleDigests(ctx context.Context, children kube.Children, input protocol.CampaignInput) (*protocol.CampaignInput, error) {
	input.Bundles = slices.Clone(input.Bundles)
	for _, bundle := range storedBundles(&input) {
		if err := kube.AddContentDigest[protocol.Bundle](ctx, children, bundle); err != nil {
			return nil, err
		}
	}
	return &input, nil
}
