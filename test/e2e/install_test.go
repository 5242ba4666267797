//go:build e2e

package e2e

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const chart = repository + "/charts/paretoplan"

func imageUnderTest() (name, tag string) {
	colon := strings.LastIndex(cluster.image, ":")
	return cluster.image[:colon], cluster.image[colon+1:]
}

// install installs or upgrades a release, and waits until no earlier manager is left.
func (s *sandbox) install(chart, namespace string, flags ...string) {
	s.Helper()
	name, tag := imageUnderTest()
	s.exec("helm", append([]string{
		"upgrade", "--install", releaseName, chart, "--namespace", namespace, "--wait",
		"--set-string", "image.repository=" + name + ",image.tag=" + tag,
	}, flags...)...)
	s.await("the earlier managers are gone", func() bool {
		return !slices.ContainsFunc(s.managers(), func(pod corev1.Pod) bool { return pod.DeletionTimestamp != nil })
	})
}

// installWithAbsentSolver gives solver pods an image that cannot be pulled.
func (s *sandbox) installWithAbsentSolver(chart string) {
	s.Helper()
	s.install(chart, releaseNamespace, "--set-string", "image.solver="+cluster.image+"-absent")
	s.awaitLeader()
}

// restoreLater returns a function that installs the release as the other tests
// need it. If the test fails before calling it, it is called at the end.
func (s *sandbox) restoreLater() (restore func()) {
	isRestored := false
	restore = func() {
		if !isRestored {
			isRestored = true
			s.install(chart, releaseNamespace)
			s.awaitLeader()
		}
	}
	s.Cleanup(restore)
	return restore
}

func (s *sandbox) awaitNoManager() {
	s.Helper()
	s.await("no manager is left", func() bool { return len(s.managers()) == 0 })
}

func TestUpgradeReplacesTheCRDsAndCuresAnImageThatCannotBePulled(t *testing.T) {
	solved, s := newSandbox(t), newSandbox(t)
	before := solved.solve(smallProblem()).Status
	const mark = "an earlier release"
	earlier := t.TempDir()
	s.must(os.CopyFS(earlier, os.DirFS(chart)))
	crdFile := filepath.Join(earlier, "generated/paretoplan.io_solverruns.yaml")
	crd, err := os.ReadFile(crdFile)
	s.must(err)
	s.must(os.WriteFile(crdFile, []byte(strings.Replace(string(crd), "SolverRun is ", "SolverRun is, in "+mark+", ", 1)), 0o600))
	isEarlierCRD := func() bool {
		return strings.Contains(s.kubectl("get", "crd/solverruns.paretoplan.io", "--output=json"), mark)
	}

	upgrade := s.restoreLater()
	s.installWithAbsentSolver(earlier)
	wantEqual(s, "whether the CRD is the earlier one", isEarlierCRD(), true)
	s.meetObstacle(smallProblem(), v1alpha1.ReasonImagePullFailed, "-absent")

	upgrade()

	wantEqual(s, "whether the CRD is the earlier one", isEarlierCRD(), false)
	s.awaitProblem(v1alpha1.ReasonSolved)
	wantEqual(solved, "the front", solved.settle().Status.Front, before.Front)
	solved.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

// The other ways to install are tried while the release is away, since two
// managers may not serve one namespace.
func TestUninstallKeepsUsersResources(t *testing.T) {
	s := newSandbox(t)
	s.solve(smallProblem())
	want := s.solveLocally(smallProblem())

	reinstall := s.restoreLater()
	s.exec("helm", "uninstall", releaseName, "--namespace", releaseNamespace)
	s.awaitNoManager()

	s.wantFront(want)
	wantEqual(s, "the cluster-wide rights left",
		s.kubectl("get", "clusterroles,clusterrolebindings", "--selector=app.kubernetes.io/name=paretoplan", "--output=name"), "")
	t.Run("namespaced mode", testNamespacedMode)
	t.Run("kustomize", testKustomize)

	reinstall()
	s.settle()
	s.wantFront(want)
	s.wantMade(objectCounts{Runs: 1, Jobs: 1, Tasks: 1})
}

func testNamespacedMode(t *testing.T) {
	home, served, other := newSandbox(t), newSandbox(t), newSandbox(t)
	// The installer has no right outside two namespaces, and so can grant none.
	for _, s := range []*sandbox{home, served} {
		s.kubectl("create", "rolebinding", "tenant", "--clusterrole=cluster-admin", "--user=tenant")
	}
	other.apply(smallProblem())
	t.Cleanup(func() {
		home.exec("helm", "uninstall", releaseName, "--namespace", home.namespace, "--ignore-not-found")
		home.awaitNoManager()
	})

	home.install(chart, home.namespace, "--kube-as-user=tenant", "--set", "namespaces={"+served.namespace+"}",
		"--set", "crds.install=false,userRoles.install=false,replicas=1",
		"--set", "metrics.secure.enabled=true,metrics.secure.installRoles=false,networkPolicy.enabled=true",
		"--set", "limits.maxPods=2,limits.maxTime=5s,limits.maxActivities=30,limits.maxRuns=39")

	threePods := smallProblem()
	threePods.Spec.Solver.Algorithms = autoReplicas(3)
	for limit, problem := range map[string]*v1alpha1.SchedulingProblem{
		"maxPods":       threePods,
		"maxTime":       timedProblem(6 * time.Second),
		"maxActivities": newProblem(1, 31),
	} {
		served.apply(problem)
		served.wantWords("the refusal", conditionOf(served.awaitProblem(v1alpha1.ReasonLimitExceeded)).Message, limit)
	}
	served.applyManifest(served.manifest(newCampaign(1, 40)))
	served.wantWords("the refusal", served.awaitCampaign(v1alpha1.ReasonLimitExceeded).Conditions[0].Message, "40 runs", "maxRuns")
	wantEqual(served, "the Jobs of what was refused", served.made(jobs), 0)
	served.solve(smallProblem())
	served.outlastAFailedAlgorithm()
	wantEqual(other, "the generation seen in a namespace that is not served", other.problem().Status.ObservedGeneration, -1)
	if logs := home.managerLogs(); strings.Contains(logs, "forbidden") {
		t.Errorf("the manager asked for a right that it lacks:\n%s", logs)
	}
	home.wantMetricsOnlyAfterAnAdministratorsBinding()
}

// outlastAFailedAlgorithm needs a short maxTime. One algorithm ends by a parameter of
// its own, and the other fails for good at that limit.
func (s *sandbox) outlastAFailedAlgorithm() {
	s.Helper()
	sound := smallProblem()
	sound.Spec.Solver.Stop.Evaluations = new(int64(1e12))
	s.must(yaml.UnmarshalStrict([]byte(`[{name: nsga2, parameters: {generations: 5}}]`), &sound.Spec.Solver.Algorithms))
	problem := sound.DeepCopy()
	problem.Spec.Solver.Algorithms = append(problem.Spec.Solver.Algorithms, v1alpha1.Algorithm{Name: "auto"})

	s.apply(problem)

	status := s.awaitProblem(v1alpha1.ReasonPartiallySolved).Status
	s.wantMissing(status.Summary, "auto", "maxTime")
	wantEqual(s, "the progress", *status.Progress, v1alpha1.Progress{Percent: 100, Tasks: 2, Done: 1, Failed: 1})
	// What the failed task had found is sound too, and may beat the other's plans.
	front := s.readResult(s.fetch()).Front
	for _, want := range s.solveLocally(sound).Front {
		if !slices.ContainsFunc(front, func(plan v1alpha1.Plan) bool {
			return plan.Values["makespan"] <= want.Values["makespan"] && plan.Values["npv"] >= want.Values["npv"]
		}) {
			s.Errorf("the front has no plan as good as %v", want.Values)
		}
	}
}

func testKustomize(t *testing.T) {
	home, s := newSandbox(t), newSandbox(t)
	crds, err := filepath.Glob(repository + "/config/crd/bases/*.yaml")
	s.must(err)
	everything := s.exec("kubectl", "apply", "--kustomize", repository+"/config/default", "--dry-run=server", "--output=name")
	wantEqual(s, "the CRDs in config/default", strings.Count(everything, "customresourcedefinition"), len(crds))

	withImage := func(name, tag string) string {
		return home.overlay("resources", "config/operator",
			fmt.Sprintf("namespace: %s\nimages: [{name: localhost/paretoplan, newName: %q, newTag: %q}]", home.namespace, name, tag))
	}
	moved := s.exec("kubectl", "kustomize", withImage("mirror.example/paretoplan", "v1"))
	wantEqual(s, "the images that an overlay sets", strings.Count(moved, "mirror.example/paretoplan:v1"), 2)

	overlay := withImage(imageUnderTest())
	t.Cleanup(func() {
		s.exec("kubectl", "delete", "--kustomize", overlay, "--wait=false", "--ignore-not-found")
		s.awaitNoManager()
	})
	s.exec("kubectl", "apply", "--server-side", "--kustomize", overlay)
	s.solve(smallProblem())
}

// overlay returns a folder whose kustomization lists one of the repository's folders under a field.
func (s *sandbox) overlay(field, folder, rest string) string {
	s.Helper()
	overlay := s.TempDir()
	target, err := filepath.Abs(filepath.Join(repository, folder))
	s.must(err)
	relative, err := filepath.Rel(overlay, target) // Kustomize takes no absolute path.
	s.must(err)
	s.must(os.WriteFile(filepath.Join(overlay, "kustomization.yaml"), fmt.Appendf(nil, "%s: [%q]\n%s\n", field, relative, rest), 0o600))
	return overlay
}

func TestChartChecksItsValues(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	for value, field := range map[string]string{
		"limits.maxPod=3":                            "maxPod",
		"limits.maxTime=10":                          "maxTime",
		"replicas=-1":                                "replicas",
		"namespaces={Team_A}":                        "namespaces",
		"metrics.secure.enable=true":                 "enable",
		"metrics.secure.scrapers[0].name=prometheus": "namespace",
		"networkPolicy.apiServer.cidrs={10.0.0.1}":   "cidrs",
		"log.level=loud":                             "level",
	} {
		_, err := s.try("", "helm", "template", chart, "--set", value)
		if err == nil || !strings.Contains(err.Error(), "schema") {
			t.Errorf("--set %s got %v", value, err)
			continue
		}
		_, complaint, _ := strings.Cut(err.Error(), "\n")
		s.wantWords("Helm's complaint", complaint, field)
	}

	// Helm reads these numbers as floats, which it would print as 1e+06.
	const everyOption = `
image: {pullSecrets: [first, second]}
limits: {maxPods: 0, maxTime: 0, maxActivities: 1000000}
nodeSelector: {pool: system}
tolerations: [{key: system, operator: Exists}]
priorityClassName: important
podLabels: {team: planning}
podAnnotations: {note: kept}
`
	deployment := s.pipe(everyOption, "helm", "template", releaseName, chart, "--namespace", s.namespace,
		"--values=-", "--show-only=templates/manager.yaml")
	s.applyManifest(deployment, "--dry-run=server")
	s.wantWords("the Deployment", deployment, "--max-activities=1000000", "--max-time=0", "--solver-image-pull-secrets=first,second",
		"pool: system", "key: system", "important", "team: planning", "note: kept")
	s.wantWords("the metrics", s.exec("helm", "template", chart, "--show-only=templates/metrics.yaml",
		"--set=metrics.serviceMonitor.enabled=true,metrics.serviceMonitor.labels.release=prometheus"), "ServiceMonitor", "release: prometheus")
}
