package main

import (
	"cmp"
	"context"
	"fmt"
	"os/exec"
	"slices"
	"syscall"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// measurePeakMemory returns the most megabytes that `paretoplan solve` takes on one thread, in its
// default time. It solves the two unproved instances with the smallest and the largest gap to
// their bound, since that gap sets the share of the exact search.
func (h *harness) measurePeakMemory(ctx context.Context, c makespanCase, rows []v1alpha1.Row) (float64, error) {
	return cached(h, c.name()+"-memory", func() (peak float64, _ error) {
		files, err := h.files(c.pattern)
		if err != nil {
			return 0, err
		}
		unproved := slices.DeleteFunc(asSearchResults(rows), func(r searchResult) bool { return r.Optimal })
		if len(unproved) == 0 {
			return 0, fmt.Errorf("no instance of %s is left unproved, to measure memory on", c.Set)
		}
		byGap := func(a, b searchResult) int { return cmp.Compare(a.Makespan/a.Bound, b.Makespan/b.Bound) }
		for _, result := range []searchResult{slices.MinFunc(unproved, byGap), slices.MaxFunc(unproved, byGap)} {
			path := files[slices.IndexFunc(files, func(path string) bool { return instanceName(path) == result.Instance })]
			command := exec.CommandContext(ctx, h.program, "solve", "--threads=1", path)
			if printed, err := command.CombinedOutput(); err != nil {
				return 0, fmt.Errorf("%s: %w\n%s", path, err, printed)
			}
			kibibytes := command.ProcessState.SysUsage().(*syscall.Rusage).Maxrss // That is Linux's unit.
			peak = max(peak, float64(kibibytes)*1024/1e6)
		}
		return peak, nil
	})
}
