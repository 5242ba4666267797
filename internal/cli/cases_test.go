package cli_test

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// expectation is the answer in a case's "# expect:" line.
type expectation struct {
	Exit int `json:"exit"`
	// Names are words that the error must hold.
	Names []string `json:"names"`
	// Front is the exact front, with values in the order of the objectives.
	Front [][]float64 `json:"front"`
	// Recommended holds some values of the recommended plan.
	Recommended v1alpha1.Values `json:"recommended"`
}

func readExpectation(t *testing.T, name string) expectation {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	var want expectation
	if match := regexp.MustCompile(`(?m)^# expect: (.*)$`).FindSubmatch(data); match == nil {
		t.Fatal("the case expects nothing")
	} else if err := json.Unmarshal(match[1], &want); err != nil {
		t.Fatal(err)
	}
	slices.SortFunc(want.Front, slices.Compare)
	return want
}

func sortedValues(result v1alpha1.Result) [][]float64 {
	front := make([][]float64, len(result.Front))
	for i, plan := range result.Front {
		for _, objective := range result.Objectives {
			front[i] = append(front[i], plan.Values[objective.Name])
		}
	}
	slices.SortFunc(front, slices.Compare)
	return front
}

func TestEachCaseGivesItsExactFrontOrRefusal(t *testing.T) {
	names, err := filepath.Glob("testdata/cases/*.yaml")
	if err != nil || len(names) == 0 {
		t.Fatalf("found no cases: %v", err)
	}
	for _, name := range names {
		t.Run(filepath.Base(name), func(t *testing.T) {
			t.Parallel()
			want := readExpectation(t, name)
			got := run(t, "", "solve", name, "--evaluations", "50000", "--seed", "1", "-o", "json").require(t, want.Exit)
			for _, word := range want.Names {
				wantText(t, strings.ReplaceAll(got.stderr, name, ""), word)
			}
			if want.Exit != 0 {
				return
			}
			result := got.result(t)
			if diff := cmp.Diff(want.Front, sortedValues(result), cmpopts.EquateApprox(0, 1e-6)); diff != "" {
				t.Errorf("the front (-want +got):\n%s", diff)
			}
			recommended := result.Front[slices.IndexFunc(result.Front, func(plan v1alpha1.Plan) bool { return plan.ID == result.Recommended })]
			for objective, value := range want.Recommended {
				if recommended.Values[objective] != value {
					t.Errorf("the recommended plan has the values %v, want %v for %s", recommended.Values, value, objective)
				}
			}
			run(t, got.stdout, "check", "-").require(t, 0)
		})
	}
}

// The independent checker has readers of its own, so it holds ours to account too.
func TestTheIndependentCheckerAcceptsASampleOfEachBenchmark(t *testing.T) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	for _, pattern := range []string{
		"psplib/j30/*.sm", "psplib/j60/*.sm", "psplib/j120/*.sm",
		"psplib-multimode/j10/*.mm", "psplib-multimode/j20/*.mm", "psplib-multimode/j30/*.mm",
		"mmlib50/*.mm", "rg300/*.rcp", "mplib/*.rcmp", "mista2013/A-*.txt", "mista2013/B-*.txt",
		"rcpsp-max/j30/psp9.sch", "rcpsp-max/ubo50/psp3.sch", // The first of these sets have no plan.
	} {
		t.Run(pattern, func(t *testing.T) {
			t.Parallel()
			names, err := filepath.Glob(filepath.Join(shared, "benchmarks", pattern))
			if err != nil || len(names) == 0 {
				t.Fatalf("found no files: %v", err)
			}
			checker := exec.CommandContext(t.Context(), "python3", "-B", filepath.Join(shared, "check", "check.py"), names[0])
			checker.Stdin = strings.NewReader(run(t, "", "solve", names[0], "--evaluations", "300", "-o", "json").require(t, 0).stdout)
			if output, err := checker.CombinedOutput(); err != nil {
				t.Errorf("%s: %v\n%s", names[0], err, output)
			}
		})
	}
}
