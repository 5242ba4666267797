package controllers

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// startPatience is how long a pod may take to start on its node. Its status does
// not tell a slow pull from a volume or a network that will never come.
const startPatience = 5 * time.Minute

// startFailures are the reasons for which a kubelet keeps a container waiting in vain.
var startFailures = map[string]v1alpha1.Reason{
	"ErrImagePull":               v1alpha1.ReasonImagePullFailed,
	"ImagePullBackOff":           v1alpha1.ReasonImagePullFailed,
	"ErrImageNeverPull":          v1alpha1.ReasonImagePullFailed,
	"InvalidImageName":           v1alpha1.ReasonImagePullFailed,
	"ImageInspectError":          v1alpha1.ReasonImagePullFailed,
	"RegistryUnavailable":        v1alpha1.ReasonImagePullFailed,
	"SignatureValidationFailed":  v1alpha1.ReasonImagePullFailed,
	"CreateContainerConfigError": v1alpha1.ReasonPodStartFailed,
	"CreateContainerError":       v1alpha1.ReasonPodStartFailed,
	"RunContainerError":          v1alpha1.ReasonPodStartFailed,
}

// jobNews is what a Job leaves unsaid.
type jobNews struct {
	// hold is why none of its pods gets on. While one does, the others are only
	// waiting their turn.
	hold state
	// failure words the end of its newest pod, if that has failed and none has followed.
	failure string
	// isStranded says that it waits for a pod whose node does not answer. A Job with a
	// failure policy replaces a pod only once the kubelet has said that it ended.
	isStranded bool
	// keepsDeletedPod says that a failed pod has been deleted, and is still there. A Job with
	// a backoff limit for each index lets go of such a pod only once it has replaced it.
	keepsDeletedPod bool
	// again is how soon the news may change with no event, or 0.
	again time.Duration
}

func (n jobNews) isHeld() bool { return n.hold != state{} }

func (c cluster) newsOf(ctx context.Context, job *batchv1.Job, patience time.Duration) (jobNews, error) {
	if suspend := job.Spec.Suspend; suspend != nil && *suspend {
		return jobNews{hold: working(v1alpha1.ReasonQueued, "the Job %s is suspended, as by a queue; `kubectl describe job` says more", job.Name)}, nil
	}
	pods, err := c.podsOf(ctx, job)
	if err != nil {
		return jobNews{}, err
	}
	var news jobNews
	for i := range pods {
		if pod := &pods[i]; pod.DeletionTimestamp == nil && !hasExited(pod) {
			ofPod := holdOn(pod)
			if !ofPod.isHeld() {
				return ofPod, nil
			}
			news = cmp.Or(news, ofPod)
		}
	}
	for i := range pods {
		switch pod := &pods[i]; {
		case pod.DeletionTimestamp == nil:
		case pod.Status.Phase == corev1.PodFailed:
			// No event tells whether the namespace is ending, and the question may fail.
			news.keepsDeletedPod, news.again = true, soonest(news.again, retryInterval)
		case !hasExited(pod):
			left := time.Until(pod.DeletionTimestamp.Add(patience))
			news.isStranded, news.again = news.isStranded || left <= 0, soonest(news.again, max(left, 0))
		}
	}
	if news.isHeld() || news.isStranded {
		return news, nil
	}
	if refusal, err := c.refusalOf(ctx, job, pods); err != nil || refusal != "" {
		news.hold = obstacle(v1alpha1.ReasonCreateRefused, "%s", refusal)
		return news, err
	}
	if len(pods) > 0 && pods[0].Status.Phase == corev1.PodFailed {
		news.failure = failureOf(&pods[0])
	}
	return news, nil
}

func isRunning(pod corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodRunning && pod.DeletionTimestamp == nil
}

func hasExited(pod *corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
}

// podsOf returns a Job's pods, newest first.
func (c cluster) podsOf(ctx context.Context, job *batchv1.Job) ([]corev1.Pod, error) {
	var pods corev1.PodList
	if err := c.List(ctx, &pods, client.InNamespace(job.Namespace), client.MatchingFields{byController: string(job.UID)}); err != nil {
		return nil, fmt.Errorf("listing the pods: %w", err)
	}
	slices.SortFunc(pods.Items, func(a, b corev1.Pod) int {
		return cmp.Or(b.CreationTimestamp.Compare(a.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	return pods.Items, nil
}

// holdOn returns what keeps a pod from running, if anything does.
func holdOn(pod *corev1.Pod) jobNews {
	var scheduled time.Time
	for _, c := range pod.Status.Conditions {
		switch {
		case c.Type != corev1.PodScheduled:
		case c.Status != corev1.ConditionFalse:
			scheduled = c.LastTransitionTime.Time
		case c.Reason == corev1.PodReasonSchedulingGated:
			return jobNews{hold: working(v1alpha1.ReasonQueued, "the pod %s is gated, as by a queue that has yet to admit it", pod.Name)}
		default:
			return jobNews{hold: obstacle(v1alpha1.ReasonUnschedulable, "no node fits the pod %s: %s", pod.Name, c.Message)}
		}
	}
	for _, container := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		if waiting := container.State.Waiting; waiting != nil && startFailures[waiting.Reason] != "" {
			return jobNews{hold: obstacle(startFailures[waiting.Reason], "the pod %s cannot start (%s): %s", pod.Name, waiting.Reason, waiting.Message)}
		}
	}
	if pod.Status.Phase == corev1.PodPending && !scheduled.IsZero() {
		left := startPatience - time.Since(scheduled)
		if left <= 0 {
			return jobNews{hold: obstacle(v1alpha1.ReasonPodStartFailed,
				"the pod %s has had a node for more than %v and has not started; `kubectl describe pod` says why", pod.Name, startPatience)}
		}
		return jobNews{again: left}
	}
	return jobNews{}
}

// refusalOf returns the words in which the Job was refused a pod, unless it has
// been given one since. They stand only in an event.
func (c cluster) refusalOf(ctx context.Context, job *batchv1.Job, pods []corev1.Pod) (string, error) {
	var events corev1.EventList
	if err := c.List(ctx, &events, client.InNamespace(job.Namespace), client.MatchingFields{bySubject: string(job.UID)}); err != nil {
		return "", fmt.Errorf("listing the Job's events: %w", err)
	}
	if len(events.Items) == 0 || endOf(job) != nil {
		return "", nil
	}
	last := slices.MaxFunc(events.Items, func(a, b corev1.Event) int {
		return cmp.Or(lastSeen(&a).Compare(lastSeen(&b)), cmp.Compare(a.Name, b.Name))
	})
	if len(pods) > 0 && lastSeen(&last).Before(pods[0].CreationTimestamp.Time) {
		return "", nil
	}
	return fmt.Sprintf("the Job %s cannot make a pod: %s", job.Name, last.Message), nil
}

// lastSeen reads an event of either of the two event APIs.
func lastSeen(event *corev1.Event) time.Time {
	switch {
	case event.Series != nil:
		return event.Series.LastObservedTime.Time
	case !event.EventTime.IsZero():
		return event.EventTime.Time
	default:
		return event.LastTimestamp.Time
	}
}

// lastFailure words the end of the newest failed pod of an index, or is empty.
func lastFailure(pods []corev1.Pod, index int) string {
	for i := range pods {
		if pod := &pods[i]; pod.Status.Phase == corev1.PodFailed && pod.Annotations[batchv1.JobCompletionIndexAnnotation] == strconv.Itoa(index) {
			return failureOf(pod)
		}
	}
	return ""
}

// failureOf uses only the cluster's words, and none that the pod wrote.
func failureOf(pod *corev1.Pod) string {
	for _, c := range pod.Status.Conditions {
		if c.Type == corev1.DisruptionTarget && c.Status == corev1.ConditionTrue {
			return fmt.Sprintf("the pod %s was evicted (%s)", pod.Name, c.Reason)
		}
	}
	for _, container := range pod.Status.ContainerStatuses {
		if end := container.State.Terminated; end != nil && container.Name == containerName {
			return fmt.Sprintf("the pod %s ended with exit code %d (%s)", pod.Name, end.ExitCode, end.Reason)
		}
	}
	return fmt.Sprintf("the pod %s has failed (%s)", pod.Name, cmp.Or(pod.Status.Reason, "no reason given"))
}
