package scheduling

import (
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// unlimited is more than any load.
const unlimited Amount = math.MaxInt64

// load is what a schedule holds of one renewable resource, between two changes.
type load struct {
	Use
	resource int
}

// cellsPerActivity is the number of periods times resources up to which a table beats a sweep.
const cellsPerActivity = 32

// loadsAbove returns the loads that exceed a threshold for their resource. Those of one resource are in order of time.
func (sc *Scorer) loadsAbove(s *Schedule, thresholds []Amount) []load {
	if sc.fitsTable(s) {
		sc.loads = sc.tabulateLoads(s, thresholds, sc.loads[:0])
	} else {
		sc.loads = sc.sweepLoads(s, thresholds, sc.loads[:0])
	}
	return sc.loads
}

// fitsTable reports whether a schedule is short enough for a table of its loads.
func (sc *Scorer) fitsTable(s *Schedule) bool {
	return (int(s.Makespan-s.Begin)+1)*len(sc.in.Resources) <= cellsPerActivity*len(s.Mode)
}

// tabulateChanges notes by how much each load changes in each period. It returns the length of a resource's row.
func (sc *Scorer) tabulateChanges(s *Schedule) (periods int) {
	periods = int(s.Makespan-s.Begin) + 1
	sc.changes = slices.Grow(sc.changes[:0], cellsPerActivity*len(s.Mode))[:periods*len(sc.in.Resources)]
	changes, begin := sc.changes, s.Begin
	clear(changes)
	for j, m := range s.Mode {
		mode, start, finish := &sc.in.Modes[m], s.Start[j], s.Finish[j]
		if finish-start > mode.Duration {
			sc.tabulatePauses(mode, s.Of(ActivityID(j)), begin, periods)
			continue
		}
		for _, need := range mode.Holds {
			row := need.Resource*periods - int(begin)
			changes[row+int(start)] += need.Amount
			changes[row+int(finish)] -= need.Amount
		}
	}
	return periods
}

// tabulatePauses notes the changes of a run that pauses.
func (sc *Scorer) tabulatePauses(mode *Mode, run temporal.Interval, begin Period, periods int) {
	for _, need := range mode.Holds {
		row := need.Resource*periods - int(begin)
		for stretch := range need.HeldOn(mode.Calendar).Stretches(run) {
			sc.changes[row+int(stretch.Start)] += need.Amount
			sc.changes[row+int(stretch.Finish)] -= need.Amount
		}
	}
}

// peakInTable returns the highest load of a resource whose changes are tabulated.
func (sc *Scorer) peakInTable(r, periods int) (peak Amount) {
	var amount Amount
	for _, change := range sc.changes[r*periods:][:periods] {
		amount += change
		peak = max(peak, amount)
	}
	return peak
}

// tabulateLoads adds up the changes in each period.
func (sc *Scorer) tabulateLoads(s *Schedule, thresholds []Amount, loads []load) []load {
	periods := sc.tabulateChanges(s)
	for _, r := range sc.in.Renewables {
		amount, since := Amount(0), s.Begin
		for i, change := range sc.changes[r*periods:][:periods] {
			if period := s.Begin + Period(i); change != 0 {
				if amount > thresholds[r] {
					loads = append(loads, load{Use{temporal.Interval{Start: since, Finish: period}, amount}, r})
				}
				amount, since = amount+change, period
			}
		}
	}
	return loads
}

// sweepLoads visits the starts, pauses and finishes, and not every period.
func (sc *Scorer) sweepLoads(s *Schedule, thresholds []Amount, loads []load) []load {
	sc.listChangesOfLoad(s)
	clear(sc.totals)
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
