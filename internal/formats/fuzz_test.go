package formats_test

import (
	"encoding/json"
	"os"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/scheduling/schedulingtest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

// examples returns a problem of each model, and one with every field of working time.
func examples(f *testing.F) (texts []string) {
	for _, name := range []string{"depot.yaml", "town.yaml", "port.yaml"} {
		text, err := os.ReadFile("../../examples/" + name)
		if err != nil {
			f.Fatal(err)
		}
		texts = append(texts, string(text))
	}
	return append(texts, schedulingtest.Slab)
}

func solveBriefly(tb testing.TB, text string) (v1alpha1.Result, error) {
	file, err := read(text)
	if err != nil {
		return v1alpha1.Result{}, err
	}
	file.Spec.Solver = v1alpha1.Solver{Stop: v1alpha1.Stop{Evaluations: new(int64(10))}}
	problem, err := solve.Compile(file.Name, file.Spec)
	if err != nil {
		return v1alpha1.Result{}, err
	}
	return problem.Solve(tb.Context(), solve.LocalOptions{})
}

func FuzzAFileIsSolvedOrRefusedWithAFault(f *testing.F) {
	for _, name := range []string{"depot.yaml", "shed.sm", "shed.rcp", "fence-mmlib.mm", "fences.txt", "yards.rcmp", "slab.sch"} {
		f.Add(sample(f, name))
	}
	for _, text := range examples(f) {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if _, err := solveBriefly(t, text); err != nil {
			wantFault(t, err, "")
		}
	})
}

func FuzzAResultIsCheckedOrRefusedWithAFault(f *testing.F) {
	for _, text := range examples(f) {
		result, err := solveBriefly(f, text)
		if err != nil {
			f.Fatal(err)
		}
		result.Front = result.Front[:min(len(result.Front), 1)]
		data, err := json.Marshal(result)
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		result, err := formats.ReadResult(data)
		if err == nil {
			_, err = solve.CheckResult(result)
		}
		if err != nil {
			wantFault(t, err, "")
		}
	})
}
