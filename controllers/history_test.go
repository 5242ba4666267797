package controllers_test

import (
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

func TestSmallProblemWithAHugeFrontIsToldToKeepFewerPlans(t *testing.T) {
	if testing.Short() {
		t.Skip("it encodes 256 MiB")
	}
	t.Parallel()
	f, problem := newFixture(t), clustertest.Problem(1, 100)
	problem.Spec.Scheduling.Projects[0].Name = strings.Repeat("a", 300<<10)
	f.Create(withAlgorithms(problem, "auto"))

	_, job := f.awaitJob()
	f.Must(cluster.RunJob(f.Context(), job))

	f.await(stalled, v1alpha1.ReasonTooLarge, "limit of 256 MiB", "solver.maxPlans")
}
