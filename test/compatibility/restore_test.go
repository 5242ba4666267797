package compatibility_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	batchv1 "k8s.io/api/batch/v1"
	"k8s.io/apimachinery/pkg/apis/meta/v1/unstructured"

	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

// awaitSavedStatuses waits until the manager has seen every problem, run and campaign under its present UID.
func awaitSavedStatuses(s clustertest.Sandbox) {
	s.Await("every status is saved", func() bool {
		return !slices.ContainsFunc(s.Backup(), func(object unstructured.Unstructured) bool {
			return slices.Contains([]string{"SchedulingProblem", "SolverRun", "BenchmarkCampaign"}, object.GetKind()) &&
				!strings.Contains(object.GetAnnotations()["paretoplan.io/saved-status"], string(object.GetUID()))
		})
	})
}

func TestWhatAReleaseStoredComesThroughARestoreOnceThisManagerHasSeenIt(t *testing.T) {
	kubeconfig := filepath.Join(t.TempDir(), "kubeconfig")
	config, err := cluster.Manager.KubeConfig()
	must(t, err)
	must(t, os.WriteFile(kubeconfig, config, 0o600))
	forEachRelease(t, func(t *testing.T, r release) {
		seen := restore(t, r).Sandbox
		startManager(seen)
		awaitSavedStatuses(seen)
		s := cluster.NewSandbox(t)
		startManager(s)

		s.Restore(seen.Backup(), clustertest.RestoreOptions{})

		for _, object := range []string{"problem/depot", "problem/port", "problem/town", "campaign/tune"} {
			printed := paretoplan(t, "get", object, "--wait", "-o", "json", "--kubeconfig", kubeconfig, "-n", s.Namespace)
			wantWhole(t, object, read(t, r.path("cluster/"+filepath.Base(object)+".json")), printed)
		}
		awaitSavedStatuses(s)
		var jobs batchv1.JobList
		s.List(&jobs)
		for _, job := range jobs.Items {
			if !strings.HasPrefix(job.Name, "unfinished-") {
				t.Errorf("the Job %s does finished work again", job.Name)
			}
		}
	})
}
