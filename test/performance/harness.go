package main

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// harness runs the solvers, and keeps their results in the work folder.
type harness struct {
	shared, work, program, machine string
	// jobs is how many campaigns may run at once.
	jobs int
	// every thins each public set to one instance in so many.
	every int

	mutex sync.Mutex
	// slowdowns are the factors by which the time limits of the present part were scaled.
	slowdowns []slowdown
}

// withoutExactSearch is for comparisons by evaluations, which count only schedules.
const withoutExactSearch = "--set=exactShare=0"

// measure replaces the figures of a part.
func (h *harness) measure(ctx context.Context, part part, p *page) error {
	if h.shared == "" {
		return errors.New("set PARETOPLAN_SHARED to the folder that holds benchmarks, baseline and cpsat")
	}
	if err := os.MkdirAll(h.work, 0o750); err != nil {
		return err
	}
	if err := h.buildBaseline(ctx); err != nil {
		return err
	}
	h.slowdowns = nil
	if err := part.measure(p, ctx, h); err != nil {
		return err
	}
	slices.Sort(h.slowdowns)
	p.Conditions[part.name] = conditions{Machine: h.machine, Slowdowns: h.slowdowns}
	return nil
}

// inParallel calls do for each number below count, in order, with as many at once as there are jobs.
func (h *harness) inParallel(ctx context.Context, count int, do func(ctx context.Context, i int) error) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(h.jobs)
	for i := range count {
		group.Go(func() error {
			if err := ctx.Err(); err != nil {
				return err
			}
			return do(ctx, i)
		})
	}
	return group.Wait()
}

func (h *harness) path(name string) string { return filepath.Join(h.work, name) }

// files returns the instances to measure, of those that match a pattern.
func (h *harness) files(pattern string) ([]string, error) {
	paths, err := h.allFiles(pattern)
	return everyNth(h.every, paths), err
}

// allFiles returns the public instances that match a pattern, such as psplib/j30/*.sm.
func (h *harness) allFiles(pattern string) ([]string, error) {
	pattern = filepath.Join(h.shared, "benchmarks", pattern)
	paths, err := filepath.Glob(pattern)
	if err == nil && len(paths) == 0 {
		err = fmt.Errorf("no file matches %s", pattern)
	}
	return paths, err
}

// boundsOf names the best known values that lie beside an instance.
func boundsOf(path string) string { return filepath.Join(filepath.Dir(path), "bounds.csv") }

func output(ctx context.Context, program string, args ...string) ([]byte, error) {
	var stderr bytes.Buffer
	command := exec.CommandContext(ctx, program, args...)
	command.Stderr = &stderr
	printed, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("%s: %w\n%s", program, err, stderr.Bytes())
	}
	return printed, nil
}

// cached returns a measurement from the work folder, or else makes it and stores it there.
func cached[Figures any](h *harness, name string, measure func() (Figures, error)) (figures Figures, err error) {
	path := h.path(name + ".json")
	data, err := os.ReadFile(path)
	if err == nil {
		return figures, json.Unmarshal(data, &figures)
	} else if !errors.Is(err, fs.ErrNotExist) {
		return figures, err
	}
	log.Print("measuring ", name)
	if figures, err = measure(); err != nil {
		return figures, err
	}
	if data, err = json.Marshal(figures); err != nil {
		return figures, err
	}
	return figures, os.WriteFile(path, data, 0o600)
}

// bench runs a campaign on one thread with seed 1. No trial may fail.
func (h *harness) bench(ctx context.Context, name string, files []string, flags ...string) ([]v1alpha1.Row, error) {
	return cached(h, name, func() ([]v1alpha1.Row, error) {
		args := []string{"bench", "--threads=1", "--seeds=1", "--output=json", "--journal", h.path(name + ".journal")}
		printed, err := output(ctx, h.program, slices.Concat(args, flags, files)...)
		if err != nil {
			return nil, err
		}
		var result v1alpha1.CampaignResult
		if err := json.Unmarshal(printed, &result); err != nil {
			return nil, err
		}
		for _, row := range result.Rows {
			if row.Outcome == v1alpha1.RunFailed {
				return nil, fmt.Errorf("%s failed on %s: %s", row.Algorithm, row.Instance, row.Message)
			}
		}
		return result.Rows, nil
	})
}

// benchScaled is bench with a time limit that is stated for the reference machine.
func (h *harness) benchScaled(ctx context.Context, name string, limit time.Duration, files []string, flags ...string) ([]v1alpha1.Row, error) {
	factor, err := h.measureSlowdown(ctx, name)
	if err != nil {
		return nil, err
	}
	return h.bench(ctx, name, files, slices.Concat(flags, []string{"--time", factor.scale(limit).String()})...)
}
