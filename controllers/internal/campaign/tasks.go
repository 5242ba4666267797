package campaign

import (
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/workload"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

const (
	// minReportInterval bounds the finished trials that a pod's sudden death loses.
	minReportInterval = 10 * time.Second
	// defaultCPU is the whole CPU that a pod uses: a node autoscaler goes by that, and timed
	// trials that share a CPU cannot be compared.
	defaultCPU = "1"
	// digestedMemory stands for the default in the settings whose digest a Job has. The Jobs of
	// v0.1.0 have this one, and another would get those replaced that are waiting.
	digestedMemory = 128 << 20
)

// newWorkload returns the workload that a shard should have, but for its volume and its resources.
func (s *shardSyncer) newWorkload(shard v1alpha1.Shard) *workload.Workload {
	name := shardName(s.campaign, shard)
	pods := s.campaign.Spec.Pods
	pods.Resources = new(workload.WithDefaultRequests(pods.Resources, defaultCPU, digestedMemory))
	timeLimit := backlog{s.campaign, s.input}.timeLimit(shard)
	task := &v1alpha1.SolverTask{
		ObjectMeta: metav1.ObjectMeta{Name: protocol.TaskName(name, 0)},
		Spec: v1alpha1.SolverTaskSpec{
			Shard:              &v1alpha1.ShardTask{RunRange: shard.RunRange, Milliseconds: int32(timeLimit.Milliseconds())},
			ProblemSHA256:      s.campaign.Status.Input.SHA256,
			ReportMilliseconds: int32(workload.ReportInterval(s.workers, minReportInterval).Milliseconds()),
			LimitMilliseconds:  s.maxTime.Milliseconds(),
		},
	}
	return &workload.Workload{Children: s.children, Name: name, Pods: pods, Tasks: []*v1alpha1.SolverTask{task}}
}
