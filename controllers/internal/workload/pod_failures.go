package workload

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
)

// maxOutOfMemory is how many pods of a task may run out of memory. The first may have been
// another pod's victim, and the Job's back-off between three comes to only 30 seconds.
const maxOutOfMemory = 3

// PodHistory is what has become of the pods of one task, in one Job.
type PodHistory struct {
	// hasActivePod says that a pod is running, or waits to.
	hasActivePod bool
	// evictions counts the pods whose failure the Job has ignored, even those that are gone.
	evictions int
	// outOfMemory are the pods that were killed or evicted for lack of memory, newest first.
	// The Job cannot count them: to its failure policy, all evictions look alike.
	outOfMemory []*corev1.Pod
}

// Histories returns the history of each task, given the Job's pods.
func (w *Workload) Histories(pods []corev1.Pod) []PodHistory {
	histories := make([]PodHistory, len(w.Tasks))
	for i := range pods {
		index, err := strconv.Atoi(pods[i].Annotations[batchv1.JobCompletionIndexAnnotation])
		if err == nil && index >= 0 && index < len(histories) {
			histories[index].add(&pods[i])
		}
	}
	return histories
}

func (h *PodHistory) add(pod *corev1.Pod) {
	// The Job hands its count on from pod to pod, and leaves it out while it is 0.
	evictions, _ := strconv.Atoi(pod.Annotations[batchv1.JobIndexIgnoredFailureCountAnnotation])
	if pod.Status.Phase == corev1.PodFailed && disruptionOf(pod) != nil {
		evictions++
	}
	h.evictions = max(h.evictions, evictions)
	h.hasActivePod = h.hasActivePod || !HasExited(pod)
	if wasEvictedForMemory(pod) || wasOOMKilled(pod) {
		h.outOfMemory = append(h.outOfMemory, pod)
	}
}

// NeedsMoreMemory reports whether so many pods have run out of memory that another is in vain.
// One that has already been made gets its chance.
func (h PodHistory) NeedsMoreMemory() bool {
	return !h.hasActivePod && len(h.outOfMemory) >= maxOutOfMemory
}

// WasEvictedForMemory reports whether the last pod to run out of memory was evicted, and none is active.
func (h PodHistory) WasEvictedForMemory() bool {
	return !h.hasActivePod && len(h.outOfMemory) > 0 && wasEvictedForMemory(h.outOfMemory[0])
}

// DescribeMemoryFailure says what to change for a task that NeedsMoreMemory, and how its last pod ended.
func (w *Workload) DescribeMemoryFailure(h PodHistory) string {
	return fmt.Sprintf("%d pods ran out of memory; raise the memory in %s.resources; %s", len(h.outOfMemory), w.podsField(), describeFailure(h.outOfMemory[0]))
}

// wasEvictedForMemory goes by the kubelet's message. Its reasons are the same when the node
// is low on disk space, which is no fault of the task.
func wasEvictedForMemory(pod *corev1.Pod) bool {
	status := pod.Status
	return status.Phase == corev1.PodFailed && status.Reason == "Evicted" && strings.Contains(status.Message, "low on resource: memory")
}

func wasOOMKilled(pod *corev1.Pod) bool {
	end := terminationOf(pod)
	return pod.Status.Phase == corev1.PodFailed && end != nil && end.Reason == "OOMKilled"
}

// disruptionOf returns the condition that says why a pod is evicted, or nil.
func disruptionOf(pod *corev1.Pod) *corev1.PodCondition {
	for i, c := range pod.Status.Conditions {
		if c.Type == corev1.DisruptionTarget && c.Status == corev1.ConditionTrue {
			return &pod.Status.Conditions[i]
		}
	}
	return nil
}

// terminationOf returns how a pod's solver ended, or nil.
func terminationOf(pod *corev1.Pod) *corev1.ContainerStateTerminated {
	for _, container := range pod.Status.ContainerStatuses {
		if container.Name == containerName {
			return container.State.Terminated
		}
	}
	return nil
}

// WithPodFailure adds to a message how the newest failed pod of an index ended, if there is one.
func WithPodFailure(message string, pods []corev1.Pod, index int) string {
	for i := range pods {
		if pod := &pods[i]; pod.Status.Phase == corev1.PodFailed && pod.Annotations[batchv1.JobCompletionIndexAnnotation] == strconv.Itoa(index) {
			return message + "; " + describeFailure(pod)
		}
	}
	return message
}

// describeFailure uses only the cluster's words, and none that the pod wrote.
func describeFailure(pod *corev1.Pod) string {
	switch disruption, end := disruptionOf(pod), terminationOf(pod); {
	case wasEvictedForMemory(pod):
		// The kubelet says how much the pod was using, and how much it had asked for.
		return fmt.Sprintf("the pod %s was evicted (%s)", pod.Name, strings.TrimRight(pod.Status.Message, ". "))
	case disruption != nil:
		return fmt.Sprintf("the pod %s was evicted (%s)", pod.Name, disruption.Reason)
	case end != nil:
		return fmt.Sprintf("the pod %s ended with exit code %d (%s)", pod.Name, end.ExitCode, end.Reason)
	default:
		return fmt.Sprintf("the pod %s has failed (%s)", pod.Name, cmp.Or(pod.Status.Reason, "no reason given"))
	}
}
