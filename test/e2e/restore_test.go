//go:build e2e

package e2e

import (
	"slices"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

// backup saves all that the operator reads or has made, but for pods and finished Jobs, as Velero does.
func (s *sandbox) backup() clustertest.Backup {
	s.Helper()
	var list unstructured.UnstructuredList
	s.must(list.UnmarshalJSON([]byte(s.kubectl("get", "paretoplan,jobs,configmaps,serviceaccounts,roles,rolebindings", "--output=json"))))
	return clustertest.Backup(list.Items).Without(func(object unstructured.Unstructured) bool {
		_, isComplete, _ := unstructured.NestedString(object.Object, "status", "completionTime")
		return object.GetKind() == "Job" && isComplete || slices.Contains([]string{"default", "kube-root-ca.crt"}, object.GetName())
	})
}

func (s *sandbox) restore(backup clustertest.Backup, options clustertest.RestoreOptions) {
	s.Helper()
	for _, object := range backup {
		s.must(client.IgnoreAlreadyExists(cluster.Create(s.Context(), clustertest.Fresh(object, s.namespace, options))))
	}
}

func (s *sandbox) awaitJobsComplete() {
	s.Helper()
	s.await("no Job is unfinished", func() bool {
		return !slices.ContainsFunc(s.backup(), func(object unstructured.Unstructured) bool { return object.GetKind() == "Job" })
	})
}

func TestRestoreKeepsFrontsAndRowsWithNoPodAndLeavesNothingUncollected(t *testing.T) {
	t.Parallel()
	old := newSandbox(t)
	old.applyManifest(old.manifest(newCampaign(1, 4)))
	old.solve(timedProblem(time.Second))
	old.awaitCampaign(v1alpha1.ReasonCompleted)
	old.awaitJobsComplete()
	s := newSandbox(t)

	s.restore(old.backup(), clustertest.RestoreOptions{})

	wantEqual(s, "the result", s.fetch(), old.fetch())
	s.awaitCampaign(v1alpha1.ReasonCompleted)
	wantEqual(s, "the rows", s.rows(), old.rows())
	s.wantMade(objectCounts{Runs: 1, Tasks: 1}) // These are the restore's.
	s.await("the tasks have their owner", func() bool { return len(s.tasks()[0].OwnerReferences) > 0 })
	s.kubectl("delete", "problems,campaigns", "--all")
	s.await("nothing is left", func() bool { return s.inventory().Len() == 0 })
}

func TestRestoreOfARunUnderWayFinishesIt(t *testing.T) {
	t.Parallel()
	old, problem := newSandbox(t), smallProblem()
	release := old.holdPods(problem)
	old.apply(problem)
	old.awaitPods(1)
	s := newSandbox(t)

	s.restore(old.backup(), clustertest.RestoreOptions{})
	release()

	wantEqual(s, "the run", s.awaitProblem(v1alpha1.ReasonSolved).Status.Run, old.problem().Status.Run)
	s.wantFront(s.solveLocally(problem))
}

// Kubernetes deletes an object whose owner has another UID, mostly before any controller can adopt it.
func TestWhatTheGarbageCollectorTakesOfARestoreWithStaleOwnersIsSolvedAgain(t *testing.T) {
	t.Parallel()
	old := newSandbox(t)
	old.solve(smallProblem())
	old.awaitJobsComplete()
	s := newSandbox(t)

	s.restore(old.backup(), clustertest.RestoreOptions{Owners: true})

	s.fetch()
	s.wantFront(s.solveLocally(smallProblem()))
}
