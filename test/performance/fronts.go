package main

import (
	"context"
	"fmt"
	"math"
	"os"
	"strings"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
	"github.com/paretoplan/paretoplan/internal/engine/pareto/indicator"
	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/generate"
)

// presetStride takes 18 of the 192 instances of sets A, B and C. It divides no factor's
// number of levels, so the sample is not confined to one level.
const presetStride = 11

// frontComparison compares auto with hybrid-nsga2, which gets ten times as much time.
type frontComparison struct {
	Objectives      string
	Instances, Wins int
	// Longer is the mean percentage by which the shortest plan exceeds that of a search for
	// makespan alone, and Longest the largest.
	Longer, Longest float64
}

func (p *page) measureFronts(ctx context.Context, h *harness) error {
	files, err := h.generatePresets(ctx)
	if err != nil {
		return err
	}
	alone, err := h.bench(ctx, "fronts-makespan", files, "--time=2s", "--objectives=makespan")
	if err != nil {
		return err
	}
	p.Fronts, p.GapToBound = nil, 0
	for _, row := range alone {
		p.GapToBound += percentOver(row.Values[scheduling.Makespan], *row.Objectives[0].Bound) / float64(len(alone))
	}
	for _, objectives := range []string{"makespan,npv", "makespan,npv,meanFlowTime"} {
		ours, err := h.bench(ctx, "fronts-"+objectives, files, "--time=2s", "--objectives", objectives)
		if err != nil {
			return err
		}
		theirs, err := h.bench(ctx, "fronts-hybrid-"+objectives, files, "--time=20s", "--objectives", objectives, "--algorithm=hybrid-nsga2")
		if err != nil {
			return err
		}
		c := frontComparison{Objectives: strings.ReplaceAll(objectives, ",", ", "), Instances: len(files), Longest: math.Inf(-1)}
		for i, row := range ours {
			if row.Plans == 0 || alone[i].Plans == 0 {
				return fmt.Errorf("auto found no plan for %s", row.Instance)
			}
			if coversAsMuch(frontOf(row), frontOf(theirs[i])) {
				c.Wins++
			}
			longer := percentOver(row.Values[scheduling.Makespan], alone[i].Values[scheduling.Makespan])
			c.Longer += longer / float64(len(ours))
			c.Longest = max(c.Longest, longer)
		}
		p.Fronts = append(p.Fronts, c)
	}
	return nil
}

func (h *harness) generatePresets(ctx context.Context) (files []string, err error) {
	var presets []generate.Preset
	for _, set := range []generate.Set{generate.SetA, generate.SetB, generate.SetC} {
		presets = append(presets, set.Presets()...)
	}
	for _, preset := range everyNth(presetStride, presets) {
		manifest, err := output(ctx, h.program, "generate", "scheduling", "--preset", preset.Name)
		if err != nil {
			return nil, err
		}
		files = append(files, h.path(preset.Name+".yaml"))
		if err := os.WriteFile(files[len(files)-1], manifest, 0o600); err != nil {
			return nil, err
		}
	}
	return files, nil
}

func frontOf(row v1alpha1.Row) (front indicator.Front) {
	for _, values := range row.Front {
		point := make(pareto.Point, len(values))
		for k, objective := range row.Objectives {
			point[k] = values[k]
			if objective.Sense == v1alpha1.Maximize {
				point[k] = -values[k]
			}
		}
		front = append(front, point)
	}
	return front
}

// coversAsMuch compares hypervolumes from one reference point.
func coversAsMuch(ours, theirs indicator.Front) bool {
	yardstick, _ := indicator.NewReferenceSet(ours, theirs)
	return indicator.Hypervolume(ours, yardstick.Reference) >= indicator.Hypervolume(theirs, yardstick.Reference)
}
