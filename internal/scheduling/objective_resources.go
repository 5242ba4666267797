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
// It sweeps over the starts, pauses and finishes, and not over every period.
func (sc *Scorer) resourceLeveling(s *Schedule) float64 {
	sc.events = sc.events[:0]
	for j, m := range s.Mode {
		switch mode := &sc.in.Modes[m]; {
		case len(mode.Holds) == 0:
		case s.Finish[j]-s.Start[j] == mode.Duration:
			sc.events = append(sc.events, newEvent(s.Start[j], j), newEvent(s.Finish[j], j))
		default:
			for stretch := range mode.Calendar.Stretches(s.Of(ActivityID(j))) {
				sc.events = append(sc.events, newEvent(stretch.Start, j), newEvent(stretch.Finish, j))
			}
		}
	}
	clear(sc.totals)
	sum := 0.0
	for _, e := range sc.sortedEvents() {
		j, period := e.index(), e.period()
		mode, sign := &sc.in.Modes[s.Mode[j]], Amount(1)
		atPause := period != s.Start[j] && period != s.Finish[j]
		if period == s.Finish[j] || atPause && !mode.Calendar.IsOpen(period) {
			sign = -1
		}
		for _, need := range mode.Holds {
			if atPause && need.WhilePaused {
				continue
			}
			t := &sc.totals[need.Resource]
			load := float64(t.amount)
			sum += float64(load * load * float64(period-t.since))
			t.amount += sign * need.Amount
			t.since = period
		}
	}
	return sum / (temporal.AmountScale * temporal.AmountScale)
}

// demandDeviation is the mean absolute deviation of the activities' needs for a renewable
// resource, averaged over those resources. It depends on the modes alone.
func (sc *Scorer) demandDeviation(s *Schedule) float64 {
	clear(sc.totals)
	working := 0
	for _, m := range s.Mode {
		if sc.in.Modes[m].Duration > 0 {
			working++
		}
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
	for _, m := range s.Mode {
		for _, need := range sc.in.Modes[m].Holds {
			sum += math.Abs(float64(need.Amount) - mean(need.Resource))
		}
	}
	for _, r := range sc.in.Renewables {
		sum += float64(mean(r) * float64(working-sc.totals[r].users)) // the activities that need none
	}
	return sum / temporal.AmountScale / float64(working) / float64(max(len(sc.in.Renewables), 1))
}
