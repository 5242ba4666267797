//go:build linux

package load_test

import (
	"cmp"
	"flag"
	"fmt"
	"slices"
	"sync"
	"testing"
	"time"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/cluster/protocol"
	"github.com/paretoplan/paretoplan/internal/solve"
)

const mebibyte = 1 << 20

var measurePods = flag.Bool("pods", false, "measure the memory of solver pods, which takes some minutes")

func buildPodOrSkip(t *testing.T) podProgram {
	t.Helper()
	if !*measurePods {
		t.Skip("it runs with -pods")
	}
	return buildPod(t)
}

func TestPodMemoryStaysWithinTheDefaultRequest(t *testing.T) {
	program := buildPodOrSkip(t)
	for _, shape := range slices.Concat(sizes, otherShapes) {
		shape.model = sync.OnceValues(shape.model)
		for _, algorithm := range shape.algorithms {
			t.Run(shape.name+"/"+string(algorithm), func(t *testing.T) {
				s := cluster.NewSandbox(t)
				input, estimate := shape.runInput(s, algorithm)
				request := protocol.PodMemory(estimate)

				used := program.run(s, input, shape.evaluations(input), 0)

				t.Logf("live %.0f MiB of an estimated %d; peak %.0f MiB, and with garbage %.0f, of a request of %d",
					used.live/mebibyte, estimate/mebibyte, used.searchPeak/mebibyte, used.peak/mebibyte, request/mebibyte)
				if used.peak > float64(request) {
					t.Error("the pod has used more than it requests")
				}
			})
		}
	}
}

func TestPodMemoryStaysWithinALimitThatGarbageWouldPass(t *testing.T) {
	// The garbage is three times what is live. A collector with no room runs hundreds of times for that.
	const maxCollections = 100
	program := buildPodOrSkip(t)
	for _, c := range []struct{ activities, limit int }{{6000, 192 * mebibyte}, {19_980, 512 * mebibyte}} {
		t.Run(fmt.Sprint(c.activities), func(t *testing.T) {
			s := cluster.NewSandbox(t)
			shape := shape{model: schedulingOf(c.activities, nil)}
			input, _ := shape.runInput(s, "nsga2")

			free := program.run(s, input, shape.evaluations(input), 0)
			limited := program.run(s, input, shape.evaluations(input), c.limit)

			t.Logf("with no limit: %v", free)
			t.Logf("under %d MiB: %v", c.limit/mebibyte, limited)
			if free.peak <= float64(c.limit) || limited.peak > float64(c.limit) {
				t.Error("the pod should stay within the limit if it knows of it, and only then")
			}
			if limited.collections > maxCollections {
				t.Error("the garbage collector thrashes")
			}
		})
	}
}

func (u podUsage) String() string {
	return fmt.Sprintf("live %.0f MiB, peak %.0f MiB, %.0f collections", u.live/mebibyte, u.peak/mebibyte, u.collections)
}

// runInput returns a run of one algorithm, and the estimate of what its pod holds.
func (sh shape) runInput(s clustertest.Sandbox, algorithm v1alpha1.AlgorithmName) (input *protocol.RunInput, estimate int) {
	s.Helper()
	model, err := sh.model()
	s.Must(err)
	spec := v1alpha1.SchedulingProblemSpec{Model: model, Objectives: sh.objectives, Solver: v1alpha1.Solver{
		Algorithms: []v1alpha1.Algorithm{{Name: algorithm, Parameters: sh.parameters}},
		Stop:       v1alpha1.Stop{Time: &metav1.Duration{Duration: cmp.Or(sh.budget, 10*time.Minute)}},
	}}
	if slices.Contains(oneObjectiveAlgorithms, algorithm) {
		spec.Objectives = objectives{"makespan"}
	}
	if sh.maxPlans > 0 {
		spec.Solver.MaxPlans = &sh.maxPlans
	}
	input = &protocol.RunInput{APIVersion: v1alpha1.GroupVersion.String(), Problem: "measured", Spec: spec}
	problem, err := input.Compile()
	s.Must(err)
	input.Tasks = problem.Tasks(1)[:1]
	if sh.warm {
		short := v1alpha1.Task{Algorithm: "nsga2", Stop: v1alpha1.Stop{Evaluations: new(int64(1500))}}
		front, err := problem.Search(s.Context(), short, solve.SearchOptions{})
		s.Must(err)
		input.WarmStart, err = front.MarshalBinary()
		s.Must(err)
	}
	return input, problem.SearchMemory(input.Tasks)
}

// evaluations returns after how many an algorithm has allocated all that it holds.
func (sh shape) evaluations(input *protocol.RunInput) int64 {
	const beyond = 50
	byDefault := int64(200)
	switch algorithm := input.Tasks[0].Algorithm; {
	case algorithm == "nsga2", algorithm == "hybrid-nsga2":
		byDefault = 1000
	case algorithm == "auto" && input.Spec.Selection != nil:
		byDefault = 17 * 300 // It solves a relaxation for each direction first.
	}
	return max(sh.population, byDefault) + beyond
}
