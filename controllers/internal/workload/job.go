package workload

import (
	"encoding/json"
	"math"
	"path"
	"time"

	batchv1 "k8s.io/api/batch/v1"
	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"k8s.io/apimachinery/pkg/labels"
	"k8s.io/utils/ptr"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/controllers/internal/kube"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

const (
	// annotationTasks is a digest of the UIDs of the tasks that a Job was made for.
	annotationTasks = "paretoplan.io/tasks"
	// annotationImage is a digest of the image settings that a Job was made with.
	annotationImage = "paretoplan.io/image"
	// annotationPods is a digest of the user's settings that a Job was made with.
	annotationPods = "paretoplan.io/pods"

	containerName = "solverd"
	volumeName    = "problem"
	// retriesPerTask is generous because a pod that is deleted by hand counts as a failure.
	retriesPerTask = 8
)

// A mesh's sidecar would keep a finished pod alive. Users may opt in again.
var (
	noSidecarLabels      = map[string]string{"sidecar.istio.io/inject": "false", "kuma.io/sidecar-injection": "disabled"}
	noSidecarAnnotations = map[string]string{"linkerd.io/inject": "disabled", "consul.hashicorp.com/connect-inject": "false"}
)

// JobOptions are the administrator's settings for every Job.
type JobOptions struct {
	Image            string
	ImagePullPolicy  corev1.PullPolicy
	ImagePullSecrets []string
	// ReplaceAfter is how long a Job that gets nowhere stands before it is replaced.
	ReplaceAfter time.Duration
	// NodeWait is how long a pod that no node fits may wait for a new one.
	NodeWait time.Duration
}

// Parallelism returns how many of some tasks run at once.
func Parallelism(pods v1alpha1.Pods, tasks int) int32 {
	return min(ptr.Deref(pods.Parallelism, math.MaxInt32), int32(tasks))
}

// FinishedCondition returns the condition with which a Job has finished, or nil.
func FinishedCondition(job *batchv1.Job) *batchv1.JobCondition {
	for i, c := range job.Status.Conditions {
		if (c.Type == batchv1.JobComplete || c.Type == batchv1.JobFailed) && c.Status == corev1.ConditionTrue {
			return &job.Status.Conditions[i]
		}
	}
	return nil
}

func (o JobOptions) imageDigest() string {
	return kube.ShortDigest(append([]string{o.Image, string(o.ImagePullPolicy)}, o.ImagePullSecrets...)...)
}

func podsDigest(pods v1alpha1.Pods) string {
	text, _ := json.Marshal(pods) // It was read from JSON.
	return kube.ShortDigest(string(text))
}

func (o JobOptions) newJob(w *Workload) *batchv1.Job {
	pods := *w.Pods.DeepCopy() // The server's answer is written into the Job.
	digests := map[string]string{annotationTasks: w.tasksDigest, annotationImage: o.imageDigest(), annotationPods: podsDigest(pods)}
	return &batchv1.Job{
		ObjectMeta: metav1.ObjectMeta{
			Name:        w.Name,
			Labels:      pods.Labels,
			Annotations: labels.Merge(digests, partialAdmission(pods, w.parallelism())),
		},
		Spec: batchv1.JobSpec{
			CompletionMode:       new(batchv1.IndexedCompletion),
			Completions:          new(int32(len(w.Tasks))),
			Parallelism:          new(w.parallelism()),
			BackoffLimitPerIndex: new(int32(retriesPerTask)),
			PodFailurePolicy: &batchv1.PodFailurePolicy{Rules: []batchv1.PodFailurePolicyRule{{
				Action:          batchv1.PodFailurePolicyActionIgnore,
				OnPodConditions: []batchv1.PodFailurePolicyOnPodConditionsPattern{{Type: corev1.DisruptionTarget, Status: corev1.ConditionTrue}},
			}, {
				Action: batchv1.PodFailurePolicyActionFailIndex,
				OnExitCodes: &batchv1.PodFailurePolicyOnExitCodesRequirement{
					ContainerName: new(containerName),
					Operator:      batchv1.PodFailurePolicyOnExitCodesOpIn,
					Values:        []int32{protocol.ExitFailed},
				},
			}}},
			Template: corev1.PodTemplateSpec{
				ObjectMeta: metav1.ObjectMeta{
					Labels:      labels.Merge(labels.Merge(noSidecarLabels, pods.Labels), kube.ChildLabels(w.Children.Owner)),
					Annotations: labels.Merge(noSidecarAnnotations, pods.Annotations),
				},
				Spec: o.newPodSpec(w, pods),
			},
		},
	}
}

func (o JobOptions) newPodSpec(w *Workload, pods v1alpha1.Pods) corev1.PodSpec {
	volume := &corev1.ProjectedVolumeSource{Sources: w.Volume}
	spec := corev1.PodSpec{
		ServiceAccountName: w.Name,
		RestartPolicy:      corev1.RestartPolicyNever,
		EnableServiceLinks: new(false),
		NodeSelector:       pods.NodeSelector,
		Tolerations:        pods.Tolerations,
		PriorityClassName:  pods.PriorityClassName,
		SecurityContext: &corev1.PodSecurityContext{
			RunAsNonRoot:   new(true),
			SeccompProfile: &corev1.SeccompProfile{Type: corev1.SeccompProfileTypeRuntimeDefault},
		},
		Containers: []corev1.Container{o.newContainer(w)},
		Volumes:    []corev1.Volume{{Name: volumeName, VolumeSource: corev1.VolumeSource{Projected: volume}}},
	}
	for _, secret := range o.ImagePullSecrets {
		spec.ImagePullSecrets = append(spec.ImagePullSecrets, corev1.LocalObjectReference{Name: secret})
	}
	return spec
}

// ProjectParts mounts stored parts in a folder of the pods' volume.
func ProjectParts(folder string, stored v1alpha1.Stored) (projections []corev1.VolumeProjection) {
	for i, name := range stored.ConfigMaps {
		projections = append(projections, corev1.VolumeProjection{ConfigMap: &corev1.ConfigMapProjection{
			LocalObjectReference: corev1.LocalObjectReference{Name: name},
			Items:                []corev1.KeyToPath{{Key: store.Key, Path: path.Join(folder, protocol.PartFile(i))}},
		}})
	}
	return projections
}
