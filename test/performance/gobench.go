package main

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"
)

// metrics holds what Go benchmarks report, by name and unit, as in "Scale/wider/600 peak-MB".
type metrics map[string]float64

// Get fails the page if a benchmark has been renamed.
func (m metrics) Get(benchmark, unit string) (float64, error) {
	value, found := m[benchmark+" "+unit]
	if !found {
		return 0, fmt.Errorf("the benchmark %s reports no %s", benchmark, unit)
	}
	return value, nil
}

// A campaign measures only searches on one thread. The other figures come from test/benchmark.

func (p *page) measureReplicas(ctx context.Context, h *harness) (err error) {
	p.Replicas, err = h.goBenchmarks(ctx, "replicas", "Replicas")
	return err
}

func (p *page) measureSize(ctx context.Context, h *harness) (err error) {
	if p.Size, err = h.goBenchmarks(ctx, "size", "Scale|Shapes"); err != nil {
		return err
	}
	for _, growth := range []string{"Scale/wider", "Scale/longer"} {
		p.Size[growth+" times-as-long"] = p.Size[growth+"/6000 µs/evaluation"] / p.Size[growth+"/600 µs/evaluation"]
	}
	return nil
}

func (h *harness) goBenchmarks(ctx context.Context, name, pattern string) (metrics, error) {
	return cached(h, name, func() (metrics, error) {
		printed, err := output(ctx, "go", "test", "-run=^$", "-bench=^Benchmark("+pattern+")$", "-benchtime=1x", "-timeout=0", "./test/benchmark")
		return parseMetrics(string(printed)), err
	})
}

// benchmarkLine matches a name, perhaps the number of threads, the count of runs, and the metrics.
var benchmarkLine = regexp.MustCompile(`(?m)^Benchmark(\S+?)(?:-\d+)?[ \t]+\d+[ \t]+(.*)$`)

func parseMetrics(printed string) metrics {
	found := metrics{}
	for _, line := range benchmarkLine.FindAllStringSubmatch(printed, -1) {
		for fields := strings.Fields(line[2]); len(fields) >= 2; fields = fields[2:] {
			if value, err := strconv.ParseFloat(fields[0], 64); err == nil {
				found[line[1]+" "+fields[1]] = value
			}
		}
	}
	return found
}
