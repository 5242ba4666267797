package solverd_test

import (
	"slices"
	"testing"
	"time"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/cluster/clustertest"
	"github.com/paretoplan/paretoplan/internal/solve"
)

func TestReplacementKeepsTheBoundOfACheckpoint(t *testing.T) {
	for name, stop := range map[string]v1alpha1.Stop{"it goes on from there": anHour, "it starts again, and ends behind": evaluations(5)} {
		t.Run(name, func(t *testing.T) {
			// Neither budget leaves the pod room to prove the bound again.
			p := newPodFor(t, clustertest.Queue(), stop, func(p *pod) { p.spec.Algorithm = "auto" })
			plan := solve.ReportedPlan{Values: []float64{13}, Decisions: []float64{0, 0, 0, 4, 0, 9}}
			p.put(v1alpha1.TaskRunning, solve.TaskReport{Evaluations: 1000, Elapsed: time.Hour, Plans: []solve.ReportedPlan{plan}, Bounds: []float64{11}})

			p.Must(p.run(t.Context()))

			if got := p.stored(); !got.Done || !slices.Equal(got.Bounds, []float64{11}) {
				t.Errorf("done is %v, with the bounds %v", got.Done, got.Bounds)
			}
		})
	}
}
