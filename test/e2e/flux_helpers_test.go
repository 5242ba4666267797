//go:build e2e && integrations

package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/api/meta"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
)

const (
	// These ports are on the node's loopback, where nothing else listens on them.
	gitAddress      = "127.0.0.1:9418"
	artifactAddress = "127.0.0.1:9419"

	// plansFolder is the folder that the example's Kustomization applies.
	plansFolder = "examples/gitops/plans"
)

// startFlux runs Flux's two controllers and a Git server until the test ends, and returns
// the folder whose repositories are served. The flags go to the kustomize-controller.
func startFlux(t *testing.T, flags ...string) (served string) {
	t.Helper()
	needLocalCluster(t)
	s := newSandbox(t)
	served = t.TempDir()
	gitServer := filepath.Join(t.TempDir(), "gitserver")
	s.exec("go", "build", "-o", gitServer, repository+"/test/internal/gitserver")
	s.startOnNode(gitServer, gitAddress, served)

	var crds []string
	for _, controller := range []string{"source-controller", "kustomize-controller"} {
		crds = append(crds, "--filename="+s.moduleDir("flux", "github.com/fluxcd/"+controller)+"/config/crd/bases")
	}
	s.exec("kubectl", append([]string{"apply", "--server-side"}, crds...)...)
	s.exec("kubectl", append([]string{"wait", "--for=condition=Established"}, crds...)...)

	start := func(controller string, flags ...string) {
		s.startOnNode(append([]string{"TMPDIR=" + t.TempDir(), s.tool(controller), "--metrics-addr=0", "--health-addr=0"}, flags...)...)
	}
	start("source-controller", "--storage-path="+t.TempDir(), "--storage-addr="+artifactAddress)
	// A Kustomization keeps a worker for as long as it waits for a problem.
	start("kustomize-controller", append(flags, "--concurrent=8")...)
	// This runs before the controllers end, since only they remove their finalizers.
	t.Cleanup(func() { s.exec("kubectl", append([]string{"delete"}, crds...)...) })
	return served
}

// fluxSandbox is a sandbox to which Flux applies a Git repository. The repository starts
// with the files of the GitOps example, and with no commit.
type fluxSandbox struct {
	*sandbox
	workTree string
}

func newFluxSandbox(t *testing.T, served string) *fluxSandbox {
	t.Helper()
	s := &fluxSandbox{sandbox: newSandbox(t)}
	s.workTree = filepath.Join(served, s.namespace)
	for _, folder := range []string{plansFolder, "config/kustomize"} {
		s.must(os.CopyFS(filepath.Join(s.workTree, folder), os.DirFS(filepath.Join(repository, folder))))
	}
	s.git("init", "--initial-branch=main")

	example := s.read(repository + "/examples/gitops/flux/plans.yaml")
	example = s.replace(example, "https://github.com/paretoplan/paretoplan", "http://"+gitAddress+"/"+s.namespace)
	example = s.replace(example, "namespace: flux-system", "namespace: "+s.namespace)
	example = s.replace(example, "targetNamespace: planning", "targetNamespace: "+s.namespace)
	s.applyManifest(example)
	return s
}

func (s *fluxSandbox) read(file string) string {
	s.Helper()
	text, err := os.ReadFile(file)
	s.must(err)
	return string(text)
}

// replace ends the test if there is nothing to replace.
func (s *fluxSandbox) replace(text, old, with string) string {
	s.Helper()
	if !strings.Contains(text, old) {
		s.Fatalf("there is no %q in:\n%s", old, text)
	}
	return strings.ReplaceAll(text, old, with)
}

// git runs Git in the repository, with none of the developer's settings.
func (s *fluxSandbox) git(args ...string) string {
	s.Helper()
	return strings.TrimSpace(s.exec("env", append([]string{
		"GIT_CONFIG_GLOBAL=" + os.DevNull, "git", "-C", s.workTree, "-c", "user.name=test", "-c", "user.email=test@example.com",
	}, args...)...))
}

// edit rewrites a file of the plans' folder.
func (s *fluxSandbox) edit(name, old, with string) {
	s.Helper()
	file := filepath.Join(s.workTree, plansFolder, name)
	s.must(os.WriteFile(file, []byte(s.replace(s.read(file), old, with)), 0o600))
}

// commitManifests commits the manifests in place of the example's problem.
func (s *fluxSandbox) commitManifests(manifests ...string) {
	s.Helper()
	s.must(os.WriteFile(filepath.Join(s.workTree, plansFolder, "refit.yaml"), []byte(strings.Join(manifests, "---\n")), 0o600))
	s.commit()
}

func (s *fluxSandbox) commit() {
	s.Helper()
	s.git("add", "--all")
	s.git("commit", "--message=Change the plans")
	s.requestReconcile("gitrepository")
}

func (s *fluxSandbox) revert() {
	s.Helper()
	s.git("revert", "--no-edit", "HEAD")
	s.requestReconcile("gitrepository")
}

// requestReconcile spares the wait for an object's interval, as `flux reconcile` does.
func (s *fluxSandbox) requestReconcile(kind string) (request string) {
	s.Helper()
	request = time.Now().Format(time.RFC3339Nano)
	s.kubectl("annotate", "--overwrite", kind+"/plans", "reconcile.fluxcd.io/requestedAt="+request)
	return request
}

type kustomizationStatus struct {
	Conditions             []metav1.Condition `json:"conditions"`
	LastAttemptedRevision  string             `json:"lastAttemptedRevision"`
	LastHandledReconcileAt string             `json:"lastHandledReconcileAt"`
}

func (s *fluxSandbox) kustomizationStatus() kustomizationStatus {
	s.Helper()
	var object struct {
		Status kustomizationStatus `json:"status"`
	}
	s.must(json.Unmarshal([]byte(s.kubectl("get", "kustomization/plans", "--output=json")), &object))
	return object.Status
}

// awaitVerdict returns the Kustomization's Ready condition once it is true or false for the last commit.
func (s *fluxSandbox) awaitVerdict() (ready *metav1.Condition) {
	s.Helper()
	revision := "main@sha1:" + s.git("rev-parse", "HEAD")
	s.await("Flux has judged "+revision, func() bool {
		status := s.kustomizationStatus()
		ready = meta.FindStatusCondition(status.Conditions, "Ready")
		return status.LastAttemptedRevision == revision && ready != nil && ready.Status != metav1.ConditionUnknown
	})
	return ready
}

func (s *fluxSandbox) awaitReady() {
	s.Helper()
	if ready := s.awaitVerdict(); ready.Status != metav1.ConditionTrue {
		s.Fatalf("the Kustomization failed with %s: %s", ready.Reason, ready.Message)
	}
}

// awaitFailure returns the message with which the Kustomization fails.
func (s *fluxSandbox) awaitFailure() string {
	s.Helper()
	ready := s.awaitVerdict()
	if ready.Status != metav1.ConditionFalse {
		s.Fatalf("the Kustomization is Ready: %s", ready.Message)
	}
	s.Logf("Flux says: %s", ready.Message)
	return ready.Message
}
