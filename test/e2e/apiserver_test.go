//go:build e2e

package e2e

import (
	"slices"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// This test runs first, by its file's name. Kubernetes' own controllers back off
// during the outage, and have long recovered when the tests of obstacles start.
func TestRunOutlastsTwentySecondsWithoutTheAPIServer(t *testing.T) {
	needLocalCluster(t)
	var wasAtWork bool

	s, pod := disturbWhileSolving(t, func(s *sandbox, _ *corev1.Pod) {
		s.exec(cluster.script, "apiserver", "stop")
		defer s.exec(cluster.script, "apiserver", "start")
		time.Sleep(20 * time.Second)
		wasAtWork = !slices.ContainsFunc(versionsOf[v1alpha1.SolverTask](s, tasks), func(task v1alpha1.SolverTask) bool {
			return task.Status.State == v1alpha1.TaskDone
		})
	}, func(*sandbox) bool { return wasAtWork })

	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
	// The pods are not counted, since the Job controller may make a spare one while its cache recovers.
	s.await("the pod has ended", func() bool {
		return s.found(pod.Name, pod) && (pod.Status.Phase == corev1.PodSucceeded || pod.Status.Phase == corev1.PodFailed)
	})
	wantEqual(s, "the phase of the pod that met the outage", pod.Status.Phase, corev1.PodSucceeded)
}
