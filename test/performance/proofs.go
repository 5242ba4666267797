package main

import (
	"context"
	"log"
	"slices"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

// sampleStride picks the instances that CP-SAT gets. In PSPLIB that is about one of each class.
const sampleStride = 10

// proofCase is a row of the table of proofs.
type proofCase struct {
	makespanCase
	// inMakespanTable is true if the same runs give a row of the table of makespans.
	inMakespanTable bool
}

var j120InTime = makespanCase{Set: "j120", pattern: "psplib/j120/*.sm", Time: 2 * time.Second, OverCriticalPath: true, Published: "30.00 in 600 s"}

var proofCases = []proofCase{
	{makespanCase{Set: "j30", pattern: "psplib/j30/*.sm", Time: 2 * time.Second}, false},
	{makespanCase{Set: "j60", pattern: "psplib/j60/*.sm", Time: 2 * time.Second}, false},
	{j120InTime, true},
	{makespanCase{Set: "Multi-mode j10", pattern: "psplib-multimode/j10/*.mm", Time: 2 * time.Second}, true},
	{makespanCase{Set: "Multi-mode j20", pattern: "psplib-multimode/j20/*.mm", Time: 2 * time.Second}, true},
	{makespanCase{Set: "MMLIB50", pattern: "mmlib50/*.mm", Time: 4 * time.Second}, true},
	{makespanCase{Set: "RCPSP/max j30", pattern: "rcpsp-max/j30/*.sch", Time: 2 * time.Second}, false},
	{makespanCase{Set: "RCPSP/max UBO100", pattern: "rcpsp-max/ubo100/*.sch", Time: 4 * time.Second}, false},
}

// proofs holds the figures of one run of proofCases.
type proofs struct {
	Sets          []proofResult
	Makespan      []makespanResult
	CPSATVersion  string
	PeakMegabytes float64
}

// proofResult is what auto proved on a whole set, and what it and CP-SAT proved on a sample.
type proofResult struct {
	Set                string
	Time               time.Duration
	Whole, Auto, CPSAT tally
}

// tally counts a solver's results.
type tally struct {
	// Feasible and Infeasible count the instances that are known to be so.
	Feasible, Infeasible               int
	Planned, Optimal, ProvedInfeasible int
	// BoundGap is the mean percentage by which the bound is below the best known makespan.
	BoundGap float64
}

func (t tally) Instances() int { return t.Feasible + t.Infeasible }

// Proved counts the instances that are proved optimal or infeasible.
func (t tally) Proved() int { return t.Optimal + t.ProvedInfeasible }

func (known records) tally(results []searchResult) (t tally) {
	for _, result := range results {
		best, feasible := known[result.Instance]
		if !feasible {
			t.Infeasible++
			if result.Infeasible {
				t.ProvedInfeasible++
			}
			continue
		}
		t.Feasible++
		t.BoundGap -= percentOver(result.Bound, best)
		if result.Makespan > 0 {
			t.Planned++
		}
		if result.Optimal {
			t.Optimal++
		}
	}
	t.BoundGap /= float64(max(t.Feasible, 1))
	return t
}

func (p *page) measureProofs(ctx context.Context, h *harness) error {
	version, err := h.installCPSAT(ctx)
	if err != nil {
		return err
	}
	measured := proofs{CPSATVersion: version, Sets: make([]proofResult, len(proofCases))}
	rows := make([][]v1alpha1.Row, len(proofCases))
	if err := h.inParallel(ctx, len(proofCases), func(ctx context.Context, i int) (err error) {
		if rows[i], err = proofCases[i].run(ctx, h); err == nil {
			measured.Sets[i], err = proofCases[i].compareWithCPSAT(ctx, h, rows[i])
		}
		return err
	}); err != nil {
		return err
	}
	for i, c := range proofCases {
		if !c.inMakespanTable {
			continue
		}
		result, err := c.summarize(rows[i])
		if err != nil {
			return err
		}
		measured.Makespan = append(measured.Makespan, result)
	}
	j120 := slices.IndexFunc(proofCases, func(c proofCase) bool { return c.makespanCase == j120InTime })
	if measured.PeakMegabytes, err = h.measurePeakMemory(ctx, j120InTime, rows[j120]); err != nil {
		return err
	}
	p.Proofs = measured
	return nil
}

// runCPSAT gives CP-SAT a sample of the set, and the time that auto had for the rows.
func (c makespanCase) runCPSAT(ctx context.Context, h *harness, rows []v1alpha1.Row) (sample []string, _ []searchResult, _ error) {
	files, err := h.files(c.pattern)
	if err != nil {
		return nil, nil, err
	}
	sample = everyNth(sampleStride, files)
	results, err := h.runCPSAT(ctx, c.name(), rows[0].Stop.Time.Duration, sample)
	if err != nil {
		return nil, nil, err
	}
	if err := recordsOf(rows).check(results); err != nil {
		log.Printf("warning: CP-SAT on %s: %v", c.Set, err) // A peer's fault is no reason to lose our figures.
	}
	return sample, results, nil
}

func (c makespanCase) compareWithCPSAT(ctx context.Context, h *harness, rows []v1alpha1.Row) (proofResult, error) {
	sample, theirs, err := c.runCPSAT(ctx, h, rows)
	known, ours := recordsOf(rows), asSearchResults(rows)
	return proofResult{
		Set: c.Set, Time: c.Time,
		Whole: known.tally(ours), Auto: known.tally(onFiles(ours, sample)), CPSAT: known.tally(theirs),
	}, err
}
