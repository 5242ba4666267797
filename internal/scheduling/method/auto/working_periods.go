package auto

import (
	"maps"
	"slices"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// maxUnionWork limits the periods of all calendars that are read to find the working periods.
const maxUnionWork = 1 << 26

// workingPeriods returns the periods in which any mode can work. The search measures a plan's
// length in them, so that a plan which runs into Monday is one day worse than Friday, and not three.
func workingPeriods(in *scheduling.Instance) *temporal.Calendar {
	calendars := map[*temporal.Calendar]bool{}
	for _, mode := range in.Modes {
		if mode.Duration > 0 {
			calendars[mode.Calendar] = true
		}
	}
	return temporal.Union(slices.Collect(maps.Keys(calendars)), in.Horizon, scheduling.Period(maxUnionWork/max(1, len(calendars))))
}

// usualSpan returns how long a mode takes on average, with its share of closed periods.
func usualSpan(mode *scheduling.Mode, horizon scheduling.Period) float64 {
	return float64(float64(mode.Duration) * (float64(horizon+1) / float64(max(1, mode.Calendar.OpenBefore(horizon+1)))))
}
