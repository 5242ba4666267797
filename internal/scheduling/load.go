package scheduling

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// unlimited is more than any load.
const unlimited Amount = math.MaxInt64

// load is what a schedule holds of one renewable resource, between two changes.
type load struct {
	Use
	resource int
}

// loadsAbove returns the loads that exceed a threshold for their resource, in the order in which they
// end. It sweeps over the starts, pauses and finishes, and not over every period.
func (sc *Scorer) loadsAbove(s *Schedule, thresholds []Amount) []load {
	sc.listChangesOfLoad(s)
	clear(sc.totals)
	loads := sc.loads[:0]
	for _, e := range sc.events.sorted() {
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
			if t.amount > thresholds[need.Resource] && period > t.since {
				loads = append(loads, load{Use{temporal.Interval{Start: t.since, Finish: period}, t.amount}, need.Resource})
			}
			t.amount += sign * need.Amount
			t.since = period
		}
	}
	sc.loads = loads
	return loads
}

// listChangesOfLoad makes an event of each period in which an activity takes resources or lets them go.
func (sc *Scorer) listChangesOfLoad(s *Schedule) {
	sc.events.clear()
	for j, m := range s.Mode {
		switch mode, length := &sc.in.Modes[m], s.Finish[j]-s.Start[j]; {
		case len(mode.Holds) == 0, length == 0: // An activity that is left out takes no time.
		case length == mode.Duration:
			sc.events.add(s.Start[j], j)
			sc.events.add(s.Finish[j], j)
		default:
			for stretch := range mode.Calendar.Stretches(s.Of(ActivityID(j))) {
				sc.events.add(stretch.Start, j)
				sc.events.add(stretch.Finish, j)
			}
		}
	}
}
