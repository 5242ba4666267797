//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// kustomization returns a folder with some files, whose kustomization has the component
// config/kustomize and the given fields.
func (s *sandbox) kustomization(fields string, files map[string]string) string {
	s.Helper()
	folder := s.overlay("components", "config/kustomize", fields)
	for name, text := range files {
		s.must(os.WriteFile(filepath.Join(folder, name), []byte(text), 0o600))
	}
	return folder
}

// packed returns a problem as `convert --pack` prints it.
func (s *sandbox) packed(problem *v1alpha1.SchedulingProblem) string {
	s.Helper()
	return s.pipe(s.manifest(problem), "paretoplan", "convert", "-", "--pack")
}

// frontOf returns the plans of a problem or a run, given as KIND/NAME, as they are now.
func (s *sandbox) frontOf(object string) []v1alpha1.Plan {
	s.Helper()
	return s.readResult(s.exec("paretoplan", "get", object, "-n", s.namespace, "-o", "json")).Front
}

func TestPackedProblemIsSolvedUnderAnOverlaysPrefixAndSuffix(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	base := s.kustomization("resources: [packed.yaml]", map[string]string{"packed.yaml": s.packed(smallProblem())})
	overlay := s.TempDir()
	toBase, err := filepath.Rel(overlay, base)
	s.must(err)
	s.must(os.WriteFile(filepath.Join(overlay, "kustomization.yaml"),
		[]byte("{namePrefix: north-, nameSuffix: -draft, resources: ["+toBase+"]}"), 0o600))

	s.kubectl("apply", "--kustomize", overlay)

	s.exec("paretoplan", "get", "problem/north-site-draft", "--wait", "-n", s.namespace)
	wantEqual(s, "the front", s.frontOf("problem/north-site-draft"), s.solveLocally(smallProblem()).Front)
}

func TestGeneratedConfigMapMakesANewGenerationWhenItsFileChanges(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	const fields = `
resources: [problem.yaml]
configMapGenerator:
  - name: plan
    files: [plan.yaml]
    options: {labels: {paretoplan.io/source: "true"}}`

	for i, model := range []*v1alpha1.SchedulingProblem{smallProblem(), newProblem(2, 9)} {
		s.kubectl("apply", "--kustomize", s.kustomization(fields, map[string]string{
			"problem.yaml": s.manifest(problemFrom("plan")),
			"plan.yaml":    s.manifest(model),
		}))

		wantEqual(s, "the generation", s.awaitProblem(v1alpha1.ReasonSolved).Generation, int64(i+1))
		s.wantFront(s.solveLocally(model))
	}
}

func TestKustomizeRenamesEveryReference(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	// The objects that are renamed, and the references to them, begin with PREFIX.
	const objects = `
{apiVersion: v1, kind: ConfigMap, metadata: {name: PREFIXhead}}
---
{apiVersion: v1, kind: ConfigMap, metadata: {name: PREFIXtail}}
---
{apiVersion: scheduling.k8s.io/v1, kind: PriorityClass, metadata: {name: PREFIXlow}, value: 1}
---
apiVersion: paretoplan.io/v1alpha1
kind: SchedulingProblem
metadata: {name: PREFIXsite}
spec:
  source: {configMaps: [PREFIXhead, PREFIXtail, elsewhere]}
  solver: {pods: {priorityClassName: PREFIXlow}}
---
apiVersion: paretoplan.io/v1alpha1
kind: SolverRun
metadata: {name: PREFIXcheapest}
spec:
  problemRef: {name: PREFIXsite}
  solver: {pods: {priorityClassName: PREFIXlow}}
---
apiVersion: paretoplan.io/v1alpha1
kind: BenchmarkCampaign
metadata: {name: PREFIXtrial}
spec:
  instances:
    - problems: {names: [PREFIXsite, elsewhere]}
    - source: {configMaps: [PREFIXhead]}
    - generate: {model: scheduling}
  bounds: {configMaps: [PREFIXtail]}
  pods: {priorityClassName: PREFIXlow}
`
	build := func(fields, prefix string) string {
		return s.exec("kubectl", "kustomize", s.kustomization("resources: [objects.yaml]\n"+fields,
			map[string]string{"objects.yaml": strings.ReplaceAll(objects, "PREFIX", prefix)}))
	}

	wantEqual(s, "the renamed objects", build("namePrefix: north-", ""), build("", "north-"))
}
