package workload

import (
	"cmp"
	"maps"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

func (o JobOptions) newContainer(w *Workload) corev1.Container {
	return corev1.Container{
		Name:            containerName,
		Image:           o.Image,
		ImagePullPolicy: o.ImagePullPolicy,
		Command:         []string{"/solverd"},
		Env: []corev1.EnvVar{
			{Name: protocol.EnvNamespace, Value: w.Children.Owner.GetNamespace()},
			{Name: protocol.EnvTaskPrefix, Value: w.Name},
			// The kubelet knows the limit even if admission adds it to the pod. A request is no
			// limit: a pod may use more, and a collector held to too little would never rest.
			{Name: protocol.EnvMemoryLimit, ValueFrom: &corev1.EnvVarSource{
				ResourceFieldRef: &corev1.ResourceFieldSelector{Resource: string(corev1.ResourceLimitsMemory)},
			}},
		},
		Resources:    *w.Resources.DeepCopy(),
		VolumeMounts: []corev1.VolumeMount{{Name: volumeName, MountPath: protocol.Dir, ReadOnly: true}},
		SecurityContext: &corev1.SecurityContext{
			AllowPrivilegeEscalation: new(false),
			ReadOnlyRootFilesystem:   new(true),
			Capabilities:             &corev1.Capabilities{Drop: []corev1.Capability{"ALL"}},
		},
		TerminationMessagePolicy: corev1.TerminationMessageFallbackToLogsOnError,
	}
}

// WithDefaultRequests adds the default request for whatever the user's settings, which may be nil, do not
// name. Whoever raises the memory does not mean that the pod needs no CPU.
func WithDefaultRequests(given *corev1.ResourceRequirements, cpu string, memoryBytes int) corev1.ResourceRequirements {
	all := cmp.Or(given.DeepCopy(), &corev1.ResourceRequirements{})
	requests := corev1.ResourceList{
		corev1.ResourceCPU:    resource.MustParse(cpu),
		corev1.ResourceMemory: *resource.NewQuantity(int64(memoryBytes), resource.BinarySI),
	}
	for name := range all.Limits {
		delete(requests, name) // Kubernetes then requests the limit.
	}
	maps.Copy(requests, all.Requests)
	all.Requests = requests
	return *all
}
