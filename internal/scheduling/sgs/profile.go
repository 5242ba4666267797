package sgs

import (
	"math"

	"github.com/paretoplan/paretoplan/internal/scheduling"
	"github.com/paretoplan/paretoplan/internal/scheduling/temporal"
)

// profile keeps the residual capacity of each resource over time.
type profile interface {
	// fit returns the first run of a mode that has all it needs, and starts no sooner than from.
	fit(mode scheduling.ModeID, from scheduling.Period) temporal.Interval
	// place is fit, and takes what the mode needs.
	place(mode scheduling.ModeID, from scheduling.Period) temporal.Interval
	// remove undoes place.
	remove(mode scheduling.ModeID, run temporal.Interval)
	// release gives back all that was taken, which lies within [from, to).
	release(from, to scheduling.Period)
	// reload reads the supply's rows again, while nothing is taken.
	reload()
}

const (
	// maxCells keeps a grid within a few megabytes.
	maxCells = 1 << 22
	// maxPagedCells is the same for a paged grid, of which a pass makes only a small part.
	maxPagedCells = 1 << 27
	// maxPeriodsPerMode is the mean duration past which walking steps beats scanning periods.
	maxPeriodsPerMode = 400
)

// fastestProfile picks by the shape of the problem. All profiles give the same plans.
func fastestProfile(s *supply) profile {
	var periods int64
	for _, demand := range s.demands {
		periods += int64(demand.Duration)
	}
	cells, mostCells := int64(len(s.rows))*int64(s.length), int64(maxCells)
	if s.hasCalendars {
		mostCells = maxPagedCells
	}
	switch peak := s.peak(); {
	case peak > math.MaxUint16, cells > mostCells, periods > maxPeriodsPerMode*int64(len(s.demands)):
		return newStepProfile(s)
	case s.hasCalendars && peak > math.MaxUint8:
		return newPagedGrid(s, fastestKernels16())
	case s.hasCalendars:
		return newPagedGrid(s, fastestKernels8())
	case peak > math.MaxUint8:
		return vectorised16(newGrid[uint16](s))
	default:
		return vectorised8(newGrid[uint8](s))
	}
}
