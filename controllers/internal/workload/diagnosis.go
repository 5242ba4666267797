package workload

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/utils/ptr"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
)

// startTimeout is how long a pod may take to start on its node. Its status does
// not tell a slow pull from a volume or a network that will never come.
const startTimeout = 5 * time.Minute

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

// Diagnosis is what a Job's pods and events show, and its own status does not.
type Diagnosis struct {
	// Blocked is why none of the pods makes progress, or zero. While one does, the others
	// are only waiting their turn.
	Blocked kube.State
	// PodFailure describes a task's many evictions, or else the end of the newest pod, if that
	// has failed and none has followed.
	PodFailure string
	// RecheckAfter is how soon the diagnosis may change with no event, or 0.
	RecheckAfter time.Duration

	// hasUnreachablePod says that the Job waits for a pod whose node does not answer. A Job with
	// a failure policy replaces a pod only once the kubelet has said that it ended.
	hasUnreachablePod bool
	// keepsDeletedPod says that a failed pod has been deleted, and is still there. A Job with
	// a backoff limit for each index lets go of such a pod only once it has replaced it.
	keepsDeletedPod bool
}

func (w *Workload) diagnose(ctx context.Context, pods []corev1.Pod, options JobOptions) (d Diagnosis, err error) {
	if ptr.Deref(w.Job.Spec.Suspend, false) {
		return Diagnosis{Blocked: w.queued()}, nil
	}
	now := w.Children.Client.Clock.Now()
	// While pods come and go, those without a node are only waiting their turn.
	nodeDeadline := lastChange(pods).Add(options.NodeWait)
	for i := range pods {
		if pod := &pods[i]; pod.DeletionTimestamp == nil && !HasExited(pod) {
			ofPod := diagnosePod(pod, now, nodeDeadline)
			if ofPod.Blocked.IsZero() {
				ofPod.PodFailure = w.describeEvictions(pods)
				return ofPod, nil
			}
			if d.Blocked.IsZero() || ofPod.Blocked.IsObstacle && !d.Blocked.IsObstacle {
				d = ofPod
			}
		}
	}
	for i := range pods {
		switch pod := &pods[i]; {
		case pod.DeletionTimestamp == nil:
		case pod.Status.Phase == corev1.PodFailed:
			d.keepsDeletedPod = true
			// No event tells whether the namespace is terminating, and the question may fail.
			d.RecheckAfter = kube.Soonest(d.RecheckAfter, kube.RetryInterval)
		case !HasExited(pod):
			left := pod.DeletionTimestamp.Add(options.ReplaceAfter).Sub(now)
			d.hasUnreachablePod = d.hasUnreachablePod || left <= 0
			d.RecheckAfter = kube.Soonest(d.RecheckAfter, max(left, 0))
		}
	}
	if !d.Blocked.IsZero() || d.hasUnreachablePod {
		return d, nil
	}
	d.Blocked, err = w.podRefusal(ctx, pods)
	d.Blocked = cmp.Or(d.Blocked, w.diagnoseBackOff(pods))
	if d.Blocked.IsZero() && len(pods) > 0 && pods[0].Status.Phase == corev1.PodFailed {
		d.PodFailure = describeFailure(&pods[0])
	}
	return d, err
}

// diagnoseBackOff finds what keeps a Job from making headway, while it waits to replace its pods.
func (w *Workload) diagnoseBackOff(pods []corev1.Pod) kube.State {
	for i, h := range w.Histories(pods) {
		// A run has failed such a task by now, and a campaign the trial, if the pods got as far as one.
		if h.NeedsMoreMemory() && w.Tasks[i].Status.State == "" && w.isRunning(i) {
			return kube.Obstacle(v1alpha1.ReasonPodStartFailed, "the Job %s has made no run: %s", w.Name, w.DescribeMemoryFailure(h))
		}
	}
	if evictions := w.describeEvictions(pods); evictions != "" {
		return kube.Reconciling(v1alpha1.ReasonEvicted, "%s", evictions)
	}
	return kube.State{}
}

// lastChange returns when a pod last had a change of condition.
func lastChange(pods []corev1.Pod) (last time.Time) {
	for i := range pods {
		for _, c := range pods[i].Status.Conditions {
			if c.LastTransitionTime.After(last) {
				last = c.LastTransitionTime.Time
			}
		}
	}
	return last
}

// HasExited reports whether a pod has succeeded or failed.
func HasExited(pod *corev1.Pod) bool {
	return pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed
}

// JobPods returns the pods of the Job, if there is one, newest first.
func (w *Workload) JobPods(ctx context.Context) ([]corev1.Pod, error) {
	if w.Job == nil {
		return nil, nil
	}
	return ListPods(ctx, w.Children, client.MatchingFields{kube.ByController: string(w.Job.UID)})
}

// ListPods returns the matching pods in an owner's namespace, newest first.
func ListPods(ctx context.Context, c kube.Children, match client.MatchingFields) ([]corev1.Pod, error) {
	var pods corev1.PodList
	if err := c.Client.List(ctx, &pods, client.InNamespace(c.Owner.GetNamespace()), match); err != nil {
		return nil, fmt.Errorf("listing the pods: %w", err)
	}
	slices.SortFunc(pods.Items, func(a, b corev1.Pod) int {
		return cmp.Or(b.CreationTimestamp.Compare(a.CreationTimestamp.Time), cmp.Compare(a.Name, b.Name))
	})
	return pods.Items, nil
}

// diagnosePod finds what keeps a pod from running, if anything does. Until the
// deadline, a node that fits may be on its way.
func diagnosePod(pod *corev1.Pod, now, nodeDeadline time.Time) Diagnosis {
	var scheduled time.Time
	for _, c := range pod.Status.Conditions {
		switch {
		case c.Type != corev1.PodScheduled:
		case c.Status != corev1.ConditionFalse:
			scheduled = c.LastTransitionTime.Time
		case c.Reason == corev1.PodReasonSchedulingGated:
			return Diagnosis{Blocked: kube.Reconciling(v1alpha1.ReasonQueued, "the pod %s is gated, as by a queue that has yet to admit it", pod.Name)}
		case now.Before(nodeDeadline):
			waiting := kube.Reconciling(v1alpha1.ReasonUnschedulable, "no node fits the pod %s yet: %s", pod.Name, c.Message)
			return Diagnosis{Blocked: waiting, RecheckAfter: nodeDeadline.Sub(now)}
		default:
			return Diagnosis{Blocked: kube.Obstacle(v1alpha1.ReasonUnschedulable, "no node fits the pod %s: %s", pod.Name, c.Message)}
		}
	}
	for _, container := range slices.Concat(pod.Status.InitContainerStatuses, pod.Status.ContainerStatuses) {
		if waiting := container.State.Waiting; waiting != nil && startFailures[waiting.Reason] != "" {
			return Diagnosis{Blocked: kube.Obstacle(startFailures[waiting.Reason], "the pod %s cannot start (%s): %s", pod.Name, waiting.Reason, waiting.Message)}
		}
	}
	if pod.Status.Phase != corev1.PodPending || scheduled.IsZero() {
		return Diagnosis{}
	}
	if left := startTimeout - now.Sub(scheduled); left > 0 {
		return Diagnosis{RecheckAfter: left}
	}
	return Diagnosis{Blocked: kube.Obstacle(v1alpha1.ReasonPodStartFailed,
		"the pod %s has had a node for more than %v and has not started; `kubectl describe pod` says why", pod.Name, startTimeout)}
}

// podRefusal returns why the Job was refused a pod, unless it has been given one since.
// Only an event tells of that.
func (w *Workload) podRefusal(ctx context.Context, pods []corev1.Pod) (kube.State, error) {
	var refusals corev1.EventList
	if err := w.Children.Client.List(ctx, &refusals, client.InNamespace(w.Job.Namespace), client.MatchingFields{kube.ByInvolvedObject: string(w.Job.UID)}); err != nil {
		return kube.State{}, fmt.Errorf("listing the Job's events: %w", err)
	}
	if len(refusals.Items) == 0 || FinishedCondition(w.Job) != nil {
		return kube.State{}, nil
	}
	last := slices.MaxFunc(refusals.Items, func(a, b corev1.Event) int {
		return cmp.Or(lastSeen(&a).Compare(lastSeen(&b)), cmp.Compare(a.Name, b.Name))
	})
	if len(pods) > 0 && lastSeen(&last).Before(pods[0].CreationTimestamp.Time) {
		return kube.State{}, nil
	}
	return kube.Obstacle(v1alpha1.ReasonCreateRefused, "the Job %s cannot make a pod: %s", w.Job.Name, last.Message), nil
}

// lastSeen reads an event of either of the two event APIs.
func lastSeen(e *corev1.Event) time.Time {
	switch {
	case e.Series != nil:
		return e.Series.LastObservedTime.Time
	case !e.EventTime.IsZero():
		return e.EventTime.Time
	default:
		return e.LastTimestamp.Time
	}
}
