package main

import (
	"context"
	"fmt"
	"strconv"
	"strings"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/scheduling"
)

// makespanCase is a public benchmark set under a budget.
type makespanCase struct {
	Set, pattern string
	Evaluations  int
	Time         time.Duration
	// OverCriticalPath is true where the literature gives the gap to the critical path,
	// and not to the best known makespan.
	OverCriticalPath bool
	Published        string
}

var casesByEvaluations = []makespanCase{
	{Set: "j30", pattern: "psplib/j30/*.sm", Evaluations: 50_000, Published: "0.00"},
	{Set: "j60", pattern: "psplib/j60/*.sm", Evaluations: 50_000, OverCriticalPath: true, Published: "10.52"},
	{Set: "j120", pattern: "psplib/j120/*.sm", Evaluations: 5_000, OverCriticalPath: true, Published: "31.51"},
	{Set: "j120", pattern: "psplib/j120/*.sm", Evaluations: 50_000, OverCriticalPath: true, Published: "30.45"},
}

// casesByTime are those that the table of proofs lacks.
var casesByTime = []makespanCase{
	{Set: "Multi-mode j30", pattern: "psplib-multimode/j30/*.mm", Time: time.Second},
	{Set: "RG300", pattern: "rg300/*.rcp", Time: 8 * time.Second},
	{Set: "MPLIB", pattern: "mplib/*.rcmp", Time: 30 * time.Second},
}

// makespanResult is how auto did in a case. Gap is a mean percentage.
type makespanResult struct {
	makespanCase
	Instances, Infeasible int
	Gap                   float64
}

func (p *page) measureByEvaluations(ctx context.Context, h *harness) (err error) {
	p.ByEvaluations, err = h.measureMakespans(ctx, casesByEvaluations)
	return err
}

func (p *page) measureByTime(ctx context.Context, h *harness) (err error) {
	p.ByTime, err = h.measureMakespans(ctx, casesByTime)
	return err
}

func (h *harness) measureMakespans(ctx context.Context, cases []makespanCase) ([]makespanResult, error) {
	results := make([]makespanResult, len(cases))
	return results, h.inParallel(ctx, len(cases), func(ctx context.Context, i int) error {
		rows, err := cases[i].run(ctx, h)
		if err == nil {
			results[i], err = cases[i].summarize(rows)
		}
		return err
	})
}

// name is that of the case's files in the work folder.
func (c makespanCase) name() string {
	set := strings.ReplaceAll(c.Set, "/", "-")
	if c.Time > 0 {
		return fmt.Sprint(set, "-", c.Time)
	}
	return fmt.Sprint(set, "-", c.Evaluations)
}

// run solves the set with auto. It fails if the best known values refute a claim.
func (c makespanCase) run(ctx context.Context, h *harness) (rows []v1alpha1.Row, _ error) {
	files, err := h.files(c.pattern)
	if err != nil {
		return nil, err
	}
	if c.Time > 0 {
		rows, err = h.benchScaled(ctx, c.name(), c.Time, files, "--bounds", boundsOf(files[0]))
	} else {
		rows, err = h.bench(ctx, c.name(), files, "--bounds", boundsOf(files[0]), "--evaluations", strconv.Itoa(c.Evaluations), withoutExactSearch)
	}
	if err != nil {
		return nil, err
	}
	if err := recordsOf(rows).check(asSearchResults(rows)); err != nil {
		return nil, fmt.Errorf("auto on %s: %w", c.Set, err)
	}
	return rows, nil
}

// summarize averages the gaps. It fails if auto found no plan for an instance that is known to have one.
func (c makespanCase) summarize(rows []v1alpha1.Row) (makespanResult, error) {
	result := makespanResult{makespanCase: c, Instances: len(rows)}
	var gaps []float64
	for _, row := range rows {
		outcome, reference := v1alpha1.Outcome(row.Outcome), row.BestKnown
		if outcome == v1alpha1.Infeasible && reference == nil {
			result.Infeasible++
			continue
		}
		if c.OverCriticalPath {
			reference = row.CriticalPath
		}
		if row.Plans == 0 || reference == nil {
			return result, fmt.Errorf("%s is %s, with no plan or nothing to hold it against", row.Instance, outcome)
		}
		gaps = append(gaps, percentOver(row.Values[scheduling.Makespan], *reference))
	}
	result.Gap = stat.Mean(gaps, nil)
	return result, nil
}

func percentOver(value, reference float64) float64 { return 100 * (value - reference) / reference }
