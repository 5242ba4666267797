//go:build e2e

package e2e

import (
	"fmt"
	"testing"

	corev1 "k8s.io/api/core/v1"
	"k8s.io/apimachinery/pkg/api/resource"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// defaultMemoryLimit has admission give each new container a limit.
func (s *sandbox) defaultMemoryLimit(amount string) {
	s.Helper()
	s.create(&corev1.LimitRange{ObjectMeta: s.meta("team"), Spec: corev1.LimitRangeSpec{Limits: []corev1.LimitRangeItem{{
		Type: corev1.LimitTypeContainer, Default: corev1.ResourceList{corev1.ResourceMemory: resource.MustParse(amount)},
	}}}})
}

func TestLimitRangeBelowTheEstimatedMemoryIsReported(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.defaultMemoryLimit("128Mi")
	problem := newProblem(20, 30)
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "nsga2", Parameters: v1alpha1.Parameters{"populationSize": "10000"}}}

	s.meetObstacle(problem, v1alpha1.ReasonCreateRefused, "memory limit")
}

func TestGoRuntimeGetsTheMemoryLimitThatALimitRangeAdds(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	s.defaultMemoryLimit("1000Mi")

	s.solve(smallProblem())

	// A tenth of the limit is left out, and 24Mi for the program's code.
	s.wantWords("the pod's log", s.kubectl("logs", s.pods()[0].Name), fmt.Sprint(`"softMemoryLimit":`, 876<<20))
}
