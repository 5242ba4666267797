package campaign

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/sources"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	internalcampaign "github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
	"github.com/paretoplan/paretoplan/internal/fault"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

const (
	// maxTrials is the most whose rows a status can list, whatever the administrator allows.
	maxTrials = 500_000
	// bundleBytes is the size, before compression, at which a bundle takes no more instances.
	bundleBytes = 1 << 20
	// maxInstanceBytes bounds a campaign's compressed instances, which are held until all are admitted.
	maxInstanceBytes = 64 << 20
)

// snapshot is a campaign's own copy of its instances, before it is stored.
type snapshot struct {
	input protocol.CampaignInput
	// parts hold the bundles.
	parts    []corev1.ConfigMap
	warnings []string
}

// snapshotter takes the snapshot of a campaign.
type snapshotter struct {
	campaign *v1alpha1.BenchmarkCampaign
	client   *kube.Client
	sources  *sources.Reader
	parsing  *parseLock
}

// take reads the instances as they stand, or says why that has to wait. A campaign of too
// many trials is refused before any instance is parsed or generated.
func (s snapshotter) take(ctx context.Context, limits workload.Limits) (_ *snapshot, wait kube.State, _ error) {
	if !s.client.Semaphores.CampaignSnapshot.TryAcquire(1) {
		return nil, kube.Busy, nil
	}
	defer s.client.Semaphores.CampaignSnapshot.Release(1)
	namespace := &namespaceReader{campaign: s.campaign, client: s.client, sources: s.sources, parsing: s.parsing}
	c, inputs, err := s.expand(ctx, namespace, limits)
	switch {
	case !namespace.wait.IsZero():
		return nil, namespace.wait, nil
	case errors.Is(err, internalcampaign.ErrTooLarge):
		return nil, wait, kube.Errorf(v1alpha1.ReasonLimitExceeded, "%v", err)
	case err != nil:
		return nil, wait, err
	}
	if err := admitStops(c, limits); err != nil {
		return nil, wait, err
	}
	taken, err := s.readInstances(ctx, c, inputs, limits)
	return taken, wait, err
}

func admitStops(c *internalcampaign.Campaign, limits workload.Limits) error {
	for i, stop := range c.Stops() {
		if err := limits.AdmitStop(fault.Place("spec.stops").Index(i), stop); err != nil {
			return err
		}
	}
	return nil
}

func admitInstance(name string, instance *internalcampaign.Instance, limits workload.Limits) error {
	return limits.AdmitSize(fmt.Sprintf("the instance %q", name), instance.Problem().Size())
}

// expand lists the campaign's instances and trials.
func (s snapshotter) expand(ctx context.Context, namespace *namespaceReader, limits workload.Limits) (*internalcampaign.Campaign, []internalcampaign.Input, error) {
	spec := s.campaign.Spec.Experiment
	inputs, err := internalcampaign.Inputs(ctx, spec, namespace)
	if err != nil {
		return nil, nil, err
	}
	bounds, err := internalcampaign.LoadBounds(ctx, spec, namespace)
	if err != nil {
		return nil, nil, err
	}
	limit := min(cmp.Or(limits.MaxRuns, maxTrials), maxTrials)
	c, err := internalcampaign.New(s.campaign.Name, spec, inputs, bounds, limit)
	if errors.Is(err, internalcampaign.ErrTooLarge) && limit == limits.MaxRuns {
		err = fmt.Errorf("%w; the administrator's limit on runs is maxRuns", err)
	}
	return c, inputs, err
}

// readInstances reads one instance at a time, and packs them into bundles.
func (s snapshotter) readInstances(ctx context.Context, c *internalcampaign.Campaign, inputs []internalcampaign.Input, limits workload.Limits) (*snapshot, error) {
	taken := &snapshot{input: protocol.CampaignInput{APIVersion: v1alpha1.GroupVersion.String(), Campaign: c}}
	var bundle protocol.Bundle
	var size int
	var hasValid bool
	for i, input := range inputs {
		instance, err := s.readInstance(ctx, taken, i, input, limits)
		if err != nil {
			return nil, err
		}
		hasValid = hasValid || instance.Fault == ""
		bundle.Instances = append(bundle.Instances, instance)
		size += len(instance.Spec) + len(instance.Fault)
		if size >= bundleBytes || i == len(inputs)-1 {
			if err := taken.addBundle(s.campaign, &bundle, i+1-len(bundle.Instances)); err != nil {
				return nil, err
			}
			bundle, size = protocol.Bundle{}, 0
		}
	}
	if !hasValid {
		return nil, fault.At("spec.instances", "none can be solved; %s", taken.warnings[0])
	}
	if lack := c.MissingBoundsWarning(); lack != "" && s.campaign.Spec.Bounds != nil {
		taken.warnings = slices.Insert(taken.warnings, 0, lack)
	}
	return taken, nil
}

// readInstance returns an instance as it is stored. An invalid one is no reason to refuse
// the others: its trials fail, and a warning says why.
func (s snapshotter) readInstance(ctx context.Context, taken *snapshot, index int, input internalcampaign.Input, limits workload.Limits) (stored protocol.Instance, err error) {
	if err := s.parsing.acquire(ctx); err != nil {
		return stored, err
	}
	defer s.parsing.release()
	spec, warnings, err := input.Load(ctx)
	if errors.Is(err, source.ErrDigest) {
		return stored, kube.Errorf(v1alpha1.ReasonSourceMismatch, "the problem %q: %v", input.Name, err)
	}
	if _, isInvalid := errors.AsType[*fault.Invalid](err); err != nil && !isInvalid {
		return stored, err
	}
	instance := taken.input.Campaign.CompileInstance(index, spec, err)
	if invalid := instance.Err(); invalid != nil {
		taken.warn(input.Name, invalid.Error())
		return protocol.Instance{Fault: kube.Truncate(invalid.Error(), kube.MaxNoteBytes)}, nil
	}
	for _, warning := range append(warnings, instance.Problem().Warnings()...) {
		taken.warn(input.Name, warning)
	}
	if err := admitInstance(input.Name, instance, limits); err != nil {
		return stored, err
	}
	stored.Spec, err = json.Marshal(spec)
	return stored, err
}

func (s *snapshot) warn(instance, warning string) {
	if len(s.warnings) < kube.MaxWarnings {
		s.warnings = append(s.warnings, fmt.Sprintf("the instance %q: %s", instance, warning))
	}
}

// addBundle packs a bundle, whose first instance has an index.
func (s *snapshot) addBundle(owner client.Object, bundle *protocol.Bundle, first int) error {
	stored, parts, err := kube.Pack(owner, "bundle", bundle)
	if err != nil {
		return err
	}
	s.input.Bundles = append(s.input.Bundles, protocol.StoredBundle{Stored: stored, First: first})
	s.parts = append(s.parts, parts...)
	if store.Size(s.parts) > maxInstanceBytes {
		return kube.Errorf(v1alpha1.ReasonTooLarge, "the first %s take more than the limit of %d MiB when compressed; make several campaigns",
			kube.Count(first+len(bundle.Instances), "instance"), maxInstanceBytes>>20)
	}
	return nil
}
