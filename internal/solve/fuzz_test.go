package solve_test

import (
	"bytes"
	"compress/gzip"
	"io"
	"os"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// The input is a report before gzip, whose checksum would hide all else from the fuzzer.
func FuzzNoReportGetsABrokenPlanIntoAResult(f *testing.F) {
	problems := []*solve.Problem{example(f, "depot.yaml"), example(f, "town.yaml"), example(f, "port.yaml"), brief(f, []byte(schedulingtest.Slab))}
	for i, problem := range problems {
		report, err := problem.SearchSequentially(f.Context())
		succeed(f, err)
		packed, err := report.MarshalBinary()
		succeed(f, err)
		unzipper, err := gzip.NewReader(bytes.NewReader(packed))
		succeed(f, err)
		plain, err := io.ReadAll(unzipper)
		succeed(f, err)
		f.Add(uint8(i), plain)
	}
	f.Fuzz(func(t *testing.T, model uint8, plain []byte) {
		var report solve.TaskReport
		if report.UnmarshalBinary(zipped(t, plain)) != nil {
			return
		}
		problem := problems[int(model)%len(problems)]
		task := problem.Tasks(1)[0]
		resumed, err := problem.Search(t.Context(), task, solve.SearchOptions{From: report})
		succeed(t, err)
		result, _ := problem.Merge([]solve.ReportedTask{{Task: task, Report: report}, {Task: task, Report: resumed}})
		if broken, err := solve.CheckResult(&result); len(broken) > 0 || err != nil {
			t.Errorf("the result is broken: %v, %v", broken, err)
		}
	})
}

func example(tb testing.TB, name string) *solve.Problem {
	tb.Helper()
	data, err := os.ReadFile("../../examples/" + name)
	succeed(tb, err)
	return brief(tb, data)
}

// brief compiles a manifest with a very small budget.
func brief(tb testing.TB, data []byte) *solve.Problem {
	tb.Helper()
	file, err := formats.Read(formats.Input{Data: data})
	succeed(tb, err)
	file.Problem.Spec.Solver = v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(10))}}
	problem, err := solve.Compile(file.Problem.Name, file.Problem.Spec)
	succeed(tb, err)
	return problem
}

func succeed(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}
