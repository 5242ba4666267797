//go:build e2e

package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"testing"

	corev1 "k8s.io/api/core/v1"
	networkingv1 "k8s.io/api/networking/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"
	"sigs.k8s.io/yaml"
)

// render returns the manifests of the release.
func (s *sandbox) render(chart string, flags ...string) string {
	s.Helper()
	return s.exec("helm", append([]string{"template", releaseName, chart, "--namespace", releaseNamespace}, flags...)...)
}

func (s *sandbox) readFile(path string) string {
	s.Helper()
	text, err := os.ReadFile(path)
	s.must(err)
	return string(text)
}

// chartWithFirstValues returns a copy of the chart whose defaults are those of v0.1.0.
// It is what `helm upgrade --reuse-values` renders.
func (s *sandbox) chartWithFirstValues() string {
	s.Helper()
	folder := s.TempDir()
	s.must(os.CopyFS(folder, os.DirFS(chart)))
	s.must(os.WriteFile(filepath.Join(folder, "values.yaml"), []byte(s.readFile("testdata/values-v0.1.0.yaml")), 0o600))
	return folder
}

func TestChartInstallsNoOptionalPartUnasked(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)

	var templates []string
	for _, source := range regexp.MustCompile(`# Source: paretoplan/templates/(\w+)`).FindAllStringSubmatch(s.render(chart), -1) {
		templates = append(templates, source[1])
	}

	slices.Sort(templates)
	wantEqual(s, "the templates that give something", slices.Compact(templates),
		[]string{"crds", "leader_election", "manager", "metrics", "role", "role_binding", "service_account", "user_roles"})
}

func TestOptionalPartsKeepTheirDefaultsUnderReusedValues(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)
	flags := []string{
		"--set=crds.install=false,namespaces={planning},nodeWait=1m,restoreWait=1m,finishedJobTTL=1m",
		"--set=networkPolicy.enabled=true,metrics.secure.enabled=true",
		"--set=metrics.serviceMonitor.enabled=true,metrics.prometheusRule.enabled=true,metrics.dashboard.enabled=true",
	}

	wantEqual(s, "the manifests", s.render(s.chartWithFirstValues(), flags...), s.render(chart, flags...))
}

func TestChartShipsTheAlertsAndTheDashboardAsTheyAre(t *testing.T) {
	t.Parallel()
	s := newSandbox(t)

	var rule struct {
		metav1.ObjectMeta `json:"metadata"`
		Spec              map[string]any
	}
	var alerts map[string]any
	s.must(yaml.Unmarshal([]byte(s.render(chart, "--show-only=templates/alerts.yaml",
		"--set=metrics.prometheusRule.enabled=true,metrics.prometheusRule.labels.release=prometheus")), &rule))
	s.must(yaml.Unmarshal([]byte(s.readFile(chart+"/monitoring/alerts.yaml")), &alerts))
	wantEqual(s, "the PrometheusRule's spec", rule.Spec, alerts)
	wantEqual(s, "its label", rule.Labels["release"], "prometheus")

	var dashboard corev1.ConfigMap
	s.must(yaml.UnmarshalStrict([]byte(s.render(chart, "--show-only=templates/dashboard.yaml",
		"--set=metrics.dashboard.enabled=true,metrics.dashboard.labels.team=a,metrics.dashboard.annotations.grafana_folder=b")), &dashboard))
	s.must(cluster.Create(t.Context(), &dashboard, client.DryRunAll))
	wantEqual(s, "the dashboard", dashboard.Data, map[string]string{"paretoplan.json": s.readFile(chart + "/monitoring/dashboard.json")})
	wantEqual(s, "its labels and annotation",
		[]string{dashboard.Labels["grafana_dashboard"], dashboard.Labels["team"], dashboard.Annotations["grafana_folder"]}, []string{"1", "a", "b"})
}

func TestUpgradeWithTheFirstReleasesValuesReusedCanTurnOnWhatItLacked(t *testing.T) {
	s := newSandbox(t)
	s.restoreLater()
	s.install(s.chartWithFirstValues(), releaseNamespace)

	s.install(chart, releaseNamespace, "--reuse-values", "--set=networkPolicy.enabled=true,networkPolicy.solverNamespaces={"+s.namespace+"}")

	wantEqual(s, "whether the solver pods have a policy", s.found(releaseName+"-solver", &networkingv1.NetworkPolicy{}), true)
	s.solve(smallProblem())
	if s.metric(s.awaitLeader(), "paretoplan_leader") != 1 {
		t.Error("the leader does not serve its metrics over plain HTTP")
	}
}
