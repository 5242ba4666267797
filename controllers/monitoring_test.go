package controllers_test

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"testing"

	"sigs.k8s.io/controller-runtime/pkg/metrics"
	"sigs.k8s.io/yaml"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
)

const (
	// promtoolVariable names Prometheus' promtool. With it, a program that is missing fails the tests.
	promtoolVariable = "PARETOPLAN_PROMTOOL"

	alertsFile    = "charts/paretoplan/monitoring/alerts.yaml"
	dashboardFile = "charts/paretoplan/monitoring/dashboard.json"
)

func findPromtool(t *testing.T) string {
	t.Helper()
	named := os.Getenv(promtoolVariable)
	program, err := exec.LookPath(cmp.Or(named, "promtool"))
	if err != nil && named == "" {
		t.Skipf("there is no promtool on PATH, and %s names none", promtoolVariable)
	}
	if err != nil {
		t.Fatal(err)
	}
	return program
}

// runPromtool runs it in a folder that holds some files, and fails the test if it fails.
func runPromtool(t *testing.T, files map[string][]byte, args ...string) {
	t.Helper()
	command := exec.CommandContext(t.Context(), findPromtool(t), args...)
	command.Dir = t.TempDir()
	for name, content := range files {
		if err := os.WriteFile(filepath.Join(command.Dir, name), content, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if output, err := command.CombinedOutput(); err != nil {
		t.Errorf("promtool %s: %v\n%s", strings.Join(args, " "), err, output)
	}
}

func readRepositoryFile(t *testing.T, name string) []byte {
	t.Helper()
	content, err := os.ReadFile(clustertest.Path(name))
	if err != nil {
		t.Fatal(err)
	}
	return content
}

func TestAlertsFireWhenTheyShouldAndNameTheObject(t *testing.T) {
	t.Parallel()
	files := map[string][]byte{
		"alerts.yaml": readRepositoryFile(t, alertsFile),
		"cases.yaml":  readRepositoryFile(t, "controllers/testdata/alert_cases.yaml"),
	}

	runPromtool(t, files, "check", "rules", "--lint-fatal", "alerts.yaml")
	runPromtool(t, files, "test", "rules", "cases.yaml")
}

// query is that of an alert or a panel.
type query struct {
	expr string
	// text is the alert's annotations or the panel's legend, which may show the result's labels.
	text string
}

func (f *fixture) alertQueries() (queries []query) {
	f.Helper()
	var file struct {
		Groups []struct {
			Rules []struct {
				Expr        string
				Annotations map[string]string
			}
		}
	}
	f.Must(yaml.Unmarshal(readRepositoryFile(f.T, alertsFile), &file))
	for _, group := range file.Groups {
		for _, rule := range group.Rules {
			// What must not be absent must be there now.
			queries = append(queries, query{strings.TrimPrefix(rule.Expr, "absent"), fmt.Sprint(rule.Annotations)})
		}
	}
	return queries
}

func (f *fixture) panelQueries() (queries []query) {
	f.Helper()
	var dashboard struct {
		Panels []struct {
			Targets []struct{ Expr, LegendFormat string }
		}
	}
	f.Must(json.Unmarshal(readRepositoryFile(f.T, dashboardFile), &dashboard))
	asGrafanaDoes := strings.NewReplacer("$__rate_interval", "5m", "$__range", "6h")
	for _, panel := range dashboard.Panels {
		for _, target := range panel.Targets {
			// A default after "or" would hide that the rest finds nothing, so each side stands alone.
			for side := range strings.SplitSeq(asGrafanaDoes.Replace(target.Expr), " or ") {
				queries = append(queries, query{side, target.LegendFormat})
			}
		}
	}
	return queries
}

var (
	shownLabel = regexp.MustCompile(`\{\{ *(?:\$labels\.)?(\w+) *\}\}`)
	labelList  = regexp.MustCompile(`\b(?:by|on) \(([^)]+)\)`)
	matcher    = regexp.MustCompile(`(\w+)(?:=|!=|=~|!~)"`)
	metricName = regexp.MustCompile(`\b(?:paretoplan|process)_\w+`)
)

// probes are queries that each find something only if this one does, with all the labels that it uses.
func (q query) probes() []string {
	probes := []string{q.expr}
	for _, shown := range shownLabel.FindAllStringSubmatch(q.text, -1) {
		probes = append(probes, fmt.Sprintf(`(%s) and on (%[2]s) {%[2]s!=""}`, q.expr, shown[1]))
	}
	for _, used := range slices.Concat(labelList.FindAllStringSubmatch(q.expr, -1), matcher.FindAllStringSubmatch(q.expr, -1)) {
		for label := range strings.SplitSeq(used[1], ", ") {
			for _, metric := range metricName.FindAllString(q.expr, -1) {
				probes = append(probes, fmt.Sprintf(`%s{%s!=""}`, metric, label))
			}
		}
	}
	return probes
}

// servedSeries returns every series that the manager serves, with the labels that Prometheus
// adds, and with ten minutes of samples in promtool's notation. Counters grow in that time.
func (f *fixture) servedSeries() map[string]string {
	f.Helper()
	families, err := metrics.Registry.Gather()
	f.Must(err)
	series := map[string]string{}
	for _, family := range families {
		for _, metric := range family.GetMetric() {
			labels := `job="manager",instance="leader"`
			for _, label := range metric.GetLabel() {
				labels += fmt.Sprintf(",%s=%q", label.GetName(), label.GetValue())
			}
			switch name := family.GetName(); {
			case metric.Gauge != nil:
				series[fmt.Sprintf("%s{%s}", name, labels)] = fmt.Sprintf("%fx10", metric.GetGauge().GetValue())
			case metric.Counter != nil:
				series[fmt.Sprintf("%s{%s}", name, labels)] = "0+1x10"
			case metric.Histogram != nil:
				series[fmt.Sprintf(`%s_bucket{%s,le="+Inf"}`, name, labels)] = "0+1x10"
			}
		}
	}
	return series
}

// It runs alone, since the managers of a process share their metrics.
func TestEveryAlertAndPanelFindsSomethingInWhatTheManagerServes(t *testing.T) {
	findPromtool(t)
	if runtime.GOOS != "linux" {
		t.Skip("the dashboard shows resident memory, which is measured only on Linux")
	}
	f := newFixture(t)
	f.Create(smallProblem())
	f.solve()
	f.Create(&v1alpha1.SolverRun{ObjectMeta: named("unfinished"), Spec: v1alpha1.SolverRunSpec{ProblemRef: v1alpha1.ProblemReference{Name: f.name}}})
	f.awaitRun("unfinished", reconciling, v1alpha1.ReasonSolving)
	f.Create(smallCampaign(1))
	f.Must(cluster.RunJob(f.Context(), &f.awaitShards(1)[0]))
	f.Await("rows are counted", func() bool { return f.scrape()["campaign_rows_total Feasible"] > 0 })
	f.stallOneOfEachKind()
	f.awaitStalls("BenchmarkCampaign misspelt InvalidSpec", "SchedulingProblem misspelt InvalidSpec", "SolverRun mine ProblemNotFound")

	var cases strings.Builder
	cases.WriteString("tests:\n- interval: 1m\n  input_series:\n")
	for series, values := range f.servedSeries() {
		fmt.Fprintf(&cases, "  - {series: %q, values: %q}\n", series, values)
	}
	cases.WriteString("  promql_expr_test:\n")
	alerts, panels := f.alertQueries(), f.panelQueries()
	if len(alerts) == 0 || len(panels) == 0 {
		t.Fatalf("the alerts have %d queries, and the panels %d", len(alerts), len(panels))
	}
	for _, q := range slices.Concat(alerts, panels) {
		for _, probe := range q.probes() {
			fmt.Fprintf(&cases, "  - {expr: %q, eval_time: 10m, exp_samples: [{labels: '{}', value: 1}]}\n", "group("+probe+")")
		}
	}

	runPromtool(t, map[string][]byte{"cases.yaml": []byte(cases.String())}, "test", "rules", "cases.yaml")
}
