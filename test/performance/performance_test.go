package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

func TestACaseAveragesGapsAndExcusesOnlyInstancesWithNoRecord(t *testing.T) {
	solved := func(makespan float64, outcome v1alpha1.Outcome) v1alpha1.Row {
		return v1alpha1.Row{
			Outcome: v1alpha1.RunOutcome(outcome), Plans: 1, Values: v1alpha1.Values{scheduling.Makespan: makespan},
			BestKnown: new(50.0), CriticalPath: new(25.0),
		}
	}
	infeasible := v1alpha1.Row{Outcome: v1alpha1.RunOutcome(v1alpha1.Infeasible)}
	rows := []v1alpha1.Row{solved(50, v1alpha1.Optimal), solved(52, v1alpha1.Feasible), infeasible}
	for c, gap := range map[makespanCase]float64{{}: 2, {OverCriticalPath: true}: 104} {
		want := makespanResult{makespanCase: c, Instances: 3, Infeasible: 1, Gap: gap}
		if got, err := c.summarize(rows); err != nil || got != want {
			t.Errorf("got %+v and %v, want %+v", got, err, want)
		}
	}
	infeasible.BestKnown = new(50.0)
	if _, err := (makespanCase{}).summarize(append(rows, infeasible)); err == nil {
		t.Error("an instance with a plan on record was excused")
	}
}

func TestFiguresAreWrittenAsInTheManual(t *testing.T) {
	for value, want := range map[float64]string{1234.567: "1,234.57", -0.05: "−0.05", -0.001: "0.00"} {
		if got := number(2, value); got != want {
			t.Errorf("%v is written %q, want %q", value, got, want)
		}
	}
}

func TestMetricsAreReadWithOrWithoutAThreadCount(t *testing.T) {
	got := parseMetrics("cpu: any\nBenchmarkScale/wider/600-2 \t 1\t 24.5 µs/evaluation\t 22 peak-MB\nBenchmarkReplicas 1 3 better-with-two\nPASS\n")
	want := metrics{"Scale/wider/600 µs/evaluation": 24.5, "Scale/wider/600 peak-MB": 22, "Replicas better-with-two": 3}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestTheBaselineGetsThePopulationsThatItAdvises(t *testing.T) {
	for evaluations, want := range map[int64]int{5_000: 24, 50_000: 100, 600_000: 250} {
		if got := baselinePopulation(evaluations); got != want {
			t.Errorf("%d evaluations get %d, want %d", evaluations, got, want)
		}
	}
}

func TestAClaimFailsIfTheRecordsOrItsOwnPlanRefuteIt(t *testing.T) {
	known := records{"feasible": 50}
	for name, c := range map[string]struct {
		result searchResult
		want   string
	}{
		"an optimum on record":        {searchResult{Instance: "feasible", Makespan: 50, Bound: 50, Optimal: true}, ""},
		"an optimum below the record": {searchResult{Instance: "feasible", Makespan: 49, Bound: 49, Optimal: true}, ""},
		"no plan yet":                 {searchResult{Instance: "feasible", Bound: 50}, ""},
		"a true Infeasible":           {searchResult{Instance: "other", Infeasible: true}, ""},
		"a false Infeasible":          {searchResult{Instance: "feasible", Infeasible: true}, "has a plan of 50"},
		"a false optimum":             {searchResult{Instance: "feasible", Makespan: 51, Bound: 51, Optimal: true}, "51 is called optimal"},
		"a bound past the record":     {searchResult{Instance: "feasible", Makespan: 53, Bound: 51}, "passes the best known"},
		"a bound past its plan":       {searchResult{Instance: "feasible", Makespan: 48, Bound: 49}, "passes the plan's"},
		"an optimum above its bound":  {searchResult{Instance: "feasible", Makespan: 50, Bound: 45, Optimal: true}, "the bound is 45"},
		"a plan where none exists":    {searchResult{Instance: "other", Makespan: 50}, "known to have none"},
	} {
		t.Run(name, func(t *testing.T) {
			err := known.check([]searchResult{c.result})
			if (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
				t.Errorf("got %v, want %q", err, c.want)
			}
		})
	}
}

func TestTheLinesOfCPSATAreTalliedAgainstTheRecords(t *testing.T) {
	const printed = "my set/a.sm 50 50 0.1\nmy set/b.sm 45 52 2.0\nmy set/c.sm 40 0 2.0\nmy set/d.sm -1 0 0.1\nmy set/e.sm 0 0 2.0\n"
	files := []string{"my set/a.sm", "my set/b.sm", "my set/c.sm", "my set/d.sm", "my set/e.sm"}
	results, err := parseCPSAT(printed, files)
	if err != nil {
		t.Fatal(err)
	}
	known := records{"a": 50, "b": 50, "c": 50}
	want := tally{Feasible: 3, Infeasible: 2, Planned: 2, Optimal: 1, ProvedInfeasible: 1, BoundGap: 10}
	if diff := cmp.Diff(want, known.tally(results)); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(new(2.0), known.meanGap(onFiles(results, files[:2]))); diff != "" {
		t.Error(diff)
	}
	if gap := known.meanGap(results[:3]); gap != nil {
		t.Errorf("the mean gap is %v, though an instance has no plan", *gap)
	}
	if _, err := parseCPSAT(printed, append(files, "my set/f.sm")); err == nil {
		t.Error("a missing line was not noticed")
	}
}

func TestThePageIsItsTemplateWithTheFigures(t *testing.T) {
	p, err := readFigures(filepath.Join("../..", figuresPath))
	if err != nil {
		t.Fatal(err)
	}
	want, err := p.render()
	if err != nil {
		t.Fatal(err)
	}
	written, err := os.ReadFile(filepath.Join("../../docs", pagePath))
	if err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(string(want), string(written)); diff != "" {
		t.Errorf("edit the template, and run `go run ./test/performance -parts=`:\n%s", diff)
	}
}
