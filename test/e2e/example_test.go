//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"testing"

	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// exampleText reads a file in the project's folder of examples.
func (s *sandbox) exampleText(file string) string {
	s.Helper()
	text, err := os.ReadFile(filepath.Join(repository, "examples", file))
	s.must(err)
	return string(text)
}

func TestTurnaroundHasTheCommandLinesFrontAndHorizon(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	var problem v1alpha1.SchedulingProblem
	s.must(yaml.UnmarshalStrict([]byte(s.exampleText("turnaround.yaml")), &problem))
	problem.Name = problemName
	problem.Spec.Solver = v1alpha1.Solver{Algorithms: autoReplicas(2), Stop: v1alpha1.Stop{Evaluations: new(int64(5000))}, Pods: modestPods()}

	s.solve(&problem)

	want := s.solveLocally(&problem)
	s.wantFront(want)
	wantEqual(s, "the problem in the result", s.readResult(s.fetch()).Spec, want.Spec)
	s.wantWords("kubectl get", s.kubectl("get", "problems"), "lateness=")
}
