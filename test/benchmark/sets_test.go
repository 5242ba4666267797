package benchmark

import (
	"flag"
	"os"
	"path/filepath"
	"testing"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign"
	"github.com/paretoplan/paretoplan/internal/campaign/bounds"
	"github.com/paretoplan/paretoplan/internal/formats"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/presolve"
)

var (
	every  = flag.Int("every", 1, "take only one instance in this many, for a quick look")
	offset = flag.Int("offset", 0, "the first instance to take")
)

// instance is a file of a public set.
type instance struct {
	path     string
	spec     v1alpha1.SchedulingProblemSpec
	compiled *scheduling.Instance
	// infeasible is the proof that it has no plan, or nil.
	infeasible error
	// bestKnown is the shortest makespan on record, or 0 if there is none.
	bestKnown float64
}

func sharedPath(tb testing.TB, parts ...string) string {
	tb.Helper()
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		tb.Skip("PARETOPLAN_SHARED is not set")
	}
	return filepath.Join(shared, filepath.Join(parts...))
}

// readSet reads the files that match a pattern, such as psplib/j30/*.sm.
func readSet(tb testing.TB, pattern string) []instance {
	tb.Helper()
	paths, err := filepath.Glob(sharedPath(tb, "benchmarks", pattern))
	if err != nil || len(paths) == 0 {
		tb.Fatalf("no file matches %s (%v)", pattern, err)
	}
	known := map[string]bounds.Table{} // by folder
	var set []instance
	for i := *offset; i < len(paths); i += *every {
		in := readInstance(tb, paths[i])
		folder, file := filepath.Split(in.path)
		if known[folder] == nil {
			known[folder] = readBounds(tb, folder)
		}
		if upper := known[folder][campaign.InstanceName(file)].Upper; upper != nil {
			in.bestKnown = *upper
		}
		set = append(set, in)
	}
	return set
}

func readInstance(tb testing.TB, path string) instance {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	file, err := formats.Read(formats.Input{Name: path, Data: data, Folder: os.DirFS(filepath.Dir(path))})
	if err != nil {
		tb.Fatalf("%s: %v", path, err)
	}
	compiled, err := scheduling.Compile(file.Problem.Spec.Scheduling)
	if err != nil {
		tb.Fatalf("%s: %v", path, err)
	}
	return instance{path: path, spec: file.Problem.Spec, compiled: compiled, infeasible: presolve.Apply(compiled)}
}

// readBounds reads those in a folder, if it has any.
func readBounds(tb testing.TB, folder string) bounds.Table {
	tb.Helper()
	known := bounds.Table{}
	data, err := os.ReadFile(filepath.Join(folder, "bounds.csv"))
	if err == nil {
		err = known.Add(data)
	}
	if err != nil && !os.IsNotExist(err) {
		tb.Fatal(err)
	}
	return known
}

func percentOver(value, reference float64) float64 { return 100 * (value - reference) / reference }
