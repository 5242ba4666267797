//go:build e2e

package e2e

import (
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// meetObstacle applies a problem that cannot go on, and checks that its run says why.
func (s *sandbox) meetObstacle(problem *v1alpha1.SchedulingProblem, reason v1alpha1.Reason, words ...string) {
	s.Helper()
	s.apply(problem)
	condition := s.awaitRun(s.awaitProblem(reason).Status.Run, reason)
	s.wantWords("the run's message", condition.Message, words...)
}

// limitCPU sets a quota, and waits until it is in force.
func (s *sandbox) limitCPU(amount string) *corev1.ResourceQuota {
	s.Helper()
	quota := &corev1.ResourceQuota{
		ObjectMeta: s.meta("team"),
		Spec:       corev1.ResourceQuotaSpec{Hard: corev1.ResourceList{corev1.ResourceRequestsCPU: resource.MustParse(amount)}},
	}
	s.create(quota)
	s.await("the quota is in force", func() bool { return s.found(quota.Name, quota) && len(quota.Status.Used) > 0 })
	return quota
}

func TestQuotaIsReportedUntilItIsLifted(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	quota := s.limitCPU("5m")
	s.meetObstacle(smallProblem(), v1alpha1.ReasonCreateRefused, "exceeded quota", quota.Name)

	s.delete(quota)

	s.awaitProblem(v1alpha1.ReasonSolved)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

func TestQuotaIsCuredByAskingForLess(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.limitCPU("50m")
	greedy := smallProblem()
	greedy.Spec.Solver.Pods.Resources = nil
	s.meetObstacle(greedy, v1alpha1.ReasonCreateRefused, "exceeded quota")

	s.solve(smallProblem())
}

func TestLackOfANodeStallsOnlyOnceANewOneIsOverdueAndUntilOneFits(t *testing.T) {
	t.Parallel()
	const pastStallAfter = 18 * time.Second
	s := newSandbox(t)
	problem := smallProblem()
	release := s.holdPods(problem)
	s.meetObstacle(problem, v1alpha1.ReasonUnschedulable, "selector")

	time.Sleep(pastStallAfter)
	wantEqual(s, "the condition while a node may yet come", conditionOf(s.problem()).Type, v1alpha1.ConditionReconciling)
	s.kubectl("patch", "pod", s.awaitPods(1)[0].Name, "--subresource=status",
		`--patch={"status": {"conditions": [{"type": "PodScheduled", "lastTransitionTime": "2020-01-01T00:00:00Z"}]}}`)
	s.await("the problem is Stalled", func() bool { return conditionOf(s.problem()).Type == v1alpha1.ConditionStalled })

	release()

	s.awaitProblem(v1alpha1.ReasonSolved)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

func TestLackOfANodeIsCuredByAskingForLess(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	greedy := smallProblem()
	greedy.Spec.Solver.Pods.Resources.Requests[corev1.ResourceMemory] = resource.MustParse("100Ti")
	s.meetObstacle(greedy, v1alpha1.ReasonUnschedulable, "Insufficient memory")

	s.solve(smallProblem())

	s.awaitPods(1)
}
