package main

import (
	"context"
	"fmt"
)

// speed holds the evaluations in a second on j120.
type speed struct {
	// Ratio is Auto as a multiple of the baseline's.
	Auto, Ratio float64
	// BaselineGap is the baseline's mean percentage over the critical path.
	BaselineGap float64
}

// measureSpeed alternates auto and the baseline on each tenth of the set, so that changes
// in the machine's load affect both alike.
func (p *page) measureSpeed(ctx context.Context, h *harness) error {
	var ours, theirs []searchResult
	for tenth := 1; tenth <= 10; tenth++ {
		files, err := h.files(fmt.Sprintf("psplib/j120/*_%d.sm", tenth))
		if err != nil {
			return err
		}
		rows, err := h.bench(ctx, fmt.Sprint("speed-auto-", tenth), files, "--evaluations=50000", withoutExactSearch)
		if err != nil {
			return err
		}
		results, err := cached(h, fmt.Sprint("speed-baseline-", tenth), func() ([]searchResult, error) { return h.runBaseline(ctx, 50_000, files) })
		if err != nil {
			return err
		}
		ours = append(ours, asSearchResults(rows)...)
		theirs = append(theirs, results...)
	}
	p.Speed = speed{Auto: rate(ours), Ratio: rate(ours) / rate(theirs)}
	for _, result := range theirs {
		p.Speed.BaselineGap += percentOver(result.Makespan, result.CriticalPath) / float64(len(theirs))
	}
	return nil
}
