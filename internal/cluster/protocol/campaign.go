package protocol

import (
	"encoding/json"
	"fmt"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/fault"
)

// CampaignInput is a campaign's snapshot: its own copy of what it runs. The instances
// are stored apart, in bundles, so that nobody has to hold them all.
type CampaignInput struct {
	// APIVersion is the version of this format, and of the bundles'.
	APIVersion string             `json:"apiVersion"`
	Campaign   *campaign.Campaign `json:"campaign"`
	// Bundles hold the instances, in order.
	Bundles []StoredBundle `json:"bundles"`
}

// StoredBundle says where a Bundle is.
type StoredBundle struct {
	v1alpha1.Stored

	// First is the index of its first instance.
	First int `json:"first"`
}

// Bundle is some consecutive instances.
type Bundle struct {
	Instances []Instance `json:"instances"`
}

// Instance is a problem, or else the reason why there is none.
type Instance struct {
	// Spec is a SchedulingProblemSpec, which is decoded only when it is needed.
	Spec  json.RawMessage `json:"spec,omitempty"`
	Fault string          `json:"fault,omitempty"`
}

// BundleFolder returns the folder in Dir that has the parts of a bundle.
func BundleFolder(bundle int) string { return fmt.Sprintf("bundle-%d", bundle) }

// BundleOf returns the index of the bundle that holds an instance.
func (in *CampaignInput) BundleOf(instance int) int {
	after, _ := slices.BinarySearchFunc(in.Bundles, instance+1, func(b StoredBundle, first int) int { return b.First - first })
	return after - 1
}

// InstanceCache hands out a campaign's instances. It keeps the last, and that one's bundle.
type InstanceCache struct {
	input *CampaignInput
	load  func(bundle int) (*Bundle, error)

	bundleIndex, instanceIndex int
	bundle                     *Bundle
	instance                   *campaign.Instance
}

// NewInstanceCache returns a cache that reads bundles with load.
func NewInstanceCache(input *CampaignInput, load func(bundle int) (*Bundle, error)) *InstanceCache {
	return &InstanceCache{input: input, load: load}
}

// Instance returns the instance at an index.
func (c *InstanceCache) Instance(index int) (*campaign.Instance, error) {
	if c.instance != nil && c.instanceIndex == index {
		return c.instance, nil
	}
	c.instance = nil // A pod has room for one.
	if at := c.input.BundleOf(index); c.bundle == nil || c.bundleIndex != at {
		bundle, err := c.load(at)
		if err != nil {
			return nil, err
		}
		c.bundle, c.bundleIndex = bundle, at
	}
	var spec v1alpha1.SchedulingProblemSpec
	var invalid error
	if stored := c.bundle.Instances[index-c.input.Bundles[c.bundleIndex].First]; stored.Fault != "" {
		invalid = fault.At("", "%s", stored.Fault)
	} else if err := decodeStrict(stored.Spec, &spec); err != nil {
		return nil, fmt.Errorf("decoding a stored instance: %w", err)
	}
	c.instance, c.instanceIndex = c.input.Campaign.CompileInstance(index, spec, invalid), index
	return c.instance, nil
}
