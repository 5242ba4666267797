package scheduling

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// resourceTotal is what a measure adds up for one resource.
type resourceTotal struct {
	amount Amount
	since  Period
	users  int
}

// resourceLeveling is the sum of the squared loads over all periods and renewable resources.
func (sc *Scorer) resourceLeveling(s *Schedule) float64 {
	sum := 0.0
	for _, load := range sc.loadsAbove(s, sc.noLoad) {
		amount := float64(load.Amount)
		sum += float64(amount * amount * float64(load.Finish-load.Start))
	}
	return sum / (temporal.AmountScale * temporal.AmountScale)
}

func (sc *Scorer) extraCapacity(s *Schedule) float64 {
	hires, units := sc.hiredUnitsOf(s), 0
	for _, r := range sc.in.Hirable {
		units += hires[r].Units
	}
	return float64(units)
}

// demandDeviation is the mean absolute deviation of the activities' needs for a renewable
// resource, averaged over those resources. It depends on the modes alone.
func (sc *Scorer) demandDeviation(s *Schedule) float64 {
	clear(sc.totals)
	working := 0
	for j, m := range s.Mode {
		if sc.in.Modes[m].Duration == 0 || !sc.in.Has(s, ActivityID(j)) {
			continue
		}
		working++
		for _, need := range sc.in.Modes[m].Holds {
			sc.totals[need.Resource].amount += need.Amount
			sc.totals[need.Resource].users++
		}
	}
	if working == 0 {
		return 0
	}
	mean := func(r int) float64 { return float64(sc.totals[r].amount) / float64(working) }

	sum := 0.0
	for j, m := range s.Mode {
		if !sc.in.Has(s, ActivityID(j)) {
			continue
		}
		for _, need := range sc.in.Modes[m].Holds {
			sum += math.Abs(float64(need.Amount) - mean(need.Resource))
		}
	}
	for _, r := range sc.in.Renewables {
		sum += float64(mean(r) * float64(working-sc.totals[r].users)) // the activities that need none
	}
	return sum / temporal.AmountScale / float64(working) / float64(max(len(sc.in.Renewables), 1))
}
