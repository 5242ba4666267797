package main

import (
	"context"
	"fmt"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
)

const totalProjectDelay v1alpha1.ObjectiveName = "totalProjectDelay"

// delays holds the results on the instances of MISTA 2013.
type delays struct {
	// Auto holds the delay of auto on each instance of set A, and of set B.
	Auto      map[string][]float64
	Published []delayLine
}

// delayLine compares a published method with auto.
type delayLine struct {
	Algorithm v1alpha1.AlgorithmName
	// Compared counts the instances on which it found a plan, and Beaten those of them where auto found a better one.
	Compared, Beaten int
	// Delay and AutosDelay are summed over those instances.
	Delay, AutosDelay float64
}

// measureDelay runs auto, and each published method for scheduling.
func (p *page) measureDelay(ctx context.Context, h *harness) error {
	files, err := h.files("mista2013/*.txt")
	if err != nil {
		return err
	}
	algorithms := []string{"auto", "nsga2", "hybrid-nsga2", "memetic", "de", "bi-ea", "weighted-ga"}
	rows := make([][]v1alpha1.Row, len(algorithms))
	if err := h.inParallel(ctx, len(algorithms), func(ctx context.Context, i int) (err error) {
		rows[i], err = h.bench(ctx, "mista-"+algorithms[i], files, "--time=30s", "--algorithm", algorithms[i], "--objectives", string(totalProjectDelay))
		return err
	}); err != nil {
		return err
	}
	p.Delay = delays{Auto: map[string][]float64{}}
	for _, row := range rows[0] {
		if row.Plans == 0 {
			return fmt.Errorf("auto found no plan for %s", row.Instance)
		}
		set := row.Instance[:1]
		p.Delay.Auto[set] = append(p.Delay.Auto[set], row.Values[totalProjectDelay])
	}
	for _, theirs := range rows[1:] {
		p.Delay.Published = append(p.Delay.Published, compareDelays(rows[0], theirs))
	}
	return nil
}

// compareDelays takes the rows of auto and of another method, in one order.
func compareDelays(autos, others []v1alpha1.Row) delayLine {
	line := delayLine{Algorithm: others[0].Algorithm}
	for i, row := range others {
		if row.Plans == 0 {
			continue
		}
		theirs, ours := row.Values[totalProjectDelay], autos[i].Values[totalProjectDelay]
		line.Compared++
		line.Delay += theirs
		line.AutosDelay += ours
		if ours < theirs {
			line.Beaten++
		}
	}
	return line
}
