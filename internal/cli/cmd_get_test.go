package cli_test

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"sync/atomic"
	"testing"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/store"
)

// serve serves one of our resources and some parts in the namespace plans, and returns
// a kubeconfig. The end-to-end tests run get against a real cluster.
func serve(t *testing.T, resource string, handler http.HandlerFunc, parts ...corev1.ConfigMap) string {
	t.Helper()
	mux := http.NewServeMux()
	mux.Handle("/apis/paretoplan.io/v1alpha1/namespaces/plans/"+resource, handler)
	for _, part := range parts {
		mux.HandleFunc("/api/v1/namespaces/plans/configmaps/"+part.Name, func(w http.ResponseWriter, _ *http.Request) { reply(t, w, part) })
	}
	server := httptest.NewServer(mux)
	t.Cleanup(server.Close)

	kubeconfig := filepath.Join(t.TempDir(), "kubeconfig")
	err := os.WriteFile(kubeconfig, fmt.Appendf(nil, `
current-context: plans
clusters: [{name: test, cluster: {server: %q}}]
contexts:
- {name: plans, context: {cluster: test, namespace: plans}}
- {name: other, context: {cluster: test, namespace: other}}
`, server.URL), 0o600)
	if err != nil {
		t.Fatal(err)
	}
	return kubeconfig
}

func reply[Object any](t *testing.T, w http.ResponseWriter, object Object) {
	if err := json.NewEncoder(w).Encode(object); err != nil {
		t.Error(err)
	}
}

// serveResult serves a result as problem/shed, once it has been asked for busyFor times.
func serveResult(t *testing.T, result v1alpha1.Result, reason v1alpha1.Reason, busyFor int32) string {
	t.Helper()
	stored, parts, err := store.Pack("shed", &result)
	if err != nil {
		t.Fatal(err)
	}
	var asked atomic.Int32
	return serve(t, "schedulingproblems/shed", func(w http.ResponseWriter, _ *http.Request) {
		var problem v1alpha1.SchedulingProblem
		condition := metav1.Condition{Type: v1alpha1.ConditionReconciling, Status: metav1.ConditionTrue, Message: "1 of 2 tasks done"}
		if asked.Add(1) > busyFor {
			condition.Type, condition.Reason = v1alpha1.ConditionReady, string(reason)
			problem.Status.Result, problem.Status.Recommended = &stored, result.Recommended
		}
		problem.Status.Conditions = []metav1.Condition{condition}
		reply(t, w, problem)
	}, parts...)
}

func solveShed(t *testing.T) outcome {
	t.Helper()
	return run(t, "", "solve", "testdata/files/shed.yaml", "--evaluations", "500", "-o", "json").require(t, 0)
}

func TestGetPrintsWhatSolveDoes(t *testing.T) {
	want := solveShed(t)
	kubeconfig := serveResult(t, want.result(t), v1alpha1.ReasonSolved, 1)
	for _, args := range [][]string{
		{"problem/shed", "--wait"},
		{"problems", "shed"},
		{"schedulingproblem.paretoplan.io/shed"},
		{"problem/shed", "--context", "other", "-n", "plans"},
	} {
		if got := run(t, "", append([]string{"get", "-o", "json", "--kubeconfig", kubeconfig}, args...)...); got != want {
			t.Errorf("%v gives %+v\nwant %+v", args, got, want)
		}
	}
}

func TestGetTakesKubectlsFlagsBeforeOrAfterItsName(t *testing.T) {
	server := httptest.NewTLSServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		heard := fmt.Sprintln(r.URL.Path, r.Header["Authorization"], r.Header["Impersonate-User"], r.Header["Impersonate-Group"], r.URL.RawQuery)
		w.Header().Set("Content-Type", "application/json")
		w.WriteHeader(http.StatusForbidden)
		reply(t, w, metav1.Status{
			TypeMeta: metav1.TypeMeta{APIVersion: "v1", Kind: "Status"},
			Status:   metav1.StatusFailure, Code: http.StatusForbidden, Message: heard,
		})
	}))
	t.Cleanup(server.Close)
	flags := []string{
		"--kubeconfig", os.DevNull, "-s", server.URL, "--insecure-skip-tls-verify=true", "--token", "word",
		"--as", "planner", "--as-group", "office", "-n", "plans", "--request-timeout", "70s",
	}
	command := []string{"get", "problem/shed"}
	for _, args := range [][]string{slices.Concat(command, flags), slices.Concat(flags, command)} {
		wantText(t, run(t, "", args...).require(t, 1).stderr,
			"/namespaces/plans/schedulingproblems/shed [Bearer word] [planner] [office] timeout=1m10s")
	}
}

func TestGetSaysWhatIsMissing(t *testing.T) {
	solved := solveShed(t).result(t)
	infeasible := v1alpha1.Result{APIVersion: solved.APIVersion, Outcome: v1alpha1.Infeasible, Message: "the crew is too small"}
	for _, tt := range []struct {
		result  v1alpha1.Result
		busyFor int32
		flag    string
		code    int
		want    string
	}{
		{solved, 0, "--wait", 0, "warning: 1 of 2 tasks done"},
		{solved, 1, "--wait=false", 1, "add --wait"},
		{solved, 0, "--timeout=1ns", 1, "stopped waiting for problem/shed: the timeout of 1ns has passed"},
		{solved, 0, "--context=other", 1, "could not find"},
		{solved, 0, "--context=third", 2, `context "third" does not exist`},
		{infeasible, 0, "--wait", 3, "no feasible plan: the crew is too small"},
	} {
		t.Run(tt.want, func(t *testing.T) {
			kubeconfig := serveResult(t, tt.result, "Partial", tt.busyFor)
			wantText(t, run(t, "", "get", "problem/shed", "--kubeconfig", kubeconfig, tt.flag).require(t, tt.code).stderr, tt.want)
		})
	}
}

func TestGetWaitsForCreationUntilItsTimeout(t *testing.T) {
	kubeconfig := serve(t, "schedulingproblems/shed", http.NotFound)

	got := run(t, "", "get", "problem/shed", "--kubeconfig", kubeconfig, "--wait-for-creation", "--timeout=2s").require(t, 1)

	wantText(t, got.stderr, "warning: problem/shed does not exist in the namespace plans; waiting for it\n"+
		"error: stopped waiting for problem/shed: the timeout of 2s has passed\n")
}
