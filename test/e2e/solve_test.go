//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

func TestSevenPodsFindTheCommandLinesFront(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem := newProblem(4, 10)
	problem.Spec.Scheduling.Resources[1].Extra = &v1alpha1.ExtraCapacity{Capacity: 2, HireCost: 20}
	problem.Spec.Scheduling.Projects[3].Optional = true
	problem.Spec.Constraints = v1alpha1.Constraints{"extraCapacity": {Max: new(1.0)}}
	problem.Spec.Solver.Seed = new(int64(7))
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{
		{Name: "auto"},
		{Name: "nsga2"},
		{Name: "weighted-ga", WeightSets: &v1alpha1.WeightSets{Step: new(0.25)}},
	}

	s.applyManifest(s.manifest(problem))
	s.kubectl("wait", "--for=condition=Ready", "problem/"+problemName, "--timeout", timeout.String())

	want := s.solveLocally(problem)
	if len(want.Front) < 2 {
		t.Fatalf("a front of %d plan shows no merging", len(want.Front))
	}
	s.wantFront(want)
	wantEqual(s, "the algorithms' contributions", s.problem().Status.Algorithms, want.Algorithms)
	s.await("every pod has succeeded", func() bool {
		return !slices.ContainsFunc(s.pods(), func(pod corev1.Pod) bool { return pod.Status.Phase != corev1.PodSucceeded })
	})
	wantEqual(s, "the pods", s.made(pods), 7)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 7})
	s.wantWords("kubectl get", s.kubectl("get", "paretoplan"), "Solved", string(want.Recommended), "weighted-ga")
	s.wantWords("kubectl explain", s.kubectl("explain", "problems.spec.solver.stop"), "how many evaluations a task makes")
}

func TestRaceShowsWhatEachAlgorithmContributed(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem := newProblem(2, 15)
	problem.Spec.Objectives = []v1alpha1.ObjectiveName{"makespan"}
	problem.Spec.Solver.Algorithms = []v1alpha1.Algorithm{{Name: "memetic"}, {Name: "de"}, {Name: "bi-ea"}}

	status := s.solve(problem).Status

	want := s.solveLocally(problem)
	s.wantFront(want)
	wantEqual(s, "the pods", s.made(pods), 3)
	wantEqual(s, "the algorithms' contributions", status.Algorithms, want.Algorithms)
	wantEqual(s, "the number of contributions", len(status.Algorithms), 3)
	for i, contribution := range status.Algorithms {
		wantEqual(s, "the algorithm", contribution.Name, problem.Spec.Solver.Algorithms[i].Name)
		wantEqual(s, "whether "+string(contribution.Name)+" has searched", contribution.Evaluations > 0, true)
		wantEqual(s, "whether "+string(contribution.Name)+" is credited", contribution.Plans > 0, slices.Contains(status.Front[0].FoundBy, contribution.Name))
	}
}

func TestConvertedBenchmarkPassesTheIndependentChecker(t *testing.T) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	t.Parallel()
	s := newSandbox(t)
	file := filepath.Join(shared, "benchmarks/psplib/j120/j1201_1.sm")

	s.applyManifest(s.exec("paretoplan", "convert", file, "--name", problemName, "--evaluations", "5000"))

	verdict := s.pipe(s.fetch(), "python3", "-B", filepath.Join(shared, "check/check.py"), file)
	wantEqual(s, "the checker's verdict", verdict, "1 plans hold\n")
}

func TestBadInputStallsInTheCommandLinesWordsAndStartsNothing(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	problem := smallProblem()
	problem.Spec.Scheduling.Projects[0].Activities[0].After = []string{"step 1"}

	s.apply(problem)

	condition := conditionOf(s.awaitProblem(v1alpha1.ReasonInvalidSpec))
	wantEqual(s, "the condition", condition.Type, v1alpha1.ConditionStalled)
	s.wantWords("the message", condition.Message, "cycle", "step 0", "step 1")
	_, err := s.try(s.manifest(problem), "paretoplan", "validate", "-")
	if err == nil {
		t.Fatal("the command line accepts a cycle")
	}
	s.wantWords("the command line's error", err.Error(), condition.Message)
	s.wantMade(objectCounts{})
}

func TestProgressAndEventsTellTheStoryOfARun(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)

	run := s.solve(timedProblem(7 * time.Second)).Status.Run

	if !slices.ContainsFunc(versionsOf[v1alpha1.SchedulingProblem](s, problems), func(problem v1alpha1.SchedulingProblem) bool {
		status := problem.Status
		return conditionOf(&problem).Reason == string(v1alpha1.ReasonSolving) &&
			len(status.Front) > 0 && status.Progress.Percent > 0 && status.Progress.Percent < 100
	}) {
		t.Error("no status showed progress and a front while the pod ran")
	}
	s.settle()
	s.awaitEvent(problemName, "Solved")
	s.awaitEvent(run, "Solved")
	wantEqual(s, "the problem's events", s.events(problemName), map[string]int32{"RunCreated": 1, "Solved": 1})
	wantEqual(s, "the run's events", s.events(run), map[string]int32{"Started": 1, "Solved": 1})
}

// events counts the operator's events about an object, by reason.
func (s *sandbox) events(name string) map[string]int32 {
	s.Helper()
	var list corev1.EventList
	s.list(&list, client.MatchingFields{"involvedObject.name": name})
	counts := map[string]int32{}
	for _, event := range list.Items {
		if !strings.HasPrefix(event.InvolvedObject.APIVersion, v1alpha1.GroupVersion.Group) {
			continue
		}
		counts[event.Reason]++
		if event.Series != nil {
			counts[event.Reason] += event.Series.Count - 1
		}
	}
	return counts
}

func (s *sandbox) awaitEvent(name, reason string) {
	s.Helper()
	s.await(name+" has the event "+reason, func() bool { return s.events(name)[reason] > 0 })
}
