package spreadsheet

import (
	"cmp"
	"math"
	"slices"

	"github.com/paretoplan/paretoplan/api/v1alpha1"
	"github.com/paretoplan/paretoplan/internal/formats/limit"
	"github.com/paretoplan/paretoplan/internal/formats/planner"
	"github.com/paretoplan/paretoplan/internal/formats/text/locale"
)

// maxCrashModes is the most modes that one activity's normal and crash durations give.
const maxCrashModes = 50

// readCrashing gives modes to the activities that have a crash duration, and reports whether any has.
func (s *scheduleReader) readCrashing() bool {
	if s.faults.Err() != nil { // A duration or a cost that was not read would be compared as 0.
		return false
	}
	added := 0
	for _, a := range s.activities {
		if a.Kind != planner.Work || !a.hasValue(crashDuration) || a.Started || s.boolean(a.cell(pinned)) {
			continue
		}
		s.crash(a)
		added += len(a.OtherModes)
		if !s.check(a.cell(crashDuration), limit.Check(added, limit.Rows, "modes")) {
			break
		}
	}
	return added > 0
}

func (s *scheduleReader) crash(a *activity) {
	length, price := a.cell(crashDuration), a.cell(crashCost)
	shortest, on := s.durationIn(length, a.Calendar)
	switch {
	case shortest == 0 || shortest == a.Duration: // Both say that it cannot be crashed.
	case a.hasValue(mode):
		s.faults.Addf(length.place(), "the task has both modes and a crash duration; clear one")
	case on != a.Calendar || s.countsCalendarDays:
		s.faults.Addf(length.place(), "only one of the task's two durations counts days off; write both alike, as 10d and 6d or as 14ed and 8ed")
	case shortest > a.Duration:
		s.faults.Addf(length.place(), "the crash duration %q is longer than the normal one", length.Text)
	case price.isEmpty():
		s.warnings.addf(length.place(), "a crash duration without a cost was not read; give its %s", crashCost.title)
	default:
		s.addCrashModes(a, shortest, s.costOfCrashing(a, shortest))
	}
}

// costOfCrashing returns what the shortest duration adds to the normal cost.
func (s *scheduleReader) costOfCrashing(a *activity, shortest int64) float64 {
	c := a.cell(crashCost)
	amount, per := s.rate(c)
	if per.Unit != "" || c.column.inPeriods {
		return s.perMinutes(float64(a.Duration-shortest), amount, per.Unit, a.Calendar)
	}
	if amount < a.Cost && s.faults.Err() == nil {
		s.faults.Addf(c.place(), "the crash cost %q is less than the normal cost; give the whole cost, or what each day saved adds, as in 500 per day", c.Text)
	}
	return amount - a.Cost
}

// addCrashModes adds a mode for each whole duration down to the shortest, at a cost in proportion.
// A duration is whole in the unit that the row is written in, or in periods if those are longer.
func (s *scheduleReader) addCrashModes(a *activity, shortest int64, extraCost float64) {
	unit := s.finestUnitIn(a.cell(duration), a.cell(crashDuration))
	normal, saved, inUnit := a.Mode, float64(a.Duration-shortest), minutesIn(unit, a.Calendar)
	step := max(inUnit, s.period.minutes(a.Calendar))
	if steps := math.Ceil(float64(a.Duration)/step) - math.Floor(float64(shortest)/step); steps >= maxCrashModes {
		step *= math.Ceil(steps / (maxCrashModes - 2))
		s.warnings.addf(a.place(), "a task has at most %d modes from its crash duration, so some durations between were left out", maxCrashModes)
	}
	modeOf := func(minutes int64) planner.Mode {
		m := normal
		m.ModeName = locale.FormatNumber(planner.RoundAmount(float64(minutes)/inUnit)) + unitSymbols[v1alpha1.TimeUnit(unit)]
		m.Duration, m.Assignments = minutes, slices.Clone(normal.Assignments)
		m.Cost = planner.RoundAmount(normal.Cost + extraCost*float64(normal.Duration-minutes)/saved)
		return m
	}
	a.Mode = modeOf(normal.Duration)
	for count := math.Ceil(float64(normal.Duration)/step) - 1; count*step > float64(shortest); count-- {
		a.OtherModes = append(a.OtherModes, modeOf(int64(count*step)))
	}
	a.OtherModes = append(a.OtherModes, modeOf(shortest))
}

// finestUnitIn returns the shortest unit that some durations are written in.
func (t *timescale) finestUnitIn(durations ...cell) locale.Unit {
	var units []locale.Unit
	for _, c := range durations {
		spans, _ := t.spans(c)
		for _, span := range spans {
			units = append(units, cmp.Or(span.Unit, c.column.unit, t.counted.unit))
		}
	}
	return slices.MinFunc(units, func(a, b locale.Unit) int { return cmp.Compare(t.minutes(a), t.minutes(b)) })
}
