package controllers_test

import (
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
)

func TestPodsRequestWhateverTheUsersSettingsDoNotName(t *testing.T) {
	t.Parallel()
	amounts := func(name corev1.ResourceName, amount string) corev1.ResourceList {
		return corev1.ResourceList{name: resource.MustParse(amount)}
	}
	for name, c := range map[string]struct {
		given       corev1.ResourceRequirements
		cpu, memory string
	}{
		"more memory":       {corev1.ResourceRequirements{Requests: amounts(corev1.ResourceMemory, "2Gi")}, "500m", "2Gi"},
		"a limit on memory": {corev1.ResourceRequirements{Limits: amounts(corev1.ResourceMemory, "64Mi")}, "500m", "0"},
		"no CPU":            {corev1.ResourceRequirements{Requests: amounts(corev1.ResourceCPU, "0")}, "0", "128Mi"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f, problem := newFixture(t), smallProblem()
			problem.Spec.Solver.Pods.Resources = &c.given
			f.Create(problem)

			got := f.awaitAnyJob().Spec.Template.Spec.Containers[0].Resources.Requests

			wantEqual(f, "the requests", []string{got.Cpu().String(), got.Memory().String()}, []string{c.cpu, c.memory})
		})
	}
}

// A value in the Job would miss a limit that a LimitRange adds to the pod.
func TestPodIsToldItsMemoryLimitByTheKubelet(t *testing.T) {
	t.Parallel()
	f := newFixture(t)
	f.Create(smallProblem())

	environment := f.awaitAnyJob().Spec.Template.Spec.Containers[0].Env

	if !slices.ContainsFunc(environment, func(v corev1.EnvVar) bool {
		return v.Name == protocol.EnvMemoryLimit && v.ValueFrom != nil && v.ValueFrom.ResourceFieldRef.Resource == "limits.memory"
	}) {
		t.Errorf("the pod's environment is %v", environment)
	}
}
