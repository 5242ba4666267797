package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"
	"time"
)

// installCPSAT fetches OR-Tools from conda-forge into the work folder, and returns its release, such as 9.6.
func (h *harness) installCPSAT(ctx context.Context) (string, error) {
	return cached(h, "cpsat-version", func() (string, error) {
		folder, err := filepath.Abs(h.path("cpsat"))
		if err != nil {
			return "", err
		}
		if _, err := output(ctx, "micromamba", "create", "--yes", "--prefix", folder, "--channel=conda-forge", "ortools-python", "pyyaml"); err != nil {
			return "", err
		}
		printed, err := output(ctx, h.python(), "-c", "import ortools; print(*ortools.__version__.split('.')[:2], sep='.')")
		return strings.TrimSpace(string(printed)), err
	})
}

func (h *harness) python() string { return h.path("cpsat/bin/python") }

// runCPSAT solves each file with one worker. Building the model does not count against the limit.
func (h *harness) runCPSAT(ctx context.Context, name string, limit time.Duration, files []string) ([]searchResult, error) {
	return cached(h, name+"-cpsat", func() ([]searchResult, error) {
		args := []string{filepath.Join(h.shared, "cpsat", "native.py"), fmt.Sprint(limit.Seconds()), "1"}
		printed, err := output(ctx, h.python(), append(args, files...)...)
		if err != nil {
			return nil, err
		}
		return parseCPSAT(string(printed), files)
	})
}

// parseCPSAT reads a line for each file: its path, the bound, the makespan and the seconds.
// A bound of -1 means that no plan exists.
func parseCPSAT(printed string, files []string) ([]searchResult, error) {
	results := make([]searchResult, len(files))
	for i, path := range files {
		var line string
		line, printed, _ = strings.Cut(printed, "\n")
		result := &results[i]
		result.Instance = instanceName(path)
		if _, err := fmt.Sscan(strings.TrimPrefix(line, path), &result.Bound, &result.Makespan, &result.Seconds); err != nil {
			return nil, fmt.Errorf("for %s, CP-SAT printed %q: %w", path, line, err)
		}
		result.Infeasible = result.Bound < 0
		result.Optimal = result.Makespan > 0 && result.Bound == result.Makespan
	}
	return results, nil
}
