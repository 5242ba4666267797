//go:build e2e

package e2e

import (
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	policyv1 "k8s.io/api/policy/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// awaitPodIn returns a pod that is in a phase, and has not been deleted.
func (s *sandbox) awaitPodIn(phase corev1.PodPhase) (found *corev1.Pod) {
	s.Helper()
	s.await("a pod is "+string(phase), func() bool {
		pods := s.pods()
		i := slices.IndexFunc(pods, func(pod corev1.Pod) bool { return pod.Status.Phase == phase && pod.DeletionTimestamp == nil })
		if i >= 0 {
			found = &pods[i]
		}
		return i >= 0
	})
	return found
}

// No test may run a node out of memory. So the pods get no node, and the test writes what a kubelet would.
func TestTaskThatIsEvictedForMemoryFailsThoughItsJobIgnoresThat(t *testing.T) {
	t.Parallel()
	const evicted = `{"status": {"phase": "Failed", "reason": "Evicted", "message": "The node was low on resource: memory. ",
		"conditions": [{"type": "DisruptionTarget", "status": "True", "reason": "TerminationByKubelet"}]}}`
	s, problem := newSandbox(t), smallProblem()
	s.holdPods(problem)
	s.apply(problem)

	for range 3 {
		s.kubectl("patch", "pod", s.awaitPodIn(corev1.PodPending).Name, "--subresource=status", "--patch="+evicted)
	}

	s.wantWords("the message", conditionOf(s.awaitProblem(v1alpha1.ReasonTasksFailed)).Message, "low on resource: memory", "solver.pods.resources")
}

func TestTaskThatIsDrainedAgainAndAgainIsToldAndDoesNotFail(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.apply(timedProblem(time.Hour))

	for range 3 {
		s.must(cluster.SubResource("eviction").Create(s.Context(), s.awaitPodIn(corev1.PodRunning), &policyv1.Eviction{}))
	}

	problem := s.awaitProblem(v1alpha1.ReasonEvicted)
	s.wantWords("the message", conditionOf(problem).Message, "evicted 3 times", "EvictionByEvictionAPI")
	wantEqual(s, "the tasks that have failed", problem.Status.Progress.Failed, 0)
}
