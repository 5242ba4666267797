package auto

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxUnionWork limits the periods of all calendars that are read to find the working periods.
const maxUnionWork = 1 << 26

// workingPeriods returns the periods in which any mode can work. The search measures the length
// of a plan and the distance between two in them, so that Monday is one day after Friday, and not three.
func workingPeriods(in *scheduling.Instance) *temporal.Calendar {
	calendars := map[*temporal.Calendar]bool{}
	for _, mode := range in.Modes {
		if mode.Duration > 0 {
			calendars[mode.Calendar] = true
		}
	}
	return temporal.Union(slices.Collect(maps.Keys(calendars)), in.Horizon, scheduling.Period(maxUnionWork/max(1, len(calendars))))
}

// usualSpan returns how many working periods a mode takes on average, with its share of pauses.
func (b *breeder) usualSpan(m scheduling.ModeID) float64 {
	mode, end := &b.Instance.Modes[m], b.Instance.Horizon+1
	return float64(float64(mode.Duration) * (float64(b.working.OpenBefore(end)) / float64(max(1, mode.Calendar.OpenBefore(end)))))
}
