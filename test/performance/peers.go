package main

import (
	"context"
	"time"
)

// peerStride takes 20 of the 600 instances of j120, all of which are in CP-SAT's sample for the proofs.
const peerStride = 3 * sampleStride

var peerTimes = []time.Duration{30 * time.Millisecond, 125 * time.Millisecond, 500 * time.Millisecond, j120InTime.Time}

// peers compares solvers on a sample of j120.
type peers struct {
	Instances int
	Curves    []curve
}

// curve is a solver's quality against time.
type curve struct {
	Solver string
	// Gaps holds the mean percentage over the best known for each of peerTimes. It is
	// nil where an instance was left without a plan.
	Gaps []*float64
}

// measurePeers runs every solver under each of peerTimes.
func (p *page) measurePeers(ctx context.Context, h *harness) error {
	files, err := h.files(j120InTime.pattern)
	if err != nil {
		return err
	}
	if _, err := h.installCPSAT(ctx); err != nil {
		return err
	}
	files = everyNth(peerStride, files)
	p.Peers = peers{Instances: len(files)}
	for _, solver := range []string{"auto", "Baseline", "CP-SAT"} {
		p.Peers.Curves = append(p.Peers.Curves, curve{Solver: solver, Gaps: make([]*float64, len(peerTimes))})
	}
	return h.inParallel(ctx, len(peerTimes), func(ctx context.Context, i int) error {
		k := len(peerTimes) - 1 - i // The longest goes first, so that the jobs end together.
		limit := peerTimes[k]
		known, ours, cpsat, err := h.runTimedPeers(ctx, limit, files)
		if err != nil {
			return err
		}
		// The baseline takes no time limit, so it gets the evaluations that the reference machine makes in that time.
		baseline, err := cached(h, "peers-"+limit.String()+"-baseline", func() ([]searchResult, error) {
			return h.runBaseline(ctx, int64(limit.Seconds()*referenceRate), files)
		})
		for solver, results := range [][]searchResult{ours, baseline, cpsat} {
			p.Peers.Curves[solver].Gaps[k] = known.meanGap(onFiles(results, files))
		}
		return err
	})
}

// runTimedPeers runs auto and CP-SAT on the files at least. It reuses the runs of the proofs where it can.
func (h *harness) runTimedPeers(ctx context.Context, limit time.Duration, files []string) (_ records, ours, cpsat []searchResult, _ error) {
	if limit == j120InTime.Time {
		rows, err := j120InTime.run(ctx, h)
		if err == nil {
			_, cpsat, err = j120InTime.runCPSAT(ctx, h, rows)
		}
		return recordsOf(rows), asSearchResults(rows), cpsat, err
	}
	name := "peers-" + limit.String()
	rows, err := h.benchScaled(ctx, name, limit, files, "--bounds", boundsOf(files[0]))
	if err == nil {
		cpsat, err = h.runCPSAT(ctx, name, rows[0].Stop.Time.Duration, files)
	}
	return recordsOf(rows), asSearchResults(rows), cpsat, err
}

// meanGap returns the results' mean gap to the records, or nil if one has no plan.
func (known records) meanGap(results []searchResult) *float64 {
	var mean float64
	for _, result := range results {
		if result.Makespan == 0 {
			return nil
		}
		mean += percentOver(result.Makespan, known[result.Instance]) / float64(len(results))
	}
	return &mean
}
