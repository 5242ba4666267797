package formats_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/paretoplan/paretoplan/internal/formats"
)

func TestEveryPublicBenchmarkReads(t *testing.T) {
	shared := os.Getenv("PARETOPLAN_SHARED")
	if shared == "" {
		t.Skip("PARETOPLAN_SHARED is not set")
	}
	// The sizes of a project include its two dummy activities.
	for _, set := range []struct {
		pattern            string
		files              int
		smallest, greatest int
	}{
		{"psplib/j30/*.sm", 480, 32, 32},
		{"psplib/j60/*.sm", 480, 62, 62},
		{"psplib/j120/*.sm", 600, 122, 122},
		{"psplib-multimode/j10/*.mm", 536, 12, 12},
		{"psplib-multimode/j20/*.mm", 554, 22, 22},
		{"psplib-multimode/j30/*.mm", 640, 32, 32},
		{"mmlib50/*.mm", 540, 52, 52},
		{"rg300/*.rcp", 20, 302, 302},
		{"mplib/*.rcmp", 5, 62, 62},
		{"rcpsp-max/j30/*.sch", 270, 32, 32},
		{"rcpsp-max/ubo50/*.sch", 90, 52, 52},
		{"rcpsp-max/ubo100/*.sch", 90, 102, 102},
		{"mista2013/*.txt", 20, 12, 32},
		{"mista2013/*/*.mm", 201, 12, 32},
	} {
		t.Run(set.pattern, func(t *testing.T) {
			t.Parallel()
			names, err := filepath.Glob(filepath.Join(shared, "benchmarks", set.pattern))
			if err != nil || len(names) != set.files {
				t.Fatalf("found %d files (%v), want %d", len(names), err, set.files)
			}
			for _, name := range names {
				data, err := os.ReadFile(name)
				if err != nil {
					t.Fatal(err)
				}
				file, err := formats.Read(formats.Input{Name: name, Data: data, Folder: os.DirFS(filepath.Dir(name))})
				if err != nil {
					t.Fatalf("%s: %v", name, err)
				}
				for _, project := range file.Problem.Spec.Scheduling.Projects {
					if size := len(project.Activities); size < set.smallest || size > set.greatest {
						t.Errorf("%s: project %s has %d activities", name, project.Name, size)
					}
				}
			}
		})
	}
}
