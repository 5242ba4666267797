package main

import (
	"context"
	"fmt"
	"math"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

// referenceRate defines the reference machine, for which time limits are stated. It is
// how many evaluations the baseline solver makes there in a second.
const referenceRate = 300_000

func (h *harness) buildBaseline(ctx context.Context) error {
	_, err := cached(h, "baseline-built", func() (bool, error) {
		_, err := output(ctx, "cc", "-O3", "-march=x86-64-v3", filepath.Join(h.shared, "baseline", "baseline.c"), "-o", h.path("baseline"))
		return true, err
	})
	return err
}

// baselinePopulation follows the baseline's own advice: 24 for 5,000 evaluations, 100
// for 50,000 and 250 for 600,000.
func baselinePopulation(evaluations int64) int {
	size, at := 24.0, 5_000.0
	if evaluations > 50_000 {
		size, at = 250, 600_000
	}
	growth := math.Log(size/100) / math.Log(at/50_000)
	return int(math.Round(100 * math.Pow(float64(evaluations)/50_000, growth)))
}

func (h *harness) runBaseline(ctx context.Context, evaluations int64, files []string) ([]searchResult, error) {
	results := make([]searchResult, len(files))
	for i, path := range files {
		printed, err := output(ctx, h.path("baseline"), strconv.FormatInt(evaluations, 10), strconv.Itoa(baselinePopulation(evaluations)), path)
		if err != nil {
			return nil, err
		}
		result := &results[i]
		result.Instance = instanceName(path)
		if _, err := fmt.Sscan(strings.TrimPrefix(string(printed), path), &result.Makespan, &result.CriticalPath, &result.Evaluations, &result.Seconds); err != nil {
			return nil, fmt.Errorf("the baseline printed %q: %w", printed, err)
		}
	}
	return results, nil
}

// slowdown is how many times as long this machine takes as the reference machine.
type slowdown float64

func (s slowdown) scale(limit time.Duration) time.Duration {
	return time.Duration(float64(limit) * float64(s)).Round(time.Millisecond)
}

// measureSlowdown times the baseline just before the named measurement.
func (h *harness) measureSlowdown(ctx context.Context, name string) (slowdown, error) {
	s, err := cached(h, name+"-slowdown", func() (slowdown, error) {
		files, err := h.allFiles("psplib/j120/*_1.sm")
		if err != nil {
			return 0, err
		}
		results, err := h.runBaseline(ctx, 50_000, everyNth(3, files))
		return slowdown(referenceRate / rate(results)), err
	})
	h.mutex.Lock()
	defer h.mutex.Unlock()
	h.slowdowns = append(h.slowdowns, s)
	return s, err
}

// rate returns the evaluations in a second, over all the searches.
func rate(results []searchResult) float64 {
	var evaluations, seconds float64
	for _, result := range results {
		evaluations += float64(result.Evaluations)
		seconds += result.Seconds
	}
	return evaluations / seconds
}

func everyNth[Item any](n int, items []Item) (sample []Item) {
	for i := 0; i < len(items); i += n {
		sample = append(sample, items[i])
	}
	return sample
}
