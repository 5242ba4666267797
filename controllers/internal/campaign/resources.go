package campaign

import (
	"context"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

// instanceMemory holds, by an instance's index, the most bytes that are live in a pod during
// its trials. An instance is compiled for that when its first shard gets a Job.
type instanceMemory map[int]int

// resourcesOf returns the resources of a shard's pod, whose default memory suits its largest instance.
func (s *shardSyncer) resourcesOf(ctx context.Context, shard v1alpha1.Shard) (corev1.ResourceRequirements, error) {
	if *s.memory == nil {
		*s.memory = instanceMemory{}
	}
	known, c := *s.memory, s.input.Campaign
	var bundleSize int // A pod keeps the bundle of the instance that it works on.
	instances := protocol.NewInstanceCache(s.input, func(index int) (*protocol.Bundle, error) {
		bundle, err := kube.Load[protocol.Bundle](ctx, s.children, s.input.Bundles[index].Stored)
		if err == nil {
			bundleSize = sizeOf(bundle)
		}
		return bundle, err
	})
	largest := 0
	for trial := shard.First; trial < shard.End(); trial++ {
		index := c.Trial(int(trial)).Instance
		if _, isKnown := known[index]; !isKnown {
			instance, err := instances.Instance(index)
			if err != nil {
				return corev1.ResourceRequirements{}, err
			}
			known[index] = c.Memory(instance) + bundleSize
		}
		largest = max(largest, known[index])
	}
	return workload.WithDefaultRequests(s.campaign.Spec.Pods.Resources, defaultCPU, protocol.PodMemory(largest)), nil
}

func sizeOf(bundle *protocol.Bundle) (bytes int) {
	for _, instance := range bundle.Instances {
		bytes += len(instance.Spec)
	}
	return bytes
}
