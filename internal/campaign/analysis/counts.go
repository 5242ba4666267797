package analysis

import (
	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/campaign/stats"
	"github.com/paretoplan/paretoplan/internal/engine/pareto"
)

// trialCounts counts the outcomes of a variant's trials under one budget.
type trialCounts struct {
	trials, failed, noPlan, optimal int32
	bestKnown                       v1alpha1.BestKnownCounts
	evaluations, seconds            stats.Moments
	slowest                         float64
}

func (c *trialCounts) add(row v1alpha1.Row, set *referenceSet) {
	c.trials++
	switch {
	case failed(row):
		c.failed++
	case !hasPlan(row):
		c.noPlan++
	case v1alpha1.Outcome(row.Outcome) == v1alpha1.Optimal:
		c.optimal++
	}
	if !failed(row) {
		c.evaluations.Add(float64(row.Evaluations))
		c.seconds.Add(row.Seconds)
		c.slowest = max(c.slowest, row.Seconds)
	}
	if set.bestKnown == nil {
		return
	}
	c.bestKnown.Runs++
	if hasPlan(row) && !set.isBeatenByPrimary(row) {
		shortfall := sign(row.Objectives[0].Sense) * (bestValue(row) - pareto.Round(*set.bestKnown))
		if shortfall <= 0 {
			c.bestKnown.Reached++
		}
		if shortfall < 0 {
			c.bestKnown.Improved++
		}
	}
}

func (c trialCounts) summary(name string) v1alpha1.VariantSummary {
	s := v1alpha1.VariantSummary{Name: name, Runs: c.trials, Failed: c.failed, NoPlan: c.noPlan, Optimal: c.optimal}
	if c.bestKnown.Runs > 0 {
		s.BestKnown = new(c.bestKnown)
	}
	if c.failed < c.trials {
		s.MeanEvaluations = pareto.Round(c.evaluations.Mean())
		s.MeanSeconds, s.MaxSeconds = pareto.Round(c.seconds.Mean()), pareto.Round(c.slowest)
	}
	return s
}
