//go:build e2e && integrations

package e2e

import (
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/source"
)

func TestIntegrationFlux(t *testing.T) {
	served := startFlux(t)
	for name, test := range map[string]func(*fluxSandbox){
		"the example becomes a front":         testFluxSolvesTheExample,
		"Ready only once the front is final":  testFluxWaitsForTheFront,
		"reconciling again changes nothing":   testFluxSeesNoDrift,
		"a refused commit shows our message":  testFluxQuotesARefusal,
		"a stalled commit names the problem":  testFluxFailsOnAStalledProblem,
		"a revert reuses the earlier run":     testFluxRevert,
		"a prune removes all of one problem":  testFluxPrune,
		"a packed problem under a namePrefix": testFluxPackedUnderAPrefix,
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(newFluxSandbox(t, served))
		})
	}
}

func testFluxSolvesTheExample(s *fluxSandbox) {
	s.commit()

	s.awaitReady()

	want := s.readResult(s.exec("paretoplan", "solve", repository+"/"+plansFolder+"/refit.yaml", "-o", "json"))
	wantEqual(s.sandbox, "the front", s.frontOf("problem/refit"), want.Front)
}

// A new problem has no status yet, and an edited one still has that of the last commit.
func testFluxWaitsForTheFront(s *fluxSandbox) {
	for generation := range int64(2) {
		// Flux looks at a problem every five seconds, and so sees a front that is not final.
		problem := timedProblem(12 * time.Second)
		problem.Spec.Solver.Seed = new(generation + 1)
		s.commitManifests(s.manifest(problem))

		s.awaitReady()

		problem = s.problem()
		wantEqual(s.sandbox, "the problem's reason", conditionOf(problem).Reason, string(v1alpha1.ReasonSolved))
		wantEqual(s.sandbox, "the front's generation", problem.Status.FrontOf.Generation, generation+1)
	}
}

func testFluxSeesNoDrift(s *fluxSandbox) {
	s.commitManifests(s.manifest(smallProblem()))
	s.awaitReady()
	before := s.problem()

	request := s.requestReconcile("kustomization")
	s.await("Flux has reconciled again", func() bool { return s.kustomizationStatus().LastHandledReconcileAt == request })
	s.awaitReady()

	wantEqual(s.sandbox, "the problem", s.problem(), before)
	wantEqual(s.sandbox, "the front", s.settle().Status.Front, before.Status.Front)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

func testFluxQuotesARefusal(s *fluxSandbox) {
	problem := smallProblem()
	s.commitManifests(s.manifest(problem))
	s.awaitReady()
	before := s.problem()

	problem.Spec.Source = &v1alpha1.Source{ConfigMaps: []string{"plan"}}
	s.commitManifests(s.manifest(problem))

	s.wantWords("Flux's message", s.awaitFailure(), "give exactly one of scheduling, selection, rollout and source")
	wantEqual(s.sandbox, "the problem", s.problem(), before)
}

// Flux does not pass on the message of a Stalled condition, so it must lead to the problem that has it.
func testFluxFailsOnAStalledProblem(s *fluxSandbox) {
	problem := smallProblem()
	s.commitManifests(s.manifest(problem))
	s.awaitReady()
	before := s.problem().Status

	problem.Spec.Scheduling.Projects[0].Activities[1].After = []string{"stpe 0"}
	s.commitManifests(s.manifest(problem))

	s.wantWords("Flux's message", s.awaitFailure(), "stalled", "SchedulingProblem/"+s.namespace+"/"+problemName)
	s.wantWords("the list of problems", s.kubectl("get", "problems", "--output=wide"), `"stpe 0"`, `"step 0"`)
	wantEqual(s.sandbox, "the front that is kept", s.problem().Status.Front, before.Front)

	s.revert()

	s.awaitReady()
	wantEqual(s.sandbox, "the run after a revert", s.problem().Status.Run, before.Run)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

func testFluxRevert(s *fluxSandbox) {
	for _, problem := range []*v1alpha1.SchedulingProblem{smallProblem(), newProblem(2, 9)} {
		s.commitManifests(s.manifest(problem))
		s.awaitReady()
		s.wantFront(s.solveLocally(problem))
	}

	s.revert()

	s.awaitReady()
	s.wantFront(s.solveLocally(smallProblem()))
	s.wantMade(objectCounts{Runs: 2, Jobs: 2, Tasks: 2})
}

func testFluxPrune(s *fluxSandbox) {
	const everything = "paretoplan,jobs,pods,configmaps,serviceaccounts,roles,rolebindings"
	objectsOfAnnex := func() []string {
		return slices.DeleteFunc(strings.Fields(s.kubectl("get", everything, "--output=name")),
			func(name string) bool { return !strings.Contains(name, "annex") })
	}
	annex := smallProblem()
	annex.Name = "annex"
	s.commitManifests(s.manifest(smallProblem()), s.packed(annex))
	s.awaitReady()
	s.wantWords("the objects before the prune", strings.Join(objectsOfAnnex(), " "), "schedulingproblem", "solverrun", "configmap")

	s.commitManifests(s.manifest(smallProblem()))

	s.awaitReady()
	s.await("nothing of the pruned problem is left", func() bool { return len(objectsOfAnnex()) == 0 })
	s.wantFront(s.solveLocally(smallProblem()))
	s.wantMade(objectCounts{Runs: 2, Jobs: 2, Tasks: 2})
}

func testFluxPackedUnderAPrefix(s *fluxSandbox) {
	wantSolved := func(problem *v1alpha1.SchedulingProblem) {
		s.Helper()
		s.awaitReady()
		wantEqual(s.sandbox, "the front", s.frontOf("problem/north-"+problemName), s.solveLocally(problem).Front)
		var parts corev1.ConfigMapList
		s.list(&parts, client.HasLabels{source.Label})
		wantEqual(s.sandbox, "the parts that are not pruned", len(parts.Items), 1)
	}
	s.edit("kustomization.yaml", "resources:", "namePrefix: north-\nresources:")

	for _, problem := range []*v1alpha1.SchedulingProblem{smallProblem(), newProblem(2, 9)} {
		s.commitManifests(s.packed(problem))
		wantSolved(problem)
	}
	s.revert()

	wantSolved(smallProblem())
	s.wantMade(objectCounts{Runs: 2, Jobs: 2, Tasks: 2})
}

// Without the feature gate, Flux applies no commit for as long as it waits for a problem.
func TestIntegrationFluxCanCancelARunForANewCommit(t *testing.T) {
	s := newFluxSandbox(t, startFlux(t, "--feature-gates=CancelHealthCheckOnNewRevision=true"))
	s.commitManifests(s.manifest(timedProblem(time.Hour)))
	var first v1alpha1.SchedulingProblem
	s.await("there is a front so far", func() bool { return s.found(problemName, &first) && len(first.Status.Front) > 0 })

	s.commitManifests(s.manifest(smallProblem()))

	s.awaitReady()
	s.wantFront(s.solveLocally(smallProblem()))
	s.awaitRun(first.Status.Run, v1alpha1.ReasonCancelled)
}
